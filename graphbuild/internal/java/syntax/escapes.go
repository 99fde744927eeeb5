package syntax

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// TranslateEscapes replaces each \uXXXX by its character (JLS 3.3). An escaped
// line feed becomes a carriage return, which ends a line for the lexer but is
// not counted, so that line numbers stay those of the file.
func TranslateEscapes(text string) string {
	var out []byte
	copied := 0
	for i := 0; ; {
		found := strings.IndexByte(text[i:], '\\')
		if found < 0 {
			break
		}
		i += found
		r, end := escapeAt(text, i)
		if end == i {
			i = min(i+2, len(text)) // the second of two backslashes starts no escape
			continue
		}
		if utf16.IsSurrogate(r) {
			low, after := escapeAt(text, end)
			if r = utf16.DecodeRune(r, low); r != utf8.RuneError {
				end = after
			}
		}
		if r == '\n' {
			r = '\r'
		}
		if out == nil {
			out = make([]byte, 0, len(text))
		}
		out = utf8.AppendRune(append(out, text[copied:i]...), r)
		copied, i = end, end
	}
	if out == nil {
		return text
	}
	return string(append(out, text[copied:]...))
}

// escapeAt returns the escape that starts at i and its end, which is i if there is none.
func escapeAt(text string, i int) (r rune, end int) {
	if !strings.HasPrefix(text[i:], `\u`) {
		return 0, i
	}
	digits := len(text) - len(strings.TrimLeft(text[i+1:], "u"))
	if digits+4 > len(text) {
		return 0, i
	}
	code, err := strconv.ParseUint(text[digits:digits+4], 16, 16)
	if err != nil {
		return 0, i
	}
	return rune(code), digits + 4
}
