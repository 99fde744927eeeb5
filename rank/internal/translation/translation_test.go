package translation

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

const vocabulary = 12

func randomPairs() (pairs []corpus.Pair) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 80 {
		var p corpus.Pair
		for range 1 + random.IntN(4) {
			source := corpus.Term(random.IntN(vocabulary))
			p.Signature, p.Description = append(p.Signature, source), append(p.Description, (source+5)%vocabulary)
		}
		p.Description = append(p.Description, corpus.Term(random.IntN(vocabulary)))
		pairs = append(pairs, p)
	}
	return pairs
}

// textbook is the algorithm on a dense table, as p[source][target]. The last source is the empty word.
func textbook(pairs []corpus.Pair, iterations int) (p [vocabulary + 1][vocabulary]float64) {
	for s := range p {
		for w := range p[s] {
			p[s][w] = 1
		}
	}
	for range iterations {
		var counts [vocabulary + 1][vocabulary]float64
		var totals [vocabulary + 1]float64
		for _, pair := range pairs {
			sources := append([]corpus.Term{vocabulary}, pair.Signature...)
			for _, w := range pair.Description {
				sum := 0.0
				for _, s := range sources {
					sum += p[s][w]
				}
				for _, s := range sources {
					counts[s][w] += p[s][w] / sum
					totals[s] += p[s][w] / sum
				}
			}
		}
		for s := range p {
			for w := range p[s] {
				p[s][w] = counts[s][w] / totals[s]
			}
		}
	}
	return p
}

func train(t *testing.T, pairs []corpus.Pair) *Table {
	t.Helper()
	pair := func(i int) (source, target []corpus.Term) { return pairs[i].Signature, pairs[i].Description }
	table, err := Train(t.Context(), vocabulary, len(pairs), pair, Options{Iterations: 8})
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func probability(table *Table, source, target corpus.Term) (found float64) {
	table.Row(target, func(s corpus.Term, p float32) {
		if s == source {
			found = float64(p)
		}
	})
	return found
}

func TestTrainingAgreesWithTheDenseAlgorithm(t *testing.T) {
	table, want := train(t, randomPairs()), textbook(randomPairs(), 8)
	for source := range corpus.Term(vocabulary) {
		for target := range corpus.Term(vocabulary) {
			if got := probability(table, source, target); math.Abs(got-want[source][target]) > 1e-3 {
				t.Errorf("p(%d|%d) = %v, want %v", target, source, got, want[source][target])
			}
		}
		if p := probability(table, source, (source+5)%vocabulary); p < 0.5 {
			t.Errorf("the planted translation of %d has probability %v", source, p)
		}
	}
}

func TestRenumberKeepsTheTermsThatRemain(t *testing.T) {
	table := train(t, randomPairs())
	renumbered := table.Renumber([]corpus.Term{corpus.NoTerm, 2, 7})
	if got, want := probability(renumbered, 1, 2), probability(table, 2, 7); got != want || probability(renumbered, 1, 0) != 0 {
		t.Errorf("got %v, want %v, and nothing for the new term", got, want)
	}
}
