package example

import (
	"bytes"
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/testenv"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tableOf returns the table of some files of the user's, in their order.
func tableOf(t *testing.T, model sentences.Encoder, previous *Table, files ...string) *Table {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "mine", Examples: true})
	for i, code := range files {
		b.AddFile(graph.File{Source: "mine", Path: string(rune('0'+i)) + ".java"}, code)
	}
	c := must(corpus.Build(t.Context(), must(b.Build())))
	return must(Load(c, must(Build(t.Context(), c, model, previous))))
}

func scoresOf(t *testing.T, table *Table, r Ranker, question string) []float32 {
	return must(r.score(t.Context(), table.match(&Question{Query: table.corpus.Parse(question)})))
}

func TestRVSMOfAWorkedExample(t *testing.T) {
	table := tableOf(t, nil, nil, "readFile(file)", "writeFile()", "sort(list, list, list)")
	rare, common, twice := math.Log(3), math.Log(1.5), 1+math.Log(2)
	question := math.Hypot(rare, common)
	want := []float64{
		(rare*rare + common*twice*common) / question / math.Hypot(rare, twice*common) / (1 + math.Exp(-0.5)),
		common * common / question / math.Hypot(rare, common) / 2,
		ranker.NoMatch,
	}
	got := scoresOf(t, table, NewRVSM(table), "reading a file")
	if !slices.EqualFunc(got, want, func(a float32, b float64) bool { return math.Abs(float64(a)-b) < 1e-5 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAFileWithoutACommentHasItsNameForATitle(t *testing.T) {
	table := tableOf(t, nil, nil, "class ReadFile {}", "// Reads it all.\nclass ReadFile {}", "readFile()")
	var titles []string
	for i := range table.Len() {
		titles = append(titles, shownTitle(table.At(i)))
	}
	if want := []string{"Read file", "Reads it all.", ""}; !slices.Equal(titles, want) {
		t.Errorf("got %q, want %q", titles, want)
	}
}

type fixedScores []float32

func (f fixedScores) score(context.Context, *matching) ([]float32, error) {
	return slices.Clone(f), nil
}

func TestSwitchTakesRVSMOnlyWhereManyWordsAreShared(t *testing.T) {
	// The Jaccard indexes are 1, 2/3, 1/3 and 0.
	table := tableOf(t, nil, nil, "readFile()", "readFile(twice)", "writeFile()", "sort()")
	byWords := normalised(scoresOf(t, table, NewRVSM(table), "read a file"))
	got := scoresOf(t, table, NewSwitch(table, fixedScores{1, 2, 3, 5}), "read a file")
	if want := []float32{byWords[0], byWords[1], 0.5, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// A countingModel gives each text a vector of its length.
type countingModel struct{ texts int }

func (*countingModel) ID() string      { return "counting" }
func (*countingModel) Dimensions() int { return 2 }

func (m *countingModel) Encode(_ context.Context, texts []string, _ int) (vectors [][]float32, _ error) {
	for _, text := range texts {
		m.texts, vectors = m.texts+1, append(vectors, []float32{10, float32(len(text))})
	}
	return vectors, nil
}

func TestOnlyChangedExamplesAreEncodedAgain(t *testing.T) {
	model := &countingModel{}
	first := tableOf(t, model, nil, "readFile()", "writeFile()")
	second := tableOf(t, model, first, "sortList()", "readFile()", "writeFile()")
	if model.texts != 3 {
		t.Errorf("%d texts were encoded, want 3", model.texts)
	}
	if fresh := tableOf(t, model, nil, "sortList()", "readFile()", "writeFile()"); !bytes.Equal(second.Bytes(), fresh.Bytes()) {
		t.Error("the updated table differs from a fresh one")
	}
}

func TestTheTableIsTheSameOnAnyCoresAndRefusedIfCutShort(t *testing.T) {
	g, _, err := graphbuild.Build(t.Context(), []string{testenv.Path("testdata/javalib")}, graphbuild.Options{})
	c := must(corpus.Build(t.Context(), must(g, err)))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	data := must(Build(t.Context(), c, nil, nil))
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(data, must(Build(t.Context(), c, nil, nil))) || must(Load(c, data)).Len() < 3 {
		t.Error("the tables differ, or lack the README's examples")
	}
	for size := 0; size < len(data); size += 8 {
		if _, err := Load(c, data[:size]); err == nil {
			t.Fatalf("%d bytes of %d were taken for a table", size, len(data))
		}
	}
}

func BenchmarkStd(b *testing.B) {
	g, _, err := graphbuild.Build(b.Context(), []string{"std"}, graphbuild.Options{})
	c := must(corpus.Build(b.Context(), must(g, err)))
	b.Run("words", func(b *testing.B) {
		for b.Loop() {
			must(corpus.Build(b.Context(), g))
		}
	})
	b.Run("examples", func(b *testing.B) {
		for b.Loop() {
			must(Build(b.Context(), c, nil, nil))
		}
	})
}
