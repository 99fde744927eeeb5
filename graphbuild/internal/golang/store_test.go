package golang

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// randomFile returns a file of a package whose declarations depend on those of another, which may not exist.
func randomFile(random *rand.Rand, name string) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	text := fmt.Sprintf("package %s\nimport dep %q\n", name, "m/"+pick("a", "b", "c"))
	for range 4 {
		text += pick("", "", "// One.\n", "// Two.\n") + pick(
			"type T struct{ "+pick("hidden", "*dep.T", "dep.I", "Next *dep.T")+" }",
			"type I interface{ M() "+pick("", "int")+" }",
			"type hidden struct{ Field dep.I }",
			"func ("+pick("T", "hidden")+") M() "+pick("", "int")+" { dep.New() }",
			"func New() "+pick("T", "dep.T", "dep.I")+" { "+pick("", "dep.V.M()", "dep.New().M()", "dep.New().Next.M()")+" }",
			"var V = "+pick("dep.New()", "T{}"),
		) + "\n"
	}
	return text
}

func TestCachedBuildEqualsFreshAfterEdits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	files, cache := map[string]string{"go.mod": "module m"}, t.TempDir()
	for step := range 120 {
		name := []string{"a", "b", "c"}[random.IntN(3)]
		file := name + "/" + []string{"x.go", "y.go", "x_windows.go", "x_test.go"}[random.IntN(4)]
		switch random.IntN(6) {
		case 0:
			delete(files, file)
		case 1:
			files[file] = "// Moved down.\n\n" + files[file]
		default:
			files[file] = randomFile(random, name)
		}
		trees := []*source.Tree{source.Memory(graph.Source{Name: "m"}, files)}
		fresh, freshWarnings := extract(t, frontend.Job{Trees: trees})
		cached, warnings := extract(t, frontend.Job{Trees: trees, CacheDir: cache})
		if !bytes.Equal(cached.Bytes(), fresh.Bytes()) || fmt.Sprint(warnings) != fmt.Sprint(freshWarnings) {
			t.Fatalf("step %d, %s: the builds differ\n%v", step, file, files)
		}
		if bytes.Contains(fmt.Append(nil, warnings), []byte("internal error")) {
			t.Fatalf("step %d: %q\n%v", step, warnings, files)
		}
		fixture.Statements(t, fresh) // checks the owners
	}
}

func TestOnlyAffectedPackagesAreCheckedAgain(t *testing.T) {
	files, cache := map[string]string{
		"go.mod": "module m",
		"a/a.go": "package a\nfunc F() {}",
		"b/b.go": "package b\nimport \"m/a\"\nfunc G() { a.F() }",
	}, t.TempDir()
	keyOfB := func(a string) string {
		files["a/a.go"] = a
		tree := source.Memory(graph.Source{Name: "m"}, files)
		extract(t, frontend.Job{Trees: []*source.Tree{tree}, CacheDir: cache})
		return newStore(cache).open((&pkg{tree: tree}).shelf("facts")).entries["b"].Key
	}
	before := keyOfB("package a\nfunc F() {}")
	if keyOfB("package a\n// F is new.\nfunc F() { g() }\nfunc g() {}") != before {
		t.Error("an edit to a body, a comment and a private function affected an importer")
	}
	if keyOfB("package a\nfunc F(...int) {}") == before {
		t.Error("an edit to a signature did not affect an importer")
	}
}

func TestDamagedEntriesAreComputedAgain(t *testing.T) {
	dir, computed := t.TempDir(), 0
	get := func() {
		s := newStore(dir)
		value := recall(s, "shelf", "folder", "key", func() *header { computed++; return &header{Size: 7} })
		if err := s.save(); err != nil || value.Size != 7 {
			t.Fatalf("got %+v, %v", value, err)
		}
	}
	get()
	if get(); computed != 1 {
		t.Fatalf("computed %d times, want once", computed)
	}
	name := must(filepath.Glob(filepath.Join(dir, "*")))[0]
	good := must(os.ReadFile(name))
	flipped := bytes.Clone(good)
	flipped[len(good)-7] ^= 1
	for i, damaged := range [][]byte{nil, good[:len(good)/2], flipped} {
		writeFiles(t, dir, map[string]string{filepath.Base(name): string(damaged)})
		if get(); computed != i+2 {
			t.Errorf("damage %d went unnoticed", i)
		}
	}
}
