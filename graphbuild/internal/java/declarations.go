package java

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
	"github.com/apigraph/apigraph/graphbuild/internal/javadoc"
)

// place adds a node that is declared in a file, as a member of another.
func (p *batch) place(node graph.Node, f *file, decl *syntax.Decl, doc javadoc.Doc, owner string) {
	node.Source, node.File, node.Line, node.EndLine = f.tree.Name, f.path, int(decl.Line), int(max(decl.Line, decl.EndLine))
	if node.Doc, node.Flags = doc.Text(), node.Flags|f.flags; doc.Deprecated {
		node.Flags |= graph.Deprecated
	}
	p.addNode(node)
	p.addEdge(node.ID, owner, graph.Member)
}

// addClass adds a class with its fields and methods. Of a dependency, it adds only those that others can use.
func (p *batch) addClass(f *file, c *types.Class) {
	p.place(classNode(c), f, &c.Decl.Decl, f.docs[&c.Decl.Decl], ownerID(c))
	p.addSupertypes(c)
	for _, field := range c.Members().Fields {
		if !f.tree.Dependency || field.Modifiers.Has(visible) {
			p.addField(field, fieldNode(field), c)
		}
	}
	for _, m := range c.Members().Methods {
		if f.tree.Dependency && !m.Modifiers.Has(visible) {
			continue
		}
		overridden := m.Overridden()
		p.addMethod(m, methodNode(m), c, overridden)
		for _, target := range overridden {
			if m.IsNearest(target, overridden) {
				p.addEdge(m.ID, p.methodID(target), graph.Overrides)
			}
		}
	}
	if c.IsExported() && !f.flags.Has(graph.Test) {
		p.addPromoted(c)
	}
}

func ownerID(c *types.Class) string {
	switch {
	case c.Outer != nil:
		return c.Outer.ID
	case c.Origin == types.Missing:
		return strings.TrimSuffix(c.Name, "."+c.Decl.Name)
	}
	return packageID(c.Package())
}

// addSupertypes adds the edges to those that are written.
func (p *batch) addSupertypes(c *types.Class) {
	if super := c.Superclass(); super != nil && c.Decl.Extends != nil && (super != p.universe.Object || c.Decl.Extends.Name == "Object") {
		p.edge(c.ID, super.Class, graph.Inherits)
	}
	kind := graph.Implements
	if c.IsInterface() {
		kind = graph.Inherits
	}
	if c.Decl.Interfaces != nil {
		for _, t := range c.Interfaces() {
			p.edge(c.ID, t.Class, kind)
		}
	}
}

func (p *batch) edge(from string, to *types.Class, kind graph.EdgeKind) {
	if to.ID != "" {
		p.addEdge(from, p.classID(to), kind)
	}
}

// mention adds an edge to each class in a type. The compiler sees nothing of the
// arguments of a missing class, so those are only uses until that class is indexed too.
func (p *batch) mention(from string, t *types.Type, kind graph.EdgeKind) {
	if t.Elem != nil && t.Kind != types.Variable {
		p.mention(from, t.Elem, kind)
	}
	if t.Kind != types.Declared {
		return
	}
	p.edge(from, t.Class, kind)
	for _, arg := range t.OwnArgs() {
		if t.Class.Origin != types.Missing || kind == graph.Holds {
			p.mention(from, arg, kind)
			continue
		}
		arg.EachClass(func(c *types.Class) {
			if c.ID != "" {
				p.addUse(from, p.classID(c))
			}
		})
	}
}

func (p *batch) addField(field *types.Field, node graph.Node, owner *types.Class) {
	f := p.fileOf(field.Owner)
	doc := f.docs[&field.Decl.Decl]
	if value := shortValue(field); value != "" {
		doc = doc.WithValue(value)
	}
	p.place(node, f, &field.Decl.Decl, doc, owner.ID)
	p.mention(node.ID, field.Type, graph.Holds)
}

func (p *batch) addMethod(m *types.Method, node graph.Node, owner *types.Class, overridden []*types.Method) {
	p.place(node, p.fileOf(m.Owner), &m.Decl.Decl, p.docOf(m, overridden), owner.ID)
	for _, param := range m.Params {
		p.mention(node.ID, param, graph.Param)
	}
	if !m.IsConstructor() {
		p.mention(node.ID, m.Result, graph.Returns)
	}
}

// docOf completes a method's doc from those that it overrides: of classes first, then of interfaces, and Object's last.
func (p *batch) docOf(m *types.Method, overridden []*types.Method) javadoc.Doc {
	doc := p.fileOf(m.Owner).docs[&m.Decl.Decl]
	for _, ofObject := range [...]bool{false, true} {
		for _, parent := range overridden {
			if doc.Inherits() && parent.Owner.Origin == types.Source && (parent.Owner.Raw == p.universe.Object) == ofObject {
				doc = doc.Inherit(p.fileOf(parent.Owner).docs[&parent.Decl.Decl])
			}
		}
	}
	return doc
}

// addPromoted adds the public members that a public class has from a hidden one, under the name that users write.
func (p *batch) addPromoted(c *types.Class) {
	ancestors := c.Ancestors()
	for _, ancestor := range ancestors[1:] {
		hidden := ancestor.Class
		if hidden.Origin != types.Source || hidden.IsExported() || slices.ContainsFunc(ancestors[1:], func(between *types.Type) bool {
			return between.Class.IsExported() && between.Class.Ancestor(hidden) != nil
		}) {
			continue
		}
		promote := func(node graph.Node) graph.Node {
			written := node.ID
			node.ID, node.Flags = c.Name+strings.TrimPrefix(written, hidden.Name), node.Flags|graph.Implicit|graph.Exported
			p.addEdge(node.ID, written, graph.Overrides)
			return node
		}
		for _, field := range hidden.Members().Fields {
			if field.Modifiers.Has(syntax.Public) && !hasOtherField(c, field) {
				p.addField(field, promote(fieldNode(field)), c)
			}
		}
		for _, m := range hidden.Members().Methods {
			if m.Modifiers.Has(syntax.Public) && !m.IsConstructor() && m.IsInheritedBy(c) && !hasOtherMethod(c, m) {
				p.addMethod(m, promote(methodNode(m)), c, m.Overridden())
			}
		}
	}
}

// hasOtherField reports whether a class, or an ancestor before the field's own, has one of its name.
func hasOtherField(c *types.Class, field *types.Field) bool {
	for _, ancestor := range c.Ancestors() {
		if other := ancestor.Class.Members().Field(field.Decl.Name); other != nil {
			return other != field
		}
	}
	return false
}

// hasOtherMethod reports whether a class, or an ancestor before the method's own, has one of its signature or id.
func hasOtherMethod(c *types.Class, m *types.Method) bool {
	for _, ancestor := range c.Ancestors() {
		if ancestor.Class == m.Owner {
			break
		}
		for _, other := range ancestor.Class.Members().Named(m.Name) {
			if types.SameSignature(c, other, m) || other.ID[len(other.Owner.Name):] == m.ID[len(m.Owner.Name):] {
				return true
			}
		}
	}
	return false
}
