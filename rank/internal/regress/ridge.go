package regress

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

const (
	ridgePenalty = 0.4
	// keptWeights is the most weights that a word keeps, the largest. With all of
	// them, a model would be the size of one vocabulary times the other.
	keptWeights = 256
	blockWidth  = 128 // the outputs that are solved for together
	tolerance   = 0.01
	maxSteps    = 100
)

// NewLinear returns the ranker by least squares, which it trains unless the cache has it.
func NewLinear(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	return leastSquares("linear", 0).ranker(ctx, env)
}

// NewRidge returns the ranker by ridge regression, which it trains unless the cache has it.
func NewRidge(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	return leastSquares("ridge", ridgePenalty).ranker(ctx, env)
}

func leastSquares(name string, penalty float32) method {
	train := func(ctx context.Context, data *examples, w *flat.Writer) error {
		task := progress.Start(ctx, "Training "+name+" regression", data.outputs)
		defer task.End()
		a, err := fitAffine(ctx, data, penalty, task)
		if err == nil {
			a.weights.Put(w)
			flat.Put(w, a.intercept)
		}
		return err
	}
	get := func(r *flat.Reader, inputs, outputs int) regressor {
		a := &affine{sparse.Get(r, inputs, outputs), flat.Get[float32](r)}
		r.Check(len(a.intercept) == outputs, "the intercept")
		return a
	}
	return method{name + "-1", train, get}
}

type affine struct {
	weights   *sparse.Matrix // a row for each input
	intercept []float32
}

func (a *affine) predict(words sparse.Vector) []float32 {
	predicted := slices.Clone(a.intercept)
	for i, word := range words.Columns {
		a.weights.Row(int(word)).AddTo(predicted, words.Values[i])
	}
	return predicted
}

func (a *affine) likeness(word int32) []float32 {
	return a.weights.Cosines(a.weights.Dense(int(word), len(a.intercept)))
}

// fitAffine minimises ‖XW + b − Y‖² + penalty·‖W‖², a block of outputs at a time.
func fitAffine(ctx context.Context, data *examples, penalty float32, task *progress.Task) (*affine, error) {
	equations := newNormalEquations(data, penalty)
	a := &affine{&sparse.Matrix{}, make([]float32, data.outputs)}
	rows := make([]largest, data.inputs)
	var mu sync.Mutex
	err := parallel.Each(ctx, vec.Pad(data.outputs, blockWidth)/blockWidth, func(block int) error {
		first := block * blockWidth
		width := min(blockWidth, data.outputs-first)
		solution, err := equations.solve(ctx, first)
		if err != nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		for input := range rows {
			rows[input].offer(first, solution.Row(input)[:width])
		}
		copy(a.intercept[first:], solution.Row(data.inputs)[:width])
		task.Add(width)
		return nil
	})
	for _, row := range rows {
		a.weights.Append(row.vector())
	}
	return a, err
}

type weight struct {
	column int32
	value  float32
}

func (w weight) size() float32 { return max(w.value, -w.value) }

// largest keeps the weights of greatest size. The order of the offers does not matter.
type largest struct {
	weights []weight
	floor   float32 // nothing smaller can be among them
}

func (l *largest) offer(first int, values []float32) {
	for i, value := range values {
		if w := (weight{int32(first + i), value}); value != 0 && w.size() >= l.floor {
			l.weights = append(l.weights, w)
		}
	}
	if len(l.weights) > keptWeights*3/2 {
		l.trim()
	}
}

func (l *largest) trim() {
	slices.SortFunc(l.weights, func(a, b weight) int {
		if a.size() != b.size() {
			return cmp.Compare(b.size(), a.size())
		}
		return int(a.column - b.column)
	})
	if len(l.weights) > keptWeights {
		l.weights, l.floor = l.weights[:keptWeights], l.weights[keptWeights-1].size()
	}
}

func (l *largest) vector() (v sparse.Vector) {
	l.trim()
	for _, w := range l.weights {
		v.Add(w.column, w.value)
	}
	return v
}
