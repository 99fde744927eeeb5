package graph

import (
	"fmt"
	"iter"
	"slices"
)

// EdgeKind is the relation that an edge stands for.
type EdgeKind uint8

// The kinds of edge. Their values are stored in indexes.
const (
	Inherits   EdgeKind = iota + 1 // a type to what it extends or embeds
	Implements                     // a type to an interface
	Member                         // a method, field or type to its type, else its package
	Param                          // a method to each named type in its parameters
	Returns                        // a method to each named type in its results
	Calls                          // a method, or the owner of an initialiser, to a method
	Overrides                      // a method to one that it overrides or implements
	Holds                          // a field to each named type in its type
)

var edgeKindNames = [...]string{
	Inherits: "inherits", Implements: "implements", Member: "member", Param: "param",
	Returns: "returns", Calls: "calls", Overrides: "overrides", Holds: "holds",
}

// String returns the kind's name in lower case.
func (k EdgeKind) String() string { return nameOf(edgeKindNames[:], int(k)) }

// MarshalText returns the kind's name.
func (k EdgeKind) MarshalText() ([]byte, error) { return []byte(k.String()), nil }

// UnmarshalText sets the kind from its name.
func (k *EdgeKind) UnmarshalText(name []byte) error {
	i := slices.Index(edgeKindNames[:], string(name))
	if i < 1 {
		return fmt.Errorf("unknown edge kind %q", name)
	}
	*k = EdgeKind(i)
	return nil
}

// An Edge is a directed relation between two nodes.
type Edge struct {
	From, To Ref
	Kind     EdgeKind
}

// Other returns the end of the edge that is not n.
func (e Edge) Other(n Ref) Ref {
	if e.From == n {
		return e.To
	}
	return e.From
}

// A halfEdge is an edge in the list of one of its ends: its kind above the
// other end's number, so that a sorted list is grouped by kind.
type halfEdge uint32

const refBits = 28

func half(kind EdgeKind, n Ref) halfEdge { return halfEdge(kind)<<refBits | halfEdge(n) }
func (h halfEdge) kind() EdgeKind        { return EdgeKind(h >> refBits) }
func (h halfEdge) ref() Ref              { return Ref(h & (1<<refBits - 1)) }

// NumEdges returns the number of edges.
func (g *Graph) NumEdges() int { return len(g.out.Values()) }

// Out yields the edges from n, by kind and then by target.
func (g *Graph) Out(n Ref) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for _, h := range g.out.At(int(n)) {
			if !yield(Edge{n, h.ref(), h.kind()}) {
				return
			}
		}
	}
}

// In yields the edges to n, by kind and then by origin.
func (g *Graph) In(n Ref) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for _, h := range g.in.At(int(n)) {
			if !yield(Edge{h.ref(), n, h.kind()}) {
				return
			}
		}
	}
}

// Degree returns the number of edges from and to n.
func (g *Graph) Degree(n Ref) int { return len(g.out.At(int(n))) + len(g.in.At(int(n))) }

// Successors yields, in order, the nodes that n has an edge of one kind to.
func (g *Graph) Successors(n Ref, kind EdgeKind) iter.Seq[Ref] {
	return refs(ofKind(g.out.At(int(n)), kind))
}

// Predecessors yields, in order, the nodes that have an edge of one kind to n.
func (g *Graph) Predecessors(n Ref, kind EdgeKind) iter.Seq[Ref] {
	return refs(ofKind(g.in.At(int(n)), kind))
}

// NumPredecessors counts what [Graph.Predecessors] yields.
func (g *Graph) NumPredecessors(n Ref, kind EdgeKind) int { return len(ofKind(g.in.At(int(n)), kind)) }

// HasEdge reports whether e is an edge of the graph.
func (g *Graph) HasEdge(e Edge) bool {
	_, found := slices.BinarySearch(g.out.At(int(e.From)), half(e.Kind, e.To))
	return found
}

// Uses yields, in order, the fields and types that the code of n names. A use
// is evidence of what clients need, and not an edge.
func (g *Graph) Uses(n Ref) iter.Seq[Ref] { return slices.Values(g.uses.At(int(n))) }

func ofKind(list []halfEdge, kind EdgeKind) []halfEdge {
	low, _ := slices.BinarySearch(list, half(kind, 0))
	high, _ := slices.BinarySearch(list, half(kind+1, 0))
	return list[low:max(low, high)]
}

func refs(list []halfEdge) iter.Seq[Ref] {
	return func(yield func(Ref) bool) {
		for _, h := range list {
			if !yield(h.ref()) {
				return
			}
		}
	}
}

// Users returns, in order, the nodes whose code names n. The first call reads every use in the graph.
func (g *Graph) Users(n Ref) []Ref { return slices.Clone(g.users().At(int(n))) }

// NumUsers returns the length of [Graph.Users].
func (g *Graph) NumUsers(n Ref) int { return len(g.users().At(int(n))) }
