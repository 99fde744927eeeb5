package sample

import (
	"unsafe"

	"github.com/edsrzf/mmap-go"

	"github.com/apigraph/apigraph/internal/vec"
)

// NewVectors returns vectors of zeros, padded for the kernels, and the function
// that frees them. They lie outside Go's heap, where they would let as much
// garbage again pile up, and would be slow to go back to the system.
func NewVectors(rows, dimensions int) (m vec.Matrix, free func()) {
	cols := vec.Pad(dimensions, vec.Lanes)
	memory, err := mmap.MapRegion(nil, 4*rows*cols, mmap.COPY, mmap.ANON, 0)
	if err != nil {
		return vec.NewMatrix(rows, cols), func() {}
	}
	preferHugePages(memory)
	data := unsafe.Slice((*float32)(unsafe.Pointer(&memory[0])), rows*cols)
	return vec.Matrix{Rows: rows, Cols: cols, Stride: cols, Data: data}, func() { _ = memory.Unmap() }
}
