// Package encoder turns texts into vectors whose inner product measures how
// alike they are in meaning. It runs sentence-transformers models of the BERT
// and MPNet families on the processor, with int8 weights.
package encoder

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync"

	"github.com/apigraph/apigraph/embed/encoder/internal/bert"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/vec"
)

// An Encoder is an open model. It is safe for concurrent use.
type Encoder struct {
	id         string
	dimensions int
	workspaces sync.Pool

	mu      sync.RWMutex // keeps the model mapped while it is in use
	model   *bert.Model  // nil once closed
	release func() error
}

var errClosed = errors.New("the sentence model is closed")

// A batch has enough tokens to be worth a pass over the weights, and few enough to stay in the cache.
const (
	minBatch = 24
	maxBatch = 144
)

// ID returns the model's name and a checksum of it. Vectors from encoders with different IDs do not mix.
func (e *Encoder) ID() string { return e.id }

// Dimensions returns the length of the vectors.
func (e *Encoder) Dimensions() int { return e.dimensions }

// CountTokens returns the number of word pieces in a text: 1 for a word that
// the model knows whole. [Encoder.Encode] adds two, to mark the start and the end.
func (e *Encoder) CountTokens(text string) int {
	e.mu.RLock()
	defer e.mu.RUnlock()
	if e.model == nil {
		return 0
	}
	return e.model.Tokenizer.Count(text)
}

// Encode returns a vector of unit length for each text, using all cores. It
// reads at most maxTokens of a text, the two marks included, or with 0 as many
// as the model takes. A text's vector does not depend on the other texts.
func (e *Encoder) Encode(ctx context.Context, texts []string, maxTokens int) ([][]float32, error) {
	e.mu.RLock()
	defer e.mu.RUnlock()
	if e.model == nil {
		return nil, errClosed
	}
	limit := e.model.MaxTokens
	if maxTokens > 0 {
		limit = min(limit, max(maxTokens, 3))
	}
	all := vec.NewMatrix(len(texts), e.dimensions)
	vectors, tokens := make([][]float32, len(texts)), make([][]int32, len(texts))
	for i, text := range texts {
		vectors[i], tokens[i] = all.Row(i)[:e.dimensions:e.dimensions], e.model.Tokenizer.Tokens(text, limit)
	}
	cuts := cutBatches(tokens, runtime.GOMAXPROCS(0))
	err := parallel.Each(ctx, len(cuts)-1, func(i int) error {
		w, _ := e.workspaces.Get().(*bert.Workspace)
		w = cmp.Or(w, &bert.Workspace{})
		defer e.workspaces.Put(w)
		e.model.Encode(vectors[cuts[i]:cuts[i+1]], tokens[cuts[i]:cuts[i+1]], w)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return vectors, nil
}

// cutBatches returns where each batch starts, and the end of the last. Batches
// shrink towards the end, so that the cores finish together.
func cutBatches(texts [][]int32, cores int) []int {
	left := 0
	for _, text := range texts {
		left += len(text)
	}
	cuts, size := []int{0}, 0
	for i, text := range texts {
		if size > 0 && size+len(text) > min(max(left/(2*cores), minBatch), maxBatch) {
			cuts, left, size = append(cuts, i), left-size, 0
		}
		size += len(text)
	}
	if size > 0 {
		cuts = append(cuts, len(texts))
	}
	return cuts
}

// Close waits for calls of [Encoder.Encode] to return, and releases the model.
func (e *Encoder) Close() error {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.model == nil {
		return nil
	}
	e.model = nil
	return e.release()
}
