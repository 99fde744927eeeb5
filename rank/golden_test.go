package rank_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/internal/testmodel"
	"github.com/apigraph/apigraph/rank"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// No weights are fitted to these two libraries. A change of signals or weights
// shows in the golden files as the places that moved; the floors hold even after -update.
func TestQualityOnTheSampleLibraries(t *testing.T) {
	for _, name := range []string{"golib", "javalib"} {
		g := sampleGraph(t, name)
		t.Run(name, func(t *testing.T) { checkQuality(t, g, name, name+".golden", rank.Options{}, 0.6) })
		t.Run(name+" with the model", func(t *testing.T) {
			checkQuality(t, g, name, name+"-model.golden", rank.Options{Encoder: testmodel.Real(t)}, 0.75)
		})
	}
}

func sampleGraph(t *testing.T, name string) *graph.Graph {
	t.Helper()
	g, _, err := graphbuild.Build(t.Context(), []string{filepath.Join("..", "testdata", name)}, graphbuild.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func sampleQuestions(name string) string {
	return filepath.Join("..", "testdata", name, "questions.jsonl")
}

func checkQuality(t *testing.T, g *graph.Graph, library, golden string, opts rank.Options, floor float64) {
	f := build(t, g, opts)
	set, err := questions.ReadFile(t.Context(), sampleQuestions(library))
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	var mrr float64
	for _, q := range set {
		place := q.Labels().Place(f.ids(rank.Query{Text: q.Text}))
		if place > 0 {
			mrr += 1 / float64(place*len(set))
		}
		fmt.Fprintf(&got, "%2d  %s\n", place, q.Text)
	}
	fmt.Fprintf(&got, "MRR@10 %.3f\n", mrr)
	if mrr < floor {
		t.Errorf("MRR@10 is %.3f, below %v", mrr, floor)
	}
	path := filepath.Join("testdata", golden)
	if *update {
		if err := os.WriteFile(path, []byte(got.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(strings.Split(strings.ReplaceAll(string(want), "\r\n", "\n"), "\n"), strings.Split(got.String(), "\n")); diff != "" {
		t.Errorf("the places of the first right answers moved; if that is meant, run go test -update (-want +got):\n%s", diff)
	}
}
