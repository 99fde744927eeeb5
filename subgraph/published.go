package subgraph

import (
	"cmp"
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/ling"
)

// farthest is the greatest distance between two LINE vectors, which have unit
// length. A node without a vector is that far from every other.
const farthest = 2

// findPublished runs the search of Ling et al. with the distance that the method names.
func (f *Finder) findPublished(ctx context.Context, req Request) ([]Subgraph, error) {
	paths := ling.NewPaths(f.graph)
	distance := f.embeddedDistance
	switch req.Method {
	case "hops":
		distance = paths.Hops
	case "text":
		distance = func(_, _ graph.Ref) float64 { return 1 }
	}
	shortest := f.ShortestPath
	if shortest == nil {
		shortest = paths.Shortest
	}

	sets, err := ling.Search(ctx, f.candidates(req.Words), distance, ling.BeamWidth)
	if err != nil {
		return nil, err
	}
	var found []Subgraph
	for _, set := range sets {
		nodes, edges, err := ling.Expand(ctx, set.Nodes, shortest)
		if err != nil {
			return nil, err
		}
		s := Subgraph{Score: 1 / (1 + set.Cost), Nodes: f.steps(nodes, set.Nodes), Edges: edges}
		if !slices.ContainsFunc(found, s.sameNodes) {
			found = append(found, s)
		}
		if len(found) == req.Limit {
			break
		}
	}
	return found, nil
}

func (f *Finder) embeddedDistance(a, b graph.Ref) float64 {
	if f.embedding == nil || !f.embedding.Has(a) || !f.embedding.Has(b) {
		return farthest
	}
	return float64(f.embedding.Distance(a, b))
}

// candidates keeps the library's own types and methods, as the paper's graph has no other nodes.
func (f *Finder) candidates(words [][]Weighted) [][]ling.Candidate {
	sets := make([][]ling.Candidate, len(words))
	for i, word := range words {
		for _, w := range word {
			if kind := f.graph.Kind(w.Node); w.Weight > 0 && (kind == graph.Type || kind == graph.Method) && !f.graph.Flags(w.Node).Has(graph.Test|graph.External) {
				sets[i] = append(sets[i], ling.Candidate(w))
			}
		}
	}
	return sets
}

func (s Subgraph) sameNodes(other Subgraph) bool {
	sorted := func(nodes []Node) []Node {
		return slices.SortedFunc(slices.Values(nodes), func(x, y Node) int { return cmp.Compare(x.Ref, y.Ref) })
	}
	return slices.EqualFunc(sorted(s.Nodes), sorted(other.Nodes), func(x, y Node) bool { return x.Ref == y.Ref })
}
