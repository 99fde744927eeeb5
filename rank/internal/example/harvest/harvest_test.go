package harvest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
)

// Each archive has a library in lib/, perhaps the user's examples in given/, and as its comment what is found.
func TestAll(t *testing.T) {
	for _, name := range []string{"go", "java"} {
		t.Run(name, func(t *testing.T) {
			archive, err := txtar.ParseFile(filepath.Join("testdata", name+".txtar"))
			if err != nil {
				t.Fatal(err)
			}
			g := build(t, archive)
			examples, err := All(t.Context(), g)
			if err != nil {
				t.Fatal(err)
			}
			var got strings.Builder
			for _, e := range examples {
				got.WriteString(summary(g, e))
				if first, _, _ := strings.Cut(e.Code, "\n"); !strings.Contains(strings.Split(g.Text(e.File), "\n")[e.Line-1], first) {
					t.Errorf("%s does not start at line %d", e.ID, e.Line)
				}
			}
			if got.String() != string(archive.Comment) {
				t.Errorf("got\n%s\nwant\n%s", &got, archive.Comment)
			}
		})
	}
}

func build(t *testing.T, archive *txtar.Archive) *graph.Graph {
	t.Helper()
	files, err := txtar.FS(archive)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	g, _, err := graphbuild.Build(t.Context(), []string{filepath.Join(dir, "lib")}, graphbuild.Options{Scope: "api", Examples: []string{filepath.Join(dir, "given")}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func summary(g *graph.Graph, e Example) string {
	origin := [...]string{"given", "function", "program", "guide", "doc", "test"}[e.Origin]
	var subject string
	if e.Subject != graph.None {
		subject = " of " + g.Name(e.Subject)
	}
	var names []string
	for _, u := range e.Uses {
		names = append(names, g.Name(u.API))
	}
	slices.Sort(names)
	return fmt.Sprintf("%s%s %s:%d %q %q %v\n", origin, subject, e.File.Path, e.Line, e.Name, e.Title, slices.Compact(names))
}
