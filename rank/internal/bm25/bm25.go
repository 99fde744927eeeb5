// Package bm25 ranks by Okapi BM25, with a node's name, its owner's name, its
// signature and its doc as one text.
package bm25

import (
	"context"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// The usual settings: how soon repeats of a term stop counting, and how much length matters.
const k1, b = 1.2, 0.75

var ownFields = [...]corpus.Field{corpus.Name, corpus.Params, corpus.Results, corpus.Body}

// Saturate returns the weight, below k1+1, of count occurrences in a text that is so many times the mean length.
func Saturate(count, relativeLength float32) float32 {
	return count * (k1 + 1) / (count + k1*(1-b+b*relativeLength))
}

type model struct {
	corpus  *corpus.Corpus
	lengths []float32 // relative to the mean
}

// New returns the ranker.
func New(_ context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c := env.Corpus
	m := &model{c, make([]float32, c.Len())}
	total := 1.0
	for d := range corpus.Doc(c.Len()) {
		m.lengths[d] = float32(len(c.Terms(corpus.Name, c.Owner(d))))
		for _, f := range ownFields {
			m.lengths[d] += float32(c.Length(f, d))
		}
		total += float64(m.lengths[d])
	}
	for d := range m.lengths {
		m.lengths[d] *= float32(float64(c.Len()) / total)
	}
	return m, nil
}

func (m *model) Score(_ context.Context, q *ranker.Query) (*ranker.Scores, error) {
	c := m.corpus
	scores, counts, inName := make([]float32, c.Len()), make([]float32, c.Len()), make([]float32, c.Len())
	for _, k := range q.Keywords {
		if k.Term == corpus.NoTerm {
			continue
		}
		clear(counts)
		for _, f := range ownFields {
			for d, count := range c.Postings(f, k.Term) {
				counts[d] += float32(count)
			}
			if f == corpus.Name {
				copy(inName, counts)
			}
		}
		idf := c.IDF(k.Term)
		for d, count := range counts {
			if owner := c.Owner(corpus.Doc(d)); owner != corpus.NoDoc {
				count += inName[owner]
			}
			scores[d] += idf * Saturate(count, m.lengths[d])
		}
	}
	for d, score := range scores {
		if score == 0 {
			scores[d] = ranker.NoMatch
		}
	}
	return &ranker.Scores{Values: scores}, nil
}
