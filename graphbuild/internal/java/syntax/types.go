package syntax

// maxTypeNesting bounds type arguments, qualifiers and dimensions. It also
// keeps the look-ahead in a long run of "<" from taking quadratic time.
const maxTypeNesting = 100

func (p *parser) typ() *Type { return p.withDimsInPlace(p.elementType()) }

// elementType reads a type up to its dimensions.
func (p *parser) elementType() *Type {
	p.skipAnnotations()
	if p.tok.kind == tPrimitive {
		return &Type{Name: p.take(), Form: Primitive}
	}
	if p.tok.kind != tIdent {
		p.fail("a type")
	}
	depth := p.depth
	var t *Type
	for {
		p.descend()
		t = &Type{Name: p.ident(), Qualifier: t}
		if p.tok.kind == tLess && p.peek(1) == tGreater {
			t.Diamond = true
			p.skip(2)
		} else {
			t.Args = p.typeArgs()
		}
		if p.tok.kind != tDot || p.peek(1) != tIdent && p.peek(1) != tAt {
			p.depth = depth
			return t
		}
		p.next()
		p.skipAnnotations()
	}
}

func (p *parser) skipAnnotations() {
	for p.tok.kind == tAt {
		p.annotation()
	}
}

// atDim reports whether "[]" comes next, perhaps annotated.
func (p *parser) atDim() bool {
	n := p.scanAnnotations(0)
	return p.peek(n) == tLBracket && p.peek(n+1) == tRBracket
}

func (p *parser) withDimsInPlace(t *Type) *Type {
	for p.atDim() {
		p.skipAnnotations()
		p.skip(2)
		t.addDim()
	}
	return t
}

func (t *Type) addDim() { t.Dims = min(t.Dims+1, maxTypeNesting) }

// withDims reads the dimensions after a name. Several variables may share t, so it is not changed.
func (p *parser) withDims(t *Type) *Type {
	if !p.atDim() {
		return t
	}
	array := *t
	return p.withDimsInPlace(&array)
}

func (p *parser) typeList(separator tokenKind) []*Type {
	list := []*Type{p.typ()}
	for p.accept(separator) {
		list = append(list, p.typ())
	}
	return list
}

func (p *parser) typeArgs() []*Type {
	if !p.accept(tLess) {
		return nil
	}
	p.depth += typeWeight
	args := make([]*Type, 0, 2)
	for more := true; more; more = p.accept(tComma) {
		p.skipAnnotations()
		switch {
		case !p.accept(tQuestion):
			args = append(args, p.typ())
		case p.accept(tExtends):
			args = append(args, &Type{Form: WildcardExtends, Args: []*Type{p.typ()}})
		case p.accept(tSuper):
			args = append(args, &Type{Form: WildcardSuper, Args: []*Type{p.typ()}})
		default:
			args = append(args, &Type{Form: Wildcard})
		}
	}
	p.expect(tGreater)
	p.depth -= typeWeight
	return args
}

func (p *parser) typeParams() []TypeParam {
	if !p.accept(tLess) {
		return nil
	}
	var params []TypeParam
	for more := true; more; more = p.accept(tComma) {
		p.skipAnnotations()
		param := TypeParam{Name: p.ident()}
		if p.accept(tExtends) {
			param.Bounds = p.typeList(tAnd)
		}
		params = append(params, param)
	}
	p.expect(tGreater)
	return params
}

// The scan functions look ahead and consume nothing. They take the distance of a
// token from the current one, and return the distance of the token after what
// they found there, or 0 if it is not there.

func (p *parser) scanType(n, depth int) int {
	n = p.scanAnnotations(n)
	if p.peek(n) == tPrimitive {
		n++
	} else {
		for parts := 0; ; parts++ {
			if p.peek(n) != tIdent || parts > maxTypeNesting {
				return 0
			}
			if n++; p.peek(n) == tLess {
				if n = p.scanTypeArgs(n, depth); n == 0 {
					return 0
				}
			}
			if p.peek(n) != tDot || p.peek(n+1) != tIdent && p.peek(n+1) != tAt {
				break
			}
			n = p.scanAnnotations(n + 1)
		}
	}
	for {
		bracket := p.scanAnnotations(n)
		if p.peek(bracket) != tLBracket || p.peek(bracket+1) != tRBracket {
			return n
		}
		n = bracket + 2
	}
}

func (p *parser) scanTypeArgs(n, depth int) int {
	for depth < maxTypeNesting {
		n = p.scanAnnotations(n + 1)
		if p.peek(n) != tQuestion {
			n = p.scanType(n, depth+1)
		} else if n++; p.peek(n) == tExtends || p.peek(n) == tSuper {
			n = p.scanType(n+1, depth+1)
		}
		if n > 0 && p.peek(n) == tGreater {
			return n + 1
		}
		if n == 0 || p.peek(n) != tComma {
			break
		}
	}
	return 0
}

// scanAnnotations returns n itself if there are none.
func (p *parser) scanAnnotations(n int) int {
	for p.peek(n) == tAt && p.peek(n+1) == tIdent {
		for n += 2; p.peek(n) == tDot && p.peek(n+1) == tIdent; {
			n += 2
		}
		if p.peek(n) == tLParen {
			n = max(n, p.scanParens(n))
		}
	}
	return n
}
