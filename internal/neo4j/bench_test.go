//go:build linux

package neo4j_test

import (
	"flag"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
)

var indexFile = flag.String("index", "", "the index `file` that BenchmarkLibrary publishes")

// BenchmarkLibrary publishes an index file, and then compares questions from the database and from the file.
func BenchmarkLibrary(b *testing.B) {
	if *indexFile == "" {
		b.Skip("the -index flag names no index file")
	}
	db, binary := connect(b), testenv.Binary(b)
	fromFile, fromDatabase := []string{"--index", *indexFile}, []string{"--neo4j", shared.uri(), "--library", "measured"}
	var peakKB int64 // of the last process
	process := func(b *testing.B, args ...string) time.Duration {
		start, cmd := time.Now(), exec.Command(binary, args...)
		if out, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, out)
		}
		peakKB = cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
		return time.Since(start)
	}
	ix, err := apigraph.Open(b.Context(), *indexFile, apigraph.Options{})
	check(b, err)
	defer ix.Close()
	nodes := float64(ix.Graph().Len())
	const question = "read the first field of a document from a file"

	b.Run("Publish", func(b *testing.B) {
		for b.Loop() {
			process(b, slices.Concat([]string{"index"}, fromFile, fromDatabase)...)
		}
		b.ReportMetric(nodes, "nodes")
		b.ReportMetric(float64(peakKB>>10), "client-MB")
		b.ReportMetric(float64(ix.Graph().NumEdges()), "edges")
		b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N)/nodes, "µs/node")
		liveEdition(b, db, "measured")
	})
	b.Run("Ask", func(b *testing.B) {
		ask := func(index []string) time.Duration { return process(b, append([]string{"ask", question}, index...)...) }
		first := ask(fromDatabase)
		var local, remote time.Duration
		for range 20 {
			local, remote = local+ask(fromFile), remote+ask(fromDatabase)
		}
		b.ReportMetric(first.Seconds(), "first-s")
		b.ReportMetric(remote.Seconds()/local.Seconds(), "neo4j/file")
	})
	b.Run("CypherPaths", func(b *testing.B) {
		byCypher, err := apigraph.Connect(b.Context(), shared.uri(), apigraph.DatabaseOptions{CypherPaths: true})
		check(b, err)
		defer byCypher.Close()
		remote, err := byCypher.Open(b.Context(), "measured", apigraph.Options{})
		check(b, err)
		defer remote.Close()
		ask := func(ix *apigraph.Index) time.Duration {
			start := time.Now()
			_, err := ix.Ask(b.Context(), question, apigraph.AskOptions{Subgraph: "ling"})
			check(b, err)
			return time.Since(start)
		}
		ask(ix)
		ask(remote)
		var inMemory, inDatabase time.Duration
		for range 10 {
			inMemory, inDatabase = inMemory+ask(ix), inDatabase+ask(remote)
		}
		b.ReportMetric(inDatabase.Seconds()/inMemory.Seconds(), "cypher/memory")
	})
	b.Run("Store", func(b *testing.B) {
		if shared.cmd != nil {
			shared.stop()
		}
		b.ReportMetric(storeSize(b)/nodes, "B/node")
	})
}

// storeSize returns the bytes of the database's files, without its transaction logs.
func storeSize(b *testing.B) (size float64) {
	check(b, filepath.WalkDir(filepath.Join(shared.home, "data", "databases", "neo4j"), func(_ string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			size += float64(info.Size())
		}
		return err
	}))
	return size
}
