package vectors

import (
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

// rows are vectors of one length in int8, each with its own unit.
type rows struct {
	values []int8
	units  []float32 // 0 for a vector of zeros
}

func (r *rows) len() int { return len(r.units) }

func (r *rows) at(i int) []int8 {
	width := len(r.values) / len(r.units)
	return r.values[i*width : (i+1)*width]
}

func (r *rows) add(vector []float32) {
	start := len(r.values)
	r.values = append(r.values, make([]int8, len(vector))...)
	r.units = append(r.units, vec.Quantize(r.values[start:], vector))
}

// times returns the inner product of each row with a vector.
func (r *rows) times(vector []float32) []float32 {
	rounded := make([]int8, len(vector))
	unit := vec.Quantize(rounded, vector)
	products := make([]float32, r.len())
	for i := range products {
		products[i] = float32(vec.DotInt8(r.at(i), rounded)) * unit * r.units[i]
	}
	return products
}

func (r *rows) put(w *flat.Writer) {
	flat.Put(w, r.values)
	flat.Put(w, r.units)
}

func getRows(r *flat.Reader, n, width int) rows {
	got := rows{flat.Get[int8](r), flat.Get[float32](r)}
	r.Check(len(got.values) == n*width && len(got.units) == n, "a table of vectors")
	return got
}
