package example

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/excerpt"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/sentences"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// Build returns the encoding of the examples of a corpus's graph. The sentence
// model may be nil, and so may previous, an earlier table that lends its vectors.
func Build(ctx context.Context, c *corpus.Corpus, model sentences.Encoder, previous *Table) ([]byte, error) {
	defer progress.Start(ctx, "Finding examples", 0).End()
	examples, err := harvest.All(ctx, c.Graph)
	if err != nil {
		return nil, err
	}
	t := &Table{corpus: c}
	for _, e := range examples {
		t.add(e)
	}
	t.indexWords(examples)
	t.indexAPIs()
	if model != nil {
		if err := t.encodeGiven(ctx, examples, model, previous); err != nil {
			return nil, err
		}
	}
	return t.encode(examples)
}

func (t *Table) add(e harvest.Example) {
	t.origins, t.subjects, t.lines = append(t.origins, e.Origin), append(t.subjects, e.Subject), append(t.lines, uint32(e.Line))
	size := 0
	for _, line := range strings.Split(e.Code, "\n")[excerpt.HeaderLines(e.Code):] {
		if len(strings.Trim(line, " \t{}();")) > 0 && !excerpt.IsComment(line) {
			size++
		}
	}
	t.sizes = append(t.sizes, uint32(size))
	labels := [numLabels]string{
		idLabel: e.ID, sourceLabel: e.File.Source, pathLabel: e.File.Path, languageLabel: e.Language, nameLabel: e.Name, titleLabel: e.Title,
	}
	t.labels.Append([]byte(strings.Join(labels[:], "\x00"))...)
	var apis []graph.Ref
	for _, u := range e.Uses {
		apis, t.useLines = append(apis, u.API), append(t.useLines, int32(u.Line))
	}
	t.uses.Append(apis...)
}

// substance returns code without its imports and its licence.
func substance(code string) string {
	lines, header := strings.Split(code, "\n"), excerpt.HeaderLines(code)
	return strings.Join(append(slices.DeleteFunc(excerpt.Comments(lines[:header]), excerpt.IsLicence), lines[header:]...), "\n")
}

// wordsOf returns the words of each field of an example.
func wordsOf(e harvest.Example) (fields [numFields][]string) {
	for f, content := range [...]string{titleField: e.Name + " " + e.Title, codeField: substance(e.Code)} {
		fields[f] = slices.DeleteFunc(text.Split(content), func(word string) bool { return text.IsStopWord(word) || text.IsSyntax(word) })
	}
	return fields
}

// numberWords fills in the stems. It returns each word's number among them, and its term in the corpus.
func (t *Table) numberWords(texts [][numFields][]string) (numbers map[string]int32, terms []corpus.Term) {
	numbers = map[string]int32{}
	for _, fields := range texts {
		for _, words := range fields {
			for _, word := range words {
				numbers[word] = 0
			}
		}
	}
	words := slices.Collect(maps.Keys(numbers))
	stems := make([]string, len(words))
	parallel.Ranges(len(words), func(low, high int) {
		for i := low; i < high; i++ {
			stems[i] = text.Stem(words[i])
		}
	})
	sorted := slices.Compact(slices.Sorted(slices.Values(stems)))
	for i, word := range words {
		number, _ := slices.BinarySearch(sorted, stems[i])
		numbers[word] = int32(number)
	}
	for _, stem := range sorted {
		terms = append(terms, t.corpus.Find(stem))
	}
	t.stems = flat.NewDict(sorted)
	return numbers, terms
}

func (t *Table) indexWords(examples []harvest.Example) {
	texts := make([][numFields][]string, len(examples))
	parallel.Ranges(len(examples), func(low, high int) {
		for i := low; i < high; i++ {
			texts[i] = wordsOf(examples[i])
		}
	})
	numbers, terms := t.numberWords(texts)
	for f := range numFields {
		rows := make([]sparse.Vector, len(terms))
		for i, fields := range texts {
			for _, word := range fields[f] {
				row := &rows[numbers[word]]
				if last := len(row.Columns) - 1; last >= 0 && row.Columns[last] == int32(i) {
					row.Values[last]++
				} else {
					row.Add(int32(i), 1)
				}
			}
			t.lengths[f] = append(t.lengths[f], float32(len(fields[f])))
		}
		t.postings[f] = matrixOf(rows)
	}
	t.having, t.distinct, t.norms = make([]uint32, len(terms)), make([]uint32, t.Len()), make([]float32, t.Len())
	var owners []int32
	var known []corpus.Term
	for stem, term := range terms {
		counts := t.counts(stem)
		t.having[stem] = uint32(len(counts.Columns))
		for k, i := range counts.Columns {
			weight := t.tfIDF(stem, counts.Values[k])
			t.distinct[i]++
			t.norms[i] += weight * weight
			if term != corpus.NoTerm {
				owners, known = append(owners, i), append(known, term)
			}
		}
	}
	t.known = flat.Group(t.Len(), owners, known)
	for i, squares := range t.norms {
		t.norms[i] = float32(math.Sqrt(float64(squares)))
	}
}

// counts returns how often each example has a stem, over both fields.
func (t *Table) counts(stem int) (sum sparse.Vector) {
	a, b := t.postings[titleField].Row(stem), t.postings[codeField].Row(stem)
	for i, k := 0, 0; i < len(a.Columns) || k < len(b.Columns); {
		switch {
		case k == len(b.Columns) || i < len(a.Columns) && a.Columns[i] < b.Columns[k]:
			sum.Add(a.Columns[i], a.Values[i])
			i++
		case i == len(a.Columns) || b.Columns[k] < a.Columns[i]:
			sum.Add(b.Columns[k], b.Values[k])
			k++
		default:
			sum.Add(a.Columns[i], a.Values[i]+b.Values[k])
			i, k = i+1, k+1
		}
	}
	return sum
}

func matrixOf(rows []sparse.Vector) *sparse.Matrix {
	var m sparse.Matrix
	for _, row := range rows {
		m.Append(row)
	}
	return &m
}

// How directly an example uses a method if it calls one that overrides it, or one that it overrides.
const throughOverride, throughDeclaration = 0.6, 0.4

func (t *Table) indexAPIs() {
	// The implementations of a method as common as toString have nothing to do with each other.
	const maxImplementations = 8
	g, rows := t.corpus.Graph, make([]sparse.Vector, t.corpus.Len())
	for i := range t.Len() {
		credit := func(n graph.Ref, share float32) {
			d := t.entry(n)
			if d == corpus.NoDoc {
				return
			}
			if row, last := &rows[d], len(rows[d].Columns)-1; last >= 0 && row.Columns[last] == int32(i) {
				row.Values[last] = max(row.Values[last], share)
			} else {
				row.Add(int32(i), share)
			}
		}
		for _, n := range t.APIs(i) {
			credit(n, 1)
			for declaration := range g.Successors(n, graph.Overrides) {
				if g.Language(n) == "java" || g.NumPredecessors(declaration, graph.Overrides) <= maxImplementations {
					credit(declaration, throughOverride)
				}
			}
			if g.NumPredecessors(n, graph.Overrides) <= maxImplementations {
				for implementation := range g.Predecessors(n, graph.Overrides) {
					credit(implementation, throughDeclaration)
				}
			}
		}
	}
	t.users = matrixOf(rows)
}
