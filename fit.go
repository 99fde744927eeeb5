package apigraph

import (
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
)

// A FitSet is a file of labelled questions about one index.
type FitSet struct {
	Path   string
	Index  *Index
	Kind   graph.Kind // of the ranking that the set is scored on; 0 for any
	Weight float64    // multiplies the set's say; 0 means 1
}

// Fit fits the ranking's weights to labelled questions, starting from those of the
// first set's index. Written to a file, they are for [Options.Weights].
func Fit(ctx context.Context, sets []FitSet, opts rank.FitOptions) (*rank.Fitted, error) {
	_, done, err := useIndexes(sets)
	defer done()
	if err != nil {
		return nil, err
	}
	var rankSets []rank.FitSet
	for _, set := range sets {
		rankSets = append(rankSets, rank.FitSet{Path: set.Path, Index: set.Index.ranking, Kind: set.Kind, Weight: set.Weight})
	}
	if len(sets) > 0 {
		ctx = sets[0].Index.opts.watch(ctx)
	}
	return rank.Fit(ctx, rankSets, opts)
}

// useIndexes returns the distinct indexes of sets, and keeps them open until done is called, even after an error.
func useIndexes(sets []FitSet) (indexes []*Index, done func(), err error) {
	var releases []func()
	done = func() {
		for _, release := range releases {
			release()
		}
	}
	for _, set := range sets {
		if slices.Contains(indexes, set.Index) {
			continue
		}
		release, err := set.Index.use()
		if err != nil {
			return nil, done, err
		}
		indexes, releases = append(indexes, set.Index), append(releases, release)
	}
	return indexes, done, nil
}
