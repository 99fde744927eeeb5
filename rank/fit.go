package rank

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/fused"
)

// A FitSet is a file of labelled questions about one index.
type FitSet struct {
	Path  string
	Index *Index
	Kind  graph.Kind // of the ranking that the set is scored on; 0 for any
	// Weight multiplies the set's say; 0 means 1. A set's say otherwise grows with the square root of its size.
	Weight float64
}

// FitOptions say how weights are fitted.
type FitOptions struct {
	// Fresh fits from nothing, which takes a thousand questions or more. Otherwise
	// the weights stay near those of the first set's index unless the questions insist.
	Fresh bool
	// LeaveOut also scores each set with weights that were fitted without it, and
	// without the other sets of its index if there are several indexes.
	LeaveOut bool
	// OffTopic are questions that none of the libraries can answer. With them, [Result.Confident] is fitted too.
	OffTopic []string
	// Command is recorded with the weights, as what made them.
	Command string
}

// Fitted is the outcome of [Fit].
type Fitted struct {
	Weights []byte     `json:"-"` // for [Options.Weights]
	Scores  []FitScore `json:"scores"`
}

// A FitScore has the mean reciprocal rank, within the first ten, of one set.
type FitScore struct {
	Set       string  `json:"set"`
	Questions int     `json:"questions"`
	WithModel bool    `json:"withModel"`
	Before    float64 `json:"before"`
	Fitted    float64 `json:"fitted"`
	LeftOut   float64 `json:"leftOut"` // 0 unless asked for
}

// Fit fits the default ranker's weights to labelled questions: those for use
// without a sentence model, and if the indexes have one, those for use with it.
func Fit(ctx context.Context, sets []FitSet, opts FitOptions) (*Fitted, error) {
	if len(sets) == 0 {
		return nil, errors.New("there are no questions to fit to")
	}
	if opts.LeaveOut && len(sets) == 1 {
		return nil, errors.New("it takes two sets or more to leave one out")
	}
	f := fitter{opts: opts, weights: *sets[0].Index.weights}
	f.weights.Command = opts.Command
	for _, set := range sets {
		loaded, err := loadSet(ctx, set)
		if err != nil {
			return nil, err
		}
		f.sets = append(f.sets, loaded)
		if loaded.ranker.HasSentenceModel() != f.sets[0].ranker.HasSentenceModel() {
			return nil, fmt.Errorf("only one of the indexes for %s and %s has a sentence model", sets[0].Path, set.Path)
		}
		if !slices.ContainsFunc(f.sets[:len(f.sets)-1], func(other fitSet) bool { return other.Index == set.Index }) {
			defer set.Index.keepSentences(ctx)()
		}
	}
	var fitted Fitted
	for _, f.withModel = range slices.Compact([]bool{f.sets[0].ranker.HasSentenceModel(), false}) {
		scores, err := f.fit(ctx)
		if err != nil {
			return nil, err
		}
		fitted.Scores = append(fitted.Scores, scores...)
	}
	var err error
	fitted.Weights, err = f.weights.Bytes()
	return &fitted, err
}

type fitSet struct {
	FitSet
	ranker *fused.Ranker
	texts  []string
	cases  []fused.Case // without their queries, which are large
}

func loadSet(ctx context.Context, set FitSet) (loaded fitSet, err error) {
	// A set of this size has a weight of 1 for each question.
	const usualSize = 50
	loaded.FitSet = set
	labelled, err := questions.ReadFile(ctx, set.Path)
	if err != nil {
		return loaded, err
	}
	c, kinds, unanswered := set.Index.corpus, map[graph.Kind]bool{}, 0
	weight := cmp.Or(set.Weight, 1) * math.Sqrt(usualSize/float64(max(usualSize, len(labelled))))
	for _, q := range questions.Respell(c.Graph, labelled) {
		right := labelledDocs(c, q.Labels())
		if len(right) == 0 {
			unanswered++
		}
		for _, d := range right {
			if !c.Flags(d).Has(graph.Constructor) {
				kinds[c.Kind(d)] = true
			}
		}
		loaded.texts, loaded.cases = append(loaded.texts, q.Text), append(loaded.cases, fused.Case{Right: right, Kind: set.Kind, Weight: weight})
	}
	if err := questions.CheckAnswered(ctx, set.Path, unanswered, len(labelled)); err != nil {
		return loaded, err
	}
	for i := range loaded.cases {
		loaded.cases[i].AllKinds = set.Kind == 0 || kinds[graph.Type] && kinds[graph.Method] && kinds[graph.Field]
	}
	loaded.ranker, err = set.Index.fusedRanker(ctx)
	return loaded, err
}

func labelledDocs(c *corpus.Corpus, labels questions.Labels) (docs []corpus.Doc) {
	for _, n := range labels.Nodes(c.Graph) {
		if d := c.Doc(n); d != corpus.NoDoc && c.Flags(d).Has(graph.Ranked) {
			docs = append(docs, d)
		}
	}
	return docs
}

// A fitter fits one profile of the weights after the other.
type fitter struct {
	opts      FitOptions
	sets      []fitSet
	weights   fused.Weights
	withModel bool
}

func (f *fitter) profile(w *fused.Weights) *fused.Profile {
	if f.withModel {
		return &w.WithModel
	}
	return &w.NoModel
}

func (f *fitter) fit(ctx context.Context) (scores []FitScore, err error) {
	profile := f.profile(&f.weights)
	anchor := new(*profile)
	if f.opts.Fresh {
		anchor = nil
	}
	before := make([][]fused.Outcome, len(f.sets))
	for i, set := range f.sets {
		if before[i], err = f.try(ctx, set, *profile, true); err != nil {
			return nil, err
		}
	}
	if *profile, err = fused.FitStages(ctx, slices.Concat(before...), *profile, anchor); err != nil {
		return nil, err
	}
	var answered []fused.Outcome
	for i, set := range f.sets {
		after, err := f.try(ctx, set, *profile, false)
		if err != nil {
			return nil, err
		}
		answered = append(answered, after...)
		scores = append(scores, FitScore{Set: set.Path, Questions: len(after), WithModel: f.withModel, Before: meanReciprocal(before[i]), Fitted: meanReciprocal(after)})
	}
	if f.opts.LeaveOut {
		if err := f.leaveOut(ctx, scores, before, anchor); err != nil {
			return nil, err
		}
	}
	return scores, f.fitConfidence(ctx, answered)
}

// folds deals the sets into a few groups, and returns the group of each. The sets
// of one index stay together, unless there is no other index.
func (f *fitter) folds() (folds []int) {
	const most = 5
	var indexes []*Index
	for _, set := range f.sets {
		if !slices.Contains(indexes, set.Index) {
			indexes = append(indexes, set.Index)
		}
	}
	for i, set := range f.sets {
		if len(indexes) > 1 {
			i = slices.Index(indexes, set.Index)
		}
		folds = append(folds, i%most)
	}
	return folds
}

// leaveOut scores the sets of each fold with weights that are fitted to the other folds.
func (f *fitter) leaveOut(ctx context.Context, scores []FitScore, outcomes [][]fused.Outcome, anchor *fused.Profile) error {
	folds := f.folds()
	for fold := range slices.Max(folds) + 1 {
		var others []fused.Outcome
		for i := range f.sets {
			if folds[i] != fold {
				others = append(others, outcomes[i]...)
			}
		}
		// Not the fitted weights: a search that stops early would keep some of what they know.
		profile, err := fused.FitStages(ctx, others, *cmp.Or(anchor, &fused.Profile{}), anchor)
		if err != nil {
			return err
		}
		for i, set := range f.sets {
			if folds[i] != fold {
				continue
			}
			after, err := f.try(ctx, set, profile, false)
			if err != nil {
				return err
			}
			scores[i].LeftOut = meanReciprocal(after)
		}
	}
	return nil
}

// fitConfidence sets the questions that were answered well against the off-topic ones, of which each set's library gets a share.
func (f *fitter) fitConfidence(ctx context.Context, outcomes []fused.Outcome) (err error) {
	const asksOfEach = 3
	if len(f.opts.OffTopic) == 0 {
		return nil
	}
	profile := f.profile(&f.weights)
	var offTopic []fused.Outcome
	for i, set := range f.sets {
		set.texts = nil
		for j, text := range f.opts.OffTopic {
			if (i+j*asksOfEach)%len(f.sets) < asksOfEach {
				set.texts = append(set.texts, text)
			}
		}
		set.cases = make([]fused.Case, len(set.texts))
		some, err := f.try(ctx, set, *profile, false)
		if err != nil {
			return err
		}
		offTopic = append(offTopic, some...)
	}
	onTopic := slices.DeleteFunc(outcomes, func(o fused.Outcome) bool { return o.Place == 0 })
	profile.Confidence, err = fused.FitConfidence(ctx, onTopic, offTopic, profile.Confidence)
	return err
}

func (f *fitter) try(ctx context.Context, set fitSet, profile fused.Profile, withStages bool) ([]fused.Outcome, error) {
	weights := f.weights
	*f.profile(&weights) = profile
	r, outcomes := set.ranker.With(&weights, f.withModel), make([]fused.Outcome, len(set.cases))
	task := progress.Start(ctx, "Asking "+set.Path, len(outcomes))
	defer task.End()
	return outcomes, parallel.Each(ctx, len(outcomes), func(i int) (err error) {
		defer task.Add(1)
		c := set.cases[i]
		c.Query = set.Index.prepare(set.texts[i], "")
		outcomes[i], err = r.Try(ctx, c, withStages)
		return err
	})
}

func meanReciprocal(outcomes []fused.Outcome) (mean float64) {
	for _, o := range outcomes {
		if o.Place > 0 {
			mean += 1 / float64(o.Place*len(outcomes))
		}
	}
	return mean
}
