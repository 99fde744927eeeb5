package fused

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

type byKind [graph.Field + 1]int

// A quota says how many documents go on to a stage: the best of any kind, and
// then enough of each kind for a ranking of that kind alone.
type quota struct {
	any      int
	ofKind   byKind
	ofFamily int // the most near-duplicates
}

var (
	poolQuota      = quota{ofKind: byKind{graph.Package: 10, graph.Type: 80, graph.Method: 300, graph.Field: 60}, ofFamily: 12}
	shortlistQuota = quota{any: 44, ofKind: byKind{graph.Type: 12, graph.Method: 44, graph.Field: 6}, ofFamily: 4}
	// Of these the model reads more than the first sentence.
	finalQuota = quota{any: 12, ofKind: byKind{graph.Type: 4, graph.Method: 14}, ofFamily: 4}
)

// A stage is a set of signals with their weights.
type stage struct {
	signals func(*row, corpus.Doc)
	names   []string
	weights []float32
	docs    []corpus.Doc // those that it scored; nil for all
}

func newStage(signals func(*row, corpus.Doc), weights Linear, docs []corpus.Doc) *stage {
	r := row{named: true}
	signals(&r, 0)
	return &stage{signals, r.names, weights.vector(r.names), docs}
}

func (s *stage) score(r *row, d corpus.Doc) float32 {
	r.values = r.values[:0]
	s.signals(r, d)
	return vec.Dot(s.weights, r.values)
}

// A run is the outcome of the stages for one question.
type run struct {
	*question
	stages []*stage
	scores []float32 // by document
	// reached is, by document, the last stage that scored it.
	reached []uint8
	// adjustments are the parts of the scores that come from no stage.
	adjustments map[corpus.Doc][]ranker.Signal
	scratch     row
}

func (r *Ranker) run(ctx context.Context, query *ranker.Query) (*run, error) {
	q, err := r.read(ctx, query)
	if err != nil {
		return nil, err
	}
	x := &run{question: q, reached: make([]uint8, q.c.Len())}
	named := x.namedDocuments()
	x.scan()
	pool := x.choose(poolQuota, x.candidates(), named)
	q.survey(pool, x.scores)
	q.findTopics(pool)
	x.rescore(newStage(q.poolSignals, r.profile().Pool, pool))
	if r.memo != nil {
		shortlist := x.choose(shortlistQuota, slices.Clone(pool), named)
		if err := q.encode(ctx, shortlist); err != nil {
			return nil, err
		}
		last := newStage(q.shortlistSignals, r.profile().Shortlist, shortlist)
		x.rescore(last)
		if err := q.encodeAtLength(ctx, x.choose(finalQuota, slices.Clone(shortlist), nil)); err != nil {
			return nil, err
		}
		x.rescore(last)
	}
	x.sinkEarlierStages()
	x.liftReplacements()
	x.liftNamed(named)
	return x, ctx.Err()
}

// choose returns the documents that a quota admits, and the best of each named group.
func (x *run) choose(limit quota, docs []corpus.Doc, named [][]corpus.Doc) (chosen []corpus.Doc) {
	ranker.Sort(docs, x.scores)
	taken, kin := map[corpus.Doc]bool{}, map[corpus.Doc]int{}
	var counts byKind
	take := func(d corpus.Doc) {
		entry := d
		if !x.Unfolded {
			entry = x.c.Entry(d)
		}
		if !taken[entry] {
			taken[entry], chosen = true, append(chosen, d)
			counts[x.c.Kind(d)]++
			kin[x.tables.prior.Family(d)]++
		}
	}
	for _, group := range named {
		ranker.Sort(group, x.scores)
		take(group[0])
	}
	for _, d := range docs {
		if !x.Unfolded && kin[x.tables.prior.Family(d)] >= limit.ofFamily {
			continue
		}
		if kind := x.c.Kind(d); len(chosen) < limit.any || counts[kind] < limit.ofKind[kind] {
			take(d)
		}
	}
	return chosen
}

func (x *run) rescore(s *stage) {
	if !slices.Contains(x.stages, s) {
		x.stages = append(x.stages, s)
	}
	x.adjustments = map[corpus.Doc][]ranker.Signal{}
	for _, d := range s.docs {
		x.scores[d], x.reached[d] = s.score(&x.scratch, d)+x.ruled(d, nil), uint8(len(x.stages)-1)
	}
	if !x.Unfolded {
		x.demoteDuplicates(s.docs)
	}
}

// sinkEarlierStages puts the documents that a stage left behind below all that
// went on, as scores of different stages cannot be compared.
func (x *run) sinkEarlierStages() {
	const gap = 0.01
	lowest, highest := make([]float32, len(x.stages)), make([]float32, len(x.stages))
	for i := range x.stages {
		lowest[i], highest[i] = math.MaxFloat32, ranker.NoMatch
	}
	for d, score := range x.scores {
		if s := x.reached[d]; score != ranker.NoMatch {
			if score < lowest[s] {
				lowest[s] = score
			}
			if score > highest[s] {
				highest[s] = score
			}
		}
	}
	shifts, floor := make([]float32, len(x.stages)), lowest[len(x.stages)-1]
	for s := len(x.stages) - 2; s >= 0; s-- {
		if highest[s] != ranker.NoMatch {
			shifts[s] = floor - gap - highest[s]
			floor = lowest[s] + shifts[s]
		}
	}
	for d, score := range x.scores {
		if score != ranker.NoMatch {
			x.scores[d] += shifts[x.reached[d]]
		}
	}
}
