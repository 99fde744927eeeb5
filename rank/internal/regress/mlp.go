package regress

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

const (
	hiddenUnits = 256
	epochs      = 20
	minSteps    = 5000 // a small library gets more epochs
	inputRate   = 2
	outputRate  = 0.3
	initial     = 0.1
	// An example's error is taken over its own terms and a sample of the others,
	// so that a step costs the same whatever the vocabulary.
	absentTerms = 64
)

// NewMLP returns the ranker by a perceptron with one hidden layer, which it trains unless the cache has it.
func NewMLP(ctx context.Context, env *ranker.Env) (ranker.Ranker, error) {
	return method{"mlp-1", trainPerceptron, getPerceptron}.ranker(ctx, env)
}

// A perceptron has a row of weights to or from its hidden layer for each input
// and each output. Hidden units apply tanh, and outputs are linear.
type perceptron struct{ in, out vec.Matrix }

func getPerceptron(r *flat.Reader, inputs, outputs int) regressor {
	get := func(rows int) vec.Matrix {
		m := vec.Matrix{Rows: rows, Cols: hiddenUnits, Stride: hiddenUnits, Data: flat.Get[float32](r)}
		r.Check(len(m.Data) == rows*hiddenUnits, "a layer")
		return m
	}
	return &perceptron{get(inputs), get(outputs)}
}

func (p *perceptron) activate(hidden []float32, words sparse.Vector) {
	clear(hidden)
	words.Combine(hidden, p.in)
	for i, x := range hidden {
		hidden[i] = tanh(x)
	}
}

// tanh is a Padé approximant, within 0.025 of the function and many times faster.
func tanh(x float32) float32 {
	if x*x >= 9 {
		return float32(math.Copysign(1, float64(x)))
	}
	return x * (27 + x*x) / (27 + 9*x*x)
}

func (p *perceptron) predict(words sparse.Vector) []float32 {
	hidden, predicted := make([]float32, hiddenUnits), make([]float32, p.out.Rows)
	p.activate(hidden, words)
	for output := range predicted {
		predicted[output] = vec.Dot(p.out.Row(output), hidden)
	}
	return predicted
}

// likeness compares words in the hidden layer, as the thesis does.
func (p *perceptron) likeness(word int32) []float32 {
	represent := func(hidden []float32, word int32) []float32 {
		p.activate(hidden, sparse.Vector{Columns: []int32{word}, Values: []float32{1}})
		vec.Normalize(hidden)
		return hidden
	}
	own, other := represent(make([]float32, hiddenUnits), word), make([]float32, hiddenUnits)
	cosines := make([]float32, p.in.Rows)
	for i := range cosines {
		cosines[i] = vec.Dot(own, represent(other, int32(i)))
	}
	return cosines
}

// A learner trains a perceptron by stochastic gradient descent on the squared error.
type learner struct {
	perceptron
	random           *rand.Rand
	occurrences      []int32 // each output, as often as the examples have it
	hidden, gradient []float32
}

func trainPerceptron(ctx context.Context, data *examples, w *flat.Writer) error {
	l := newLearner(data)
	order := l.random.Perm(data.x.Len())
	steps := max(epochs*len(order), minSteps)
	task := progress.Start(ctx, "Training the perceptron", steps)
	defer task.End()
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		if step%len(order) == 0 {
			l.random.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
		}
		if i := order[step%len(order)]; len(data.y.Row(i).Columns) > 0 {
			l.learn(data.x.Row(i), data.y.Row(i), 1-float32(step)/float32(steps))
		}
		task.Add(1)
	}
	flat.Put(w, l.in.Data)
	flat.Put(w, l.out.Data)
	return nil
}

func newLearner(data *examples) *learner {
	l := &learner{
		perceptron: perceptron{vec.NewMatrix(data.inputs, hiddenUnits), vec.NewMatrix(data.outputs, hiddenUnits)},
		random:     rand.New(rand.NewPCG(1, 1)),
		hidden:     make([]float32, hiddenUnits), gradient: make([]float32, hiddenUnits),
	}
	for i := range l.in.Data {
		l.in.Data[i] = initial * (2*l.random.Float32() - 1)
	}
	for i := range data.y.Len() {
		l.occurrences = append(l.occurrences, data.y.Row(i).Columns...)
	}
	return l
}

// learn takes one step, at a share of the full rates.
func (l *learner) learn(x, y sparse.Vector, pace float32) {
	l.activate(l.hidden, x)
	clear(l.gradient)
	// Dividing by the layer's energy keeps the step stable however large the activations grow.
	rate := pace * outputRate / max(1, vec.Dot(l.hidden, l.hidden))
	correct := func(output int32, target float32) {
		weights := l.out.Row(int(output))
		miss := target - vec.Dot(weights, l.hidden)
		vec.Axpy(miss, weights, l.gradient)
		vec.Axpy(rate*miss, l.hidden, weights)
	}
	for i, output := range y.Columns {
		correct(output, y.Values[i])
	}
	for i := range absentTerms {
		// Half are drawn by frequency, since common terms are the ones to be predicted in error.
		output := l.random.Int32N(int32(l.out.Rows))
		if i%2 == 0 {
			output = l.occurrences[l.random.IntN(len(l.occurrences))]
		}
		if !slices.Contains(y.Columns, output) {
			correct(output, 0)
		}
	}
	for i, h := range l.hidden {
		l.gradient[i] *= 1 - h*h
	}
	x.Spread(l.in, pace*inputRate, l.gradient)
}
