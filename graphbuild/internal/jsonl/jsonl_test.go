package jsonl

import (
	"context"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/export"
)

const full = `{"id":"io.Reader","kind":"type","signature":"","doc":"","source":"","file":"","line":0,"name":"Reader","language":"go","external":true}
{"id":"p","kind":"package","signature":"package p","doc":"Café.","source":"lib","file":"p.go","line":1,"name":"p","language":"go","exported":true,"sourceInfo":{"name":"lib","version":"v1","rankAll":true}}
{"id":"p.f","kind":"method","signature":"func f(r io.Reader)","doc":"","source":"lib","file":"p.go","line":3,"endLine":5,"name":"f","language":"go","static":true,"params":[{"name":"r","type":"io.Reader"}],"uses":["io.Reader"]}
{"from":"p.f","to":"io.Reader","kind":"param"}
{"from":"p.f","to":"p","kind":"member"}
`

const minimal = `{"from":"a.B#<init>(java.util.Date)","to":"a.B","kind":"member"}
{"id":"a.B","kind":"type","doc":null,"colour":"red"}
{"id":"a.B#<init>(java.util.Date)","kind":"method"}`

func load(ctx context.Context, text string) (*graph.Graph, *frontend.Report, error) {
	tree := source.Memory(graph.Source{Name: "file"}, map[string]string{"g.jsonl": text})
	job := &frontend.Job{Trees: []*source.Tree{tree}, Graph: new(graph.Builder), Report: new(frontend.Report)}
	if err := Extract(ctx, job); err != nil {
		return nil, nil, err
	}
	g, err := job.Graph.Build()
	return g, job.Report, err
}

func reexport(t *testing.T, text string) string {
	t.Helper()
	g, _, err := load(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := export.Write(&out, g, "jsonl"); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestImportThenExportGivesTheSameBytes(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(full)
	for name, text := range map[string]string{
		"plain": full, "BOM": "\ufeff" + full, "UTF-16": utf16,
		"CRLF and blank lines": strings.ReplaceAll(full, "\n", "\r\n \r\n"),
		"joined files":         strings.ReplaceAll(full, "\n", "\n\ufeff"),
	} {
		if got := reexport(t, text); got != full {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestMissingFieldsAreInferred(t *testing.T) {
	g, _, err := load(t.Context(), minimal)
	if err != nil {
		t.Fatal(err)
	}
	n := g.Node(1)
	if n.Name != "B" || n.Language != "java" || n.Source != "file" || n.Flags != graph.Constructor|graph.Ranked || g.Owner(1) != 0 {
		t.Errorf("got %+v", n)
	}
	g, _, err = load(t.Context(), minimal+"\n"+`{"id":"c","kind":"type","exported":true}`)
	if err != nil || g.Flags(0).Has(graph.Ranked) || !g.Flags(2).Has(graph.Ranked) {
		t.Errorf("where some nodes are exported, only those should be ranked (%v)", err)
	}
}

func TestErrorsNameTheLine(t *testing.T) {
	for line, want := range map[string]string{
		`{"id":"x","kind":"class"}`:           `unknown node kind "class"`,
		`{"id":"x"}`:                          `"kind" is missing`,
		`{"from":"x","kind":"calls"}`:         `no "to"`,
		`{"from":"x","to":"y","kind":"uses"}`: `unknown edge kind "uses"`,
		`{"question":"how?"}`:                 "neither a node",
		`{"id":"x","kind":"type","line":-1}`:  `"line" has a JSON number -1: want a whole number`,
		`{"id":"x","ki`:                       "not one whole JSON object",
		`[1]`:                                 "not a JSON object",
	} {
		_, _, err := load(t.Context(), full+line+strings.Repeat("\n", 5000)+"also bad")
		if err == nil || !strings.HasPrefix(err.Error(), "g.jsonl, line 6: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
	if _, _, err := load(t.Context(), "\n"); err == nil || !strings.Contains(err.Error(), "no nodes") {
		t.Errorf("empty file: %v", err)
	}
}

func TestWarnsOfWhatIsLeftOut(t *testing.T) {
	_, report, err := load(t.Context(), full+`{"id":"p","kind":"package"}`+"\n"+`{"from":"p","to":"q","kind":"calls"}`)
	if err != nil {
		t.Fatal(err)
	}
	if w := report.Warnings; len(w) != 2 || w[0].Line != 6 || w[1].Line != 7 {
		t.Errorf("got %+v", w)
	}
}

func FuzzExtract(f *testing.F) {
	f.Add(full)
	f.Add(minimal)
	f.Fuzz(func(t *testing.T, text string) {
		if _, _, err := load(t.Context(), text); err == nil {
			if once := reexport(t, text); reexport(t, once) != once {
				t.Errorf("the export changes when it is imported:\n%s", once)
			}
		}
	})
}
