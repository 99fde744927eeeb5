package explore

import (
	"testing"

	"github.com/apigraph/apigraph/graph"
)

// chainsOf returns the chains between two types, each as the ids of its steps.
func chainsOf(g *graph.Graph, from, to string) []string {
	var chains []string
	for _, chain := range NewConverter(g).Chains(from, to, 10) {
		var steps []graph.Ref
		for _, step := range chain {
			steps = append(steps, step.API)
		}
		chains = append(chains, ids(g, steps))
	}
	return chains
}

func TestChainsDoNotCastToASibling(t *testing.T) {
	var s sketch
	s.add("doc.Value", graph.Type, graph.Interface)
	s.addAll(graph.Type, "doc.Text doc.Table")
	s.AddEdge("doc.Text", "doc.Value", graph.Implements)
	s.AddEdge("doc.Table", "doc.Value", graph.Implements)
	s.add("doc.NewText", graph.Method, graph.Static, "doc.Text", "string")
	s.add("doc.Parse", graph.Method, graph.Static, "doc.Value", "string")
	s.add("doc.Value.AsTable", graph.Method, 0, "doc.Table")
	s.add("doc.Value.Parent", graph.Method, 0, "doc.Table")
	g := s.graph(t)
	if got := chainsOf(g, "string", "doc.Table"); len(got) != 2 || got[0][:9] != "doc.Parse" || got[1][:9] != "doc.Parse" {
		t.Errorf("from a string: %q", got)
	}
	if got := chainsOf(g, "doc.Text", "doc.Table"); len(got) != 1 || got[0] != "doc.Value.Parent" {
		t.Errorf("from a text: %q", got)
	}
}

func TestChainsHeedTypeArguments(t *testing.T) {
	for _, c := range []struct {
		given, wanted string
		fits          bool
	}{
		{"<doc.Page>", "<doc.Page>", true},
		{"<doc.Page>", "<doc.Line>", false},
		{"<doc.Page>", "<doc.Part>", false},
		{"<doc.Page>", "<? extends doc.Part>", true},
		{"<doc.Line>", "<? extends doc.Part>", false},
		{"<doc.Part>", "<? super doc.Page>", true},
		{"<doc.Page>", "<?>", true},
		{"<doc.Page>", "<T>", true},
		{"<T[]>", "<doc.Page[]>", true},
		{"", "<doc.Page>", true},
		{"<K, doc.Box<doc.Page, V>>", "<doc.Page, doc.Box<A, B>>", true},
		{"[string, int]", "[string, bool]", false},
		{"[string, *doc.Page]", "[K, *doc.Page]", true},
	} {
		var s sketch
		s.add("doc.Part", graph.Type, graph.Interface)
		s.addAll(graph.Type, "doc.Book doc.Box doc.Page doc.Line doc.Index")
		s.AddEdge("doc.Page", "doc.Part", graph.Implements)
		s.add("doc.Book.Pack", graph.Method, 0, "doc.Box"+c.given)
		s.add("doc.NewIndex", graph.Method, graph.Static, "doc.Index", "doc.Box"+c.wanted)
		if got := chainsOf(s.graph(t), "doc.Book", "doc.Index"); len(got) > 0 != c.fits {
			t.Errorf("%s for %s: %q", c.given, c.wanted, got)
		}
	}
}

func TestChainsAvoidBytes(t *testing.T) {
	var s sketch
	s.addAll(graph.Type, "doc.Conn doc.State doc.Key")
	s.add("doc.Conn.Bytes", graph.Method, 0, "[]byte")
	s.add("doc.ParseKey", graph.Method, graph.Static, "doc.Key", "[]byte")
	s.add("doc.Conn.State", graph.Method, 0, "doc.State")
	s.add("doc.State.Keys", graph.Field, 0, "[]doc.Key")
	if got := chainsOf(s.graph(t), "doc.Conn", "doc.Key"); len(got) != 2 || got[0] != "doc.Conn.State doc.State.Keys" {
		t.Errorf("got %q", got)
	}
}

func TestChainsGoThroughBytesToText(t *testing.T) {
	var s sketch
	s.addAll(graph.Type, "doc.Conn doc.State")
	s.add("doc.Conn.Bytes", graph.Method, 0, "[]byte")
	s.add("doc.Text", graph.Method, graph.Static, "string", "[]byte")
	s.add("doc.Conn.State", graph.Method, 0, "doc.State", "int")
	s.add("doc.State.Name", graph.Method, 0, "string", "int")
	if got := chainsOf(s.graph(t), "doc.Conn", "string"); len(got) != 2 || got[0] != "doc.Conn.Bytes doc.Text" {
		t.Errorf("got %q", got)
	}
}
