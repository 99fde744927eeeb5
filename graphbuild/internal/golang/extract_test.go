package golang

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func writeFiles(tb testing.TB, dir string, files map[string]string) string {
	tb.Helper()
	for name, text := range files {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			tb.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			tb.Fatal(err)
		}
	}
	return dir
}

func folder(tb testing.TB, src graph.Source, dir string) *source.Tree {
	return must(source.Folder(tb.Context(), src, dir, source.Options{}))
}

func extract(tb testing.TB, job frontend.Job) (*graph.Graph, []string) {
	tb.Helper()
	job.Graph, job.Report = &graph.Builder{}, &frontend.Report{}
	for _, tree := range job.Trees {
		job.Graph.AddSource(tree.Source)
	}
	if err := Extract(tb.Context(), &job); err != nil {
		tb.Fatal(err)
	}
	var warnings []string
	for _, w := range job.Report.SortedWarnings() {
		warnings = append(warnings, fmt.Sprintf("%s:%d: %s", w.File, w.Line, w.Message))
	}
	return must(job.Graph.Build()), warnings
}

// TestArchives checks the lines above the files of each archive: statements,
// "warning TEXT" for each warning, and "root FOLDER" to index less than all.
// A line that starts with a capital is a comment.
func TestArchives(t *testing.T) {
	for _, name := range must(filepath.Glob("testdata/*.txtar")) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			archive, files := must(txtar.ParseFile(name)), map[string]string{}
			for _, file := range archive.Files {
				files[file.Name] = string(file.Data)
			}
			var root string
			var wanted, wantedWarnings []string
			for _, line := range strings.Split(strings.TrimSpace(string(archive.Comment)), "\n") {
				switch first, rest, _ := strings.Cut(line, " "); {
				case first == "root":
					root = rest
				case first == "warning":
					wantedWarnings = append(wantedWarnings, rest)
				case first == strings.ToLower(first) || strings.Contains(first, "."):
					wanted = append(wanted, line)
				}
			}
			src, dir := graph.Source{Name: "src"}, writeFiles(t, t.TempDir(), files)
			job := frontend.Job{Trees: []*source.Tree{folder(t, src, filepath.Join(dir, root))}, CacheDir: t.TempDir()}
			g, warnings := extract(t, job)
			fixture.Expect(t, g, wanted...)
			if len(warnings) != len(wantedWarnings) || slices.ContainsFunc(wantedWarnings, func(w string) bool { return !strings.Contains(strings.Join(warnings, "\n"), w) }) {
				t.Errorf("warnings = %q, want %q", warnings, wantedWarnings)
			}
			if cached, again := extract(t, job); !bytes.Equal(cached.Bytes(), g.Bytes()) || !slices.Equal(again, warnings) {
				t.Error("the cache gives another result")
			}
			if root == "" {
				if zipped, _ := extract(t, frontend.Job{Trees: []*source.Tree{source.Memory(src, files)}}); !slices.Equal(fixture.Statements(t, zipped), fixture.Statements(t, g)) {
					t.Error("the same files give another graph when they are not on disk")
				}
			}
			for name, text := range files {
				if string(must(os.ReadFile(filepath.Join(dir, name)))) != text {
					t.Errorf("%s was changed", name)
				}
			}
		})
	}
}

func TestWithoutGoCommand(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	job := &frontend.Job{Trees: []*source.Tree{source.Memory(graph.Source{}, map[string]string{"A.java": ""})}}
	if err := Extract(t.Context(), job); err != nil {
		t.Errorf("without Go code: %v", err)
	}
	job.Trees[0] = source.Memory(graph.Source{}, map[string]string{"a.go": "package a"})
	if err := Extract(t.Context(), job); err == nil || !strings.Contains(err.Error(), "not on the PATH") {
		t.Errorf("error = %v, want one about the PATH", err)
	}
}

func TestDeepNestingCostsOneFile(t *testing.T) {
	brackets := strings.Repeat("(", 10000)
	g, warnings := extract(t, frontend.Job{Trees: []*source.Tree{source.Memory(graph.Source{Name: "p"}, map[string]string{
		"deep.go": "package p\nvar Deep = " + brackets + "1" + strings.Repeat(")", 10000),
		"text.go": "package p\n// " + brackets + "\nconst Text = `" + brackets + "` + \"\\\"" + brackets + "\"",
	})}})
	fixture.Expect(t, g, "p.Text is field", "! p.Deep is field")
	if len(warnings) != 1 || !strings.Contains(warnings[0], "--max-nesting") {
		t.Errorf("warnings = %q, want one that names the flag", warnings)
	}
}
