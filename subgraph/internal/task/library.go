package task

import (
	"math"

	"github.com/apigraph/apigraph/graph"
)

// An Embedding gives distances between nodes.
type Embedding interface {
	Has(n graph.Ref) bool
	Distance(a, b graph.Ref) float32
}

// A Library is what all questions about one graph share. It is safe for concurrent use.
type Library struct {
	*graph.Graph
	embedding Embedding // may be nil
	hubDegree int
}

// NewLibrary prepares a graph for questions. Its embedding may be nil.
func NewLibrary(g *graph.Graph, embedding Embedding) *Library {
	l := &Library{Graph: g, embedding: embedding}
	l.hubDegree = max(minHubDegree, int(2*math.Sqrt(float64(g.Len()))))
	return l
}

// minHubDegree keeps the central types of a small library from counting as hubs.
const minHubDegree = 48

// isHub reports whether so many declarations name a type that it relates none of them.
func (l *Library) isHub(n graph.Ref) bool {
	if l.Degree(n) <= l.hubDegree {
		return false
	}
	degree := 0
	for _, kind := range [...]graph.EdgeKind{graph.Param, graph.Returns, graph.Holds, graph.Inherits, graph.Implements} {
		degree += l.NumPredecessors(n, kind)
	}
	return degree > l.hubDegree
}

// usable reports whether a client can use n, which makes it fit for an answer.
func (l *Library) usable(n graph.Ref) bool {
	return n != graph.None && l.Flags(n)&(graph.Ranked|graph.Test|graph.External) == graph.Ranked && l.Kind(n) != graph.Package
}

// typicalDistance stands in where a node has no vector.
const typicalDistance = 1.2

func (l *Library) distance(a, b graph.Ref) float32 {
	if l.embedding == nil || !l.embedding.Has(a) || !l.embedding.Has(b) {
		return typicalDistance
	}
	return l.embedding.Distance(a, b)
}

// forms returns the usable declarations that make one step of a task with n, which
// is usable: a type and then its constructors, the overloads of a method, or a field.
func (l *Library) forms(n graph.Ref) (forms []graph.Ref) {
	owner := l.Owner(n)
	switch {
	case l.Kind(n) == graph.Type:
		forms = append(forms, n)
		for member := range l.Predecessors(n, graph.Member) {
			if l.Flags(member)&(graph.Constructor|graph.Protected) == graph.Constructor && l.usable(member) {
				forms = append(forms, member)
			}
		}
		return forms
	case l.Kind(n) != graph.Method || !l.usable(owner): // only a type can join overloads
		return []graph.Ref{n}
	case l.Flags(n).Has(graph.Constructor):
		return l.forms(owner)
	}
	// Overloads have adjacent ids.
	name := l.Name(n)
	overloads := func(m graph.Ref) bool {
		return m >= 0 && int(m) < l.Len() && l.Owner(m) == owner && l.Kind(m) == graph.Method && l.Name(m) == name
	}
	for overloads(n - 1) {
		n--
	}
	for ; overloads(n); n++ {
		if l.usable(n) {
			forms = append(forms, n)
		}
	}
	return forms
}

// supertypes returns the nearest usable types that n extends or implements.
func (l *Library) supertypes(n graph.Ref) []graph.Ref {
	const limit = 10
	all := []graph.Ref{n}
	for i := 0; i < len(all); i++ {
		for _, kind := range [...]graph.EdgeKind{graph.Inherits, graph.Implements} {
			for super := range l.Successors(all[i], kind) {
				if len(all) <= limit && l.usable(super) {
					all = appendNew(all, super)
				}
			}
		}
	}
	return all[1:]
}

// written returns the declaration that calls of n end on.
func (l *Library) written(n graph.Ref) graph.Ref {
	if l.Flags(n).Has(graph.Implicit) {
		for declaration := range l.Successors(n, graph.Overrides) {
			if !l.usable(declaration) {
				return declaration
			}
		}
	}
	return n
}

// public returns n, or for a hidden declaration the name under which clients use it,
// or [graph.None] if they cannot.
func (l *Library) public(n graph.Ref) graph.Ref {
	if l.usable(n) {
		return n
	}
	if l.Kind(n) == graph.Method && !l.Flags(n).Has(graph.Test|graph.External) {
		for alias := range l.Predecessors(n, graph.Overrides) {
			if l.Flags(alias).Has(graph.Implicit) && l.usable(alias) {
				return alias
			}
		}
	}
	return graph.None
}

// numUsers counts the declarations whose code calls or names n.
func (l *Library) numUsers(n graph.Ref) int {
	if l.Kind(n) == graph.Method {
		return l.NumPredecessors(l.written(n), graph.Calls)
	}
	return l.NumUsers(n)
}

// rareness falls from 1 to 0 as so much code uses a node, such as testing.T, that a use says nothing.
func (l *Library) rareness(n graph.Ref) float32 {
	x := float32(l.numUsers(n)) / float32(l.hubDegree)
	return 1 / (1 + x*x)
}
