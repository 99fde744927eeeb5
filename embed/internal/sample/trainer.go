package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apigraph/apigraph/internal/vec"
)

// A batch of pairs shares a few sets of negatives, which stay in the first-level
// cache: a step then waits for two rows and not for seven. The sets take turns,
// so that a step need not wait for the one before.
const (
	BatchSize      = 64
	negativeSets   = 4
	batchNegatives = negativeSets * vec.Negatives
)

// A Pair is two rows that should come nearer.
type Pair struct{ Source, Target uint32 }

// Noise returns the table that negatives are drawn from: rows by frequency to the power of 3/4.
func Noise(frequencies []float64) Alias[uint32] {
	rows, weights := make([]uint32, len(frequencies)), make([]float64, len(frequencies))
	for i, f := range frequencies {
		rows[i], weights[i] = uint32(i), math.Sqrt(f*math.Sqrt(f))
	}
	return NewAlias(rows, weights)
}

// A Trainer fits vectors to pairs by negative sampling.
type Trainer struct {
	Sources, Targets vec.Matrix // may be the same
	Noise            Alias[uint32]
	Random           *rand.PCG
	Rate             float32 // at the start; it falls linearly to nearly zero

	samples   []vec.Sample
	negatives []uint32
}

// Randomize gives the sources the small random values that training starts
// from. Columns beyond the dimensions are padding, which training leaves zero.
func (t *Trainer) Randomize(dimensions int) {
	unit := 1 / (float32(dimensions) * (1 << 32))
	for i := range t.Sources.Rows {
		row := t.Sources.Row(i)[:dimensions]
		for j := range row {
			row[j] = float32(int32(t.Random.Uint64())) * unit
		}
	}
}

// Learn takes a step for each pair. Done is the share of the training that is over.
func (t *Trainer) Learn(pairs []Pair, done float64) {
	count := (len(pairs) + BatchSize - 1) / BatchSize * batchNegatives
	t.samples, t.negatives = slices.Grow(t.samples[:0], len(pairs))[:len(pairs)], slices.Grow(t.negatives[:0], count)[:count]
	t.Noise.Draw(t.negatives, t.Random)
	for i, pair := range pairs {
		s, first := &t.samples[i], i/BatchSize*batchNegatives
		s.Source, s.Target, s.Negative = pair.Source, pair.Target, [vec.Negatives]uint32(t.negatives[first+i%negativeSets*vec.Negatives:])
		s.Later = t.negatives[min(first+batchNegatives+i%BatchSize*batchNegatives/BatchSize, count-1)]
	}
	vec.Descend(t.Sources, t.Targets, t.samples, t.Rate*float32(max(1-done, 1e-4)))
}
