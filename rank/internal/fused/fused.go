// Package fused is the default ranker: a weighted sum of signals, with weights
// that are fitted to labelled questions, and the same for every library.
//
// Dear signals go to few documents. There are three stages, each with its own
// weights, and each with the signals of the one before:
//
//  1. The scan scores every document, from postings and word vectors.
//  2. The pool, the best few hundred, gets the signals that walk terms and edges.
//  3. The shortlist, the best few dozen, is read by the sentence model.
//
// A score is a logit: its softmax over the documents estimates the chance of
// being the answer. A few rules, which no question set could teach, come last.
package fused

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// A quota says how many documents go on to a stage: the best of any kind, and
// then enough of each kind for a ranking of that kind alone.
type quota struct {
	any      int
	ofKind   [graph.Field + 1]int
	ofFamily int // the most near-duplicates
}

var (
	poolQuota      = quota{0, [...]int{graph.Package: 10, graph.Type: 80, graph.Method: 300, graph.Field: 60}, 12}
	shortlistQuota = quota{44, [...]int{graph.Type: 12, graph.Method: 44, graph.Field: 0}, 4}
	finalQuota     = quota{12, [...]int{graph.Type: 4, graph.Method: 14, graph.Field: 0}, 4}
)

// A Ranker ranks the documents of one corpus.
type Ranker struct {
	tables  *Tables
	weights *Weights
	lexicon *lexicon.Lexicon // nil if there are no word vectors
	words   lexicon.Source
	memo    *sentences.Memo // nil if there is no sentence model

	rarity                                []float32 // by term: its inverse document frequency, and little for a stop word
	fewDocsWeight                         float32
	mostRare                              float32 // the rarity of a word that no document has
	booleans, errors, plumbing, utilities []corpus.Term
	// baseline has, by document, the part of the scan's score that no question changes.
	baseline func() []float32
}

// Models are the vectors that a ranker may use. The zero value has none.
type Models struct {
	Lexicon   *lexicon.Lexicon
	Words     lexicon.Source // of the lexicon
	Sentences *sentences.Memo
}

// New returns a ranker. A sentence model is used only together with a lexicon.
func New(t *Tables, w *Weights, models Models) *Ranker {
	c := t.Corpus
	find := func(words string) (terms []corpus.Term) {
		for word := range strings.FieldsSeq(words) {
			terms = append(terms, c.FindWord(word))
		}
		return terms
	}
	r := &Ranker{
		tables: t, weights: w, lexicon: models.Lexicon, words: models.Words, rarity: make([]float32, c.NumTerms()),
		mostRare: c.IDF(corpus.NoTerm),
		booleans: find("bool boolean"), errors: find("exception error"),
		plumbing: find("impl spi internal abstract base"), utilities: find("util utils utilities helper"),
	}
	if r.lexicon != nil {
		r.memo = models.Sentences
	}
	for term := range corpus.Term(c.NumTerms()) {
		if r.rarity[term] = c.IDF(term); text.IsStopWord(c.Word(term)) {
			r.rarity[term] = min(r.rarity[term], 0.1)
		}
	}
	r.fewDocsWeight = weighFewDocs(c)
	r.baseline = sync.OnceValue(r.weighStanding)
	return r
}

func (r *Ranker) profile() *Profile {
	if r.lexicon == nil {
		return &r.weights.NoModel
	}
	return &r.weights.WithModel
}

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

// Score implements [ranker.Ranker].
func (r *Ranker) Score(ctx context.Context, query *ranker.Query) (*ranker.Scores, error) {
	if r.tables.Corpus.Len() == 0 {
		return &ranker.Scores{}, nil
	}
	run, err := r.run(ctx, query)
	if err != nil {
		return nil, err
	}
	return &ranker.Scores{Values: run.scores, Explain: run.explain, Judge: run.isConfident, Details: run}, nil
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
	var counts [graph.Field + 1]int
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
			lowest[s], highest[s] = min(lowest[s], score), max(highest[s], score)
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

// explain returns the parts of a score, the largest first. They sum to it.
func (x *run) explain(d corpus.Doc) (signals []ranker.Signal) {
	s := x.stages[x.reached[d]]
	var r row
	s.signals(&r, d)
	for i, value := range r.values {
		if part := value * s.weights[i]; part != 0 {
			signals = append(signals, ranker.Signal{Name: s.names[i], Value: float64(value), Contribution: float64(part)})
		}
	}
	x.ruled(d, &signals)
	signals = append(signals, x.adjustments[d]...)
	if int(x.reached[d]) < len(x.stages)-1 {
		rest := float64(x.scores[d])
		for _, signal := range signals {
			rest -= signal.Contribution
		}
		signals = append(signals, ranker.Signal{Name: "rule.left-behind", Value: 1, Contribution: rest})
	}
	slices.SortStableFunc(signals, func(a, b ranker.Signal) int { return cmp.Compare(math.Abs(b.Contribution), math.Abs(a.Contribution)) })
	return signals
}

// Estimate implements [ranker.Details] with the pool's weights.
func (x *run) Estimate(d corpus.Doc) float32 {
	return x.stages[1].score(&x.scratch, d) + x.ruled(d, nil)
}

// Closeness implements [ranker.Details].
func (x *run) Closeness(keyword int, terms []corpus.Term) float32 {
	if keyword >= len(x.keywords) {
		return 0
	}
	return greatest(x.keywords[keyword].near, terms)
}

func softmax(docs []corpus.Doc, scores []float32) []float32 {
	var top, total float32 = ranker.NoMatch, 0
	for _, d := range docs {
		top = max(top, scores[d])
	}
	probabilities := make([]float32, len(docs))
	for i, d := range docs {
		probabilities[i] = float32(math.Exp(float64(scores[d] - top)))
		total += probabilities[i]
	}
	for i := range probabilities {
		probabilities[i] /= total
	}
	return probabilities
}

// byUse returns the ranked documents, the most used first.
func (r *Ranker) byUse() []corpus.Doc {
	c := r.tables.Corpus
	use := make([]float32, c.Len())
	for d := range corpus.Doc(c.Len()) {
		use[d] = r.tables.prior.Get(d, prior.Packages) + r.tables.prior.Get(c.Owner(d), prior.Packages)
	}
	return ranker.Best(use, c.Len(), func(d corpus.Doc) bool { return c.Flags(d).Has(graph.Ranked) })
}
