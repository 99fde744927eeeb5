package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/internal/eval"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

func TestThePageHasARowForEverySystem(t *testing.T) {
	asked := map[string][]string{}
	page, err := render("an abacus", func(table, system string) (row, error) {
		asked[table] = append(asked[table], system)
		r := row{Scores: map[string]eval.Interval{}}
		for key := range strings.FieldsSeq("mrr at1 at10 precision recall f1 precision_top3 recall_top3 f1_top3 example1 example5") {
			r.Scores[key] = eval.Interval{Mean: 0.5, Low: 0.25, High: 0.75}
		}
		return r, nil
	})
	if err != nil {
		t.Fatal(err)
	}
	for table, want := range map[string][]string{"pairs": rank.Rankers(), "lucene": subgraph.Methods(), "poi": subgraph.Methods(), "examples": rank.ExampleRankers()} {
		if got := slices.Sorted(slices.Values(asked[table])); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s has rows for %v, want %v", table, got, want)
		}
	}
	if want := "| 0.332 | 0.223 | 0.530 | **0.500** (0.25 to 0.75) | 0.500 | 0.500 |"; !strings.Contains(string(page), want) {
		t.Errorf("the page lacks %q:\n%s", want, page)
	}
}
