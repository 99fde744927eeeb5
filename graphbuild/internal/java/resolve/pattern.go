package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// condition walks a boolean expression, and returns the names that are in scope
// when it is true and when it is false: those of its patterns, by whether they
// stand under a "!". That is a little more than JLS 6.3.1 allows.
func (r *Resolver) condition(e syntax.Node) (whenTrue, whenFalse *binding) {
	before := r.names
	r.value(e)
	whenTrue, whenFalse = before, before
	for b := r.names; b != before && b != nil; b = b.outer {
		if bindsWhenFalse(e, b.name) {
			whenFalse = &binding{outer: whenFalse, name: b.name, typ: b.typ}
		} else {
			whenTrue = &binding{outer: whenTrue, name: b.name, typ: b.typ}
		}
	}
	return whenTrue, whenFalse
}

func bindsWhenFalse(e syntax.Node, name string) bool {
	_, negated := findBinding(e, name)
	return negated
}

func findBinding(e syntax.Node, name string) (found, negated bool) {
	switch e := e.(type) {
	case *syntax.Unary:
		found, negated = findBinding(e.X, name)
		return found, found && !negated
	case *syntax.Binary:
		found, negated = findBinding(e.X, name)
		for i := 0; i < len(e.Rest) && !found; i++ {
			found, negated = findBinding(e.Rest[i].Y, name)
		}
	case *syntax.Pattern:
		found = e.Name == name
		for i := 0; i < len(e.Components) && !found; i++ {
			found, _ = findBinding(e.Components[i], name)
		}
	}
	return found, negated
}

// pattern declares the variables of a pattern that is matched against a type.
func (r *Resolver) pattern(p *syntax.Pattern, subject *types.Type) {
	if p.Type == nil {
		return
	}
	t := subject
	if !p.Type.Is("var") {
		t = r.typeOf(p.Type)
	}
	if p.Name != "" {
		r.declare(p.Name, t)
	}
	if p.Components == nil {
		return
	}
	if t.IsRaw() && subject.Kind == types.Declared { // its arguments are inferred (JLS 18.5.5)
		record := t.Class.Of(r.Fresh(t.Class.Params, nil))
		r.Subtype(record, subject)
		t = r.Solve(record)
	}
	for i, component := range p.Components {
		part := types.Unknown
		if t.Kind == types.Declared && i < len(t.Class.Decl.Components) {
			r.trace.Class(t.Class)
			if f := t.Class.Members().Field(t.Class.Decl.Components[i].Name); f != nil {
				part = r.Capture(t).MemberType(f.Type)
			}
		}
		r.pattern(component, part)
	}
}
