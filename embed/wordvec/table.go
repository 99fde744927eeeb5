// Package wordvec holds a table of word vectors, and reads one from the files of GloVe and word2vec.
package wordvec

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/embed/internal/best"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

const maxDimensions = 1 << 16

// A Table maps words to vectors, which it keeps in int8 with a scale for each.
// It is immutable and safe for concurrent use.
type Table struct {
	dimensions int
	words      flat.Dict
	rows       []int32 // of each word
	values     []int8
	units      []float32 // for each row, what a value of 1 stands for
	norms      []float32 // the length of each row's values
}

// A Neighbor is a word and the cosine of its vector with another.
type Neighbor struct {
	Word       string
	Similarity float32
}

// New returns a table with a vector for each word. All have one length. Of a repeated word, the first counts.
func New(words []string, vectors [][]float32) (*Table, error) {
	if len(words) != len(vectors) {
		return nil, fmt.Errorf("there are %d words and %d vectors", len(words), len(vectors))
	}
	var b builder
	for i, word := range words {
		if err := b.add(word, vectors[i]); err != nil {
			return nil, err
		}
	}
	return b.table(), nil
}

// A builder collects rows in the order that they come.
type builder struct {
	dimensions   int
	words        []string
	values       []int8
	units, norms []float32
}

func (b *builder) add(word string, vector []float32) error {
	if b.dimensions == 0 {
		b.dimensions = len(vector)
	}
	switch norm := float64(vec.Norm(vector)); {
	case len(vector) != b.dimensions:
		return fmt.Errorf("%.40q has %d numbers, where %d are expected", word, len(vector), b.dimensions)
	case len(vector) == 0 || len(vector) > maxDimensions:
		return fmt.Errorf("%.40q has %d numbers, where 1 to %d are expected", word, len(vector), maxDimensions)
	case math.IsNaN(norm) || math.IsInf(norm, 0):
		return fmt.Errorf("%.40q has a number that is too large, or not a number", word)
	}
	start := len(b.values)
	b.values = slices.Grow(b.values, len(vector))[:start+len(vector)]
	row := b.values[start:]
	b.words, b.units = append(b.words, word), append(b.units, vec.Quantize(row, vector))
	b.norms = append(b.norms, float32(math.Sqrt(float64(vec.DotInt8(row, row)))))
	return nil
}

func (b *builder) table() *Table {
	rows := make([]int32, len(b.words))
	for i := range rows {
		rows[i] = int32(i)
	}
	slices.SortFunc(rows, func(i, j int32) int {
		if order := strings.Compare(b.words[i], b.words[j]); order != 0 {
			return order
		}
		return int(i - j)
	})
	rows = slices.CompactFunc(rows, func(i, j int32) bool { return b.words[i] == b.words[j] })
	sorted := make([]string, len(rows))
	for i, row := range rows {
		sorted[i] = b.words[row]
	}
	return &Table{b.dimensions, flat.NewDict(sorted), rows, b.values, b.units, b.norms}
}

// Load returns the table that data encodes. It uses data in place, which must stay as it is.
func Load(data []byte) (*Table, error) {
	r := flat.NewReader(data)
	t := &Table{r.GetInt(), r.GetDict(), flat.Get[int32](r), flat.Get[int8](r), flat.Get[float32](r), flat.Get[float32](r)}
	r.Check(t.dimensions >= 0 && t.dimensions <= maxDimensions && len(t.values) == len(t.units)*t.dimensions && len(t.norms) == len(t.units) &&
		len(t.rows) == t.words.Len() && flat.Within(t.rows, 0, len(t.units)), "they have the wrong size")
	if err := r.Err(); err != nil {
		return nil, fmt.Errorf("word vectors: %w", err)
	}
	return t, nil
}

// Bytes returns the encoding of t, for [Load].
func (t *Table) Bytes() []byte {
	var w flat.Writer
	w.PutInt(t.dimensions)
	w.PutDict(t.words)
	flat.Put(&w, t.rows)
	flat.Put(&w, t.values)
	flat.Put(&w, t.units)
	flat.Put(&w, t.norms)
	return w.Bytes()
}

// Len returns the number of words.
func (t *Table) Len() int { return len(t.rows) }

// Dimensions returns the length of the vectors.
func (t *Table) Dimensions() int { return t.dimensions }

// Words yields the words in sorted order.
func (t *Table) Words() iter.Seq[string] {
	return func(yield func(string) bool) {
		t.words.All(func(_ int, word string) bool { return yield(word) })
	}
}

func (t *Table) row(i int32) []int8 { return t.values[int(i)*t.dimensions:][:t.dimensions] }

// Vector returns a copy of the vector of a word, at the length it was given, or nil.
func (t *Table) Vector(word string) []float32 {
	i, found := t.words.Find(word)
	if !found {
		return nil
	}
	vector := make([]float32, t.dimensions)
	vec.AxpyInt8(t.units[t.rows[i]], t.row(t.rows[i]), vector)
	return vector
}

// Nearest returns up to k words, those whose vectors have the greatest cosine
// with vector first. It returns none for a zero vector or one of another length.
func (t *Table) Nearest(vector []float32, k int) []Neighbor {
	query := make([]int8, len(vector))
	if len(vector) != t.dimensions || vec.Quantize(query, vector) == 0 {
		return nil
	}
	norm := float32(math.Sqrt(float64(vec.DotInt8(query, query))))
	top := best.List[int]{Limit: k}
	for i, row := range t.rows {
		if t.norms[row] > 0 {
			top.Offer(i, float32(vec.DotInt8(query, t.row(row)))/(norm*t.norms[row]))
		}
	}
	nearest := make([]Neighbor, len(top.Items))
	for i, word := range top.Items {
		nearest[i] = Neighbor{t.words.At(word), top.Scores[i]}
	}
	return nearest
}

var errEmpty = errors.New("it holds no word vectors")
