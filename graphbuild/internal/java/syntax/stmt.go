package syntax

func (p *parser) block() *Block {
	p.expect(tLBrace)
	b := &Block{List: p.statements()}
	p.closeBrace()
	return b
}

// closeBrace keeps what was read of code that is cut off.
func (p *parser) closeBrace() {
	if !p.accept(tRBrace) {
		p.expected(spellings[tRBrace])
	}
}

// statements reads up to the end of a block or of a switch's case.
func (p *parser) statements() []Node {
	mark := len(p.stack)
	for {
		switch p.tok.kind {
		case tRBrace, tEOF, tCase, tDefault:
			return p.collect(mark)
		}
		p.attempt(func() { p.push(p.statement()) })
	}
}

// statement returns nil for the empty statement.
func (p *parser) statement() Node {
	p.descend()
	s := p.bareStatement()
	p.depth--
	return s
}

func (p *parser) bareStatement() Node {
	switch p.tok.kind {
	case tLBrace:
		return p.block()
	case tSemicolon:
		p.next()
		return nil
	case tIf:
		return p.ifStatement()
	case tWhile:
		p.next()
		return &Loop{Cond: p.loopCondition(), Body: p.statement()}
	case tDo:
		p.next()
		loop := &Loop{Body: p.statement()}
		p.expect(tWhile)
		loop.Cond = p.loopCondition()
		return p.terminated(loop)
	case tFor:
		return p.forStatement()
	case tTry:
		return p.tryStatement()
	case tSwitch:
		return p.switchBlock()
	case tSynchronized:
		p.next()
		return &Block{List: []Node{p.parenthesized(), p.block()}}
	case tReturn:
		return p.jump(Return)
	case tThrow:
		return p.jump(Throw)
	case tBreak:
		return p.jump(Break)
	case tContinue:
		return p.jump(Continue)
	case tIdent:
		if s, ok := p.wordStatement(); ok {
			return s
		}
	}
	if p.tok.kind == tModifier || p.tok.kind == tAt || p.atSealed(0) || p.atNonSealed() {
		decl := p.modifiers()
		if kind, ok := p.classKind(); ok {
			return &LocalClass{Class: p.class(decl, kind)}
		}
		return p.terminated(p.variables())
	}
	if kind, ok := p.classKind(); ok {
		return &LocalClass{Class: p.class(Decl{}, kind)}
	}
	return p.terminated(p.variablesOrExpr())
}

func (p *parser) terminated(s Node) Node {
	p.expect(tSemicolon)
	return s
}

// wordStatement reads the statements that an identifier introduces: labels, yield and assert.
func (p *parser) wordStatement() (Node, bool) {
	word, next := p.peekWord(0), p.peek(1)
	if next == tColon {
		p.skip(2)
		return p.statement(), true
	}
	if word != "yield" && word != "assert" {
		return nil, false
	}
	switch next {
	case tAssign, tCompoundAssign, tDot, tLBracket, tSemicolon, tColons:
		return nil, false
	case tStep:
		if p.peek(2) == tSemicolon {
			return nil, false
		}
	case tLParen:
		if p.atOldCall() {
			return nil, false
		}
	}
	if word == "yield" {
		return p.jump(Yield), true
	}
	p.next()
	b := &Block{List: []Node{p.expr()}}
	if p.accept(tColon) {
		b.List = append(b.List, p.expr())
	}
	return p.terminated(b), true
}

// atOldCall reports whether the parentheses after the current word can only be
// the arguments of a method from before that word was taken.
func (p *parser) atOldCall() bool {
	after := p.scanParens(1)
	if after == 0 || p.peek(after) != tSemicolon {
		return false
	}
	depth := 0
	for n := 2; n < after; n++ {
		switch p.peek(n) {
		case tLParen, tLBrace:
			depth++
		case tRParen, tRBrace:
			depth--
		case tLess:
			n = max(n, p.scanTypeArgs(n, 0)-1)
		case tComma:
			if depth == 0 {
				return true
			}
		}
	}
	return after == 3
}

func (p *parser) jump(kind JumpKind) Node {
	p.next()
	j := &Jump{Kind: kind}
	if kind == Break || kind == Continue {
		p.accept(tIdent)
	} else if p.tok.kind != tSemicolon {
		j.X = p.expr()
	}
	return p.terminated(j)
}

func (p *parser) atVariables() bool {
	if p.tok.kind == tModifier || p.tok.kind == tAt {
		return true
	}
	after := p.scanType(0, 0)
	return after > 0 && p.peek(after) == tIdent
}

func (p *parser) variablesOrExpr() Node {
	if p.atVariables() {
		return p.variables()
	}
	return p.expr()
}

func (p *parser) variables() *Variables {
	p.modifiers()
	t, vars := p.typ(), &Variables{}
	for more := true; more; more = p.accept(tComma) {
		v := Variable{Name: p.ident(), Type: p.withDims(t)}
		if p.accept(tAssign) {
			v.Value = p.initializer()
		}
		vars.List = append(vars.List, v)
	}
	return vars
}

func (p *parser) parenthesized() Node {
	p.expect(tLParen)
	x := p.expr()
	p.expect(tRParen)
	return x
}

func (p *parser) loopCondition() Node {
	if p.peek(1) == tBooleanLit && p.peek(2) == tRParen && p.textOf(p.tokens[p.index+1].Span) == "true" {
		p.parenthesized()
		return nil
	}
	return p.parenthesized()
}

func (p *parser) ifStatement() Node {
	s := &If{}
	for p.accept(tIf) {
		s.Branches = append(s.Branches, Branch{p.parenthesized(), p.statement()})
		if !p.accept(tElse) {
			return s
		}
	}
	s.Else = p.statement()
	return s
}

func (p *parser) forStatement() Node {
	p.next()
	p.expect(tLParen)
	loop := &Loop{}
	if p.atVariables() {
		vars := p.variables()
		if p.accept(tColon) {
			each := &ForEach{Variable: vars.List[0]}
			each.Variable.Value = p.expr()
			p.expect(tRParen)
			each.Body = p.statement()
			return each
		}
		loop.Init = []Node{p.terminated(vars)}
	} else {
		loop.Init = p.exprList(tSemicolon)
	}
	if p.tok.kind != tSemicolon {
		loop.Cond = p.expr()
	}
	p.expect(tSemicolon)
	loop.Update = p.exprList(tRParen)
	loop.Body = p.statement()
	return loop
}

func (p *parser) tryStatement() Node {
	p.next()
	s := &Try{}
	if p.accept(tLParen) {
		for more := true; more && p.tok.kind != tRParen; more = p.accept(tSemicolon) {
			s.Resources = append(s.Resources, p.variablesOrExpr())
		}
		p.expect(tRParen)
	}
	s.Body = p.block()
	for p.accept(tCatch) {
		p.expect(tLParen)
		p.modifiers()
		c := Catch{Types: p.typeList(tOr), Name: p.ident()}
		p.expect(tRParen)
		c.Body = p.block()
		s.Catches = append(s.Catches, c)
	}
	if p.accept(tFinally) {
		s.Finally = p.block()
	}
	return s
}
