package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A lexer cuts text into tokens, from pos up to the end of text.
type lexer struct {
	text string
	pos  int
	// faults are what is wrong between tokens or within one. The parser reports them.
	faults []fault
}

type fault struct {
	offset  int
	message string
}

func (l *lexer) fault(offset int, message string) {
	if n := len(l.faults); n < maxProblems && (n == 0 || l.faults[n-1].offset < offset) {
		l.faults = append(l.faults, fault{offset, message})
	}
}

func (l *lexer) at(i int) byte {
	if i < len(l.text) {
		return l.text[i]
	}
	return 0
}

func (l *lexer) scan() token {
	doc := l.skipBlanks()
	start, kind := l.pos, tEOF
	if start < len(l.text) {
		switch c := l.text[start]; {
		case isDigit(c), c == '.' && isDigit(l.at(start+1)):
			kind = l.number()
		case isWordByte(c), c >= utf8.RuneSelf:
			kind = l.word()
		case c == '"':
			kind, l.pos = tStringLit, l.quotedEnd(start)
		case c == '\'':
			kind, l.pos = tCharLit, l.quotedEnd(start)
		default:
			kind = l.operator(c)
		}
	}
	return token{kind, Span{int32(start), int32(l.pos)}, doc}
}

func isDigit(c byte) bool    { return c-'0' < 10 }
func isWordByte(c byte) bool { return (c|0x20)-'a' < 26 || isDigit(c) || c == '_' || c == '$' }

// noBreakSpace is no white space to a compiler, but code that is copied from a web page has it.
const noBreakSpace = "\u00a0"

// skipBlanks steps over white space and comments, and returns the doc comment among them.
func (l *lexer) skipBlanks() (doc Span) {
	text, i := l.text, l.pos
	for i < len(text) {
		c := text[i]
		switch {
		case c == ' ', c == '\n', c == '\t', c == '\r', c == '\f', c == 0x1a:
			i++
		case c == noBreakSpace[0] && l.at(i+1) == noBreakSpace[1]:
			i += len(noBreakSpace)
		case c == '/' && l.at(i+1) == '*':
			end := l.commentEnd(i)
			if l.at(i+2) == '*' && end-i > len("/**/") {
				doc = Span{int32(i), int32(end)}
			}
			i = end
		case c == '/' && l.at(i+1) == '/':
			end := l.lineEnd(i)
			doc = l.withMarkdown(doc, i, end)
			i = end
		case i > 0 && text[i-1] == '\n' && l.conflictMarker(i):
			i = l.lineEnd(i)
		default:
			l.pos = i
			return doc
		}
	}
	l.pos = i
	return doc
}

// withMarkdown returns the doc comment so far, given a further line comment.
// Code older than Markdown comments draws rulers with slashes, so those are no
// docs, and never displace a traditional doc comment.
func (l *lexer) withMarkdown(doc Span, start, end int) Span {
	started := doc.End > 0
	if l.at(start+2) != '/' || l.at(start+3) == '/' || started && l.text[doc.Start+1] == '*' {
		return doc
	}
	if before := strings.TrimRight(l.text[:start], " \t"); before != "" && before[len(before)-1] != '\n' {
		return doc
	} else if started && len(before) == int(doc.End)+1 {
		return Span{doc.Start, int32(end)}
	}
	return Span{int32(start), int32(end)}
}

// conflictMarker reports whether a line starts with what a merge leaves behind.
func (l *lexer) conflictMarker(i int) bool {
	if i+6 >= len(l.text) || l.text[i+6] != l.text[i] {
		return false
	}
	switch l.text[i : i+7] {
	case "<<<<<<<":
		l.fault(i, "merge conflict marker")
		return true
	case "=======", ">>>>>>>", "|||||||":
		return true
	}
	return false
}

func (l *lexer) lineEnd(i int) int {
	for i < len(l.text) && l.text[i] != '\n' && l.text[i] != '\r' {
		i++
	}
	return i
}

func (l *lexer) commentEnd(start int) int {
	// Doc comments are full of stars, but have few slashes.
	for i := start + 3; i < len(l.text); i++ {
		slash := strings.IndexByte(l.text[i:], '/')
		if slash < 0 {
			break
		}
		if i += slash; l.text[i-1] == '*' {
			return i + 1
		}
	}
	l.fault(start, "comment is not closed")
	return len(l.text)
}

// quotedEnd returns the end of the string, text block or character literal at start.
func (l *lexer) quotedEnd(start int) int {
	text := l.text
	quote, block := text[start], strings.HasPrefix(text[start:], `"""`)
	i := start + 1
	if block {
		i += 2
	}
	for ; i < len(text) && (block || text[i] != '\n'); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == quote && !block:
			return i + 1
		case c == quote && strings.HasPrefix(text[i:], `"""`):
			return i + 3
		}
	}
	l.fault(start, "literal is not closed")
	return min(i, len(text))
}

func (l *lexer) word() tokenKind {
	text, start := l.text, l.pos
	i := start
	for i < len(text) {
		if c := text[i]; isWordByte(c) {
			i++
			continue
		} else if c < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !unicode.In(r, unicode.L, unicode.Nl, unicode.Nd, unicode.Sc, unicode.Pc, unicode.Mn, unicode.Mc, unicode.Cf) {
			if i == start {
				l.pos += size
				return tIllegal
			}
			break
		}
		i += size
	}
	l.pos = i
	if text[start] < 'a' {
		return tIdent
	}
	return wordKind(text[start:i])
}

func (l *lexer) number() tokenKind {
	i, kind, exponent := l.pos, tIntLit, byte('e')
	if l.text[i] == '0' && l.at(i+1)|0x20 == 'x' {
		exponent = 'p'
	}
	for ; isWordByte(l.at(i)) || l.at(i) == '.'; i++ {
		switch c := l.text[i]; {
		case c == '.':
			kind = tDoubleLit
		case c|0x20 == exponent:
			kind = tDoubleLit
			if sign := l.at(i + 1); sign == '+' || sign == '-' {
				i++
			}
		}
	}
	l.pos = i
	switch suffix := l.text[i-1] | 0x20; {
	case suffix == 'l':
		return tLongLit
	case exponent == 'p' && kind == tIntLit: // D and F are digits
		return tIntLit
	case suffix == 'f':
		return tFloatLit
	case suffix == 'd':
		return tDoubleLit
	}
	return kind
}

var singles = [utf8.RuneSelf]tokenKind{
	'(': tLParen, ')': tRParen, '{': tLBrace, '}': tRBrace, '[': tLBracket, ']': tRBracket, ';': tSemicolon,
	',': tComma, '.': tDot, '@': tAt, ':': tColon, '?': tQuestion, '=': tAssign, '|': tOr, '^': tXor, '&': tAnd,
	'<': tLess, '>': tGreater, '+': tPlus, '-': tMinus, '*': tStar, '/': tDivide, '%': tDivide, '!': tNot, '~': tTilde,
}

func (l *lexer) operator(c byte) tokenKind {
	kind, size := max(singles[c], tIllegal), 1
	switch next := l.at(l.pos + 1); {
	case next == '=':
		switch c {
		case '=', '!':
			kind, size = tEquality, 2
		case '<':
			kind, size = tLessEqual, 2
		case '+', '-', '*', '/', '%', '&', '|', '^':
			kind, size = tCompoundAssign, 2
		}
	case c == '-' && next == '>':
		kind, size = tArrow, 2
	case next != c:
	case c == '+', c == '-':
		kind, size = tStep, 2
	case c == '&':
		kind, size = tAndAnd, 2
	case c == '|':
		kind, size = tOrOr, 2
	case c == ':':
		kind, size = tColons, 2
	case c == '<' && l.at(l.pos+2) == '=':
		kind, size = tCompoundAssign, 3
	case c == '<':
		kind, size = tShiftLeft, 2
	case c == '.' && l.at(l.pos+2) == '.':
		kind, size = tEllipsis, 3
	}
	l.pos += size
	return kind
}

var mattersToBraces = [256]bool{'{': true, '}': true, '"': true, '\'': true, '/': true}

// closingBrace returns the end of the brace that matches the one at start,
// without making tokens. It reports false if the text ends first.
func (l *lexer) closingBrace(start int) (end int, ok bool) {
	text, depth := l.text, 0
	for i := start; i < len(text); {
		c := text[i]
		switch {
		case !mattersToBraces[c]:
			i++
		case c == '{':
			depth++
			i++
		case c == '}':
			i++
			if depth--; depth == 0 {
				return i, true
			}
		case c != '/':
			i = l.quotedEnd(i)
		case l.at(i+1) == '/':
			i = l.lineEnd(i)
		case l.at(i+1) == '*':
			i = l.commentEnd(i)
		default:
			i++
		}
	}
	return len(text), false
}
