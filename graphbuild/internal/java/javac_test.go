package java

import (
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/testenv"
)

var (
	library      = flag.String("library", "maven:com.google.guava:guava:33.3.1-jre", "the `sources` to compare with javac, with spaces between them")
	javacOptions = flag.String("javac", "", "further `options` for javac")
)

// facts are the pairs "FROM TO" of each kind of edge, and of the kinds "nodes" and "error".
type facts map[string]map[string]bool

var factKinds = []string{"nodes", "member", "inherits", "implements", "param", "returns", "holds", "overrides", "calls"}

func (f facts) add(kind, pair string) {
	if f[kind] == nil {
		f[kind] = map[string]bool{}
	}
	f[kind][pair] = true
}

// beyond returns the facts of a kind that another set lacks.
func (f facts) beyond(other facts, kind string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f[kind])), func(pair string) bool { return other[kind][pair] })
}

func factsOfJavac(t *testing.T, paths []string, options ...string) facts {
	t.Helper()
	testenv.Program(t, "javac")
	args := slices.Concat([]string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "testdata/Reference.java"}, paths, []string{"--"}, options)
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "java"), args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	fixture.Must(t, err)
	all := facts{}
	for line := range strings.Lines(string(out)) {
		kind, pair, _ := strings.Cut(strings.TrimSpace(line), " ")
		all.add(kind, pair)
	}
	return all
}

// factsOfGraph leaves out what is not written in the sources, and follows overrides to their ends.
func factsOfGraph(g *graph.Graph) facts {
	distinction := regexp.MustCompile(`~\d+$|([(,])[\w.]+\.`) // between declarations that javac's ids do not tell apart
	ids := make([]string, g.Len())
	for n := range g.All() {
		if node := g.Node(n); node.Kind != graph.Package && !node.Flags.Has(graph.Implicit|graph.External) {
			ids[n] = distinction.ReplaceAllString(node.ID, "$1")
		}
	}
	all := facts{}
	var follow func(from graph.Ref, e graph.Edge)
	follow = func(from graph.Ref, e graph.Edge) {
		if ids[e.To] != "" {
			all.add(e.Kind.String(), ids[from]+" "+ids[e.To])
		}
		if e.Kind == graph.Overrides {
			for next := range g.Successors(e.To, e.Kind) {
				follow(from, graph.Edge{To: next, Kind: e.Kind})
			}
		}
	}
	for n := range g.All() {
		if ids[n] != "" {
			all.add("nodes", ids[n]+" -")
			for e := range g.Out(n) {
				follow(n, e)
			}
		}
	}
	return all
}

func TestJavacConfirmsTheArchives(t *testing.T) {
	dir := t.TempDir()
	for _, c := range testCases(t) {
		// One run of javac serves them all, each in packages of its own.
		pkg := strings.TrimSuffix(c.name, ".txtar")
		for name, text := range c.files {
			if c.compiles {
				fixture.Write(t, filepath.Join(dir, pkg, name), strings.NewReplacer("package p;", "package "+pkg+";", "import p.", "import "+pkg+".").Replace(text))
			}
		}
	}
	want, got := factsOfJavac(t, []string{dir}), factsOfGraph(build(t, frontend.Job{Trees: onDisk(t, dir, source.Options{})}).Graph)
	for _, kind := range append(factKinds, "error") {
		if missed, invented := want.beyond(got, kind), got.beyond(want, kind); len(missed)+len(invented) > 0 || kind != "error" && want[kind] == nil {
			t.Errorf("%s: missed %q, invented %q", kind, missed, invented)
		}
	}
}

func TestAgainstJavac(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles a library")
	}
	var paths []string
	var trees []*source.Tree
	for arg := range strings.FieldsSeq(*library) {
		if strings.HasPrefix(arg, "maven:") {
			testenv.Network(t)
			testenv.Program(t, "mvn")
		}
		finder := locate.NewFinder(t.TempDir(), 0)
		fixture.Must(t, finder.Prefetch(t.Context(), []string{arg}))
		place, err := finder.Find(t.Context(), arg)
		fixture.Must(t, err)
		if paths = append(paths, place.Path); place.Form != locate.Archive {
			trees = append(trees, onDisk(t, place.Path, source.Options{})...)
			continue
		}
		tree, err := source.Archive(place.Source, place.Path, source.Options{})
		fixture.Must(t, err)
		t.Cleanup(func() { tree.Close() })
		trees = append(trees, tree)
	}
	want, got := factsOfJavac(t, paths, strings.Fields(*javacOptions)...), factsOfGraph(build(t, frontend.Job{Trees: trees}).Graph)
	t.Logf("javac reports %d errors", len(want["error"]))
	for _, kind := range factKinds {
		missed, invented := want.beyond(got, kind), got.beyond(want, kind)
		right := float64(len(want[kind]) - len(missed))
		precision, recall := right/float64(max(len(got[kind]), 1)), right/float64(max(len(want[kind]), 1))
		t.Logf("%-10s %7d  precision %.4f  recall %.4f", kind, len(want[kind]), precision, recall)
		floor := 0.995
		if kind == "overrides" && want["error"] != nil {
			floor = 0.98 // to javac, a parameter of a missing class is the same as any other
		}
		if min(precision, recall) < floor {
			t.Errorf("%s: missed %q, invented %q", kind, missed[:min(len(missed), 10)], invented[:min(len(invented), 10)])
		}
	}
}
