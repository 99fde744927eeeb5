//go:build !amd64

package vec

func dot(a, b []float32) float32                    { return dotPortable(a, b) }
func axpy(alpha float32, x, y []float32)            { axpyPortable(alpha, x, y) }
func scale(alpha float32, x []float32)              { scalePortable(alpha, x) }
func dotInt8(a, b []int8) int32                     { return dotInt8Portable(a, b) }
func axpyInt8(alpha float32, x []int8, y []float32) { axpyInt8Portable(alpha, x, y) }
func gelu(x []float32)                              { geluPortable(x) }
func extent(x []float32) (peak, squares float32)    { return extentPortable(x) }
func toBytes(dst []byte, x []float32, f float32)    { toBytesPortable(dst, x, f) }

func addNorm(x, residual, gain, bias []float32, epsilon float32) {
	addNormPortable(x, residual, gain, bias, epsilon)
}

func descend(sources, targets []float32, width int, samples []Sample, rate float32) {
	descendByRows(sources, targets, width, samples, rate)
}

func (a *Attention) attend(dst, queries, keys, values Matrix, offsets []float32) {
	a.attendPortable(dst, queries, keys, values, offsets)
}
