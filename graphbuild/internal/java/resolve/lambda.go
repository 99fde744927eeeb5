package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/infer"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A function is a lambda or a method reference. It is explicit if it can be
// understood without its target, and then has a say in the choice of overloads.
type function interface {
	// hasShape reports whether it could have a signature, types aside (JLS 15.12.2.1).
	hasShape(infer.Function) bool
	// results returns what an explicit function gives back.
	results() (results []operand, explicit bool)
	// constrain is [Resolver.fits] for an explicit function.
	constrain(r *Resolver, f infer.Function, agenda *[]task) bool
	// complete is the final step for any other, once the parameter types are solved.
	complete(r *Resolver, f infer.Function, agenda *[]task)
	// abandon is the final step for one whose target is not known.
	abandon(r *Resolver)
}

func (r *Resolver) functionFits(fn function, target *types.Type, agenda *[]task) bool {
	f, ok := r.Function(target)
	_, explicit := fn.results()
	switch {
	case ok && explicit && fn.hasShape(f):
		return fn.constrain(r, f, agenda)
	case agenda != nil:
		*agenda = append(*agenda, task{function: fn, target: target})
		return true
	case ok:
		return fn.hasShape(f)
	}
	target = r.Follow(target)
	if target == types.Unknown || target.Kind == types.Declared && target.Class.IsIncomplete() {
		r.Unsure = true
		return true
	}
	return target.Kind == types.Inferred
}

func (r *Resolver) complete(fn function, target *types.Type, agenda *[]task) {
	if r.Follow(target).Kind == types.Inferred {
		target = r.Solve(target)
	}
	f, ok := r.Function(target)
	if _, explicit := fn.results(); !ok || !fn.hasShape(f) {
		fn.abandon(r)
		if ok {
			r.Subtype(types.Unknown, f.Result)
		}
	} else if explicit {
		fn.constrain(r, f, agenda)
	} else {
		for i, param := range f.Params {
			f.Params[i] = r.Solve(param)
		}
		fn.complete(r, f, agenda)
	}
}

type lambda struct {
	*syntax.Lambda
	env         env
	void, value bool          // which shapes its body has
	params      []*types.Type // nil unless it is explicit
	returned    []operand
}

func (r *Resolver) newLambda(e *syntax.Lambda) *lambda {
	l := &lambda{Lambda: e, env: r.env}
	l.void, l.value = shapeOf(e.Body)
	params := make([]*types.Type, len(e.Params))
	for i, param := range e.Params {
		if param.Type == nil {
			return l
		}
		params[i] = r.used(r.scope.ResolveParam(param))
	}
	l.params = params
	l.walk(r, params)
	return l
}

// walk goes through the body, once.
func (l *lambda) walk(r *Resolver, params []*types.Type) {
	now := r.env
	r.env = l.env
	r.returns, r.yields = exit{collected: &l.returned}, exit{}
	for i, param := range l.Params {
		if i < len(params) {
			r.declare(param.Name, params[i])
		} else {
			r.declare(param.Name, types.Unknown)
		}
	}
	if _, isBlock := l.Body.(*syntax.Block); isBlock {
		r.statement(l.Body)
	} else {
		r.leave(r.returns, l.Body)
	}
	r.env = now
}

func (l *lambda) hasShape(f infer.Function) bool {
	if f.Result.Kind == types.Void {
		return len(f.Params) == len(l.Params) && l.void
	}
	return len(f.Params) == len(l.Params) && l.value
}

func (l *lambda) results() ([]operand, bool) { return l.returned, l.params != nil }

func (l *lambda) constrain(r *Resolver, f infer.Function, agenda *[]task) bool {
	ok := true
	for i, param := range l.params {
		if f.Loose {
			ok = r.Subtype(f.Params[i], param) && ok
		} else {
			ok = r.Same(f.Params[i], param) && ok
		}
	}
	return l.giveBack(r, f.Result, agenda) && ok
}

func (l *lambda) giveBack(r *Resolver, target *types.Type, agenda *[]task) bool {
	ok := true
	for i := range l.returned {
		switch x := &l.returned[i]; {
		case target.Kind == types.Void:
			if agenda != nil {
				r.settle(x)
			}
		case x.constant && target.IsPrimitive() && target.Kind != types.Boolean:
		default:
			ok = r.fits(x, target, true, agenda) && ok
		}
	}
	return ok
}

func (l *lambda) complete(r *Resolver, f infer.Function, agenda *[]task) {
	l.walk(r, f.Params)
	l.giveBack(r, f.Result, agenda)
}

func (l *lambda) abandon(r *Resolver) {
	if l.params == nil {
		l.walk(r, nil)
	}
	for i := range l.returned {
		r.pass(&l.returned[i], types.Unknown)
	}
}
