//go:build linux

package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"golang.org/x/tools/go/packages"

	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/cache"
)

// An outcome is what a process cost and printed.
type outcome struct {
	wall, cpu time.Duration
	peak      bytesize.Size // the resident memory of the largest process in its tree
	output    []byte
}

func measure(cmd *exec.Cmd) (outcome, error) {
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return outcome{}, fmt.Errorf("%.200s: %w\n%.2000s%.2000s", cmd, err, &stderr, &stdout)
	}
	state := cmd.ProcessState
	peak := bytesize.Size(state.SysUsage().(*syscall.Rusage).Maxrss) << 10
	return outcome{time.Since(start), state.UserTime() + state.SystemTime(), peak, stdout.Bytes()}, nil
}

// median makes n runs, and returns the one of median time, with the highest peak of all.
func median(n int, run func(i int) (outcome, error)) (outcome, error) {
	var outcomes []outcome
	var peak bytesize.Size
	for i := range n {
		o, err := run(i)
		if err != nil {
			return o, err
		}
		outcomes, peak = append(outcomes, o), max(peak, o.peak)
	}
	slices.SortFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.wall, b.wall) })
	outcomes[n/2].peak = peak
	return outcomes[n/2], nil
}

// inTurns is median for two sides, which alternate so that a slow spell of the machine hits both.
func inTurns(n int, first, second func(i int) (outcome, error)) (a, b outcome, err error) {
	seconds := make([]outcome, n)
	a, err = median(n, func(i int) (o outcome, err error) {
		if o, err = first(i); err == nil {
			seconds[i], err = second(i)
		}
		return o, err
	})
	b, _ = median(n, func(i int) (outcome, error) { return seconds[i], nil })
	return a, b, err
}

func (b *bench) cacheDir() string { return filepath.Join(b.work, "cache") }

// emptyCache leaves apigraph nothing but the model.
func (b *bench) emptyCache() error {
	dir := b.cacheDir()
	return errors.Join(os.RemoveAll(dir), os.Mkdir(dir, 0o777),
		os.Symlink(filepath.Join(b.dir, modelCache, cache.Models), filepath.Join(dir, cache.Models)))
}

func (b *bench) apigraph(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, b.binary(), args...)
	cmd.Env = append(os.Environ(), "APIGRAPH_CACHE="+b.cacheDir())
	return cmd
}

// An index is one that was built from an empty cache.
type index struct {
	outcome
	file  string
	size  bytesize.Size
	Nodes int    `json:"nodes"`
	Model string `json:"model"`
}

// index builds an index, unless an earlier part has.
func (b *bench) index(ctx context.Context, args ...string) (_ *index, err error) {
	key := cache.Key(args...)
	if ix := b.indexes[key]; ix != nil {
		return ix, nil
	}
	ix := &index{file: filepath.Join(b.work, key+".apigraph")}
	ix.outcome, err = median(b.runs, func(int) (outcome, error) {
		if err := errors.Join(b.emptyCache(), os.RemoveAll(ix.file)); err != nil {
			return outcome{}, err
		}
		return measure(b.apigraph(ctx, append([]string{"index", "--json", "--index", ix.file}, args...)...))
	})
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(ix.output, ix); err != nil {
		return nil, err
	} else if ix.Nodes == 0 || ix.Model == "none" {
		return nil, fmt.Errorf("the index of %q has %d nodes and the model %s", args, ix.Nodes, ix.Model)
	}
	ix.size, err = sizeOf(ix.file)
	b.indexes[key] = ix
	return ix, err
}

// ask times a process for each question. None is asked twice, so no cache of answers could help.
func (b *bench) ask(ctx context.Context, questions []string, flags ...string) (outcome, error) {
	return median(len(questions), func(i int) (outcome, error) {
		return measure(b.apigraph(ctx, append([]string{"ask", questions[i], "--json"}, flags...)...))
	})
}

// sizeOf returns the size of a file, or of those in a folder.
func sizeOf(path string) (size bytesize.Size, err error) {
	err = filepath.Walk(path, func(_ string, info os.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			size += bytesize.Size(info.Size())
		}
		return err
	})
	return size, err
}

// stepCommand makes this program do one thing in the current folder, so that it can be measured as a process.
const stepCommand = "step"

func (b *bench) step(ctx context.Context, name, dir string) *exec.Cmd {
	self, _ := os.Executable() // it does not fail on Linux
	cmd := exec.CommandContext(ctx, self, stepCommand, name)
	cmd.Dir = dir
	return cmd
}

func runStep(name string) (err error) {
	switch name {
	case "model":
		return downloadModel(context.Background())
	case "graph":
		_, _, err = graphbuild.Build(context.Background(), []string{"."}, graphbuild.Options{})
	case "load":
		_, err = packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Env: append(os.Environ(), "CGO_ENABLED=0")}, "std")
	default:
		err = fmt.Errorf("unknown step %q", name)
	}
	return err
}
