package graph_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
)

var open = graph.Node{
	ID: "p.Open", Kind: graph.Method, Flags: graph.Exported | graph.Static, Language: "go", Name: "Open",
	Signature: "func Open(name string) *File", Doc: "Open opens.", Source: "lib", File: "b.go", Line: 3, EndLine: 5,
	Params: []graph.Slot{{Name: "name", Type: "string"}}, Results: []graph.Slot{{Type: "*p.File"}},
}

// sample builds one graph, with its parts added in an order that the seed decides.
func sample(tb testing.TB, seed uint64) *graph.Graph {
	tb.Helper()
	var b graph.Builder
	steps := []func(){
		func() { b.AddSource(graph.Source{Name: "lib"}) },
		func() { b.AddSource(graph.Source{Name: "app", RankAll: true}) },
		func() { b.AddFile(graph.File{Source: "lib", Path: "b.go"}, "package p") },
		func() { b.AddUse("p.Open", "p.File") },
		func() { b.AddEdge("p.Open", "nowhere", graph.Calls) },
	}
	for _, node := range []graph.Node{
		open,
		{ID: "p.Open", Kind: graph.Method, Flags: graph.External},
		{ID: "p.Open", Kind: graph.Method, Source: "lib", File: "a.go"},
		{ID: "p", Kind: graph.Package, Flags: graph.Exported, Source: "lib"},
		{ID: "p.File", Kind: graph.Type, Flags: graph.Exported | graph.Internal, Source: "lib"},
		{ID: "p.File.open", Kind: graph.Field, Source: "lib"},
		{ID: "q.run", Kind: graph.Method, Source: "app"},
		{ID: "q.TestRun", Kind: graph.Method, Flags: graph.Test | graph.Exported, Source: "app"},
	} {
		steps = append(steps, func() { b.AddNode(node) })
	}
	for range 2 {
		steps = append(steps,
			func() { b.AddEdge("p.Open", "p", graph.Member) },
			func() { b.AddEdge("p.File", "p", graph.Member) },
			func() { b.AddEdge("p.File.open", "p.File", graph.Member) },
			func() { b.AddEdge("p.Open", "p.File", graph.Returns) },
			func() { b.AddEdge("q.run", "p.Open", graph.Calls) })
	}
	for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(steps)) {
		steps[i]()
	}
	g, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func TestOrderOfAddingDoesNotMatter(t *testing.T) {
	want := sample(t, 0).Bytes()
	for seed := range uint64(20) {
		if !bytes.Equal(sample(t, seed).Bytes(), want) {
			t.Fatalf("seed %d gives another encoding", seed)
		}
	}
}

func TestFacts(t *testing.T) {
	g := sample(t, 0)
	n, want := g.Find("p.Open"), open
	want.Flags |= graph.Ranked
	if diff := cmp.Diff(want, g.Node(n)); diff != "" {
		t.Error(diff)
	}
	ids := func(refs ...graph.Ref) (ids []string) {
		for _, n := range refs {
			ids = append(ids, g.ID(n))
		}
		return ids
	}
	low, high := g.WithPrefix("p.File")
	ranked := slices.DeleteFunc(slices.Collect(g.All()), func(n graph.Ref) bool { return !g.Flags(n).Has(graph.Ranked) })
	for _, c := range []struct {
		what string
		got  any
		want string
	}{
		{"ranked", ids(ranked...), "[p p.Open q.run]"},
		{"edges", g.NumEdges(), "5"},
		{"absent", g.Find("nowhere"), "-1"},
		{"prefix", ids(low, high-1), "[p.File p.File.open]"},
		{"named", ids(slices.Collect(g.Named("Open"))...), "[p.Open]"},
		{"package", ids(g.Package(g.Find("p.File.open"))), "[p]"},
		{"members", ids(slices.Collect(g.Predecessors(g.Find("p"), graph.Member))...), "[p.File p.Open]"},
		{"returns", ids(slices.Collect(g.Successors(n, graph.Returns))...), "[p.File]"},
		{"uses", ids(slices.Collect(g.Uses(n))...), "[p.File]"},
		{"degree", g.Degree(n), "3"},
		{"call", g.HasEdge(graph.Edge{From: g.Find("q.run"), To: n, Kind: graph.Calls}), "true"},
		{"call backwards", g.HasEdge(graph.Edge{From: n, To: g.Find("q.run"), Kind: graph.Calls}), "false"},
		{"text", g.Text(g.File(n)), "package p"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("%s = %s, want %s", c.what, got, c.want)
		}
	}
}

func TestCycleOfOwnersEnds(t *testing.T) {
	var b graph.Builder
	b.AddNode(graph.Node{ID: "A", Kind: graph.Type})
	b.AddNode(graph.Node{ID: "B", Kind: graph.Type})
	b.AddEdge("A", "B", graph.Member)
	b.AddEdge("B", "A", graph.Member)
	g, err := b.Build()
	if err != nil || g.Package(1) != graph.None {
		t.Errorf("err = %v", err)
	}
}

// FuzzLoad checks that whatever loads can be read to its end.
func FuzzLoad(f *testing.F) {
	f.Add(sample(f, 0).Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := graph.Load(data)
		if err != nil {
			return
		}
		for n := range g.All() {
			node := g.Node(n)
			if kind := node.Kind.String(); kind == "" {
				t.Errorf("node %d has no kind", n)
			}
			g.Find(node.ID)
			g.Package(n)
			g.Text(g.File(n))
			for e := range g.In(n) {
				g.HasEdge(e)
			}
			for other := range g.Named(node.Name) {
				g.NumPredecessors(other, graph.Calls)
			}
		}
	})
}
