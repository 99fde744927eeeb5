package apigraph

import (
	"cmp"
	"context"
	"slices"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

// An Example is code that uses APIs of the library.
type Example struct {
	ID       string `json:"id"`
	Title    string `json:"title,omitempty"` // what its author says that it shows
	Source   string `json:"source"`          // the library, project or folder of examples that it is from
	File     string `json:"file"`            // relative to that
	Line     int    `json:"line"`            // where Code starts
	Language string `json:"language"`
	Code     string `json:"code"`
	// Excerpt is the lines of Code that matter to the question, with "// ..." for those left out between them.
	Excerpt string   `json:"excerpt"`
	APIs    []string `json:"apis"` // the ids of those that it uses
	Score   float64  `json:"score"`
	// Confident is false if it is too weak to show to a person.
	Confident bool `json:"confident"`
}

// findExamples returns the examples that go with a ranking and its subgraphs.
func (ix *Index) findExamples(ctx context.Context, result *rank.Result, subgraphs []subgraph.Subgraph, opts AskOptions) ([]Example, error) {
	query := rank.ExampleQuery{Ranker: opts.ExampleRanker, Source: opts.Source, Top: cmp.Or(opts.Top, defaultTop)}
	if len(subgraphs) > 0 {
		for _, node := range subgraphs[0].Nodes {
			query.Subgraph = append(query.Subgraph, node.Ref)
		}
	}
	found, err := ix.ranking.Examples(ctx, result, query)
	examples := make([]Example, len(found))
	for i, e := range found {
		examples[i] = Example{
			ID: e.ID, Title: e.Title, Source: e.File.Source, File: e.File.Path, Line: e.Line, Language: e.Language,
			Code: e.Code, Excerpt: e.Excerpt, APIs: make([]string, len(e.APIs)), Score: e.Score, Confident: e.Good,
		}
		for k, n := range e.APIs {
			examples[i].APIs[k] = ix.graph.ID(n)
		}
	}
	return examples, err
}

// notInBestExample drops the words that no API has but the example on show does.
func notInBestExample(words []string, examples []Example) []string {
	if len(words) == 0 || len(examples) == 0 || !examples[0].Confident {
		return words
	}
	shown := text.Split(examples[0].Title + " " + examples[0].Excerpt)
	return slices.DeleteFunc(words, func(word string) bool { return slices.Contains(shown, word) })
}
