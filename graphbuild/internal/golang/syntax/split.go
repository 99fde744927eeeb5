package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// split cuts a text that does not parse where declarations seem to start: at a
// keyword in the first column, outside literals and comments. It returns the text
// with merge conflict markers blanked, and the offsets of the parts, from 0 to its
// length. A part starts with the comments above its keyword.
func split(text string) (clean string, cuts []int) {
	blanked, cuts := []byte(text), []int{0}
	comments := -1 // where those since the last code start
	lastClose := strings.LastIndex(text, "*/")
	for i := 0; i < len(text); i++ {
		rest, first := text[i:], i == 0 || text[i-1] == '\n'
		switch {
		case first && isMarker(rest):
			for ; i < len(text) && text[i] != '\n'; i++ {
				blanked[i] = ' '
			}
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*") && i+2 <= lastClose:
			if first && comments < 0 {
				comments = i
			}
			i = endOfQuoted(text, i)
		case text[i] > ' ':
			if first && startsDeclaration(rest) {
				if comments < 0 {
					comments = i
				}
				cuts = append(cuts, comments)
			}
			comments, i = -1, endOfLiteral(text, i)
		}
	}
	return string(blanked), append(cuts, len(text))
}

// endOfLiteral is like endOfQuoted, but does not let a stray backquote swallow
// the code after it. One is stray if it has no partner, or one that opens a string.
func endOfLiteral(text string, i int) int {
	if text[i] != '"' && text[i] != '\'' && text[i] != '`' {
		return i
	}
	end := endOfQuoted(text, i)
	if text[i] == '`' && (end == len(text) || startsWord(text[end+1:])) {
		return i
	}
	return end
}

func isMarker(text string) bool {
	return slices.ContainsFunc([]string{"<<<<<<<", "|||||||", "=======", ">>>>>>>"}, func(marker string) bool {
		return strings.HasPrefix(text, marker)
	})
}

func startsDeclaration(text string) bool {
	return slices.ContainsFunc([]string{"func", "type", "var", "const", "import"}, func(keyword string) bool {
		rest, ok := strings.CutPrefix(text, keyword)
		return ok && !startsWord(rest)
	})
}

func startsWord(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
}
