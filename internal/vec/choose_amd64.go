package vec

import "golang.org/x/sys/cpu"

// supported lists the sets that the processor has, the slowest first.
func supported() []kernelSet {
	sets := []kernelSet{portable}
	if cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		sets = append(sets, kernelSet{name: "avx2", avx2: true, tile: tileAVX2})
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL && cpu.X86.HasAVX512VNNI {
			sets = append(sets, kernelSet{name: "vnni", avx2: true, avx512: true, tile: tileAVX2, wideTile: tileVNNI})
		}
	}
	return sets
}

// vectorPart returns how many of n elements the assembly takes. The portable code takes the rest.
func vectorPart(n int) int {
	if active.avx2 {
		return n &^ 7
	}
	return 0
}

func dot(a, b []float32) (sum float32) {
	n := vectorPart(len(a))
	if n > 0 {
		sum = dotAVX2(a, b)
	}
	if n < len(a) {
		sum += dotPortable(a[n:], b[n:])
	}
	return sum
}

func axpy(alpha float32, x, y []float32) {
	n := vectorPart(len(x))
	if n > 0 {
		axpyAVX2(alpha, x, y)
	}
	axpyPortable(alpha, x[n:], y[n:])
}

func scale(alpha float32, x []float32) {
	n := vectorPart(len(x))
	if n > 0 {
		scaleAVX2(alpha, x)
	}
	scalePortable(alpha, x[n:])
}

func dotInt8(a, b []int8) (sum int32) {
	n := vectorPart(len(a))
	if n > 0 {
		sum = dotInt8AVX2(a, b)
	}
	return sum + dotInt8Portable(a[n:], b[n:])
}

func axpyInt8(alpha float32, x []int8, y []float32) {
	n := vectorPart(len(x))
	if n > 0 {
		axpyInt8AVX2(alpha, x, y)
	}
	axpyInt8Portable(alpha, x[n:], y[n:])
}

func gelu(x []float32) {
	switch {
	case active.avx512:
		geluAVX512(x)
	case active.avx2:
		geluAVX2(x)
	default:
		geluPortable(x)
	}
}

func addNorm(x, residual, gain, bias []float32, epsilon float32) {
	switch {
	case active.avx512:
		addNormAVX512(x, residual, gain, bias, 1/float32(len(x)), epsilon)
	case active.avx2:
		addNormAVX2(x, residual, gain, bias, 1/float32(len(x)), epsilon)
	default:
		addNormPortable(x, residual, gain, bias, epsilon)
	}
}

func extent(x []float32) (peak, squares float32) {
	if active.avx2 {
		return extentAVX2(x)
	}
	return extentPortable(x)
}

func toBytes(dst []byte, x []float32, factor float32) {
	if active.avx2 {
		toBytesAVX2(dst, x, factor)
	} else {
		toBytesPortable(dst, x, factor)
	}
}

func descend(sources, targets []float32, width int, samples []Sample, rate float32) {
	switch {
	case active.avx512:
		descendAVX512(&sources[0], &targets[0], 4*width, &samples[0].Target, len(samples), rate)
	case active.avx2:
		descendAVX2(&sources[0], &targets[0], 4*width, &samples[0].Target, len(samples), rate)
	default:
		descendByRows(sources, targets, width, samples, rate)
	}
}
