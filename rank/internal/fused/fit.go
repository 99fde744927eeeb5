package fused

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/rank/internal/listwise"
)

// How many questions the prior of a fit is worth: when it is that all weights are
// 0, when it is the pool's weights for the shortlist's, and when it is earlier weights.
const zeroStrength, poolStrength, earlierStrength = 80, 200, 100

// FitStages returns a profile with the weights of its stages fitted to outcomes.
// The search starts from start. With an anchor the weights stay near the anchor's,
// which suits a few questions; with nil they owe nothing to earlier ones.
func FitStages(ctx context.Context, outcomes []Outcome, start Profile, anchor *Profile) (_ Profile, err error) {
	fitted := start
	for stage, weights := range [...]*Linear{&fitted.Scan, &fitted.Pool, &fitted.Shortlist} {
		var samples Samples
		for _, o := range outcomes {
			if stage < len(o.Stages) {
				samples = Samples{o.Stages[stage].Names, append(samples.Lists, o.Stages[stage].Lists...)}
			}
		}
		mean, strength := Linear{}, float64(zeroStrength)
		if anchor != nil {
			mean, strength = *anchor.all()[stage], earlierStrength
		} else if weights == &fitted.Shortlist {
			mean, strength = fitted.Pool, poolStrength
		}
		if *weights, err = samples.fit(ctx, *weights, mean, strength); err != nil {
			return fitted, err
		}
	}
	return fitted, nil
}

// FitConfidence returns weights that tell the outcomes of questions on a library's topic from those off it.
func FitConfidence(ctx context.Context, onTopic, offTopic []Outcome, start Linear) (Linear, error) {
	// To doubt a good answer is the worse mistake, and the commoner chance.
	const offTopicShare, strength = 0.25, 0.5
	var samples Samples
	add := func(outcomes []Outcome, total float64) {
		for _, o := range outcomes {
			for _, list := range o.Confidence.Lists {
				list.Weight = total / float64(len(outcomes))
				samples = Samples{o.Confidence.Names, append(samples.Lists, list)}
			}
		}
	}
	add(onTopic, float64(len(onTopic)))
	add(offTopic, offTopicShare*float64(len(onTopic)))
	return samples.fit(ctx, start, Linear{}, strength)
}

func (s Samples) fit(ctx context.Context, start, mean Linear, strength float64) (Linear, error) {
	if len(s.Lists) == 0 {
		return start, nil
	}
	widen := func(l Linear) (weights []float64) {
		for _, w := range l.vector(s.Names) {
			weights = append(weights, float64(w))
		}
		return weights
	}
	strengths := slices.Repeat([]float64{strength}, len(s.Names))
	for i, name := range s.Names {
		// Most kinds of evidence spread their weight over dozens of signals, which a prior holds back less than one.
		if strings.HasPrefix(name, "sentence") || strings.HasPrefix(name, "clients.") {
			strengths[i] /= 10
		}
	}
	weights, err := listwise.Fit(ctx, s.Lists, listwise.Prior{Mean: widen(mean), Strengths: strengths}, widen(start))
	fitted := Linear{}
	for i, w := range weights {
		fitted[s.Names[i]] = float32(math.Round(w*1000)/1000) + 0 // adding 0 turns -0 into 0
	}
	return fitted, err
}
