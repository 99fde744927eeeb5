//go:build linux

// Bench measures apigraph side by side with its peers, and prints Markdown
// tables for docs/performance.md. Run it in a clone, on an idle machine:
//
//	go run ./internal/bench [-parts go,encoder] [-dir FOLDER] [-fetch]
//
// It needs a JDK with its sources, mvn, npm and python3, and fetches the rest once.
package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A part prints one table, from inputs that are fetched before anything is timed.
type part struct {
	name   string
	inputs []input
	run    func(*bench, context.Context) (*table, error)
}

// The parts that work in this process come last: Linux counts a parent's peak memory towards its children's.
var parts = []part{
	{"codegraph", []input{jdkSources, poiSources, codegraph}, (*bench).againstCodegraph},
	{"javac", []input{jdkSources}, (*bench).againstJavac},
	{"go", nil, (*bench).againstGoPackages},
	{"scale", []input{jdkSources}, (*bench).scaling},
	{"commands", []input{jdkSources}, (*bench).commands},
	{"edit", []input{poiSources}, (*bench).editing},
	{"server", []input{jdkSources}, (*bench).serving},
	{"encoder", []input{onnxRuntime}, (*bench).againstONNX},
	{"line", []input{poiSources}, (*bench).againstScalarLINE},
}

// A bench is one run of the benchmarks.
type bench struct {
	dir      string // keeps the inputs between runs
	work     string // is removed at the end
	runs     int
	loadTime time.Duration
	indexes  map[string]*index
}

func main() {
	log.SetFlags(log.Ltime)
	if len(os.Args) == 3 && os.Args[1] == stepCommand {
		if err := runStep(os.Args[2]); err != nil {
			log.Fatal(err)
		}
		return
	}
	var names []string
	for _, p := range parts {
		names = append(names, p.name)
	}
	cacheDir, _ := os.UserCacheDir()
	b := &bench{indexes: map[string]*index{}}
	flag.StringVar(&b.dir, "dir", filepath.Join(cmp.Or(cacheDir, os.TempDir()), "apigraph-bench"), "the `folder` that keeps what is fetched")
	flag.IntVar(&b.runs, "runs", 1, "how often to run each indexer and compiler; the median counts")
	flag.DurationVar(&b.loadTime, "load", time.Minute, "how long the server is kept under load")
	chosen := flag.String("parts", strings.Join(names, ","), "the parts to run")
	fetchOnly := flag.Bool("fetch", false, "fetch what the parts need, and measure nothing")
	flag.Parse()
	wanted := strings.Split(*chosen, ",")
	if flag.NArg() > 0 || b.runs < 1 || slices.ContainsFunc(wanted, func(name string) bool { return !slices.Contains(names, name) }) {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := b.run(ctx, os.Stdout, slices.DeleteFunc(parts, func(p part) bool { return !slices.Contains(wanted, p.name) }), *fetchOnly)
	if stop(); err != nil {
		log.Fatal(err)
	}
}

// run goes on after a part has failed, so that one missing tool does not cost the other tables.
func (b *bench) run(ctx context.Context, out io.Writer, chosen []part, fetchOnly bool) (err error) {
	if b.work, err = os.MkdirTemp("", "apigraph-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.work)
	if err := b.prepare(ctx); err != nil {
		return err
	}
	if !fetchOnly {
		fmt.Fprintf(out, "Measured on %s.\n", hardware())
	}
	var failed []string
	for _, p := range chosen {
		log.Print(p.name)
		err := b.fetch(ctx, p.inputs)
		if err == nil && !fetchOnly {
			var t *table
			if t, err = p.run(b, ctx); err == nil {
				fmt.Fprintf(out, "\n%s", t)
			}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			log.Print(err)
			failed = append(failed, p.name)
		}
	}
	if len(failed) > 0 {
		return fmt.Errorf("these parts failed: %s", strings.Join(failed, ", "))
	}
	return nil
}
