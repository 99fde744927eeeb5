package javadeps

import "strings"

// A statement is one of a Groovy or Kotlin script, taken apart no further than its braces.
type statement struct {
	head string      // its text outside braces
	body []statement // what is inside them
}

// statementsOf splits a script that has no comments. Unbalanced brackets only make statements longer.
func statementsOf(script string) []statement {
	s := scanner{script}
	return s.block(0)
}

type scanner struct{ rest string }

// block reads up to the brace that closes it.
func (s *scanner) block(depth int) (all []statement) {
	const maxDepth = 64
	var head []byte
	var body []statement
	finish := func() {
		if text := strings.TrimSpace(string(head)); text == "" && all != nil { // a brace on a line of its own
			all[len(all)-1].body = append(all[len(all)-1].body, body...)
		} else if text != "" || body != nil {
			all = append(all, statement{text, body})
		}
		head, body = nil, nil
	}
	for brackets, last := 0, ""; s.rest != ""; {
		token := s.next()
		switch {
		case token == "}" && depth > 0:
			finish()
			return all
		case token == "{" && depth < maxDepth:
			body = append(body, s.block(depth+1)...)
		case token == ";", token == "\n" && brackets <= 0 && last != ",":
			finish()
			brackets = 0
		case token == "(", token == "[":
			brackets, head = brackets+1, append(head, token...)
		case token == ")", token == "]":
			brackets, head = brackets-1, append(head, token...)
		default:
			head = append(head, token...)
		}
		if strings.TrimSpace(token) != "" {
			last = token
		}
	}
	finish()
	return all
}

// next takes a string, an escape or one byte.
func (s *scanner) next() (token string) {
	n := 1
	switch text := s.rest; {
	case strings.HasPrefix(text, `"""`), strings.HasPrefix(text, "'''"):
		if end := strings.Index(text[3:], text[:3]); end >= 0 {
			n = end + 6
		}
	case text[0] == '"', text[0] == '\'':
		n = quotedLength(text)
	case text[0] == '\\':
		n = min(2, len(text))
	}
	token, s.rest = s.rest[:n], s.rest[n:]
	return token
}

// quotedLength returns the length of the string that starts a text, or 1 if its line does not close it.
func quotedLength(text string) int {
	for i, open := 1, 0; i < len(text) && text[i] != '\n'; i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '{' && (open > 0 || text[i-1] == '$' && text[0] == '"'):
			open++
		case c == '}' && open > 0:
			open--
		case c == text[0] && open == 0:
			return i + 1
		}
	}
	return 1
}
