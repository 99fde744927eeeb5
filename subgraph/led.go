package subgraph

import (
	"context"
	_ "embed" // for the built-in weights
	"slices"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/order"
	"github.com/apigraph/apigraph/subgraph/internal/task"
)

//go:embed weights.json
var builtinWeights []byte

var builtinModel = sync.OnceValues(func() (*task.Model, error) { return task.ParseModel(builtinWeights) })

// findLed finds whole tasks around the best nodes of a ranking.
func (f *Finder) findLed(ctx context.Context, req Request) ([]Subgraph, error) {
	model, err := f.model()
	if err != nil {
		return nil, err
	}
	tasks, err := f.library().Find(ctx, model, req.question(), req.Limit)
	if err != nil {
		return nil, err
	}
	var found []Subgraph
	for _, t := range tasks {
		found = append(found, Subgraph{t.Score, f.steps(t.Nodes, t.Matches), t.Edges})
	}
	return found, nil
}

func (r Request) question() task.Question {
	q := task.Question{Named: r.Named, Evidence: r.Evidence}
	for _, hit := range r.Ranking {
		q.Ranking = append(q.Ranking, task.Hit{Node: hit.Node, Score: hit.Weight})
	}
	return q
}

// steps puts nodes in the order of their use, and marks the matches.
func (f *Finder) steps(nodes, matches []graph.Ref) []Node {
	var steps []Node
	for _, n := range order.Steps(f.graph, nodes) {
		steps = append(steps, Node{n, slices.Contains(matches, n)})
	}
	return steps
}
