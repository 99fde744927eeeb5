// Package text turns identifiers, documentation and questions into words.
package text

import (
	"unicode"
	"unicode/utf8"

	"github.com/kljensen/snowball/english"
)

// MaxWordSize is the length in bytes beyond which a run of letters is data, such as a hash, and not a word.
const MaxWordSize = 48

type class uint8

const (
	separator class = iota
	lower           // letters without case too
	upper
	digit
)

func classAt(s string, i int) (class, int) {
	if i >= len(s) {
		return separator, 0
	}
	switch c := s[i]; {
	case c-'a' < 26:
		return lower, 1
	case c-'A' < 26:
		return upper, 1
	case c-'0' < 10:
		return digit, 1
	case c < utf8.RuneSelf:
		return separator, 1
	}
	switch r, size := utf8.DecodeRuneInString(s[i:]); {
	case unicode.IsUpper(r):
		return upper, size
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return lower, size
	case unicode.IsDigit(r):
		return digit, size
	default:
		return separator, size
	}
}

func skip(s string, i int, want class) int {
	for {
		c, size := classAt(s, i)
		if c != want || size == 0 {
			return i
		}
		i += size
	}
}

// NextWord returns where the first word at or after offset lies in s; start is
// len(s) if there is none. Words end at punctuation, at changes of case and
// around digits: "parseHTTP2Frame" is parse, HTTP, 2, Frame.
func NextWord(s string, offset int) (start, end int) {
	start = skip(s, offset, separator)
	first, size := classAt(s, start)
	if first != upper {
		return start, skip(s, start, first)
	}
	capitals := skip(s, start, upper)
	end = skip(s, capitals, lower)
	if end == capitals || capitals == start+size {
		return start, end
	}
	next, _ := classAt(s, end)
	if tail := s[capitals:end]; tail == "s" || tail == "v" && next == digit {
		return start, end // URLs, IPv6
	}
	_, last := utf8.DecodeLastRuneInString(s[:capitals])
	return start, capitals - last // the last capital starts the next word
}

// AppendLower appends a word in lower case.
func AppendLower(buffer []byte, word string) []byte {
	for _, r := range word {
		switch {
		case 'A' <= r && r <= 'Z':
			buffer = append(buffer, byte(r)+'a'-'A')
		case r < utf8.RuneSelf:
			buffer = append(buffer, byte(r))
		default:
			buffer = utf8.AppendRune(buffer, unicode.ToLower(r))
		}
	}
	return buffer
}

// Split returns the words of an identifier or of prose, in lower case. See [NextWord].
func Split(s string) []string {
	var words []string
	var space [MaxWordSize]byte
	for start, end := NextWord(s, 0); start < len(s); start, end = NextWord(s, end) {
		if end-start <= MaxWordSize {
			words = append(words, string(AppendLower(space[:0], s[start:end])))
		}
	}
	return words
}

// Stem returns the Snowball stem of a word in lower case.
func Stem(word string) string {
	if stem := english.Stem(word, true); stem != "" {
		return stem
	}
	return word
}

// IsNumber reports whether a word of [Split] is made of digits.
func IsNumber(word string) bool {
	c, _ := classAt(word, 0)
	return c == digit
}
