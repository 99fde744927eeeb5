//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

var explorations = []string{
	"overview",
	"overview java.util",
	"show java.util.List",
	"callers java.lang.String#length",
	"callees java.nio.file.Files#readAllLines",
	"path java.util.Scanner java.nio.file.Path",
	"convert java.io.File java.io.BufferedReader",
}

func (b *bench) commands(ctx context.Context) (*table, error) {
	std, err := b.index(ctx, "std")
	if err != nil {
		return nil, err
	}
	jdk, err := b.jdkIndex(ctx)
	if err != nil {
		return nil, err
	}
	t := newTable("Commands, as whole processes", "", "Time", "Peak memory")
	var failures []error
	row := func(label string) func(outcome, error) {
		return func(o outcome, err error) {
			t.add(label, seconds(o.wall), o.peak.String())
			failures = append(failures, err)
		}
	}
	repeat := func(args ...string) (outcome, error) {
		return median(5, func(int) (outcome, error) { return measure(b.apigraph(ctx, args...)) })
	}
	row("`version`")(repeat("version"))
	row("`ask` on `std`")(b.ask(ctx, goQuestions, "--index", std.file))
	row("`ask --model none` on `std`")(b.ask(ctx, goQuestions, "--index", std.file, "--model", "none"))
	row("`ask` on the JDK")(b.ask(ctx, jdkQuestions, "--index", jdk.file))
	for _, command := range explorations {
		row("`" + command + "` on the JDK")(repeat(append(strings.Fields(command), "--index", jdk.file)...))
	}
	return t, errors.Join(failures...)
}

// editing adds a method to a class of POI, and asks for it by name.
func (b *bench) editing(ctx context.Context) (*table, error) {
	ix, err := b.index(ctx, b.path(poiSources))
	if err != nil {
		return nil, err
	}
	dir := filepath.Join(b.work, "edited")
	if err := errors.Join(copyJava(dir, os.DirFS(b.path(poiSources)), nil), b.emptyCache()); err != nil {
		return nil, err
	}
	time.Sleep(3 * time.Second) // files that are only just written are not trusted by their times
	full, err := b.ask(ctx, poiQuestions[:1], "--in", dir)
	if err != nil {
		return nil, err
	}
	file := filepath.Join(dir, "org", "apache", "poi", "hssf", "usermodel", "HSSFCell.java")
	edited, err := median(5, func(i int) (outcome, error) {
		name := fmt.Sprintf("addedMethod%c", 'A'+i)
		if err := addMethod(file, name); err != nil {
			return outcome{}, err
		}
		o, err := b.ask(ctx, []string{name}, "--in", dir)
		if err == nil && !bytes.Contains(o.output, []byte("HSSFCell#"+name)) {
			err = errors.New("the answer after an edit is stale")
		}
		return o, err
	})
	if err != nil {
		return nil, err
	}
	checked, unchecked, err := inTurns(len(poiQuestions),
		func(i int) (outcome, error) { return b.ask(ctx, poiQuestions[i:i+1], "--in", dir) },
		func(i int) (outcome, error) { return b.ask(ctx, poiQuestions[i:i+1], "--index", ix.file) })
	t := newTable("Editing POI", "An answer", "Time", "Against", "Ratio")
	t.addTimes("After a one-line edit, against the first", edited.wall, full.wall)
	t.addTimes("With nothing changed, against `--index`", checked.wall, unchecked.wall)
	return t, err
}

func addMethod(file, name string) error {
	text, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	return os.WriteFile(file, fmt.Appendf(text[:bytes.LastIndexByte(text, '}')], "public void %s() {}\n}\n", name), 0o666)
}
