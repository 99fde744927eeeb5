// Package term is the term-matching baseline of Deng and Chrupała (LREC 2014):
// the likelihood of the question under a unigram model of each signature, with
// Jelinek-Mercer smoothing.
package term

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

const (
	smoothing       = 0.7  // the paper's λ for this model
	collectionWords = 1000 // of each description
)

// Signatures holds the signature terms of every document.
type Signatures struct {
	terms flat.Lists[corpus.Term]
	// Background is the relative frequency of each term in all signatures.
	Background []float32
}

// NewSignatures collects the signatures of a corpus.
func NewSignatures(c *corpus.Corpus) *Signatures {
	s := &Signatures{Background: make([]float32, c.NumTerms())}
	var terms []corpus.Term
	for d := range corpus.Doc(c.Len()) {
		terms = c.AppendSignature(terms[:0], d)
		s.terms.Append(terms...)
	}
	for _, t := range s.terms.Values() {
		s.Background[t] += 1 / float32(len(s.terms.Values()))
	}
	return s
}

// Share returns the relative frequency of a term in the signature of a document.
func (s *Signatures) Share(d int, term corpus.Term) (share float32) {
	terms := s.terms.At(d)
	for _, t := range terms {
		if t == term {
			share += 1 / float32(len(terms))
		}
	}
	return share
}

// Likelihood returns the log-likelihood of some words under each signature,
// relative to their background. For each word, emit sets p(word | term) in a row of zeros.
func (s *Signatures) Likelihood(words []corpus.Term, background []float32, lambda float32, emit func(word corpus.Term, row []float32)) []float32 {
	scores, row := make([]float32, s.terms.Len()), make([]float32, len(background))
	matched := make([]bool, len(scores))
	for _, word := range words {
		if word == corpus.NoTerm || background[word] == 0 {
			continue
		}
		clear(row)
		emit(word, row)
		for d := range scores {
			var sum float32
			for _, t := range s.terms.At(d) {
				sum += row[t]
			}
			if sum > 0 {
				own := (1 - lambda) * sum / float32(len(s.terms.At(d)))
				scores[d] += float32(math.Log1p(float64(own / (lambda * background[word]))))
				matched[d] = true
			}
		}
	}
	for d := range scores {
		if !matched[d] {
			scores[d] = ranker.NoMatch
		}
	}
	return scores
}

// New returns the ranker, which counts the library's words unless the cache has them.
func New(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c := env.Corpus
	// The collection that smooths includes the descriptions. Among signatures alone,
	// words such as "of" and "to" are rare, and a match on one would count for much.
	count := func() ([]byte, error) {
		texts := c.Pairs(collectionWords)
		for i, p := range texts {
			texts[i].Description = slices.Concat(p.Description, p.Signature)
		}
		var w flat.Writer
		flat.Put(&w, ranker.Background(c.NumTerms(), texts))
		return w.Bytes(), nil
	}
	load := func(data []byte) (ranker.Ranker, error) {
		r := flat.NewReader(data)
		m := model{NewSignatures(c), flat.Get[float32](r)}
		r.Check(len(m.collection) == c.NumTerms(), "the word frequencies")
		return m, r.Err()
	}
	return ranker.Cached(ctx, env.CacheDir, "term-1", count, load)
}

type model struct {
	signatures *Signatures
	collection []float32
}

func (m model) Score(_ context.Context, q *ranker.Query) (*ranker.Scores, error) {
	itself := func(word corpus.Term, row []float32) { row[word] = 1 }
	return &ranker.Scores{Values: m.signatures.Likelihood(q.Terms, m.collection, smoothing, itself)}, nil
}
