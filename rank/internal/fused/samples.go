package fused

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/listwise"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A Case is a labelled question.
type Case struct {
	Query *ranker.Query
	Right []corpus.Doc // the documents that its labels name
	Kind  graph.Kind   // of the ranking that it is scored on; 0 for any
	// AllKinds says that its labels were chosen from all kinds, so that it shows how kinds compare.
	AllKinds bool
	Weight   float64
}

// An Outcome is how a ranker fared with a case, and what a fit can learn from it.
type Outcome struct {
	Place      int // of the first right entry, from 1; 0 if it is not among the first ten
	Stages     []Samples
	Confidence Samples // one list, whose second candidate stands for "not confident"
	Confident  bool
}

// Samples are lists of candidates with the names of their signals.
type Samples struct {
	Names []string
	Lists []listwise.List
}

// With returns the ranker with other weights, and if so asked without its models.
func (r *Ranker) With(w *Weights, useModels bool) *Ranker {
	other := *r
	if other.weights = w; !useModels {
		other.lexicon, other.memo = nil, nil
	}
	other.baseline = sync.OnceValue(other.weighStanding)
	return &other
}

// HasSentenceModel reports whether the ranker runs all three stages.
func (r *Ranker) HasSentenceModel() bool { return r.memo != nil }

// Try answers a case. It fills in [Outcome.Stages] only if asked to.
func (r *Ranker) Try(ctx context.Context, c Case, withStages bool) (Outcome, error) {
	const cutoff = 10
	if r.tables.Corpus.Len() == 0 {
		return Outcome{}, nil
	}
	x, err := r.run(ctx, c.Query)
	if err != nil {
		return Outcome{}, err
	}
	isRight := func(d corpus.Doc) bool { return slices.Contains(c.Right, d) }
	o := Outcome{Place: 1 + slices.IndexFunc(ranker.BestEntries(x.c, x.scores, c.Kind, cutoff), isRight), Confident: x.isConfident()}

	confidence := row{named: true}
	x.confidenceSignals(&confidence)
	onTopic := len(c.Right) > 0
	o.Confidence = Samples{confidence.names, []listwise.List{{Weight: c.Weight, Candidates: []listwise.Candidate{
		{Signals: confidence.values, Credit: indicator(onTopic)}, {Signals: make([]float32, len(confidence.values)), Credit: indicator(!onTopic)},
	}}}}
	for i := 0; withStages && i < len(x.stages); i++ {
		o.Stages = append(o.Stages, x.sample(i, c))
	}
	return o, nil
}

// A drawn document stands for so many like it.
type drawn struct {
	doc   corpus.Doc
	count float64
}

// draw returns the documents that a stage is fitted on: the best, the right ones, and a few of the rest.
func (x *run) draw(stage int, right []corpus.Doc) (sample []drawn) {
	const best, poolStride, scanDraws = 100, 6, 60
	docs := slices.Clone(x.stages[max(1, stage)].docs)
	if stage == 0 {
		for _, d := range right {
			if x.Eligible[d] && !slices.ContainsFunc(docs, func(other corpus.Doc) bool { return x.c.Entry(other) == x.c.Entry(d) }) {
				docs = append(docs, d)
			}
		}
		stride := max(1, x.c.Len()/scanDraws)
		for d := len(x.Text) % stride; d < x.c.Len(); d += stride {
			if x.Eligible[d] && x.reached[d] == 0 && !slices.Contains(right, corpus.Doc(d)) {
				sample = append(sample, drawn{corpus.Doc(d), float64(stride)})
			}
		}
	}
	ranker.Sort(docs, x.scores)
	for i, d := range docs {
		if i < best || slices.Contains(right, d) {
			sample = append(sample, drawn{d, 1})
		} else if i%poolStride == 0 {
			sample = append(sample, drawn{d, poolStride})
		}
	}
	return sample
}

// sample makes up to three lists of one question: of the kind that it is scored on; of all
// kinds; and of types. So each set teaches what it can, whatever it is scored on.
func (x *run) sample(stage int, c Case) Samples {
	const sideWeight, stepCredit = 0.25, 0.15
	var owners []graph.Ref
	for _, d := range c.Right {
		if owner := x.c.Owner(d); owner != corpus.NoDoc && !x.c.Flags(d).Has(graph.Constructor) {
			owners = append(owners, x.c.Node(owner))
		}
	}
	ofKind, ofAll, ofTypes := listwise.List{Weight: c.Weight}, listwise.List{Weight: c.Weight}, listwise.List{Weight: sideWeight * c.Weight}
	if c.Kind != 0 {
		ofAll.Weight *= sideWeight
	}
	s := x.stages[stage]
	for _, draw := range x.draw(stage, c.Right) {
		d, n, r := draw.doc, x.c.Node(draw.doc), row{values: make([]float32, 0, len(s.names))}
		s.signals(&r, d)
		candidate := listwise.Candidate{Signals: r.values, Offset: x.ruled(d, nil) + float32(math.Log(draw.count)), Credit: indicator(slices.Contains(c.Right, d))}
		// A constructor counts as its type, but that of a right method's type is at best a step on the way.
		if x.c.Flags(d).Has(graph.Constructor) && slices.Contains(owners, x.c.Graph.Owner(n)) {
			candidate.Credit *= stepCredit
		}
		if x.c.Kind(d) == c.Kind {
			ofKind.Candidates = append(ofKind.Candidates, candidate)
		}
		// The type of a right member is no mistake, but it is the member that should lead.
		isOwner := slices.Contains(owners, n)
		if c.AllKinds && (!isOwner || x.c.Kind(d) == graph.Package) {
			ofAll.Candidates = append(ofAll.Candidates, candidate)
		}
		if x.c.Kind(d) == graph.Type && c.Kind != graph.Type {
			candidate.Credit = max(candidate.Credit, indicator(isOwner))
			ofTypes.Candidates = append(ofTypes.Candidates, candidate)
		}
	}
	return Samples{s.names, []listwise.List{ofKind, ofAll, ofTypes}}
}
