package sample

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestNoiseFollowsTheFrequencies(t *testing.T) {
	const draws = 200_000
	table, random := Noise([]float64{1, 0, 16, 81, 256}), rand.NewPCG(1, 2)
	var got [5]float64
	rows := make([]uint32, draws)
	table.Draw(rows, random)
	for _, row := range rows {
		got[row] += 1.0 / draws
	}
	for i, want := range [...]float64{.01, 0, .08, .27, .64} {
		if math.Abs(got[i]-want) > 0.1*min(want, 0.05) {
			t.Errorf("row %d has a share of %.4f, want %v", i, got[i], want)
		}
	}
}
