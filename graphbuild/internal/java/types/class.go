package types

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// Origin says where a class is known from.
type Origin uint8

// The origins of a class.
const (
	Source   Origin = iota // a top-level or member class of the sources
	Local                  // declared in code
	Platform               // the embedded table
	Missing                // only its name is known
)

// A Class is a class or interface of any kind.
type Class struct {
	Decl *syntax.Class
	// Name is canonical. That of a local class is simple, and so is that of a
	// missing one whose package is not known.
	Name      string
	ID        string // of its node; "" if it has none
	Origin    Origin
	Modifiers syntax.Modifiers // with the implied ones
	Unit      *Unit            // nil if it is missing
	Outer     *Class
	Nested    []*Class
	// Params are its type parameters, followed for an inner class by those of its outer one.
	Params []*Type
	Raw    *Type
	This   *Type  // with its parameters as arguments
	Scope  *Scope // of its body

	twin *Class // the next class of the same name

	headerOnce sync.Once
	started    bool // on the header
	visit      uint8
	superclass *Type
	interfaces []*Type
	lineage    atomic.Pointer[lineage]

	membersOnce sync.Once
	members     Members

	functionOnce sync.Once
	function     *Method
}

func newClass(decl *syntax.Class, name string, origin Origin, outer *Class, around *Scope) *Class {
	c := &Class{Decl: decl, Name: name, Origin: origin, Modifiers: decl.Modifiers, Outer: outer, Unit: around.unit}
	if origin != Local {
		c.ID = name
	}
	if outer != nil && outer.IsInterface() {
		c.Modifiers |= syntax.Public | syntax.Static
	}
	if decl.Kind != syntax.PlainClass {
		c.Modifiers |= syntax.Static
	}
	if decl.Kind == syntax.Record || decl.Kind == syntax.Enum {
		c.Modifiers |= syntax.Final
	}
	header := around.withVariables(decl.TypeParams)
	c.Scope = &Scope{parent: header, unit: c.Unit, trace: around.trace, class: c}
	if len(decl.TypeParams) > 0 {
		c.Params = header.variables
	}
	if c.IsInner() && outer.Params != nil {
		c.Params = slices.Concat(c.Params, outer.Params)
	}
	c.Raw = &Type{Kind: Declared, Class: c}
	c.This = c.Of(c.Params)
	for _, nested := range decl.Classes {
		c.Nested = append(c.Nested, newClass(nested, name+"."+nested.Name, origin, c, c.Scope))
	}
	return c
}

// Of returns the class with type arguments, one for each of its Params.
func (c *Class) Of(args []*Type) *Type {
	if len(args) == 0 {
		return c.Raw
	}
	return compose(Declared, c, args)
}

// IsInterface reports whether c is an interface or an annotation type.
func (c *Class) IsInterface() bool {
	return c.Decl.Kind == syntax.Interface || c.Decl.Kind == syntax.AnnotationType
}

// Is reports whether two classes are the same. A missing one that is known only by its simple name may be any of that name.
func (c *Class) Is(other *Class) bool {
	return c == other || c != nil && other != nil && c.Origin == Missing && other.Origin == Missing &&
		c.Decl.Name == other.Decl.Name && (c.ID == "" || other.ID == "")
}

// IsInner reports whether c is a member class that has an outer instance.
func (c *Class) IsInner() bool { return c.Outer != nil && !c.Modifiers.Has(syntax.Static) }

// IsExported reports whether other packages can name c.
func (c *Class) IsExported() bool {
	return c.Modifiers.Has(syntax.Public|syntax.Protected) && (c.Outer == nil || c.Outer.IsExported())
}

// Package returns the name of the class's package, as far as it is known.
func (c *Class) Package() string {
	if c.Unit == nil {
		return ""
	}
	return c.Unit.File.Package
}

// Walk calls visit for c and all the classes in it.
func (c *Class) Walk(visit func(*Class)) {
	visit(c)
	for _, nested := range c.Nested {
		nested.Walk(visit)
	}
}

// Superclass returns what c extends, written or not. It is nil for Object and for an interface.
func (c *Class) Superclass() *Type {
	c.needHeader()
	return c.superclass
}

// Interfaces returns what a class implements or an interface extends.
func (c *Class) Interfaces() []*Type {
	c.needHeader()
	return c.interfaces
}

// Supertypes returns the superclass, if any, and the interfaces.
func (c *Class) Supertypes() []*Type {
	if c.Superclass() == nil {
		return c.interfaces
	}
	return append([]*Type{c.superclass}, c.interfaces...)
}

// Bounds returns the upper bounds of the class's i-th parameter.
func (c *Class) Bounds(i int) []*Type {
	for around := c; around != nil; around = around.Outer {
		around.needHeader()
	}
	return c.Params[i].Args
}

// needHeader resolves the bounds and supertypes. In the sources, finding those
// can need the header of any other class, or in broken code its own: they are
// all resolved by one goroutine, and a class in progress has no supertypes yet.
func (c *Class) needHeader() {
	if c.Origin == Platform {
		c.headerOnce.Do(c.resolveHeader)
	} else if !c.started {
		c.started = true
		c.resolveHeader()
	}
}

func (c *Class) resolveHeader() {
	scope, universe := c.Scope.parent, c.Unit.universe
	scope.resolveBounds(c.Decl.TypeParams)
	if c.Name == objectName {
		return
	}
	var superclass *Type
	switch {
	case c.Decl.Extends != nil:
		superclass = scope.Resolve(c.Decl.Extends)
	case c.Decl.Kind == syntax.Enum:
		superclass = universe.Generic("java.lang.Enum", c.Raw)
	case c.Decl.Kind == syntax.Record:
		superclass = universe.Named("java.lang.Record")
	}
	if superclass != nil && superclass.Kind == Declared {
		c.superclass = superclass
	} else if !c.IsInterface() {
		c.superclass = universe.Object
	}
	var interfaces []*Type
	for _, written := range c.Decl.Interfaces {
		if t := scope.Resolve(written); t.Kind == Declared {
			interfaces = append(interfaces, t)
		}
	}
	if c.Decl.Kind == syntax.AnnotationType {
		interfaces = append(interfaces, universe.Named("java.lang.annotation.Annotation"))
	}
	c.interfaces = interfaces
}
