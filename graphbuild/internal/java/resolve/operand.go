package resolve

import (
	"slices"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// An operand is an expression that has been walked, but not yet given a target
// type. It has a type, a function, or branches.
type operand struct {
	typ      *types.Type // that of a generic call mentions inference variables
	function function
	branches []operand // of a conditional or a switch
	tasks    []task    // left by a generic call
	constant bool      // an int that may be narrowed
}

var unknown = operand{typ: types.Unknown}

// A task waits until inference has gone as far as it can without it.
type task struct {
	function function
	target   *types.Type
	last     func() // in place of the others: what needs the final types
}

// fits reports whether an operand can go to a target, and bounds the inference
// variables of both. It is a trial if agenda is nil. Otherwise it is final, and
// must be so once for every operand; it then adds to the agenda what has to wait.
func (r *Resolver) fits(x *operand, target *types.Type, loose bool, agenda *[]task) bool {
	switch {
	case x.function != nil:
		return r.functionFits(x.function, target, agenda)
	case x.typ == nil:
		ok := true
		for i := range x.branches {
			ok = r.fits(&x.branches[i], target, loose, agenda) && ok
		}
		return ok
	}
	if agenda != nil {
		*agenda = append(*agenda, x.tasks...)
	}
	return r.Convert(x.typ, target, loose)
}

// assign walks an expression whose target is known.
func (r *Resolver) assign(e syntax.Node, target *types.Type) {
	if array, ok := e.(*syntax.NewArray); ok && array.Type == nil {
		r.elements(array, target)
		return
	}
	x := r.expr(e)
	r.pass(&x, target)
}

func (r *Resolver) pass(x *operand, target *types.Type) {
	if x.typ != nil && x.tasks == nil {
		return // nothing depends on it
	}
	var agenda []task
	r.fits(x, target, true, &agenda)
	r.finish(agenda)
}

// value walks an expression that has no target, and returns its type.
func (r *Resolver) value(e syntax.Node) *types.Type {
	x := r.expr(e)
	return r.settle(&x)
}

func (r *Resolver) settle(x *operand) *types.Type {
	switch {
	case x.function != nil:
		r.pass(x, types.Unknown)
		return types.Unknown
	case x.typ == nil:
		var list []*types.Type
		for i := range x.branches {
			if t := r.settle(&x.branches[i]); t.Kind != types.Null {
				list = append(list, r.Universe.Box(t))
			}
		}
		if list == nil {
			return types.Basic(types.Null)
		}
		return r.Capture(r.Lub(list))
	}
	r.finish(x.tasks)
	return r.Capture(r.Solve(x.typ))
}

// finish does the tasks of a whole expression, and those that they add (JLS 18.5.2.2).
func (r *Resolver) finish(agenda []task) {
	for len(agenda) > 0 {
		i := r.nextTask(agenda)
		t := agenda[i]
		if agenda = slices.Delete(agenda, i, i+1); t.last != nil {
			t.last()
			continue
		}
		var added []task
		r.complete(t.function, t.target, &added)
		agenda = slices.Insert(agenda, i, added...)
	}
}

// nextTask prefers a function whose parameter types are known, and then one
// whose parameter types do not depend on the result of another.
func (r *Resolver) nextTask(agenda []task) int {
	const lookAhead = 12
	if agenda = agenda[:min(len(agenda), lookAhead)]; len(agenda) == 1 {
		return 0
	}
	var inputs, outputs [lookAhead][]*types.Type
	for i, t := range agenda {
		if t.last != nil {
			continue
		}
		f, ok := r.Function(t.target)
		if !ok {
			inputs[i] = r.Open(nil, t.target)
		}
		for _, param := range f.Params {
			inputs[i] = r.Open(inputs[i], param)
		}
		if inputs[i] == nil {
			return i
		} else if ok {
			outputs[i] = r.Open(nil, f.Result)
		}
	}
	first := -1
	for i := range agenda {
		if inputs[i] == nil {
			continue
		}
		if first < 0 {
			first = i
		}
		related, free := r.Related(inputs[i]), true
		for j := range agenda {
			free = free && (j == i || !slices.ContainsFunc(outputs[j], func(v *types.Type) bool { return slices.Contains(related, v) }))
		}
		if free {
			return i
		}
	}
	return max(first, 0)
}
