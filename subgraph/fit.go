package subgraph

import (
	"context"
	"errors"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/task"
)

// A Sample is a question whose whole task is known.
type Sample struct {
	Finder  *Finder
	Request Request
	Belongs func(graph.Ref) bool // whether a node is part of the task
	Weight  float64              // of its say in the fit; 0 means 1
}

// FitOptions say how weights are fitted.
type FitOptions struct {
	// Fresh fits from nothing, which takes some hundreds of questions. Otherwise
	// the fit is a correction to the weights of the first sample's Finder.
	Fresh bool
	// Command is recorded with the weights, as what made them.
	Command string
}

// Fit learns the weights of the method "led" from samples of any number of graphs,
// and returns them as JSON, for [Finder.UseWeights]. The same samples give the same weights.
func Fit(ctx context.Context, samples []Sample, opts FitOptions) (weights []byte, err error) {
	if len(samples) == 0 {
		return nil, errors.New("there are no questions to fit subgraphs on")
	}
	var start *task.Model
	if !opts.Fresh {
		if start, err = samples[0].Finder.model(); err != nil {
			return nil, err
		}
	}
	known := make([]task.Sample, len(samples))
	for i, s := range samples {
		if err := s.Finder.check(s.Request); err != nil {
			return nil, err
		}
		known[i] = task.Sample{Library: s.Finder.library(), Question: s.Request.question(), Belongs: s.Belongs, Weight: 1}
		if s.Weight > 0 {
			known[i].Weight = float32(s.Weight)
		}
	}
	model, err := task.Fit(ctx, known, start)
	if err != nil {
		return nil, err
	}
	model.Command = opts.Command
	return model.Bytes()
}

// UseWeights returns a Finder like f that has the weights from [Fit] in place of the built-in ones.
func (f *Finder) UseWeights(weights []byte) (*Finder, error) {
	model, err := task.ParseModel(weights)
	if err == nil {
		err = model.Check()
	}
	if err != nil {
		return nil, err
	}
	other := *f
	other.model = func() (*task.Model, error) { return model, nil }
	return &other, nil
}
