package facts

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

func (c *Collector) addPackage(files []*syntax.File) {
	home := files[0]
	for _, file := range files {
		if !syntax.IsTest(file.Name) && packageDocRank(file) > packageDocRank(home) {
			home = file
		}
	}
	c.enter(home)
	node := packageNode(c.pkg)
	c.place(&node, home.AST.Name, home.AST.Name, docText(home.AST.Doc))
	c.addNode(node, "")
}

func (c *Collector) line(pos token.Pos) int {
	return c.Fset.PositionFor(min(pos, c.file.AST.FileEnd), false).Line
}

// place gives a node its doc and its position in the file at hand.
func (c *Collector) place(node *graph.Node, name *ast.Ident, whole ast.Node, doc string) {
	node.File, node.Line, node.Doc = c.file.Name, c.line(name.Pos()), doc
	node.EndLine = max(node.Line, c.line(whole.End()))
	node.Flags |= c.fileFlags
	if isDeprecated(doc) {
		node.Flags |= graph.Deprecated
	}
}

// A declaration is the syntax of one name.
type declaration struct {
	name      *ast.Ident
	whole     ast.Node
	typ       ast.Expr // may be nil
	signature string
	doc       string
}

// declare adds the node of a declaration with the edges of its type, and returns its id, or "".
func (c *Collector) declare(d declaration) string {
	obj := c.info.Defs[d.name]
	if obj == nil || obj.Type() == nil {
		return ""
	}
	node := c.describe(obj)
	if node.ID == "" || c.APIOnly && node.Flags.Has(graph.Static) && !node.Flags.Has(graph.Exported) && !c.fileFlags.Has(graph.Test) {
		return ""
	}
	node.Signature = d.signature
	c.place(&node, d.name, d.whole, d.doc)
	c.setSlots(&node, obj, d.typ, func(name *types.TypeName, kind graph.EdgeKind) { c.addEdge(node.ID, c.refer(name), kind) })
	c.addNode(node, c.ownerID(obj))
	if d.typ != nil && len(c.info.Instances) > 0 {
		ast.Inspect(d.typ, func(part ast.Node) bool {
			if name, ok := part.(*ast.Ident); ok {
				c.addInstance(name, c.info.Uses[name])
			}
			return true
		})
	}
	return node.ID
}

func (c *Collector) addFunc(decl *ast.FuncDecl) {
	id := c.declare(declaration{decl.Name, decl, decl.Type, signatureOfFunc(decl), docText(decl.Doc)})
	if decl.Body != nil && id != "" {
		c.addCode(id, decl.Body)
	}
}

func (c *Collector) addGroup(group *ast.GenDecl) {
	if c.pkg.Path() == builtin {
		return // its types and values are placeholders
	}
	shared := docText(group.Doc)
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			c.addType(spec, specDoc(group, spec.Name.Name, shared, spec.Doc, spec.Comment))
		case *ast.ValueSpec:
			for i, name := range spec.Names {
				doc := specDoc(group, name.Name, shared, spec.Doc, spec.Comment)
				if obj := c.info.Defs[name]; obj != nil && obj.Type() != nil {
					c.declare(declaration{name, spec, spec.Type, signatureOfValue(obj, spec, i), doc})
				}
			}
			if c.APIOnly {
				continue
			}
			if spec.Type != nil {
				c.addCode(c.pkg.Path(), spec.Type)
			}
			for _, value := range spec.Values {
				c.addCode(c.pkg.Path(), value)
			}
		}
	}
}

func (c *Collector) addType(spec *ast.TypeSpec, doc string) {
	if c.declare(declaration{spec.Name, spec, spec.Type, signatureOfType(spec), doc}) == "" {
		return
	}
	switch body := ast.Unparen(spec.Type).(type) {
	case *ast.StructType:
		c.addMembers(body.Fields, func(name string, t ast.Expr) string { return name + " " + typeText(t) })
	case *ast.InterfaceType:
		c.addMembers(body.Methods, func(name string, t ast.Expr) string {
			return "func (" + syntax.WrittenName(spec.Name.Name) + ") " + name + parameterText(t)
		})
	}
	name, ok := c.info.Defs[spec.Name].(*types.TypeName)
	if !ok {
		return
	}
	c.addSupertypes(name)
	if !syntax.IsVariant(name.Name()) {
		c.addShape(name, c.fileFlags)
		if name.Exported() && !c.fileFlags.Has(graph.Test) {
			c.addPromotions(name)
		}
	}
}

// addMembers adds the fields of a struct or the methods of an interface.
func (c *Collector) addMembers(list *ast.FieldList, signature func(name string, t ast.Expr) string) {
	var heading string // the comment above a run of adjacent lines
	lastLine := 0
	for _, field := range list.List {
		if field.Doc != nil || c.line(field.Pos()) > lastLine+1 {
			heading = docText(field.Doc)
		}
		lastLine = c.line(field.End())
		for _, name := range field.Names {
			c.declare(declaration{name, field, field.Type, signature(name.Name, field.Type), fieldDoc(field, name.Name, heading, list)})
		}
	}
}
