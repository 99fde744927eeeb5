//go:build linux

package main

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/apigraph/apigraph/embed/encoder"
)

// An input is a folder of the bench, and the way to fill it.
type input struct {
	name string
	fill func(ctx context.Context, dir string) error
}

var (
	jdkSources  = input{"jdk", unpackJDK}
	poiSources  = input{"poi-3.14", fetchPOI}
	codegraph   = input{"codegraph-1.6.1", installCodegraph}
	onnxRuntime = input{"onnxruntime-1.32.0", installONNX}
)

func (b *bench) path(in input, within ...string) string {
	return filepath.Join(b.dir, in.name, filepath.Join(within...))
}

// prepare builds apigraph and has the model downloaded.
func (b *bench) prepare(ctx context.Context) (err error) {
	if b.dir, err = filepath.Abs(b.dir); err != nil {
		return err
	}
	build := exec.CommandContext(ctx, "go", "build", "-ldflags=-s -w", "-o", b.binary(), "github.com/apigraph/apigraph/cmd/apigraph")
	if _, err := measure(build); err != nil {
		return err
	}
	_, err = measure(b.step(ctx, "model", b.dir))
	return err
}

func (b *bench) binary() string { return filepath.Join(b.dir, "apigraph") }

// modelCache is the cache folder, within the bench's, that keeps the model.
const modelCache = "cache"

func downloadModel(ctx context.Context) error {
	e, err := encoder.Open(ctx, "", modelCache)
	if err != nil {
		return err
	}
	return e.Close()
}

func (b *bench) fetch(ctx context.Context, inputs []input) error {
	for _, in := range inputs {
		dir := b.path(in)
		if _, err := os.Stat(dir + ".complete"); err == nil {
			continue
		}
		log.Printf("fetching %s", in.name)
		if err := errors.Join(os.RemoveAll(dir), os.MkdirAll(dir, 0o777)); err != nil {
			return err
		}
		if err := in.fill(ctx, dir); err != nil {
			return fmt.Errorf("fetching %s: %w", in.name, err)
		}
		if err := os.WriteFile(dir+".complete", nil, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// unpackJDK takes the sources of the javac on the PATH, which can compile no other version of java.base.
func unpackJDK(_ context.Context, dir string) error {
	javac, err := exec.LookPath("javac")
	if err == nil {
		javac, err = filepath.EvalSymlinks(javac)
	}
	if err != nil {
		return err
	}
	return unpackJava(filepath.Join(javac, "..", "..", "lib", "src.zip"), dir)
}

func fetchPOI(ctx context.Context, dir string) error {
	for _, name := range []string{"poi", "poi-ooxml", "poi-scratchpad"} {
		mvn := exec.CommandContext(ctx, "mvn", "-q", "-B", "dependency:copy", "-Dartifact=org.apache.poi:"+name+":3.14:jar:sources", "-DoutputDirectory="+dir)
		mvn.Dir = dir
		if _, err := measure(mvn); err != nil {
			return err
		}
		jar := filepath.Join(dir, name+"-3.14-sources.jar")
		if err := errors.Join(unpackJava(jar, dir), os.Remove(jar)); err != nil {
			return err
		}
	}
	return nil
}

func installCodegraph(ctx context.Context, dir string) error {
	_, err := measure(exec.CommandContext(ctx, "npm", "install", "--prefix", dir, "--no-audit", "--no-fund", "@colbymchenry/codegraph@1.6.1"))
	return err
}

func installONNX(ctx context.Context, dir string) error {
	if _, err := measure(exec.CommandContext(ctx, "python3", "-m", "venv", dir)); err != nil {
		return err
	}
	_, err := measure(exec.CommandContext(ctx, filepath.Join(dir, "bin", "pip"), "install", "onnxruntime==1.32.0", "tokenizers==1.0.0", "huggingface_hub==2.8.0"))
	return err
}

func unpackJava(archive, dir string) error {
	r, err := zip.OpenReader(archive)
	if err != nil {
		return err
	}
	defer r.Close()
	return copyJava(dir, r, nil)
}

// copyJava copies the Java files of a tree: all, or those that keep accepts.
func copyJava(dir string, from fs.FS, keep func(name string) bool) error {
	names, err := javaFiles(from)
	if err != nil {
		return err
	}
	for _, name := range names {
		if keep != nil && !keep(name) {
			continue
		}
		data, err := fs.ReadFile(from, name)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, data, 0o666)); err != nil {
			return err
		}
	}
	return nil
}

func javaFiles(tree fs.FS) (names []string, err error) {
	err = fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.HasSuffix(name, ".java") {
			names = append(names, name)
		}
		return err
	})
	return names, err
}
