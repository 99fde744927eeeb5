package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/questions"
)

const (
	cutoff        = 10 // of the reciprocal rank, and the least depth of a ranking
	bestSubgraphs = 3
)

// Answers asks an index a set of labelled questions with each system.
func Answers(ctx context.Context, ix *apigraph.Index, set []questions.Question, systems []System, opts apigraph.AskOptions) (*Report, error) {
	if len(set) == 0 {
		return nil, errors.New("there are no questions")
	}
	opts.Top = max(opts.Top, cutoff)
	for _, q := range set {
		if err := opts.Validate(q.Text); err != nil {
			return nil, fmt.Errorf("line %d: %s", q.Line, err.Error()) // the file is at fault, not the request
		}
	}
	set = questions.Respell(ix.Graph(), set)
	runs, err := runAll(ctx, systems, len(set), func(s System, i int) (Outcome, error) {
		start := time.Now()
		answer, err := ix.Ask(ctx, set[i].Text, s.Apply(opts))
		if err != nil {
			return Outcome{}, err
		}
		return score(ix.Graph(), set[i].Labels(), answer, time.Since(start)), nil
	})
	if err != nil {
		return nil, err
	}
	report := &Report{Runs: runs, Depth: opts.Top}
	report.Cases, report.Unknown = resolve(ix.Graph(), set)
	for _, q := range set {
		report.Labels += len(q.Labels())
	}
	report.summarise(answerMetrics(runs))
	return report, nil
}

func score(g *graph.Graph, labels questions.Labels, answer *apigraph.Answer, elapsed time.Duration) Outcome {
	o := Outcome{Elapsed: elapsed, Subgraphs: len(answer.Subgraphs), Examples: len(answer.Examples)}
	var ids []string
	recall := 0.0
	for _, ranked := range answer.Ranking {
		ids = append(ids, ranked.ID)
		right := labels.Match(ranked.ID)
		if right {
			recall = labels.Overlap(ids).Recall
		}
		o.Ranking = append(o.Ranking, Entry{ranked.ID, ranked.Score, right, recall})
	}
	o.Place = float64(labels.Place(ids))

	for i, s := range answer.Subgraphs {
		overlap := labels.Overlap(scoredNodes(s))
		if i == 0 {
			o.First, o.Best = overlap, overlap
		}
		if i < bestSubgraphs && overlap.F1 > o.Best.F1 {
			o.Best = overlap
		}
		if isConnected(g, s) {
			o.Connected++
		}
	}
	o.ExamplePlace = 1 + slices.IndexFunc(answer.Examples, func(e apigraph.Example) bool { return labels.Place(e.APIs) > 0 })
	return o
}

func scoredNodes(s apigraph.Subgraph) (ids []string) {
	for _, node := range s.Nodes {
		if node.Kind != graph.Package {
			ids = append(ids, node.ID)
		}
	}
	return ids
}

// isConnected reports whether a subgraph is in one piece, by edges of the graph between its own nodes.
func isConnected(g *graph.Graph, s apigraph.Subgraph) bool {
	piece := map[string]int{}
	for i, node := range s.Nodes {
		piece[node.ID] = i
	}
	pieces := len(piece)
	for _, e := range s.Edges {
		from, hasFrom := piece[e.From]
		to, hasTo := piece[e.To]
		if !hasFrom || !hasTo || !hasEdge(g, e) {
			return false
		}
		if from == to {
			continue
		}
		pieces--
		for id, p := range piece {
			if p == from {
				piece[id] = to
			}
		}
	}
	return pieces == 1
}

func hasEdge(g *graph.Graph, e apigraph.Edge) bool {
	from, to := g.Find(e.From), g.Find(e.To)
	return from != graph.None && to != graph.None && g.HasEdge(graph.Edge{From: from, To: to, Kind: e.Kind})
}
