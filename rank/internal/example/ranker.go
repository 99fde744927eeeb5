package example

import (
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/excerpt"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// A Question is a question, with what the ranking of the APIs made of it.
type Question struct {
	*corpus.Query
	Source    string // the one whose APIs an example must use; "" for any
	Confident bool   // the library is likely to have an answer
	Lead      []Lead // the best APIs
	Subgraph  []graph.Ref
	Sentence  sentences.Vector // of the question; nil if it is not encoded yet
	// Closeness returns, from 0 to 1, how well the best of some terms stands for a keyword.
	Closeness func(keyword int, terms []corpus.Term) float32
}

// A Lead is an API, and the chance that it is the answer.
type Lead struct {
	API    graph.Ref
	Chance float32
}

// A Ranker scores each example of one table, with ranker.NoMatch for one that
// has nothing to do with the question. It is safe for concurrent use.
type Ranker interface {
	score(ctx context.Context, m *matching) ([]float32, error)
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
	m := t.match(q)
	scores, err := r.score(ctx, m)
	if err != nil {
		return nil, err
	}
	for _, i := range m.top(scores, 0, t.Len(), top) {
		e := t.At(i)
		e.Title = shownTitle(e)
		hits = append(hits, Hit{e, t.APIs(i), excerpt.Cut(e.Code, m.lineWeights(e)), scores[i], m.isGood(i)})
	}
	return hits, nil
}

// shownTitle gives a file of the user's that has no title the words of its name.
// The table does not store them twice, since they would then count twice.
func shownTitle(e harvest.Example) string {
	if e.Title != "" || e.Origin != harvest.Given || e.Name == "" {
		return e.Title
	}
	first, size := utf8.DecodeRuneInString(e.Name)
	return string(unicode.ToUpper(first)) + e.Name[size:]
}

// lineWeights says how much each line of an example has to do with the question.
func (m *matching) lineWeights(e harvest.Example) map[int]float32 {
	const anyAPI, subject, inSubgraph, perWord = 0.05, 0.4, 0.4, 0.6
	const repeated = 0.25 // of its weight is left to an API each time that it comes again
	weights, times := map[int]float32{}, map[corpus.Doc]int{}
	for _, u := range e.Uses {
		weight := anyAPI + root(m.chanceOf(u.API))
		if m.entry(u.API) == m.entry(e.Subject) {
			weight += subject
		}
		if m.corpus.Graph.Kind(u.API) != graph.Type && slices.ContainsFunc(m.Subgraph, func(n graph.Ref) bool { return m.entry(n) == m.entry(u.API) }) {
			weight += inSubgraph
		}
		for range min(times[m.entry(u.API)], 3) {
			weight *= repeated
		}
		times[m.entry(u.API)]++
		weights[u.Line] = max(weights[u.Line], weight)
	}
	lines := strings.Split(strings.ToLower(e.Code), "\n")
	for k, keyword := range m.Keywords {
		stem := text.Stem(keyword.Text)
		var having []int
		for i, line := range lines {
			if len(stem) > 2 && strings.Contains(line, stem) && !excerpt.IsComment(line) {
				having = append(having, i)
			}
		}
		for _, i := range having {
			weights[i] += perWord * m.weights[k] / root(float32(len(having)))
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
