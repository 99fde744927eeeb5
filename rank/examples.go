package rank

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/example"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// ExampleRankers returns the names of the rankers of examples, the default first.
func ExampleRankers() []string { return []string{"default", "rvsm", "switch", "word2vec"} }

// An ExampleQuery says how to choose the examples for a [Result].
type ExampleQuery struct {
	Ranker   string      // one of [ExampleRankers]; "" for the default
	Source   string      // the name of the source whose APIs they must use; "" for any
	Top      int         // the most examples; 10 if 0
	Subgraph []graph.Ref // the nodes of the answer, which a good example uses
}

// An Example is code that uses APIs.
type Example struct {
	ID       string
	Title    string // empty if it has none
	File     graph.File
	Line     int // of the start of Code
	Language string
	Code     string
	Excerpt  string      // the lines that matter to the question
	APIs     []graph.Ref // in the order of their first use
	Score    float64
	Good     bool // it is likely to help
}

// exampleParts are the examples of an index.
type exampleParts struct {
	data     []byte // as stored
	table    lazy[*example.Table]
	word2vec lazy[example.Ranker]
}

// findExamples is the step of [Build] that makes the table of examples.
func (ix *Index) findExamples(ctx context.Context, previous *Index) (err error) {
	var earlier *example.Table
	if previous != nil {
		earlier, _ = example.Load(previous.corpus, previous.examples.data) // which only saves time
	}
	if !ix.opts.SignaturesOnly {
		ix.examples.data, err = example.Build(ctx, ix.corpus, ix.opts.Encoder, earlier)
	}
	return err
}

// exampleTable returns the stored examples, or finds them again if they are of another layout.
func (ix *Index) exampleTable(ctx context.Context) (*example.Table, error) {
	return ix.examples.table.get(ctx, func() (*example.Table, error) {
		load := func(data []byte) (*example.Table, error) { return example.Load(ix.corpus, data) }
		if table, err := load(ix.examples.data); err == nil {
			return table, nil
		}
		build := func() ([]byte, error) { return example.Build(ctx, ix.corpus, ix.opts.Encoder, nil) }
		return ranker.Cached(ctx, ix.opts.CacheDir, "examples-"+strconv.Itoa(example.Layout), build, load)
	})
}

func (ix *Index) exampleRanker(ctx context.Context, table *example.Table, name string) (example.Ranker, error) {
	switch name {
	case "", "default":
		return example.NewBlend(table, ix.memo), nil
	case "rvsm":
		return example.NewRVSM(table), nil
	case "word2vec":
		return ix.examples.word2vec.get(ctx, func() (example.Ranker, error) { return example.NewWord2vec(ctx, table, ix.opts.CacheDir) })
	case "switch":
		word2vec, err := ix.exampleRanker(ctx, table, "word2vec")
		return example.NewSwitch(table, word2vec), err
	}
	return nil, fmt.Errorf("unknown example ranker %q: use one of %v", name, ExampleRankers())
}

// Examples returns the best examples for the question of a result of this index, weak ones too.
func (ix *Index) Examples(ctx context.Context, result *Result, query ExampleQuery) (examples []Example, err error) {
	table, err := ix.exampleTable(ctx)
	if err != nil || table.Len() == 0 {
		return nil, err
	}
	r, err := ix.exampleRanker(ctx, table, query.Ranker)
	if err != nil {
		return nil, err
	}
	hits, err := table.Best(ctx, r, result.exampleQuestion(query), cmp.Or(max(query.Top, 0), defaultTop))
	for _, hit := range hits {
		examples = append(examples, Example{
			ID: hit.ID, Title: hit.Title, File: hit.File, Line: hit.Line, Language: hit.Language,
			Code: hit.Code, Excerpt: hit.Excerpt, APIs: hit.APIs, Score: float64(hit.Score), Good: hit.Good,
		})
	}
	return examples, err
}

func (r *Result) exampleQuestion(query ExampleQuery) *example.Question {
	q := &example.Question{Query: r.query, Source: query.Source, Confident: r.Confident, Subgraph: query.Subgraph, Closeness: r.closeness}
	areLogits := r.scores.Details != nil
	if areLogits {
		q.Sentence = r.scores.Details.Sentence()
	}
	var total float32
	for place, hit := range r.Lead {
		odds := 1 / math.Pow(float64(place+1), 1.5)
		if areLogits {
			odds = math.Exp(hit.Score - r.Lead[0].Score)
		}
		q.Lead, total = append(q.Lead, example.Lead{API: hit.Node, Chance: float32(odds)}), total+float32(odds)
	}
	for i := range q.Lead {
		q.Lead[i].Chance /= total
	}
	return q
}
