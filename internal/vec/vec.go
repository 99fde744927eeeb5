// Package vec holds the numeric kernels: float32 vector and matrix operations,
// int8 matrix multiplication, and the step of training by negative sampling.
//
// Each has a portable form in Go, and the processor's vector instructions take
// its place where they can. All forms give the same integers, and floats that
// agree within rounding. APIGRAPH_KERNELS=portable turns the others off.
//
// Operands of the wrong size are a bug in the caller, and panic as an index out
// of range does.
package vec

import "math"

func require(ok bool) {
	if !ok {
		panic("vec: operands do not match in size")
	}
}

// Dot returns the inner product of two vectors of one length.
func Dot(a, b []float32) float32 {
	require(len(a) == len(b))
	return dot(a, b)
}

// Axpy adds alpha times x to y, which has the same length.
func Axpy(alpha float32, x, y []float32) {
	require(len(x) == len(y))
	axpy(alpha, x, y)
}

// Scale multiplies x by alpha.
func Scale(alpha float32, x []float32) { scale(alpha, x) }

// Norm returns the Euclidean length of x.
func Norm(x []float32) float32 { return float32(math.Sqrt(float64(dot(x, x)))) }

// Normalize scales x to unit length, unless it is zero, and returns the length that it had.
func Normalize(x []float32) float32 {
	norm := Norm(x)
	if norm > 0 {
		scale(1/norm, x)
	}
	return norm
}

// DotInt8 returns the inner product of two vectors of one length.
func DotInt8(a, b []int8) int32 {
	require(len(a) == len(b))
	return dotInt8(a, b)
}

// AxpyInt8 adds alpha times x to y, which has the same length.
func AxpyInt8(alpha float32, x []int8, y []float32) {
	require(len(x) == len(y))
	axpyInt8(alpha, x, y)
}

// Quantize rounds x into dst, within ±127, and returns the unit: x[i] is about unit times dst[i].
func Quantize(dst []int8, x []float32) (unit float32) {
	require(len(dst) == len(x))
	var peak float32
	for _, v := range x {
		if v = abs(v); v > peak {
			peak = v
		}
	}
	if peak < tiny {
		clear(dst)
		return 0
	}
	factor := 127 / peak
	for i, v := range x {
		dst[i] = int8(round(v * factor))
	}
	return peak / 127
}

// tiny is the size below which a vector is quantised as zero, so that dividing by it cannot overflow.
const tiny = 1e-30

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// round returns the nearest integer, the even one on a tie, for |x| < 2²².
// Adding 1.5 × 2²³ leaves it in the low bits of the sum.
func round(x float32) int32 {
	const shift = 3 << 22
	return int32(math.Float32bits(float32(x)+shift) - math.Float32bits(shift)) // the conversion forbids a fused multiply-add
}

func dotPortable(a, b []float32) float32 {
	var s0, s1, s2, s3 float32
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0 += a[0] * b[0]
		s1 += a[1] * b[1]
		s2 += a[2] * b[2]
		s3 += a[3] * b[3]
	}
	for i, v := range a {
		s0 += v * b[i]
	}
	return s0 + s1 + s2 + s3
}

func axpyPortable(alpha float32, x, y []float32) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += alpha * v
	}
}

func scalePortable(alpha float32, x []float32) {
	for i := range x {
		x[i] *= alpha
	}
}

func dotInt8Portable(a, b []int8) (sum int32) {
	b = b[:len(a)]
	for i, v := range a {
		sum += int32(v) * int32(b[i])
	}
	return sum
}

func axpyInt8Portable(alpha float32, x []int8, y []float32) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += alpha * float32(v)
	}
}
