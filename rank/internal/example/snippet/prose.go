package snippet

import (
	gotoken "go/token"
	"strings"
	"unicode/utf8"
)

// IsCode reports whether a preformatted block is code, and not a table, a
// grammar, a list of identities, a shell session or a program's output.
func IsCode(block string) bool {
	t := pair(lex(block))
	statements, oddities := 0, 0
	for i, token := range t.list {
		next := t.text(i + 1)
		switch {
		case token.text == ")" && next == "=" && t.text(t.partner[i]-1) != "*", // f(x) = y
			token.kind == mark && (token.text[0] >= utf8.RuneSelf && token.text != "…" || isOneOf(token.text, `#\`)),
			token.text == "$", token.text == "::" && next == "=", token.text == "<" && next == "/",
			isProse(t, i) && isProse(t, i+1) && isProse(t, i+2) && t.follows(i+1) && t.follows(i+2):
			oddities++
		case token.kind == word && next == "(", token.text == ":=", token.text == "=", token.text == "{", token.text == ";":
			statements++
		}
	}
	const tolerance = 5
	return statements > tolerance*oddities
}

// isProse reports whether a token could be a word of a sentence, and is no keyword.
func isProse(t tokens, i int) bool {
	const others = " abstract assert boolean byte catch char class do double enum extends final float implements instanceof" +
		" int long new private protected public record short static synchronized throw throws transient try void volatile while "
	return t.isWord(i) && !gotoken.IsKeyword(t.text(i)) && !strings.Contains(others, " "+t.text(i)+" ")
}
