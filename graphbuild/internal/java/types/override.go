package types

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// MemberType returns a type in the declaration of a member as it is in owner, a type of the member's class.
func (t *Type) MemberType(declared *Type) *Type {
	if t.IsRaw() {
		return declared.Erasure()
	}
	return declared.Subst(t.Class.Params, t.Args)
}

// SameSignature reports whether two methods of one name take the same
// parameters as members of a class that has both (JLS 8.4.2).
func SameSignature(in *Class, a, b *Method) bool {
	if len(a.Params) != len(b.Params) {
		return false
	}
	for i := range a.Params {
		if !Identical(a.erasedParam(in, i), b.erasedParam(in, i)) && !Identical(a.Params[i].Erasure(), b.Params[i].Erasure()) {
			return false
		}
	}
	return true
}

func (m *Method) erasedParam(in *Class, i int) *Type {
	t := m.Params[i]
	owner := m.Owner.This
	if t.mentions != 0 {
		owner = in.Ancestor(m.Owner)
	}
	if owner == nil {
		return t.Erasure()
	}
	for t.Kind == Variable && slices.Contains(m.TypeParams, t) {
		t = t.Args[0] // which may be a parameter of the class
	}
	return owner.MemberType(t).Erasure()
}

// IsInheritedBy reports whether a method of one of a class's ancestors is a member of it, unless it is overridden.
func (m *Method) IsInheritedBy(heir *Class) bool {
	switch {
	case m.Owner == heir:
		return true
	case m.Modifiers.Has(syntax.Private), m.Modifiers.Has(syntax.Static) && m.Owner.IsInterface():
		return false
	case m.Modifiers.Has(syntax.Protected):
		return !heir.IsInterface()
	}
	return m.Modifiers.Has(syntax.Public) || m.Owner.Package() == heir.Package()
}

// Overridden returns all the methods that m overrides or implements, in the order of [Class.Ancestors].
func (m *Method) Overridden() (all []*Method) {
	if m.IsConstructor() || m.Modifiers.Has(syntax.Static|syntax.Private) {
		return nil
	}
	for _, ancestor := range m.Owner.Ancestors()[1:] {
		for _, other := range ancestor.Class.Members().Named(m.Name) {
			if !other.Modifiers.Has(syntax.Static) && other.IsInheritedBy(m.Owner) && SameSignature(m.Owner, m, other) {
				all = append(all, other)
			}
		}
	}
	return all
}

// IsNearest reports whether one of the methods that m overrides is what a
// direct supertype of m's class has: none of the others lies between.
func (m *Method) IsNearest(target *Method, overridden []*Method) bool {
	if len(overridden) == 1 {
		return true
	}
	return slices.ContainsFunc(m.Owner.Supertypes(), func(super *Type) bool {
		return super.Class.Ancestor(target.Owner) != nil && !slices.ContainsFunc(overridden, func(other *Method) bool {
			return other.Owner != target.Owner && super.Class.Ancestor(other.Owner) != nil && other.Owner.Ancestor(target.Owner) != nil
		})
	})
}

// FunctionalMethod returns the one abstract method of an interface (JLS 9.8), or nil.
func (c *Class) FunctionalMethod() *Method {
	c.functionOnce.Do(func() {
		if c.Decl.Kind == syntax.Interface {
			c.function = c.soleAbstractMethod()
		}
	})
	return c.function
}

func (c *Class) soleAbstractMethod() (sole *Method) {
	for _, ancestor := range c.Ancestors() {
		for _, m := range ancestor.Class.Members().Methods {
			switch {
			case !m.Modifiers.Has(syntax.Abstract) || c.replaces(m):
			case sole == nil:
				sole = m
			case sole.Name != m.Name || !SameSignature(c, sole, m):
				return nil
			}
		}
	}
	return sole
}

// replaces reports whether an interface has another method in place of an abstract one.
func (c *Class) replaces(m *Method) bool {
	for _, ancestor := range c.Ancestors() {
		owner := ancestor.Class
		for _, other := range owner.Members().Named(m.Name) {
			if owner != m.Owner && other.Modifiers.Has(syntax.Public) &&
				(!owner.IsInterface() || owner.Ancestor(m.Owner) != nil) && SameSignature(c, m, other) {
				return true
			}
		}
	}
	return false
}
