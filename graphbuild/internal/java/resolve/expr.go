package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

func (r *Resolver) expr(e syntax.Node) operand {
	switch e := e.(type) {
	case *syntax.Literal:
		if e.Type == "String" {
			return operand{typ: r.Universe.String}
		}
		return operand{typ: types.Keyword(e.Type), constant: e.Type == "int"}
	case *syntax.Name, *syntax.Select:
		if m := r.qualifier(e); !m.isType {
			return operand{typ: m.typ}
		}
	case *syntax.Call:
		return r.call(e)
	case *syntax.New:
		return r.creation(e)
	case *syntax.NewArray:
		return operand{typ: r.newArray(e)}
	case *syntax.Index:
		elem := r.elementOf(r.value(e.X))
		if r.value(e.Index); elem != nil {
			return operand{typ: r.Capture(elem)}
		}
	case *syntax.Unary:
		return operand{typ: r.unary(e)}
	case *syntax.Binary:
		return operand{typ: r.binary(e)}
	case *syntax.Assign:
		t := r.value(e.To)
		r.assign(e.Value, t)
		return operand{typ: t}
	case *syntax.Conditional:
		return r.conditional(e)
	case *syntax.Cast:
		return operand{typ: r.cast(e)}
	case *syntax.Lambda:
		return operand{function: r.newLambda(e)}
	case *syntax.MethodRef:
		return operand{function: r.newReference(e)}
	case *syntax.Switch:
		var results []operand
		r.switchBlock(e, exit{collected: &results})
		return r.either(results)
	}
	return unknown
}

func (r *Resolver) newArray(e *syntax.NewArray) *types.Type {
	t := types.Unknown
	if e.Type != nil {
		t = r.typeOf(e.Type)
	}
	for _, length := range e.Lengths {
		r.value(length)
	}
	r.elements(e, t)
	return t
}

func (r *Resolver) elements(e *syntax.NewArray, array *types.Type) {
	elem := types.Unknown
	if array.Kind == types.Array {
		elem = array.Elem
	}
	for _, element := range e.Elements {
		r.assign(element, elem)
	}
}

func (r *Resolver) cast(e *syntax.Cast) *types.Type {
	parts := make([]*types.Type, len(e.Types))
	for i, written := range e.Types {
		parts[i] = r.typeOf(written)
	}
	t := types.Intersect(parts)
	if x := r.expr(e.X); x.function != nil {
		r.pass(&x, t)
	} else {
		r.settle(&x)
	}
	return r.Capture(t)
}

func (r *Resolver) unary(e *syntax.Unary) *types.Type {
	t := r.value(e.X)
	switch e.Op {
	case syntax.Not:
		return types.Basic(types.Boolean)
	case syntax.Step:
		return t
	}
	return r.promote(t, t)
}

func (r *Resolver) binary(e *syntax.Binary) *types.Type {
	left := r.value(e.X)
	for _, operation := range e.Rest {
		if operation.Op == syntax.InstanceOf {
			r.pattern(operation.Y.(*syntax.Pattern), left)
			left = types.Basic(types.Boolean)
		} else {
			left = r.operate(operation.Op, left, r.value(operation.Y))
		}
	}
	return left
}

func (r *Resolver) operate(op syntax.Operator, left, right *types.Type) *types.Type {
	boolean, text := types.Basic(types.Boolean), r.Universe.String
	switch {
	case op == syntax.Logical, op == syntax.Bitwise && (r.Unbox(left) == boolean || r.Unbox(right) == boolean):
		return boolean
	case op == syntax.Shift:
		return r.promote(left, left)
	case op == syntax.Plus && (r.AsSuper(left, text.Class) != nil || r.AsSuper(right, text.Class) != nil):
		return text
	}
	return r.promote(left, right)
}

// promote returns the type of arithmetic on two values (JLS 5.6).
func (r *Resolver) promote(a, b *types.Type) *types.Type {
	a, b = r.Unbox(a), r.Unbox(b)
	if double := types.Basic(types.Double); a == double || b == double {
		return double
	} else if a == nil || b == nil {
		return types.Unknown
	}
	return types.Basic(max(a.Kind, b.Kind, types.Int))
}

func (r *Resolver) conditional(e *syntax.Conditional) operand {
	before := r.names
	whenTrue, whenFalse := r.condition(e.Cond)
	r.names = whenTrue
	then := r.expr(e.Then)
	r.names = whenFalse
	otherwise := r.expr(e.Else)
	r.names = before
	return r.either([]operand{then, otherwise})
}

// either returns the operand for a choice of values, which has a type of its own
// only if all are numbers or all are booleans (JLS 15.25).
func (r *Resolver) either(branches []operand) operand {
	var kind types.Kind // of those that are not constants
	alike, constants := true, false
	for _, x := range branches {
		if x.typ == nil || x.tasks != nil || r.Unbox(x.typ) == nil {
			return operand{branches: branches}
		}
		alike = alike && x.typ == branches[0].typ
		switch next := r.Unbox(x.typ).Kind; {
		case x.constant:
			constants = true
		case kind != 0 && next != kind && max(next, kind) == types.Char:
			kind = types.Int
		default:
			kind = max(kind, next)
		}
	}
	switch {
	case branches == nil:
		return unknown
	case alike:
		return operand{typ: branches[0].typ, constant: kind == 0}
	case kind == types.Boolean && constants:
		return operand{branches: branches}
	}
	return operand{typ: types.Basic(kind)}
}
