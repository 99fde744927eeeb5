// Package regress holds the rankers of Kádár's thesis: a regression from the
// tf-idf vector of a description to that of its signature. A question is
// translated into a signature vector, and signatures are ranked by their cosine with it.
package regress

import (
	"context"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// A regressor maps vectors of words to vectors of signature terms.
type regressor interface {
	predict(words sparse.Vector) []float32
	// likeness returns the cosine of each word with one, as the model represents them.
	likeness(word int32) []float32
}

// A method is one kind of regressor.
type method struct {
	cacheName string
	// train appends the encoding of a regressor.
	train func(context.Context, *examples, *flat.Writer) error
	get   func(r *flat.Reader, inputs, outputs int) regressor
}

// examples are the vectors of descriptions, and row for row of their signatures.
type examples struct {
	x, y            sparse.Matrix
	inputs, outputs int
}

type model struct {
	words, terms *space
	signatures   sparse.Matrix // by document
	regressor
}

func (m method) ranker(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c := env.Corpus
	signatures := make([][]corpus.Term, c.Len())
	for d := range signatures {
		signatures[d] = c.AppendSignature(nil, corpus.Doc(d))
	}
	terms := newSpace(inverseFrequencies(c.NumTerms(), signatures))
	load := func(data []byte) (ranker.Ranker, error) {
		r := flat.NewReader(data)
		loaded := &model{words: newSpace(flat.Get[float32](r)), terms: terms}
		r.Check(len(loaded.words.idf) == c.NumTerms(), "the weights of words")
		loaded.regressor = m.get(r, loaded.words.len(), terms.len())
		for _, signature := range signatures {
			loaded.signatures.Append(terms.vector(signature))
		}
		return loaded, r.Err()
	}
	return ranker.Cached(ctx, env.CacheDir, m.cacheName, func() ([]byte, error) { return m.encode(ctx, c, terms) }, load)
}

func (m method) encode(ctx context.Context, c *corpus.Corpus, terms *space) ([]byte, error) {
	pairs, err := ranker.TrainingPairs(c, ranker.DescriptionWords)
	if err != nil {
		return nil, err
	}
	descriptions := make([][]corpus.Term, len(pairs))
	for i, p := range pairs {
		descriptions[i] = p.Description
	}
	words := newSpace(inverseFrequencies(c.NumTerms(), descriptions))
	data := &examples{inputs: words.len(), outputs: terms.len()}
	for _, p := range pairs {
		data.x.Append(words.vector(p.Description))
		data.y.Append(terms.vector(p.Signature))
	}
	var w flat.Writer
	flat.Put(&w, words.idf)
	err = m.train(ctx, data, &w)
	return w.Bytes(), err
}

func (m *model) Score(_ context.Context, q *ranker.Query) (*ranker.Scores, error) {
	question := m.words.vector(q.Terms)
	if len(question.Columns) == 0 {
		return ranker.NoScores(m.signatures.Len()), nil
	}
	predicted := m.predict(question)
	vec.Normalize(predicted)
	return &ranker.Scores{Values: m.signatures.Times(predicted)}, nil
}

func (m *model) Ground(word corpus.Term) (ties, likeness []float32) {
	alone := m.words.vector([]corpus.Term{word})
	if len(alone.Columns) == 0 {
		return nil, nil
	}
	// What the model predicts for any text says nothing of this word.
	predicted := m.predict(alone)
	vec.Axpy(-1, m.predict(sparse.Vector{}), predicted)
	return m.terms.byTerm(predicted), m.words.byTerm(m.likeness(alone.Columns[0]))
}
