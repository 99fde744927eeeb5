package javadoc

import (
	"bytes"
	"regexp"
	"sync"
)

// maxInlineDepth bounds the recursion into inline tags. Deeper ones are kept as text.
const maxInlineDepth = 8

// inlineTag interprets the "{@name ...}" at the start of text, and returns its length, or 0.
func (p *parser) inlineTag(text []byte) int {
	if len(text) < 3 || text[1] != '@' || !isAlphanumeric(text[2]) || p.depth == maxInlineDepth {
		return 0
	}
	end, size := p.closingBrace(text)
	name, content := cutName(text[2:end])
	p.depth++
	defer func() { p.depth-- }()
	switch string(name) {
	case "code", "literal":
		p.write(bytes.TrimPrefix(content, []byte(" ")))
	case "link", "linkplain":
		reference, label := cutWord(content)
		if label = bytes.TrimSpace(label); len(label) > 0 {
			p.parse(label)
		} else {
			p.reference(reference)
		}
	case "value":
		p.value(bytes.TrimSpace(content))
	case "inheritDoc":
		p.mark(inheritMark)
	case "return":
		p.inlineReturn(bytes.TrimSpace(content))
	case "summary":
		p.parse(content)
		p.separate(paragraphGap)
	case "snippet":
		p.snippet(content)
	case "index":
		p.write(indexTerm(content))
	case "docRoot":
	default:
		p.parse(bytes.TrimSpace(content))
	}
	return size
}

// closingBrace returns where the content of an inline tag ends, and where the
// tag does. One that is never closed ends at the first brace or with its line.
func (p *parser) closingBrace(text []byte) (end, size int) {
	if !p.unbalanced {
		depth := 0
		for i, c := range text {
			switch c {
			case '{':
				depth++
			case '}':
				if depth--; depth == 0 {
					return i, i + 1
				}
			}
		}
		p.unbalanced = true
	}
	switch i := bytes.IndexAny(text, "}\n"); {
	case i < 0:
		return len(text), len(text)
	case text[i] == '\n':
		return i, i
	default:
		return i, i + 1
	}
}

// reference writes "java.util.List#add(E)" as javadoc shows it: "List.add(E)".
func (p *parser) reference(text []byte) {
	owner, member, _ := bytes.Cut(text, []byte("#"))
	if _, inModule, found := bytes.Cut(owner, []byte("/")); found && len(inModule) > 0 {
		owner = inModule
	}
	p.write(withoutPackage(owner))
	if len(member) == 0 || member[0] == '#' && len(owner) > 0 { // "##" names an anchor
		return
	}
	if len(owner) > 0 {
		p.write([]byte("."))
	}
	p.write(bytes.TrimPrefix(member, []byte("#")))
}

// withoutPackage drops the parts of a name before the first that is capitalised.
func withoutPackage(name []byte) []byte {
	for rest, more := name, true; more; _, rest, more = bytes.Cut(rest, []byte(".")) {
		if len(rest) > 0 && rest[0] >= 'A' && rest[0] <= 'Z' {
			return rest
		}
	}
	return name
}

// value writes {@value [format] [reference]} as the name of the constant.
func (p *parser) value(content []byte) {
	reference := content[bytes.LastIndexAny(content, " \t\n\"")+1:]
	if len(reference) == 0 || reference[0] == '%' {
		p.mark(valueMark)
	} else {
		p.reference(reference)
	}
}

// inlineReturn writes {@return text} as both a first sentence and a block tag.
func (p *parser) inlineReturn(content []byte) {
	p.write([]byte("Returns "))
	p.parse(content)
	p.write([]byte("."))
	if p.section == inDescription && !p.inCode && p.depth == 1 {
		p.startTag(inReturn, "@return")
		p.parse(content)
		p.enter(inDescription)
	}
}

// indexTerm returns the word or quoted phrase of {@index term description}.
func indexTerm(content []byte) []byte {
	if quoted, ok := bytes.CutPrefix(bytes.TrimSpace(content), []byte(`"`)); ok {
		term, _, _ := bytes.Cut(quoted, []byte(`"`))
		return term
	}
	term, _ := cutWord(content)
	return term
}

var snippetMarkup = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[ \t]*(//|#)?[ \t]*@(highlight|replace|link|start|end)\b.*`)
})

// snippet writes the body of {@snippet attributes : body} as code, less its
// markup comments. A snippet that is kept in another file has no body.
func (p *parser) snippet(content []byte) {
	var quote byte
	for i, c := range content {
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == ':':
			p.startCode()
			for line := range bytes.Lines(content[i+1:]) {
				if bytes.IndexByte(line, '@') >= 0 && bytes.ContainsAny(line, "/#") {
					if line = snippetMarkup().ReplaceAll(line, nil); len(bytes.TrimSpace(line)) == 0 {
						continue
					}
				}
				p.write(line)
			}
			p.endCode()
			return
		}
	}
}
