package java

import (
	"encoding/binary"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
)

// A codec writes values to the cache or reads them back. Each layout is spelt
// out once and serves both ways, so that the two cannot disagree. Strings that
// are read are parts of the input, and cost no memory of their own.
type codec struct {
	reading bool
	in      string
	out     []byte
	docs    map[*syntax.Decl]javadoc.Doc
}

type integer interface {
	~int | ~int32 | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// number codes a varint. Input that is cut short reads as zeros.
func number[T integer](c *codec, n *T) {
	if !c.reading {
		c.out = binary.AppendUvarint(c.out, uint64(*n))
		return
	}
	var value uint64
	for shift := 0; c.in != ""; shift += 7 {
		b := c.in[0]
		if c.in, value = c.in[1:], value|uint64(b&0x7f)<<shift; b < 0x80 {
			break
		}
	}
	*n = T(value)
}

// length codes the size of what follows, which cannot be more than the rest of the input.
func (c *codec) length(n int) int {
	if number(c, &n); c.reading {
		return max(0, min(n, len(c.in)))
	}
	return n
}

func (c *codec) text(s *string) {
	if n := c.length(len(*s)); c.reading {
		*s, c.in = c.in[:n], c.in[n:]
	} else {
		c.out = append(c.out, *s...)
	}
}

func (c *codec) flags(list ...*bool) {
	var bits uint8
	for i, flag := range list {
		if *flag {
			bits |= 1 << i
		}
	}
	if number(c, &bits); c.reading {
		for i, flag := range list {
			*flag = bits>>i&1 != 0
		}
	}
}

func list[T any](c *codec, values *[]T, each func(*codec, *T)) {
	if n := c.length(len(*values)); c.reading && n > 0 {
		*values = make([]T, n)
	}
	for i := range *values {
		each(c, &(*values)[i])
	}
}

// pointers codes a list of pointers, whose targets are read into one block.
func pointers[T any](c *codec, values *[]*T, each func(*codec, *T)) {
	if n := c.length(len(*values)); c.reading && n > 0 {
		block := make([]T, n)
		*values = make([]*T, n)
		for i := range block {
			(*values)[i] = &block[i]
		}
	}
	for _, value := range *values {
		each(c, value)
	}
}

func optional[T any](c *codec, value **T, each func(*codec, *T)) {
	present := *value != nil
	if c.flags(&present); present {
		if c.reading {
			*value = new(T)
		}
		each(c, *value)
	}
}

func (c *codec) references(r *references) {
	list(c, &r.depends, (*codec).text)
	number(c, &r.fingerprint)
	number(c, &r.resolved)
	number(c, &r.unresolved)
	list(c, &r.problems, (*codec).problem)
	list(c, &r.targets, func(c *codec, t *target) {
		c.text(&t.id)
		c.flags(&t.method, &t.external)
	})
	list(c, &r.callers, func(c *codec, from *caller) {
		c.text(&from.id)
		list(c, &from.targets, number[int])
	})
}

func (c *codec) problem(p *syntax.Problem) {
	number(c, &p.Line)
	c.text(&p.Message)
}

// outline leaves out the text, and what is needed only to make an outline: raw comments and the arguments of annotations.
func (c *codec) outline(f *syntax.File) {
	c.text(&f.Package)
	c.text(&f.PackageDoc)
	number(c, &f.PackageLine)
	c.flags(&f.PackageDeprecated)
	list(c, &f.Imports, func(c *codec, imp *syntax.Import) {
		c.text(&imp.Name)
		c.flags(&imp.Static, &imp.OnDemand, &imp.Module)
	})
	optional(c, &f.Module, func(c *codec, m *syntax.Module) {
		c.text(&m.Name)
		list(c, &m.Exports, (*codec).text)
	})
	list(c, &f.Problems, (*codec).problem)
	pointers(c, &f.Classes, (*codec).class)
}

func (c *codec) decl(d *syntax.Decl) {
	c.text(&d.Name)
	number(c, &d.Modifiers)
	number(c, &d.Line)
	number(c, &d.EndLine)
	list(c, &d.Annotations, func(c *codec, a *syntax.Annotation) { c.text(&a.Name) })
	documented := d.Doc != ""
	if c.flags(&d.Implicit, &documented); !documented {
		return
	}
	var doc string
	if !c.reading {
		doc = c.docs[d].Encode()
	}
	if c.text(&doc); c.reading {
		c.docs[d] = javadoc.Decode(doc)
	}
}

func (c *codec) class(class *syntax.Class) {
	c.decl(&class.Decl)
	number(c, &class.Kind)
	c.flags(&class.Compact)
	list(c, &class.TypeParams, (*codec).typeParam)
	optional(c, &class.Extends, (*codec).typ)
	pointers(c, &class.Interfaces, (*codec).typ)
	list(c, &class.Components, (*codec).param)
	list(c, &class.Initializers, (*codec).code)
	pointers(c, &class.Fields, func(c *codec, f *syntax.Field) {
		c.decl(&f.Decl)
		optional(c, &f.Type, (*codec).typ)
		c.code(&f.Value)
	})
	pointers(c, &class.Methods, (*codec).method)
	pointers(c, &class.Classes, (*codec).class)
}

func (c *codec) method(m *syntax.Method) {
	c.decl(&m.Decl)
	c.flags(&m.Compact)
	list(c, &m.TypeParams, (*codec).typeParam)
	list(c, &m.Params, (*codec).param)
	optional(c, &m.Result, (*codec).typ)
	pointers(c, &m.Throws, (*codec).typ)
	c.code(&m.Body)
}

func (c *codec) code(code *syntax.Code) {
	number(c, &code.Start)
	number(c, &code.End)
}

func (c *codec) param(p *syntax.Param) {
	c.text(&p.Name)
	c.flags(&p.Variadic)
	optional(c, &p.Type, (*codec).typ)
}

func (c *codec) typeParam(p *syntax.TypeParam) {
	c.text(&p.Name)
	pointers(c, &p.Bounds, (*codec).typ)
}

func (c *codec) typ(t *syntax.Type) {
	c.text(&t.Name)
	number(c, &t.Form)
	number(c, &t.Dims)
	c.flags(&t.Diamond)
	optional(c, &t.Qualifier, (*codec).typ)
	pointers(c, &t.Args, (*codec).typ)
}
