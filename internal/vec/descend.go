package vec

// Negatives is the number of negative examples in a [Sample].
const Negatives = 5

// A Sample asks that a source row come nearer to one target row and move away
// from some others. The assembly knows its layout.
type Sample struct {
	Target   uint32
	Negative [Negatives]uint32 // one that equals Target is ignored
	Source   uint32
	Later    uint32 // a target row to bring into the cache for a later sample
}

// Descend takes, for each sample in turn, a step of gradient descent on the
// loss of negative sampling, −log σ(s·t) − Σ log σ(−s·n), as LINE and word2vec do.
// The gradient of a sample is found before the step of the one before is taken,
// so that the processor can work on both at once.
//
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

// sampleRows are the source of a sample, its target and its negatives. The arm64 assembly knows the layout.
type sampleRows struct{ s, t, n0, n1, n2, n3, n4 []float32 }

// descendByRows takes the steps of [Descend] from Go, with the sums and updates that the processor has.
func descendByRows(sources, targets []float32, width int, samples []Sample, rate float32) {
	target := func(row uint32) []float32 { return targets[int(row)*width:][:width] }
	var before sampleRows
	var pending perTarget
	for i := range samples {
		s := &samples[i]
		rows := sampleRows{
			sources[int(s.Source)*width:][:width], target(s.Target),
			target(s.Negative[0]), target(s.Negative[1]), target(s.Negative[2]), target(s.Negative[3]), target(s.Negative[4]),
		}
		found := gradients(rows.products(), s, rate)
		before.step(&pending)
		before, pending = rows, found
	}
	before.step(&pending)
}

// perTarget has a number for the target and for each negative.
type perTarget [1 + Negatives]float32

func gradients(products perTarget, sample *Sample, rate float32) (g perTarget) {
	g[0] = rate / (1 + exp(products[0]))
	for i, negative := range sample.Negative {
		if negative != sample.Target {
			g[1+i] = -rate / (1 + exp(-products[1+i]))
		}
	}
	return g
}

func (r *sampleRows) productsPortable() perTarget {
	n := len(r.s)
	t, n0, n1, n2, n3, n4 := r.t[:n], r.n0[:n], r.n1[:n], r.n2[:n], r.n3[:n], r.n4[:n]
	var p, p0, p1, p2, p3, p4 float32
	for i, v := range r.s {
		p, p0, p1, p2, p3, p4 = p+v*t[i], p0+v*n0[i], p1+v*n1[i], p2+v*n2[i], p3+v*n3[i], p4+v*n4[i]
	}
	return perTarget{p, p0, p1, p2, p3, p4}
}

func (r *sampleRows) stepPortable(gradients *perTarget) {
	n := len(r.s)
	t, n0, n1, n2, n3, n4 := r.t[:n], r.n0[:n], r.n1[:n], r.n2[:n], r.n3[:n], r.n4[:n]
	g, g0, g1, g2, g3, g4 := gradients[0], gradients[1], gradients[2], gradients[3], gradients[4], gradients[5]
	for i, v := range r.s {
		moved := v + g*t[i] + g0*n0[i] + g1*n1[i] + g2*n2[i] + g3*n3[i] + g4*n4[i]
		t[i] += g * v
		n0[i] += g0 * v
		n1[i] += g1 * v
		n2[i] += g2 * v
		n3[i] += g3 * v
		n4[i] += g4 * v
		r.s[i] = moved
	}
}
