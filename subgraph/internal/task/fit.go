package task

import (
	"context"
	"errors"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/subgraph/internal/network"
)

var (
	// freshTraining is by stage.
	freshTraining = [...]network.Settings{
		{Members: 2, Hidden: 6, Epochs: 6, Rate: 0.004, Decay: 4},
		{Members: 2, Hidden: 16, Epochs: 10, Rate: 0.004, Decay: 0.15},
	}
	// A correction is small and held near zero, as it may have few questions to go by.
	correction = network.Settings{Members: 1, Hidden: 4, Epochs: 4, Rate: 0.002, Decay: 5}
)

// A Sample is a question whose task is known.
type Sample struct {
	Library  *Library
	Question Question
	Belongs  func(graph.Ref) bool
	Weight   float32
}

// Fit learns a model, a stage at a time, each from the output of those before it.
// Given a model to start from, it learns a correction to that.
func Fit(ctx context.Context, samples []Sample, start *Model) (*Model, error) {
	m := blankModel()
	if start != nil {
		m = new(*start)
	}
	task := progress.Start(ctx, "Fitting subgraphs", len(m.stages()))
	defer task.End()
	lessons := make([]lesson, len(samples))
	for i, stage := range m.stages() {
		examples := make([][]network.Example, len(samples))
		err := parallel.Each(ctx, len(samples), func(j int) error {
			lessons[j].Sample = samples[j]
			examples[j] = lessons[j].examples(m, stage)
			return nil
		})
		if err != nil {
			return nil, err
		}
		settings := freshTraining[i]
		if start != nil {
			settings = correction
		}
		if stage.Network, err = improve(ctx, stage.Network, slices.Concat(examples...), settings); err != nil {
			return nil, err
		}
		task.Add(1)
	}
	return m, nil
}

// improve returns a network with what it gets wrong of some examples learnt on top.
func improve(ctx context.Context, base network.Network, examples []network.Example, s network.Settings) (network.Network, error) {
	if !slices.ContainsFunc(examples, func(e network.Example) bool { return e.Positive }) {
		return base, errors.New("no question has two labels, with one among the ranking's best, so there is nothing to fit subgraphs on")
	}
	for i := range examples {
		examples[i].Offset = base.Apply(examples[i].Features)
	}
	net, err := network.Train(ctx, examples, s)
	if err != nil {
		return base, err
	}
	net.Add(1, base)
	return net, nil
}

// A lesson is a sample in the course of a fit.
type lesson struct {
	Sample
	pool *pool
}

// examples returns what a sample teaches a stage. It is called for the stages in order.
func (l *lesson) examples(m *Model, stage *Stage) (examples []network.Example) {
	weight := l.Weight
	note := func(c *candidate, features []float32) {
		examples = append(examples, network.Example{Features: slices.Clone(features), Positive: l.Belongs(c.node), Weight: weight})
	}
	if l.pool == nil {
		l.pool = newPool(l.Library, l.Question)
	}
	switch p := l.pool; {
	case len(p.hits) == 0:
	case stage == &m.Anchor:
		p.describeContenders(note)
	default:
		anchors := p.anchors(m)
		p.tieAll(anchors)
		// Only an anchor that is right shows what else its task needs.
		right := slices.DeleteFunc(anchors, func(a step) bool { return !l.Belongs(a.node) })
		weight /= sqrt(float32(max(len(right), 1)))
		for _, a := range right {
			p.describeSteps(a.candidate, p.newGathering().aroundAnchor(a.candidate), note)
		}
	}
	return examples
}
