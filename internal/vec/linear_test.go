package vec

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/apigraph/apigraph/internal/flat"
)

func TestLinearIsNearGonumsProduct(t *testing.T) {
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		var in Input
		var got Matrix
		for range 20 {
			rows, inputs, outputs := 1+r.IntN(14), Block*(1+r.IntN(20)), Block*(1+r.IntN(5))
			weights, bias := Matrix{outputs, inputs, inputs, normal(r, outputs*inputs, 0.1)}, normal(r, outputs, 1)
			x := Matrix{rows, inputs, inputs, normal(r, rows*inputs, 1)}
			var w flat.Writer
			l := NewLinear(weights, bias)
			l.Put(&w)
			l = GetLinear(flat.NewReader(w.Bytes()), inputs, outputs)
			l.Apply(&got, x, &in)

			var want, miss mat.Dense
			want.Mul(dense(x), dense(weights).T())
			want.Apply(func(_, j int, v float64) float64 { return v + float64(bias[j]) }, &want)
			miss.Sub(dense(got), &want)
			if share := miss.Norm(2) / want.Norm(2); !(share < 0.02) {
				t.Fatalf("%d×%d×%d is off by %.3f", rows, inputs, outputs, share)
			}
		}
	})
}

// Rows that are equal to the weights, or opposite, drive the 16-bit sums to their limits.
func TestLinearIsExactAtTheLimits(t *testing.T) {
	const inputs = 40 * Block
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		weights := NewMatrix(4*Block, inputs)
		for i := range weights.Rows {
			row, period := weights.Row(i), 1+i/4
			for j := range row {
				row[j] = [...]float32{1, -1, float32(1 - j%2*2), float32(r.NormFloat64())}[i%4]
				if j%period > i%3 {
					row[j] = 0
				}
			}
		}
		clear(weights.Row(weights.Rows - 1))
		l := NewLinear(weights, make([]float32, weights.Rows))
		var got Matrix
		l.Apply(&got, weights, &Input{})

		use(t, portable)
		var in Input
		in.fill(weights)
		for out := range weights.Rows {
			for row := range weights.Rows {
				var sum int32
				for k, w := range weights.Row(out) {
					sum += round(w*(1/l.units[out])) * (int32(in.values[row*inputs+k]) - 128)
				}
				if want := float32(sum) * (in.units[row] * l.units[out]); got.Row(row)[out] != want {
					t.Fatalf("row %d, output %d: got %v, want %v", row, out, got.Row(row)[out], want)
				}
			}
		}
	})
}

func TestLinearTakesEachRowAlone(t *testing.T) {
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		l := NewLinear(Matrix{64, 64, 64, normal(r, 64*64, 1)}, normal(r, 64, 1))
		x := Matrix{13, 64, 64, normal(r, 13*64, 1)}
		var together, alone Matrix
		l.Apply(&together, x, &Input{})
		for i := range x.Rows {
			if l.Apply(&alone, x.Slice(i, 0, 1, 64), &Input{}); !slices.Equal(alone.Data, together.Row(i)) {
				t.Errorf("row %d depends on the others", i)
			}
		}
	})
}

func TestChoose(t *testing.T) {
	sets := supported()
	if choose("portable").name != "portable" || choose("").name != sets[len(sets)-1].name {
		t.Errorf("chose %s and %s", choose("portable").name, choose("").name)
	}
}

func BenchmarkLinear(b *testing.B) {
	const rows = 144
	r := rand.New(rand.NewPCG(1, 2))
	for _, set := range supported() {
		for _, shape := range [][2]int{{384, 1536}, {1536, 384}} {
			inputs, outputs := shape[0], shape[1]
			b.Run(fmt.Sprintf("%s/%dx%d", set.name, inputs, outputs), func(b *testing.B) {
				use(b, set)
				l := NewLinear(Matrix{outputs, inputs, inputs, normal(r, inputs*outputs, 1)}, normal(r, outputs, 1))
				x, dst, in := Matrix{rows, inputs, inputs, normal(r, rows*inputs, 1)}, &Matrix{}, &Input{}
				for b.Loop() {
					l.Apply(dst, x, in)
				}
				b.ReportMetric(2*float64(b.N*rows*inputs*outputs)/float64(b.Elapsed()), "Gop/s")
			})
		}
	}
}
