package example

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// rvsm is the revised vector space model of Zhou, Zhang and Lo: the cosine of
// tf-idf vectors, times the logistic of the length, scaled from 0 to 1.
type rvsm struct{ *Table }

// NewRVSM returns the ranker by shared words.
func NewRVSM(t *Table) Ranker { return rvsm{t} }

func (t *Table) tfIDF(stem int, count float32) float32 {
	return (1 + log(count)) * log(float32(t.Len())/float32(max(1, t.having[stem])))
}

// stemsOf returns the stems of a question in order, without stop words, and how often it has each.
func stemsOf(q *matching) (stems []string, counts map[string]float32) {
	counts = map[string]float32{}
	for _, w := range q.Words {
		if stem := text.Stem(w.Text); !text.IsStopWord(w.Text) {
			if counts[stem]++; counts[stem] == 1 {
				stems = append(stems, stem)
			}
		}
	}
	return stems, counts
}

func (r rvsm) score(_ context.Context, q *matching) ([]float32, error) {
	products, shares := make([]float32, r.Len()), make([]bool, r.Len())
	var squares float32
	stems, counts := stemsOf(q)
	for _, spelling := range stems {
		stem, found := r.stems.Find(spelling)
		if !found {
			continue
		}
		weight, row := r.tfIDF(stem, counts[spelling]), r.counts(stem)
		squares += weight * weight
		for at, i := range row.Columns {
			products[i], shares[i] = products[i]+weight*r.tfIDF(stem, row.Values[at]), true
		}
	}
	lengths := slices.Clone(r.lengths[codeField])
	for i := range lengths {
		lengths[i] += r.lengths[titleField][i]
	}
	for i, length := range normalised(lengths) {
		if !shares[i] {
			products[i] = ranker.NoMatch
		} else if products[i] > 0 {
			products[i] /= root(squares) * r.norms[i] * float32(1+math.Exp(-float64(length)))
		}
	}
	return products, nil
}

// normalised scales values, in place, so that the least is 0 and the greatest 1. No match counts as 0.
func normalised(values []float32) []float32 {
	for i, v := range values {
		if v == ranker.NoMatch {
			values[i] = 0
		}
	}
	low, high := slices.Min(values), slices.Max(values)
	for i, v := range values {
		values[i] = (v - low) / max(high-low, math.SmallestNonzeroFloat32)
	}
	return values
}

// switchAbove is the paper's threshold on the normalised Jaccard index.
const switchAbove = 0.65

// A switcher is the combined model of Nguyen et al. It gives an example the
// score of rVSM if that shares many words with the question, else that of word2vec.
type switcher struct {
	*Table
	word2vec Ranker
}

// NewSwitch returns the combined ranker, given that of [NewWord2vec].
func NewSwitch(t *Table, word2vec Ranker) Ranker { return switcher{t, word2vec} }

func (s switcher) score(ctx context.Context, q *matching) ([]float32, error) {
	byWords, err := rvsm{s.Table}.score(ctx, q)
	if err != nil {
		return nil, err
	}
	byVectors, err := s.word2vec.score(ctx, q)
	if err != nil {
		return nil, err
	}
	scores := normalised(byVectors)
	normalised(byWords)
	for i, overlap := range normalised(s.jaccard(q)) {
		if overlap > switchAbove {
			scores[i] = byWords[i]
		} else if scores[i] == 0 {
			scores[i] = ranker.NoMatch
		}
	}
	return scores, nil
}

// jaccard returns, for each example, the words that it shares with the question over the words of both.
func (t *Table) jaccard(q *matching) []float32 {
	shared := make([]float32, t.Len())
	stems, _ := stemsOf(q)
	for _, spelling := range stems {
		if stem, found := t.stems.Find(spelling); found {
			for _, i := range t.counts(stem).Columns {
				shared[i]++
			}
		}
	}
	for i := range shared {
		shared[i] /= max(1, float32(len(stems))+float32(t.distinct[i])-shared[i])
	}
	return shared
}
