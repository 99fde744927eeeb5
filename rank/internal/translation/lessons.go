package translation

import (
	"maps"
	"math"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// Lessons are what a few new sentence pairs would teach a trained table: p(target | source), by target.
type Lessons map[corpus.Term]map[corpus.Term]float32

// Add takes a pair, and does one step of training on it, as if the other
// sentences with each source term were as long as this one.
func (l Lessons) Add(source, target []corpus.Term, sentencesWith func(corpus.Term) int) {
	for _, to := range target {
		if l[to] == nil {
			l[to] = map[corpus.Term]float32{}
		}
		for _, from := range source {
			l[to][from] = max(l[to][from], 1/float32(sentencesWith(from)*len(target)+len(source)+1))
		}
	}
}

// With returns a table that also has the translations of some lessons, where it had none.
func (t *Table) With(lessons Lessons) *Table {
	table := &Table{probabilities: make([]uint16, 0, len(t.probabilities))}
	var row []corpus.Term
	for target := range t.sources.Len() {
		start, end := t.sources.Span(target)
		row, table.probabilities = append(row[:0], t.sources.At(target)...), append(table.probabilities, t.probabilities[start:end]...)
		if taught := lessons[corpus.Term(target)]; taught != nil {
			for _, source := range slices.Sorted(maps.Keys(taught)) {
				if !slices.Contains(t.sources.At(target), source) {
					row, table.probabilities = append(row, source), append(table.probabilities, fixedPoint(taught[source]))
				}
			}
		}
		table.sources.Append(row...)
	}
	return table
}

func fixedPoint(p float32) uint16 { return uint16(math.Round(math.Sqrt(float64(p)) * math.MaxUint16)) }
