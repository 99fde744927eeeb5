package infer

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A Function is the signature that a functional interface asks of a lambda.
type Function struct {
	Params []*types.Type
	Result *types.Type
	// Loose says that the interface had wildcards, so that a lambda may declare wider parameters.
	Loose bool
}

// Function returns the function type of t, if it is a functional interface (JLS 9.9).
func (s *Solver) Function(t *types.Type) (f Function, ok bool) {
	t = s.Follow(t)
	if t.Kind == types.Intersection {
		for _, part := range t.Args {
			if f, ok = s.Function(part); ok {
				break
			}
		}
		return f, ok
	}
	if t.Kind != types.Declared {
		return f, false
	}
	s.Trace.Class(t.Class)
	m := t.Class.FunctionalMethod()
	if m == nil {
		return f, false
	}
	if f.Loose = t.HasWildcards(); f.Loose {
		t = s.withoutWildcards(t)
	}
	owner := s.AsSuper(t, m.Owner)
	if owner == nil {
		return f, false
	}
	f.Params, f.Result = make([]*types.Type, len(m.Params)), owner.MemberType(m.Result)
	for i, param := range m.Params {
		f.Params[i] = owner.MemberType(param)
	}
	return f, true
}

func (s *Solver) withoutWildcards(t *types.Type) *types.Type {
	args := slices.Clone(t.Args)
	for i, arg := range args {
		if !arg.IsWildcard() {
			continue
		}
		bound := t.Class.Bounds(i)[0].Erasure()
		switch {
		case arg.Kind == types.Wildcard:
			args[i] = bound
		case arg.Kind == types.Extends && arg.Elem.IsProper() && bound != s.Universe.Object:
			args[i] = s.Glb([]*types.Type{arg.Elem, bound})
		default:
			args[i] = arg.Elem
		}
	}
	return t.Class.Of(args)
}
