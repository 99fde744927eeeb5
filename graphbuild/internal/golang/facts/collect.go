package facts

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// A Collector gathers the facts of one folder: a package and its external tests.
type Collector struct {
	Fset *token.FileSet
	// InSources reports whether the package of an id is indexed.
	InSources func(id string) bool
	Example   bool // the folder holds example code
	// APIOnly leaves out the unexported functions, variables and constants.
	APIOnly bool

	namer
	facts   Facts
	numbers map[string]int32
	edges   map[Edge]bool
	added   map[string]bool // ids of the nodes so far
	offered map[string]bool

	// Of the package and the file at hand:
	pkg       *types.Package
	info      *types.Info
	file      *syntax.File
	fileFlags graph.Flags
}

// NewInfo returns the tables that [Collector.Add] needs the type checker to fill, for a source of some size.
func NewInfo(bytes int) *types.Info {
	return &types.Info{
		Defs:      make(map[*ast.Ident]types.Object, bytes/160),
		Uses:      make(map[*ast.Ident]types.Object, bytes/32),
		Instances: map[*ast.Ident]types.Instance{},
	}
}

// Add collects the facts of a package from its sorted files.
func (c *Collector) Add(pkg *types.Package, info *types.Info, files []*syntax.File) {
	if c.numbers == nil {
		c.namer = namer{ids: map[types.Object]string{}, owners: map[*types.Package]map[types.Object]*types.TypeName{}}
		c.numbers, c.edges, c.added, c.offered = map[string]int32{}, map[Edge]bool{}, map[string]bool{}, map[string]bool{}
	}
	c.pkg, c.info = pkg, info
	c.addPackage(files)
	for _, file := range files {
		c.enter(file)
		for _, decl := range file.AST.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				c.addFunc(decl)
			case *ast.GenDecl:
				c.addGroup(decl)
			}
		}
	}
	c.offer(types.Universe.Lookup("error"))
	for _, imported := range pkg.Imports() {
		c.facts.Imports = append(c.facts.Imports, imported.Path())
		if !c.InSources(imported.Path()) {
			for _, name := range imported.Scope().Names() {
				c.offer(imported.Scope().Lookup(name))
			}
		}
	}
}

// Facts returns what was collected, for the package of the given id.
func (c *Collector) Facts(id string) Facts {
	c.facts.Package = id
	slices.Sort(c.facts.Imports)
	c.facts.Imports = slices.Compact(c.facts.Imports)
	return c.facts
}

func (c *Collector) enter(file *syntax.File) {
	c.file, c.fileFlags = file, 0
	if c.Example || syntax.IsTest(file.Name) {
		c.fileFlags |= graph.Test
	}
	if ast.IsGenerated(file.AST) {
		c.fileFlags |= graph.Generated
	}
}

func (c *Collector) number(id string) int32 {
	number, ok := c.numbers[id]
	if !ok {
		number = int32(len(c.facts.IDs))
		c.numbers[id], c.facts.IDs = number, append(c.facts.IDs, id)
	}
	return number
}

func (c *Collector) addEdge(from, to string, kind graph.EdgeKind) {
	if from == "" || to == "" {
		return
	}
	if edge := (Edge{c.number(from), c.number(to), kind}); !c.edges[edge] {
		c.edges[edge], c.facts.Edges = true, append(c.facts.Edges, edge)
	}
}

// addNode adds a node unless an earlier variant has its id; that one then takes its doc, if it has none.
func (c *Collector) addNode(node graph.Node, owner string) {
	if !c.added[node.ID] {
		c.added[node.ID], c.facts.Nodes = true, append(c.facts.Nodes, node)
		c.addEdge(node.ID, owner, graph.Member)
	} else if node.Doc != "" && !node.Flags.Has(graph.Test) {
		first := &c.facts.Nodes[slices.IndexFunc(c.facts.Nodes, func(n graph.Node) bool { return n.ID == node.ID })]
		if first.Doc == "" {
			first.Doc = node.Doc
		}
	}
}

// refer returns the id of an object, and adds its node if it is outside the sources.
func (c *Collector) refer(obj types.Object) string {
	id := c.id(obj)
	if id == "" || obj.Pkg() == c.pkg || c.added[id] || obj.Pkg() != nil && c.InSources(obj.Pkg().Path()) {
		return id
	}
	obj = origin(obj)
	c.addNode(c.external(obj), c.ownerID(obj))
	if owner := c.owner(obj); owner != nil {
		c.refer(owner)
	} else {
		c.addNode(externalPackage(obj.Pkg()), "")
	}
	if name, ok := obj.(*types.TypeName); ok {
		c.addSupertypes(name)
		c.addShape(name, graph.External)
	}
	return id
}

func externalPackage(pkg *types.Package) graph.Node {
	if pkg == nil {
		pkg = types.NewPackage(builtin, builtin)
	}
	node := packageNode(pkg)
	node.Flags |= graph.External
	return node
}

func packageNode(pkg *types.Package) graph.Node {
	node := graph.Node{ID: pkg.Path(), Kind: graph.Package, Language: "go", Name: pkg.Name(), Signature: "package " + pkg.Name(), Flags: graph.Exported}
	if isClosed(pkg) {
		node.Flags |= graph.Internal
	}
	return node
}

func (c *Collector) external(obj types.Object) graph.Node {
	node := c.fromType(obj, c.owner(obj))
	node.Flags |= graph.External
	return node
}

// fromType returns the node of an object whose syntax is not at hand, as a member of owner.
func (c *Collector) fromType(obj types.Object, owner *types.TypeName) graph.Node {
	node := c.describe(obj)
	node.Signature = signatureOfObject(obj, owner)
	c.setSlots(&node, obj, nil, nil)
	return node
}

// setSlots sets the parameters and results of a node, and passes their named
// types to link, if there is one. An unknown type is spelt as in written.
func (c *Collector) setSlots(node *graph.Node, obj types.Object, written ast.Expr, link func(*types.TypeName, graph.EdgeKind)) {
	slot := func(name string, t types.Type, variadic bool, written ast.Expr, kind graph.EdgeKind) graph.Slot {
		s := speller{names: &c.namer}
		if link != nil {
			s.visit = func(name *types.TypeName) { link(name, kind) }
		}
		if s.parameter(t, variadic); s.invalid && written != nil {
			return graph.Slot{Name: name, Type: types.ExprString(written)}
		} else if s.invalid {
			return graph.Slot{Name: name}
		}
		return graph.Slot{Name: name, Type: s.String()}
	}
	slots := func(tuple *types.Tuple, variadic bool, list *ast.FieldList, kind graph.EdgeKind) (all []graph.Slot) {
		for i := range tuple.Len() {
			all = append(all, slot(tuple.At(i).Name(), tuple.At(i).Type(), variadic && i == tuple.Len()-1, fieldType(list, i), kind))
		}
		return all
	}
	switch obj := obj.(type) {
	case *types.Func:
		lists, ok := written.(*ast.FuncType)
		if !ok {
			lists = &ast.FuncType{}
		}
		node.Params = slots(obj.Signature().Params(), obj.Signature().Variadic(), lists.Params, graph.Param)
		node.Results = slots(obj.Signature().Results(), false, lists.Results, graph.Returns)
	case *types.Var, *types.Const:
		node.Results = []graph.Slot{slot("", obj.Type(), false, written, graph.Holds)}
	}
}

// fieldType returns the type of the ith name in a list, or nil.
func fieldType(list *ast.FieldList, i int) ast.Expr {
	if list != nil {
		for _, field := range list.List {
			if i -= max(1, len(field.Names)); i < 0 {
				return field.Type
			}
		}
	}
	return nil
}

// addCode adds the calls and uses of a body or an initialiser.
func (c *Collector) addCode(from string, code ast.Node) {
	ast.Inspect(code, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.CallExpr:
			c.countCall(node)
		case *ast.Ident:
			switch obj := c.info.Uses[node].(type) {
			case *types.Func:
				c.addEdge(from, c.refer(obj), graph.Calls)
			case *types.Var, *types.Const, *types.TypeName:
				c.addEdge(from, c.refer(obj), 0)
				c.addInstance(node, obj)
			}
		}
		return true
	})
}

func (c *Collector) countCall(call *ast.CallExpr) {
	if name := syntax.TypeName(call.Fun); name != nil {
		switch c.info.Uses[name].(type) {
		case *types.Func:
			c.facts.Resolved++
		case nil:
			c.facts.Unresolved++
		}
	}
}
