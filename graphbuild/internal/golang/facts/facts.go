// Package facts turns type-checked Go packages into a graph. Each package gives
// its [Facts], which are plain data and can be kept between builds; [Link] joins
// them, and adds what depends on the whole: implements, overrides and promoted members.
package facts

import (
	"github.com/apigraph/apigraph/graph"
)

// Facts are what one folder adds to the graph.
type Facts struct {
	Package string   // its id
	Imports []string // the ids of the packages that it imports, sorted
	// Nodes are without their Source, and their File is without its folder.
	Nodes      []graph.Node
	IDs        []string // that the edges refer to
	Edges      []Edge
	Shapes     []Shape
	Promotions []Promotion
	// Offers are the interfaces of imported packages outside the sources, and
	// their methods. They become nodes only if something implements them.
	Offers               []Offer
	Resolved, Unresolved int // calls
}

// An Edge joins two of [Facts.IDs]. One of kind zero is a use.
type Edge struct {
	From, To int32
	Kind     graph.EdgeKind
}

// A Shape is the method set of a named type, or of a pointer to it.
type Shape struct {
	ID, Package string
	Flags       graph.Flags
	Methods     []Method // by Key
	Embeds      []string // for an interface, those that it embeds, directly or not
	// Instance marks a generic interface with its type arguments filled in.
	Instance bool
}

// A Method is one of a method set.
type Method struct {
	Key      uint64 // a hash of its name and signature
	ID       string // of its declaration
	Borrowed bool   // it comes from an embedded interface
}

// A Promotion is a member that a public type has from one that is not public.
type Promotion struct {
	Owner, Written string     // ids of the public type and of the declaration
	Node           graph.Node // without doc and position, which the declaration has
}

// An Offer is an external node with the id of its owner.
type Offer struct {
	Node  graph.Node
	Owner string
}
