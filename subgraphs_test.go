package apigraph

import (
	"slices"
	"testing"

	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

func TestAWordThatNamesATypeMeansThatType(t *testing.T) {
	ix, err := Build(t.Context(), []string{"testdata/javalib"}, Options{Model: NoModel})
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	words, err := ix.ranking.Candidates(t.Context(), "catalog find")
	if err != nil || len(words) != 2 {
		t.Fatalf("got %v, %v", words, err)
	}
	names := func(candidates []subgraph.Weighted) (names []string) {
		for _, c := range candidates {
			names = append(names, ix.graph.Name(c.Node))
		}
		return names
	}
	if got := names(ix.wordCandidates(words[0], "")); !slices.Equal(got, []string{"Catalog"}) || len(words[0].Candidates) < 2 {
		t.Errorf("of %d matches, got %v; want the type alone", len(words[0].Candidates), got)
	}
	if got := ix.wordCandidates(words[1], ""); len(got) == 0 || len(got) != len(words[1].Candidates) {
		t.Errorf("of %d matches, got %v; want all", len(words[1].Candidates), names(got))
	}
	if got := ix.wordCandidates(words[1], "another source"); got != nil {
		t.Errorf("got %v from a source that has none", names(got))
	}
}

// BenchmarkSubgraphs times the three subgraphs of a question that is already ranked.
func BenchmarkSubgraphs(b *testing.B) {
	questions := []string{
		"read a text file line by line", "format a date in another time zone", "send an HTTP request with a timeout",
		"sort a list in reverse order", "compress data in memory", "wait until several threads have finished",
	}
	for _, source := range []string{"std", "jdk"} {
		b.Run(source, func(b *testing.B) {
			ix, err := Build(b.Context(), []string{source}, Options{Model: NoModel})
			if err != nil {
				b.Skip(err)
			}
			defer ix.Close()
			var requests []subgraph.Request
			for _, question := range questions {
				result, err := ix.ranking.Rank(b.Context(), rank.Query{Text: question})
				if err != nil {
					b.Fatal(err)
				}
				requests = append(requests, ledRequest(result, ""))
			}
			for i := 0; b.Loop(); i++ {
				if _, err := ix.finder.Find(b.Context(), requests[i%len(requests)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
