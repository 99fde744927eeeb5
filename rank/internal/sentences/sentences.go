// Package sentences encodes texts with a sentence model, and remembers the results.
//
// A vector is always kept, and used, in eight bits a dimension. So an answer is
// the same whether its texts were encoded just now, earlier, or by another process.
package sentences

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/vec"
)

// An Encoder is a sentence model.
type Encoder interface {
	ID() string
	Dimensions() int
	Encode(ctx context.Context, texts []string, maxTokens int) ([][]float32, error)
}

// A Vector is a direction, scaled so that its largest element is ±127.
type Vector []int8

// Quantize returns the direction of v.
func Quantize(v []float32) Vector {
	q := make(Vector, len(v))
	vec.Quantize(q, v)
	return q
}

// InverseLength returns what makes v a unit vector, or 0 if it is zero.
func (v Vector) InverseLength() float32 {
	if squares := vec.DotInt8(v, v); squares > 0 {
		return float32(1 / math.Sqrt(float64(squares)))
	}
	return 0
}

// Cosine returns the cosine of two vectors of one length, or 0 if either is zero.
func Cosine(a, b Vector) float32 {
	return float32(vec.DotInt8(a, b)) * a.InverseLength() * b.InverseLength()
}

// A Memo is an encoder with a memory. It is safe for concurrent use.
type Memo struct {
	Encoder

	mu      sync.RWMutex
	vectors map[uint64]Vector
}

// NewMemo returns an empty memo.
func NewMemo(e Encoder) *Memo { return &Memo{Encoder: e, vectors: map[uint64]Vector{}} }

func key(text string, maxTokens int) uint64 {
	sum := sha256.Sum256([]byte(text))
	return binary.LittleEndian.Uint64(sum[:]) + uint64(maxTokens)
}

// Vectors returns the vectors of texts, and encodes only those that are new.
// Everything is remembered, so the texts should come from a bounded set.
func (m *Memo) Vectors(ctx context.Context, texts []string, maxTokens int) ([]Vector, error) {
	keys, queued := make([]uint64, len(texts)), map[uint64]bool{}
	var fresh []string
	m.mu.RLock()
	for i, text := range texts {
		if keys[i] = key(text, maxTokens); m.vectors[keys[i]] == nil && !queued[keys[i]] {
			fresh, queued[keys[i]] = append(fresh, text), true
		}
	}
	m.mu.RUnlock()

	var encoded [][]float32
	if len(fresh) > 0 {
		var err error
		if encoded, err = m.Encode(ctx, fresh, maxTokens); err != nil {
			return nil, err
		}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	for i, v := range encoded {
		m.vectors[key(fresh[i], maxTokens)] = Quantize(v)
	}
	vectors := make([]Vector, len(texts))
	for i, k := range keys {
		vectors[i] = m.vectors[k]
	}
	return vectors, nil
}

// Len returns the number of texts remembered.
func (m *Memo) Len() int {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return len(m.vectors)
}

// Adopt takes over what another memo of the same model remembers.
func (m *Memo) Adopt(other *Memo) {
	if other.ID() != m.ID() {
		return
	}
	other.mu.RLock()
	vectors := maps.Clone(other.vectors)
	other.mu.RUnlock()
	m.mu.Lock()
	defer m.mu.Unlock()
	maps.Copy(m.vectors, vectors)
}

// Bytes returns an encoding of all that is remembered.
func (m *Memo) Bytes() []byte {
	m.mu.RLock()
	defer m.mu.RUnlock()
	keys := slices.Sorted(maps.Keys(m.vectors))
	values := make([]int8, 0, len(keys)*m.Dimensions())
	for _, k := range keys {
		values = append(values, m.vectors[k]...)
	}
	var w flat.Writer
	w.PutString(m.ID())
	flat.Put(&w, keys)
	flat.Put(&w, values)
	return w.Bytes()
}

// Restore adds what [Memo.Bytes] returned, unless it is malformed or of another model. It keeps data.
func (m *Memo) Restore(data []byte) {
	r := flat.NewReader(data)
	id, keys, values, size := r.GetString(), flat.Get[uint64](r), flat.Get[int8](r), m.Dimensions()
	if r.Err() != nil || id != m.ID() || len(values) != len(keys)*size {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	for i, k := range keys {
		m.vectors[k] = values[i*size : (i+1)*size]
	}
}
