package apigraph_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
)

func noError(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func writeText(tb testing.TB, path, text string) {
	tb.Helper()
	noError(tb, os.MkdirAll(filepath.Dir(path), 0o700))
	noError(tb, os.WriteFile(path, []byte(text), 0o600))
}

// A project is a Go module that a test edits, with a cache of its own.
type project struct {
	*testing.T
	dir     string
	opts    apigraph.Options
	notices []string
}

func newProject(t *testing.T) *project {
	p := &project{T: t, dir: t.TempDir(), opts: apigraph.Options{CacheDir: t.TempDir(), Model: apigraph.NoModel}}
	var mu sync.Mutex
	p.opts.Notice = func(text string) {
		mu.Lock()
		defer mu.Unlock()
		p.notices = append(p.notices, text)
	}
	p.write("go.mod", "module m")
	p.write("a.go", "package m\n\n// Greet says hello.\nfunc Greet() { Wave() }\n")
	return p
}

func (p *project) write(file, text string) { writeText(p, filepath.Join(p.dir, file), text) }

func (p *project) open() *apigraph.Index {
	p.Helper()
	ix, err := apigraph.OpenSources(p.Context(), []string{p.dir}, p.opts)
	noError(p, err)
	p.Cleanup(func() { noError(p, ix.Close()) })
	return ix
}

func (p *project) best(ix *apigraph.Index, question string) string {
	p.Helper()
	answer, err := ix.Ask(p.Context(), question, apigraph.AskOptions{Kind: graph.Method})
	noError(p, err)
	if len(answer.Ranking) == 0 {
		return ""
	}
	return answer.Ranking[0].ID
}

func TestTheIndexFollowsEveryChange(t *testing.T) {
	p := newProject(t)
	wave, aside := filepath.Join(p.dir, "b.go"), filepath.Join(t.TempDir(), "b.go")
	before := p.open()
	for _, step := range []struct {
		name   string
		change func()
		calls  bool
	}{
		{"a missing function is added", func() { p.write("b.go", "package m\n\n// Wave waves.\nfunc Wave() {}\n") }, true},
		{"only a comment changes", func() { p.write("b.go", "package m\n\n// Wave sways.\nfunc Wave() {}\n") }, true},
		{"its file is moved away", func() { noError(t, os.Rename(wave, aside)) }, false},
		{"its file comes back with its old time", func() { noError(t, os.Rename(aside, wave)) }, true},
		{"git is told to ignore it", func() { p.write(".gitignore", "b.go") }, false},
	} {
		step.change()
		if stale, err := before.Stale(t.Context()); err != nil || !stale {
			t.Errorf("%s: stale = %v, %v", step.name, stale, err)
		}
		now := p.open()
		fresh, err := apigraph.Build(t.Context(), []string{p.dir}, apigraph.Options{CacheDir: t.TempDir(), Model: apigraph.NoModel})
		noError(t, err)
		g := now.Graph()
		if !bytes.Equal(g.Bytes(), fresh.Graph().Bytes()) || (g.Find("m.Wave") != graph.None && g.NumPredecessors(g.Find("m.Wave"), graph.Calls) == 1) != step.calls {
			t.Errorf("%s: the graph is not current", step.name)
		}
		if got := p.best(before, "say hello"); got != "m.Greet" {
			t.Errorf("%s: the index that was open during the update answers %q", step.name, got)
		}
		if before = p.open(); before.Report() != nil {
			t.Errorf("%s: indexed twice", step.name)
		}
	}
}

func TestAnUpdateIsSavedThoughItsCallerHasMovedOn(t *testing.T) {
	p := newProject(t)
	p.open()
	p.write("b.go", "package m\n\n// Wave waves.\nfunc Wave() {}\n")
	ctx, cancel := context.WithCancel(t.Context())
	ix, err := apigraph.OpenSources(ctx, []string{p.dir}, p.opts)
	cancel()
	noError(t, err)
	defer ix.Close()

	saved, err := apigraph.Open(t.Context(), ix.Location(), p.opts)
	noError(t, err)
	defer saved.Close()
	if saved.Graph().Find("m.Wave") == graph.None || len(p.notices) > 0 {
		t.Errorf("the file lacks the update; notices: %q", p.notices)
	}
}

func TestOfManyIndexersOneDoesTheWork(t *testing.T) {
	p := newProject(t)
	indexes, errs := make([]*apigraph.Index, 4), make([]error, 4)
	var group sync.WaitGroup
	for i := range indexes {
		group.Go(func() { indexes[i], errs[i] = apigraph.OpenSources(t.Context(), []string{p.dir}, p.opts) })
	}
	group.Wait()
	built := 0
	for i, ix := range indexes {
		noError(t, errs[i])
		if ix.Report() != nil {
			built++
		}
		if got := p.best(ix, "say hello"); got != "m.Greet" {
			t.Errorf("got %q", got)
		}
		noError(t, ix.Close())
	}
	if built != 1 {
		t.Errorf("%d of them indexed", built)
	}
}

func TestADamagedCacheIsMended(t *testing.T) {
	p := newProject(t)
	first := p.open()
	want := bytes.Clone(first.Graph().Bytes())
	noError(t, first.Close())
	noError(t, filepath.WalkDir(p.opts.CacheDir, func(path string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		noError(t, err)
		return os.Truncate(path, info.Size()/2)
	}))
	if !bytes.Equal(p.open().Graph().Bytes(), want) || !strings.Contains(strings.Join(p.notices, "\n"), "indexing again") {
		t.Errorf("another graph, or no word of it in %q", p.notices)
	}
	if p.open().Report() != nil {
		t.Error("the mended index was not kept")
	}
}

func TestACacheThatCannotBeWrittenCostsNoAnswer(t *testing.T) {
	p := newProject(t)
	p.opts.CacheDir = filepath.Join(p.dir, "go.mod", "cache")
	if got := p.best(p.open(), "say hello"); got != "m.Greet" || !strings.Contains(strings.Join(p.notices, "\n"), "not kept") {
		t.Errorf("got %q, with notices %q", got, p.notices)
	}
}

func TestAFailedUpdateKeepsTheIndex(t *testing.T) {
	p := newProject(t)
	p.opts.IndexFile = filepath.Join(t.TempDir(), "m.apigraph")
	noError(t, p.open().Close())
	noError(t, os.Remove(filepath.Join(p.dir, "a.go")))
	if _, err := apigraph.OpenSources(t.Context(), []string{p.dir}, p.opts); err == nil || !strings.Contains(err.Error(), "no Go or Java code") {
		t.Errorf("got %v", err)
	}
	ix, err := apigraph.Open(t.Context(), p.opts.IndexFile, p.opts)
	noError(t, err)
	defer ix.Close()
	if got := p.best(ix, "say hello"); got != "m.Greet" {
		t.Errorf("got %q", got)
	}
}

func TestHandWrittenCodeRanksAboveGenerated(t *testing.T) {
	const code = "package p\n\n// ParseInvoice parses an invoice.\nfunc ParseInvoice() {}\n"
	for _, folders := range [][2]string{{"x", "y"}, {"y", "x"}} {
		p := newProject(t)
		p.write(folders[0]+"/p.go", code)
		p.write(folders[1]+"/p.go", "// Code generated by a tool. DO NOT EDIT.\n\n"+code)
		if got, want := p.best(p.open(), "parse an invoice"), "m/"+folders[0]+".ParseInvoice"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A large project keeps its trained tables through small edits, which must show all the same.
func TestAnswersAreCurrentWithCarriedTables(t *testing.T) {
	p := newProject(t)
	var many strings.Builder
	for i := range 2500 {
		fmt.Fprintf(&many, "\n// Step%d does a step after [Greet].\nfunc Step%[1]d() { Greet() }\n", i)
	}
	p.write("many.go", "package m\n"+many.String())
	noError(t, p.open().Close())
	for _, step := range []struct{ code, question, want string }{
		{"// Feed gives the walrus a herring.\nfunc Feed() {}", "herring for a walrus", "m.Feed"},
		{"// Feed gives the aardvark termites.\nfunc Feed() {}", "termites for an aardvark", "m.Feed"},
		{"// Deprecated: use [Greet].\nfunc Hail() {}", "say hello", "m.Greet"},
	} {
		p.write("b.go", "package m\n\n"+step.code)
		for range 2 { // as built, and as stored
			ix := p.open()
			if got := p.best(ix, step.question); got != step.want {
				t.Errorf("%q: got %q, want %q", step.question, got, step.want)
			}
			noError(t, ix.Close())
		}
	}
	answer, err := p.open().Ask(t.Context(), "walrus", apigraph.AskOptions{})
	if noError(t, err); !slices.Equal(answer.Unmatched, []string{"walrus"}) {
		t.Errorf("a word that is gone still matches: %+v", answer)
	}
}
