package view

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// sketch makes a subgraph from lines of "ID | signature | kind:ID ...". A line without a signature is a type, and one without parentheses a field.
func sketch(t *testing.T, lines ...string) (s apigraph.Subgraph) {
	for _, line := range lines {
		parts := strings.Split(line+" |  | ", " | ")
		api := apigraph.API{ID: parts[0], Kind: graph.Field, Signature: parts[1]}
		api.Name, _, _ = strings.Cut(strings.Replace(api.ID, "#", ".", 1), "(")
		if owner, ok := strings.CutSuffix(api.Name, ".<init>"); ok {
			api.Name = "new " + owner
		}
		if api.Signature == "" {
			api.Kind = graph.Type
		} else if strings.Contains(api.Signature, "(") {
			api.Kind = graph.Method
		}
		s.Nodes = append(s.Nodes, apigraph.SubgraphNode{API: api})
		for edge := range strings.FieldsSeq(parts[2]) {
			kind, to, _ := strings.Cut(edge, ":")
			e := apigraph.Edge{From: api.ID, To: to}
			if err := e.Kind.UnmarshalText([]byte(kind)); err != nil {
				t.Fatal(err)
			}
			s.Edges = append(s.Edges, e)
		}
	}
	return s
}

func TestArrowsShowUse(t *testing.T) {
	for want, lines := range map[string][]string{
		"g.Plain, g.Clone": {"O", "g.Plain | func Plain(o O) | param:O", "g.Clone | func Clone(o O) | param:O"},
		"t.Parse, t.Date → T.Format": {
			"t.Parse | func Parse() T | returns:T", "T", "t.Date | func Date() T | returns:T", "T.Format | func (T) Format() string | member:T",
		},
		"T.Year, T.Day":    {"T", "T.Year | func (T) Year() int | member:T", "T.Day | func (T) Day() int | member:T"},
		"S.Split → S.Scan": {"S", "S.Split | func (S) Split(f func()) | member:S", "S.Scan | func (S) Scan() (ok bool) | member:S"},
		"S.top, S.setLeft → C.style": {
			"S", "S#top() | void top() | member:S", "S#setLeft() | S setLeft() | member:S", "C#style(S) | void style(S s) | param:S",
		},
		"C.Wait, C.Idle → C.Do": {"C", "D", "C.Wait | Wait D | member:C holds:D", "C.Idle | Idle D | member:C holds:D", "C.Do | func (C) Do() error | member:C"},
		"new X → W.write":       {"X#<init>() | X() | member:X", "X |  | implements:W", "W", "W#write() | void write() | member:W"},
		"new F, F.temp":         {"F#<init>() | F() | member:F", "F", "F#temp() | static F temp() | member:F"},
		"new I → R.add":         {"I#<init>() | I() | member:I", "I", "R#add(I) | void add(I i) | param:I", "I#<init>(S) | I(S s) | member:I"},
	} {
		var got strings.Builder
		if printSteps(terminal.NewPrinter(&got), "", steps(sketch(t, lines...))); strings.TrimSpace(got.String()) != want {
			t.Errorf("got %q, want %q", &got, want)
		}
	}
}

func TestNamesakesAreQualified(t *testing.T) {
	var s apigraph.Subgraph
	for _, names := range [][2]string{
		{"java.awt.Font#<init>(int)", "new Font"}, {"poi.Font#setBold(boolean)", "Font.setBold"}, {"poi.Cell", "Cell"},
		{"poi.Cell#set(Font)", "Cell.set"}, {"math/rand.Rand.Int", "rand.Rand.Int"},
	} {
		s.Nodes = append(s.Nodes, apigraph.SubgraphNode{API: apigraph.API{ID: names[0], Name: names[1]}})
	}
	var got []string
	for _, node := range qualifyNamesakes([]apigraph.Subgraph{s}, []apigraph.Ranked{{API: apigraph.API{ID: "crypto/rand.Read", Name: "rand.Read"}}})[0].Nodes {
		got = append(got, node.Name)
	}
	if want := "new java.awt.Font, poi.Font.setBold, Cell, Cell.set, math/rand.Rand.Int"; strings.Join(got, ", ") != want || s.Nodes[0].Name != "new Font" {
		t.Errorf("got %q, want %s", got, want)
	}
}
