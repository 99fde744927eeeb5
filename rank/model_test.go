package rank_test

import (
	"context"
	"reflect"
	"sync/atomic"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/testmodel"
	"github.com/apigraph/apigraph/rank"
)

type countingEncoder struct {
	rank.Encoder
	texts atomic.Int64
}

func (e *countingEncoder) Encode(ctx context.Context, texts []string, maxTokens int) ([][]float32, error) {
	e.texts.Add(int64(len(texts)))
	return e.Encoder.Encode(ctx, texts, maxTokens)
}

func TestWarmIndexEncodesOnlyTheQuestionAndAnswersAlike(t *testing.T) {
	l := office()
	l.declare("sheets.Sheet#trim()", "Deletes empty rows. A row is empty if none of its cells has a value, a border or a comment.", 0)
	encoder := &countingEncoder{Encoder: testmodel.Tiny(t)}
	cold := l.index(t, rank.Options{Encoder: encoder})
	query := rank.Query{Text: "delete a row", Explain: true}
	want := cold.ask(query).Hits

	opts := rank.Options{Encoder: encoder, CacheDir: t.TempDir()}
	if err := build(t, cold.g, opts).Warm(t.Context()); err != nil {
		t.Fatal(err)
	}
	warm := build(t, cold.g, opts)
	encoder.texts.Store(0)
	if got := warm.ask(query).Hits; !reflect.DeepEqual(got, want) || encoder.texts.Load() != 1 {
		t.Errorf("after %d encodings got %+v, want %+v", encoder.texts.Load(), got, want)
	}
}

func TestModelUnderstandsEverydayWordsAndKnowsItsLimits(t *testing.T) {
	f := office().index(t, rank.Options{Encoder: testmodel.Real(t)})
	for question, want := range map[string]string{
		"get rid of a column":                 "sheets.Sheet#removeColumn(int)",
		"draw a line along the bottom of it":  "sheets.CellStyle#setBorderBottom(int)",
		"go through a text document by lines": "files.Files#readLines(String)",
	} {
		f.wantFirst(rank.Query{Text: question, Kind: graph.Method}, want)
	}
	for question, want := range map[string]bool{"erase a column": true, "How do I roast a chicken?": false, "cheap train to Paris": false} {
		if r := f.ask(rank.Query{Text: question}); r.Confident != want || len(r.Hits) != 10 || r.Suggestion != "" {
			t.Errorf("%q: confident %v, %d hits, suggestion %q", question, r.Confident, len(r.Hits), r.Suggestion)
		}
	}
}
