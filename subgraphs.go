package apigraph

import (
	"context"

	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

// findSubgraphs turns what the ranking knows of a question into weights, and searches with them.
func (ix *Index) findSubgraphs(ctx context.Context, question string, result *rank.Result, opts AskOptions) ([]subgraph.Subgraph, error) {
	request := subgraph.Request{Method: opts.Subgraph, Named: result.Named}
	for _, hit := range result.Lead {
		request.Ranking = append(request.Ranking, subgraph.Weighted{Node: hit.Node, Weight: hit.Score})
	}
	if request.NeedsWords() {
		words, err := ix.ranking.Candidates(ctx, question)
		if err != nil {
			return nil, err
		}
		for _, word := range words {
			var candidates []subgraph.Weighted
			for _, c := range word.Candidates {
				if opts.Source == "" || ix.graph.File(c.Node).Source == opts.Source {
					candidates = append(candidates, subgraph.Weighted{Node: c.Node, Weight: c.Weight})
				}
			}
			request.Words = append(request.Words, candidates)
		}
	}
	return ix.finder.Find(ctx, request)
}

func (ix *Index) describeSubgraph(s subgraph.Subgraph) Subgraph {
	described := Subgraph{Score: s.Score, Edges: []Edge{}}
	for _, node := range s.Nodes {
		role := Link
		if node.Match {
			role = Match
		}
		described.Nodes = append(described.Nodes, SubgraphNode{ix.describe(node.Ref), role})
	}
	for _, e := range s.Edges {
		described.Edges = append(described.Edges, ix.describeEdge(e))
	}
	return described
}
