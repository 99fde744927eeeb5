package types

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// A Scope says what the names of types mean at a place. Each adds one thing to its parent.
type Scope struct {
	parent *Scope
	unit   *Unit
	trace  *Trace // nil outside code

	variables []*Type
	class     *Class // whose member classes are in scope
	local     *Class
}

// Traced returns the same scope, but for recording what is looked up in it.
func (s *Scope) Traced(trace *Trace) *Scope { return &Scope{parent: s, unit: s.unit, trace: trace} }

func (s *Scope) withVariables(params []syntax.TypeParam) *Scope {
	if len(params) == 0 {
		return s
	}
	inner := &Scope{parent: s, unit: s.unit, trace: s.trace, variables: make([]*Type, len(params))}
	for i, param := range params {
		inner.variables[i] = NewVariable(param.Name)
	}
	return inner
}

// resolveBounds completes what withVariables began.
func (s *Scope) resolveBounds(params []syntax.TypeParam) {
	for i, param := range params {
		variable := s.variables[i]
		var bounds []*Type
		for _, written := range param.Bounds {
			if bound := s.Resolve(written); !bound.reaches(variable) {
				bounds = append(bounds, bound)
			}
		}
		if variable.Args = bounds; bounds == nil {
			variable.Args = []*Type{s.unit.universe.Object}
		}
	}
}

// reaches reports whether t would be a cyclic bound of a variable.
func (t *Type) reaches(variable *Type) bool {
	if t.Kind == Array {
		return t.Elem.reaches(variable)
	}
	return t == variable || t.Kind == Variable && slices.ContainsFunc(t.Args, func(bound *Type) bool { return bound.reaches(variable) })
}

// DeclareLocal declares a class in code, and returns it with the scope that follows it.
func (s *Scope) DeclareLocal(decl *syntax.Class) (*Class, *Scope) {
	after := &Scope{parent: s, unit: s.unit, trace: s.trace}
	after.local = newClass(decl, decl.Name, Local, nil, after)
	after.local.link()
	return after.local, after
}

// DeclareAnonymous declares a class that extends or implements a declared type.
func (s *Scope) DeclareAnonymous(decl *syntax.Class, super *Type) *Class {
	c := newClass(decl, "", Local, nil, s)
	c.started, c.superclass = true, super
	if super.Class.IsInterface() {
		c.superclass, c.interfaces = s.unit.universe.Object, []*Type{super}
	}
	c.link()
	return c
}

func (c *Class) link() {
	c.Walk((*Class).needHeader)
	c.Walk(func(c *Class) { c.breakCycles(func(*Class) {}) })
}

// Lookup returns the class or type variable of a simple name, or nil. A generic class is raw.
func (s *Scope) Lookup(name string) *Type {
	t, outer := s.lookup(name)
	if t == nil || t.Kind != Declared {
		return t
	}
	return t.Class.instance(nil, outer)
}

// lookup also returns the type that a member class was found in.
func (s *Scope) lookup(name string) (t, outer *Type) {
	s.trace.Name(name)
	for at := s; at != nil; at = at.parent {
		for _, variable := range at.variables {
			if variable.Name == name {
				return variable, nil
			}
		}
		if at.local != nil && at.local.Name == name {
			return at.local.Raw, nil
		}
		if at.class != nil && s.unit.origin != Platform {
			var seen [16]*Class
			if member, owner, _ := memberClass(at.class.This, name, seen[:0]); member != nil {
				return member.Raw, owner
			}
		}
	}
	if s.unit.origin != Platform {
		if c := s.unit.lookup(name); c != nil {
			return c.Raw, nil
		}
	}
	return nil, nil
}

// InPackage returns a top-level class, or nil.
func (s *Scope) InPackage(pkg, name string) *Type {
	s.trace.Name(name)
	if c := s.unit.classIn(pkg, name); c != nil {
		return c.Raw
	}
	return nil
}

// Member returns a member class of a type with its own arguments, if any, or nil.
func (s *Scope) Member(of *Type, name string, args []*Type) *Type {
	if of.Kind == Variable && len(of.Args) > 0 {
		of = of.Args[0]
	}
	if of.Kind != Declared {
		return nil
	}
	s.trace.Name(name)
	s.trace.Class(of.Class)
	var seen [16]*Class
	if member, owner, _ := memberClass(of, name, seen[:0]); member != nil {
		return member.instance(args, owner)
	}
	return nil
}

// instance returns c with its own arguments and those of its outer type, which may be nil.
func (c *Class) instance(args []*Type, outer *Type) *Type {
	own := len(c.Decl.TypeParams)
	switch {
	case c.Origin == Missing, len(args) == own && own == len(c.Params):
		return c.Of(args)
	case len(args) != own:
		return c.Raw
	case outer != nil && len(outer.Args) == len(c.Params)-own:
		return c.Of(slices.Concat(args, outer.Args))
	case own == 0:
		return c.Raw
	}
	return c.Of(slices.Concat(args, slices.Repeat([]*Type{Unknown}, len(c.Params)-own)))
}

// ResolveParam returns the type of a parameter, which is an array if it is variadic.
func (s *Scope) ResolveParam(param syntax.Param) *Type {
	if param.Variadic {
		return Wrap(Array, s.Resolve(param.Type))
	}
	return s.Resolve(param.Type)
}

// ResolveAll resolves a list of types.
func (s *Scope) ResolveAll(written []*syntax.Type) []*Type {
	if len(written) == 0 {
		return nil
	}
	list := make([]*Type, len(written))
	for i, t := range written {
		list[i] = s.Resolve(t)
	}
	return list
}

// Resolve returns the type that is written. A name that means nothing stands for a missing class.
func (s *Scope) Resolve(written *syntax.Type) *Type {
	var t *Type
	switch written.Form {
	case syntax.Primitive:
		t = Keyword(written.Name)
	case syntax.Wildcard:
		return Any
	case syntax.WildcardExtends:
		return Wrap(Extends, s.Resolve(written.Args[0]))
	case syntax.WildcardSuper:
		return Wrap(Super, s.Resolve(written.Args[0]))
	case syntax.Named:
		if t = s.named(written); t == nil {
			t = s.unit.universe.missingClass(written.QualifiedName()).Of(s.ResolveAll(written.Args))
		}
	}
	for range written.Dims {
		t = Wrap(Array, t)
	}
	return t
}

// named returns nil for what is no known type, and so may be a package.
func (s *Scope) named(written *syntax.Type) *Type {
	if written.Qualifier == nil {
		t, outer := s.lookup(written.Name)
		if t == nil || t.Kind != Declared {
			return t
		}
		return t.Class.instance(s.ResolveAll(written.Args), outer)
	}
	if s.unit.origin != Platform {
		if outer := s.named(written.Qualifier); outer != nil {
			args := s.ResolveAll(written.Args)
			if member := s.Member(outer, written.Name, args); member != nil {
				return member
			}
			return s.unit.universe.missingClass(outer.Erasure().String() + "." + written.Name).Of(args)
		}
	}
	if t := s.InPackage(written.Qualifier.QualifiedName(), written.Name); t != nil {
		return t.Class.instance(s.ResolveAll(written.Args), nil)
	}
	return nil
}
