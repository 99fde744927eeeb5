package types

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// breakCycles drops each supertype through which a class would inherit from itself.
func (c *Class) breakCycles(found func(*Class)) {
	const open, done = 1, 2
	if c.visit != 0 {
		return
	}
	c.visit = open
	closes := func(t *Type) bool {
		if t.Class.visit == open {
			found(c)
			return true
		}
		if c.Origin != Local || t.Class.Origin == Local { // the others are shared, and free of cycles by now
			t.Class.breakCycles(found)
		}
		return false
	}
	if c.Superclass() != nil && closes(c.superclass) {
		c.superclass = c.Unit.universe.Object
	}
	c.interfaces = slices.DeleteFunc(c.interfaces, closes)
	c.visit = done
}

// A lineage is a class with all its supertypes.
type lineage struct {
	types      []*Type
	incomplete bool
	depth      int
}

// maxAncestors keeps an absurd chain of classes from taking quadratic memory.
const maxAncestors = 500

// Ancestors returns c and all its supertypes, in terms of its own parameters:
// first the classes, nearest first, and then the interfaces. Object is among
// those of an interface too.
func (c *Class) Ancestors() []*Type { return c.needLineage().types }

// IsIncomplete reports whether c or one of its supertypes is missing.
func (c *Class) IsIncomplete() bool { return c.needLineage().incomplete }

// Depth returns the length of the longest chain of supertypes above c.
func (c *Class) Depth() int { return c.needLineage().depth }

func (c *Class) needLineage() *lineage {
	if l := c.lineage.Load(); l != nil {
		return l
	}
	l := &lineage{types: []*Type{c.This}, incomplete: c.Origin == Missing}
	if c.IsInterface() {
		l.types = append(l.types, c.Unit.universe.Object)
	}
	for _, super := range c.Supertypes() {
		l.incomplete = l.incomplete || super.Class.IsIncomplete()
		l.depth = max(l.depth, super.Class.Depth()+1)
		for _, ancestor := range super.Class.Ancestors() {
			if len(l.types) < maxAncestors && !slices.ContainsFunc(l.types, func(t *Type) bool { return t.Class == ancestor.Class }) {
				l.types = append(l.types, super.View(ancestor))
			}
		}
	}
	c.lineage.Store(l)
	return l
}

// View returns one of the ancestors of t's class with t's arguments filled in.
func (t *Type) View(ancestor *Type) *Type {
	if ancestor.Class == t.Class {
		return t
	}
	if t.Args != nil && t.Class.Origin != Missing {
		if viewed := ancestor.Subst(t.Class.Params, t.Args); viewed.Kind == Declared {
			return viewed
		}
	} else if !t.IsRaw() {
		return ancestor
	}
	return ancestor.Class.Raw
}

// Ancestor returns the one of c's ancestors that is of a class, or nil.
func (c *Class) Ancestor(of *Class) *Type {
	for _, ancestor := range c.Ancestors() {
		if ancestor.Class == of || of.Origin == Missing && of.Is(ancestor.Class) {
			return ancestor
		}
	}
	return nil
}

// memberClass finds a declared or inherited member class, and the supertype of
// t that declares it. It works while headers are being resolved.
func memberClass(t *Type, name string, seen []*Class) (member *Class, owner *Type, _ []*Class) {
	c := t.Class
	for _, nested := range c.Nested {
		if nested.Decl.Name != name {
			continue
		}
		if len(seen) > 0 && !isInherited(nested, seen[0]) {
			return nil, nil, seen // and it hides any further up
		}
		return nested, t, seen
	}
	if len(seen) > maxAncestors || slices.Contains(seen, c) {
		return nil, nil, seen
	}
	seen = append(seen, c)
	for i, interfaces := -1, c.Interfaces(); i < len(interfaces); i++ {
		super := c.superclass
		if i >= 0 {
			super = interfaces[i]
		}
		if super == nil {
			continue
		}
		if member, owner, seen = memberClass(super, name, seen); member != nil {
			return member, t.View(owner), seen
		}
	}
	return nil, nil, seen
}

func isInherited(member, heir *Class) bool {
	return member.Modifiers.Has(syntax.Public|syntax.Protected) ||
		!member.Modifiers.Has(syntax.Private) && member.Package() == heir.Package()
}
