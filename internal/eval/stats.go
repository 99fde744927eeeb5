package eval

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const resamples = 4000

// newRandom starts every statistic from the same state, so that none depends on what else is reported.
func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// mean adds in order, so that a figure rounds the same way on every processor.
func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}

// An Interval is a mean with its 95% confidence interval.
type Interval struct {
	Mean Figure `json:"mean"`
	Low  Figure `json:"low"`
	High Figure `json:"high"`
}

// bootstrap returns the percentile interval of the mean.
func bootstrap(values []float64) Interval {
	random, means := newRandom(), make([]float64, resamples)
	for i := range means {
		for range values {
			means[i] += values[random.IntN(len(values))]
		}
		means[i] /= float64(len(values))
	}
	slices.Sort(means)
	quantile := func(p float64) Figure { return Figure(stat.Quantile(p, stat.Empirical, means, nil)) }
	return Interval{Figure(mean(values)), quantile(0.025), quantile(0.975)}
}

// randomisationTest returns the two-sided p-value of paired differences: how
// often a sum as far from zero comes about when each is given a random sign.
func randomisationTest(differences []float64) float64 {
	const rounding = 1e-9
	random, observed := newRandom(), math.Abs(floats.Sum(differences))
	extreme := 1 // the signs as observed
	for range resamples {
		sum := 0.0
		for _, d := range differences {
			sum += d * float64(2*random.IntN(2)-1)
		}
		if math.Abs(sum) >= observed-rounding {
			extreme++
		}
	}
	return float64(extreme) / (resamples + 1)
}
