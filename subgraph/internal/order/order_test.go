package order

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
)

const example = `func Example() {
	doc.Seal(doc.Fill())
	doc.Archive()
}`

// library declares ids, each followed by its edges as kind:target.
func library(t *testing.T) *graph.Graph {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "lib"})
	b.AddFile(graph.File{Source: "lib", Path: "example"}, example)
	for _, declaration := range []string{
		"p", "p.Doc", "p.Options", "p.Page",
		"p.Open() returns:p.Doc", "p.Stop()", "p.Start()",
		"p.Doc.Close()", "p.Doc.Render() param:p.Options returns:p.Page", "p.Doc.SetTitle()",
		"p.Doc.Archive()", "p.Doc.Seal()", "p.Doc.Fill()",
		"p.Options.SetScale()", "p.Page.GetWidth()", "p.Page.Parent() returns:p.Doc",
		"p.Example() calls:p.Doc.Archive calls:p.Doc.Seal calls:p.Doc.Fill",
	} {
		fields := strings.Fields(declaration)
		id, isMethod := strings.CutSuffix(fields[0], "()")
		dot := strings.LastIndex(id, ".")
		node := graph.Node{ID: id, Name: id[dot+1:], Kind: graph.Type, Source: "lib", File: "example", Line: 1, EndLine: 4}
		if isMethod {
			node.Kind = graph.Method
		} else if dot < 0 {
			node.Kind = graph.Package
		}
		b.AddNode(node)
		b.AddEdge(id, id[:max(dot, 0)], graph.Member)
		for _, edge := range fields[1:] {
			name, target, _ := strings.Cut(edge, ":")
			b.AddEdge(id, target, map[string]graph.EdgeKind{"returns": graph.Returns, "param": graph.Param, "calls": graph.Calls}[name])
		}
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestSteps(t *testing.T) {
	g := library(t)
	random := rand.New(rand.NewPCG(1, 1))
	for name, want := range map[string]string{
		"make, set up, use, finish":       "p.Open p.Doc p.Doc.SetTitle p.Doc.Render p.Page p.Page.GetWidth p.Doc.Close",
		"an argument is set up first":     "p.Options p.Options.SetScale p.Doc.Render",
		"an example decides what is open": "p.Doc p.Doc.Fill p.Doc.Seal p.Doc.Archive",
		"a package leads its members":     "p p.Start p.Stop",
		"a cycle ends":                    "p.Open p.Doc p.Doc.Render p.Page p.Page.Parent",
	} {
		var nodes []graph.Ref
		for id := range strings.FieldsSeq(want) {
			nodes = append(nodes, g.Find(id))
		}
		for range 10 {
			shuffled := slices.Clone(nodes)
			random.Shuffle(len(nodes), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
			var got []string
			for _, n := range Steps(g, shuffled) {
				got = append(got, g.ID(n))
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: got %v, want %s", name, got, want)
				break
			}
		}
	}
}
