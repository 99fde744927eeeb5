package snippet

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	mark tokenKind = iota // punctuation
	word
	quoted
	number
)

type token struct {
	kind tokenKind
	text string // empty for a literal
	line int    // from 0
}

// lex cuts Go or Java into tokens, without the comments. Any text will do.
func lex(code string) []token {
	tokens := make([]token, 0, len(code)/5)
	for line, rest := 0, code; rest != ""; {
		var size int
		switch r, width := utf8.DecodeRuneInString(rest); {
		case r <= ' ' || unicode.IsSpace(r):
			size = width
		case strings.HasPrefix(rest, "//"):
			size = through(rest, 2, "\n")
		case strings.HasPrefix(rest, "/*"):
			size = through(rest, 2, "*/")
		case r == '"' || r == '\'' || r == '`':
			size, tokens = quotedSize(rest), append(tokens, token{quoted, "", line})
		case unicode.IsDigit(r):
			size, tokens = wordSize(rest), append(tokens, token{number, "", line})
		case isWordRune(r):
			size = wordSize(rest)
			tokens = append(tokens, token{word, rest[:size], line})
		default:
			size = max(width, markSize(rest))
			tokens = append(tokens, token{mark, rest[:size], line})
		}
		line, rest = line+strings.Count(rest[:size], "\n"), rest[size:]
	}
	return tokens
}

// through returns the length of s up to and with the first end after an offset, or all of it.
func through(s string, offset int, end string) int {
	if i := strings.Index(s[offset:], end); i >= 0 {
		return offset + i + len(end)
	}
	return len(s)
}

func quotedSize(s string) int {
	switch {
	case s[0] == '`':
		return through(s, 1, "`")
	case strings.HasPrefix(s, `"""`):
		return through(s, 3, `"""`)
	}
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case s[0]:
			return i + 1
		case '\n':
			return i
		}
	}
	return len(s)
}

func isWordRune(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func wordSize(s string) int {
	if i := strings.IndexFunc(s, func(r rune) bool { return !isWordRune(r) }); i >= 0 {
		return i
	}
	return len(s)
}

func markSize(s string) int {
	for _, long := range [...]string{"...", "::", ":=", "->", "==", "!=", "<=", "&&"} {
		if strings.HasPrefix(s, long) {
			return len(long)
		}
	}
	return 1
}

// isOneOf reports whether a token's text is a single one of some characters.
func isOneOf(text, characters string) bool {
	return len(text) == 1 && strings.IndexByte(characters, text[0]) >= 0
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// tokens are the tokens of a piece of code, with its brackets paired.
type tokens struct {
	list []token
	// partner is, for a bracket, the token that matches it, and otherwise -1.
	// The brackets of Java's type arguments count.
	partner []int
	// inside is the innermost open bracket before each token, or -1.
	inside []int
}

func pair(list []token) tokens {
	t := tokens{list, make([]int, len(list)), make([]int, len(list))}
	open := -1
	for i, token := range list {
		t.partner[i], t.inside[i] = -1, open
		for t.text(open) == "<" && !fitsTypeArguments(token) { // so that was a comparison
			open = t.inside[open]
		}
		switch token.text {
		case "(", "[", "{":
			open = i
		case "<":
			if isCapitalised(t.text(i-1)) || t.text(i-1) == "." {
				open = i
			}
		case ")", "]", "}", ">":
			if brackets := t.text(open) + token.text; brackets == "()" || brackets == "[]" || brackets == "{}" || brackets == "<>" {
				t.partner[i], t.partner[open], open = open, i, t.inside[open]
			}
		}
	}
	return t
}

func fitsTypeArguments(t token) bool {
	return t.kind == word || isOneOf(t.text, ".,?&[]<>")
}

// text returns that of a token, or "" if there is none of that number.
func (t tokens) text(i int) string {
	if i < 0 || i >= len(t.list) {
		return ""
	}
	return t.list[i].text
}

func (t tokens) isWord(i int) bool { return i >= 0 && i < len(t.list) && t.list[i].kind == word }

// follows reports whether a token is on the line of the one before.
func (t tokens) follows(i int) bool {
	return i > 0 && i < len(t.list) && t.list[i].line == t.list[i-1].line
}

// closes returns the token that closes the bracket at i, or -1.
func (t tokens) closes(i int) int {
	if i >= 0 && i < len(t.list) && t.partner[i] > i {
		return t.partner[i]
	}
	return -1
}

// items returns the last token of each part, between commas, of the bracket that opens at i.
func (t tokens) items(open int) (ends []int) {
	end := t.closes(open)
	for i := open + 1; i < end; i++ {
		if i = max(i, t.closes(i)); t.text(i+1) == "," || i+1 == end {
			ends, i = append(ends, i), i+1
		}
	}
	return ends
}

// chainEnd returns the last token of the operand that starts at i, with all its selectors and calls.
func (t tokens) chainEnd(i int) int {
	i = max(i, t.closes(i))
	for {
		switch next := t.text(i + 1); {
		case next == "." && (t.isWord(i+2) || t.closes(i+2) >= 0):
			i = max(i+2, t.closes(i+2))
		case next != "{" && t.closes(i+1) >= 0 && t.follows(i+1):
			i = t.closes(i + 1)
		default:
			return i
		}
	}
}
