package apigraph_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/testenv"
)

// unpack writes the source files of libraries into a folder, where they can be edited.
func unpack(b *testing.B, libraries ...string) string {
	g, _, err := graphbuild.Build(b.Context(), libraries, graphbuild.Options{})
	noError(b, err)
	dir := b.TempDir()
	for file := range g.Files() {
		writeText(b, filepath.Join(dir, file.Source, file.Path), g.Text(file))
	}
	return dir
}

// BenchmarkEditInPOI times the answer after a one-line edit beside a full index,
// and the check for changes beside the opening of an index that needs none.
func BenchmarkEditInPOI(b *testing.B) {
	testenv.Network(b)
	dir := unpack(b, "maven:org.apache.poi:poi:3.14", "maven:org.apache.poi:poi-ooxml:3.14", "maven:org.apache.poi:poi-scratchpad:3.14")
	benchmarkEdits(b, dir, "poi/org/apache/poi/ss/util/CellUtil.java", "public final class CellUtil {", "public static void %s() {}", apigraph.Options{})
}

// BenchmarkEditWithDependencies does the same for a copy of this project with its dependencies.
func BenchmarkEditWithDependencies(b *testing.B) {
	testenv.Network(b)
	dir := b.TempDir()
	noError(b, os.CopyFS(dir, os.DirFS(".")))
	benchmarkEdits(b, dir, "ask.go", "const defaultTop = 10\n", "func %s() {}\n", apigraph.Options{Deps: true})
}

// benchmarkEdits adds a method after a text in a file, again and again, and asks for it.
func benchmarkEdits(b *testing.B, dir, file, after, method string, opts apigraph.Options) {
	original, err := os.ReadFile(filepath.Join(dir, file))
	noError(b, err)
	for _, opts.Model = range []string{"", apigraph.NoModel} {
		b.Run("model="+cmp.Or(opts.Model, "default"), func(b *testing.B) {
			opts.CacheDir = b.TempDir()
			timeEdits(b, dir, opts, func(name string) {
				writeText(b, filepath.Join(dir, file), strings.Replace(string(original), after, after+fmt.Sprintf(method, name), 1))
			})
		})
	}
}

func timeEdits(b *testing.B, dir string, opts apigraph.Options, add func(name string)) {
	timed := func(work func()) time.Duration {
		start := time.Now()
		work()
		return time.Since(start)
	}
	var location string
	open := func(question string) {
		ix, err := apigraph.OpenSources(b.Context(), []string{dir}, opts)
		noError(b, err)
		defer ix.Close()
		if location = ix.Location(); question != "" {
			answer, err := ix.Ask(b.Context(), question, apigraph.AskOptions{})
			noError(b, err)
			if !slices.ContainsFunc(answer.Ranking, func(r apigraph.Ranked) bool { return strings.HasSuffix(r.Name, "."+question) }) {
				b.Fatalf("the answer lacks %s", question)
			}
		}
	}
	download, err := apigraph.Build(b.Context(), []string{testenv.Path("testdata/golib")}, apigraph.Options{CacheDir: opts.CacheDir, Model: opts.Model})
	noError(b, err)
	noError(b, download.Close())
	full := timed(func() { open("") })

	var edit, check time.Duration
	for i := 0; b.Loop(); i++ {
		name := fmt.Sprintf("feedWalrus%d", i)
		add(name)
		edit += timed(func() { open(name) })
		check += timed(func() { open("") }) - timed(func() {
			ix, err := apigraph.Open(b.Context(), location, opts)
			noError(b, err)
			noError(b, ix.Close())
		})
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(full.Seconds(), "full-s")
	b.ReportMetric(edit.Seconds()/float64(b.N), "edit-s")
	b.ReportMetric(edit.Seconds()/float64(b.N)/full.Seconds(), "edit/full")
	b.ReportMetric(1000*check.Seconds()/float64(b.N), "check-ms")
}
