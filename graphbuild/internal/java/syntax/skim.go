package syntax

import "strings"

// skipBraces steps over the current "{" and all up to its "}". The member that
// they are part of starts at the offset owner.
func (p *parser) skipBraces(owner int32) {
	open := int(p.tok.Start)
	var end int
	if p.byIndent {
		end = p.endByIndent(int(owner), open)
	} else {
		var closed bool
		end, closed = p.closingBrace(open)
		p.unclosed = p.unclosed || !closed
	}
	p.tokens = append(p.tokens[:p.index], token{kind: tIllegal, Span: Span{int32(open), int32(end)}})
	p.pos = end
	p.next()
}

// endByIndent finds the end of a body in a file whose braces do not match. It
// is at the matching brace, unless a line that starts a member or closes one,
// and is indented no further than the owner, comes first.
func (p *parser) endByIndent(owner, open int) int {
	const longestIndent = 200
	before := p.text[max(0, owner-longestIndent):owner]
	indent := indentOf(p.text[owner-len(before)+strings.LastIndexByte(before, '\n')+1:])
	scanner := lexer{text: p.text, pos: open}
	depth, lastEnd := 0, open
	for t := scanner.scan(); t.kind != tEOF; t = scanner.scan() {
		gap := p.text[lastEnd:t.Start]
		newline := strings.LastIndexByte(gap, '\n')
		outside := newline >= 0 && indentOf(gap[newline+1:]) <= indent
		switch t.kind {
		case tLBrace:
			depth++
		case tRBrace:
			if depth--; outside && indentOf(gap[newline+1:]) < indent {
				return lastEnd
			} else if outside || depth == 0 && newline < 0 {
				return int(t.End)
			}
		case tModifier, tAt, tPrimitive, tIdent:
			if outside {
				return lastEnd
			}
		}
		lastEnd = int(t.End)
	}
	return lastEnd
}

func indentOf(line string) int {
	width := 0
	for i := 0; i < len(line) && (line[i] == ' ' || line[i] == '\t'); i++ {
		if width++; line[i] == '\t' {
			width += 3
		}
	}
	return width
}

// skipValue steps over an expression or array initializer, up to the "," or ";" after it.
func (p *parser) skipValue(owner int32) {
	for depth, first := 0, p.index; ; {
		switch p.tok.kind {
		case tLBrace:
			p.skipBraces(owner)
			continue
		case tLParen, tLBracket:
			depth++
		case tRParen, tRBracket:
			depth--
		case tLess: // the commas of type arguments end nothing
			if after := p.scanTypeArgs(0, 0); after > 0 {
				p.skip(after)
				continue
			}
		case tComma, tSemicolon, tRBrace, tEOF, tModifier:
			if depth > 0 && (p.tok.kind == tComma || p.textOf(p.tok.Span) == "final") {
				break
			}
			if p.index == first {
				p.fail("an expression")
			}
			return
		}
		p.next()
	}
}

// scanParens returns the place after the parentheses that open n tokens ahead, or 0.
func (p *parser) scanParens(n int) int {
	for depth := 0; ; n++ {
		switch p.peek(n) {
		case tLParen:
			depth++
		case tRParen:
			if depth--; depth == 0 {
				return n + 1
			}
		case tEOF, tSemicolon:
			return 0
		}
	}
}
