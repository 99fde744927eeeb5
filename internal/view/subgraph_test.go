package view

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

func TestPrintSubgraphs(t *testing.T) {
	node := func(id, name string, kind graph.Kind, signature string) apigraph.SubgraphNode {
		return apigraph.SubgraphNode{API: apigraph.API{ID: id, Name: name, Kind: kind, Signature: signature, Deprecated: id == "Zip#size()"}}
	}
	zip, entry := node("Zip", "Zip", graph.Type, ""), node("Entry", "Entry", graph.Type, "")
	best := apigraph.Subgraph{
		Nodes: []apigraph.SubgraphNode{
			node("Zip#<init>(File)", "new Zip", graph.Method, "public Zip(File file) throws IOException"), zip,
			node("Zip#next()", "Zip.next", graph.Method, "Entry next()"), entry,
			node("Entry#name", "Entry.name\x1b", graph.Field, "String name"),
			node("Zip#size()", "Zip.size", graph.Method, "long size(Entry e)"),
		},
		Edges: []apigraph.Edge{
			{From: "Zip#size()", To: "Entry", Kind: graph.Param}, {From: "Zip#size()", To: "Zip", Kind: graph.Member},
			{From: "Zip#<init>(File)", To: "Zip", Kind: graph.Member}, {From: "Zip#next()", To: "Zip", Kind: graph.Member},
			{From: "Zip#next()", To: "Entry", Kind: graph.Returns}, {From: "Entry#name", To: "Entry", Kind: graph.Member},
		},
	}
	long := apigraph.Subgraph{}
	for _, letter := range []string{"a", "b", "c"} {
		long.Nodes = append(long.Nodes, node(letter, "new "+strings.Repeat(letter, 36), graph.Method, ""))
	}
	var got strings.Builder
	printSubgraphs(terminal.NewPrinter(&got), []apigraph.Subgraph{best, {Nodes: []apigraph.SubgraphNode{zip, entry}}, long})
	const want = `How it fits together
  new Zip(File file)
  └─ makes Zip
     ├─ has Zip.next()
     │  └─ returns Entry
     │     └─ has Entry.name\x1b
     └─ has Zip.size(Entry e)  deprecated

  Steps: new Zip → Zip.next → Entry.name\x1b → Zip.size
  Or:    Zip, Entry
  Or:    new aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, new bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb,
         new cccccccccccccccccccccccccccccccccccc

`
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}
