package bert

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/apigraph/apigraph/internal/vec"
)

// A tensorFile is a file in the safetensors format: the size of a JSON header
// (8 bytes), the header, and the tensors' values at the offsets that it gives.
type tensorFile struct {
	values  *io.SectionReader
	tensors map[string]tensorInfo
}

type tensorInfo struct {
	Type    string   `json:"dtype"`
	Shape   []int64  `json:"shape"`
	Offsets [2]int64 `json:"data_offsets"`
}

var errWeights = errors.New("its model.safetensors is damaged or cut off")

func openTensors(f *os.File) (*tensorFile, error) {
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	var start [8]byte
	if _, err := f.ReadAt(start[:], 0); err != nil {
		return nil, errWeights
	}
	if string(start[:]) == "version " {
		return nil, errors.New("its model.safetensors is only a Git LFS pointer; run git lfs pull")
	}
	size := int64(binary.LittleEndian.Uint64(start[:]))
	var header map[string]tensorInfo
	if size < 0 || size > info.Size()-8 || json.NewDecoder(io.NewSectionReader(f, 8, size)).Decode(&header) != nil {
		return nil, errWeights
	}
	t := &tensorFile{io.NewSectionReader(f, 8+size, info.Size()-8-size), map[string]tensorInfo{}}
	for name, tensor := range header {
		if tensor.Offsets[0] < 0 || tensor.Offsets[0] > tensor.Offsets[1] || tensor.Offsets[1] > t.values.Size() {
			return nil, errWeights
		}
		t.tensors[commonName(name)] = tensor
	}
	return t, nil
}

// commonName drops the prefix that a model saved with a task's head has, and mends the old names of a layer norm's parts.
func commonName(name string) string {
	name = strings.TrimPrefix(strings.TrimPrefix(name, "bert."), "mpnet.")
	return strings.Replace(strings.Replace(name, "LayerNorm.gamma", "LayerNorm.weight", 1), "LayerNorm.beta", "LayerNorm.bias", 1)
}

// A tensorReader reads from a file until the first error, and gives empty matrices from then on.
type tensorReader struct {
	*tensorFile
	err error
}

// matrix returns the first rows of a tensor that has the given number of columns. A vector is one row.
func (r *tensorReader) matrix(name string, rows, cols int) (m vec.Matrix) {
	if r.err == nil {
		m, r.err = r.read(name, rows, cols)
	}
	return m
}

func (t *tensorFile) read(name string, rows, cols int) (vec.Matrix, error) {
	tensor, found := t.tensors[name]
	if !found {
		return vec.Matrix{}, fmt.Errorf("its model.safetensors lacks %s", name)
	}
	size, decode := 2, fromFloat16
	switch tensor.Type {
	case "F16":
	case "BF16":
		decode = func(b []byte) float32 { return math.Float32frombits(uint32(binary.LittleEndian.Uint16(b)) << 16) }
	case "F32":
		size, decode = 4, func(b []byte) float32 { return math.Float32frombits(binary.LittleEndian.Uint32(b)) }
	default:
		return vec.Matrix{}, fmt.Errorf("its number format %q is not supported; F32, F16 and BF16 are", tensor.Type)
	}
	if n := len(tensor.Shape); n == 0 || tensor.Shape[n-1] != int64(cols) || tensor.Offsets[1]-tensor.Offsets[0] < int64(rows*cols*size) {
		return vec.Matrix{}, fmt.Errorf("its %s has the shape %v, where its settings call for [%d %d]", name, tensor.Shape, rows, cols)
	}
	m, raw := vec.NewMatrix(rows, cols), make([]byte, min(rows*cols*size, 1<<16))
	for done := 0; done < len(m.Data); {
		part := m.Data[done:min(len(m.Data), done+len(raw)/size)]
		if _, err := t.values.ReadAt(raw[:len(part)*size], tensor.Offsets[0]+int64(done*size)); err != nil {
			return vec.Matrix{}, fmt.Errorf("%w: %w", errWeights, err)
		}
		for i := range part {
			part[i] = decode(raw[i*size:])
		}
		if norm := float64(vec.Norm(part)); math.IsNaN(norm) || math.IsInf(norm, 0) {
			return vec.Matrix{}, fmt.Errorf("%w: %s has values that are not numbers", errWeights, name)
		}
		done += len(part)
	}
	return m, nil
}

// fromFloat16 moves the bits into place and corrects the exponent's bias by a multiplication, which suits subnormal numbers too.
func fromFloat16(b []byte) float32 {
	half := uint32(binary.LittleEndian.Uint16(b))
	if half&0x7c00 == 0x7c00 {
		return float32(math.NaN())
	}
	return math.Float32frombits(half&0x8000<<16|half&0x7fff<<13) * 0x1p112
}
