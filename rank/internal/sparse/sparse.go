// Package sparse is a matrix that stores only its non-zero entries, row by row.
package sparse

import (
	"math"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

// A Matrix grows by a row at a time. The zero value has no rows.
type Matrix struct {
	columns flat.Lists[int32]
	values  []float32
}

// A Vector is the non-zero entries of a row.
type Vector struct {
	Columns []int32
	Values  []float32
}

// Add appends an entry.
func (v *Vector) Add(column int32, value float32) {
	v.Columns, v.Values = append(v.Columns, column), append(v.Values, value)
}

// AddTo adds scale times v to a dense vector.
func (v Vector) AddTo(dense []float32, scale float32) {
	for i, column := range v.Columns {
		dense[column] += scale * v.Values[i]
	}
}

// Dot returns the inner product with a dense vector.
func (v Vector) Dot(dense []float32) (sum float32) {
	for i, column := range v.Columns {
		sum += v.Values[i] * dense[column]
	}
	return sum
}

// Combine adds to dst the rows of m, weighted by v.
func (v Vector) Combine(dst []float32, m vec.Matrix) {
	for i, column := range v.Columns {
		vec.Axpy(v.Values[i], m.Row(int(column)), dst)
	}
}

// Spread adds x to the rows of m, weighted by v and a scale.
func (v Vector) Spread(m vec.Matrix, scale float32, x []float32) {
	for i, column := range v.Columns {
		vec.Axpy(scale*v.Values[i], x, m.Row(int(column)))
	}
}

// Append adds a copy of a row.
func (m *Matrix) Append(row Vector) {
	m.columns.Append(row.Columns...)
	m.values = append(m.values, row.Values...)
}

// Len returns the number of rows.
func (m *Matrix) Len() int { return m.columns.Len() }

// Row returns a row, as a view.
func (m *Matrix) Row(i int) Vector {
	start, end := m.columns.Span(i)
	return Vector{m.columns.At(i), m.values[start:end:end]}
}

// Dense returns a row with its zeros.
func (m *Matrix) Dense(i, width int) []float32 {
	dense := make([]float32, width)
	m.Row(i).AddTo(dense, 1)
	return dense
}

// Times returns the inner product of each row with a dense vector.
func (m *Matrix) Times(dense []float32) []float32 {
	products := make([]float32, m.Len())
	for i := range products {
		products[i] = m.Row(i).Dot(dense)
	}
	return products
}

// Cosines returns the cosine of each row with a dense vector; 0 where either is zero.
func (m *Matrix) Cosines(dense []float32) []float32 {
	cosines, length := m.Times(dense), vec.Norm(dense)
	for i := range cosines {
		cosines[i] /= max(length*vec.Norm(m.Row(i).Values), math.SmallestNonzeroFloat32)
	}
	return cosines
}

// Put appends the encoding of the matrix.
func (m *Matrix) Put(w *flat.Writer) {
	flat.PutLists(w, m.columns)
	flat.Put(w, m.values)
}

// Get takes what [Matrix.Put] wrote, and checks its shape. The caller checks r.Err.
func Get(r *flat.Reader, rows, columns int) *Matrix {
	m := &Matrix{flat.GetLists[int32](r), flat.Get[float32](r)}
	r.Check(m.Len() == rows && len(m.values) == len(m.columns.Values()) && flat.Within(m.columns.Values(), 0, columns), "a sparse matrix")
	return m
}
