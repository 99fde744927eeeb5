package export

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os/exec"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/testenv"
)

const awkward = "a\"b\\ <&amp;> ]]> é\n\tz\\"

func build(tb testing.TB, nodes ...graph.Node) *graph.Graph {
	tb.Helper()
	var b graph.Builder
	b.AddSource(graph.Source{Name: "lib", Version: "1.0"})
	for _, n := range nodes {
		b.AddNode(n)
		b.AddEdge(n.ID, nodes[0].ID, graph.Member)
	}
	b.AddEdge("p.T#f(int)", "p.T", graph.Calls)
	b.AddUse("p.T#f(int)", "p.T")
	g, err := b.Build()
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func written(t *testing.T, g *graph.Graph, format string) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, g, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestJSONLBytes(t *testing.T) {
	g := build(t,
		graph.Node{ID: "p.T", Kind: graph.Type, Name: "T", Source: "lib", File: "T.java", Line: 1, Flags: graph.Exported},
		graph.Node{ID: "p.T#f(int)", Kind: graph.Method, Doc: "<a>\x1b\u2028\xff", Source: "lib", EndLine: 3, Params: []graph.Slot{{Name: "n", Type: "int"}}})
	want := `{"id":"p.T","kind":"type","signature":"","doc":"","source":"lib","file":"T.java","line":1,"name":"T","language":"","exported":true,"sourceInfo":{"name":"lib","version":"1.0"}}
{"id":"p.T#f(int)","kind":"method","signature":"","doc":"<a>\u001b\u2028` + "\ufffd" + `","source":"lib","file":"","line":0,"endLine":3,"name":"","language":"","params":[{"name":"n","type":"int"}],"uses":["p.T"]}
{"from":"p.T","to":"p.T","kind":"member"}
{"from":"p.T#f(int)","to":"p.T","kind":"calls"}
{"from":"p.T#f(int)","to":"p.T","kind":"member"}
`
	if got := written(t, g, "jsonl"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestEveryFlagAndFieldIsReadBack(t *testing.T) {
	for flag := graph.Flags(1); flag < graph.Ranked; flag <<= 1 {
		slots := []graph.Slot{{Name: awkward, Type: awkward}, {Type: "int"}}
		want := graph.Node{
			ID: awkward, Kind: graph.Field, Flags: flag, Language: "go", Name: awkward, Signature: awkward, Doc: awkward + "\x00\u0085",
			Source: "lib", File: awkward, Line: 2, EndLine: 3, Params: slots, Results: slots[1:],
		}
		text, _, _ := strings.Cut(written(t, build(t, want), "jsonl"), "\n")
		if got, err := ParseLine([]byte(text), ""); err != nil || !reflect.DeepEqual(got.Node, &want) {
			t.Errorf("%s: got %+v, %v", text, got.Node, err)
		}
	}
}

func TestGraphMLKeepsText(t *testing.T) {
	var file struct {
		Node struct {
			ID   string   `xml:"id,attr"`
			Data []string `xml:"data"`
		} `xml:"graph>node"`
		Edge struct {
			Source string `xml:"source,attr"`
			Kind   string `xml:"data"`
		} `xml:"graph>edge"`
	}
	g := build(t, graph.Node{ID: awkward, Kind: graph.Type, Doc: awkward + "\x00\uffff", Line: 7, Flags: graph.Test})
	if err := xml.Unmarshal([]byte(written(t, g, "graphml")), &file); err != nil {
		t.Fatal(err)
	}
	if file.Node.ID != awkward || file.Edge.Source != awkward || file.Edge.Kind != "member" ||
		!reflect.DeepEqual(file.Node.Data, []string{"type", awkward + "\ufffd\ufffd", "7", "true"}) {
		t.Errorf("got %q", file)
	}
}

func TestGraphvizDrawsDOT(t *testing.T) {
	g := build(t, graph.Node{ID: awkward, Kind: graph.Type, Name: `\N"&lt;`, Signature: strings.Repeat("é", 20000)}, graph.Node{ID: "node", Kind: graph.Field})
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "dot"), "-Tsvg")
	cmd.Stdin = strings.NewReader(written(t, g, "dot"))
	svg, err := cmd.CombinedOutput()
	if err != nil || bytes.Count(svg, []byte(`class="node"`)) != 2 || bytes.Count(svg, []byte(`class="edge"`)) != 2 || !bytes.Contains(svg, []byte(`>\N&quot;&amp;lt;<`)) {
		t.Errorf("%v\n%s", err, svg)
	}
}

func TestErrors(t *testing.T) {
	g := build(t, graph.Node{ID: "a", Kind: graph.Type})
	if err := Write(io.Discard, g, "csv"); err == nil || !strings.Contains(err.Error(), "jsonl, graphml, dot") {
		t.Errorf("unknown format: %v", err)
	}
	r, w := io.Pipe()
	r.Close()
	for _, format := range Formats() {
		if err := Write(w, g, format); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: %v", format, err)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	nodes := make([]graph.Node, 10000)
	for i := range nodes {
		nodes[i] = graph.Node{ID: "org.example.Type#m" + strconv.Itoa(i) + "()", Kind: graph.Method, Doc: strings.Repeat("Returns a value.\n", 20)}
	}
	g := build(b, nodes...)
	for _, format := range Formats() {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				if err := Write(io.Discard, g, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
