package implicit

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

// A builder is the class that @Builder or @SuperBuilder adds to its owner.
type builder struct {
	*syntax.Class
	annotation *syntax.Annotation
	self       *syntax.Type // what its setters return
}

func (l lombok) addBuilders(c *syntax.Class) {
	if a := l.on(&c.Decl, "Builder"); a != nil {
		l.addFieldSetters(newBuilder(c, &c.Decl, a, selfType(c), c.TypeParams), c)
	} else if a := l.on(&c.Decl, "SuperBuilder"); a != nil {
		l.addFieldSetters(newSuperBuilder(c, a), c)
	}
	for _, m := range c.Methods {
		a := l.on(&m.Decl, "Builder")
		if a == nil || m.Implicit {
			continue
		}
		product, params := m.Result, m.TypeParams
		if product == nil {
			product, params = selfType(c), c.TypeParams
		}
		b := newBuilder(c, &m.Decl, a, product, params)
		for _, param := range m.Params {
			b.addSetter(&m.Decl, param.Name, "", param)
		}
	}
}

// builderClass returns the class of a name in owner, which the user may have begun.
func builderClass(owner *syntax.Class, origin *syntax.Decl, name string, params []syntax.TypeParam) *syntax.Class {
	if i := slices.IndexFunc(owner.Classes, func(c *syntax.Class) bool { return c.Name == name }); i >= 0 {
		return owner.Classes[i]
	}
	c := &syntax.Class{Decl: declAt(origin, syntax.Public|syntax.Static, name), TypeParams: params}
	addMethod(c, method(origin, 0, nil, name), "")
	owner.Classes = append(owner.Classes, c)
	return c
}

func newBuilder(owner *syntax.Class, origin *syntax.Decl, a *syntax.Annotation, product *syntax.Type, params []syntax.TypeParam) builder {
	name := cmp.Or(argument(a, "builderClassName"), changeFirst(product.Name, unicode.ToUpper)+"Builder")
	b := builder{builderClass(owner, origin, name, params), a, generic(name, params)}
	b.connect(owner, origin, b.self, product, params)
	return b
}

// newSuperBuilder declares ABuilder<C extends A, B extends ABuilder<C, B>>, which extends the builder of A's superclass.
func newSuperBuilder(owner *syntax.Class, a *syntax.Annotation) builder {
	name := owner.Name + "Builder"
	params := append(slices.Clone(owner.TypeParams), syntax.TypeParam{Name: "C", Bounds: []*syntax.Type{selfType(owner)}}, syntax.TypeParam{Name: "B"})
	params[len(params)-1].Bounds = []*syntax.Type{generic(name, params)}
	b := builder{builderClass(owner, &owner.Decl, name, params), a, named("B")}
	if super := owner.Extends; super != nil && b.Extends == nil {
		b.Extends = named(super.QualifiedName()+"."+super.Name+"Builder", append(slices.Clone(super.Args), named("C"), named("B"))...)
	}
	start := generic(name, owner.TypeParams)
	start.Args = append(start.Args, &syntax.Type{Form: syntax.Wildcard}, &syntax.Type{Form: syntax.Wildcard})
	b.connect(owner, &owner.Decl, start, named("C"), owner.TypeParams)
	return b
}

// connect adds the methods that lead to the builder and from it.
func (b builder) connect(owner *syntax.Class, origin *syntax.Decl, start, product *syntax.Type, params []syntax.TypeParam) {
	addMethod(b.Class, method(origin, syntax.Public, product, cmp.Or(argument(b.annotation, "buildMethodName"), "build")), "")
	factory := method(origin, syntax.Public|syntax.Static, start, cmp.Or(argument(b.annotation, "builderMethodName"), "builder"))
	factory.TypeParams = params
	addMethod(owner, factory, "")
	if argument(b.annotation, "toBuilder") == "true" {
		addMethod(owner, method(origin, syntax.Public, start, "toBuilder"), "")
	}
}

func (b builder) addSetter(origin *syntax.Decl, name, doc string, params ...syntax.Param) {
	if prefix := argument(b.annotation, "setterPrefix"); prefix != "" {
		name = prefix + changeFirst(name, unicode.ToUpper)
	}
	if !hasMethod(b.Class, name, len(params)) {
		m := method(origin, syntax.Public, b.self, name, params...)
		m.Doc = doc
		b.Methods = append(b.Methods, m)
	}
}

func (l lombok) addFieldSetters(b builder, owner *syntax.Class) {
	for _, f := range owner.Fields {
		if !isSettable(f) {
			continue
		}
		all := syntax.Param{Name: f.Name, Type: f.Type}
		if a := l.on(&f.Decl, "Singular"); a != nil && len(f.Type.Args) > 0 {
			one := cmp.Or(argument(a, "value"), singular(f.Name))
			var parts []syntax.Param
			var bounds []*syntax.Type
			for _, arg := range f.Type.Args {
				if arg.Form == syntax.WildcardExtends {
					arg = arg.Args[0]
				} else if arg.Form != syntax.Named {
					arg = named("java.lang.Object")
				}
				parts = append(parts, syntax.Param{Name: one, Type: arg})
				bounds = append(bounds, &syntax.Type{Form: syntax.WildcardExtends, Args: []*syntax.Type{arg}})
			}
			if all.Type = named("java.util.Collection", bounds...); len(parts) == 2 {
				all.Type, parts[0].Name, parts[1].Name = named("java.util.Map", bounds...), one+"Key", one+"Value"
			}
			b.addSetter(&f.Decl, one, f.Doc, parts...)
			addMethod(b.Class, method(&f.Decl, syntax.Public, b.self, "clear"+changeFirst(f.Name, unicode.ToUpper)), "")
		}
		b.addSetter(&f.Decl, f.Name, f.Doc, all)
	}
}

// singular undoes the regular English plurals.
func singular(name string) string {
	if stem, ok := strings.CutSuffix(name, "ies"); ok {
		return stem + "y"
	}
	for _, ending := range [...]string{"sses", "xes", "ches", "shes", "tuses", "iases"} {
		if strings.HasSuffix(name, ending) {
			return strings.TrimSuffix(name, "es")
		}
	}
	return cmp.Or(strings.TrimSuffix(name, "s"), name)
}
