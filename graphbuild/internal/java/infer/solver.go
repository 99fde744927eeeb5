// Package infer relates Java's types to one another, and infers type arguments.
//
// It follows chapter 18 of the Java Language Specification, in the manner of a
// logic program: asking whether one type is a subtype of another gives bounds to
// the inference variables in them, and a trial can be undone. It leaves out
// what only serves to reject a program, such as thrown types.
package infer

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// fuel is how many steps one question may take. Subtyping in Java is undecidable.
const fuel = 3000

// A Solver holds inference variables and their bounds.
type Solver struct {
	Universe *types.Universe
	Trace    *types.Trace
	// Unsure is set whenever an answer rests on a type that is not known, and
	// Unchecked whenever a raw type stands in for a parameterized one.
	Unsure, Unchecked bool

	variables []variable
	trail     []change
	fuel      int
}

type variable struct {
	bounds
	solving bool
}

type bounds struct {
	value        *types.Type // which may mention other variables
	lower, upper []*types.Type
}

type change struct {
	index int32
	old   bounds
}

// Reset forgets all variables.
func (s *Solver) Reset() { s.variables, s.trail = s.variables[:0], s.trail[:0] }

// A Mark is a state that a solver can return to.
type Mark int

// Mark returns the present state.
func (s *Solver) Mark() Mark { return Mark(len(s.trail)) }

// Undo drops the bounds that were added since a mark.
func (s *Solver) Undo(mark Mark) {
	for _, c := range slices.Backward(s.trail[mark:]) {
		s.variables[c.index].bounds = c.old
	}
	s.trail = s.trail[:mark]
}

// edit returns the bounds of a variable, for one change.
func (s *Solver) edit(v *types.Type) *bounds {
	b := &s.variables[v.Index].bounds
	s.trail = append(s.trail, change{v.Index, *b})
	return b
}

// Fresh returns an inference variable for each type parameter. The declared
// bounds are taken as members of owner, if that is not nil.
func (s *Solver) Fresh(params []*types.Type, owner *types.Type) []*types.Type {
	fresh := make([]*types.Type, len(params))
	for i := range fresh {
		fresh[i] = types.NewInferred(len(s.variables))
		s.variables = append(s.variables, variable{})
	}
	for i, param := range params {
		for _, bound := range param.Args {
			if bound == s.Universe.Object {
				continue
			}
			if bound = bound.Subst(params, fresh); owner != nil {
				bound = owner.MemberType(bound)
			}
			s.Subtype(fresh[i], bound)
		}
	}
	return fresh
}

// Follow returns the value of a variable that has one, and any other type as it is.
func (s *Solver) Follow(t *types.Type) *types.Type {
	for t.Kind == types.Inferred && s.variables[t.Index].value != nil {
		t = s.variables[t.Index].value
	}
	return t
}

// Current returns a type with the values that its variables have so far.
func (s *Solver) Current(t *types.Type) *types.Type {
	return t.Instantiate(func(v *types.Type) *types.Type {
		if value := s.variables[v.Index].value; value != nil {
			return s.Current(value)
		}
		return v
	})
}

func (s *Solver) has(list []*types.Type, t *types.Type) bool {
	return slices.ContainsFunc(list, func(old *types.Type) bool { return types.Identical(s.Current(old), t) })
}

// addUpper bounds a variable from above, and checks that against its other bounds.
func (s *Solver) addUpper(v, bound *types.Type) bool {
	old := s.variables[v.Index].bounds
	if bound = s.Current(bound); bound == s.Universe.Object || s.has(old.upper, bound) {
		return true
	}
	s.edit(v).upper = append(slices.Clip(old.upper), bound)
	ok := true
	for _, lower := range old.lower {
		ok = s.subtype(lower, bound) && ok
	}
	for _, upper := range old.upper {
		ok = s.agree(s.Follow(upper), bound) && ok
	}
	return ok
}

func (s *Solver) addLower(v, bound *types.Type) bool {
	old := s.variables[v.Index].bounds
	if bound = s.Current(bound); s.has(old.lower, bound) {
		return true
	}
	s.edit(v).lower = append(slices.Clip(old.lower), bound)
	ok := true
	for _, upper := range old.upper {
		ok = s.subtype(bound, upper) && ok
	}
	return ok
}

// agree requires two upper bounds of one variable to give the same arguments to
// any generic class that both extend, and to have a common subtype (JLS 18.3.1).
func (s *Solver) agree(a, b *types.Type) bool {
	if a.Kind != types.Declared || b.Kind != types.Declared {
		return true
	}
	s.Trace.Class(a.Class)
	s.Trace.Class(b.Class)
	if !a.Class.IsInterface() && !b.Class.IsInterface() && !a.Class.IsIncomplete() && !b.Class.IsIncomplete() &&
		a.Class.Ancestor(b.Class) == nil && b.Class.Ancestor(a.Class) == nil {
		return false
	}
	for _, ancestor := range a.Class.Ancestors() {
		other := b.Class.Ancestor(ancestor.Class)
		if ancestor.Args == nil || other == nil {
			continue
		}
		x, y := a.View(ancestor).Args, b.View(other).Args
		for i := range min(len(x), len(y)) {
			if !x[i].IsWildcard() && !y[i].IsWildcard() && !s.same(x[i], y[i]) {
				return false
			}
		}
	}
	return true
}

// bind gives a variable its value.
func (s *Solver) bind(v, value *types.Type) bool {
	value = s.Current(value)
	occurs := false
	value.Instantiate(func(other *types.Type) *types.Type {
		occurs = occurs || other == v
		return other
	})
	if occurs {
		return value == v
	}
	old := s.variables[v.Index].bounds
	s.edit(v).value = value
	ok := true
	for _, lower := range old.lower {
		ok = s.subtype(lower, value) && ok
	}
	for _, upper := range old.upper {
		ok = s.subtype(value, upper) && ok
	}
	return ok
}
