package network

import (
	"context"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/vec"
)

// Settings say how a network is trained.
type Settings struct {
	Members int // networks that are trained apart and averaged
	Hidden  int // units of each
	Epochs  int
	Rate    float64
	Decay   float64
}

const (
	batchSize = 128
	minSteps  = 400 // so that a small set is learnt too
)

// An Example is a row of features with its class.
type Example struct {
	Features []float32
	Positive bool
	Weight   float32
	Offset   float32 // a logit that the network is to add to
}

// Train fits a network to one or more examples, by Adam with weight decay on the
// cross-entropy. It rescales their features in place. The same examples give the same network.
func Train(ctx context.Context, examples []Example, s Settings) (Network, error) {
	mean, scale := standardize(examples)
	trainers := make([]*trainer, s.Members)
	err := parallel.Each(ctx, len(trainers), func(i int) error {
		trainers[i] = newTrainer(s, len(mean), uint64(i))
		return trainers[i].train(ctx, examples)
	})
	if err != nil {
		return Network{}, err
	}
	var result Network
	for _, t := range trainers {
		result.Add(1/float32(len(trainers)), t.network())
	}
	result.Direct.rescale(mean, scale)
	for i := range result.Hidden {
		result.Hidden[i].rescale(mean, scale)
	}
	return result, nil
}

// standardize gives each feature a mean of 0 and a deviation of about 1. One that
// never varies gets a scale of 0, so that it has no say when it does.
func standardize(examples []Example) (mean, scale []float32) {
	n := len(examples[0].Features)
	sums, squares := make([]float64, n), make([]float64, n)
	for _, e := range examples {
		for i, x := range e.Features {
			sums[i] += float64(x)
			squares[i] += float64(x) * float64(x)
		}
	}
	mean, scale = make([]float32, n), make([]float32, n)
	for i := range n {
		m := sums[i] / float64(len(examples))
		mean[i] = float32(m)
		if variance := squares[i]/float64(len(examples)) - m*m; variance > 1e-9 {
			scale[i] = float32(1 / math.Sqrt(variance+0.01))
		}
	}
	for _, e := range examples {
		for i, x := range e.Features {
			e.Features[i] = (x - mean[i]) * scale[i]
		}
	}
	return mean, scale
}

// rescale makes a unit take raw features, and rounds it so that it prints short.
func (u *Unit) rescale(mean, scale []float32) {
	for i := range u.Weights {
		u.Weights[i] = round(u.Weights[i] * scale[i])
		u.Bias -= u.Weights[i] * mean[i]
	}
	u.Bias, u.Output = round(u.Bias), round(u.Output)
}

func round(x float32) float32 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'f', 4, 32), 32) // it parses what it printed
	return float32(rounded)
}

// A trainer holds one network as a matrix with a row for each unit: weights, bias
// and output factor. The direct unit is the last.
type trainer struct {
	Settings
	inputs                int
	values, gradient      []float32
	momentum, squaredMean []float32
	sums                  []float32
	random                *rand.Rand
}

// newTrainer starts from a network whose logit is 0.
func newTrainer(s Settings, inputs int, seed uint64) *trainer {
	size := (s.Hidden + 1) * (inputs + 2)
	t := &trainer{
		Settings: s, inputs: inputs, values: make([]float32, size), gradient: make([]float32, size),
		momentum: make([]float32, size), squaredMean: make([]float32, size),
		sums: make([]float32, s.Hidden), random: rand.New(rand.NewPCG(seed, 1)),
	}
	for unit := range s.Hidden {
		for i, row := 0, t.row(t.values, unit); i < inputs; i++ {
			row[i] = float32(t.random.NormFloat64() / math.Sqrt(float64(inputs)))
		}
	}
	return t
}

func (t *trainer) row(matrix []float32, unit int) []float32 {
	return matrix[unit*(t.inputs+2):][:t.inputs+2]
}

func (t *trainer) network() (n Network) {
	for i := range t.Hidden + 1 {
		row := t.row(t.values, i)
		n.Hidden = append(n.Hidden, Unit{Weights: row[:t.inputs], Bias: row[t.inputs], Output: row[t.inputs+1]})
	}
	return Network{Direct: n.Hidden[t.Hidden], Hidden: n.Hidden[:t.Hidden]}
}

func (t *trainer) train(ctx context.Context, examples []Example) error {
	steps := max(minSteps, t.Epochs*len(examples)/batchSize)
	var order []int
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		for range batchSize {
			if len(order) == 0 {
				order = t.random.Perm(len(examples))
			}
			t.accumulate(&examples[order[0]])
			order = order[1:]
		}
		t.update(step+1, t.Rate*(1-float64(step)/float64(steps)))
	}
	return nil
}

// accumulate adds the gradient of one example's loss.
func (t *trainer) accumulate(e *Example) {
	n := t.inputs
	direct := t.row(t.values, t.Hidden)
	logit := e.Offset + vec.Dot(direct[:n], e.Features) + direct[n]
	for i := range t.sums {
		row := t.row(t.values, i)
		t.sums[i] = max(0, vec.Dot(row[:n], e.Features)+row[n])
		logit += row[n+1] * t.sums[i]
	}
	slope := Sigmoid(logit)
	if e.Positive {
		slope--
	}
	slope *= e.Weight
	gradient := t.row(t.gradient, t.Hidden)
	vec.Axpy(slope, e.Features, gradient[:n])
	gradient[n] += slope
	for i, sum := range t.sums {
		if sum > 0 {
			gradient, back := t.row(t.gradient, i), slope*t.row(t.values, i)[n+1]
			vec.Axpy(back, e.Features, gradient[:n])
			gradient[n] += back
			gradient[n+1] += slope * sum
		}
	}
}

// update takes one step of Adam, and clears the gradient.
func (t *trainer) update(step int, rate float64) {
	const beta1, beta2 = 0.9, 0.999
	size := float32(rate * math.Sqrt(1-math.Pow(beta2, float64(step))) / (1 - math.Pow(beta1, float64(step))))
	shrink := float32(1 - rate*t.Decay)
	directBias := len(t.values) - 2
	for i, g := range t.gradient {
		g += 1e-12 // keeps the averages of a silent unit out of the slow subnormal range
		t.momentum[i] = beta1*t.momentum[i] + (1-beta1)*g
		t.squaredMean[i] = beta2*t.squaredMean[i] + (1-beta2)*g*g
		if i != directBias {
			t.values[i] *= shrink
		}
		t.values[i] -= size * t.momentum[i] / (float32(math.Sqrt(float64(t.squaredMean[i]))) + 1e-6)
	}
	clear(t.gradient)
}
