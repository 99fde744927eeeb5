package subgraph_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph"
)

// randomGraph makes a library with overloads, constructors, nested types and
// nodes that no client can use, and with edges that obey only their kinds.
func randomGraph(t testing.TB, random *rand.Rand, types int) *graph.Graph {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "lib"})
	ids := map[graph.Kind][]string{}
	pick := func(kind graph.Kind) string { return ids[kind][random.IntN(len(ids[kind]))] }
	add := func(id, name, owner string, kind graph.Kind, flags graph.Flags) {
		odd := []graph.Flags{graph.Test, graph.External, graph.Exported, graph.Static, graph.Deprecated, graph.Implicit, graph.Abstract}
		if i := random.IntN(3 * len(odd)); i < len(odd) && kind != graph.Package {
			flags ^= odd[i]
		}
		b.AddNode(graph.Node{ID: id, Name: name, Kind: kind, Flags: flags ^ graph.Exported, Source: "lib", Doc: "See T1.m2() and f0.\n\n\tT2.m1(m0())"})
		b.AddEdge(id, owner, graph.Member)
		ids[kind] = append(ids[kind], id)
	}
	for i := range 1 + types/8 {
		add(fmt.Sprint("p", i), fmt.Sprint("p", i), "", graph.Package, 0)
	}
	for i := range types {
		owner, name := pick(graph.Package), fmt.Sprint("T", i)
		if i > 0 && random.IntN(6) == 0 {
			owner = pick(graph.Type)
		}
		add(owner+"."+name, name, owner, graph.Type, 0)
		for j := range random.IntN(3) {
			add(fmt.Sprintf("%s.%s#<init>(%d)", owner, name, j), name, owner+"."+name, graph.Method, graph.Constructor)
		}
	}
	for i := range 5 * types {
		owner := pick([]graph.Kind{graph.Type, graph.Type, graph.Package}[random.IntN(3)])
		name := fmt.Sprint("m", random.IntN(5))
		add(fmt.Sprintf("%s#%s(%d)", owner, name, i), name, owner, graph.Method, 0)
		if i%3 == 0 {
			add(fmt.Sprintf("%s#f%d", owner, i), fmt.Sprint("f", i), owner, graph.Field, 0)
		}
	}
	for range types {
		b.AddEdge(pick(graph.Type), pick(graph.Type), []graph.EdgeKind{graph.Inherits, graph.Implements}[random.IntN(2)])
		b.AddEdge(pick(graph.Field), pick(graph.Type), graph.Holds)
		b.AddEdge(pick(graph.Method), pick(graph.Method), graph.Overrides)
		b.AddUse(pick(graph.Method), pick(graph.Field))
		for range 3 {
			b.AddEdge(pick(graph.Method), pick(graph.Type), graph.Param)
			b.AddEdge(pick(graph.Method), pick(graph.Type), graph.Returns)
			b.AddEdge(pick(graph.Method), pick(graph.Method), graph.Calls)
		}
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// onALine embeds two nodes in three by their numbers.
type onALine struct{ size int }

func (onALine) Has(n graph.Ref) bool { return n%3 != 0 }

func (l onALine) Distance(a, b graph.Ref) float32 {
	return 2 * float32(max(a-b, b-a)) / float32(l.size)
}

func randomRequest(random *rand.Rand, g *graph.Graph, method string) subgraph.Request {
	req := subgraph.Request{Method: method, Named: []graph.Ref{graph.Ref(random.IntN(g.Len()))}}
	score := 5.0
	for _, n := range random.Perm(g.Len())[:min(g.Len(), random.IntN(50))] {
		score -= random.ExpFloat64() / 3
		req.Ranking = append(req.Ranking, subgraph.Weighted{Node: graph.Ref(n), Weight: score})
	}
	req.Words = make([][]subgraph.Weighted, random.IntN(5))
	for i := range req.Words {
		for range random.IntN(6) {
			n := random.IntN(g.Len())
			req.Words[i] = append(req.Words[i], subgraph.Weighted{Node: graph.Ref(n), Weight: float64(n%9) / 8})
		}
	}
	return req
}

// fault returns what is wrong with a subgraph, or "".
func fault(g *graph.Graph, s subgraph.Subgraph, method string) string {
	var nodes []graph.Ref
	for _, n := range s.Nodes {
		switch flags := g.Flags(n.Ref); {
		case slices.Contains(nodes, n.Ref):
			return g.ID(n.Ref) + " is there twice"
		case flags.Has(graph.Test | graph.External):
			return g.ID(n.Ref) + " is a test or external"
		case method == "led" && g.Kind(n.Ref) != graph.Package && !flags.Has(graph.Ranked):
			return g.ID(n.Ref) + " is out of a client's reach"
		case n.Match && g.Kind(n.Ref) == graph.Package:
			return "a package is a match"
		}
		nodes = append(nodes, n.Ref)
	}
	if !slices.ContainsFunc(s.Nodes, func(n subgraph.Node) bool { return n.Match }) {
		return "no match"
	}
	if method != "led" && len(s.Edges) != len(nodes)-1 {
		return "not a tree"
	}
	reached := map[graph.Ref]bool{nodes[0]: true}
	for range nodes {
		for i, e := range s.Edges {
			if !g.HasEdge(e) || !slices.Contains(nodes, e.From) || !slices.Contains(nodes, e.To) || slices.Contains(s.Edges[:i], e) {
				return fmt.Sprint("a false, loose or repeated edge: ", e)
			}
			if reached[e.From] || reached[e.To] {
				reached[e.From], reached[e.To] = true, true
			}
		}
	}
	if len(reached) != len(nodes) {
		return "not connected"
	}
	return ""
}

func TestAnswersAreConnectedRealAndRepeatable(t *testing.T) {
	for _, method := range subgraph.Methods() {
		t.Run(method, func(t *testing.T) {
			larger := 0
			for seed := range uint64(150) {
				random := rand.New(rand.NewPCG(seed, 0))
				g := randomGraph(t, random, 1+random.IntN(20))
				req := randomRequest(random, g, method)
				found, err := subgraph.New(g, onALine{g.Len()}).Find(t.Context(), req)
				if err != nil || len(found) > 3 {
					t.Fatalf("seed %d: %d subgraphs, error %v", seed, len(found), err)
				}
				for i, s := range found {
					if fault := fault(g, s, method); fault != "" {
						t.Fatalf("seed %d, subgraph %d: %s\n%v", seed, i, fault, s)
					}
					if i > 0 && !(s.Score <= found[i-1].Score) {
						t.Fatalf("seed %d: score %v follows %v", seed, s.Score, found[i-1].Score)
					}
					if len(s.Nodes) > 2 {
						larger++
					}
				}
				if again, _ := subgraph.New(g, onALine{g.Len()}).Find(t.Context(), req); !reflect.DeepEqual(found, again) {
					t.Fatalf("seed %d: got %v, and then %v", seed, found, again)
				}
			}
			if larger < 50 {
				t.Errorf("only %d subgraphs had more than two nodes", larger)
			}
		})
	}
}
