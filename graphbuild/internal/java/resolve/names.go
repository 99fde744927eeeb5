package resolve

import (
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// A staticImport brings the members of a name, or all if that is empty.
type staticImport struct {
	class *types.Class
	name  string
}

// readImports lists the static imports, the single ones first since they hide the others.
func (r *Resolver) readImports() {
	r.imports = r.imports[:0]
	for _, onDemand := range [...]bool{false, true} {
		for _, imp := range r.unit.File.Imports {
			if imp.OnDemand != onDemand {
				continue
			}
			class, name := imp.Name, ""
			if dot := strings.LastIndexByte(class, '.'); dot > 0 && !onDemand {
				class, name = class[:dot], class[dot+1:]
			}
			if !syntax.LooksLikePackage(syntax.LastName(class)) || imp.Static {
				r.trace.Name(syntax.LastName(class))
			}
			if !imp.Static {
				continue
			}
			if c := r.unit.Imported(class); c != nil {
				r.trace.Class(c)
				r.imports = append(r.imports, staticImport{c, name})
			}
		}
	}
}

// A meaning is what stands before a dot: a value, a type, or else a package (JLS 6.5.2).
type meaning struct {
	typ    *types.Type
	isType bool
	pkg    string
}

func (r *Resolver) qualifier(e syntax.Node) meaning {
	switch e := e.(type) {
	case *syntax.Name:
		return r.simpleName(e.Name)
	case *syntax.Select:
		return r.selection(e)
	case *syntax.TypeExpr:
		return meaning{typ: r.typeOf(e.Type), isType: true}
	}
	return meaning{typ: r.value(e)}
}

func (r *Resolver) simpleName(name string) meaning {
	switch name {
	case "this":
		return meaning{typ: r.class.This}
	case "super":
		return meaning{typ: superclassOf(r.class)}
	}
	if t := r.variable(name); t != nil {
		return meaning{typ: r.Capture(t)}
	}
	if t := r.scope.Lookup(name); t != nil {
		return meaning{typ: r.used(t), isType: true}
	}
	return meaning{typ: types.Unknown, pkg: name}
}

func superclassOf(c *types.Class) *types.Type {
	if super := c.Superclass(); super != nil {
		return super
	}
	return types.Unknown
}

// variable returns the type of the local variable or field of a simple name, or nil.
func (r *Resolver) variable(name string) *types.Type {
	for b := r.names; b != nil; b = b.outer {
		if b.class == nil {
			if b.name == name {
				return b.typ
			}
		} else if t := r.field(b.class.This, name); t != nil {
			return t
		}
	}
	for _, imp := range r.imports {
		if imp.name == "" || imp.name == name {
			if t := r.field(imp.class.Raw, name); t != nil {
				return t
			}
		}
	}
	return nil
}

// field returns the type of a field of a declared type, or nil.
func (r *Resolver) field(of *types.Type, name string) *types.Type {
	for _, ancestor := range of.Class.Ancestors() {
		f := ancestor.Class.Members().Field(name)
		if f == nil || f.Owner != of.Class && f.Modifiers.Has(syntax.Private) || !r.canAccess(f.Owner, f.Modifiers|syntax.Static, nil) {
			continue
		}
		r.sink.UseField(r.from, f)
		if f.Modifiers.Has(syntax.Static) {
			return f.Type
		}
		return of.View(ancestor).MemberType(f.Type)
	}
	return nil
}

func (r *Resolver) selection(e *syntax.Select) meaning {
	left := r.qualifier(e.X)
	switch {
	case e.Name == "class":
		return meaning{typ: r.Universe.Generic("java.lang.Class", r.Universe.Box(left.typ.Erasure()))}
	case left.pkg != "":
		if t := r.scope.InPackage(left.pkg, e.Name); t != nil {
			return meaning{typ: r.used(t), isType: true}
		}
		return meaning{typ: types.Unknown, pkg: left.pkg + "." + e.Name}
	case left.typ.Kind == types.Declared && e.Name == "this":
		return meaning{typ: left.typ.Class.This}
	case left.typ.Kind == types.Declared && e.Name == "super":
		if super := r.AsSuper(r.class.This, left.typ.Class); super != nil && super.Class.IsInterface() {
			return meaning{typ: super}
		}
		return meaning{typ: superclassOf(left.typ.Class)}
	case e.Name == "length" && r.elementOf(left.typ) != nil:
		return meaning{typ: types.Basic(types.Int)}
	}
	var buffer [4]*types.Type
	for _, site := range r.Classes(buffer[:0], left.typ) {
		if t := r.field(site, e.Name); t != nil {
			return meaning{typ: r.Capture(r.Solve(t))}
		}
	}
	if left.isType {
		if t := r.scope.Member(left.typ, e.Name, nil); t != nil {
			return meaning{typ: r.used(t), isType: true}
		}
	}
	return meaning{typ: types.Unknown}
}

// elementOf returns the element type of an array, or nil for any other type.
func (r *Resolver) elementOf(t *types.Type) *types.Type {
	for i := 0; i < 4 && t.Kind == types.Variable && len(t.Args) > 0; i++ {
		t = r.Solve(t.Args[0])
	}
	if t.Kind != types.Array {
		return nil
	}
	return t.Elem
}

// canAccess reports whether the code at hand may use a member (JLS 6.6). The
// site is the class of the receiver, or nil if that does not matter.
func (r *Resolver) canAccess(owner *types.Class, modifiers syntax.Modifiers, site *types.Class) bool {
	switch {
	case modifiers.Has(syntax.Public):
		return true
	case modifiers.Has(syntax.Private):
		return owner.Unit == r.unit && (owner.Origin == types.Local || topLevel(owner) == r.topLevel())
	case owner.Package() == r.unit.File.Package:
		return true
	case !modifiers.Has(syntax.Protected):
		return false
	}
	for b := r.names; b != nil; b = b.outer {
		if b.class != nil && b.class.Ancestor(owner) != nil &&
			(site == nil || modifiers.Has(syntax.Static) || site.Ancestor(b.class) != nil) {
			return true
		}
	}
	return false
}

func topLevel(c *types.Class) *types.Class {
	for c.Outer != nil {
		c = c.Outer
	}
	return c
}

func (r *Resolver) topLevel() *types.Class {
	b := r.names
	for b.outer != nil {
		b = b.outer
	}
	return b.class
}
