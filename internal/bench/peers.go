//go:build linux

package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// peerQuestions is how many questions each side answers: codegraph takes a second for one.
const peerQuestions = 7

// codegraph runs the peer with no network, no telemetry and no daemon.
func (b *bench) codegraph(ctx context.Context, dir string, args ...string) (outcome, error) {
	program := b.path(codegraph, "node_modules", ".bin", "codegraph")
	cmd := exec.CommandContext(ctx, "unshare", append([]string{"--map-root-user", "--net", program}, args...)...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "DO_NOT_TRACK=1", "CODEGRAPH_NO_DOWNLOAD=1", "CODEGRAPH_NO_DAEMON=1")
	return measure(cmd)
}

func (b *bench) againstCodegraph(ctx context.Context) (*table, error) {
	t := newTable("Against codegraph 1.6.1", "", "apigraph", "codegraph", "Ratio")
	return t, errors.Join(
		b.compareWithCodegraph(ctx, t, "`java.base`", b.path(jdkSources, "java.base"), jdkQuestions[:peerQuestions]),
		b.compareWithCodegraph(ctx, t, "POI", b.path(poiSources), poiQuestions[:peerQuestions]))
}

func (b *bench) compareWithCodegraph(ctx context.Context, t *table, name, source string, questions []string) error {
	ours, err := b.index(ctx, source)
	if err != nil {
		return err
	}

	dir := filepath.Join(b.work, filepath.Base(source)) // a copy, because codegraph writes into it
	database := filepath.Join(dir, ".codegraph")
	if err := copyJava(dir, os.DirFS(source), nil); err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	theirs, err := median(b.runs, func(int) (outcome, error) {
		if err := os.RemoveAll(database); err != nil {
			return outcome{}, err
		}
		return b.codegraph(ctx, dir, "init")
	})
	if err != nil {
		return err
	}
	theirSize, err := sizeOf(database)
	if err != nil {
		return err
	}
	ourAnswer, theirAnswer, err := inTurns(len(questions), func(i int) (outcome, error) {
		return b.ask(ctx, questions[i:i+1], "--index", ours.file)
	}, func(i int) (outcome, error) {
		return b.codegraph(ctx, dir, "context", questions[i], "--format", "json", "--no-code")
	})
	if err != nil {
		return err
	}
	t.addTimes("Indexing "+name, ours.wall, theirs.wall)
	t.addSizes("Its peak memory", ours.peak, theirs.peak)
	t.addSizes("The size of its index", ours.size, theirSize)
	t.addTimes("A question on it, as a process", ourAnswer.wall, theirAnswer.wall)
	return nil
}

// againstJavac stops the compiler once it has resolved every name, before it generates code.
func (b *bench) againstJavac(ctx context.Context) (*table, error) {
	source, list := b.path(jdkSources, "java.base"), filepath.Join(b.work, "files")
	names, err := javaFiles(os.DirFS(source))
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(list, []byte(strings.Join(names, "\n")), 0o666); err != nil {
		return nil, err
	}
	ours, err := median(b.runs, func(int) (outcome, error) { return measure(b.step(ctx, "graph", source)) })
	if err != nil {
		return nil, err
	}
	theirs, err := median(b.runs, func(int) (outcome, error) {
		javac := exec.CommandContext(ctx, "javac", "-proc:none", "-nowarn", "-encoding", "UTF-8", "-XDshould-stop.ifNoError=FLOW",
			"--patch-module", "java.base=.", "-d", filepath.Join(b.work, "classes"), "@"+list)
		javac.Dir = source
		return measure(javac)
	})
	t := newTable("Against javac", "", "apigraph", "javac", "Ratio")
	t.addTimes("The graph of `java.base`", ours.wall, theirs.wall)
	t.addSizes("Its peak memory", ours.peak, theirs.peak)
	return t, err
}

func (b *bench) againstGoPackages(ctx context.Context) (*table, error) {
	ours, err := b.index(ctx, "std")
	if err != nil {
		return nil, err
	}
	theirs, err := median(b.runs, func(int) (outcome, error) { return measure(b.step(ctx, "load", b.work)) })
	t := newTable("Against a bare `go/packages` load", "", "apigraph", "go/packages", "Ratio")
	t.addTimes("Indexing `std`", ours.wall, theirs.wall)
	t.addSizes("Its peak memory", ours.peak, theirs.peak)
	return t, err
}
