package apigraph_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

var bothLibraries = []string{"testdata/golib", "testdata/javalib"}

func save(t *testing.T, ix *apigraph.Index) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "test.apigraph")
	if err := ix.Save(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSameIndexOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := must(os.ReadFile(save(t, indexOf(t, bothLibraries...))))
	runtime.GOMAXPROCS(7)
	if many := must(os.ReadFile(save(t, indexOf(t, bothLibraries...)))); !bytes.Equal(one, many) {
		t.Error("the index files differ")
	}
}

func TestEveryAnswerIsWellFormed(t *testing.T) {
	built := indexOf(t, bothLibraries...)
	ix := must(apigraph.Open(t.Context(), save(t, built), apigraph.Options{}))
	defer ix.Close()
	var choices []apigraph.AskOptions
	for _, method := range subgraph.Methods() {
		choices = append(choices, apigraph.AskOptions{Subgraph: method, Top: 3})
	}
	for _, ranker := range rank.Rankers() {
		choices = append(choices, apigraph.AskOptions{Ranker: ranker, Top: 3, Kind: graph.Method})
	}
	for _, question := range []string{
		"save a snapshot and load it after a restart", "lend a book", "", "   ", "the", "???", "\x00\xff\x1b[2J", "怎么借书",
		"what does “Cache.Get” return for `nil`", "c := shelf.New(shelf.Options{}); c.Put(\"k\", v)", strings.Repeat("cache book ", 1000),
	} {
		for _, opts := range choices {
			answer := must(ix.Ask(t.Context(), question, opts))
			if !reflect.DeepEqual(answer, must(built.Ask(t.Context(), question, opts))) {
				t.Errorf("%.40q, %+v: the file answers differently from memory", question, opts)
			}
			if encoded := must(json.Marshal(answer)); bytes.Contains(encoded, []byte(`":null`)) {
				t.Errorf("%.40q, %+v: null in %s", question, opts, encoded)
			}
			if len(answer.Ranking) > opts.Top || len(answer.Examples) > opts.Top || len(answer.Subgraphs) > 3 {
				t.Errorf("%.40q, %+v: too long an answer", question, opts)
			}
			for _, s := range answer.Subgraphs {
				checkConnected(t, ix.Graph(), s)
			}
		}
	}
}

func checkConnected(t *testing.T, g *graph.Graph, s apigraph.Subgraph) {
	t.Helper()
	reached := map[string]bool{s.Nodes[0].ID: true}
	for range s.Nodes {
		for _, e := range s.Edges {
			if !g.HasEdge(graph.Edge{From: g.Find(e.From), To: g.Find(e.To), Kind: e.Kind}) {
				t.Fatalf("%v is no edge of the graph", e)
			}
			if reached[e.From] || reached[e.To] {
				reached[e.From], reached[e.To] = true, true
			}
		}
	}
	if len(reached) != len(s.Nodes) {
		t.Errorf("%d nodes, but %v joins %d", len(s.Nodes), s.Edges, len(reached))
	}
}

func TestOnlyOneSource(t *testing.T) {
	ix := indexOf(t, bothLibraries...)
	for _, source := range ix.Graph().Sources() {
		answer := must(ix.Ask(t.Context(), "remove an entry or a book", apigraph.AskOptions{Source: source.Name}))
		for _, entry := range append(answer.Ranking, apigraph.Ranked{API: answer.Subgraphs[0].Nodes[0].API}) {
			if entry.Source != source.Name {
				t.Errorf("asked of %s, got %s", source.Name, entry.ID)
			}
		}
	}
	if _, err := ix.Ask(t.Context(), "remove", apigraph.AskOptions{Source: "other"}); !errors.Is(err, apigraph.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

func TestCloseWaitsForQuestions(t *testing.T) {
	ix := must(apigraph.Open(t.Context(), save(t, indexOf(t, "testdata/golib")), apigraph.Options{}))
	var askers, started sync.WaitGroup
	for range 4 {
		started.Add(1)
		askers.Go(func() {
			begun := sync.OnceFunc(started.Done)
			defer begun()
			for {
				answer, err := ix.Ask(t.Context(), "store a value", apigraph.AskOptions{})
				if err != nil {
					if !strings.Contains(err.Error(), "closed") {
						t.Error(err)
					}
					return
				}
				begun()
				must(json.Marshal(answer)) // an answer must not point into the mapped file
			}
		})
	}
	started.Wait()
	if err := ix.Close(); err != nil {
		t.Error(err)
	}
	askers.Wait()
}

func TestResultsOutliveTheIndex(t *testing.T) {
	ctx := t.Context()
	ix := must(apigraph.Open(ctx, save(t, indexOf(t, bothLibraries...)), apigraph.Options{}))
	_, nameErr := ix.Show(ctx, "Touch", 0)
	results := []any{
		must(ix.Ask(ctx, "evict the oldest key frist", apigraph.AskOptions{Explain: true})), must(ix.Show(ctx, "Cache", 0)),
		must(ix.Overview(ctx, "")), must(ix.Overview(ctx, "org.shelf")), must(ix.Convert(ctx, "store.Memory", "Stats", 0)),
		must(ix.Callers(ctx, "Cache.drop", apigraph.CallOptions{})), must(ix.Path(ctx, "Cache", "FIFO")),
		must(ix.Neighbors(ctx, "Cache", 0)), must(ix.Complete(ctx, "Ca", 5)), nameErr,
	}
	before := must(json.Marshal(results))
	if err := ix.Close(); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(must(json.Marshal(results)), before) {
		t.Error("the results changed")
	}
}

func TestCancelledBuildLeavesTheIndex(t *testing.T) {
	opts := apigraph.Options{Model: apigraph.NoModel, IndexFile: save(t, indexOf(t, "testdata/golib"))}
	before := must(os.ReadFile(opts.IndexFile))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := apigraph.OpenSources(ctx, bothLibraries, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if !bytes.Equal(must(os.ReadFile(opts.IndexFile)), before) {
		t.Error("the index changed")
	}
}
