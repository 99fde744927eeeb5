package facts

import (
	"go/token"
	"go/types"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// builtin is the package that documents Go's predeclared names.
const builtin = "builtin"

// IsInternal reports whether an import path is closed to other modules.
func IsInternal(path string) bool {
	return strings.Contains("/"+path+"/", "/internal/") || strings.HasPrefix(path, "vendor/")
}

// A namer gives objects their ids.
type namer struct {
	ids    map[types.Object]string
	owners map[*types.Package]map[types.Object]*types.TypeName
}

// origin returns the generic declaration that an object was instantiated from, or else the object.
func origin(obj types.Object) types.Object {
	switch obj := obj.(type) {
	case *types.Func:
		return obj.Origin()
	case *types.Var:
		return obj.Origin()
	}
	return obj
}

// id returns the id of an object, or "" if it is no node: a local, a basic type, a field of an unnamed struct.
func (n *namer) id(obj types.Object) string {
	switch {
	case obj == nil || obj.Name() == "_":
		return ""
	case obj.Pkg() == nil:
		switch obj.Name() {
		case "error":
			return "error"
		case "Error":
			return "error.Error"
		}
		return ""
	case obj.Parent() != nil && obj.Parent() != obj.Pkg().Scope():
		return ""
	}
	obj = origin(obj)
	id, ok := n.ids[obj]
	if !ok {
		if owner := n.ownerID(obj); owner != "" {
			id = owner + "." + syntax.IDName(obj.Name())
		}
		n.ids[obj] = id
	}
	return id
}

// ownerID returns the id of the type or package that an object is a member of, or "".
func (n *namer) ownerID(obj types.Object) string {
	if owner := n.owner(obj); owner != nil {
		return n.id(owner)
	}
	switch {
	case obj.Pkg() == nil:
		return builtin
	case obj.Parent() == obj.Pkg().Scope():
		return obj.Pkg().Path()
	}
	return ""
}

// owner returns the type that declares a field or a method, or nil.
func (n *namer) owner(obj types.Object) *types.TypeName {
	if obj.Parent() != nil {
		return nil
	}
	obj = origin(obj)
	if method, ok := obj.(*types.Func); ok && method.Signature().Recv() != nil {
		if named := namedOf(method.Signature().Recv().Type()); named != nil {
			return named.Obj()
		}
	}
	if obj.Pkg() == nil {
		return nil
	}
	if n.owners[obj.Pkg()] == nil {
		n.owners[obj.Pkg()] = ownersIn(obj.Pkg())
	}
	return n.owners[obj.Pkg()][obj]
}

// ownersIn finds the type that declares each field and interface method of a package.
func ownersIn(pkg *types.Package) map[types.Object]*types.TypeName {
	owners := map[types.Object]*types.TypeName{}
	for _, name := range pkg.Scope().Names() {
		owner, ok := pkg.Scope().Lookup(name).(*types.TypeName)
		if !ok {
			continue
		}
		// After "type A B" both have the same members, which stand after the name of the one that declares them.
		claim := func(member types.Object) {
			if old := owners[member]; owner.Pos() < member.Pos() && (old == nil || old.Pos() < owner.Pos()) {
				owners[member] = owner
			}
		}
		switch body := owner.Type().Underlying().(type) {
		case *types.Struct:
			for field := range body.Fields() {
				if !field.Embedded() {
					claim(field)
				}
			}
		case *types.Interface:
			for method := range body.ExplicitMethods() {
				claim(method)
			}
		}
	}
	return owners
}

// exported reports whether an object's name, and its owner's, can be written in other packages.
func (n *namer) exported(obj types.Object) bool {
	if obj.Pkg() == nil || obj.Pkg().Path() == builtin {
		return true
	}
	owner := n.owner(obj)
	return token.IsExported(obj.Name()) && (owner == nil || owner.Exported())
}

// namedOf returns the named type that t is or points to, or nil.
func namedOf(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}

// describe returns the node of an object, as far as its type tells.
func (n *namer) describe(obj types.Object) graph.Node {
	node := graph.Node{ID: n.id(obj), Language: "go", Name: syntax.WrittenName(obj.Name()), Kind: graph.Field}
	if n.exported(obj) {
		node.Flags |= graph.Exported
	}
	if obj.Pkg() != nil && isClosed(obj.Pkg()) {
		node.Flags |= graph.Internal
	}
	switch obj := obj.(type) {
	case *types.TypeName:
		node.Kind = graph.Type
		if types.IsInterface(obj.Type()) {
			node.Flags |= graph.Interface | graph.Abstract
		}
	case *types.Func:
		node.Kind = graph.Method
		if receiver := obj.Signature().Recv(); receiver == nil {
			node.Flags |= graph.Static
		} else if types.IsInterface(receiver.Type()) {
			node.Flags |= graph.Abstract
		}
	case *types.Const:
		node.Flags |= graph.Static | graph.Constant
	case *types.Var:
		if !obj.IsField() {
			node.Flags |= graph.Static
		}
	}
	return node
}

// isClosed reports whether the clients of a library cannot import a package.
func isClosed(pkg *types.Package) bool { return pkg.Name() == "main" || IsInternal(pkg.Path()) }
