package rank

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

const (
	defaultTop = 10
	leadSize   = 50
)

// A Query is a question and how to answer it.
type Query struct {
	Text    string
	Ranker  string     // one of [Rankers]; "" for the default
	Kind    graph.Kind // of the hits; 0 for any
	Source  string     // the name of the one source to answer from; "" for all
	Top     int        // the most hits; 10 if 0
	Explain bool       // fills in [Hit.Signals]
}

// A Hit is a ranked node. It stands for all its overloads.
type Hit struct {
	Node graph.Ref
	// Score has a meaning only beside the other scores of the same result.
	// The default ranker's is a logit.
	Score   float64
	Signals []Signal
}

// A Signal is one part of a score. The contributions of a hit sum to its score.
type Signal struct {
	Name                string
	Value, Contribution float64
}

// A Result is the answer to a query.
type Result struct {
	Hits  []Hit       // best first
	Lead  []Hit       // the best fifty, whatever the query's Kind and Top
	Named []graph.Ref // the types that the question names, in its order
	// Confident says that the question is one that the library is likely to answer.
	Confident  bool
	Unmatched  []string // the words of the question that no name or doc has
	Suggestion string   // the question with likely misspellings corrected, or ""

	corpus *corpus.Corpus
	query  *corpus.Query
	scores *ranker.Scores
}

// Rank answers a query. A question that matches nothing is no error.
func (ix *Index) Rank(ctx context.Context, query Query) (*Result, error) {
	q := ix.prepare(query.Text, query.Source)
	scores, err := ix.score(ctx, q, query.Ranker)
	if err != nil {
		return nil, err
	}
	r := &Result{corpus: ix.corpus, query: q.Query, scores: scores}
	if query.Top <= 0 {
		query.Top = defaultTop
	}
	r.Hits, r.Lead = r.best(query.Kind, query.Top, query.Explain), r.best(0, leadSize, false)
	for _, d := range q.NamedTypes(ix.corpus, func(d corpus.Doc) float32 { return scores.Values[d] }) {
		r.Named = append(r.Named, ix.corpus.Node(d))
	}
	r.Unmatched, r.Suggestion = ix.review(q.Query)
	if len(r.Hits) > 0 && scores.Judge != nil {
		r.Confident = scores.Judge()
	} else if len(r.Hits) > 0 {
		r.Confident = r.sharesWords(r.Hits[0].Node)
	}
	return r, nil
}

// Scores returns the score of every node, by its number, with each overload and
// near-duplicate scored for itself. One that is not ranked, or has nothing to do
// with the question, gets minus infinity.
func (ix *Index) Scores(ctx context.Context, question, rankerName string) ([]float64, error) {
	q := ix.prepare(question, "")
	q.Unfolded = true
	scores, err := ix.score(ctx, q, rankerName)
	if err != nil {
		return nil, err
	}
	byNode := slices.Repeat([]float64{math.Inf(-1)}, ix.corpus.Graph.Len())
	for d, score := range scores.Values {
		if score != ranker.NoMatch {
			byNode[ix.corpus.Node(corpus.Doc(d))] = float64(score)
		}
	}
	return byNode, nil
}

func (ix *Index) prepare(question, source string) *ranker.Query {
	c := ix.corpus
	q := &ranker.Query{Query: c.Parse(question), Eligible: make([]bool, c.Len())}
	for d := range corpus.Doc(c.Len()) {
		q.Eligible[d] = len(q.Words) > 0 && c.Flags(d).Has(graph.Ranked) && (source == "" || c.Graph.File(c.Node(d)).Source == source)
	}
	return q
}

func (ix *Index) score(ctx context.Context, q *ranker.Query, name string) (*ranker.Scores, error) {
	r, err := ix.ranker(ctx, name)
	if err != nil {
		return nil, err
	}
	scores, err := r.Score(ctx, q)
	if err != nil {
		return nil, err
	}
	for d := range scores.Values {
		if !q.Eligible[d] {
			scores.Values[d] = ranker.NoMatch
		}
	}
	return scores, nil
}

func (r *Result) best(kind graph.Kind, top int, explain bool) (hits []Hit) {
	for _, d := range ranker.BestEntries(r.corpus, r.scores.Values, kind, top) {
		hit := Hit{Node: r.corpus.Node(d), Score: float64(r.scores.Values[d])}
		if explain && r.scores.Explain == nil {
			hit.Signals = []Signal{{"score", hit.Score, hit.Score}}
		} else if explain {
			for _, s := range r.scores.Explain(d) {
				hit.Signals = append(hit.Signals, Signal(s))
			}
		}
		hits = append(hits, hit)
	}
	return hits
}
