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

const numRounds = 3

var (
	freshTraining = network.Settings{Members: 1, Hidden: 16, Epochs: 8, Rate: 0.004, Decay: 0.1}
	// A correction is small and held near zero, as it may have few questions to go by.
	correctiveTraining = network.Settings{Members: 1, Hidden: 4, Epochs: 4, Rate: 0.002, Decay: 5}
)

// baseLogit is where a fresh network starts: most candidates are wrong.
const baseLogit = -3

// A Sample is a question whose task is known.
type Sample struct {
	Library  *Library
	Question Question
	Belongs  func(graph.Ref) bool
	Weight   float32
}

// Fit learns a model, a round at a time, each from the output of those before it.
// Given a model to start from, it learns a correction to that.
func Fit(ctx context.Context, samples []Sample, start *Model) (*Model, error) {
	task := progress.Start(ctx, "Fitting subgraphs", numRounds)
	defer task.End()
	m := &Model{Features: featureNames()}
	pools, examples := make([]*pool, len(samples)), make([][]network.Example, len(samples))
	for round := range numRounds {
		base, settings := network.Constant(len(m.Features), baseLogit), freshTraining
		if start != nil {
			base, settings = start.Rounds[round], correctiveTraining
		}
		err := parallel.Each(ctx, len(samples), func(i int) error {
			if round == 0 {
				pools[i] = newPool(samples[i].Library, samples[i].Question)
				pools[i].begin()
			} else {
				pools[i].advance(m, round-1)
			}
			examples[i] = pools[i].examples(samples[i], round, &base)
			return nil
		})
		if err != nil {
			return nil, err
		}
		all := slices.Concat(examples...)
		if !slices.ContainsFunc(all, func(e network.Example) bool { return e.Positive }) {
			return nil, errors.New("no label names an API near the ranking's best, so there is nothing to fit subgraphs on")
		}
		net, err := network.Train(ctx, all, settings)
		if err != nil {
			return nil, err
		}
		net.Add(1, base)
		m.Rounds = append(m.Rounds, net)
		task.Add(1)
	}
	return m, nil
}

// examples describes the candidates of one round. Of the many that are plainly
// wrong, a few stand for the rest.
func (p *pool) examples(s Sample, round int, base *network.Network) []network.Example {
	const thinning, unlikely = 4, 0.02
	var list []*candidate
	var examples []network.Example
	for i, c := range p.live {
		e := network.Example{Positive: s.Belongs(c.node), Weight: s.Weight}
		if plain := round == 0 && c.prior < priorFloor || round > 0 && c.p < unlikely; plain && !e.Positive {
			if e.Weight *= thinning; i%thinning != 0 {
				continue
			}
		}
		list, examples = append(list, c), append(examples, e)
	}
	p.describe(list, round, func(i int, features []float32) {
		examples[i].Features, examples[i].Offset = slices.Clone(features), base.Apply(features)
	})
	return examples
}
