package infer

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// Subtype reports whether sub can be a subtype of super, and bounds their variables so that it is.
func (s *Solver) Subtype(sub, super *types.Type) bool {
	s.fuel = fuel
	return s.subtype(sub, super)
}

// Same reports whether two types can be the same, and binds their variables so that they are.
func (s *Solver) Same(a, b *types.Type) bool {
	s.fuel = fuel
	return s.same(a, b)
}

// IsSubtype reports whether sub is surely a subtype of super. It changes nothing.
func (s *Solver) IsSubtype(sub, super *types.Type) bool {
	mark, unsure, unchecked := s.Mark(), s.Unsure, s.Unchecked
	s.Unsure, s.Unchecked = false, false
	ok := s.Subtype(sub, super) && !s.Unsure && !s.Unchecked
	s.Undo(mark)
	s.Unsure, s.Unchecked = unsure, unchecked
	return ok
}

// Convert is [Solver.Subtype] for a value that is passed on. If loose is set, it may be boxed or unboxed (JLS 5.3).
func (s *Solver) Convert(from, to *types.Type, loose bool) bool {
	from, to = s.Follow(from), s.Follow(to)
	switch {
	case from.Kind == types.Void:
		return false
	case from == types.Unknown || to == types.Unknown || from.IsPrimitive() == to.IsPrimitive():
		return s.Subtype(from, to)
	case !loose:
		return false
	case from.IsPrimitive():
		return s.Subtype(s.Universe.Box(from), to)
	case from.Kind == types.Inferred:
		v := s.variables[from.Index]
		isBox := func(t *types.Type) bool { return s.Universe.Unbox(s.Follow(t)) != nil }
		if !slices.ContainsFunc(v.lower, isBox) && !slices.ContainsFunc(v.upper, isBox) {
			return s.Subtype(from, s.Universe.Box(to))
		}
		from = s.Solve(from)
	}
	primitive := s.Unbox(from)
	return primitive != nil && s.Subtype(primitive, to)
}

// Unbox returns the primitive that t is or holds, or nil.
func (s *Solver) Unbox(t *types.Type) *types.Type {
	if t.Kind == types.Variable && len(t.Args) > 0 {
		t = s.Follow(t.Args[0])
	}
	return s.Universe.Unbox(t)
}

func (s *Solver) unsure() bool {
	s.Unsure = true
	return true
}

// try keeps the bounds that a test adds only if it succeeds.
func (s *Solver) try(sub, super *types.Type) bool {
	mark := s.Mark()
	if s.subtype(sub, super) {
		return true
	}
	s.Undo(mark)
	return false
}

func (s *Solver) subtype(sub, super *types.Type) bool {
	sub, super = s.Follow(sub), s.Follow(super)
	if s.fuel--; s.fuel < 0 {
		return s.unsure()
	}
	switch {
	case sub == types.Unknown || super == types.Unknown:
		if super.Kind == types.Inferred {
			s.addLower(super, sub)
		} else if sub.Kind == types.Inferred {
			s.addUpper(sub, super)
		}
		return s.unsure()
	case sub == super:
		return true
	case sub.IsPrimitive() || super.IsPrimitive():
		return widens(sub.Kind, super.Kind)
	case sub.Kind == types.Null:
		return true
	case sub.Kind == types.Inferred && super.Kind == types.Inferred:
		return s.addUpper(sub, super) && s.addLower(super, sub)
	case sub.Kind == types.Inferred:
		return s.addUpper(sub, super)
	case super.Kind == types.Inferred:
		return s.addLower(super, sub)
	case super == s.Universe.Object:
		return true
	case super.Kind == types.Intersection:
		return !slices.ContainsFunc(super.Args, func(part *types.Type) bool { return !s.subtype(sub, part) })
	case super.Kind == types.Variable && super.Elem != nil && s.try(sub, super.Elem):
		return true
	case sub.Kind == types.Variable || sub.Kind == types.Intersection:
		return slices.ContainsFunc(sub.Args, func(bound *types.Type) bool { return s.try(bound, super) })
	case super.Kind == types.Declared:
		return s.subclass(sub, super)
	case sub.Kind == types.Array && super.Kind == types.Array:
		if sub.Elem.IsPrimitive() || super.Elem.IsPrimitive() {
			return sub.Elem == super.Elem
		}
		return s.subtype(sub.Elem, super.Elem)
	}
	return false
}

func widens(from, to types.Kind) bool {
	return from >= types.Byte && from < to && to <= types.Double && to != types.Char
}

func (s *Solver) subclass(sub, super *types.Type) bool {
	if super.Args != nil && sub.HasWildcards() {
		sub = s.Capture(sub)
	}
	found := s.AsSuper(sub, super.Class)
	switch {
	case found == nil:
		return sub.Kind == types.Declared && mayExtend(sub.Class, super.Class) && s.unsure()
	case super.Args == nil:
		return true
	case len(found.Args) != len(super.Args):
		s.Unchecked = s.Unchecked || slices.ContainsFunc(super.Args, func(arg *types.Type) bool { return arg != types.Any })
		return true
	}
	for i, arg := range super.Args {
		if !s.contains(arg, found.Args[i]) {
			return false
		}
	}
	return true
}

// mayExtend reports whether super could be among the supertypes of a class that
// are missing. Those are of other libraries, which do not extend the sources.
func mayExtend(sub, super *types.Class) bool {
	if !sub.IsIncomplete() || super.Modifiers.Has(syntax.Final) {
		return false
	}
	return super.Origin == types.Missing && super.Ancestor(sub) == nil || super.Origin == types.Platform
}

// contains relates a type argument to the one that is asked for (JLS 4.5.1).
func (s *Solver) contains(wanted, arg *types.Type) bool {
	switch wanted.Kind {
	case types.Wildcard:
		return true
	case types.Extends:
		if arg.Kind == types.Wildcard || arg.Kind == types.Super {
			arg = s.Universe.Object
		}
		return s.subtype(arg.Upper(), wanted.Elem)
	case types.Super:
		if arg.IsWildcard() {
			return arg.Kind == types.Super && s.subtype(wanted.Elem, arg.Elem)
		}
		return s.subtype(wanted.Elem, arg)
	}
	return s.same(wanted, arg)
}

func (s *Solver) same(a, b *types.Type) bool {
	a, b = s.Follow(a), s.Follow(b)
	if s.fuel--; s.fuel < 0 {
		return s.unsure()
	}
	if b.Kind == types.Inferred {
		a, b = b, a
	}
	switch {
	case a == types.Unknown || b == types.Unknown:
		if a.Kind == types.Inferred {
			s.addLower(a, b)
		}
		return s.unsure()
	case a == b:
		return true
	case a.Kind == types.Inferred:
		return !b.IsWildcard() && !b.IsPrimitive() && s.bind(a, b)
	case a.Kind == types.Wildcard || b.Kind == types.Wildcard:
		return a.Kind == types.Extends && s.same(a.Elem, s.Universe.Object) || b.Kind == types.Extends && s.same(b.Elem, s.Universe.Object)
	case a.Kind != b.Kind || !a.Class.Is(b.Class) || a.Kind == types.Variable:
		return false
	case a.Elem != nil:
		return s.same(a.Elem, b.Elem)
	}
	return a.Kind >= types.Declared && slices.EqualFunc(a.Args, b.Args, s.same)
}

// AsSuper returns the supertype of t that is of a class, or nil.
func (s *Solver) AsSuper(t *types.Type, class *types.Class) *types.Type {
	switch t = s.Follow(t); t.Kind {
	case types.Declared:
		if t.Class == class {
			return t
		}
		s.Trace.Class(t.Class)
		if ancestor := t.Class.Ancestor(class); ancestor != nil {
			return t.View(ancestor)
		}
	case types.Array:
		if class == s.Universe.Object.Class || class.Name == "java.lang.Cloneable" || class.Name == "java.io.Serializable" {
			return class.Raw
		}
	case types.Variable, types.Intersection:
		var buffer [4]*types.Type
		for _, bound := range s.Classes(buffer[:0], t) {
			if super := s.AsSuper(bound, class); super != nil {
				return super
			}
		}
	}
	return nil
}

// Classes appends the declared types whose members a value of type t has.
func (s *Solver) Classes(list []*types.Type, t *types.Type) []*types.Type {
	return s.classes(list, t, 0)
}

func (s *Solver) classes(list []*types.Type, t *types.Type, depth int) []*types.Type {
	const deepest = 12 // of variables bounded by variables, which inference can make cyclic
	switch t = s.Follow(t); t.Kind {
	case types.Declared:
		s.Trace.Class(t.Class)
		return append(list, s.Capture(t))
	case types.Array:
		return append(list, s.Universe.Object)
	case types.Variable, types.Intersection:
		for _, bound := range t.Args {
			if depth < deepest {
				list = s.classes(list, bound, depth+1)
			}
		}
	}
	return list
}

// Capture replaces the wildcards among a class's arguments by fresh type variables (JLS 5.1.10).
func (s *Solver) Capture(t *types.Type) *types.Type {
	if !t.HasWildcards() {
		return t
	}
	s.Trace.Class(t.Class)
	args := slices.Clone(t.Args)
	for i, arg := range args {
		if arg.IsWildcard() {
			args[i] = types.NewVariable("?")
		}
	}
	for i, arg := range t.Args {
		if !arg.IsWildcard() {
			continue
		}
		captured := args[i]
		if arg.Kind == types.Extends {
			captured.Args = []*types.Type{arg.Elem}
		} else {
			captured.Elem = arg.Elem
		}
		if t.Class.Origin != types.Missing {
			for _, bound := range t.Class.Bounds(i) {
				if bound != s.Universe.Object {
					captured.Args = append(captured.Args, bound.Subst(t.Class.Params, args))
				}
			}
		}
		if captured.Args == nil {
			captured.Args = []*types.Type{s.Universe.Object}
		}
	}
	return t.Class.Of(args)
}
