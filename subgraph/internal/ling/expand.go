package ling

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// seed fixes the choice of the first node, which the paper leaves to chance.
const seed = 2019

var errBrokenPath = errors.New("subgraph: the edges of a shortest path do not join its two sets of nodes")

// Expand is the paper's algorithm 2. It starts from one of the chosen nodes and
// joins the nearest of the others by a shortest path, until all are joined.
// Where the nodes lie in separate parts of the graph, it returns the tree that
// holds the most of them.
func Expand(ctx context.Context, chosen []graph.Ref, shortest func(ctx context.Context, from, to []graph.Ref) ([]graph.Edge, error)) ([]graph.Ref, []graph.Edge, error) {
	random := rand.New(rand.NewPCG(seed, 0))
	rest := slices.Clone(chosen)
	var best tree
	for len(rest) > len(best.joined) {
		first := random.IntN(len(rest))
		t := tree{joined: []graph.Ref{rest[first]}, nodes: []graph.Ref{rest[first]}}
		rest = slices.Delete(rest, first, first+1)
		for len(rest) > 0 {
			path, err := shortest(ctx, t.joined, rest)
			if err != nil {
				return nil, nil, err
			}
			if len(path) == 0 {
				break
			}
			end := t.add(path)
			reached := slices.Index(rest, end)
			if reached < 0 {
				return nil, nil, errBrokenPath
			}
			t.joined = append(t.joined, end)
			rest = slices.Delete(rest, reached, reached+1)
		}
		if len(t.joined) > len(best.joined) {
			best = t
		}
	}
	return best.nodes, best.edges, nil
}

type tree struct {
	joined []graph.Ref // the chosen nodes reached so far
	nodes  []graph.Ref
	edges  []graph.Edge
}

// add adds a path that starts at a joined node, but for edges that would close a
// cycle. It returns the far end, or [graph.None] if the edges make no such path.
func (t *tree) add(path []graph.Edge) graph.Ref {
	at := path[0].From
	if !slices.Contains(t.joined, at) {
		at = path[0].To
	}
	if !slices.Contains(t.joined, at) {
		return graph.None
	}
	for _, e := range path {
		if e.From != at && e.To != at {
			return graph.None
		}
		if at = e.Other(at); !slices.Contains(t.nodes, at) {
			t.nodes, t.edges = append(t.nodes, at), append(t.edges, e)
		}
	}
	return at
}
