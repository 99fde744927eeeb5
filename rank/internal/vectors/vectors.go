// Package vectors is the ranker of Mamroth, Zhou and Zhang's W266 project: a
// text is the mean of its words' vectors, weighted by tf-idf, and doc comments
// are ranked by their cosine with the question. Where a declaration has no doc
// comment, the words of its signature stand in.
package vectors

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

const descriptionWords = 100

type model struct {
	source    source
	centre    []float32 // taken from every vector of the source
	idf       []float32 // by term
	terms     rows
	documents rows
}

// New returns the ranker, which it computes unless the cache has it. Its vectors
// are the user's if there are any, else the encoder's of single words, else
// those of word2vec trained on the library.
func New(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	c, s := env.Corpus, chooseSource(env)
	load := func(data []byte) (ranker.Ranker, error) {
		r := flat.NewReader(data)
		m := &model{source: s, centre: flat.Get[float32](r), idf: flat.Get[float32](r)}
		m.terms, m.documents = getRows(r, c.NumTerms(), len(m.centre)), getRows(r, c.Len(), len(m.centre))
		r.Check(len(m.idf) == c.NumTerms(), "the weights of words")
		return m, r.Err()
	}
	return ranker.Cached(ctx, env.CacheDir, "vectors-"+s.name+"-1", func() ([]byte, error) { return encode(ctx, c, s) }, load)
}

func encode(ctx context.Context, c *corpus.Corpus, s source) ([]byte, error) {
	texts := make([][]corpus.Term, c.Len())
	for d, p := range c.Pairs(descriptionWords) {
		switch summary := c.Terms(corpus.Summary, corpus.Doc(d)); {
		case len(summary) == 0:
			texts[d] = p.Signature
		case len(p.Description) == 0: // it inherits its doc
			texts[d] = summary
		default:
			texts[d] = p.Description
		}
	}
	table, centre, err := s.termVectors(ctx, c)
	if err != nil {
		return nil, err
	}
	m := model{centre: centre, idf: ranker.InverseFrequencies(c.NumTerms(), texts)}
	for _, vector := range table {
		m.terms.add(vector)
	}
	sum := make([]float32, len(centre))
	for _, text := range texts {
		clear(sum)
		for _, t := range text {
			vec.Axpy(m.idf[t], table[t], sum)
		}
		vec.Normalize(sum)
		m.documents.add(sum)
	}
	var w flat.Writer
	flat.Put(&w, m.centre)
	flat.Put(&w, m.idf)
	m.terms.put(&w)
	m.documents.put(&w)
	return w.Bytes(), nil
}

func (m *model) Score(ctx context.Context, q *ranker.Query) (*ranker.Scores, error) {
	// A word that no text has is as rare as a word can be.
	rarest := float32(math.Log(float64(m.documents.len() + 1)))
	sum := make([]float32, len(m.centre))
	for i, t := range q.Terms {
		weight := rarest
		if t != corpus.NoTerm && m.idf[t] > 0 {
			weight = m.idf[t]
		}
		if t != corpus.NoTerm && m.terms.units[t] > 0 {
			vec.AxpyInt8(weight*m.terms.units[t], m.terms.at(int(t)), sum)
			continue
		}
		if m.source.lookUp == nil {
			continue
		}
		found, err := m.source.lookUp(ctx, []string{q.Words[i].Text})
		if err != nil {
			return nil, err
		}
		if found[0] != nil {
			vec.Axpy(weight, found[0], sum)
			vec.Axpy(-weight, m.centre, sum)
		}
	}
	if vec.Normalize(sum) == 0 {
		return ranker.NoScores(m.documents.len()), nil
	}
	return &ranker.Scores{Values: m.documents.times(sum)}, nil
}

// Ground has only one space for words and terms, so both its results are the same cosines.
func (m *model) Ground(word corpus.Term) (ties, likeness []float32) {
	own := make([]float32, len(m.centre))
	vec.AxpyInt8(1, m.terms.at(int(word)), own)
	if vec.Normalize(own) == 0 {
		return nil, nil
	}
	cosines := m.terms.times(own)
	for t, unit := range m.terms.units {
		if row := m.terms.at(t); unit > 0 {
			cosines[t] /= unit * float32(math.Sqrt(float64(vec.DotInt8(row, row))))
		}
	}
	return cosines, slices.Clone(cosines)
}
