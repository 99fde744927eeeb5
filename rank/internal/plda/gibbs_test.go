package plda

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

func TestSparseDrawsFollowTheFullConditional(t *testing.T) {
	const topics, words, draws = 5, 3, 200_000
	p := priors{topics, 0.3, 0.4}
	l := newLanguage(p, words, [][]corpus.Term{{0, 1, 2}})
	counts := [words][topics]int32{{4, 0, 1, 0, 0}, {0, 7, 2, 0, 0}, {1, 0, 0, 3, 0}}
	var totals [topics]float64
	for word, row := range counts {
		for topic, count := range row {
			totals[topic] += float64(count)
			for range count + 1 {
				l.count(corpus.Term(word), int32(topic), 1)
			}
			l.count(corpus.Term(word), int32(topic), -1)
		}
	}
	s := newSampler(l, rand.New(rand.NewPCG(5, 6)))
	s.shift(1, 2, 2, 4)
	inPair := [topics]float64{2: 2, 4: 1}

	var got, want [topics]float64
	for range draws {
		got[s.draw(0)] += 1.0 / draws
	}
	for topic := range want {
		want[topic] = (inPair[topic] + 0.3) * (float64(counts[0][topic]) + 0.4) / (totals[topic] + words*0.4)
	}
	floats.Scale(1/floats.Sum(want[:]), want[:])
	if floats.Distance(got[:], want[:], math.Inf(1)) > 0.005 {
		t.Errorf("drew %.3f, want %.3f", got, want)
	}
}
