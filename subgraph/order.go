package subgraph

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// callOrder sorts nodes so that each comes after what it needs: a type after the
// method that makes it, a member after its type, a call after its arguments.
// Otherwise, and on a cycle, the given order stands.
func callOrder(nodes []graph.Ref, edges []graph.Edge) []graph.Ref {
	needs := map[graph.Ref][]graph.Ref{}
	for _, e := range edges {
		switch e.Kind {
		case graph.Returns, graph.Holds, graph.Calls:
			needs[e.To] = append(needs[e.To], e.From)
		default:
			needs[e.From] = append(needs[e.From], e.To)
		}
	}
	var order, seen []graph.Ref
	var place func(n graph.Ref)
	place = func(n graph.Ref) {
		if slices.Contains(seen, n) {
			return
		}
		seen = append(seen, n)
		for _, first := range needs[n] {
			place(first)
		}
		order = append(order, n)
	}
	for _, n := range nodes {
		place(n)
	}
	return order
}
