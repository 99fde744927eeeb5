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

// statements returns all that is true of a graph, as lines of "ID RELATION VALUE".
func statements(tb testing.TB, g *graph.Graph) (all []string) {
	flagNames := strings.Fields("exported deprecated test external implicit internal generated static constructor interface abstract constant")
	slots := func(slots []graph.Slot) string {
		var texts []string
		for _, slot := range slots {
			texts = append(texts, strings.TrimSpace(slot.Name+" "+slot.Type))
		}
		return strings.Join(texts, ", ")
	}
	for n := range g.All() {
		node := g.Node(n)
		add := func(relation, value string) { all = append(all, strings.TrimSpace(node.ID+" "+relation+" "+value)) }
		var flags []string
		for i, name := range flagNames {
			if node.Flags.Has(1 << i) {
				flags = append(flags, name)
			}
		}
		add("is", node.Kind.String())
		add("flags", strings.Join(flags, " "))
		add("signature", node.Signature)
		add("doc", strings.NewReplacer("\n", `\n`, "\t", `\t`).Replace(node.Doc))
		add("at", fmt.Sprintf("%s:%d-%d", node.File, node.Line, node.EndLine))
		add("slots", slots(node.Params)+" -> "+slots(node.Results))
		for edge := range g.Out(n) {
			add(edge.Kind.String(), g.ID(edge.To))
		}
		for used := range g.Uses(n) {
			add("uses", g.ID(used))
		}
		if owners := len(slices.Collect(g.Successors(n, graph.Member))); node.Kind != graph.Package && owners != 1 {
			tb.Errorf("%s has %d owners", node.ID, owners)
		}
	}
	return all
}

// expect checks statements; one after "! " must not hold.
func expect(t *testing.T, g *graph.Graph, wanted ...string) {
	t.Helper()
	all := statements(t, g)
	for _, line := range wanted {
		statement, negated := strings.CutPrefix(line, "! ")
		if slices.Contains(all, statement) == negated {
			id, _, _ := strings.Cut(statement, " ")
			about := slices.DeleteFunc(slices.Clone(all), func(s string) bool { return !strings.HasPrefix(s, id+" ") })
			t.Errorf("want %s\ngot\t%s", line, strings.Join(about, "\n\t"))
		}
	}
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
			expect(t, g, wanted...)
			if len(warnings) != len(wantedWarnings) || slices.ContainsFunc(wantedWarnings, func(w string) bool { return !strings.Contains(strings.Join(warnings, "\n"), w) }) {
				t.Errorf("warnings = %q, want %q", warnings, wantedWarnings)
			}
			if cached, again := extract(t, job); !bytes.Equal(cached.Bytes(), g.Bytes()) || !slices.Equal(again, warnings) {
				t.Error("the cache gives another result")
			}
			if root == "" {
				if zipped, _ := extract(t, frontend.Job{Trees: []*source.Tree{source.Memory(src, files)}}); !slices.Equal(statements(t, zipped), statements(t, g)) {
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
	expect(t, g, "p.Text is field", "! p.Deep is field")
	if len(warnings) != 1 || !strings.Contains(warnings[0], "--max-nesting") {
		t.Errorf("warnings = %q, want one that names the flag", warnings)
	}
}
