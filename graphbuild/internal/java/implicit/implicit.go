// Package implicit adds to a class's declaration the members that are not
// written in it: those that the language supplies, and those that Lombok does.
package implicit

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
)

const access = syntax.Public | syntax.Protected | syntax.Private

// Add completes a class of a file, and the classes in it.
func Add(file *syntax.File, c *syntax.Class, config Config) {
	add(c, nil, lombok{usesLombok(file), config})
}

func add(c, outer *syntax.Class, l lombok) {
	if c.Kind == syntax.Record {
		addRecordMembers(c, outer)
	}
	l.expand(c)
	if c.Kind == syntax.Enum {
		addMethod(c, method(&c.Decl, syntax.Public|syntax.Static, &syntax.Type{Name: c.Name, Dims: 1}, "values"),
			"Returns the constants of this enum, in the order of their declaration.")
		addMethod(c, method(&c.Decl, syntax.Public|syntax.Static, named(c.Name), "valueOf", syntax.Param{Name: "name", Type: stringType()}),
			"Returns the constant of this enum that has the given name.")
	}
	if (c.Kind == syntax.PlainClass || c.Kind == syntax.Enum) && c.Name != "" && !c.Compact && !slices.ContainsFunc(c.Methods, isConstructor) {
		addMethod(c, method(&c.Decl, accessOf(c, outer), nil, c.Name), "")
	}
	for _, nested := range c.Classes {
		add(nested, c, l)
	}
}

// accessOf returns the access of a constructor that the language supplies.
func accessOf(c, outer *syntax.Class) syntax.Modifiers {
	switch {
	case c.Kind == syntax.Enum:
		return syntax.Private
	case outer != nil && (outer.Kind == syntax.Interface || outer.Kind == syntax.AnnotationType):
		return syntax.Public
	}
	return c.Modifiers & access
}

func addRecordMembers(c, outer *syntax.Class) {
	for _, component := range c.Components {
		t := *component.Type
		if component.Variadic {
			t.Dims++
		}
		if !slices.ContainsFunc(c.Fields, func(f *syntax.Field) bool { return f.Name == component.Name }) {
			c.Fields = append(c.Fields, &syntax.Field{Decl: declAt(&c.Decl, syntax.Private|syntax.Final, component.Name), Type: &t})
		}
		addMethod(c, method(&c.Decl, syntax.Public, &t, component.Name), paramDoc(c.Doc, component.Name))
	}
	addMethod(c, method(&c.Decl, accessOf(c, outer), nil, c.Name, c.Components...), "")
}

// paramDoc returns the text of a comment's @param tag.
func paramDoc(comment, name string) string {
	var words []string
	inside := false
	for line := range strings.Lines(strings.TrimSuffix(comment, "*/")) {
		fields := strings.Fields(strings.TrimLeft(line, " \t*/"))
		if len(fields) > 0 && fields[0][0] == '@' {
			if inside = len(fields) > 1 && fields[0] == "@param" && fields[1] == name; inside {
				fields = fields[2:]
			}
		}
		if inside {
			words = append(words, fields...)
		}
	}
	return strings.Join(words, " ")
}

func isConstructor(m *syntax.Method) bool { return m.Result == nil }

// declAt returns an implicit declaration, placed at the one that it comes from.
func declAt(origin *syntax.Decl, modifiers syntax.Modifiers, name string) syntax.Decl {
	return syntax.Decl{Name: name, Modifiers: modifiers, Implicit: true, Line: origin.Line, EndLine: origin.Line}
}

func method(origin *syntax.Decl, modifiers syntax.Modifiers, result *syntax.Type, name string, params ...syntax.Param) *syntax.Method {
	return &syntax.Method{Decl: declAt(origin, modifiers, name), Result: result, Params: params}
}

// addMethod adds a method, unless the class has it already.
func addMethod(c *syntax.Class, m *syntax.Method, doc string) {
	dims := func(p syntax.Param) uint8 {
		if p.Variadic {
			return p.Type.Dims + 1
		}
		return p.Type.Dims
	}
	sameType := func(a, b syntax.Param) bool { return a.Type.Name == b.Type.Name && dims(a) == dims(b) }
	if slices.ContainsFunc(c.Methods, func(old *syntax.Method) bool {
		return old.Name == m.Name && slices.EqualFunc(old.Params, m.Params, sameType)
	}) {
		return
	}
	if doc != "" {
		m.Doc = "/** " + doc + " */"
	}
	c.Methods = append(c.Methods, m)
}

// named returns the type of a name that may be qualified.
func named(name string, args ...*syntax.Type) *syntax.Type {
	var t *syntax.Type
	for part := range strings.SplitSeq(name, ".") {
		t = &syntax.Type{Name: part, Qualifier: t}
	}
	t.Args = args
	return t
}

func stringType() *syntax.Type { return named("java.lang.String") }

func primitive(name string) *syntax.Type { return &syntax.Type{Name: name, Form: syntax.Primitive} }

// selfType returns the type of "this" in a class.
func selfType(c *syntax.Class) *syntax.Type { return generic(c.Name, c.TypeParams) }

func generic(name string, params []syntax.TypeParam) *syntax.Type {
	t := named(name)
	for _, param := range params {
		t.Args = append(t.Args, named(param.Name))
	}
	return t
}
