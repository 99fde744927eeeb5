package sample

import (
	"math"
	"math/rand/v2"

	"github.com/apigraph/apigraph/internal/vec"
)

// A batch of pairs shares a few sets of negatives, which stay in the first-level
// cache: a step then waits for two rows and not for seven. The sets take turns,
// so that a step need not wait for the one before.
const (
	BatchSize    = 64
	negativeSets = 4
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

// RandomVectors returns the small random vectors that training starts from.
// Rows are padded with zeros for the kernels, and training leaves those zero.
func RandomVectors(rows, dimensions int, random *rand.PCG) vec.Matrix {
	m := vec.NewMatrix(rows, vec.Pad(dimensions, vec.Lanes))
	unit := 1 / (float32(dimensions) * (1 << 32))
	for i := range rows {
		row := m.Row(i)[:dimensions]
		for j := range row {
			row[j] = float32(int32(random.Uint64())) * unit
		}
	}
	return m
}

// A Trainer fits vectors to pairs by negative sampling.
type Trainer struct {
	Sources, Targets vec.Matrix // may be the same
	Noise            Alias[uint32]
	Random           *rand.PCG
	Rate             float32 // at the start; it falls linearly to nearly zero

	batch [BatchSize]vec.Sample
}

// Learn takes a step for each pair. Done is the share of the training that is over.
func (t *Trainer) Learn(pairs []Pair, done float64) {
	rate := t.Rate * float32(max(1-done, 1e-4))
	for len(pairs) > 0 {
		batch := t.batch[:min(len(pairs), BatchSize)]
		var sets [negativeSets][vec.Negatives]uint32
		for i := range sets {
			for j := range sets[i] {
				sets[i][j] = t.Noise.Draw(t.Random)
			}
		}
		for i := range batch {
			s := &batch[i]
			s.Source, s.Target, s.Negative = pairs[i].Source, pairs[i].Target, sets[i%negativeSets]
		}
		vec.Descend(t.Sources, t.Targets, batch, rate)
		pairs = pairs[len(batch):]
	}
}
