package graphbuild

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/testenv"
)

// An api has statements about a library's public declarations, by sort.
type api struct{ ids, edges, docs, summaries []string }

func (b built) api() (a api) {
	isPublic := func(n graph.Ref) bool {
		return b.Flags(n)&(graph.Exported|graph.Internal|graph.Test|graph.External) == graph.Exported
	}
	for n := range b.All() {
		if !isPublic(n) {
			continue
		}
		id := b.ID(n)
		if a.ids = append(a.ids, id); b.Flags(n).Has(graph.Deprecated) {
			a.edges = append(a.edges, id+" is deprecated")
		}
		for e := range b.Out(n) {
			if e.Kind != graph.Calls && (isPublic(e.To) || b.Flags(e.To).Has(graph.External)) {
				a.edges = append(a.edges, id+" "+e.Kind.String()+" "+b.ID(e.To))
			}
		}
		if doc := b.Doc(n); doc != "" {
			a.docs, a.summaries = append(a.docs, id+": "+doc), append(a.summaries, id+": "+doctext.Summary(doc))
		}
	}
	return a
}

// forms writes a library's sources, and returns their folder and their paths.
func forms(t *testing.T) (dir string, files []string) {
	archive, err := os.ReadFile("testdata/forms.txtar")
	fixture.Must(t, err)
	dir = fixture.Folder(t, string(archive))
	files, err = filepath.Glob(filepath.Join(dir, "org", "kit", "*.java"))
	fixture.Must(t, err)
	return dir, files
}

func runJDKTool(t *testing.T, program string, args ...string) {
	t.Helper()
	if testing.Short() {
		t.Skip("starts a JVM")
	}
	if out, err := exec.Command(program, append([]string{"-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8"}, args...)...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out)
	}
}

func TestInstalledJavadocGivesTheGraphOfTheSources(t *testing.T) {
	programs, _ := filepath.Glob("/usr/lib/jvm/*-[2-9][0-9]-*/bin/javadoc")
	dir, files := forms(t)
	want := mustBuild(t, Options{}, dir).api()
	for _, program := range append(programs, testenv.Program(t, "javadoc")) {
		pages := t.TempDir()
		runJDKTool(t, program, append([]string{"-quiet", "-Xdoclint:none", "-d", pages}, files...)...)
		b := mustBuild(t, Options{}, pages)
		b.wantWarnings()
		got := b.api()
		if diff := cmp.Diff(want.ids, got.ids) + cmp.Diff(want.edges, got.edges) + cmp.Diff(want.docs, got.docs); diff != "" {
			t.Errorf("%s (-sources +pages):\n%s", program, diff)
		}
	}
}

func TestClassFilesGiveTheSignaturesOfTheSources(t *testing.T) {
	dir, files := forms(t)
	classes := t.TempDir()
	runJDKTool(t, testenv.Program(t, "javac"), append([]string{"-g", "-d", classes}, files...)...)
	sources, b := mustBuild(t, Options{}, dir), mustBuild(t, Options{}, classes)
	b.wantWarnings("has only class files")
	want, got := sources.api(), b.api()
	if diff := cmp.Diff(want.ids, got.ids) + cmp.Diff(want.edges, got.edges); diff != "" {
		t.Errorf("(-sources +classes):\n%s", diff)
	}
	for _, id := range []string{"org.kit.Box#sort(Map,long,double,Lid)", "org.kit.Box.Lid#<init>(String)"} {
		if diff := cmp.Diff(sources.node(id).Params, b.node(id).Params); diff != "" {
			t.Errorf("%s (-sources +classes):\n%s", id, diff)
		}
	}
	if both := mustBuild(t, Options{}, classes, dir); !slices.Equal(both.Bytes(), sources.Bytes()) {
		t.Error("class files add something to their own sources")
	}
}

// share returns the part of want that got has too, and some of the rest.
func share(want, got []string) (part float64, lacking []string) {
	slices.Sort(got)
	lacking = slices.DeleteFunc(slices.Clone(want), func(s string) bool {
		_, found := slices.BinarySearch(got, s)
		return found
	})
	return 1 - float64(len(lacking))/float64(len(want)), lacking[:min(len(lacking), 12)]
}

// TestPublishedJars compares the Javadoc and the classes of real libraries with their sources.
func TestPublishedJars(t *testing.T) {
	if testing.Short() {
		t.Skip("reads six real libraries")
	}
	testenv.Network(t)
	mvn := testenv.Program(t, "mvn")
	libraries := []struct{ javadoc, coordinates string }{
		{"5", "commons-collections:commons-collections:3.2.1"},
		{"6", "commons-lang:commons-lang:2.6"},
		{"7", "com.google.guava:guava:18.0"},
		{"8", "org.apache.lucene:lucene-core:6.3.0"},
		{"11", "com.google.code.gson:gson:2.11.0"},
		{"17", "commons-io:commons-io:2.18.0"},
	}
	local := locate.NewFinder("", 0).Maven()
	for _, library := range libraries {
		t.Run("javadoc "+library.javadoc, func(t *testing.T) {
			artifact, err := maven.ParseArtifact(library.coordinates)
			fixture.Must(t, err)
			want := mustBuild(t, Options{}, "maven:"+library.coordinates).api()
			for part, suffix := range map[maven.Part]string{maven.Javadoc: ":jar:javadoc", maven.Classes: ""} {
				if local.Find(artifact, part) == "" {
					get := exec.Command(mvn, "-q", "-B", "dependency:get", "-Dtransitive=false", "-Dartifact="+library.coordinates+suffix)
					if out, err := get.CombinedOutput(); err != nil {
						t.Fatalf("%v\n%s", err, out)
					}
				}
				jar := local.Find(artifact, part)
				got := mustBuild(t, Options{}, jar).api()
				check := func(what string, floor float64, want, got []string) {
					found, lacking := share(want, got)
					if t.Logf("%s: %.1f%% of %d %s", filepath.Base(jar), 100*found, len(want), what); found < floor {
						t.Errorf("that is below %.0f%%; it lacks\n%s", 100*floor, strings.Join(lacking, "\n"))
					}
				}
				check("ids", 0.98, want.ids, got.ids)
				check("ids are in the sources", 0.98, got.ids, want.ids)
				check("edges", 0.97, want.edges, got.edges)
				if part == maven.Javadoc {
					check("first sentences", 0.9, want.summaries, got.summaries) // pages spell out the parameters of links
				}
			}
		})
	}
}
