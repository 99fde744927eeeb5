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
	answer, err := ix.Ask(t.Context(), "find in a catalog", AskOptions{Subgraph: "text"})
	if err != nil || len(answer.Subgraphs) == 0 {
		t.Fatalf("got %v, %v", answer, err)
	}
	for _, s := range answer.Subgraphs {
		if !slices.ContainsFunc(s.Nodes, func(n SubgraphNode) bool { return n.Name == "Catalog" && n.Role == Match }) {
			t.Errorf("got %v, want the type as a match in every subgraph", s.Nodes)
		}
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
