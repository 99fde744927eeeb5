// Package doctext reads documentation in the one form that every front end
// gives it, which is that of a Go doc comment:
//
//   - It is plain text, without markup. A blank line ends a paragraph.
//   - A line that starts with a tab is code.
//   - A paragraph that starts with "Deprecated:" says what to use instead.
//   - Javadoc's block tags come last, one to a line: "@param name text",
//     "@return text", "@throws Type text", "@see name", "@since version".
package doctext

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

const deprecatedMark = "Deprecated:"

// Summary returns the first sentence, on one line.
func Summary(doc string) string {
	for paragraph := range Paragraphs(doc) {
		if !strings.HasPrefix(paragraph, deprecatedMark) {
			return firstSentence(paragraph)
		}
	}
	if returns := Tag(doc, "return"); returns != "" {
		return firstSentence("Returns " + returns)
	}
	return ""
}

// Deprecation returns the advice of a "Deprecated:" paragraph, on one line.
func Deprecation(doc string) string {
	if !strings.Contains(doc, deprecatedMark) {
		return ""
	}
	for paragraph := range Paragraphs(doc) {
		if advice, ok := strings.CutPrefix(paragraph, deprecatedMark); ok {
			return strings.TrimSpace(advice)
		}
	}
	return ""
}

// Tag returns the text of the first block tag of a name, such as "since".
func Tag(doc, name string) string {
	for line := range strings.Lines(doc) {
		if text, ok := strings.CutPrefix(line, "@"+name+" "); ok {
			return strings.TrimSpace(text)
		}
	}
	return ""
}

// Paragraphs yields the prose, a paragraph to a line, without code and block tags.
func Paragraphs(doc string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, at := 0, 0
		flush := func() bool {
			text := oneLine(doc[start:at])
			return text == "" || yield(text)
		}
		for line := range strings.Lines(doc) {
			if isCode(line) || isTag(line) || strings.TrimSpace(line) == "" {
				if !flush() {
					return
				}
				start = at + len(line)
			}
			at += len(line)
		}
		flush()
	}
}

// oneLine leaves one space between words. Most paragraphs are that way already.
func oneLine(text string) string {
	text = strings.TrimSpace(text)
	for i := range len(text) {
		if c := text[i]; c < ' ' || c >= utf8.RuneSelf || c == ' ' && text[i+1] == ' ' {
			return strings.Join(strings.Fields(text), " ")
		}
	}
	return text
}

// Code returns the blocks of code, without their first tab.
func Code(doc string) []string {
	var blocks []string
	var block strings.Builder
	for line := range strings.Lines(doc + "\n.") {
		switch {
		case isCode(line):
			block.WriteString(line[1:])
		case block.Len() == 0:
		case strings.TrimSpace(line) == "":
			block.WriteByte('\n')
		default:
			blocks = append(blocks, strings.TrimRight(block.String(), "\n"))
			block.Reset()
		}
	}
	return blocks
}

func isCode(line string) bool { return strings.HasPrefix(line, "\t") }

func isTag(line string) bool {
	name, _, _ := strings.Cut(line, " ")
	switch name {
	case "@param", "@return", "@throws", "@see", "@since":
		return true
	}
	return false
}

func firstSentence(text string) string {
	for i := 0; i+2 < len(text); i++ {
		if text[i] == '.' && text[i+1] == ' ' && !endsAbbreviation(text[:i]) {
			return text[:i+1]
		}
	}
	return text
}

// endsAbbreviation reports whether a full stop after text belongs to "e.g.", an initial or the like.
func endsAbbreviation(text string) bool {
	word := text[strings.LastIndexAny(text, " (")+1:]
	switch strings.ToLower(word) {
	case "e.g", "i.e", "eg", "ie", "vs", "cf", "a.k.a", "u.s", "..":
		return true
	}
	first, size := utf8.DecodeRuneInString(word)
	return size == len(word) && unicode.IsUpper(first) && strings.HasSuffix(text[:len(text)-size], ". ")
}
