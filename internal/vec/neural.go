package vec

import "math"

// Lanes is the number of floats that the widest kernels take at once, and that fill a line of the cache.
const Lanes = 16

// Pad rounds n up to a multiple of unit.
func Pad(n, unit int) int { return (n + unit - 1) / unit * unit }

// GELU replaces each x by x·Φ(x), to within 1e-4. The length is a multiple of [Lanes].
func GELU(x []float32) {
	require(len(x)%Lanes == 0)
	gelu(x)
}

// AddNorm adds residual to x, brings the sum to mean 0 and variance 1, then
// multiplies it by gain and adds bias. All have one length, a multiple of [Block].
func AddNorm(x, residual, gain, bias []float32, epsilon float32) {
	n := len(x)
	require(n%Block == 0 && n > 0 && len(residual) == n && len(gain) == n && len(bias) == n)
	addNorm(x, residual, gain, bias, epsilon)
}

// exp returns eˣ to five digits, with x held within ±40 so that no later product is denormal.
func exp(x float32) float32 {
	if x < -40 {
		x = -40
	} else if x > 40 {
		x = 40
	}
	n := round(x * math.Log2E)
	r := x - float32(n)*math.Ln2
	taylor := 1 + r*(1+r*(1./2+r*(1./6+r*(1./24+r*(1./120)))))
	return math.Float32frombits(math.Float32bits(taylor) + uint32(n)<<23)
}

// geluPortable takes Φ as the logistic function of an odd polynomial, which rises as far as x² = 50.
func geluPortable(x []float32) {
	for i, v := range x {
		square := v * v
		if square > 50 {
			square = 50
		}
		x[i] = v / (1 + exp(v*(-1.5950158+square*(-0.0740113+square*0.00070303))))
	}
}

func softmaxPortable(x []float32) {
	peak := x[0]
	for _, v := range x {
		if v > peak {
			peak = v
		}
	}
	var sum float32
	for i, v := range x {
		x[i] = exp(v - peak)
		sum += x[i]
	}
	scalePortable(1/sum, x)
}

func addNormPortable(x, residual, gain, bias []float32, epsilon float32) {
	var sum float32
	for i := range x {
		x[i] += residual[i]
		sum += x[i]
	}
	mean := sum / float32(len(x))
	for i := range x {
		x[i] -= mean
	}
	factor := 1 / float32(math.Sqrt(float64(dotPortable(x, x)/float32(len(x))+epsilon)))
	for i, v := range x {
		x[i] = v*factor*gain[i] + bias[i]
	}
}
