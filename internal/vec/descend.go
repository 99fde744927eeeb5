package vec

// Negatives is the number of negative examples in a [Sample].
const Negatives = 5

// A Sample asks that a source row come nearer to one target row and move away
// from some others. The assembly knows its layout.
type Sample struct {
	Target   uint32
	Negative [Negatives]uint32 // one that equals Target is ignored
	Source   uint32
	_        uint32
}

// Descend takes, for each sample in turn, a step of gradient descent on the
// loss of negative sampling, −log σ(s·t) − Σ log σ(−s·n), as LINE and word2vec do.
// The matrices may be the same one. They have one width, a multiple of [Lanes],
// and no gaps between rows.
func Descend(sources, targets Matrix, samples []Sample, rate float32) {
	width := sources.Cols
	require(width > 0 && width%Lanes == 0 && sources.Stride == width && targets.Stride == width && sources.sound() && targets.sound())
	var source, target uint32
	for i := range samples {
		s := &samples[i]
		source = max(source, s.Source)
		target = max(target, max(s.Target, s.Negative[0], s.Negative[1], s.Negative[2], s.Negative[3], s.Negative[4]))
	}
	if len(samples) > 0 {
		require(int(source) < sources.Rows && int(target) < targets.Rows)
		descend(sources.Data, targets.Data, width, samples, rate)
	}
}

func descendPortable(sources, targets []float32, width int, samples []Sample, rate float32) {
	for _, sample := range samples {
		target := func(row uint32) []float32 { return targets[int(row)*width:][:width] }
		s, t := sources[int(sample.Source)*width:][:width], target(sample.Target)
		n0, n1, n2 := target(sample.Negative[0]), target(sample.Negative[1]), target(sample.Negative[2])
		n3, n4 := target(sample.Negative[3]), target(sample.Negative[4])

		var g, g0, g1, g2, g3, g4 float32
		for i, v := range s {
			g, g0, g1, g2, g3, g4 = g+v*t[i], g0+v*n0[i], g1+v*n1[i], g2+v*n2[i], g3+v*n3[i], g4+v*n4[i]
		}
		away := func(product float32, i int) float32 {
			if sample.Negative[i] == sample.Target {
				return 0
			}
			return -rate / (1 + exp(-product))
		}
		g, g0, g1, g2, g3, g4 = rate/(1+exp(g)), away(g0, 0), away(g1, 1), away(g2, 2), away(g3, 3), away(g4, 4)

		for i, v := range s {
			moved := v + g*t[i] + g0*n0[i] + g1*n1[i] + g2*n2[i] + g3*n3[i] + g4*n4[i]
			t[i] += g * v
			n0[i] += g0 * v
			n1[i] += g1 * v
			n2[i] += g2 * v
			n3[i] += g3 * v
			n4[i] += g4 * v
			s[i] = moved
		}
	}
}
