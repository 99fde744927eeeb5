package lexicon

import (
	"context"

	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// A Part is a text of a document that has a vector.
type Part int

// The parts.
const (
	Name    Part = iota
	Summary      // the first sentence
	Whole        // those two and the owner's name
	numParts
)

// How much names count in the [Whole], where the summary counts 1.
const nameWeight, ownerWeight = 2, 1.5

// Embed returns the vector of each keyword: the stored one, or else the source's.
func (l *Lexicon) Embed(ctx context.Context, source Source, keywords []corpus.Keyword) ([]sentences.Vector, error) {
	vectors := make([]sentences.Vector, len(keywords))
	var words []string
	for i, k := range keywords {
		if vectors[i] = l.stored(k.Term); vectors[i] == nil {
			words = append(words, k.Text)
		}
	}
	if len(words) == 0 {
		return vectors, nil
	}
	fresh, err := source.Vectors(ctx, words)
	if err != nil {
		return nil, err
	}
	for i := range vectors {
		if vectors[i] == nil {
			vectors[i], fresh = sentences.Quantize(l.centre(fresh[0])), fresh[1:]
		}
	}
	return vectors, nil
}

// Sum returns the direction of a weighted sum of directions.
func (l *Lexicon) Sum(vectors []sentences.Vector, weights []float32) sentences.Vector {
	sum := make([]float32, len(l.mean))
	for i, v := range vectors {
		vec.AxpyInt8(weights[i]*v.InverseLength(), v, sum)
	}
	return sentences.Quantize(sum)
}

// TermCosines returns the cosine of v with each term; 0 for one without a vector.
func (l *Lexicon) TermCosines(v sentences.Vector) []float32 {
	cosines := make([]float32, l.corpus.NumTerms())
	if len(v) != len(l.mean) {
		return cosines
	}
	scale := v.InverseLength()
	for i, t := range l.terms {
		cosines[t] = float32(vec.DotInt8(l.row(i), v)) * scale * l.scales[i]
	}
	return cosines
}

// Cosines holds the cosine of one vector with each part of each document.
type Cosines [numParts][]float32

// DocumentCosines compares a vector with every document, given its cosine with each term.
func (l *Lexicon) DocumentCosines(termCosines []float32) (cosines Cosines) {
	c, products := l.corpus, make([]float32, len(termCosines))
	for _, t := range l.terms {
		products[t] = termCosines[t] * c.IDF(t)
	}
	sum := func(f corpus.Field, d corpus.Doc) (sum float32) {
		for _, t := range c.Terms(f, d) {
			sum += products[t]
		}
		return sum
	}
	for part := range cosines {
		cosines[part] = make([]float32, c.Len())
	}
	for d := range corpus.Doc(c.Len()) {
		name, summary := sum(corpus.Name, d), sum(corpus.Summary, d)
		cosines[Name][d] = name * l.inverseLengths[Name][d]
		cosines[Summary][d] = summary * l.inverseLengths[Summary][d]
		cosines[Whole][d] = (nameWeight*name + ownerWeight*sum(corpus.Name, c.Owner(d)) + summary) * l.inverseLengths[Whole][d]
	}
	return cosines
}
