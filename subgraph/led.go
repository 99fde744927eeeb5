package subgraph

import (
	"context"

	"github.com/apigraph/apigraph/graph"
)

// findLed gives each of the best-ranked nodes with the type that owns it.
func (f *Finder) findLed(ctx context.Context, req Request) ([]Subgraph, error) {
	var found []Subgraph
	for _, hit := range req.Ranking[:min(len(req.Ranking), maxSubgraphs)] {
		s := Subgraph{Score: hit.Weight}
		if owner := f.graph.Owner(hit.Node); owner != graph.None && f.graph.Kind(owner) == graph.Type {
			s.Nodes = []Node{{Ref: owner}}
			s.Edges = []graph.Edge{{From: hit.Node, To: owner, Kind: graph.Member}}
		}
		s.Nodes = append(s.Nodes, Node{hit.Node, true})
		found = append(found, s)
	}
	return found, ctx.Err()
}
