package ranker

import (
	"fmt"
	"math"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// minPairs is the number of descriptions below which a trained model is noise.
const minPairs = 10

// DescriptionWords is how much of a description a translation model learns from.
// Its start says what an API does, as a question would; the rest is detail.
const DescriptionWords = 20

// TrainingPairs returns the pairs that have both sides, or an error if they are too few.
func TrainingPairs(c *corpus.Corpus, maxWords int) ([]corpus.Pair, error) {
	pairs := slices.DeleteFunc(c.Pairs(maxWords), func(p corpus.Pair) bool {
		return len(p.Description) == 0 || len(p.Signature) == 0
	})
	if len(pairs) < minPairs {
		return nil, fmt.Errorf("too few doc comments to train on: the library has %d, and this ranker needs %d; the default needs none", len(pairs), minPairs)
	}
	return pairs, nil
}

// A Grounder is a ranker that can say what it has learnt of a word.
type Grounder interface {
	// Ground returns two strengths for each term: how the model ties it to the
	// word as a part of signatures, and how like the word it is as a word of
	// descriptions. Both are nil for a word that the model has not learnt.
	Ground(word corpus.Term) (ties, likeness []float32)
}

// NoScores is the answer to a question that has no word of the model's.
func NoScores(documents int) *Scores {
	return &Scores{Values: slices.Repeat([]float32{NoMatch}, documents)}
}

// InverseFrequencies returns, for each term, the log of the number of texts
// over the number that have the term; 0 if none has.
func InverseFrequencies(terms int, texts [][]corpus.Term) []float32 {
	idf, last := make([]float32, terms), make([]int, terms)
	for i, text := range texts {
		for _, t := range text {
			if last[t] != i+1 {
				idf[t], last[t] = idf[t]+1, i+1
			}
		}
	}
	for t, count := range idf {
		if count > 0 {
			idf[t] = float32(math.Log(float64(len(texts)) / float64(count)))
		}
	}
	return idf
}

// Background returns the relative frequency of each term in the descriptions, with one added to each count.
func Background(terms int, pairs []corpus.Pair) []float32 {
	frequencies, total := make([]float32, terms), terms
	for _, p := range pairs {
		total += len(p.Description)
		for _, t := range p.Description {
			frequencies[t]++
		}
	}
	for t, count := range frequencies {
		frequencies[t] = (count + 1) / float32(total)
	}
	return frequencies
}
