package explore

import (
	"iter"
	"slices"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
)

// Relatives are the declarations that belong with one, the public ones first.
type Relatives struct {
	Overloads    []graph.Ref
	Members      []graph.Ref
	Above, Below []graph.Ref // by inheriting, implementing or overriding
}

// RelativesOf returns the relatives of n.
func RelativesOf(g *graph.Graph, n graph.Ref) Relatives {
	var r Relatives
	for _, kind := range []graph.EdgeKind{graph.Inherits, graph.Implements, graph.Overrides} {
		r.Above = slices.AppendSeq(r.Above, g.Successors(n, kind))
		r.Below = slices.AppendSeq(r.Below, g.Predecessors(n, kind))
	}
	SortByUse(g, r.Above)
	SortByUse(g, r.Below)
	if owner := g.Owner(n); owner != graph.None && g.Kind(n) == graph.Method {
		for sibling := range g.Named(g.Name(n)) {
			if sibling != n && sameOverloads(g, sibling, n) {
				r.Overloads = append(r.Overloads, sibling)
			}
		}
	}
	order := func(member graph.Ref) int {
		hidden := visibility(g, member)
		if !g.Flags(member).Has(graph.Exported) {
			hidden++
		}
		return 8*hidden + int(g.Kind(member))
	}
	r.Members = slices.SortedStableFunc(g.Predecessors(n, graph.Member), func(x, y graph.Ref) int { return order(x) - order(y) })
	return r
}

// Similar returns up to limit nodes of n's kind that lie nearest to it in LINE space, one to a name.
// Only the project's own nodes are like one of the project's.
func Similar(g *graph.Graph, vectors *line.Vectors, n graph.Ref, limit int) []graph.Ref {
	const searched = 300
	if !vectors.Has(n) {
		return nil
	}
	var similar []graph.Ref
	p := projectOf(g)
	named := map[string]bool{ShortName(g, n): true}
	for _, other := range vectors.Nearest(n, searched) {
		if len(similar) < limit && g.Kind(other) == g.Kind(n) && (p.owns(other) || !p.owns(n)) && !named[ShortName(g, other)] {
			named[ShortName(g, other)], similar = true, append(similar, other)
		}
	}
	return similar
}

// SomeEdges returns up to limit edges of n, taking from each kind and direction in turn. Tests come last.
func SomeEdges(g *graph.Graph, n graph.Ref, limit int) []graph.Edge {
	var groups [][]graph.Edge
	for _, edges := range []iter.Seq[graph.Edge]{g.Out(n), g.In(n)} {
		var kind graph.EdgeKind
		for e := range edges {
			if e.Kind != kind {
				kind, groups = e.Kind, append(groups, nil)
			}
			groups[len(groups)-1] = append(groups[len(groups)-1], e)
		}
	}
	for _, group := range groups {
		sortByUseOf(g, group, func(e graph.Edge) graph.Ref { return e.Other(n) })
	}
	var some []graph.Edge
	for turn := range min(limit, g.Degree(n)) {
		for _, group := range groups {
			if turn < len(group) {
				some = append(some, group[turn])
			}
		}
	}
	slices.SortStableFunc(some, func(x, y graph.Edge) int { return visibility(g, x.Other(n))/2 - visibility(g, y.Other(n))/2 })
	return firstOf(some, limit)
}
