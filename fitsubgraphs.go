package apigraph

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

// SubgraphFitOptions say how [FitSubgraphs] works.
type SubgraphFitOptions struct {
	subgraph.FitOptions
	// Folds, if 2 or more, deals the indexes into so many groups, and also scores
	// the sets of each group with weights that were fitted on the others.
	Folds int
	// AblateLINE, with folds and a fresh fit, does that once more as if no node had a vector.
	AblateLINE bool
}

// FittedSubgraphs is the outcome of [FitSubgraphs].
type FittedSubgraphs struct {
	Weights []byte             `json:"-"` // for [Options.SubgraphWeights]
	Scores  []SubgraphFitScore `json:"scores"`
}

// A SubgraphFitScore has the mean F1 of the first subgraph on one set.
type SubgraphFitScore struct {
	Set         string  `json:"set"`
	Questions   int     `json:"questions"`
	Before      float64 `json:"before"` // 0 for a fresh fit
	Fitted      float64 `json:"fitted"`
	LeftOut     float64 `json:"leftOut"`     // 0 without folds
	WithoutLINE float64 `json:"withoutLine"` // left out too; 0 unless asked for
}

// FitSubgraphs fits the default subgraph method to questions that are each
// labelled with all the APIs of one solution. The sets' kinds play no part.
func FitSubgraphs(ctx context.Context, sets []FitSet, opts SubgraphFitOptions) (*FittedSubgraphs, error) {
	indexes, done, err := useIndexes(sets)
	defer done()
	if err != nil {
		return nil, err
	}
	folds := min(opts.Folds, len(indexes))
	if opts.Folds != 0 && folds < 2 {
		return nil, invalidf("leaving sets out takes two folds or more, and sets about two indexes or more")
	}
	if opts.AblateLINE && (!opts.Fresh || folds == 0) {
		return nil, invalidf("an ablation of LINE takes a fresh fit with folds")
	}
	asked, fitted := make([]askedSet, len(sets)), &FittedSubgraphs{Scores: make([]SubgraphFitScore, len(sets))}
	for i, set := range sets {
		if asked[i], err = askSet(set.Index.opts.watch(ctx), set); err != nil {
			return nil, err
		}
		asked[i].fold = slices.Index(indexes, set.Index) % max(folds, 1)
		fitted.Scores[i] = SubgraphFitScore{Set: set.Path, Questions: len(asked[i].samples)}
		if !opts.Fresh {
			if fitted.Scores[i].Before, err = asked[i].meanF1(ctx, asked[i].finder); err != nil {
				return nil, err
			}
		}
	}
	if err := fitted.fit(ctx, asked, folds, opts); err != nil {
		return nil, err
	}
	return fitted, nil
}

func (f *FittedSubgraphs) fit(ctx context.Context, sets []askedSet, folds int, opts SubgraphFitOptions) (err error) {
	f.Weights, err = fitFold(ctx, sets, allFolds, opts.FitOptions, func(set int, f1 float64) { f.Scores[set].Fitted = f1 })
	for fold := 0; fold < folds && err == nil; fold++ {
		_, err = fitFold(ctx, sets, fold, opts.FitOptions, func(set int, f1 float64) { f.Scores[set].LeftOut = f1 })
	}
	if !opts.AblateLINE {
		return err
	}
	for i := range sets {
		sets[i].finder = subgraph.New(sets[i].graph, nil)
	}
	for fold := 0; fold < folds && err == nil; fold++ {
		_, err = fitFold(ctx, sets, fold, opts.FitOptions, func(set int, f1 float64) { f.Scores[set].WithoutLINE = f1 })
	}
	return err
}

// allFolds makes [fitFold] both fit on every set and score it.
const allFolds = -1

// fitFold fits weights on the sets outside a fold, and reports the score of each set in it.
func fitFold(ctx context.Context, sets []askedSet, fold int, opts subgraph.FitOptions, report func(set int, f1 float64)) ([]byte, error) {
	var samples []subgraph.Sample
	for _, set := range sets {
		for _, sample := range set.samples {
			if sample.Finder = set.finder; set.fold != fold {
				samples = append(samples, sample)
			}
		}
	}
	weights, err := subgraph.Fit(ctx, samples, opts)
	if err != nil {
		return nil, err
	}
	for i, set := range sets {
		if fold != allFolds && fold != set.fold {
			continue
		}
		finder, err := set.finder.UseWeights(weights)
		if err != nil {
			return nil, err
		}
		f1, err := set.meanF1(ctx, finder)
		if err != nil {
			return nil, err
		}
		report(i, f1)
	}
	return weights, nil
}

// An askedSet is a set with the ranking of each question.
type askedSet struct {
	graph   *graph.Graph
	finder  *subgraph.Finder
	samples []subgraph.Sample
	labels  []questions.Labels
	fold    int
}

func askSet(ctx context.Context, set FitSet) (askedSet, error) {
	ix := set.Index
	labelled, err := questions.ReadFile(ctx, set.Path)
	if err != nil {
		return askedSet{}, err
	}
	asked := askedSet{graph: ix.graph, finder: ix.finder, samples: make([]subgraph.Sample, len(labelled))}
	unanswered := 0
	for _, q := range questions.Respell(ix.graph, labelled) {
		if asked.labels = append(asked.labels, q.Labels()); len(q.Labels().Nodes(ix.graph)) == 0 {
			unanswered++
		}
	}
	if err := questions.CheckAnswered(ctx, set.Path, unanswered, len(labelled)); err != nil {
		return askedSet{}, err
	}
	task := progress.Start(ctx, "Asking "+set.Path, len(labelled))
	defer task.End()
	return asked, parallel.Each(ctx, len(labelled), func(i int) error {
		defer task.Add(1)
		result, err := ix.ranking.Rank(ctx, rank.Query{Text: labelled[i].Text})
		if err != nil {
			return fmt.Errorf("%s: %w", set.Path, err)
		}
		belongs := func(n graph.Ref) bool { return asked.labels[i].Match(ix.graph.ID(n)) }
		// One API counts for less in the F1 of a larger task.
		const usualSize = 4
		weight := cmp.Or(set.Weight, 1) * 2 * usualSize / float64(usualSize+len(asked.labels[i]))
		asked.samples[i] = subgraph.Sample{Request: ledRequest(result, ""), Belongs: belongs, Weight: weight}
		return nil
	})
}

func (s askedSet) meanF1(ctx context.Context, finder *subgraph.Finder) (mean float64, err error) {
	scores := make([]float64, len(s.samples))
	err = parallel.Each(ctx, len(scores), func(i int) error {
		request := s.samples[i].Request
		request.Limit = 1
		found, err := finder.Find(ctx, request)
		if len(found) == 0 {
			return err
		}
		var ids []string
		for _, n := range found[0].Nodes {
			if s.graph.Kind(n.Ref) != graph.Package {
				ids = append(ids, s.graph.ID(n.Ref))
			}
		}
		scores[i] = s.labels[i].Overlap(ids).F1
		return nil
	})
	for _, score := range scores {
		mean += score / float64(len(scores))
	}
	return mean, err
}
