package syntax

// expr reads an expression. Brackets lead here, so a lambda is allowed again even within a case label.
func (p *parser) expr() Node {
	p.descend()
	inLabel := p.inLabel
	p.inLabel = false
	x := p.conditional()
	if n := p.assignmentTokens(); n > 0 {
		p.skip(n)
		x = &Assign{To: x, Value: p.expr()}
	}
	p.inLabel = inLabel
	p.depth--
	return x
}

// assignmentTokens returns how many tokens the assignment operator here has, if there is one.
func (p *parser) assignmentTokens() int {
	switch p.tok.kind {
	case tAssign, tCompoundAssign:
		return 1
	case tGreater:
		if n := p.greaterSigns(); n > 1 && p.touching(n, tAssign) {
			return n + 1
		}
	}
	return 0
}

func (p *parser) greaterSigns() int {
	n := 1
	for n < 3 && p.touching(n, tGreater) {
		n++
	}
	return n
}

func (p *parser) conditional() Node {
	x := p.binary(1)
	if !p.accept(tQuestion) {
		return x
	}
	p.descend()
	c := &Conditional{Cond: x, Then: p.expr()}
	p.expect(tColon)
	c.Else = p.conditional()
	p.depth--
	return c
}

type binaryOperator struct {
	precedence int // 0 for no operator
	op         Operator
}

var binaryOperators = [tokenKinds]binaryOperator{
	tOrOr: {1, Logical}, tAndAnd: {2, Logical}, tOr: {3, Bitwise}, tXor: {4, Bitwise}, tAnd: {5, Bitwise},
	tEquality: {6, Logical}, tLess: {7, Logical}, tLessEqual: {7, Logical}, tGreater: {7, Logical},
	tInstanceof: {7, InstanceOf}, tShiftLeft: {8, Shift}, tPlus: {9, Plus}, tMinus: {9, Arithmetic},
	tStar: {10, Arithmetic}, tDivide: {10, Arithmetic},
}

// binaryOperator returns the operator here and its number of tokens.
func (p *parser) binaryOperator() (binaryOperator, int) {
	if p.tok.kind != tGreater {
		return binaryOperators[p.tok.kind], 1
	}
	switch n := p.greaterSigns(); {
	case n == 1 && p.touching(1, tAssign):
		return binaryOperators[tGreater], 2
	case n == 1:
		return binaryOperators[tGreater], 1
	case p.touching(n, tAssign):
		return binaryOperator{}, 0
	default:
		return binaryOperators[tShiftLeft], n
	}
}

// binary reads operations of at least a precedence.
func (p *parser) binary(precedence int) Node {
	x := p.unary()
	var rest []Operation
	for {
		operator, size := p.binaryOperator()
		if operator.precedence < precedence {
			break
		}
		p.skip(size)
		if operator.op == InstanceOf {
			rest = append(rest, Operation{InstanceOf, p.pattern()})
		} else {
			rest = append(rest, Operation{operator.op, p.binary(operator.precedence + 1)})
		}
	}
	if rest == nil {
		return x
	}
	return &Binary{X: x, Rest: rest}
}

func (p *parser) unary() Node {
	switch p.tok.kind {
	case tPlus, tMinus, tTilde:
		p.next()
		x := p.operand()
		if x == &literals[0] { // a negative int is a constant too
			return x
		}
		return &Unary{Op: Arithmetic, X: x}
	case tNot:
		p.next()
		return &Unary{Op: Not, X: p.operand()}
	case tStep:
		p.next()
		return &Unary{Op: Step, X: p.operand()}
	case tIdent:
		if p.peek(1) == tArrow && !p.inLabel {
			return p.lambda([]Param{{Name: p.take()}})
		}
	case tLParen:
		if params, ok := p.lambdaParams(); ok {
			return p.lambda(params)
		}
		if p.atCast() {
			p.next()
			cast := &Cast{Types: p.typeList(tAnd)}
			p.expect(tRParen)
			cast.X = p.operand()
			return cast
		}
	}
	return p.postfix(p.primary())
}

func (p *parser) operand() Node {
	p.descend()
	x := p.unary()
	p.depth--
	return x
}

// atCast tells a cast from an expression in parentheses by what follows (JLS 15.16).
func (p *parser) atCast() bool {
	after := p.scanType(1, 0)
	for after > 0 && p.peek(after) == tAnd {
		after = p.scanType(after+1, 0)
	}
	if after == 0 || p.peek(after) != tRParen {
		return false
	}
	switch next := p.peek(after + 1); next {
	case tIdent, tPrimitive, tLParen, tNot, tTilde, tThis, tSuper, tNew, tSwitch:
		return true
	default:
		return p.peek(after-1) == tPrimitive || next >= tIntLit && next <= tNullLit
	}
}

// lambdaParams reads the parentheses here if they hold the parameters of a lambda.
func (p *parser) lambdaParams() ([]Param, bool) {
	if p.inLabel {
		return nil, false
	}
	if p.peek(1) == tIdent && (p.peek(2) == tComma || p.peek(2) == tRParen && p.peek(3) == tArrow) {
		p.next()
		var params []Param
		for more := true; more; more = p.accept(tComma) {
			params = append(params, Param{Name: p.ident()})
		}
		p.expect(tRParen)
		return params, true
	}
	if first := p.peek(p.scanAnnotations(1)); first != tRParen && first != tModifier {
		if after := p.scanType(1, 0); after == 0 || p.peek(after) != tIdent && p.peek(after) != tEllipsis {
			return nil, false
		}
	}
	params := p.params()
	for i := range params {
		if params[i].Type.Is("var") {
			params[i].Type = nil
		}
	}
	return params, true
}

func (p *parser) lambda(params []Param) Node {
	p.expect(tArrow)
	if p.tok.kind == tLBrace {
		return &Lambda{Params: params, Body: p.block()}
	}
	return &Lambda{Params: params, Body: p.expr()}
}

// exprList reads expressions with commas between them, and the token that ends them.
func (p *parser) exprList(end tokenKind) []Node {
	mark := len(p.stack)
	for more := p.tok.kind != end; more; more = p.accept(tComma) {
		p.push(p.expr())
	}
	p.expect(end)
	return p.collect(mark)
}

func (p *parser) arguments() []Node {
	p.expect(tLParen)
	return p.exprList(tRParen)
}
