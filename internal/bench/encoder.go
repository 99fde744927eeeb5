//go:build linux

package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/embed/encoder"
	"github.com/apigraph/apigraph/graph"
)

//go:embed onnx_speed.py
var onnxScript string

const encoderRuns = 3

// graphOf returns the graph of a source, and the function that releases it.
func (b *bench) graphOf(ctx context.Context, source string) (*graph.Graph, func() error, error) {
	built, err := b.index(ctx, source)
	if err != nil {
		return nil, nil, err
	}
	ix, err := apigraph.Open(ctx, built.file, apigraph.Options{Model: apigraph.NoModel, CacheDir: b.cacheDir()})
	if err != nil {
		return nil, nil, err
	}
	return ix.Graph(), ix.Close, nil
}

// againstONNX compares the best time of each side, on texts from the docs of std.
func (b *bench) againstONNX(ctx context.Context) (*table, error) {
	g, release, err := b.graphOf(ctx, "std")
	if err != nil {
		return nil, err
	}
	defer release() //nolint:errcheck // it was only read
	e, err := encoder.Open(ctx, "", filepath.Join(b.dir, modelCache))
	if err != nil {
		return nil, err
	}
	defer e.Close()

	t := newTable("The encoder against ONNX Runtime 1.32 with int8 weights", "Texts a second", "apigraph", "ONNX Runtime", "Ratio")
	for _, w := range workloads(g, e) {
		ours := time.Hour
		for range encoderRuns {
			start := time.Now()
			if _, err := e.Encode(ctx, w.texts, 0); err != nil {
				return nil, err
			}
			ours = min(ours, time.Since(start))
		}
		theirs, err := b.timeONNX(ctx, w.texts)
		if err != nil {
			return nil, err
		}
		rate := func(d time.Duration) string { return fmt.Sprintf("%.0f", float64(len(w.texts))/d.Seconds()) }
		t.add(fmt.Sprintf("%d %s", len(w.texts), w.name), rate(ours), rate(theirs), ratio(theirs, ours))
	}
	return t, nil
}

type workload struct {
	name  string
	texts []string
}

// workloads returns what indexing encodes, what a question does, and longer texts.
func workloads(g *graph.Graph, e *encoder.Encoder) []workload {
	var words, short, long []string
	for n := range g.All() {
		if !g.Flags(n).Has(graph.Ranked) {
			continue
		}
		doc := g.Doc(n)
		words = append(words, strings.FieldsFunc(strings.ToLower(doc), func(r rune) bool { return !unicode.IsLetter(r) })...)
		if tokens := e.CountTokens(doc) + 2; tokens >= 12 && tokens <= 32 {
			short = append(short, doc)
		} else if tokens >= 64 && tokens <= 128 {
			long = append(long, doc)
		}
	}
	slices.Sort(words)
	return []workload{
		{"words", spread(slices.Compact(words), 3000)},
		{"texts of 12 to 32 tokens", spread(short, 256)},
		{"texts of 64 to 128 tokens", spread(long, 64)},
	}
}

// spread picks n texts at even steps.
func spread(texts []string, n int) (picked []string) {
	for i := range min(n, len(texts)) {
		picked = append(picked, texts[max(i, i*len(texts)/n)])
	}
	return picked
}

func (b *bench) timeONNX(ctx context.Context, texts []string) (time.Duration, error) {
	input, err := json.Marshal(texts)
	if err != nil {
		return 0, err
	}
	python := exec.CommandContext(ctx, b.path(onnxRuntime, "bin", "python"), "-c", onnxScript, strconv.Itoa(runtime.GOMAXPROCS(0)), strconv.Itoa(encoderRuns))
	python.Stdin = bytes.NewReader(input)
	o, err := measure(python)
	if err != nil {
		return 0, err
	}
	return time.ParseDuration(strings.TrimSpace(string(o.output)) + "s")
}
