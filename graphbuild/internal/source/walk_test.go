package source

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
	"github.com/apigraph/apigraph/internal/testenv"
)

func emptyFiles(names string) (archive string) {
	for _, name := range strings.Fields(names) {
		archive += "-- " + name + " --\n"
	}
	return archive
}

func walk(t *testing.T, dir string, options Options) *Tree {
	t.Helper()
	tree, err := Folder(t.Context(), graph.Source{}, dir, options)
	fixture.Must(t, err)
	return tree
}

func checkListing(t *testing.T, tree *Tree, files string, skipped map[string]string) {
	t.Helper()
	if diff := cmp.Diff(strings.Fields(files), tree.Files); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
	got := map[string]string{}
	for _, skip := range tree.Skipped {
		got[skip.Path] = skip.Reason
	}
	if diff := cmp.Diff(skipped, got); diff != "" {
		t.Errorf("skipped (-want +got):\n%s", diff)
	}
}

func TestRealPackagesAreToldFromToolFolders(t *testing.T) {
	const kept = `app/build.gradle go/build/b.go go/go.mod go/target/t.go pom.xml src/acme/build/B.java
		src/acme/external/E.java src/acme/target/T.java src/acme/vendor/V.java src/main/java/acme/testdata/D.java`
	archive := emptyFiles(kept + ` .idea/X.java app/build/G.java go/testdata/x.go go/vendor/v/v.go logo.png
		src/K.kt src/S.scala src/._B.java target/classes/B.class web/node_modules/x/x.go`)
	skipped := map[string]string{
		".idea": "hidden", "app/build": "build output", "target": "build output", "go/testdata": "test data",
		"go/vendor": "vendored", "web/node_modules": "vendored",
		"src/K.kt": "Kotlin is not supported", "src/S.scala": "Scala is not supported",
	}
	checkListing(t, walk(t, fixture.Folder(t, archive), Options{}), kept, skipped)

	zipped, err := Archive(graph.Source{}, fixture.Zip(t, filepath.Join(t.TempDir(), "a.zip"), archive), Options{})
	fixture.Must(t, err)
	defer zipped.Close()
	checkListing(t, zipped, kept, skipped)
}

const ignoring = "-- .gitignore --\n\uFEFF# note\r\n*_gen.go\r\n!keep_gen.go\n/top.go\nout/\ndocs/**\n!docs/a.md\n**/deep/*.java\na/**/z.go\n" +
	"[!k]x.go\n\\#h.go\nspace.go  \nbuild/\n-- sub/.gitignore --\n!*_gen.go\n/own.go\n"

const ignorable = `#h.go a/b/c/z.go a/z.go ax.go b/z.go docs/a.md docs/b.md keep_gen.go kx.go out/keep_gen.go p/deep/D.java
	p/deep/e/E.java p/build/B.java p/own.go p/top.go space.go sub/own.go sub/s_gen.go sub/out/o.go top.go x_gen.go`

const unignored = "b/z.go docs/a.md keep_gen.go kx.go p/deep/e/E.java p/own.go p/top.go sub/s_gen.go"

func TestIgnoreRules(t *testing.T) {
	dir := fixture.Folder(t, ignoring+emptyFiles(ignorable))
	if diff := cmp.Diff(strings.Fields(unignored), walk(t, dir, Options{}).Files); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
	if got, want := len(walk(t, dir, Options{Published: true}).Files), len(strings.Fields(ignorable)); got != want {
		t.Errorf("a published folder has %d files, want all %d", got, want)
	}

	fixture.Write(t, filepath.Join(dir, ".git", "HEAD"), "")
	checkListing(t, walk(t, filepath.Join(dir, "sub"), Options{}), "s_gen.go", map[string]string{"own.go": "ignored by git", "out": "ignored by git"})
	checkListing(t, walk(t, filepath.Join(dir, "p", "build"), Options{}), "B.java", map[string]string{})
}

func TestFilesAreThoseThatGitLists(t *testing.T) {
	program := testenv.Program(t, "git")
	for _, variant := range []struct{ hash, index string }{{"sha1", "2"}, {"sha1", "4"}, {"sha256", "2"}} {
		dir := fixture.Folder(t, ignoring+emptyFiles(ignorable+" p/build/Untracked.java"))
		git := func(args ...string) string {
			out, err := exec.Command(program, append([]string{"-C", dir, "-c", "core.excludesFile=" + os.DevNull}, args...)...).Output()
			fixture.Must(t, err)
			return string(out)
		}
		git("init", "--object-format="+variant.hash)
		git("add", "--force", "p/build/B.java", "p/own.go", "x_gen.go")
		git("add", "--intent-to-add", "kx.go")
		git("update-index", "--index-version", variant.index)
		want := slices.Sorted(slices.Values(strings.Fields(git("ls-files", "--cached", "--others", "--exclude-standard", ":!*.gitignore"))))
		if diff := cmp.Diff(want, walk(t, dir, Options{}).Files); diff != "" {
			t.Errorf("%v (-git +ours):\n%s", variant, diff)
		}
	}
}

func TestFolderLimits(t *testing.T) {
	dir := fixture.Folder(t, "-- a.go --\n-- b.go --\n-- big.go --\npackage big\n")
	if _, err := Folder(t.Context(), graph.Source{}, dir, Options{Limits: Limits{Files: 2}}); err == nil || !strings.Contains(err.Error(), "--max-files") {
		t.Errorf("too many files: got %v", err)
	}
	tree := walk(t, dir, Options{Limits: Limits{FileSize: 5}})
	checkListing(t, tree, "a.go b.go", map[string]string{"big.go": "larger than --max-file-size"})
	fixture.Write(t, filepath.Join(dir, "a.go"), "package grown")
	if _, err := tree.Read("a.go"); err == nil || !strings.Contains(err.Error(), "--max-file-size") {
		t.Errorf("a file that grew: got %v", err)
	}
}

func TestStampSeesEditsInQuickSuccession(t *testing.T) {
	dir := t.TempDir()
	seen := map[string]bool{}
	for i := range 8 {
		fixture.Write(t, filepath.Join(dir, "a.go"), string(rune('a'+i)))
		seen[walk(t, dir, Options{}).Stamp("a.go")] = true
	}
	if len(seen) != 8 {
		t.Errorf("8 contents of one size got %d stamps", len(seen))
	}
}
