package infer

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// Solve gives a value to each variable in t that has none, and returns t with those (JLS 18.4).
func (s *Solver) Solve(t *types.Type) *types.Type { return t.Instantiate(s.solve) }

func (s *Solver) solve(v *types.Type) *types.Type {
	if s.variables[v.Index].value == nil {
		if s.variables[v.Index].solving {
			return types.Unknown // as in T extends Comparable<T>
		}
		s.variables[v.Index].solving = true
		value := s.choose(v)
		if s.variables[v.Index].solving = false; s.variables[v.Index].value == nil {
			if s.fuel = fuel; !s.bind(v, value) && s.variables[v.Index].value == nil {
				s.bind(v, types.Unknown) // it would have contained itself
			}
		}
	}
	return s.Solve(s.variables[v.Index].value)
}

// choose returns the least type above the variable's lower bounds, or else the greatest below its upper ones.
func (s *Solver) choose(v *types.Type) *types.Type {
	lower := func() []*types.Type { return s.variables[v.Index].lower }
	upper := func() []*types.Type { return s.variables[v.Index].upper }
	if list := s.solved(lower()); list != nil {
		return s.Lub(list)
	}
	for _, bound := range slices.Concat(lower(), upper()) {
		if other := s.Follow(bound); other.Kind == types.Inferred && slices.ContainsFunc(s.variables[other.Index].lower, s.isType) {
			s.solve(other)
		}
	}
	if list := s.solved(lower()); list != nil {
		return s.Lub(list)
	}
	return s.Glb(s.solved(upper()))
}

func (s *Solver) isType(bound *types.Type) bool { return s.Follow(bound).Kind != types.Inferred }

// solved returns the bounds that are not bare variables, with their variables solved.
func (s *Solver) solved(bounds []*types.Type) (list []*types.Type) {
	for _, bound := range bounds {
		if s.isType(bound) {
			list = append(list, s.Solve(bound))
		}
	}
	return list
}

// Open appends the variables in t that have no value.
func (s *Solver) Open(list []*types.Type, t *types.Type) []*types.Type {
	s.Current(t).Instantiate(func(v *types.Type) *types.Type {
		if !slices.Contains(list, v) {
			list = append(list, v)
		}
		return v
	})
	return list
}

// Related extends a list of open variables by all that their bounds mention, and so on.
func (s *Solver) Related(list []*types.Type) []*types.Type {
	for i := 0; i < len(list); i++ {
		v := s.variables[list[i].Index]
		for _, bound := range v.lower {
			list = s.Open(list, bound)
		}
		for _, bound := range v.upper {
			list = s.Open(list, bound)
		}
	}
	return list
}

// Lub returns the least upper bound of one reference type or more (JLS 4.10.4).
func (s *Solver) Lub(list []*types.Type) *types.Type { return s.lub(list, 0) }

func (s *Solver) lub(list []*types.Type, depth int) *types.Type {
	if len(list) == 1 {
		return list[0]
	}
	if slices.Contains(list, types.Unknown) {
		return types.Unknown
	}
	for _, candidate := range list {
		if !slices.ContainsFunc(list, func(t *types.Type) bool { return !s.IsSubtype(t, candidate) }) {
			return candidate
		}
	}
	if !slices.ContainsFunc(list, func(t *types.Type) bool { return t.Kind != types.Array || t.Elem.IsPrimitive() }) {
		elems := make([]*types.Type, len(list))
		for i, t := range list {
			elems[i] = t.Elem
		}
		return types.Wrap(types.Array, s.lub(elems, depth))
	}
	if first := list[0]; first.Kind == types.Variable && len(first.Args) == 1 && first.Args[0].IsProper() {
		return s.lub(append([]*types.Type{first.Args[0]}, list[1:]...), depth)
	}
	var parts []*types.Type
	for _, class := range s.commonClasses(list) {
		parts = append(parts, s.merge(class, list, depth))
	}
	return types.Intersect(parts)
}

// commonClasses returns the most specific classes that all of some types extend.
func (s *Solver) commonClasses(list []*types.Type) []*types.Class {
	common := []*types.Class{s.Universe.Object.Class}
	for _, t := range s.Classes(nil, list[0]) {
		for _, ancestor := range t.Class.Ancestors() {
			class := ancestor.Class
			if slices.ContainsFunc(list, func(t *types.Type) bool { return s.AsSuper(t, class) == nil }) ||
				slices.ContainsFunc(common, func(c *types.Class) bool { return c.Ancestor(class) != nil }) {
				continue
			}
			common = append(slices.DeleteFunc(common, func(c *types.Class) bool { return class.Ancestor(c) != nil }), class)
		}
	}
	return common
}

// merge returns a class with arguments that contain those which each of the types gives it.
func (s *Solver) merge(class *types.Class, list []*types.Type, depth int) *types.Type {
	var args []*types.Type
	for _, t := range list {
		super := s.AsSuper(t, class)
		if super == nil || super.Args == nil {
			return class.Raw
		}
		if args == nil {
			args = slices.Clone(super.Args)
		}
		for i, arg := range super.Args[:min(len(args), len(super.Args))] {
			if types.Identical(arg, args[i]) {
				continue
			}
			if a, b := arg.Upper(), args[i].Upper(); depth > 0 || a == types.Unknown || b == types.Unknown {
				args[i] = types.Any
			} else {
				args[i] = types.Wrap(types.Extends, s.lub([]*types.Type{s.Solve(a), s.Solve(b)}, depth+1))
			}
		}
	}
	return class.Of(args)
}

// Glb returns the greatest lower bound of reference types, which is Object for none.
func (s *Solver) Glb(list []*types.Type) *types.Type {
	if len(list) == 0 {
		return s.Universe.Object
	}
	parts := list[:1:1]
	for _, t := range list[1:] {
		covers := func(sub, super *types.Type) bool {
			if super.Kind == types.Declared && sub.Kind != types.UnknownKind {
				return s.AsSuper(sub, super.Class) != nil && (sub.Class != super.Class || !s.IsSubtype(super, sub))
			}
			return s.IsSubtype(sub, super)
		}
		if !slices.ContainsFunc(parts, func(part *types.Type) bool { return covers(part, t) }) {
			parts = append(slices.DeleteFunc(slices.Clone(parts), func(part *types.Type) bool { return covers(t, part) }), t)
		}
	}
	return types.Intersect(parts)
}
