// Package plda is the topic model of Deng and Chrupała (LREC 2014): polylingual
// LDA (Mimno et al., EMNLP 2009), in which a description and its signature share
// their topics, trained by collapsed Gibbs sampling and interpolated with term matching.
package plda

import (
	"context"
	"math"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
	"github.com/apigraph/apigraph/rank/internal/term"
)

// The shares of a word's probability that come from the signature's topics, from
// its own terms, and from descriptions at large.
const (
	topicShare      = 0.5
	termShare       = 0.2
	backgroundShare = 1 - topicShare - termShare
)

type model struct {
	signatures   *term.Signatures
	topics       int
	background   []float32
	words, terms *sparse.Matrix // p(word | topic) and p(term | topic), a row for each word or term
	shares       *sparse.Matrix // p(topic | signature), a row for each document
}

// New returns the ranker, which it trains unless the cache has it.
func New(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c := env.Corpus
	load := func(data []byte) (ranker.Ranker, error) {
		r := flat.NewReader(data)
		m := &model{signatures: term.NewSignatures(c), topics: r.GetInt(), background: flat.Get[float32](r)}
		r.Check(m.topics > 0 && m.topics <= maxTopics && len(m.background) == c.NumTerms(), "the topic model")
		m.words, m.terms = sparse.Get(r, c.NumTerms(), m.topics), sparse.Get(r, c.NumTerms(), m.topics)
		m.shares = sparse.Get(r, c.Len(), m.topics)
		return m, r.Err()
	}
	return ranker.Cached(ctx, env.CacheDir, "plda-1", func() ([]byte, error) { return train(ctx, c) }, load)
}

// Score returns the log-likelihood of the question, relative to the background's.
func (m *model) Score(_ context.Context, q *ranker.Query) (*ranker.Scores, error) {
	scores := make([]float32, m.shares.Len())
	for _, word := range q.Terms {
		if word == corpus.NoTerm {
			continue
		}
		for d, fromTopics := range m.shares.Times(m.words.Dense(int(word), m.topics)) {
			if own := topicShare*fromTopics + termShare*m.signatures.Share(d, word); own > 0 {
				scores[d] += float32(math.Log1p(float64(own / (backgroundShare * m.background[word]))))
			}
		}
	}
	for d, score := range scores {
		if score == 0 {
			scores[d] = ranker.NoMatch
		}
	}
	return &ranker.Scores{Values: scores}, nil
}

// Ground ties a word to terms by p(term | word), through the topics, which it takes to be equally likely.
func (m *model) Ground(word corpus.Term) (ties, likeness []float32) {
	var total float32
	for _, p := range m.words.Row(int(word)).Values {
		total += p
	}
	if total == 0 {
		return nil, nil
	}
	topics := make([]float32, m.topics)
	m.words.Row(int(word)).AddTo(topics, 1/total)
	return m.terms.Times(topics), m.words.Cosines(topics)
}
