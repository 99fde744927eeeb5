package view

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

func TestCallTreeCountsTheTestsThatItLeavesOut(t *testing.T) {
	tree := &apigraph.CallTree{Roots: []apigraph.API{{Name: "Do"}}, Total: 9, Tests: 8}
	for i := range 6 {
		name := fmt.Sprint("f", i)
		tree.Calls = append(tree.Calls, apigraph.Call{API: apigraph.API{ID: name, Name: name, File: "a/b.go", Line: 1, Test: i > 0}, Depth: 1})
	}
	var got strings.Builder
	CallTree(terminal.NewPrinter(&got), tree, "caller", 1)
	const want = `Do: 9 callers, with where each is declared
├─ f0  a/b.go:1
└─ f1  a/b.go:1
  and 7 more in tests and examples; --top shows them
`
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}

func TestCallTreeFitsTheWidthAndKeepsPathsWhole(t *testing.T) {
	for n := 1; n < 130; n++ {
		name, file := strings.Repeat("é", n), strings.Repeat("dir/", n/3)+"a.go"
		api := apigraph.API{Name: name, Kind: graph.Method, Signature: "func " + name + "(" + strings.Repeat("a, ", 20) + ")", File: file, Line: 7}
		var got strings.Builder
		out := terminal.NewPrinter(&got)
		CallTree(out, &apigraph.CallTree{Roots: []apigraph.API{api}, Calls: []apigraph.Call{{API: api, Depth: 1}}, Total: 1}, "caller", 1)
		for line := range strings.SplitSeq(got.String(), "\n") {
			if utf8.RuneCountInString(line) > out.Width() {
				t.Fatalf("too long: %s", line)
			}
		}
		if !strings.Contains(strings.Join(strings.Fields(got.String()), ""), file+":7") {
			t.Fatalf("the path is cut:\n%s", &got)
		}
	}
}
