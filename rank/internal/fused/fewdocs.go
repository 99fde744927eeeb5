package fused

import (
	"math"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// compensation makes up for missing docs with how well the question and a signature
// explain each other. Its proportions are tuned on the validation part of Deng and
// Chrupała's pairs, as labelled questions are nearly all about documented APIs.
func (q *question) compensation(d corpus.Doc, signals *[]ranker.Signal) float32 {
	if q.fewDocsWeight == 0 {
		return 0
	}
	c := q.c
	asked := q.explained(q.exact, c.Terms(corpus.Name, d)) + q.explained(q.exact, c.Terms(corpus.Params, d))
	value := q.likelihood(d) + 1.3*q.nameLikelihood(d) + 2.1*asked - 0.8*log1p(float32(c.Length(corpus.Params, d)))
	if signals != nil {
		*signals = append(*signals, ranker.Signal{Name: "rule.few-docs", Value: float64(value), Contribution: float64(value * q.fewDocsWeight)})
	}
	return value * q.fewDocsWeight
}

// weighFewDocs rises steeply with the share of undocumented APIs, so that it is nothing
// for a usual library. It is also nothing if there were too few docs to learn from.
func weighFewDocs(t *Tables) float32 {
	const most, steepness, enoughWords, negligible = 3.2, 10, 10000, 0.05
	c, undocumented := t.Corpus, 0
	for d := range corpus.Doc(c.Len()) {
		if c.Length(corpus.Body, d) == 0 {
			undocumented++
		}
	}
	taught := t.wordsTaught()
	weight := most * float32(math.Pow(float64(undocumented)/float64(c.Len()), steepness)) * taught / (taught + enoughWords)
	if weight >= negligible {
		return weight
	}
	return 0
}
