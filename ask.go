package apigraph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

const defaultTop = 10

// DefaultMaxQuestion is the default of [AskOptions.MaxQuestion].
const DefaultMaxQuestion = 16 << 10

// ErrInvalid is wrapped by the errors that the caller's request is to blame for,
// such as an unknown ranker or a question past the limit.
var ErrInvalid = errors.New("invalid request")

// invalidf returns an error that is [ErrInvalid], and says only what it is given.
func invalidf(format string, args ...any) error { return invalidError{fmt.Errorf(format, args...)} }

type invalidError struct{ error }

func (e invalidError) Unwrap() []error { return []error{ErrInvalid, e.error} }

// AskOptions say how a question is answered. The zero value gives the defaults.
type AskOptions struct {
	Top      int        // the most entries of the ranking and the examples; 10 by default
	Kind     graph.Kind // ranks one kind of node only; the subgraphs stay the same
	Source   string     // narrows the question to the source of this name
	Ranker   string     // one of [rank.Rankers]; "fused" by default
	Subgraph string     // one of [subgraph.Methods]; "led" by default
	Explain  bool       // fills in [Ranked.Signals]
	// ExampleRanker is one of [rank.ExampleRankers]; "default" by default.
	ExampleRanker string
	// MaxQuestion is the length limit of a question, in bytes.
	MaxQuestion int
}

// Validate returns the error that [Index.Ask] would give for the question and
// these options on any index, so that a caller can find out before it builds one.
func (o AskOptions) Validate(question string) error {
	if limit := cmp.Or(o.MaxQuestion, DefaultMaxQuestion); len(question) > limit {
		return invalidf("the question is longer than the limit of %d bytes; --max-question raises it", limit)
	}
	if o.Top < 0 {
		return invalidf("the number of results cannot be %d", o.Top)
	}
	return cmp.Or(oneOf("ranker", o.Ranker, rank.Rankers()), oneOf("subgraph method", o.Subgraph, subgraph.Methods()),
		oneOf("example ranker", o.ExampleRanker, rank.ExampleRankers()))
}

func oneOf(what, name string, known []string) error {
	if name == "" || slices.Contains(known, name) {
		return nil
	}
	return invalidf("unknown %s %q: use one of %s", what, name, strings.Join(known, ", "))
}

// Ask answers a question. One that matches badly or not at all, even an empty
// one, gets an answer that is not confident, and no error.
func (ix *Index) Ask(ctx context.Context, question string, opts AskOptions) (*Answer, error) {
	done, err := ix.use()
	if err != nil {
		return nil, err
	}
	defer done()
	ctx = ix.opts.watch(ctx)
	if err := cmp.Or(opts.Validate(question), oneOf("source", opts.Source, ix.sourceNames())); err != nil {
		return nil, err
	}
	answer := &Answer{Question: question, Ranking: []Ranked{}, Subgraphs: []Subgraph{}, Examples: []Example{}, Unmatched: []string{}}
	if strings.TrimSpace(question) == "" {
		return answer, nil
	}

	result, err := ix.ranking.Rank(ctx, rank.Query{
		Text: question, Ranker: opts.Ranker, Kind: opts.Kind, Source: opts.Source,
		Top: cmp.Or(opts.Top, defaultTop), Explain: opts.Explain,
	})
	if err != nil {
		return nil, err
	}
	answer.Confident, answer.Suggestion = result.Confident, result.Suggestion
	answer.Unmatched = append(answer.Unmatched, result.Unmatched...)
	for _, hit := range result.Hits {
		answer.Ranking = append(answer.Ranking, ix.describeHit(hit))
	}

	found, err := ix.findSubgraphs(ctx, question, result, opts)
	if err != nil {
		return nil, err
	}
	for _, s := range found {
		answer.Subgraphs = append(answer.Subgraphs, ix.describeSubgraph(s))
	}
	if answer.Examples, err = ix.findExamples(ctx, result, found, opts); err != nil {
		return nil, err
	}
	answer.Unmatched = notInBestExample(answer.Unmatched, answer.Examples)
	return answer, nil
}

func (ix *Index) sourceNames() (names []string) {
	for _, source := range ix.graph.Sources() {
		if !source.Examples {
			names = append(names, source.Name)
		}
	}
	return names
}

func (ix *Index) describeHit(hit rank.Hit) Ranked {
	ranked := Ranked{API: ix.describe(hit.Node), Score: hit.Score}
	for _, s := range hit.Signals {
		ranked.Signals = append(ranked.Signals, Signal{s.Name, s.Value, s.Contribution})
	}
	return ranked
}
