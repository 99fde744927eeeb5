package javadoc

import (
	"bytes"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// A section is a part of a doc. Sections are written in this order, whatever
// the order of the block tags that fill them.
type section uint8

const (
	inDescription section = iota
	inNotes
	inDeprecation
	inParams
	inReturn
	inThrows
	inSee
	inSince
	inIgnored // @author, @serial and custom tags
	numSections
)

// A parser holds the buffers for one comment, and is reused for the next.
type parser struct {
	writer
	body       []byte // the comment without its delimiters and margins
	sections   [numSections][]byte
	section    section
	deprecated bool
	depth      int  // of inline tags
	unbalanced bool // an inline tag ran to the end, so braces are counted no longer
}

var parsers = sync.Pool{New: func() any { return new(parser) }}

// Comment parses a doc comment, given with its delimiters: either "/** ... */",
// or a run of "///" lines, which is Markdown. Malformed markup is kept as text.
// The result does not refer to raw.
func Comment(raw string) Doc {
	raw = strings.TrimSpace(raw)
	if raw == "" {
		return Doc{}
	}
	p := parsers.Get().(*parser)
	defer parsers.Put(p)
	p.reset()
	if strings.Contains(raw, `\u`) {
		raw = decodeUnicodeEscapes(raw)
	}
	if strings.HasPrefix(raw, "///") {
		p.body = append(p.body, markdownToHTML(raw)...)
	} else {
		p.body = appendWithoutMargins(p.body, raw)
	}
	p.parse(p.body)
	return p.finish()
}

func (p *parser) reset() {
	sections := p.sections
	for i := range sections {
		sections[i] = sections[i][:0]
	}
	*p = parser{body: append(p.body[:0], '\n'), sections: sections, writer: writer{out: sections[0], code: p.code[:0], lists: p.lists[:0]}}
}

func (p *parser) finish() Doc {
	p.enter(inIgnored)
	s := &p.sections
	s[inNotes] = appendPart(s[inNotes], "\n\n", s[inDeprecation])
	for _, tags := range s[inReturn:inIgnored] {
		s[inParams] = appendPart(s[inParams], "\n", tags)
	}
	return assemble(s[inDescription], s[inNotes], s[inParams], p.deprecated)
}

func appendPart(text []byte, separator string, part []byte) []byte {
	if len(text) > 0 && len(part) > 0 {
		text = append(text, separator...)
	}
	return append(text, part...)
}

// enter closes whatever is open, and sends further text to a section.
func (p *parser) enter(s section) {
	p.endCode()
	p.sections[p.section] = p.out
	p.section = s
	p.writer = writer{out: p.sections[s], code: p.code, lists: p.lists[:0], oneLine: s >= inDeprecation, noCode: s >= inParams}
}

// appendWithoutMargins appends the text of a "/** */" comment, less the stars that start its lines.
func appendWithoutMargins(body []byte, raw string) []byte {
	if rest, closed := strings.CutSuffix(raw, "*/"); closed {
		raw = strings.TrimRight(rest, "*")
	}
	for line := range strings.Lines(strings.TrimPrefix(raw, "/")) {
		i := 0
		for i < len(line) && (line[i] == ' ' || line[i] == '\t') {
			i++
		}
		for ; i < len(line) && line[i] == '*'; i = 0 {
			line = line[i+1:]
		}
		body = append(body, line...)
	}
	return body
}

// decodeUnicodeEscapes replaces each \uXXXX, as Java does in comments too.
// Escapes of what cannot be seen are more use to a reader as they are.
func decodeUnicodeEscapes(text string) string {
	var out strings.Builder
	for {
		i := strings.IndexByte(text, '\\')
		if i < 0 || i+1 == len(text) {
			return out.String() + text
		}
		out.WriteString(text[:i])
		r, size := unicodeEscape(text[i:])
		if utf16.IsSurrogate(r) {
			low, more := unicodeEscape(text[i+size:])
			r, size = utf16.DecodeRune(r, low), size+more
		}
		if r != utf8.RuneError && unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			size = 2
			out.WriteString(text[i : i+size])
		}
		text = text[i+size:]
	}
}

func unicodeEscape(text string) (r rune, size int) {
	if !strings.HasPrefix(text, `\u`) {
		return 0, 0
	}
	digits := strings.TrimLeft(text[1:], "u")
	code, err := strconv.ParseUint(digits[:min(4, len(digits))], 16, 16)
	if err != nil || len(digits) < 4 {
		return 0, 0
	}
	return rune(code), len(text) - len(digits) + 4
}

// parse writes out text with its markup interpreted.
func (p *parser) parse(text []byte) {
	start := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if c != '<' && c != '&' && c != '{' && c != '@' {
			continue
		}
		p.write(text[start:i])
		start = i
		size := 0
		switch {
		case c == '<':
			size = p.element(text[i:])
		case c == '&':
			size = p.entity(text[i:])
		case c == '{':
			size = p.inlineTag(text[i:])
		case p.depth == 0 && startsLine(text[:i]):
			size = p.blockTag(text[i:])
		}
		if size > 0 {
			start = i + size
			i = start - 1
		}
	}
	p.write(text[start:])
}

func startsLine(before []byte) bool {
	return bytes.HasSuffix(bytes.TrimRight(before, " \t"), []byte("\n"))
}

// blockTag starts the section of the tag at the start of text. It returns the
// number of bytes that it has dealt with, which is 0 if there is no tag.
func (p *parser) blockTag(text []byte) int {
	name, rest := cutName(text[1:])
	switch string(name) {
	case "param":
		p.startTag(inParams, "@param")
		subject, after := cutWord(rest)
		p.write(subject)
		rest = after
	case "return", "returns":
		p.sections[inReturn] = p.sections[inReturn][:0] // it replaces that of {@return}
		p.startTag(inReturn, "@return")
	case "throws", "exception":
		p.startTag(inThrows, "@throws")
		subject, after := cutWord(rest)
		p.write(withoutPackage(subject))
		rest = after
	case "see":
		p.startTag(inSee, "@see")
		rest = p.seeReference(rest)
	case "since":
		p.startTag(inSince, "@since")
	case "deprecated":
		p.deprecated = true
		p.startNote(inDeprecation, "Deprecated:")
	case "apiNote":
		p.startNote(inNotes, "API note:")
	case "implSpec":
		p.startNote(inNotes, "Implementation requirements:")
	case "implNote":
		p.startNote(inNotes, "Implementation note:")
	default:
		// Annotations in examples are seldom escaped as they should be.
		if p.inCode || len(name) == 0 || name[0] < 'a' || name[0] > 'z' {
			return 0
		}
		p.enter(inIgnored)
	}
	return len(text) - len(rest)
}

// startTag begins a line for a tag. A tag that gets no text leaves no line.
func (p *parser) startTag(s section, name string) {
	p.enter(s)
	p.gap, p.lead = lineGap, name
}

func (p *parser) startNote(s section, title string) {
	p.enter(s)
	p.gap, p.lead = paragraphGap, title
}

// seeReference writes the reference that text may start with, unless a label follows it.
func (p *parser) seeReference(text []byte) (rest []byte) {
	reference, rest := cutWord(text)
	if len(reference) == 0 || strings.IndexByte(`"<{&`, reference[0]) >= 0 || bytes.Contains(reference, []byte("://")) {
		return text
	}
	if label := bytes.TrimSpace(rest); len(label) == 0 || label[0] == '@' {
		p.reference(reference)
	} else if !bytes.ContainsAny(reference, "#.") {
		return text // more often a sentence than a type with a label
	}
	return rest
}

// cutName splits text after the name of a tag.
func cutName(text []byte) (name, rest []byte) {
	i := 0
	for i < len(text) && (isAlphanumeric(text[i]) || text[i] == '.' || text[i] == '-') {
		i++
	}
	return text[:i], text[i:]
}

// cutWord splits text after its first word, which may have spaces within parentheses.
// It stops short of the next block tag.
func cutWord(text []byte) (word, rest []byte) {
	trimmed := bytes.TrimLeft(text, " \t\r\n")
	inParentheses := false
	for i, c := range trimmed {
		switch {
		case c == '(' || c == ')':
			inParentheses = c == '('
		case c == '@' && i == 0:
			return nil, text
		case c == '@' && startsLine(trimmed[:i]):
			i = bytes.LastIndexByte(trimmed[:i], '\n')
			return trimmed[:i], trimmed[i:]
		case c <= ' ' && !inParentheses:
			return trimmed[:i], trimmed[i:]
		}
	}
	return trimmed, nil
}

func isAlphanumeric(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c >= '0' && c <= '9' }
