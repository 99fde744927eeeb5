package rank

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// Standing returns the score that placed a node in the ranking, or minus infinity.
// Far down the ranking it rests on fewer signals.
func (r *Result) Standing(n graph.Ref) float64 {
	d := r.corpus.Doc(n)
	if d == corpus.NoDoc || r.scores.Values[d] == ranker.NoMatch {
		return math.Inf(-1)
	}
	return float64(r.scores.Values[d])
}

// WordWeights returns a weight for each word of the question that carries
// meaning. A rare word weighs more, and the weights sum to 1.
func (r *Result) WordWeights() []float32 {
	weights := make([]float32, len(r.query.Keywords))
	var total float32
	for i, k := range r.query.Keywords {
		weights[i] = r.corpus.IDF(k.Term)
		total += weights[i]
	}
	for i := range weights {
		weights[i] /= total
	}
	return weights
}

// Cover returns, for each word of [Result.WordWeights], how well the name and the
// first sentence of a node match it, from 0 to 1; and the share of the name's
// words that the question has.
func (r *Result) Cover(n graph.Ref) (name, summary []float32, nameShare float32) {
	d := r.corpus.Doc(n)
	terms := r.corpus.Terms(corpus.Name, d)
	for i := range terms {
		var best float32
		for k := range r.query.Keywords {
			best = max(best, r.closeness(k, terms[i:i+1]))
		}
		nameShare += best / float32(len(terms))
	}
	name, summary = make([]float32, len(r.query.Keywords)), make([]float32, len(r.query.Keywords))
	for k := range name {
		name[k], summary[k] = r.closeness(k, terms), r.closeness(k, r.corpus.Terms(corpus.Summary, d))
	}
	return name, summary, nameShare
}

func (r *Result) closeness(keyword int, terms []corpus.Term) (best float32) {
	if r.scores.Details != nil {
		return r.scores.Details.Closeness(keyword, terms)
	}
	for _, form := range r.query.Keywords[keyword].Forms {
		if slices.Contains(terms, form.Term) {
			best = max(best, form.Weight)
		}
	}
	return best
}

// sharesWords reports whether a node and its owner account for much of the question.
func (r *Result) sharesWords(n graph.Ref) bool {
	const much = 0.4
	name, summary, _ := r.Cover(n)
	owner, _, _ := r.Cover(r.corpus.Graph.Owner(n))
	var share float32
	for i, weight := range r.WordWeights() {
		share += weight * max(name[i], summary[i], owner[i])
	}
	return share >= much
}
