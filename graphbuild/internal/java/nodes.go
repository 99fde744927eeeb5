package java

import (
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
)

// The functions here describe a declaration, but for its doc and its place.

const visible = syntax.Public | syntax.Protected

// flagsOf returns the flags of a declaration in a class, which is nil for a top-level one.
func flagsOf(decl *syntax.Decl, modifiers syntax.Modifiers, in *types.Class) (flags graph.Flags) {
	if modifiers.Has(visible) && (in == nil || in.IsExported()) {
		if flags |= graph.Exported; modifiers.Has(syntax.Protected) {
			flags |= graph.Protected
		}
	}
	if modifiers.Has(syntax.Abstract) {
		flags |= graph.Abstract
	}
	if decl.Implicit {
		flags |= graph.Implicit
	}
	if decl.Annotation("Deprecated") != nil {
		flags |= graph.Deprecated
	}
	return flags
}

func classNode(c *types.Class) graph.Node {
	node := graph.Node{ID: c.ID, Kind: graph.Type, Language: language, Name: c.Decl.Name, Flags: flagsOf(&c.Decl.Decl, c.Modifiers, c.Outer)}
	if c.Origin != types.Missing {
		node.Signature = string(syntax.AppendClass(make([]byte, 0, 256), c.Decl, true))
	}
	if c.IsInterface() {
		node.Flags |= graph.Interface | graph.Abstract
	} else if c.Decl.Kind == syntax.Enum {
		node.Flags |= graph.Enum
	}
	return node
}

func methodNode(m *types.Method) graph.Node {
	node := graph.Node{
		ID: m.ID, Kind: graph.Method, Language: language, Name: m.Decl.Name, Flags: flagsOf(&m.Decl.Decl, m.Modifiers, m.Owner),
		Signature: string(syntax.AppendMethod(make([]byte, 0, 256), m.Decl, true)),
	}
	if m.IsConstructor() {
		node.Flags |= graph.Constructor
	} else if m.Modifiers.Has(syntax.Static) {
		node.Flags |= graph.Static
	}
	slots := make([]graph.Slot, len(m.Params), len(m.Params)+1)
	for i, t := range m.Params {
		slots[i].Name = m.Decl.Params[i].Name
		if m.Variadic && i == len(m.Params)-1 {
			slots[i].Type = t.Elem.String() + "..."
		} else {
			slots[i].Type = t.String()
		}
	}
	if node.Params = slots; m.Result.Kind != types.Void {
		node.Results = append(slots, graph.Slot{Type: m.Result.String()})[len(slots):]
	}
	return node
}

func fieldNode(f *types.Field) graph.Node {
	node := graph.Node{
		ID: f.ID, Kind: graph.Field, Language: language, Name: f.Decl.Name, Flags: flagsOf(&f.Decl.Decl, f.Modifiers, f.Owner),
		Results: []graph.Slot{{Type: f.Type.String()}},
	}
	signature := syntax.AppendField(make([]byte, 0, 256), f.Decl, true)
	if f.Modifiers.Has(syntax.Static) {
		node.Flags |= graph.Static
	}
	if f.IsConstant() {
		node.Flags |= graph.Constant
	}
	if value := shortValue(f); value != "" {
		signature = append(append(signature, " = "...), value...)
	}
	node.Signature = string(signature)
	return node
}

// shortValue returns the value of a constant number or text, if that is fit to be shown.
func shortValue(f *types.Field) string {
	const longest = 60
	isText := f.Type.Kind == types.Declared && f.Type.Class.Name == "java.lang.String"
	if !f.IsConstant() || !f.Type.IsPrimitive() && !isText {
		return ""
	}
	value := f.Owner.Unit.File.Text[f.Decl.Value.Start:f.Decl.Value.End]
	if len(value) > longest || strings.ContainsFunc(value, func(r rune) bool { return r < ' ' || r > '~' }) {
		return ""
	}
	return value
}

// unnamedPackage is the id of the package of files that declare none.
const unnamedPackage = "<unnamed>"

func packageID(name string) string {
	if name == "" {
		return unnamedPackage
	}
	return name
}

func packageNode(name string) graph.Node {
	id := packageID(name)
	return graph.Node{ID: id, Kind: graph.Package, Language: language, Name: syntax.LastName(id), Signature: "package " + id, Flags: graph.Exported}
}
