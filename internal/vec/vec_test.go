package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func use(tb testing.TB, set kernelSet) {
	before := active
	active = set
	tb.Cleanup(func() { active = before })
}

// withEachSet runs a test with every set of kernels that the processor has, on the same random numbers.
func withEachSet(t *testing.T, test func(*testing.T, *rand.Rand)) {
	for _, set := range supported() {
		t.Run(set.name, func(t *testing.T) {
			use(t, set)
			test(t, rand.New(rand.NewPCG(1, 2)))
		})
	}
}

func normal(r *rand.Rand, n int, spread float64) []float32 {
	x := make([]float32, n)
	for i := range x {
		x[i] = float32(spread * r.NormFloat64())
	}
	return x
}

func wide[T float32 | int8](x []T) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = float64(v)
	}
	return y
}

func dense(m Matrix) *mat.Dense {
	d := mat.NewDense(m.Rows, m.Cols, nil)
	for i := range m.Rows {
		d.SetRow(i, wide(m.Row(i)))
	}
	return d
}

func near(t *testing.T, what string, got []float32, want []float64, tolerance float64) {
	t.Helper()
	if !floats.EqualApprox(wide(got), want, tolerance) {
		t.Fatalf("%s of %d:\ngot  %v\nwant %v", what, len(got), got, want)
	}
}

func TestVectorsMatchGonum(t *testing.T) {
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		for n := range 140 {
			a, b := normal(r, n+1, 1)[1:], normal(r, n+Lanes, 1)
			b, beyond := b[:n], b[n:]
			untouched := slices.Clone(beyond)
			near(t, "Dot", []float32{Dot(a, b)}, []float64{floats.Dot(wide(a), wide(b))}, 1e-4)

			want := wide(b)
			floats.AddScaled(want, 0.5, wide(a))
			Axpy(0.5, a, b)
			near(t, "Axpy", b, want, 1e-5)

			floats.Scale(1/floats.Norm(want, 2), want)
			Normalize(b)
			near(t, "Normalize", b, want, 1e-5)

			p, q := make([]int8, n), make([]int8, n)
			for i := range p {
				p[i], q[i] = int8(r.Uint32()), int8(r.Uint32()|0x80)
			}
			if got, want := DotInt8(p, q), floats.Dot(wide(p), wide(q)); float64(got) != want {
				t.Fatalf("DotInt8 of %d = %d, want %v", n, got, want)
			}

			unit := Quantize(p, a)
			floats.Add(want, wide(a))
			AxpyInt8(unit, p, b)
			near(t, "Quantize and AxpyInt8", b, want, 0.51*float64(unit))
			if !slices.Equal(beyond, untouched) {
				t.Fatalf("wrote beyond %d elements", n)
			}
		}
	})
}

func TestZeroVectorsStayZero(t *testing.T) {
	x, q := make([]float32, 9), []int8{1, 1, 1, 1, 1, 1, 1, 1, 1}
	if Normalize(x) != 0 || Quantize(q, x) != 0 || Norm(x) != 0 || DotInt8(q, q) != 0 {
		t.Errorf("got %v and %v", x, q)
	}
}

func TestAttentionMatchesGonum(t *testing.T) {
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		var a Attention
		for range 200 {
			n, size := 1+r.IntN(50), []int{7, 16, 32, 64}[r.IntN(4)]
			view := func() Matrix { return Matrix{n, size, size + 3, normal(r, n*(size+3)-3, 1)} }
			got, queries, keys, values, offsets := view(), view(), view(), view(), normal(r, (2*n-1)*r.IntN(2), 1)
			a.Apply(got, queries, keys, values, offsets)

			var scores, want mat.Dense
			scores.Mul(dense(queries), dense(keys).T())
			for i := range n {
				row := scores.RawRowView(i)
				if len(offsets) > 0 {
					floats.Add(row, wide(offsets[n-1-i:][:n]))
				}
				total := floats.LogSumExp(row)
				for j, v := range row {
					row[j] = math.Exp(v - total)
				}
			}
			want.Mul(&scores, dense(values))
			if !mat.EqualApprox(dense(got), &want, 1e-4) {
				t.Fatalf("wrong for %d tokens of %d", n, size)
			}
		}
	})
}

func TestActivationsMatchGonum(t *testing.T) {
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		for n := Block; n < 400; n += Block {
			x := normal(r, n, 3)
			x[0], x[1] = 1e6, -1e6
			want := wide(x)
			for i, v := range want {
				want[i] = v * distuv.UnitNormal.CDF(v)
			}
			GELU(x)
			near(t, "GELU", x, want, 1e-4)

			x = normal(r, n, 3)
			residual, gain, bias := normal(r, n, 1), normal(r, n, 1), normal(r, n, 1)
			floats.AddTo(want, wide(x), wide(residual))
			mean, variance := stat.PopMeanVariance(want, nil)
			for i, v := range want {
				want[i] = (v-mean)/math.Sqrt(variance+0.5)*float64(gain[i]) + float64(bias[i])
			}
			AddNorm(x, residual, gain, bias, 0.5)
			near(t, "AddNorm", x, want, 1e-4)
		}
	})
}

func TestDescendFollowsTheGradient(t *testing.T) {
	const rows, rate = 20, 0.1
	withEachSet(t, func(t *testing.T, r *rand.Rand) {
		for _, width := range []int{16, 80, 112, 208} {
			sources := Matrix{rows, width, width, normal(r, rows*width, 0.3)}
			targets := Matrix{rows, width, width, normal(r, rows*width, 0.3)}
			wantSources, wantTargets := dense(sources), dense(targets)
			samples, pending := make([]Sample, 1+width%40), func() {}
			for i := range samples {
				s, order := &samples[i], r.Perm(rows)
				s.Source, s.Target = r.Uint32N(rows), r.Uint32N(rows) // at times one of the negatives
				source, steps := wantSources.RawRowView(int(s.Source)), map[int]float64{}
				pull := func(row int, label float64) {
					steps[row] = rate * (label - 1/(1+math.Exp(-floats.Dot(source, wantTargets.RawRowView(row)))))
				}
				pull(int(s.Target), 1)
				for j := range s.Negative {
					if s.Negative[j] = uint32(order[j]); s.Negative[j] != s.Target {
						pull(order[j], 0)
					}
				}
				pending()
				pending = func() {
					before := slices.Clone(source)
					for row, step := range steps {
						floats.AddScaled(source, step, wantTargets.RawRowView(row))
						floats.AddScaled(wantTargets.RawRowView(row), step, before)
					}
				}
			}
			pending()
			Descend(sources, targets, samples, rate)
			near(t, "sources", sources.Data, wantSources.RawMatrix().Data, 1e-4)
			near(t, "targets", targets.Data, wantTargets.RawMatrix().Data, 1e-4)
		}
	})
}

func TestWrongSizesNeverReachTheAssembly(t *testing.T) {
	m := NewMatrix(2, 16)
	for name, call := range map[string]func(){
		"Dot":       func() { Dot(m.Data, m.Row(0)) },
		"Attention": func() { new(Attention).Apply(m, m, m, Matrix{2, 16, 17, m.Data}, nil) },
		"Descend":   func() { Descend(m, m, []Sample{{Negative: [Negatives]uint32{4: 2}}}, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if recover() == nil {
					t.Error("no panic")
				}
			}()
			call()
		})
	}
}
