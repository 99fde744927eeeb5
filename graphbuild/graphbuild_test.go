package graphbuild

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/internal/export"
)

// A built is the outcome of a build that must succeed.
type built struct {
	*graph.Graph
	tb     testing.TB
	report *Report
}

func mustBuild(tb testing.TB, opts Options, sources ...string) built {
	tb.Helper()
	g, report, err := Build(tb.Context(), sources, opts)
	fixture.Must(tb, err)
	return built{g, tb, report}
}

func (b built) exported() string {
	var out strings.Builder
	fixture.Must(b.tb, export.Write(&out, b.Graph, "jsonl"))
	return out.String()
}

func (b built) node(id string) graph.Node {
	b.tb.Helper()
	if b.Find(id) == graph.None {
		b.tb.Fatalf("no node %s; warnings: %v", id, b.report.Warnings)
	}
	return b.Node(b.Find(id))
}

func (b built) wantEdge(from string, kind graph.EdgeKind, to string) {
	b.tb.Helper()
	if !b.HasEdge(graph.Edge{From: b.Find(b.node(from).ID), To: b.Find(b.node(to).ID), Kind: kind}) {
		b.tb.Errorf("no edge: %s %s %s", from, kind, to)
	}
}

// wantWarnings checks that there is a warning for each phrase, and no other.
func (b built) wantWarnings(phrases ...string) {
	b.tb.Helper()
	missing := slices.ContainsFunc(phrases, func(phrase string) bool {
		return !slices.ContainsFunc(b.report.Warnings, func(w Warning) bool { return strings.Contains(w.String(), phrase) })
	})
	if missing || len(b.report.Warnings) != len(phrases) {
		b.tb.Errorf("got warnings %q, want %q", b.report.Warnings, phrases)
	}
}

const bilingual = `
-- go.mod --
module example.com/menu
-- README.md --
# Menu

Order a café.
-- menu.go --
// Package menu lists drinks.
package menu

// Order asks for a café.
//
// It waits.
func Order() { pay() }

func pay() {}
-- src/menu/Menu.java --
package menu;

/** Lists drinks. */
public class Menu {
    /**
     * Asks for a café.
     *
     * @param cups how many
     */
    public void order(int cups) { pay(); }

    void pay() {}
}
`

func TestTheGraphDoesNotDependOnHowFilesAreKept(t *testing.T) {
	opts := Options{Scope: "all"}
	want := mustBuild(t, opts, fixture.Folder(t, bilingual))
	want.wantEdge("example.com/menu.Order", graph.Calls, "example.com/menu.pay")
	want.wantEdge("menu.Menu#order(int)", graph.Calls, "menu.Menu#pay()")

	rewritten := func(change func(string) string) string {
		dir := fixture.Folder(t, bilingual)
		for _, name := range []string{"go.mod", "README.md", "menu.go", "src/menu/Menu.java"} {
			data, err := os.ReadFile(filepath.Join(dir, name))
			fixture.Must(t, err)
			fixture.Write(t, filepath.Join(dir, name), change(string(data)))
		}
		return dir
	}
	odd := filepath.Join(t.TempDir(), "Mes cafés [2] & 'thé' $HOME #1")
	fixture.Must(t, os.Rename(fixture.Folder(t, bilingual), odd))
	places := map[string]string{
		"an odd path": odd,
		"a zip":       fixture.Zip(t, filepath.Join(t.TempDir(), "menu.zip"), bilingual),
		"CRLF":        rewritten(func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }),
		"a BOM":       rewritten(func(text string) string { return "\ufeff" + text }),
		"ISO-8859-1":  rewritten(func(text string) string { return strings.ReplaceAll(text, "é", "\xe9") }),
	}
	if link := filepath.Join(t.TempDir(), "link"); os.Symlink(odd, link) == nil {
		places["a link"] = link
	}
	for name, place := range places {
		if got := mustBuild(t, opts, place); !slices.Equal(got.Bytes(), want.Bytes()) {
			t.Errorf("%s gives another graph:\n%s", name, cmp.Diff(want.exported(), got.exported()))
		}
	}
}

func TestABuildNeedsNoHomeAndWritesNothingInTheTree(t *testing.T) {
	dir := fixture.Folder(t, bilingual)
	state := func(mode os.FileMode) (stamps []string) {
		fixture.Must(t, filepath.Walk(dir, func(path string, info os.FileInfo, err error) error {
			if err != nil {
				return err
			}
			stamps = append(stamps, path, info.ModTime().String())
			return os.Chmod(path, mode)
		}))
		return stamps
	}
	before := state(0o500)
	for _, name := range []string{"HOME", "USERPROFILE", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "GOPATH", "GOCACHE", "GOMODCACHE"} {
		t.Setenv(name, "")
	}
	b := mustBuild(t, Options{CacheDir: t.TempDir()}, dir)
	b.wantEdge("example.com/menu.Order", graph.Calls, "example.com/menu.pay")
	b.wantWarnings()
	if diff := cmp.Diff(before, state(0o700)); diff != "" {
		t.Errorf("the tree changed:\n%s", diff)
	}
}

func TestExportThenImportGivesTheSameGraph(t *testing.T) {
	want := mustBuild(t, Options{}, "../testdata/golib", "../testdata/javalib").exported()
	file := filepath.Join(t.TempDir(), "both.jsonl")
	fixture.Write(t, file, want)
	if diff := cmp.Diff(want, mustBuild(t, Options{}, file).exported()); diff != "" {
		t.Error(diff)
	}
}

func TestABadSourceGetsOneClearMessageAndCostsNoOther(t *testing.T) {
	dir, good := t.TempDir(), fixture.Folder(t, "-- A.java --\nclass A {}\n")
	file := func(name, text string) string {
		fixture.Write(t, filepath.Join(dir, name), text)
		return filepath.Join(dir, name)
	}
	whole, err := os.ReadFile(fixture.Zip(t, filepath.Join(dir, "whole.jar"), bilingual))
	fixture.Must(t, err)
	home := fixture.Folder(t, "-- notes/B.java --\nclass B {}\n")
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Setenv("PATH", t.TempDir())
	fixture.EmptyMaven(t)

	for source, want := range map[string]string{
		filepath.Join(dir, "missing"):                  "no such file or folder",
		"org.apache.poi:poi:3.14":                      "write maven:org.apache.poi:poi:3.14",
		"github.com/spf13/cobra":                       "write go:github.com/spf13/cobra",
		"maven:org.apache.poi:poi":                     "is not GROUP:ARTIFACT:VERSION",
		"maven:org.example:nothing:1":                  "mvn is not on the PATH",
		fixture.Folder(t, "-- B.java --\ngarbage (\n"): "B.java:1: ",
		"go:fmt":                  "write std",
		"std":                     "go command is not on the PATH",
		home:                      "is a home folder",
		file("notes.txt", "text"): "is not a source",
		file("cut.jar", string(whole[:len(whole)/2])):                                  "cut short",
		fixture.Folder(t, "-- a.txt --\n"):                                             "has no Go or Java code",
		fixture.Folder(t, "-- A.kt --\n"):                                              "Kotlin is not supported",
		fixture.Folder(t, "-- Index.html --\n<p>Hi"):                                   "no Javadoc",
		fixture.Folder(t, "-- a.go --\npackage a\n"):                                   "not on the PATH",
		fixture.Zip(t, filepath.Join(dir, "out.zip"), "-- ../B.java --\nclass B {}\n"): "leads out of the archive",
	} {
		_, _, err := Build(t.Context(), []string{source}, Options{})
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: got %v, want one line with %q", source, err, want)
		}
		b := mustBuild(t, Options{}, source, good)
		b.node("A")
		b.wantWarnings(want)
	}
}

func TestSourcesOfOneNameAreToldApart(t *testing.T) {
	dir := fixture.Folder(t, "-- x/util/A.java --\nclass A {}\n-- y/util/B.java --\nclass B { A a; }\n")
	x, y := filepath.Join(dir, "x", "util"), filepath.Join(dir, "y", "util")
	b := mustBuild(t, Options{}, x, y)
	b.wantEdge("B#a", graph.Holds, "A")
	if a, b := b.node("A").Source, b.node("B").Source; a != "util" || b != "util-2" {
		t.Errorf("the sources are %q and %q", a, b)
	}
	if !slices.Equal(mustBuild(t, Options{}, y, x, y).Bytes(), b.Bytes()) {
		t.Error("the order of the sources counts")
	}
}

func TestTheReportCountsTheFilesThatAreNotRanked(t *testing.T) {
	b := mustBuild(t, Options{}, fixture.Folder(t, bilingual+`
-- menu_test.go --
package menu
func TestOrder() {}
func TestPay() {}
-- examples/Show.java --
class Show {}
`))
	if b.report.TestFiles != 2 {
		t.Errorf("got %d, want 2", b.report.TestFiles)
	}
}

func TestExamplesMayBeSingleFiles(t *testing.T) {
	dir := fixture.Folder(t, "-- lib/A.java --\nclass A {}\n-- one/Main.java --\nnew A();\n-- one/Other.java --\nx\n-- two/b.jsh --\nnew A();\n")
	lib := filepath.Join(dir, "lib")
	b := mustBuild(t, Options{Examples: []string{filepath.Join(dir, "one", "Main.java"), filepath.Join(dir, "two", "b.jsh")}}, lib)
	want := []graph.File{{Source: "lib", Path: "A.java"}, {Source: "one", Path: "Main.java"}, {Source: "two", Path: "b.jsh"}}
	if got := slices.Collect(b.Files()); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, _, err := Build(t.Context(), []string{lib}, Options{Examples: []string{filepath.Join(dir, "three")}}); err == nil || !strings.Contains(err.Error(), "no such folder or file") {
		t.Errorf("got %v", err)
	}
}
