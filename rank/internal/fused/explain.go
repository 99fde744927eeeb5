package fused

import (
	"cmp"
	"math"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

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

// Closeness implements [ranker.Details].
func (x *run) Closeness(keyword int, terms []corpus.Term) float32 {
	if keyword >= len(x.keywords) {
		return 0
	}
	return greatest(x.keywords[keyword].near, terms)
}

// Sentence implements [ranker.Details].
func (x *run) Sentence() sentences.Vector { return x.sentence }
