// Package lexicon gives the terms of a corpus vectors, from a sentence model run
// on single words or from a table, and compares questions with documents by them.
//
// The vector of a text is the sum of its terms' vectors, weighted by inverse
// document frequency. Only its length is stored: its product with a question
// follows from the question's product with each term.
package lexicon

import (
	"cmp"
	"context"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// maxWords bounds the time that indexing spends in the model.
const maxWords = 6000

// A Source has vectors for words.
type Source struct {
	ID string // names the vector space
	// Vectors returns one for each word; nil for a word that it lacks.
	Vectors func(ctx context.Context, words []string) ([][]float32, error)
}

// A Lexicon holds the vectors of the terms in names and summaries.
type Lexicon struct {
	corpus *corpus.Corpus
	id     string
	mean   []float32 // of the source's unit vectors; taken from each, as it says only "this is a word"
	terms  []corpus.Term
	rows   []int8    // a row for each of terms
	scales []float32 // that make the rows unit vectors
	// inverseLengths are by document: 1 over the length of its vector for each [Part].
	inverseLengths [numParts][]float32
}

// ID names the vector space.
func (l *Lexicon) ID() string { return l.id }

func (l *Lexicon) row(i int) []int8 { return l.rows[i*len(l.mean) : (i+1)*len(l.mean)] }

// Build returns the lexicon of a corpus. It takes what it can from previous, which may be nil.
func Build(ctx context.Context, c *corpus.Corpus, source Source, previous *Lexicon) (*Lexicon, error) {
	l := &Lexicon{corpus: c, id: source.ID, terms: chooseTerms(c)}
	if previous != nil && (previous.id != l.id || len(previous.terms) == 0) {
		previous = nil
	}
	rows := make([]sentences.Vector, len(l.terms))
	var words []string
	for i, t := range l.terms {
		if previous != nil {
			rows[i] = previous.stored(previous.corpus.Find(c.Stem(t)))
		}
		if rows[i] == nil {
			words = append(words, c.Word(t))
		}
	}
	vectors, err := lookUp(ctx, source, words)
	if err != nil {
		return nil, err
	}
	if l.mean = meanOf(vectors); previous != nil {
		l.mean = slices.Clone(previous.mean)
	}
	for _, row := range rows {
		if row == nil {
			row, vectors = sentences.Quantize(l.centre(vectors[0])), vectors[1:]
		}
		l.rows, l.scales = append(l.rows, row...), append(l.scales, row.InverseLength())
	}
	l.measureDocuments()
	return l, ctx.Err()
}

// chooseTerms returns, in order, the terms that names and summaries use most.
func chooseTerms(c *corpus.Corpus) (terms []corpus.Term) {
	counts := make([]int, c.NumTerms())
	for d := range corpus.Doc(c.Len()) {
		for _, t := range c.Terms(corpus.Name, d) {
			counts[t] += 2
		}
		for _, t := range c.Terms(corpus.Summary, d) {
			counts[t]++
		}
	}
	for t := range corpus.Term(c.NumTerms()) {
		if word := c.Word(t); counts[t] > 0 && len(word) > 1 && !text.IsStopWord(word) && !text.IsNumber(word) {
			terms = append(terms, t)
		}
	}
	slices.SortStableFunc(terms, func(a, b corpus.Term) int { return cmp.Compare(counts[b], counts[a]) })
	terms = terms[:min(len(terms), maxWords)]
	slices.Sort(terms)
	return terms
}

func lookUp(ctx context.Context, source Source, words []string) (vectors [][]float32, err error) {
	const batch = 512
	task := progress.Start(ctx, "Encoding words", len(words))
	defer task.End()
	for chunk := range slices.Chunk(words, batch) {
		some, err := source.Vectors(ctx, chunk)
		if err != nil {
			return nil, err
		}
		vectors = append(vectors, some...)
		task.Add(len(chunk))
	}
	return vectors, nil
}

// meanOf returns the mean direction, drawn towards zero where there are few vectors to judge by.
func meanOf(vectors [][]float32) (mean []float32) {
	count := float32(10)
	for _, v := range vectors {
		if v == nil {
			continue
		}
		if count++; mean == nil {
			mean = make([]float32, len(v))
		}
		vec.Axpy(inverseLength(v), v, mean)
	}
	vec.Scale(1/count, mean)
	return mean
}

// centre returns the unit vector from the mean to the direction of v, or zeros if v is missing.
func (l *Lexicon) centre(v []float32) []float32 {
	centred := make([]float32, len(l.mean))
	if len(v) == len(centred) {
		vec.Axpy(inverseLength(v), v, centred)
		vec.Axpy(-1, l.mean, centred)
		vec.Normalize(centred)
	}
	return centred
}

// stored returns a term's row, or nil.
func (l *Lexicon) stored(t corpus.Term) sentences.Vector {
	if i, found := slices.BinarySearch(l.terms, t); found {
		return l.row(i)
	}
	return nil
}

func (l *Lexicon) measureDocuments() {
	c := l.corpus
	rows, weights := make([][]int8, c.NumTerms()), make([]float32, c.NumTerms())
	for i, t := range l.terms {
		rows[t], weights[t] = l.row(i), l.scales[i]*c.IDF(t)
	}
	for part := range numParts {
		l.inverseLengths[part] = make([]float32, c.Len())
	}
	parallel.Ranges(c.Len(), func(low, high int) {
		sum, whole := make([]float32, len(l.mean)), make([]float32, len(l.mean))
		add := func(terms []corpus.Term, weight float32) float32 {
			clear(sum)
			for _, t := range terms {
				if rows[t] != nil {
					vec.AxpyInt8(weights[t], rows[t], sum)
				}
			}
			vec.Axpy(weight, sum, whole)
			return inverseLength(sum)
		}
		for d := corpus.Doc(low); int(d) < high; d++ {
			clear(whole)
			l.inverseLengths[Name][d] = add(c.Terms(corpus.Name, d), nameWeight)
			l.inverseLengths[Summary][d] = add(c.Terms(corpus.Summary, d), 1)
			add(c.Terms(corpus.Name, c.Owner(d)), ownerWeight)
			l.inverseLengths[Whole][d] = inverseLength(whole)
		}
	})
}

func inverseLength(v []float32) float32 {
	if length := vec.Norm(v); length > 0 {
		return 1 / length
	}
	return 0
}

// Put appends the encoding of the lexicon.
func (l *Lexicon) Put(w *flat.Writer) {
	w.PutString(l.id)
	flat.Put(w, l.mean)
	flat.Put(w, l.terms)
	flat.Put(w, l.rows)
	flat.Put(w, l.scales)
	for _, lengths := range l.inverseLengths {
		flat.Put(w, lengths)
	}
}

// Get takes what [Lexicon.Put] wrote for the same corpus. The caller checks r.Err.
func Get(r *flat.Reader, c *corpus.Corpus) *Lexicon {
	l := &Lexicon{corpus: c, id: r.GetString(), mean: flat.Get[float32](r), terms: flat.Get[corpus.Term](r), rows: flat.Get[int8](r), scales: flat.Get[float32](r)}
	r.Check(len(l.rows) == len(l.terms)*len(l.mean) && len(l.scales) == len(l.terms) && flat.Within(l.terms, 0, c.NumTerms()), "the word vectors")
	for part := range numParts {
		l.inverseLengths[part] = flat.Get[float32](r)
		r.Check(len(l.inverseLengths[part]) == c.Len(), "the lengths of the documents' vectors")
	}
	return l
}
