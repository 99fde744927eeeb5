package syntax

func (p *parser) switchBlock() *Switch {
	p.next()
	s := &Switch{X: p.parenthesized()}
	p.expect(tLBrace)
	for p.tok.kind != tRBrace && p.tok.kind != tEOF {
		c := p.caseLabels()
		if c.Arrow = p.accept(tArrow); !c.Arrow {
			p.expect(tColon)
			c.Body = p.statements()
		} else if p.tok.kind == tLBrace || p.tok.kind == tThrow {
			c.Body = []Node{p.statement()}
		} else {
			c.Body = []Node{p.terminated(&Jump{Kind: Yield, X: p.expr()})}
		}
		s.Cases = append(s.Cases, c)
	}
	p.closeBrace()
	return s
}

func (p *parser) caseLabels() Case {
	var c Case
	if p.accept(tDefault) {
		return c
	}
	p.expect(tCase)
	p.inLabel = true
	defer func() { p.inLabel = false }()
	for more := true; more; more = p.accept(tComma) {
		switch after := p.scanType(0, 0); {
		case p.accept(tDefault):
		case p.tok.kind == tModifier, after > 0 && (p.peek(after) == tIdent || p.peek(after) == tLParen):
			c.Labels = append(c.Labels, p.pattern())
		default:
			c.Labels = append(c.Labels, p.conditional())
		}
	}
	if p.acceptWord("when") || p.accept(tAndAnd) { // the second is how Java 17's preview spelt it
		c.Guard = p.conditional()
	}
	return c
}

func (p *parser) pattern() *Pattern {
	if p.peekWord(0) == "_" && (p.peek(1) == tComma || p.peek(1) == tRParen) {
		p.next()
		return &Pattern{}
	}
	p.descend()
	p.modifiers()
	pattern := &Pattern{Type: p.typ()}
	if p.accept(tLParen) {
		for more := p.tok.kind != tRParen; more; more = p.accept(tComma) {
			pattern.Components = append(pattern.Components, p.pattern())
		}
		p.expect(tRParen)
	} else if p.tok.kind == tIdent {
		pattern.Name = p.take()
	}
	p.depth--
	return pattern
}
