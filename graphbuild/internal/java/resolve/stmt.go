package resolve

import (
	"github.com/apigraph/apigraph/graphbuild/internal/java/implicit"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

func (r *Resolver) statement(s syntax.Node) {
	switch s := s.(type) {
	case nil:
	case *syntax.Block:
		if s != nil {
			names, scope := r.names, r.scope
			r.statements(s.List)
			r.names, r.scope = names, scope
		}
	case *syntax.Variables:
		for _, v := range s.List {
			r.localVariable(v)
		}
	case *syntax.LocalClass:
		implicit.Add(r.unit.File, s.Class, implicit.Config{})
		var c *types.Class
		c, r.scope = r.scope.DeclareLocal(s.Class)
		r.classBody(c)
	case *syntax.If:
		r.ifStatement(s)
	case *syntax.Loop:
		r.loop(s)
	case *syntax.ForEach:
		r.forEach(s)
	case *syntax.Try:
		r.tryStatement(s)
	case *syntax.Switch:
		r.switchBlock(s, r.yields)
	case *syntax.Jump:
		r.jump(s)
	default:
		r.discard(s)
	}
}

func (r *Resolver) statements(list []syntax.Node) {
	for _, s := range list {
		r.statement(s)
	}
}

// discard walks an expression whose value is of no interest.
func (r *Resolver) discard(e syntax.Node) {
	names := r.names
	if x := r.expr(e); x.typ == nil || x.tasks != nil {
		r.settle(&x)
	}
	r.names = names
}

// isInferred reports whether a variable's type is that of its value: "var", or Lombok's "val".
func (r *Resolver) isInferred(t *syntax.Type) bool {
	if !t.Is("var") && !t.Is("val") {
		return false
	}
	named := r.scope.Lookup(t.Name)
	return named == nil || named.Kind == types.Declared && named.Class.Name == "lombok."+t.Name
}

func (r *Resolver) localVariable(v syntax.Variable) {
	if v.Value != nil && r.isInferred(v.Type) {
		names := r.names
		t := r.value(v.Value)
		r.names = names
		r.declare(v.Name, t)
		return
	}
	t := r.typeOf(v.Type)
	if r.declare(v.Name, t); v.Value != nil {
		names := r.names
		r.assign(v.Value, t)
		r.names = names
	}
}

func (r *Resolver) ifStatement(s *syntax.If) {
	after, leaves := r.names, true
	for _, branch := range s.Branches {
		whenTrue, whenFalse := r.condition(branch.Cond)
		r.names = whenTrue
		r.statement(branch.Then)
		r.names = whenFalse
		if whenTrue == whenFalse && after == whenFalse {
			continue // no patterns so far
		}
		if leaves = leaves && !completes(branch.Then); leaves {
			after = whenFalse
		} else if len(s.Branches) == 1 && !completes(s.Else) {
			after = whenTrue
		}
	}
	r.statement(s.Else)
	r.names = after
}

func (r *Resolver) loop(s *syntax.Loop) {
	after := r.names
	r.statements(s.Init)
	if s.Cond != nil {
		whenTrue, whenFalse := r.condition(s.Cond)
		if r.names = whenTrue; s.Init == nil {
			after = whenFalse
		}
	}
	r.statements(s.Update)
	r.statement(s.Body)
	r.names = after
}

func (r *Resolver) forEach(s *syntax.ForEach) {
	names := r.names
	collection, t := r.value(s.Variable.Value), types.Unknown
	if !r.isInferred(s.Variable.Type) {
		t = r.typeOf(s.Variable.Type)
	} else if elem := r.elementOf(collection); elem != nil {
		t = elem
	} else if iterable := r.AsSuper(collection, r.Universe.Named("java.lang.Iterable").Class); iterable != nil {
		if t = r.Universe.Object; len(iterable.Args) == 1 {
			t = r.Solve(r.Capture(iterable)).Args[0]
		}
	}
	r.declare(s.Variable.Name, t)
	r.statement(s.Body)
	r.names = names
}

func (r *Resolver) tryStatement(s *syntax.Try) {
	names := r.names
	r.statements(s.Resources)
	r.statement(s.Body)
	for _, catch := range s.Catches {
		r.names = names
		caught := make([]*types.Type, len(catch.Types))
		for i, written := range catch.Types {
			caught[i] = r.typeOf(written)
		}
		r.declare(catch.Name, r.Lub(caught))
		r.statement(catch.Body)
	}
	r.names = names
	r.statement(s.Finally)
}

func (r *Resolver) switchBlock(s *syntax.Switch, yields exit) {
	outside := r.env
	subject := r.value(s.X)
	for _, c := range s.Cases {
		names := r.names
		for _, label := range c.Labels {
			r.label(label, subject)
		}
		if c.Guard != nil {
			r.names, _ = r.condition(c.Guard)
		}
		// In a switch statement, "case 1 -> f();" yields to nothing.
		if r.yields = yields; c.Arrow && yields == outside.yields && len(c.Body) == 1 {
			if jump, ok := c.Body[0].(*syntax.Jump); ok && jump.Kind == syntax.Yield {
				r.yields = exit{}
			}
		}
		if r.statements(c.Body); c.Arrow {
			r.names = names
		}
	}
	r.env = outside
}

func (r *Resolver) label(label syntax.Node, subject *types.Type) {
	switch label := label.(type) {
	case *syntax.Pattern:
		r.pattern(label, subject)
		return
	case *syntax.Name:
		if subject.Kind == types.Declared && subject.Class.Decl.Kind == syntax.Enum {
			r.trace.Class(subject.Class)
			r.field(subject, label.Name)
			return
		}
	}
	r.discard(label)
}

func (r *Resolver) jump(s *syntax.Jump) {
	switch {
	case s.X == nil:
	case s.Kind == syntax.Return:
		r.leave(r.returns, s.X)
	case s.Kind == syntax.Yield:
		r.leave(r.yields, s.X)
	default:
		r.discard(s.X)
	}
}

func (r *Resolver) leave(by exit, e syntax.Node) {
	switch {
	case by.collected != nil:
		x := r.expr(e)
		*by.collected = append(*by.collected, x)
	case by.target != nil:
		r.assign(e, by.target)
	default:
		r.discard(e)
	}
}
