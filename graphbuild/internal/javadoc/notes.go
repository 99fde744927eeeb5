package javadoc

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A pageDoc gathers a doc comment from the part of a page that was made of it.
type pageDoc struct {
	description, tags strings.Builder
	deprecated        bool
	advice            string
}

// String returns the text of the comment.
func (d *pageDoc) String() string {
	// The old layout pads a description with empty paragraphs.
	text := strings.TrimSpace(d.description.String())
	for strings.HasPrefix(text, "<P>") || strings.HasSuffix(text, "<P>") {
		text = strings.TrimSpace(strings.TrimSuffix(strings.TrimPrefix(text, "<P>"), "<P>"))
	}
	text += d.tags.String()
	if d.deprecated {
		text += "\n@deprecated " + d.advice
	}
	return strings.TrimSpace(text)
}

// read takes in descriptions, deprecations and lists of notes. In the old
// layout a description has no element of its own, and is all that is left.
func (d *pageDoc) read(ts tokens, old bool) {
	for len(ts) > 0 {
		t := &ts[0]
		switch {
		case t.opens(atom.Dl) && (!old || t.raw == "<DL>" && ts[1:].trim().startsWith(atom.Dt) && !holdsSignature(ts)):
			var list tokens
			list, ts = ts.cutElement()
			d.readNotes(list)
		case t.opens(atom.Div) && (t.class == "block" || t.class == "deprecationblock"):
			var block tokens
			block, ts = ts.cutElement()
			d.readBlock(block.trim(), t.class == "deprecationblock")
		case old && t.raw == "<B>" && isLabel(ts):
			label, rest := ts.cutElement()
			if ts = rest.trim(); isDeprecatedLabel(label.text()) {
				d.deprecated = true
				if ts.startsWith(atom.I) {
					label, ts = ts.cutElement()
					d.advice = label.comment()
				}
			}
		case old && (t.raw == "<DL>" || t.raw == "</DL>" || t.raw == "<DD>" || t.raw == "</DD>" || t.raw == "<HR>"):
			ts = ts[1:]
		case old && t.kind == html.TextToken:
			d.description.WriteString(strings.ReplaceAll(t.raw, "@", "&#64;"))
			ts = ts[1:]
		case old:
			d.description.WriteString(ts[:1].comment())
			fallthrough
		default:
			ts = ts[1:]
		}
	}
}

// holdsSignature tells the list that the old layout puts around a type's signature from one of notes.
func holdsSignature(list tokens) bool {
	rest := list[1:].trim()[1:].trim()
	return len(rest) == 0 || rest.startsWith(atom.Pre)
}

func (d *pageDoc) readBlock(block tokens, isDeprecation bool) {
	if !block.startsWith(atom.Span, atom.Strong) || !isDeprecation && !isLabel(block) {
		d.description.WriteString(block.comment() + "\n")
		return
	}
	if label, rest := block.cutElement(); isDeprecation || isDeprecatedLabel(label.text()) {
		d.deprecated, d.advice = true, rest.trim().comment()
	}
}

// isLabel reports whether ts starts with "Deprecated." or "Description copied from", as javadoc writes them.
func isLabel(ts tokens) bool {
	if ts[0].class == "deprecatedlabel" || ts[0].class == "descfrmtypelabel" {
		return true
	}
	text := ts[:min(len(ts), 2)].text()
	return isDeprecatedLabel(text) || strings.HasPrefix(text, "Description copied from ")
}

func isDeprecatedLabel(text string) bool {
	return text == "Deprecated." || text == "已过时。" || text == "非推奨。" || strings.HasPrefix(text, "推奨されていません")
}

// tagOf returns the block tag that a note's label stands for, in the languages that javadoc has.
func tagOf(label string) string {
	switch strings.TrimRight(label, ":： ") {
	case "Parameters", "Record Components", "Parameter", "参数", "パラメータ":
		return "@param"
	case "Type Parameters", "Typparameter", "类型参数", "型パラメータ":
		return "@param <>"
	case "Returns", "Gibt zurück", "返回", "戻り値":
		return "@return"
	case "Throws", "Löst aus", "抛出", "例外", "スロー":
		return "@throws"
	case "See Also", "Siehe auch", "另请参阅", "另请参见", "関連項目":
		return "@see"
	case "Since", "Seit", "从以下版本开始", "導入されたバージョン":
		return "@since"
	case "API Note":
		return "@apiNote"
	case "Implementation Requirements":
		return "@implSpec"
	case "Implementation Note":
		return "@implNote"
	}
	return ""
}

// readNotes reads the content of a <dl>, whose terms and definitions may lack their end tags.
func (d *pageDoc) readNotes(list tokens) {
	tag := ""
	for len(list) > 0 {
		end := 1
		for end < len(list) && !list[end].opens(atom.Dt, atom.Dd) {
			if end++; list[end-1].opens(atom.Dl) {
				_, rest := list[end-1:].cutElement()
				end = len(list) - len(rest)
			}
		}
		item := list[1:end]
		if i := slices.IndexFunc(item, func(t token) bool { return t.closes(atom.Dd) }); i >= 0 && len(item[i+1:].trim()) == 0 {
			item = item[:i]
		}
		if list[0].opens(atom.Dt) {
			tag = tagOf(item.text())
		} else if list[0].opens(atom.Dd) && tag != "" {
			d.addTag(tag, item.trim())
		}
		list = list[end:]
	}
}

func (d *pageDoc) addTag(tag string, item tokens) {
	text := item.comment()
	switch tag {
	case "@see":
		for _, reference := range splitReferences(item) {
			// The tags keep the text from being read as a reference and its label.
			d.tags.WriteString("\n@see <a>" + reference + "</a>")
		}
		return
	case "@param", "@param <>", "@throws":
		subject, about, _ := strings.Cut(text, " -")
		if tag == "@throws" && strings.TrimSpace(about) == "" {
			return // it is only declared
		}
		if subject = plain(subject); tag == "@param <>" {
			tag, subject = "@param", "<"+subject+">"
		}
		text = subject + about
	}
	d.tags.WriteString("\n" + tag + " " + text)
}

// splitReferences cuts a "See Also" note, which is a list or has commas at the ends of its lines.
func splitReferences(item tokens) []string {
	var references []string
	start, generated := 0, false
	for i := 0; i <= len(item); i++ {
		if i == len(item) || item[i].opens(atom.Li) || item[i].kind == html.TextToken && strings.TrimSpace(item[i].raw) == "," {
			if text := item[start:i].text(); text != "" && !generated {
				references = append(references, escapeText(text))
			}
			start, generated = i+1, false
		} else if strings.Contains(item[i].href, "constant-values.html") || strings.Contains(item[i].href, "serialized-form.html") {
			generated = true
		}
	}
	return references
}
