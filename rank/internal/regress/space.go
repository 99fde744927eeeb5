package regress

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// A space turns texts into tf-idf vectors, with a column for each term that has a weight.
type space struct {
	idf     []float32 // by term
	columns []int32   // by term
	terms   []corpus.Term
}

// inverseFrequencies gives no weight to a term that is in no text, or as in the thesis, in more than half.
func inverseFrequencies(terms int, texts [][]corpus.Term) []float32 {
	idf := ranker.InverseFrequencies(terms, texts)
	for t, weight := range idf {
		if weight < math.Ln2 {
			idf[t] = 0
		}
	}
	return idf
}

func newSpace(idf []float32) *space {
	s := &space{idf: idf, columns: make([]int32, len(idf))}
	for t, weight := range idf {
		if weight > 0 {
			s.columns[t], s.terms = int32(len(s.terms)), append(s.terms, corpus.Term(t))
		}
	}
	return s
}

func (s *space) len() int { return len(s.terms) }

// vector returns the vector of a text, of unit length unless it is empty.
func (s *space) vector(text []corpus.Term) (v sparse.Vector) {
	for _, t := range slices.Sorted(slices.Values(text)) {
		switch last := len(v.Columns) - 1; {
		case t == corpus.NoTerm || s.idf[t] <= 0:
		case last >= 0 && v.Columns[last] == s.columns[t]:
			v.Values[last] += s.idf[t]
		default:
			v.Add(s.columns[t], s.idf[t])
		}
	}
	vec.Normalize(v.Values)
	return v
}

// byTerm returns values that are by column as values by term.
func (s *space) byTerm(byColumn []float32) []float32 {
	values := make([]float32, len(s.idf))
	for column, t := range s.terms {
		values[t] = byColumn[column]
	}
	return values
}
