package resolve

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/infer"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A reference is a method reference (JLS 15.13).
type reference struct {
	invocation      // without arguments
	onType     bool // so that the first parameter may be the receiver
	exact      bool // it has one candidate, whose signature needs no inference
}

func (r *Resolver) newReference(e *syntax.MethodRef) function {
	left := r.qualifier(e.X)
	if left.typ.Kind == types.Array && (e.Name == "new" || e.Name == "clone" && left.isType) {
		// It calls no method, and is typed like a lambda that makes an array.
		param := left.typ
		if e.Name == "new" {
			param = types.Basic(types.Int)
		}
		return &arrayReference{param, left.typ}
	}
	ref := &reference{invocation: invocation{typeArgs: r.scope.ResolveAll(e.TypeArgs), receiver: left.typ}}
	if e.Name == "new" {
		r.addConstructors(&ref.invocation, left.typ, false, left.typ.IsRaw())
	} else {
		ref.onType = left.isType
		r.addMethods(&ref.invocation, left.typ, e.Name, isSuper(e.X))
		ref.candidates = r.withoutOverridden(ref.candidates)
	}
	if len(ref.candidates) == 1 && !ref.partial {
		only := ref.candidates[0]
		ref.exact = !only.Variadic && !only.diamond && len(only.TypeParams) == len(ref.typeArgs) &&
			(!left.typ.IsRaw() || !ref.onType || only.Modifiers.Has(syntax.Static))
	}
	return ref
}

// takesReceiver reports whether the first parameter of the function is the receiver of a candidate.
func (ref *reference) takesReceiver(c candidate) bool {
	return ref.onType && !c.Modifiers.Has(syntax.Static)
}

func (ref *reference) hasShape(f infer.Function) bool {
	return len(ref.candidates) == 0 || ref.partial || slices.ContainsFunc(ref.candidates, func(c candidate) bool {
		if ref.takesReceiver(c) {
			return len(f.Params) > 0 && c.takes(len(f.Params)-1)
		}
		return c.takes(len(f.Params))
	})
}

func (ref *reference) results() ([]operand, bool) {
	if !ref.exact {
		return nil, false
	}
	return []operand{{typ: ref.candidates[0].Result}}, true
}

func (ref *reference) constrain(r *Resolver, f infer.Function, agenda *[]task) bool {
	only, params, ok := ref.candidates[0], f.Params, true
	if agenda != nil {
		r.called(only.Method)
	}
	if ref.takesReceiver(only) {
		ok, params = r.Subtype(params[0], ref.receiver), params[1:]
	}
	sig := r.instantiate(only, ref.typeArgs)
	for i, param := range params {
		ok = r.Convert(param, sig.param(i, false), true) && ok
	}
	return (f.Result.Kind == types.Void || r.Convert(r.Capture(sig.result()), f.Result, true)) && ok
}

// complete searches twice: with all the parameters as arguments, and with the first as the receiver.
func (ref *reference) complete(r *Resolver, f infer.Function, agenda *[]task) {
	args := make([]operand, len(f.Params))
	for i, param := range f.Params {
		args[i].typ = r.Capture(param)
	}
	in := ref.search(r, args, false)
	if ref.onType && len(args) > 0 {
		unbound := ref.search(r, args, true)
		if len(unbound.candidates) > 0 && (len(in.candidates) == 0 || len(r.applicable(&in, nil)) == 0) {
			in = unbound
		} else if len(unbound.candidates) > 0 && f.Params[0] == types.Unknown {
			in.candidates = nil
		}
	}
	m, result := r.invoke(&in)
	if r.called(m); f.Result.Kind != types.Void {
		r.fits(&result, f.Result, true, agenda)
	}
}

func (ref *reference) search(r *Resolver, args []operand, unbound bool) invocation {
	in := ref.invocation
	in.args, in.candidates = args, nil
	var receiver *types.Type
	if unbound {
		if in.args = args[1:]; ref.receiver.IsRaw() {
			receiver = r.AsSuper(args[0].typ, ref.receiver.Class)
		}
	}
	for _, c := range ref.candidates {
		if ref.takesReceiver(c) != unbound || !c.takes(len(in.args)) {
			continue
		}
		if receiver != nil {
			c.owner = r.AsSuper(r.Capture(receiver), c.Owner)
		}
		if c.owner != nil {
			in.candidates = append(in.candidates, c)
		}
	}
	return in
}

func (ref *reference) abandon(r *Resolver) {
	if len(ref.candidates) == 1 && !ref.partial {
		r.called(ref.candidates[0].Method)
	} else {
		r.called(nil)
	}
}

// An arrayReference is T[]::new or T[]::clone.
type arrayReference struct{ param, result *types.Type }

func (a *arrayReference) hasShape(f infer.Function) bool              { return len(f.Params) == 1 }
func (a *arrayReference) results() ([]operand, bool)                  { return []operand{{typ: a.result}}, true }
func (a *arrayReference) complete(*Resolver, infer.Function, *[]task) {}
func (a *arrayReference) abandon(*Resolver)                           {}

func (a *arrayReference) constrain(r *Resolver, f infer.Function, _ *[]task) bool {
	return r.Convert(f.Params[0], a.param, true) && (f.Result.Kind == types.Void || r.Convert(a.result, f.Result, true))
}
