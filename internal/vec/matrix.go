package vec

// A Matrix is a view of float32 values, row by row.
type Matrix struct {
	Rows, Cols int
	Stride     int // from the start of one row to the start of the next
	Data       []float32
}

// NewMatrix returns a matrix of zeros.
func NewMatrix(rows, cols int) Matrix {
	return Matrix{rows, cols, cols, make([]float32, rows*cols)}
}

// Row returns row i, as a view.
func (m Matrix) Row(i int) []float32 { return m.Data[i*m.Stride:][:m.Cols] }

// Slice returns a view of the rows and columns that start at (row, col).
func (m Matrix) Slice(row, col, rows, cols int) Matrix {
	return Matrix{rows, cols, m.Stride, m.Data[row*m.Stride+col:]}
}

// Resize gives m a new shape and undefined values, reusing its memory if it can.
func (m *Matrix) Resize(rows, cols int) {
	if cap(m.Data) < rows*cols {
		m.Data = make([]float32, rows*cols)
	}
	*m = Matrix{rows, cols, cols, m.Data[:rows*cols]}
}

func (m Matrix) sound() bool {
	return m.Rows == 0 || m.Cols <= m.Stride && (m.Rows-1)*m.Stride+m.Cols <= len(m.Data)
}

// Transpose sets dst to the transpose of m.
func Transpose(dst, m Matrix) {
	require(dst.Rows == m.Cols && dst.Cols == m.Rows)
	for i := range m.Rows {
		at := i
		for _, v := range m.Row(i) {
			dst.Data[at] = v
			at += dst.Stride
		}
	}
}

// MatMul sets dst, which overlaps neither, to the product of a and b. It is
// fastest when b has a multiple of 16 columns.
func MatMul(dst, a, b Matrix) {
	require(dst.Rows == a.Rows && a.Cols == b.Rows && b.Cols == dst.Cols && dst.sound() && a.sound() && b.sound())
	matMul(dst, a, b)
}

func matMulPortable(dst, a, b Matrix) {
	for i := range dst.Rows {
		out, in := dst.Row(i), a.Row(i)
		j := 0
		for ; j+4 <= len(out); j += 4 {
			var s0, s1, s2, s3 float32
			for k, v := range in {
				w := b.Data[k*b.Stride+j:][:4]
				s0 += v * w[0]
				s1 += v * w[1]
				s2 += v * w[2]
				s3 += v * w[3]
			}
			out[j], out[j+1], out[j+2], out[j+3] = s0, s1, s2, s3
		}
		for ; j < len(out); j++ {
			var sum float32
			for k, v := range in {
				sum += v * b.Data[k*b.Stride+j]
			}
			out[j] = sum
		}
	}
}
