package facts

import (
	"cmp"
	"go/ast"
	"go/types"
	"hash/fnv"
	"io"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// embedded returns the named types that a struct or an interface embeds.
func embedded(t types.Type) (all []*types.Named) {
	var parts []types.Type
	switch body := t.Underlying().(type) {
	case *types.Struct:
		for field := range body.Fields() {
			if field.Embedded() {
				parts = append(parts, field.Type())
			}
		}
	case *types.Interface:
		parts = slices.DeleteFunc(slices.Collect(body.EmbeddedTypes()), func(t types.Type) bool { return !types.IsInterface(t) })
	}
	for _, part := range parts {
		if named := namedOf(part); named != nil && !syntax.IsVariant(named.Obj().Name()) {
			all = append(all, named)
		}
	}
	return all
}

// embeddedClosure returns what a type embeds, directly or through the types that follow accepts.
func embeddedClosure(t types.Type, follow func(*types.Named) bool) (all []*types.Named) {
	seen := map[*types.TypeName]bool{}
	for queue := embedded(t); len(queue) > 0; queue = queue[1:] {
		if next := queue[0]; !seen[next.Obj()] && follow(next) {
			seen[next.Obj()], all, queue = true, append(all, next), append(queue, embedded(next)...)
		}
	}
	return all
}

// addSupertypes adds the edges from a type to what it embeds, or from an alias to what it stands for.
func (c *Collector) addSupertypes(name *types.TypeName) {
	supertypes := embedded(name.Type())
	if target := namedOf(name.Type()); target != nil && name.IsAlias() {
		supertypes = []*types.Named{target}
	}
	for _, supertype := range supertypes {
		if c.id(supertype.Obj()) != c.id(name) {
			c.addEdge(c.id(name), c.refer(supertype.Obj()), graph.Inherits)
		}
	}
}

// methodsOf returns the methods of a type, or of a pointer to it.
func methodsOf(t types.Type) []*types.Func {
	if body, ok := t.Underlying().(*types.Interface); ok {
		return slices.Collect(body.Methods())
	}
	if named, ok := t.(*types.Named); ok && len(embedded(t)) == 0 {
		return slices.Collect(named.Methods())
	}
	var all []*types.Func
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		all = append(all, selection.Obj().(*types.Func))
	}
	return all
}

func (c *Collector) addShape(name *types.TypeName, flags graph.Flags) {
	if !name.IsAlias() {
		c.addShapeOf(name, name.Type(), flags)
	}
}

// addInstance adds the shape of a generic interface where an identifier instantiates one.
func (c *Collector) addInstance(ident *ast.Ident, obj types.Object) {
	name, ok := obj.(*types.TypeName)
	if !ok || name.IsAlias() || c.id(name) == "" {
		return
	}
	if t := c.info.Instances[ident].Type; t != nil && types.IsInterface(t) && !c.offered[t.String()] {
		c.offered[t.String()] = true
		c.addShapeOf(name, t, c.fileFlags)
	}
}

func (c *Collector) addShapeOf(name *types.TypeName, t types.Type, flags graph.Flags) {
	shape := Shape{ID: c.id(name), Package: builtin, Flags: flags | c.describe(name).Flags, Instance: t != name.Type()}
	if name.Pkg() != nil {
		shape.Package = name.Pkg().Path()
	}
	body, isInterface := t.Underlying().(*types.Interface)
	if isInterface {
		if !body.IsMethodSet() {
			return // a constraint
		}
		for _, inner := range embeddedClosure(t, func(*types.Named) bool { return true }) {
			shape.Embeds = append(shape.Embeds, c.id(inner.Obj()))
		}
	}
	for _, method := range methodsOf(t) {
		s := speller{names: &c.namer, canonical: true}
		s.WriteString(method.Id())
		s.signature(method.Signature())
		if s.invalid && isInterface {
			return // nothing can be known to implement it
		}
		if !s.invalid && !syntax.IsVariant(method.Name()) {
			hash := fnv.New64a()
			_, _ = io.WriteString(hash, s.String())
			borrowed := c.describe(method).Flags.Has(graph.Abstract) && c.ownerID(method) != shape.ID
			shape.Methods = append(shape.Methods, Method{hash.Sum64(), c.id(method), borrowed})
		}
	}
	if len(shape.Methods) > 0 {
		slices.SortFunc(shape.Methods, func(x, y Method) int { return cmp.Compare(x.Key, y.Key) })
		c.facts.Shapes = append(c.facts.Shapes, shape)
	}
}

// offer records an object outside the sources, if it is an exported interface.
func (c *Collector) offer(obj types.Object) {
	name, ok := obj.(*types.TypeName)
	if !ok || !c.exported(name) || !types.IsInterface(name.Type()) {
		return
	}
	if named := namedOf(name.Type()); named != nil {
		name = named.Obj()
	}
	if c.offered[c.id(name)] || name.Pkg() != nil && c.InSources(name.Pkg().Path()) {
		return
	}
	c.offered[c.id(name)] = true
	c.addShape(name, graph.External)
	c.facts.Offers = append(c.facts.Offers, Offer{externalPackage(name.Pkg()), ""}, Offer{c.external(name), c.ownerID(name)})
	if body, ok := name.Type().Underlying().(*types.Interface); ok {
		for method := range body.ExplicitMethods() {
			c.facts.Offers = append(c.facts.Offers, Offer{c.external(method), c.ownerID(method)})
		}
	}
	for _, inner := range embedded(name.Type()) {
		c.offer(inner.Obj())
		c.addEdge(c.id(name), c.id(inner.Obj()), graph.Inherits)
	}
}

// addPromotions records the exported members that a public type has from types that are not public.
func (c *Collector) addPromotions(name *types.TypeName) {
	hidden := func(t *types.Named) bool {
		obj := t.Obj()
		return obj.Pkg() != nil && (!obj.Exported() || isClosed(obj.Pkg()) && !isClosed(c.pkg))
	}
	t := types.Unalias(name.Type())
	if named, ok := t.(*types.Named); ok && name.IsAlias() && !hidden(named) {
		return
	}
	donors := []types.Type{t} // itself, as it may be an alias or be defined by another type
	for _, inner := range embeddedClosure(t, hidden) {
		donors = append(donors, inner)
	}
	for _, donor := range donors {
		for _, member := range declaredMembers(donor) {
			owner := c.owner(member)
			if !member.Exported() || owner == nil || c.id(owner) == c.id(name) || syntax.IsVariant(member.Name()) {
				continue
			}
			found, _, _ := types.LookupFieldOrMethod(t, true, c.pkg, member.Name())
			if named := namedOf(owner.Type()); named == nil || !hidden(named) || found == nil || origin(found) != origin(member) {
				continue // public where it is declared, shadowed or ambiguous
			}
			node := c.fromType(found, name)
			node.ID = c.id(name) + "." + node.Name
			node.Flags = node.Flags&^graph.Internal | c.describe(name).Flags&graph.Internal | graph.Exported | graph.Implicit
			c.setSlots(&node, found, nil, func(used *types.TypeName, kind graph.EdgeKind) { c.addEdge(node.ID, c.refer(used), kind) })
			c.facts.Promotions = append(c.facts.Promotions, Promotion{c.id(name), c.refer(found), node})
		}
	}
}

// declaredMembers returns the fields and methods of a type, without promoted ones.
func declaredMembers(t types.Type) (members []types.Object) {
	if named, ok := t.(*types.Named); ok {
		for method := range named.Methods() {
			members = append(members, method)
		}
	}
	switch body := t.Underlying().(type) {
	case *types.Struct:
		for field := range body.Fields() {
			members = append(members, field)
		}
	case *types.Interface:
		for method := range body.ExplicitMethods() {
			members = append(members, method)
		}
	}
	return members
}
