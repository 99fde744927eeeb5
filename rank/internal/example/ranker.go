package example

import (
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/excerpt"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A Question is a question, with what the ranking of the APIs made of it.
type Question struct {
	*corpus.Query
	Source    string // the one whose APIs an example must use; "" for any
	Confident bool   // the library is likely to have an answer
	Lead      []Lead // the best APIs
	Subgraph  []graph.Ref
	// Shortfall returns how far the logit of any API is below the best; perhaps infinitely.
	Shortfall func(graph.Ref) float32
	// Closeness returns, from 0 to 1, how well the best of some terms stands for a keyword.
	Closeness func(keyword int, terms []corpus.Term) float32
}

// A Lead is an API, and the chance that it is the answer.
type Lead struct {
	API    graph.Ref
	Chance float32
}

// A Ranker scores each example of one table, with [ranker.NoMatch] for one that
// has nothing to do with the question. It is safe for concurrent use.
type Ranker interface {
	Score(ctx context.Context, q *Question) ([]float32, error)
}

// A Hit is a ranked example.
type Hit struct {
	harvest.Example
	APIs    []graph.Ref
	Excerpt string
	Score   float32
	Good    bool // enough to show to a person
}

// Best returns up to top of the examples, the best first.
func (t *Table) Best(ctx context.Context, r Ranker, q *Question, top int) (hits []Hit, err error) {
	if t.Len() == 0 || len(q.Keywords) == 0 {
		return nil, nil
	}
	scores, err := r.Score(ctx, q)
	if err != nil {
		return nil, err
	}
	m := t.match(q)
	for _, i := range t.best(scores, top, q.Source) {
		e := t.At(i)
		hits = append(hits, Hit{e, t.APIs(i), excerpt.Cut(e.Code, m.lineWeights(e)), scores[i], m.isGood(i)})
	}
	return hits, nil
}

// best returns the n highest scored examples, of those that use an API of a source unless that is "".
func (t *Table) best(scores []float32, n int, source string) (best []int) {
	isOfSource := func(api graph.Ref) bool { return t.corpus.Graph.File(api).Source == source }
	// Best speaks of documents, but orders any numbers by their scores.
	for _, i := range ranker.Best(scores, n, func(i corpus.Doc) bool { return source == "" || slices.ContainsFunc(t.uses.At(int(i)), isOfSource) }) {
		best = append(best, int(i))
	}
	return best
}

// lineWeights says how much each line of an example has to do with the question.
func (m *matching) lineWeights(e harvest.Example) map[int]float32 {
	const anyAPI, subject, inSubgraph, perWord = 0.05, 0.4, 0.4, 0.6
	weights := map[int]float32{}
	for _, u := range e.Uses {
		weight := anyAPI + root(m.chanceOf(u.API))
		if m.entry(u.API) == m.entry(e.Subject) {
			weight += subject
		}
		if m.corpus.Graph.Kind(u.API) != graph.Type && slices.ContainsFunc(m.Subgraph, func(n graph.Ref) bool { return m.entry(n) == m.entry(u.API) }) {
			weight += inSubgraph
		}
		weights[u.Line] = max(weights[u.Line], weight)
	}
	stems := make([]string, len(m.Keywords))
	for k, keyword := range m.Keywords {
		stems[k] = text.Stem(keyword.Text)
	}
	for i, line := range strings.Split(strings.ToLower(e.Code), "\n") {
		for k, stem := range stems {
			if len(stem) > 2 && strings.Contains(line, stem) && !excerpt.IsComment(line) {
				weights[i] += perWord * m.weights[k]
			}
		}
	}
	return weights
}

// chanceOf returns the chance that an API, or one that it overrides or that overrides it, is the answer.
func (m *matching) chanceOf(api graph.Ref) (chance float32) {
	g := m.corpus.Graph
	for _, lead := range m.Lead {
		if g.Name(lead.API) == g.Name(api) && (m.entry(lead.API) == m.entry(api) ||
			g.HasEdge(graph.Edge{From: api, To: lead.API, Kind: graph.Overrides}) || g.HasEdge(graph.Edge{From: lead.API, To: api, Kind: graph.Overrides})) {
			chance += lead.Chance
		}
	}
	return chance
}
