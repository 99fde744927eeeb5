package syntax

// literals are shared by all trees, in the order of their token kinds.
var literals = [...]Literal{
	{Type: "int"}, {Type: "long"}, {Type: "float"}, {Type: "double"},
	{Type: "char"}, {Type: "String"}, {Type: "boolean"}, {Type: "null"},
}

func (p *parser) primary() Node {
	switch kind := p.tok.kind; kind {
	case tIntLit, tLongLit, tFloatLit, tDoubleLit, tCharLit, tStringLit, tBooleanLit, tNullLit:
		p.next()
		return &literals[kind-tIntLit]
	case tIdent:
		if p.atTypeExpr() {
			return &TypeExpr{Type: p.typ()}
		}
		return p.member(nil, nil)
	case tThis, tSuper:
		return p.member(nil, nil)
	case tLess: // <T>this(...)
		return p.member(nil, p.typeArgs())
	case tPrimitive, tAt:
		t := &TypeExpr{Type: p.typ()}
		if p.tok.kind != tDot && p.tok.kind != tColons {
			p.fail("'.class' or '::'")
		}
		return t
	case tLParen:
		return p.parenthesized()
	case tNew:
		return p.creation(nil)
	case tSwitch:
		return p.switchBlock()
	}
	p.fail("an expression")
	return nil
}

// atTypeExpr reports whether a generic or array type comes next, as in List<T>::size and T[].class.
func (p *parser) atTypeExpr() bool {
	n := 1
	for p.peek(n) == tDot && p.peek(n+1) == tIdent {
		n += 2
	}
	switch p.peek(n) {
	case tLBracket:
		return p.peek(n+1) == tRBracket
	case tLess:
		after := p.scanType(0, 0)
		return after > 0 && p.peek(after) == tColons
	}
	return false
}

// member reads a name or a call, qualified by x unless that is nil.
func (p *parser) member(x Node, typeArgs []*Type) Node {
	if kind := p.tok.kind; kind != tIdent && kind != tThis && kind != tSuper && kind != tClass {
		p.fail(spellings[tIdent])
	}
	switch name := p.take(); {
	case p.tok.kind == tLParen:
		return &Call{X: x, Name: name, TypeArgs: typeArgs, Args: p.arguments()}
	case x == nil:
		return &Name{Name: name}
	default:
		return &Select{X: x, Name: name}
	}
}

func (p *parser) postfix(x Node) Node {
	for depth := p.depth; ; p.descend() {
		switch {
		case p.accept(tDot):
			if p.tok.kind == tNew {
				x = p.creation(x)
			} else {
				x = p.member(x, p.typeArgs())
			}
		case p.accept(tLBracket):
			x = &Index{X: x, Index: p.expr()}
			p.expect(tRBracket)
		case p.accept(tColons):
			ref := &MethodRef{X: x, TypeArgs: p.typeArgs(), Name: "new"}
			if !p.accept(tNew) {
				ref.Name = p.ident()
			}
			x = ref
		case p.accept(tStep):
			x = &Unary{Op: Step, X: x}
		default:
			p.depth = depth
			return x
		}
	}
}

func (p *parser) creation(outer Node) Node {
	p.next()
	p.typeArgs()
	t := p.elementType()
	if p.tok.kind != tLBracket && p.tok.kind != tAt {
		return &New{Outer: outer, Type: t, Args: p.arguments(), Body: p.anonymousBody()}
	}
	array := &NewArray{Type: t}
	for p.skipAnnotations(); p.accept(tLBracket); p.skipAnnotations() {
		if p.tok.kind != tRBracket {
			array.Lengths = append(array.Lengths, p.expr())
		}
		p.expect(tRBracket)
		t.addDim()
	}
	if p.tok.kind == tLBrace {
		array.Elements = p.elements()
	}
	return array
}

// initializer reads the value of a variable.
func (p *parser) initializer() Node {
	if p.tok.kind == tLBrace {
		return &NewArray{Elements: p.elements()}
	}
	return p.expr()
}

func (p *parser) elements() []Node {
	p.descend()
	p.expect(tLBrace)
	mark := len(p.stack)
	for more := !p.accept(tComma); more && p.tok.kind != tRBrace; more = p.accept(tComma) {
		element := p.initializer()
		if _, isLiteral := element.(*Literal); !isLiteral {
			p.push(element)
		}
	}
	p.expect(tRBrace)
	p.depth--
	return p.collect(mark)
}
