package explore

import (
	"testing"

	"github.com/apigraph/apigraph/graph"
)

func TestTheLinkOfAGoAPILeadsToTheModuleThatHasItsCode(t *testing.T) {
	const pkg = "old.example/m/sub"
	var b graph.Builder
	b.AddNode(graph.Node{ID: pkg, Name: "sub", Kind: graph.Package, Flags: graph.Exported, Language: "go", Source: "m", File: "sub/a.go"})
	b.AddNode(graph.Node{ID: pkg + ".F", Name: "F", Kind: graph.Method, Flags: graph.Exported, Language: "go", Source: "m", File: "sub/a.go"})
	b.AddEdge(pkg+".F", pkg, graph.Member)
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	for origin, want := range map[string]string{
		"go:old.example/m@v1.0.0":    "https://pkg.go.dev/old.example/m@v1.0.0/sub#F",
		"go:new.example/m/v2@v2.0.0": "https://pkg.go.dev/new.example/m/v2@v2.0.0/sub#F",
		"std":                        "https://pkg.go.dev/old.example/m/sub#F",
		"go:old.example/m@":          "",
		"":                           "",
	} {
		if got := DocLink(g, g.Find(pkg+".F"), graph.Source{Origin: origin}); got != want {
			t.Errorf("%s: got %q, want %q", origin, got, want)
		}
	}
}
