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

// A Comparison is of one vector with the parts of documents.
type Comparison struct {
	lexicon  *Lexicon
	products []float32 // by term: with its weighted vector
}

// Compare starts a comparison of a vector, given its cosine with each term.
func (l *Lexicon) Compare(termCosines []float32) Comparison {
	products := make([]float32, len(termCosines))
	for _, t := range l.terms {
		products[t] = termCosines[t] * l.corpus.IDF(t)
	}
	return Comparison{l, products}
}

func (c Comparison) sum(f corpus.Field, d corpus.Doc) (sum float32) {
	for _, t := range c.lexicon.corpus.Terms(f, d) {
		sum += c.products[t]
	}
	return sum
}

// With returns the cosine with each part of a document.
func (c Comparison) With(d corpus.Doc) [numParts]float32 {
	return c.withOwner(d, c.sum(corpus.Name, c.lexicon.corpus.Owner(d)))
}

func (c Comparison) withOwner(d corpus.Doc, owner float32) [numParts]float32 {
	name, summary, lengths := c.sum(corpus.Name, d), c.sum(corpus.Summary, d), &c.lexicon.inverseLengths
	return [...]float32{
		Name:    name * lengths[Name][d],
		Summary: summary * lengths[Summary][d],
		Whole:   (nameWeight*name + ownerWeight*owner + summary) * lengths[Whole][d],
	}
}

// Cosines holds the cosine of one vector with each part of each document.
type Cosines [numParts][]float32

// WithAll returns the cosines with every document.
func (c Comparison) WithAll() (cosines Cosines) {
	docs := c.lexicon.corpus
	for part := range cosines {
		cosines[part] = make([]float32, docs.Len())
	}
	owner, ownerSum := corpus.NoDoc, float32(0)
	for d := range corpus.Doc(docs.Len()) {
		if docs.Owner(d) != owner {
			owner, ownerSum = docs.Owner(d), c.sum(corpus.Name, docs.Owner(d))
		}
		one := c.withOwner(d, ownerSum)
		cosines[Name][d], cosines[Summary][d], cosines[Whole][d] = one[Name], one[Summary], one[Whole]
	}
	return cosines
}
