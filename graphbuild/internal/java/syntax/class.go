package syntax

// modifiers reads a declaration's doc comment, annotations and modifiers.
func (p *parser) modifiers() Decl {
	var d Decl
	for {
		if d.Doc == "" {
			d.Doc = p.textOf(p.tok.doc)
		}
		switch kind := p.tok.kind; {
		case kind == tAt && p.peek(1) != tInterface:
			d.Annotations = append(d.Annotations, p.annotation())
		case kind == tModifier, kind == tSynchronized, kind == tDefault, p.atSealed(0):
			d.Modifiers |= modifierOf(p.take())
		case p.atNonSealed():
			d.Modifiers |= NonSealed
			p.skip(3)
		default:
			return d
		}
	}
}

func (p *parser) atSealed(n int) bool {
	if p.peekWord(n) != "sealed" {
		return false
	}
	next := p.peek(n + 1)
	return next == tClass || next == tInterface || next == tModifier || next == tAt
}

func (p *parser) atNonSealed() bool {
	return p.peekWord(0) == "non" && p.touching(1, tMinus) && p.atSealed(2)
}

func (p *parser) annotation() Annotation {
	p.next()
	a := Annotation{Name: p.qualifiedName()}
	if p.tok.kind == tLParen {
		start, after := p.tok.End, p.scanParens(0)
		if after == 0 {
			p.next()
			p.fail(spellings[tRParen])
		}
		p.skip(after)
		a.Arguments = p.text[start : p.lastEnd()-1]
	}
	return a
}

// classKind reports whether a class declaration starts here, after its modifiers.
func (p *parser) classKind() (ClassKind, bool) {
	switch p.tok.kind {
	case tClass:
		return PlainClass, true
	case tInterface:
		return Interface, true
	case tAt:
		return AnnotationType, p.peek(1) == tInterface
	}
	switch p.peekWord(0) {
	case "enum":
		return Enum, p.peek(1) == tIdent && (p.peek(2) == tLBrace || p.peek(2) == tImplements)
	case "record":
		return Record, p.peek(1) == tIdent && (p.peek(2) == tLParen || p.peek(2) == tLess)
	}
	return 0, false
}

// name reads the name of a declaration.
func (p *parser) name(d *Decl) {
	if p.outline {
		d.Line = p.lineAt(p.tok.Start)
	}
	d.Name = p.ident()
}

// end notes that a declaration ends with the last token.
func (p *parser) end(d *Decl) {
	if p.outline {
		d.EndLine = p.lineAt(p.lastEnd())
	}
}

func (p *parser) class(decl Decl, kind ClassKind) *Class {
	c := &Class{Decl: decl, Kind: kind}
	p.accept(tAt)
	p.next()
	p.name(&c.Decl)
	c.TypeParams = p.typeParams()
	if kind == Record {
		c.Components = p.params()
	}
	if p.accept(tExtends) {
		if kind == Interface {
			c.Interfaces = p.typeList(tComma)
		} else {
			c.Extends = p.typ()
		}
	}
	if p.accept(tImplements) {
		c.Interfaces = p.typeList(tComma)
	}
	if p.acceptWord("permits") {
		p.typeList(tComma)
	}
	p.classBody(c)
	return c
}

// A class and a list of type arguments count for several levels of nesting,
// since names and signatures grow with their depth.
const classWeight, typeWeight = 10, 10

func (p *parser) classBody(c *Class) {
	p.depth += classWeight - 1
	p.descend()
	p.expect(tLBrace)
	if c.Kind == Enum {
		p.attempt(func() { p.enumConstants(c) })
	}
	for p.tok.kind != tRBrace && p.tok.kind != tEOF {
		if !p.accept(tSemicolon) {
			p.attempt(func() {
				start := p.tok.Start
				p.memberAfter(p.modifiers(), start, c)
			})
		}
	}
	if !p.accept(tRBrace) {
		p.expected(spellings[tRBrace])
		p.unclosed = true
	}
	p.end(&c.Decl)
	p.depth -= classWeight
}

func (p *parser) enumConstants(c *Class) {
	for p.tok.kind == tIdent || p.tok.kind == tAt {
		start := p.tok.Start
		constant := &Field{Decl: p.modifiers()}
		p.name(&constant.Decl)
		constant.Value.Start = p.lastEnd()
		if !p.outline {
			constant.Value.Tree = p.enumConstantValue()
		} else if p.tok.kind == tLParen || p.tok.kind == tLBrace {
			p.skipValue(start)
		}
		constant.Value.End = p.lastEnd()
		p.end(&constant.Decl)
		c.Fields = append(c.Fields, constant)
		if !p.accept(tComma) {
			break
		}
	}
	if p.accept(tComma); p.tok.kind != tRBrace {
		p.expect(tSemicolon)
	}
}

func (p *parser) enumConstantValue() Node {
	n := &New{}
	if p.tok.kind == tLParen {
		n.Args = p.arguments()
	}
	n.Body = p.anonymousBody()
	return n
}

func (p *parser) anonymousBody() *Class {
	if p.tok.kind != tLBrace {
		return nil
	}
	c := &Class{}
	p.classBody(c)
	return c
}

// memberAfter reads the member of c that began at an offset, after its modifiers.
func (p *parser) memberAfter(decl Decl, start int32, c *Class) {
	if kind, ok := p.classKind(); ok {
		c.Classes = append(c.Classes, p.class(decl, kind))
		return
	}
	if p.tok.kind == tLBrace {
		c.Initializers = append(c.Initializers, p.body(start))
		return
	}
	typeParams := p.typeParams()
	p.skipAnnotations()
	var result *Type
	compact := c.Kind == Record && p.peek(1) == tLBrace
	if isConstructor := p.peekWord(0) == c.Name && (compact || p.peek(1) == tLParen); !isConstructor {
		if result = p.typ(); p.peek(1) != tLParen {
			p.fields(decl, start, result, c)
			return
		}
	}
	m := &Method{Decl: decl, TypeParams: typeParams, Result: result, Compact: compact && result == nil}
	p.method(m, start, c)
	c.Methods = append(c.Methods, m)
}

func (p *parser) method(m *Method, start int32, c *Class) {
	p.name(&m.Decl)
	if m.Compact {
		m.Params = c.Components
	} else {
		m.Params = p.params()
	}
	if m.Result != nil {
		m.Result = p.withDims(m.Result)
	}
	if p.accept(tThrows) {
		m.Throws = p.typeList(tComma)
	}
	if p.accept(tDefault) {
		p.skipValue(start)
	}
	if p.tok.kind == tLBrace {
		m.Body = p.body(start)
	} else if !p.accept(tSemicolon) {
		p.expected("'{' or ';'")
	}
	p.end(&m.Decl)
}

func (p *parser) body(owner int32) Code {
	code := Code{Span: Span{Start: p.tok.Start}}
	if p.outline {
		p.skipBraces(owner)
	} else {
		code.Tree = p.block()
	}
	code.End = p.lastEnd()
	return code
}

func (p *parser) fields(decl Decl, start int32, t *Type, c *Class) {
	for {
		f := &Field{Decl: decl}
		if p.tok.doc.End > 0 {
			f.Doc = p.textOf(p.tok.doc)
		}
		p.name(&f.Decl)
		f.Type = p.withDims(t)
		if p.accept(tAssign) {
			f.Value.Start = p.tok.Start
			if p.outline {
				p.skipValue(start)
			} else {
				f.Value.Tree = p.initializer()
			}
			f.Value.End = p.lastEnd()
		} else if p.tok.kind != tComma && p.tok.kind != tSemicolon {
			p.fail(spellings[tSemicolon])
		}
		p.end(&f.Decl)
		c.Fields = append(c.Fields, f)
		if !p.accept(tComma) {
			break
		}
	}
	p.expect(tSemicolon)
}

func (p *parser) params() []Param {
	p.expect(tLParen)
	var params []Param
	for more := p.tok.kind != tRParen; more; more = p.accept(tComma) {
		p.modifiers()
		param := Param{Type: p.typ()}
		p.skipAnnotations()
		param.Variadic = p.accept(tEllipsis)
		if p.peek(1) == tDot { // the receiver parameter Outer.this
			p.qualifiedName()
			p.accept(tDot)
		}
		if p.accept(tThis) {
			continue
		}
		param.Name = p.ident()
		param.Type = p.withDims(param.Type)
		params = append(params, param)
	}
	p.expect(tRParen)
	return params
}
