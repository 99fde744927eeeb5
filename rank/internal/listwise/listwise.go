// Package listwise fits a linear score to lists of candidates, of which some are right.
//
// It maximises the log of the credit that a list's first pick is expected to
// earn, under a softmax of the scores. A Gaussian prior keeps the weights near given
// ones. The search is L-BFGS, in coordinates that make the problem's curvature
// about the same in all directions; signals that overlap would slow it otherwise.
package listwise

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/vec"
)

// A List is the candidates for one question.
type List struct {
	Candidates []Candidate
	Weight     float64
}

// A Candidate has a value for each signal.
type Candidate struct {
	Signals []float32
	Offset  float32 // a part of its score that is not fitted
	Credit  float32 // 1 if it is right, 0 if it is wrong, or in between
}

// A Prior says where the weights would be without any lists.
type Prior struct {
	Mean []float64
	// Strengths say, for each weight, how many lists of weight 1 its mean is worth, roughly.
	Strengths []float64
}

// shards is fixed so that sums are taken in the same order on any number of cores.
const shards = 8

type problem struct {
	lists     []List
	mean      []float64
	precision []float64 // of the prior, by signal
}

// Fit returns the best weights that it finds from start. A list counts only if it
// has both right and wrong candidates.
func Fit(ctx context.Context, lists []List, prior Prior, start []float64) ([]float64, error) {
	p := problem{mean: prior.Mean, lists: slices.DeleteFunc(slices.Clone(lists), func(l List) bool {
		return !slices.ContainsFunc(l.Candidates, func(c Candidate) bool { return c.Credit != l.Candidates[0].Credit })
	})}
	if len(p.lists) == 0 {
		return slices.Clone(prior.Mean), nil
	}
	p.scalePrior(prior.Strengths)

	var cholesky mat.Cholesky
	var root, inverse mat.TriDense
	if !cholesky.Factorize(p.curvature(start)) {
		return nil, errors.New("the signals have no finite curvature")
	}
	cholesky.UTo(&root)
	if err := inverse.InverseTri(&root); err != nil && !errors.As(err, new(mat.Condition)) {
		return nil, err
	}
	n := len(start)
	weightsAt := func(z []float64) []float64 {
		weights := mat.NewVecDense(n, nil)
		weights.MulVec(&inverse, mat.NewVecDense(n, z))
		floats.Add(weights.RawVector().Data, start)
		return weights.RawVector().Data
	}
	var last, gradient []float64
	var loss float64
	evaluate := func(z []float64) float64 {
		if !slices.Equal(z, last) {
			last = slices.Clone(z)
			loss, gradient = p.loss(weightsAt(z))
		}
		return loss
	}
	// A line search that fails has come as near as float32 sums can tell, so only ctx is an error.
	result, err := optimize.Minimize(optimize.Problem{
		Func: evaluate,
		Grad: func(into, z []float64) {
			evaluate(z)
			mat.NewVecDense(n, into).MulVec(inverse.T(), mat.NewVecDense(n, gradient))
		},
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}, make([]float64, n), &optimize.Settings{GradientThreshold: 0.02, FuncEvaluations: 80}, &optimize.LBFGS{})
	if result == nil {
		return nil, errors.Join(ctx.Err(), err)
	}
	return weightsAt(result.X), ctx.Err()
}

// scalePrior makes the prior of each weight as tight as its signal varies within
// lists, so that the signal's unit does not matter.
func (p *problem) scalePrior(strengths []float64) {
	// A signal that hardly ever varies is held as if it did a little.
	const leastVariance = 0.004
	p.precision = make([]float64, len(p.mean))
	for _, l := range p.lists {
		for i := 1; i < len(l.Candidates); i++ {
			share := 0.5 / float64((len(l.Candidates)-1)*len(p.lists))
			for s, value := range l.Candidates[i].Signals {
				step := float64(value - l.Candidates[i-1].Signals[s])
				p.precision[s] += share * step * step
			}
		}
	}
	for s, variance := range p.precision {
		p.precision[s] = strengths[s] * (variance + leastVariance)
	}
}

// probabilities appends the softmax of a list to a buffer, and returns the expected credit.
func probabilities(buffer []float64, l List, weights []float32) (_ []float64, right float64) {
	for _, c := range l.Candidates {
		buffer = append(buffer, float64(vec.Dot(c.Signals, weights)+c.Offset))
	}
	top, total := floats.Max(buffer), 0.0
	for i, score := range buffer {
		buffer[i] = math.Exp(max(score-top, -200))
		total += buffer[i]
	}
	for i := range buffer {
		buffer[i] /= total
		right += buffer[i] * float64(l.Candidates[i].Credit)
	}
	return buffer, right
}

// sum adds up, over all lists, a vector of some size that add accumulates.
func (p *problem) sum(weights []float64, size int, add func(sum []float32, l List, probabilities []float64, right float64)) []float64 {
	narrow := make([]float32, len(weights))
	for i, w := range weights {
		narrow[i] = float32(w)
	}
	var sums [shards][]float64
	parallel.Ranges(shards, func(low, high int) {
		var buffer []float64
		var right float64
		one := make([]float32, size)
		for shard := low; shard < high; shard++ {
			sums[shard] = make([]float64, size)
			for i := shard; i < len(p.lists); i += shards {
				clear(one)
				buffer, right = probabilities(buffer[:0], p.lists[i], narrow)
				add(one, p.lists[i], buffer, right)
				for j, value := range one {
					sums[shard][j] += p.lists[i].Weight * float64(value)
				}
			}
		}
	})
	for _, sum := range sums[1:] {
		floats.Add(sums[0], sum)
	}
	return sums[0]
}

func (p *problem) loss(weights []float64) (loss float64, gradient []float64) {
	n := len(weights)
	sums := p.sum(weights, n+1, func(sum []float32, l List, probabilities []float64, right float64) {
		sum[n] = float32(-math.Log(right))
		for i, c := range l.Candidates {
			if slope := probabilities[i] * (1 - float64(c.Credit)/right); math.Abs(slope) > 1e-6 {
				vec.Axpy(float32(slope), c.Signals, sum[:n])
			}
		}
	})
	loss, gradient = sums[n], sums[:n]
	for s, w := range weights {
		loss += p.precision[s] * (w - p.mean[s]) * (w - p.mean[s]) / 2
		gradient[s] += p.precision[s] * (w - p.mean[s])
	}
	return loss, gradient
}

// curvature estimates the loss's second derivatives, by the covariance of the signals of the likely candidates.
func (p *problem) curvature(weights []float64) *mat.SymDense {
	const likely = 0.004
	n := len(weights)
	curvature := mat.NewSymDense(n, p.sum(weights, n*n, func(sum []float32, l List, probabilities []float64, _ float64) {
		mean, deviation := make([]float32, n), make([]float32, n)
		for i, c := range l.Candidates {
			vec.Axpy(float32(probabilities[i]), c.Signals, mean)
		}
		for i, c := range l.Candidates {
			if probabilities[i] < likely {
				continue
			}
			copy(deviation, c.Signals)
			vec.Axpy(-1, mean, deviation)
			for s, value := range deviation {
				vec.Axpy(float32(probabilities[i])*value, deviation[s:], sum[s*n+s:(s+1)*n])
			}
		}
	}))
	for s, precision := range p.precision {
		curvature.SetSym(s, s, 1.001*curvature.At(s, s)+precision)
	}
	return curvature
}
