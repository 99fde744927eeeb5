package explore

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
)

// A sketch builds a Go graph, in which the package app is the project and all others are its dependency.
type sketch struct{ graph.Builder }

func (s *sketch) add(id string, kind graph.Kind, flags graph.Flags, types ...string) {
	pkg, _, _ := strings.Cut(id, ".")
	source := "lib"
	if pkg == "app" {
		source = "app"
	}
	at := strings.LastIndexByte(id, '.')
	node := graph.Node{ID: id, Name: id[at+1:], Kind: kind, Flags: flags | graph.Exported, Language: "go", Source: source, File: "a.go"}
	for i, t := range types { // the result, and then the parameters
		if i == 0 {
			node.Results = []graph.Slot{{Type: t}}
		} else {
			node.Params = append(node.Params, graph.Slot{Type: t})
		}
	}
	s.AddNode(node)
	s.AddNode(graph.Node{ID: pkg, Name: pkg, Kind: graph.Package, Flags: graph.Exported, Language: "go", Source: source, File: "a.go"})
	s.AddEdge(id, id[:at], graph.Member)
}

func (s *sketch) addAll(kind graph.Kind, ids string) {
	for id := range strings.FieldsSeq(ids) {
		s.add(id, kind, 0)
	}
}

func (s *sketch) graph(t *testing.T) *graph.Graph {
	s.AddSource(graph.Source{Name: "app", RankAll: true})
	s.AddSource(graph.Source{Name: "lib", Dependency: true})
	g, err := s.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func ids(g *graph.Graph, nodes []graph.Ref) string {
	var list []string
	for _, n := range nodes {
		list = append(list, g.ID(n))
	}
	return strings.Join(list, " ")
}

func projectWithDependency(t *testing.T) *graph.Graph {
	var s sketch
	s.addAll(graph.Type, "app.Task app.Queue lib.Task lib.List lib.Array")
	s.addAll(graph.Method, "app.Run app.Queue.Add app.Queue.Task lib.Array.Add lib.Array.Size lib.Open other.Open lib.Shut other.Shut")
	s.add("lib.List.Add", graph.Method, graph.Abstract)
	s.add("lib.List.Size", graph.Method, graph.Abstract)
	s.add("lib.Example", graph.Method, graph.Test)
	for _, method := range []string{"app.Queue.Add", "lib.Array.Add", "lib.Array.Size"} {
		s.AddEdge(method, "lib.List."+lastElement(method), graph.Overrides)
	}
	for _, call := range [][2]string{{"app.Run", "lib.List.Add"}, {"app.Run", "other.Open"}, {"lib.Example", "other.Open"}, {"lib.Example", "lib.Open"}} {
		s.AddEdge(call[0], call[1], graph.Calls)
	}
	return s.graph(t)
}

func TestResolve(t *testing.T) {
	g := projectWithDependency(t)
	for name, want := range map[string][2]string{
		"Task":     {"app.Task", "app.Queue.Task lib.Task"},
		"lib.Task": {"lib.Task", ""},
		"Add":      {"app.Queue.Add", "lib.List.Add lib.Array.Add"},
		"Size":     {"lib.List.Size", ""},
		"Open":     {"other.Open", "lib.Open"},
		"Shut":     {"lib.Shut other.Shut", ""},
	} {
		meant, namesakes := Resolve(g, name)
		if got := [2]string{ids(g, slices.Concat(meant...)), ids(g, namesakes)}; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestDependenciesDoNotDrownTheProject(t *testing.T) {
	g := projectWithDependency(t)
	for _, c := range []struct {
		walk     func(*graph.Graph, []graph.Ref, int) []Call
		id, want string
	}{
		{Callees, "app.Run", "app.Queue.Add lib.List.Add other.Open"},
		{Callees, "lib.List.Add", "app.Queue.Add lib.Array.Add"},
		{Callers, "other.Open", "app.Run"},
		{Callers, "lib.Open", "lib.Example"},
	} {
		var nodes []graph.Ref
		for _, call := range c.walk(g, []graph.Ref{g.Find(c.id)}, 1) {
			nodes = append(nodes, call.Node)
		}
		if got := ids(g, nodes); got != c.want {
			t.Errorf("%s: got %q, want %q", c.id, got, c.want)
		}
	}
	if got := ids(g, Similar(g, train(t, g), g.Find("app.Task"), 5)); got != "app.Queue" {
		t.Errorf("similar: %q", got)
	}
	if LacksDependencies(g) {
		t.Error("it has its dependencies")
	}
}

func train(t *testing.T, g *graph.Graph) *line.Vectors {
	vectors, err := line.Train(t.Context(), g, line.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return vectors
}

func TestChainsKeepToTheirEndsAndToEasyArguments(t *testing.T) {
	var s sketch
	s.addAll(graph.Type, "doc.Book doc.Page doc.Line doc.Word doc.Style doc.Parser sound.Clip")
	s.add("doc.Book.NewPage", graph.Method, 0, "doc.Page")
	s.add("doc.Page.NewLine", graph.Method, 0, "doc.Line")
	s.add("doc.Line.NewWord", graph.Method, 0, "doc.Word")
	s.add("doc.Parser.Next", graph.Method, 0, "doc.Word", "doc.Book", "doc.Style")
	s.add("sound.Read", graph.Method, graph.Static, "sound.Clip", "doc.Book")
	s.add("sound.Clip.Heard", graph.Method, 0, "doc.Word")
	g := s.graph(t)
	var got []string
	for _, chain := range NewConverter(g).Chains("doc.Book", "doc.Word", 10) {
		got = append(got, g.ID(chain[0].API))
	}
	if !slices.Equal(got, []string{"doc.Book.NewPage"}) {
		t.Errorf("the chains start with %q", got)
	}
}

func TestChainsReachTheElementsOfAResult(t *testing.T) {
	for result, holdsPages := range map[string]bool{
		"[]*doc.Page": true, "doc.Page[]": true, "iter.Seq[*doc.Page]": true, "java.util.List<? extends doc.Page>": true,
		"java.util.Optional<doc.Page<doc.Book>>": true, "java.util.List<? super doc.Page>": false, "java.util.List<": false,
		"java.util.Comparator<doc.Page>": false, "[][]doc.Page": false, "map[doc.Page]int": false,
	} {
		var s sketch
		s.addAll(graph.Type, "doc.Book doc.Page doc.Line")
		s.add("doc.Book.Pages", graph.Method, 0, result)
		s.add("doc.Page.Title", graph.Method, 0, "doc.Line")
		chains := NewConverter(s.graph(t)).Chains("doc.Book", "doc.Line", 10)
		if found := len(chains) == 1 && chains[0][0].Element && chains[0][0].Out == "doc.Page" && !chains[0][1].Element; found != holdsPages {
			t.Errorf("through %s: %+v", result, chains)
		}
	}
}

func TestChanceImplementersAreNoUsers(t *testing.T) {
	var s sketch
	s.add("app.Var", graph.Type, graph.Interface)
	s.addAll(graph.Type, "app.Reader")
	s.addAll(graph.Method, "app.Var.String app.Read")
	s.AddEdge("app.Read", "app.Reader", graph.Param)
	for i := range 5 {
		id := fmt.Sprint("app.T", i)
		s.add(id, graph.Type, 0)
		s.add(id+".String", graph.Method, 0)
		s.AddEdge(id, "app.Var", graph.Implements)
		s.AddEdge(id+".String", "app.Var.String", graph.Overrides)
	}
	g := s.graph(t)
	if got := ids(g, Survey(g, train(t, g), []graph.Ref{g.Find("app")}).Central); got != "app.Reader" {
		t.Errorf("central: %q", got)
	}
}

func TestClusterThatNoWordsDescribeIsLeftOut(t *testing.T) {
	var s sketch
	for i := range 26 {
		s.add(fmt.Sprintf("image.Image%c", 'A'+i), graph.Type, 0)
		s.add(fmt.Sprintf("p%cx.Q%cz", 'a'+i, 'a'+i), graph.Type, 0)
	}
	g := s.graph(t)
	var image, odd []graph.Ref
	for n := range g.All() {
		if g.Kind(n) == graph.Type && strings.HasPrefix(g.ID(n), "image") {
			image = append(image, n)
		} else if g.Kind(n) == graph.Type {
			odd = append(odd, n)
		}
	}
	overall := wordCounts(g, slices.Concat(image, odd))
	if _, ok := named(g, image, overall); !ok {
		t.Error("types of one name make no cluster")
	}
	if c, ok := named(g, odd, overall); ok {
		t.Errorf("unrelated types make the cluster %q", c.Words)
	}
}
