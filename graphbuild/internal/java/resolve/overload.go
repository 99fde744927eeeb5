package resolve

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A choice is a candidate that can take the arguments.
type choice struct {
	candidate
	spread bool // the last arguments make up its variadic parameter
	unsure bool // only if a type that is not known allows
}

// The phases of JLS 15.12.2, of which the first that finds a method decides.
const (
	strictPhase = iota
	boxingPhase
	variadicPhase
)

// choose returns the method that the compiler would. If that cannot be told, it
// returns none, and the result type that all the likely ones share, if any.
func (r *Resolver) choose(in *invocation) (choice, *types.Type) {
	in.candidates = r.withoutOverridden(slices.DeleteFunc(in.candidates, func(c candidate) bool { return !c.takes(len(in.args)) }))
	// Code that compiles can only mean the one.
	if len(in.candidates) == 1 && !in.partial && !in.candidates[0].Variadic {
		return choice{candidate: in.candidates[0]}, nil
	}
	var buffer [8]choice
	found := r.applicable(in, buffer[:0])
	if len(found) == 0 && len(in.candidates) == 1 && !in.partial {
		return choice{candidate: in.candidates[0], spread: true}, nil // it is variadic
	}
	if best := r.best(in, found); best.Method != nil {
		return best, nil
	}
	if len(found) == 0 || slices.ContainsFunc(found, func(c choice) bool { return c.Result != found[0].Result || c.TypeParams != nil }) {
		return choice{}, types.Unknown
	}
	return choice{}, found[0].owner.MemberType(found[0].Result)
}

func (c *candidate) takes(args int) bool {
	return args == len(c.Params) || c.Variadic && args >= len(c.Params)-1
}

// withoutOverridden keeps one of each set of methods with the same signature.
func (r *Resolver) withoutOverridden(candidates []candidate) []candidate {
	if len(candidates) < 2 {
		return candidates
	}
	kept := candidates[:1]
	for _, c := range candidates[1:] {
		i := slices.IndexFunc(kept, func(old candidate) bool {
			return old.Method == c.Method || old.Owner != c.Owner && types.SameSignature(c.site, old.Method, c.Method) &&
				(old.site == c.site || !c.Modifiers.Has(syntax.Static))
		})
		if i < 0 {
			kept = append(kept, c)
		} else if r.replaces(c, kept[i]) {
			kept[i] = c
		}
	}
	return kept
}

// replaces reports whether the compiler prefers c to a method of the same signature that it met before.
func (r *Resolver) replaces(c, old candidate) bool {
	isAbstract := func(m *types.Method) bool { return m.Modifiers.Has(syntax.Abstract | syntax.Default) }
	switch {
	case c.Owner == old.Owner:
		return false
	case c.Owner.Ancestor(old.Owner) != nil:
		return !c.Owner.IsInterface() || old.Owner.IsInterface()
	case old.Owner.Ancestor(c.Owner) != nil || !isAbstract(old.Method):
		return false
	case !isAbstract(c.Method):
		return true
	}
	mine, theirs := c.owner.MemberType(c.Result).Erasure(), old.owner.MemberType(old.Result).Erasure()
	if mine.Kind == types.Declared && theirs.Kind == types.Declared && mine != theirs {
		return r.AsSuper(mine, theirs.Class) != nil
	}
	// The language leaves the choice open (JLS 15.12.2.5). This is javac's.
	return !old.Owner.IsInterface() || cmp.Or(old.Owner.Depth()-c.Owner.Depth(), cmp.Compare(c.Owner.Name, old.Owner.Name)) > 0
}

// applicable appends the candidates of the first phase that has one for sure, and the doubtful ones before it.
func (r *Resolver) applicable(in *invocation, found []choice) []choice {
	for phase := strictPhase; phase <= variadicPhase; phase++ {
		sure := false
		for _, c := range in.candidates {
			spread := phase == variadicPhase
			if spread && !c.Variadic || !spread && len(c.Params) != len(in.args) ||
				slices.ContainsFunc(found, func(old choice) bool { return old.Method == c.Method }) {
				continue
			}
			if r.Unsure = false; r.accepts(in, c, phase) {
				found, sure = append(found, choice{c, spread, r.Unsure}), sure || !r.Unsure
			}
		}
		if sure {
			break
		}
	}
	return found
}

func (r *Resolver) accepts(in *invocation, c candidate, phase int) bool {
	defer r.Undo(r.Mark())
	sig := r.instantiate(c, in.typeArgs)
	for i := range in.args {
		if !r.fits(&in.args[i], sig.param(i, phase == variadicPhase), phase != strictPhase, nil) {
			return false
		}
	}
	return true
}

// best returns the most specific of the applicable methods, if no unknown type could change that.
func (r *Resolver) best(in *invocation, found []choice) choice {
	if len(found) == 1 {
		return found[0]
	}
	if slices.ContainsFunc(found, func(c choice) bool { return c.unsure }) {
		return r.bestDespiteDoubt(in, found)
	}
	for _, c := range found {
		if !slices.ContainsFunc(found, func(other choice) bool { return other.Method != c.Method && !r.moreSpecific(in, c, other) }) {
			return c
		}
	}
	return choice{}
}

// bestDespiteDoubt returns a method that differs from each of the others only in
// parameters whose arguments are known, and that fits those better.
func (r *Resolver) bestDespiteDoubt(in *invocation, found []choice) choice {
	beats := func(a, b choice) bool {
		if a.spread && !b.spread {
			return false
		}
		mine, theirs := r.declared(a), r.declared(b)
		better := b.spread && !a.spread && !a.unsure
		for i := range in.args {
			x, p, q := &in.args[i], mine.param(i, a.spread).Erasure(), theirs.param(i, b.spread).Erasure()
			switch {
			case types.Identical(p, q):
			case x.typ != nil && x.typ != types.Unknown && (types.Identical(x.typ.Erasure(), p) || r.IsSubtype(x.typ.Erasure(), p) && r.IsSubtype(p, q)):
				better = true
			default:
				return false
			}
		}
		return better
	}
	for _, c := range found {
		if !slices.ContainsFunc(found, func(other choice) bool { return other.Method != c.Method && !beats(c, other) }) {
			return c
		}
	}
	return choice{}
}

// declared returns the signature with the method's own type variables.
func (r *Resolver) declared(c choice) signature {
	if c.diamond || c.Modifiers.Has(syntax.Static) {
		c.owner = c.Owner.This
	}
	return signature{candidate: c.candidate}
}

// moreSpecific reports whether any call of a could also be one of b (JLS 15.12.2.5).
func (r *Resolver) moreSpecific(in *invocation, a, b choice) bool {
	defer r.Undo(r.Mark())
	mine, theirs := r.declared(a), r.instantiate(b.candidate, nil)
	n := len(in.args)
	if a.spread {
		n = max(n, len(a.Params), len(b.Params))
	}
	for i := range n {
		p, q := mine.param(i, a.spread), theirs.param(i, b.spread)
		if i < len(in.args) && r.areUnrelatedFunctions(p, q) {
			if !r.suitsBetter(&in.args[i], p, q) {
				return false
			}
		} else if r.Unsure = false; !r.Subtype(p, q) || r.Unsure && p.Class != q.Class {
			return false
		}
	}
	return true
}

func (r *Resolver) areUnrelatedFunctions(p, q *types.Type) bool {
	if p.Kind != types.Declared || q.Kind != types.Declared || !p.Class.IsInterface() || !q.Class.IsInterface() {
		return false
	}
	return r.AsSuper(p, q.Class) == nil && r.AsSuper(q, p.Class) == nil && p.Class.FunctionalMethod() != nil && q.Class.FunctionalMethod() != nil
}

// suitsBetter compares two functional interfaces by what an explicit lambda or an exact method reference returns.
func (r *Resolver) suitsBetter(x *operand, p, q *types.Type) bool {
	if x.function == nil {
		return x.typ == nil && !slices.ContainsFunc(x.branches, func(x operand) bool { return !r.suitsBetter(&x, p, q) })
	}
	results, explicit := x.function.results()
	mine, _ := r.Function(p)
	theirs, _ := r.Function(q)
	if !explicit || mine.Result == nil || theirs.Result == nil {
		return false
	}
	for i := range min(len(mine.Params), len(theirs.Params)) {
		if mark := r.Mark(); !r.Same(mine.Params[i], theirs.Params[i]) {
			r.Undo(mark)
		}
	}
	a, b := mine.Result, theirs.Result
	all := func(test func(operand) bool) bool {
		return len(results) > 0 && !slices.ContainsFunc(results, func(x operand) bool { return !test(x) })
	}
	switch {
	case b.Kind == types.Void || a.Kind == types.Void:
		return b.Kind == types.Void
	case a.IsPrimitive() != b.IsPrimitive():
		return all(func(x operand) bool { return (x.typ != nil && x.typ.IsPrimitive()) == a.IsPrimitive() })
	case r.areUnrelatedFunctions(a, b):
		return all(func(x operand) bool { return r.suitsBetter(&x, a, b) })
	}
	return r.Subtype(a, b)
}
