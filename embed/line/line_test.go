package line

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
)

// A link joins two nodes by number. Node i is in community i/communitySize.
type link [2]int

const communitySize = 30

func id(i int) string { return fmt.Sprintf("n%06d", i) }

// planted returns five distinct links for each node, nine in ten of them within its community.
func planted(nodes int) []link {
	r := rand.New(rand.NewPCG(1, 2))
	var links []link
	for seen := map[link]bool{}; len(links) < 5*nodes; {
		a, b := r.IntN(nodes), r.IntN(nodes)
		if r.IntN(10) > 0 {
			b = a - a%communitySize + b%communitySize
		}
		if l := (link{min(a, b), max(a, b)}); a != b && !seen[l] {
			seen[l], links = true, append(links, l)
		}
	}
	return links
}

// build makes a graph in which node i has Ref i, and a last node is not ranked.
func build(tb testing.TB, nodes int, links []link) *graph.Graph {
	tb.Helper()
	var b graph.Builder
	b.AddSource(graph.Source{Name: "lib"})
	for i := range nodes {
		b.AddNode(graph.Node{ID: id(i), Kind: graph.Method, Flags: graph.Exported, Source: "lib"})
	}
	b.AddNode(graph.Node{ID: "private", Kind: graph.Method, Source: "lib"})
	b.AddEdge(id(0), "private", graph.Calls)
	for _, l := range links {
		b.AddEdge(id(l[0]), id(l[1]), graph.Calls)
	}
	g, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func train(tb testing.TB, g *graph.Graph, opts Options) *Vectors {
	tb.Helper()
	v, err := Train(tb.Context(), g, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return v
}

// purity returns the share of each node's five nearest that are of its community.
func purity(v *Vectors, nodes int) float64 {
	right := 0
	for n := range graph.Ref(nodes) {
		for _, other := range v.Nearest(n, 5) {
			if other/communitySize == n/communitySize {
				right++
			}
		}
	}
	return float64(right) / float64(5*nodes)
}

func TestFindsPlantedCommunities(t *testing.T) {
	const nodes = 600
	links, withHub := planted(nodes), planted(nodes)
	for i := range nodes {
		withHub = append(withHub, link{i, nodes})
	}
	for name, links := range map[string][]link{"plain": links, "with a hub": withHub} {
		if got := purity(train(t, build(t, nodes+1, links), Options{}), nodes); got < 0.95 {
			t.Errorf("%s: purity %.3f", name, got)
		}
	}
}

func TestPredictsHeldOutLinks(t *testing.T) {
	const nodes = 600
	r, links := rand.New(rand.NewPCG(3, 4)), planted(nodes)
	held, kept := links[:300], links[300:]
	auc := func(links []link) float64 { // the chance that a held-out link is shorter than a random one
		v, wins := train(t, build(t, nodes, links), Options{}), 0
		for _, l := range slices.Repeat(held, 10) {
			if a := graph.Ref(l[0]); v.Distance(a, graph.Ref(l[1])) < v.Distance(a, graph.Ref(r.IntN(nodes))) {
				wins++
			}
		}
		return float64(wins) / float64(10*len(held))
	}
	shuffled := slices.Clone(kept)
	r.Shuffle(len(shuffled), func(i, j int) { shuffled[i][1], shuffled[j][1] = shuffled[j][1], shuffled[i][1] })
	got, baseline := auc(kept), auc(shuffled)
	if t.Logf("AUC %.3f, and %.3f with shuffled edges", got, baseline); got < 0.88 || baseline > 0.6 {
		t.Fail()
	}
}

func TestSeedAloneFixesTheVectors(t *testing.T) {
	g := build(t, 90, planted(90))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := train(t, g, Options{}).Bytes()
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(train(t, g, Options{}).Bytes(), want) {
		t.Error("the number of cores matters")
	}
	if bytes.Equal(train(t, g, Options{Seed: 1}).Bytes(), want) {
		t.Error("the seed does not matter")
	}
}

func TestStoredVectors(t *testing.T) {
	g := build(t, 60, planted(60))
	data := train(t, g, Options{}).Bytes()
	v, err := Load(data, g.Len())
	if err != nil {
		t.Fatal(err)
	}
	var squares float64
	for i, x := range v.Vector(1) {
		squares += math.Pow(float64(x-v.Vector(40)[i]), 2)
	}
	if got := v.Distance(1, 40); len(v.Vector(1)) != 200 || math.Abs(float64(got)-math.Sqrt(squares)) > 1e-4 {
		t.Errorf("distance %v, but the vectors are %v apart", got, math.Sqrt(squares))
	}
	for _, n := range []graph.Ref{g.Find("private"), graph.None, 1000} {
		if v.Has(n) || v.Vector(n) != nil || v.Nearest(n, 3) != nil || v.Distance(n, 0) != math.Sqrt2 {
			t.Errorf("node %d has a vector", n)
		}
	}
	if _, err := Load(data, g.Len()+1); err == nil {
		t.Error("loaded for another graph")
	}
	if _, err := Load(data[:len(data)/2], g.Len()); err == nil {
		t.Error("loaded half")
	}
}

func TestDegenerateInputs(t *testing.T) {
	train(t, build(t, 0, nil), Options{})
	for _, links := range [][]link{nil, {{0, 0}}, {{0, 1}}} {
		if d := train(t, build(t, 2, links), Options{}).Distance(0, 1); !(d >= 0 && d <= 2.001) {
			t.Errorf("%v: distance %v", links, d)
		}
	}
	g := build(t, 30, planted(30))
	for _, opts := range []Options{{Dimensions: 7}, {Dimensions: -2}, {SamplesPerEdge: -1}} {
		if _, err := Train(t.Context(), g, opts); err == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, g, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestCarryPlacesNewNodesAmongTheirNeighbours(t *testing.T) {
	links := planted(90)
	before := build(t, 90, links)
	after := build(t, 93, append(links, link{90, 91}, link{91, 35}, link{91, 40}))
	old := train(t, before, Options{})
	v, fresh := Carry(old, before, after)
	if fresh != 3 || !slices.Equal(v.Vector(7), old.Vector(7)) || v.Has(after.Find("private")) {
		t.Errorf("%d fresh nodes, or an old one moved", fresh)
	}
	if a, b, apart := v.Distance(90, 35), v.Distance(90, 40), v.Distance(35, 40); max(a, b) > 0.55*apart {
		t.Errorf("a node two edges from two others is %v and %v from them, and they %v apart", a, b, apart)
	}
	if d := v.Distance(92, 0); d != math.Sqrt2 {
		t.Errorf("a node without edges is %v from another", d)
	}
}
