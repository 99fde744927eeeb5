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
