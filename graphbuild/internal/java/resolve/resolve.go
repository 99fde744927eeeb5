// Package resolve finds what the code of a file refers to: the method that the
// compiler would pick for each call, and the fields and classes that it names.
//
// Code is walked once. An expression gives an [operand], which is a type, or
// else something whose type depends on where it goes: a lambda, a method
// reference, a conditional, a call of a generic method. The context then passes
// the operand to its target type, and finishes the work that had to wait.
//
// Where a type cannot be known it is [types.Unknown], which fits anywhere. A
// call that could then mean several methods is counted as unresolved.
package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/infer"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A Sink is told what code refers to. The first argument is the id of the
// method, or of the class of the initializer, that the code belongs to.
type Sink interface {
	Call(from string, m *types.Method)
	UseField(from string, f *types.Field)
	UseClass(from string, c *types.Class)
}

// A Result is what a walk leaves, beside what its sink was told.
type Result struct {
	Resolved, Unresolved int // calls
	Problems             []syntax.Problem
	Depends              []string // see [types.Trace]
}

// A Resolver walks one file after another.
type Resolver struct {
	infer.Solver
	parser syntax.CodeParser
	trace  types.Trace
	// candidates is room for those of one call, which are gathered after its arguments and dropped once one is chosen.
	candidates [64]candidate

	unit    *types.Unit
	imports []staticImport
	sink    Sink
	result  Result
	from    string
	env
}

// An env is the surroundings of a piece of code. It is saved and restored by copying.
type env struct {
	names   *binding
	scope   *types.Scope
	class   *types.Class
	returns exit // of the method or lambda
	yields  exit // of the switch expression
}

// An exit takes the values that leave a body: it collects them, or else passes them to a type.
type exit struct {
	target    *types.Type
	collected *[]operand
}

// A binding is a local variable, or else the body of a class, whose members hide what is further out.
type binding struct {
	outer *binding
	name  string
	typ   *types.Type
	class *types.Class
}

// New returns a resolver for the files of a universe.
func New(universe *types.Universe, maxNesting int) *Resolver {
	r := &Resolver{parser: syntax.CodeParser{MaxNesting: maxNesting}}
	r.Universe, r.Trace = universe, &r.trace
	return r
}

// Walk resolves all the code of a file.
func (r *Resolver) Walk(unit *types.Unit, sink Sink) Result {
	r.unit, r.sink, r.result, r.env = unit, sink, Result{}, env{}
	r.readImports()
	for _, c := range unit.Classes {
		r.classBody(c)
	}
	r.result.Depends = r.trace.Take()
	return r.result
}

func (r *Resolver) declare(name string, t *types.Type) {
	r.names = &binding{outer: r.names, name: name, typ: t}
}

func (r *Resolver) classBody(c *types.Class) {
	outside := r.env
	r.trace.Class(c)
	body := env{names: &binding{outer: r.names, class: c}, scope: c.Scope.Traced(&r.trace), class: c}
	enter := func(id string) {
		if r.env = body; c.Origin != types.Local {
			r.from = id
			r.Reset()
		}
	}
	members := c.Members()
	for _, f := range members.Fields {
		enter(c.ID)
		r.fieldValue(f)
	}
	for _, code := range c.Decl.Initializers {
		enter(c.ID)
		r.statement(r.parsed(r.parser.Body(r.unit.File, code)))
	}
	for _, m := range members.Methods {
		if m.Decl.Body.Present() {
			enter(m.ID)
			r.methodBody(m)
		}
	}
	for _, nested := range c.Nested {
		r.env = body
		r.classBody(nested)
	}
	r.env = outside
}

func (r *Resolver) fieldValue(f *types.Field) {
	switch {
	case f.Decl.Value.Present():
		if value := r.parsed(r.parser.Value(r.unit.File, f.Decl)); value != nil {
			r.assign(value, f.Type)
		}
	case f.Decl.Type == nil:
		r.assign(&syntax.New{}, f.Type)
	}
}

func (r *Resolver) methodBody(m *types.Method) {
	if m.TypeParams != nil {
		r.scope = m.Scope.Traced(&r.trace)
	}
	r.returns.target = m.Result
	for i, param := range m.Decl.Params {
		r.declare(param.Name, m.Params[i])
	}
	r.statement(r.parsed(r.parser.Body(r.unit.File, m.Decl.Body)))
}

func (r *Resolver) parsed(tree syntax.Node, problems []syntax.Problem) syntax.Node {
	r.result.Problems = append(r.result.Problems, problems...)
	return tree
}

// called counts a call, whose method is nil if it was not found.
func (r *Resolver) called(m *types.Method) {
	if m == nil {
		r.result.Unresolved++
		return
	}
	r.result.Resolved++
	r.sink.Call(r.from, m)
}

// typeOf resolves a type that is written in code.
func (r *Resolver) typeOf(written *syntax.Type) *types.Type { return r.used(r.scope.Resolve(written)) }

func (r *Resolver) used(t *types.Type) *types.Type {
	t.EachClass(func(c *types.Class) { r.sink.UseClass(r.from, c) })
	return t
}
