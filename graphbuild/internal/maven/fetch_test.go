package maven

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/testenv"
)

type runCounter int

func (n *runCounter) Started(*progress.Task) { *n++ }
func (*runCounter) Notice(string)            {}

func TestMvnFetchesManyJarsInTwoRunsAndThenNone(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a JVM")
	}
	testenv.Program(t, "mvn")
	testenv.Network(t) // for Maven's own plugin
	remote, local := t.TempDir(), FindLocal()
	version := filepath.Base(filepath.Dir(remote)) // new each time, since the local cache is the user's
	t.Cleanup(func() {
		for _, name := range []string{"full", "docs", "bare", "none"} {
			fixture.Must(t, os.RemoveAll(filepath.Join(local.Maven, "g", name, version)))
			_ = os.Remove(filepath.Join(local.Maven, "g", name))
		}
		_ = os.Remove(filepath.Join(local.Maven, "g"))
	})
	publish(t, remote, "full:"+version, "", Classes, Sources, Javadoc)
	publish(t, remote, "docs:"+version, "", Classes, Javadoc)
	publish(t, remote, "bare:"+version, "", Classes)
	want := map[Artifact]Part{{"g", "none", version}: {}, {"g", "full", version}: Sources, {"g", "docs", version}: Javadoc, {"g", "bare", version}: Classes}
	var artifacts []Artifact
	for a := range want {
		artifacts = append(artifacts, a)
	}

	cacheDir := t.TempDir()
	for _, wantRuns := range []runCounter{2, 0} {
		var runs runCounter
		client := Client{Local: local, CacheDir: cacheDir, Patience: 1 << 40}
		client.Use(Resolution{Repositories: []repository{{"central", "file://" + filepath.ToSlash(remote)}}})
		fixture.Must(t, client.FetchJars(progress.With(t.Context(), &runs), artifacts))
		for a, part := range want {
			if _, got := client.Best(a); got != part || client.Unpublished(a, Sources) == (part == Sources) {
				t.Errorf("%s: got %v, want %v (%s)", a, got, part, client.WhyNot(a, Sources))
			}
		}
		if runs != wantRuns {
			t.Errorf("mvn ran %d times, want %d", runs, wantRuns)
		}
	}
}

func TestDiagnose(t *testing.T) {
	for output, want := range map[string]string{
		"[ERROR] Failed to execute goal on project x: Could not resolve dependencies: Could not find artifact g:a:jar:1 in r -> [Help 1]\n": notFound,
		"[ERROR] Failed to read descriptor: Could not transfer artifact g:a:pom:1 from/to r: status 401 -> [Help 1]\n":                      "mvn could not transfer artifact g:a:pom:1 from/to r: status 401",
		"\x1b[0m\n[ERROR] No plugin found for prefix 'dependency' -> [Help 1]\n":                                                            "mvn failed: No plugin found for prefix 'dependency'",
		"The JAVA_HOME environment variable is not defined correctly\n":                                                                     "mvn failed: The JAVA_HOME environment variable is not defined correctly",
	} {
		if got := diagnose(output, errors.New("exit status 1")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWithoutMvnTheReasonSaysWhatToDo(t *testing.T) {
	t.Setenv("PATH", "")
	client, a := Client{Local: Local{Maven: t.TempDir()}}, Artifact{"g", "a", "1"}
	fixture.Must(t, client.FetchJars(t.Context(), []Artifact{a}))
	if why := client.WhyNot(a, Sources); !strings.Contains(why, "install Maven") {
		t.Errorf("got %q", why)
	}
}
