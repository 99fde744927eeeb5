package explore

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

// visibility orders nodes by how likely a user is to mean them: lower is likelier.
func visibility(g *graph.Graph, n graph.Ref) int {
	switch flags := g.Flags(n); {
	case flags.Has(graph.Test):
		return 2
	case flags.Has(graph.Ranked | graph.External):
		return 0
	}
	return 1
}

// sortByUseOf sorts items by their nodes, as [SortByUse] does.
func sortByUseOf[T any](g *graph.Graph, items []T, nodeOf func(T) graph.Ref) {
	type keyed struct {
		item                          T
		side, visibility, uses, place int
		popularity                    float64
	}
	p := projectOf(g)
	sorted := make([]keyed, len(items))
	for i, item := range items {
		n := nodeOf(item)
		sorted[i] = keyed{item, 2*lastIf(g.Flags(n).Has(graph.Test)) + lastIf(!p.owns(n)), visibility(g, n), uses(g, n), i, popularity(g, n)}
	}
	slices.SortFunc(sorted, func(x, y keyed) int {
		return cmp.Or(x.side-y.side, x.visibility-y.visibility, cmp.Compare(y.popularity, x.popularity), y.uses-x.uses, x.place-y.place)
	})
	for i := range items {
		items[i] = sorted[i].item
	}
}

// popularity says, from 0 to 1, how much other projects use a node. It is known for std and the JDK.
func popularity(g *graph.Graph, n graph.Ref) float64 {
	if !g.Flags(n).Has(graph.Ranked) {
		return 0
	}
	return float64(usage.Find(g.ID(n)).Popularity())
}

// uses counts the edges that show a node being used.
func uses(g *graph.Graph, n graph.Ref) int {
	if g.Kind(n) == graph.Method {
		return g.NumPredecessors(n, graph.Calls)
	}
	return g.Degree(n)
}

// SortByUse puts the project's own, the public and the much-used nodes first.
func SortByUse(g *graph.Graph, nodes []graph.Ref) {
	sortByUseOf(g, nodes, func(n graph.Ref) graph.Ref { return n })
}

// lastIf is a key that sorts the items of which something is true after the others.
func lastIf(is bool) int {
	if is {
		return 1
	}
	return 0
}

func firstOf[T any](list []T, n int) []T { return list[:min(len(list), n)] }
