package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// An invocation is a call, a creation, or the call that a method reference stands for.
type invocation struct {
	candidates []candidate
	partial    bool // a missing class may have more candidates
	typeArgs   []*types.Type
	args       []operand
	receiver   *types.Type // nil if there is none
}

// A candidate is a method as a member of some type.
type candidate struct {
	*types.Method
	site    *types.Class // that it was looked up in
	owner   *types.Type  // the method's class, as the site extends it
	diamond bool         // the owner's arguments are to be inferred
}

func (r *Resolver) call(e *syntax.Call) operand {
	in := invocation{typeArgs: r.scope.ResolveAll(e.TypeArgs)}
	if e.X != nil {
		in.receiver = r.qualifier(e.X).typ
	}
	in.args = r.arguments(e.Args)
	in.candidates = r.candidates[:0]
	switch {
	case e.Name == "this" || e.Name == "super":
		r.addConstructors(&in, r.simpleName(e.Name).typ, true, false)
	case e.X == nil:
		r.addUnqualified(&in, e.Name)
	case e.Name == "clone" && e.Args == nil && r.elementOf(in.receiver) != nil:
		return operand{typ: in.receiver}
	default:
		r.addMethods(&in, in.receiver, e.Name, isSuper(e.X))
	}
	m, result := r.invoke(&in)
	r.called(m)
	return result
}

func isSuper(e syntax.Node) bool {
	switch e := e.(type) {
	case *syntax.Name:
		return e.Name == "super"
	case *syntax.Select:
		return e.Name == "super"
	}
	return false
}

func (r *Resolver) arguments(list []syntax.Node) []operand {
	args := make([]operand, len(list))
	for i, arg := range list {
		args[i] = r.expr(arg)
	}
	return args
}

// addMethods adds the accessible methods of a name that a type has, overridden ones too.
func (r *Resolver) addMethods(in *invocation, t *types.Type, name string, inside bool) {
	var buffer [4]*types.Type
	for _, site := range r.Classes(buffer[:0], t) {
		in.partial = in.partial || site.Class.IsIncomplete()
		receiver := site.Class
		if inside {
			receiver = nil
		}
		for _, ancestor := range site.Class.Ancestors() {
			var owner *types.Type
			for _, m := range ancestor.Class.Members().Named(name) {
				if m.IsInheritedBy(site.Class) && r.canAccess(m.Owner, m.Modifiers, receiver) {
					if owner == nil {
						owner = site.View(ancestor)
					}
					in.candidates = append(in.candidates, candidate{Method: m, site: site.Class, owner: owner})
				}
			}
		}
	}
}

// addUnqualified adds the methods of the innermost class that has any of the name, or else the imported ones.
func (r *Resolver) addUnqualified(in *invocation, name string) {
	for b := r.names; b != nil; b = b.outer {
		if b.class != nil {
			if r.addMethods(in, b.class.This, name, true); len(in.candidates) > 0 {
				in.receiver = b.class.This
				return
			}
		}
	}
	for _, imp := range r.imports {
		if imp.name != "" && imp.name != name {
			continue
		}
		before := len(in.candidates)
		r.addMethods(in, imp.class.Raw, name, true)
		kept := in.candidates[:before]
		for _, c := range in.candidates[before:] {
			if c.Modifiers.Has(syntax.Static) {
				kept = append(kept, c)
			}
		}
		in.candidates = kept
	}
}

// addConstructors adds those of a class. Only a subclass can use the protected ones from another package.
func (r *Resolver) addConstructors(in *invocation, t *types.Type, bySubclass, diamond bool) {
	if t.Kind != types.Declared {
		return
	}
	r.trace.Class(t.Class)
	for _, m := range t.Class.Members().Named(types.ConstructorName) {
		if bySubclass && m.Modifiers.Has(syntax.Protected) || r.canAccess(m.Owner, m.Modifiers&^syntax.Protected, nil) {
			in.candidates = append(in.candidates, candidate{Method: m, site: t.Class, owner: t, diamond: diamond})
		}
	}
}

func (r *Resolver) creation(e *syntax.New) operand {
	t := r.created(e)
	diamond := e.Type != nil && e.Type.Diamond && t.Kind == types.Declared && len(t.Class.Decl.TypeParams) > 0
	in := invocation{args: r.arguments(e.Args), candidates: r.candidates[:0]}
	result := operand{typ: t}
	if e.Body != nil && t.Kind == types.Declared && t.Class.IsInterface() {
		if r.invoke(&in); diamond {
			result.typ = t.Class.Of(r.Fresh(t.Class.Params, nil))
		}
	} else {
		var m *types.Method
		r.addConstructors(&in, t, e.Body != nil, diamond)
		if m, result = r.invoke(&in); !diamond || m == nil {
			result.typ = t
		}
		r.called(m)
	}
	switch around, super := r.env, result.typ; {
	case e.Body == nil:
	case diamond:
		result.tasks = append(result.tasks, task{last: func() {
			now := r.env
			r.env = around
			r.anonymous(e.Body, r.Solve(super))
			r.env = now
		}})
	default:
		result.typ = r.anonymous(e.Body, t)
	}
	return result
}

// created returns the type after "new".
func (r *Resolver) created(e *syntax.New) *types.Type {
	switch {
	case e.Type == nil: // an enum constant
		return r.class.Raw
	case e.Outer == nil:
		return r.typeOf(e.Type)
	}
	if t := r.scope.Member(r.value(e.Outer), e.Type.Name, r.scope.ResolveAll(e.Type.Args)); t != nil {
		return r.used(t)
	}
	return types.Unknown
}

func (r *Resolver) anonymous(body *syntax.Class, super *types.Type) *types.Type {
	if super.Kind != types.Declared {
		super = r.Universe.Named("?")
	}
	c := r.scope.DeclareAnonymous(body, super)
	r.classBody(c)
	return c.Raw
}
