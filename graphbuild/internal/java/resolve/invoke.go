package resolve

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// invoke chooses the method, which is nil if it cannot be told, and passes the arguments to it.
func (r *Resolver) invoke(in *invocation) (*types.Method, operand) {
	chosen, common := r.choose(in)
	if chosen.Method == nil {
		for i := range in.args {
			r.pass(&in.args[i], types.Unknown)
		}
		return nil, operand{typ: r.Capture(common)}
	}
	return chosen.Method, r.apply(in, chosen)
}

// apply passes the arguments to the chosen method. If its result depends on
// inference, what has to wait is left to the place where that result goes.
func (r *Resolver) apply(in *invocation, c choice) operand {
	sig := r.instantiate(c.candidate, in.typeArgs)
	var agenda []task
	r.Unchecked = false
	for i := range in.args {
		if x := &in.args[i]; sig.inferred || x.typ == nil || x.tasks != nil {
			r.fits(x, sig.param(i, c.spread), true, &agenda)
		}
	}
	result := sig.result()
	if r.Unchecked && sig.inferred && !c.diamond {
		result = c.Result.Erasure() // JLS 15.12.2.6
	}
	if c.Name == "getClass" && len(in.args) == 0 && in.receiver != nil {
		result = r.Universe.Generic("java.lang.Class", types.Wrap(types.Extends, in.receiver.Erasure()))
	}
	if !sig.inferred || result.IsProper() {
		r.finish(agenda)
		return operand{typ: r.Capture(r.Solve(result))}
	}
	return operand{typ: r.Capture(r.Follow(result)), tasks: agenda}
}

// A signature is a candidate with arguments for its type parameters.
type signature struct {
	candidate
	typeParams, typeArgs []*types.Type
	inferred             bool // the arguments are inference variables
}

func (r *Resolver) instantiate(c candidate, written []*types.Type) signature {
	sig := signature{candidate: c, typeParams: c.TypeParams, typeArgs: written}
	switch {
	case c.diamond:
		sig.typeParams = slices.Concat(c.TypeParams, c.Owner.Params)
		sig.owner = c.Owner.This
	case c.Modifiers.Has(syntax.Static):
		sig.owner = c.Owner.This
	case c.owner.IsRaw():
		sig.typeParams = nil
	}
	if sig.typeParams == nil {
		sig.typeArgs = nil
	} else if len(written) != len(sig.typeParams) {
		sig.typeArgs, sig.inferred = r.Fresh(sig.typeParams, sig.owner), true
	}
	return sig
}

// member takes care that a method's variables are not replaced within the receiver's arguments.
func (s *signature) member(declared *types.Type) *types.Type {
	switch {
	case s.typeArgs == nil:
		return s.owner.MemberType(declared)
	case s.owner == s.Owner.This:
		return declared.Subst(s.typeParams, s.typeArgs)
	}
	return declared.SubstBoth(s.typeParams, s.typeArgs, s.Owner.Params, s.owner.Args)
}

func (s *signature) result() *types.Type { return s.member(s.Result) }

// param returns the type for the i-th argument. If spread is set, the last parameter takes any number.
func (s *signature) param(i int, spread bool) *types.Type {
	if last := len(s.Params) - 1; spread && i >= last {
		return s.member(s.Params[last].Elem)
	}
	return s.member(s.Params[i])
}
