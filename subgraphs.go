package apigraph

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

// makeFinder needs the graph and its vectors.
func (ix *Index) makeFinder() error {
	ix.finder = subgraph.New(ix.graph, ix.vectors)
	path := ix.opts.SubgraphWeights
	if path == "" {
		return nil
	}
	weights, err := os.ReadFile(path)
	if err != nil {
		return fmt.Errorf("cannot read the subgraph weights: %w", err)
	}
	if ix.finder, err = ix.finder.UseWeights(weights); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// findSubgraphs turns what the ranking knows of a question into weights, and searches with them.
func (ix *Index) findSubgraphs(ctx context.Context, question string, result *rank.Result, opts AskOptions) ([]subgraph.Subgraph, error) {
	request := ledRequest(result, opts.Ranker)
	if request.Method = opts.Subgraph; request.NeedsWords() {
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
			request.Words = append(request.Words, ix.preferTypes(word.Text, candidates))
		}
	}
	return ix.finder.Find(ctx, request)
}

// preferTypes narrows the candidates of a word that is the full name of a type to
// the types of that name, as the worked example of Ling et al. does.
func (ix *Index) preferTypes(word string, candidates []subgraph.Weighted) []subgraph.Weighted {
	var types []subgraph.Weighted
	for _, c := range candidates {
		if ix.graph.Kind(c.Node) == graph.Type && strings.EqualFold(ix.graph.Name(c.Node), word) {
			types = append(types, c)
		}
	}
	if types != nil {
		return types
	}
	return candidates
}

// leadSpan is about how far the default ranker's scores fall over its lead.
const leadSpan = 5

// ledRequest passes a ranking on as logits. Only the default ranker gives those,
// so the scores of any other are stretched to look alike.
func ledRequest(result *rank.Result, ranker string) subgraph.Request {
	scale := 1.0
	if lead := result.Lead; ranker != "" && ranker != rank.Rankers()[0] && len(lead) > 0 {
		if span := lead[0].Score - lead[len(lead)-1].Score; span > 0 {
			scale = leadSpan / span
		}
	}
	request := subgraph.Request{Named: result.Named, Evidence: evidence{result, scale}}
	for _, hit := range result.Lead {
		request.Ranking = append(request.Ranking, subgraph.Weighted{Node: hit.Node, Weight: scale * hit.Score})
	}
	return request
}

// evidence is a ranking as a [subgraph.Evidence].
type evidence struct {
	result *rank.Result
	scale  float64
}

func (e evidence) Score(n graph.Ref) float32 { return float32(e.scale * e.result.Standing(n)) }
func (e evidence) Rarity() []float32         { return e.result.WordWeights() }

func (e evidence) Cover(n graph.Ref, name, summary []float32) float32 {
	inName, inSummary, nameShare := e.result.Cover(n)
	copy(name, inName)
	copy(summary, inSummary)
	return nameShare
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
