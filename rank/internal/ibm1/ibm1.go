// Package ibm1 is the translation model of Deng and Chrupała (LREC 2014): a
// question is a translation of the right signature, by an IBM Model 1 that is
// trained on the library's own descriptions, with Jelinek-Mercer smoothing.
package ibm1

import (
	"context"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
	"github.com/apigraph/apigraph/rank/internal/term"
	"github.com/apigraph/apigraph/rank/internal/translation"
)

const (
	smoothing  = 0.3 // the paper's λ
	iterations = 15
	// selfTranslation is the share of a term's probability that goes to the same
	// word, so that a name which no description explains can still be found.
	selfTranslation = 0.2
)

type model struct {
	signatures *term.Signatures
	table      *translation.Table
	background []float32
}

// New returns the ranker, which it trains unless the cache has it.
func New(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c := env.Corpus
	load := func(data []byte) (ranker.Ranker, error) {
		r := flat.NewReader(data)
		m := &model{term.NewSignatures(c), translation.Get(r, c.NumTerms()), flat.Get[float32](r)}
		r.Check(len(m.background) == c.NumTerms(), "the word frequencies")
		return m, r.Err()
	}
	return ranker.Cached(ctx, env.CacheDir, "ibm1-2", func() ([]byte, error) { return train(ctx, c) }, load)
}

func train(ctx context.Context, c *corpus.Corpus) ([]byte, error) {
	defer progress.Start(ctx, "Training IBM Model 1", 0).End()
	pairs, err := ranker.TrainingPairs(c, ranker.DescriptionWords)
	if err != nil {
		return nil, err
	}
	pair := func(i int) (source, target []corpus.Term) { return pairs[i].Signature, pairs[i].Description }
	table, err := translation.Train(ctx, c.NumTerms(), len(pairs), pair, translation.Options{Iterations: iterations, Floor: 1e-5})
	if err != nil {
		return nil, err
	}
	var w flat.Writer
	table.Put(&w)
	flat.Put(&w, ranker.Background(c.NumTerms(), pairs))
	return w.Bytes(), nil
}

func (m *model) Score(_ context.Context, q *ranker.Query) (*ranker.Scores, error) {
	translate := func(word corpus.Term, row []float32) {
		m.table.Row(word, func(source corpus.Term, p float32) { row[source] = (1 - selfTranslation) * p })
		row[word] += selfTranslation
	}
	return &ranker.Scores{Values: m.signatures.Likelihood(q.Terms, m.background, smoothing, translate)}, nil
}

// Ground ties a word to terms by p(term | word), and finds words alike that translate alike.
func (m *model) Ground(word corpus.Term) (ties, likeness []float32) {
	var posteriors sparse.Matrix
	for w := range corpus.Term(len(m.background)) {
		var row sparse.Vector
		var total float32
		m.table.Row(w, func(source corpus.Term, p float32) {
			joint := p * m.signatures.Background[source]
			row.Add(int32(source), joint)
			total += joint
		})
		vec.Scale(1/total, row.Values)
		posteriors.Append(row)
	}
	if len(posteriors.Row(int(word)).Columns) == 0 {
		return nil, nil
	}
	ties = posteriors.Dense(int(word), len(m.background))
	return ties, posteriors.Cosines(ties)
}
