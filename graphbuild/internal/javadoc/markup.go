package javadoc

import (
	"bytes"
	"html"
	"strconv"
	"strings"
)

// element interprets the HTML tag or comment at the start of text, and returns
// its length. It returns 0 for what only looks like a tag, as in List<String>.
func (p *parser) element(text []byte) int {
	if bytes.HasPrefix(text, []byte("<!--")) {
		return sizeThrough(text, "-->")
	}
	rest, closing := bytes.CutPrefix(text[1:], []byte("/"))
	var lower [len("blockquote")]byte
	n := 0
	for ; n < len(rest) && n < len(lower) && isAlphanumeric(rest[n]); n++ {
		lower[n] = rest[n] | 0x20
	}
	if n == 0 || n == len(rest) || rest[n] > ' ' && rest[n] != '>' && rest[n] != '/' {
		return 0
	}
	end := tagEnd(text)
	if end < 0 || p.inCode && n == 1 && rest[0] <= 'Z' && !closing && p.followsTypeName() {
		return 0
	}
	switch name := lower[:n]; string(name) {
	case "script", "style":
		if !closing {
			return sizeThrough(text, "</"+string(rest[:n])+">")
		}
	case "pre":
		if closing {
			p.endCode()
		} else {
			p.startCode()
		}
	case "sup":
		if !closing {
			p.write([]byte("^"))
		}
	case "q":
		p.write([]byte(`"`))
	case "a", "abbr", "acronym", "b", "big", "cite", "code", "col", "colgroup", "del", "dfn", "em", "font", "i", "img", "ins",
		"kbd", "mark", "nobr", "s", "samp", "small", "span", "strike", "strong", "sub", "tbody", "tfoot", "thead", "tt", "u", "var", "wbr":
	default:
		if !p.block(name, closing) {
			return 0
		}
	}
	return end + 1
}

// block interprets an element that breaks the flow of text, and reports whether name is one.
func (p *parser) block(name []byte, closing bool) bool {
	switch string(name) {
	case "p", "div", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "dl", "center", "section", "article",
		"aside", "details", "summary", "figure", "figcaption", "address", "html", "body":
		p.separate(paragraphGap)
	case "br", "dt", "caption":
		p.separate(lineGap)
	case "dd":
		p.separate(spaceGap)
	case "ul":
		p.list(closing, unordered)
	case "ol":
		p.list(closing, 0)
	case "li":
		if !closing {
			p.item()
		}
	case "table", "tr":
		p.inRow = false
		if len(name) == len("table") {
			p.separate(paragraphGap)
		} else {
			p.separate(lineGap)
		}
	case "td", "th":
		if p.inRow && !closing {
			p.write([]byte(" | "))
		}
		p.inRow = true
	default:
		return false
	}
	return true
}

// followsTypeName reports whether the code so far ends in a capitalised word,
// after which <A> is a type argument and no anchor.
func (p *parser) followsTypeName() bool {
	i := len(p.code)
	for i > 0 && isAlphanumeric(p.code[i-1]) {
		i--
	}
	return i < len(p.code) && p.code[i] >= 'A' && p.code[i] <= 'Z'
}

// unordered stands in writer.lists for a list whose items have no numbers.
const unordered = -1

func (p *parser) list(closing bool, count int) {
	if closing && len(p.lists) > 0 {
		p.lists = p.lists[:len(p.lists)-1]
	}
	if len(p.lists) == 0 {
		p.separate(paragraphGap)
	}
	if !closing {
		p.lists = append(p.lists, count)
	}
}

func (p *parser) item() {
	if p.oneLine || p.inCode || p.inRow {
		p.write([]byte(" - "))
		return
	}
	const maxIndent = 6
	bullet, depth := "-", len(p.lists)
	if depth > 0 && p.lists[depth-1] != unordered {
		p.lists[depth-1]++
		bullet = strconv.Itoa(p.lists[depth-1]) + "."
	}
	if strings.HasSuffix(p.lead, ":") { // the title of a note that starts with a list
		p.mark("")
	}
	p.gap = max(p.gap, lineGap)
	p.lead = strings.Repeat("  ", min(max(depth, 1), maxIndent)) + bullet
}

// tagEnd returns the index of the ">" that ends the tag at the start of text, or -1.
func tagEnd(text []byte) int {
	const longestValue = 1024
	for i := 1; i < len(text); i++ {
		switch c := text[i]; {
		case c == '>':
			return i
		case c == '<':
			return -1
		case (c == '"' || c == '\'') && text[i-1] == '=':
			i += bytes.IndexByte(text[i+1:min(len(text), i+longestValue)], c) + 1
		}
	}
	return -1
}

// sizeThrough returns the length of text up to and including end, or all of it.
func sizeThrough(text []byte, end string) int {
	if i := bytes.Index(text, []byte(end)); i >= 0 {
		return i + len(end)
	}
	return len(text)
}

// entity writes the character reference at the start of text, and returns its length, or 0.
func (p *parser) entity(text []byte) int {
	const longest = len("&CounterClockwiseContourIntegral;")
	size := bytes.IndexByte(text[:min(len(text), longest)], ';') + 1
	if size < len("&lt;") || bytes.ContainsAny(text[1:size], "&<{@ \n") {
		return 0
	}
	switch entity := text[:size]; string(entity) {
	case "&lt;":
		p.write([]byte("<"))
	case "&gt;":
		p.write([]byte(">"))
	case "&amp;":
		p.write([]byte("&"))
	case "&nbsp;", "&#160;":
		p.write([]byte(" "))
	case "&#8203;", "&shy;": // hints for breaking lines
	default:
		p.write([]byte(html.UnescapeString(string(entity))))
	}
	return size
}
