package graphbuild

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// Fingerprint returns a text that changes whenever the result of [Build] could.
// It reads no code, and is cheap enough to call before every question, or every
// second. The first time, it downloads what Build would.
//
// Take it before the build that it stands for: a change made in between then
// costs a needless build, and never a stale graph.
func Fingerprint(ctx context.Context, sources []string, opts Options) (string, error) {
	b, err := newBuild(sources, opts, fingerprintPatience)
	if err != nil {
		return "", err
	}
	b.stampsOnly = true
	defer b.close()
	for _, step := range []func(context.Context) error{b.find, b.open, b.addDependencies, b.addExamples} {
		if err := step(ctx); err != nil {
			return "", err
		}
	}
	sum := sha256.New()
	fmt.Fprintf(sum, "%q %v %q %v %d\n", opts.Scope, opts.Deps, opts.Encoding, opts.Limits, len(b.failures))
	hasGo := false
	for _, in := range b.inputs {
		b.stamp(ctx, sum, in)
		hasGo = hasGo || in.Form == locate.Release || strings.HasSuffix(in.Path, ".go") || strings.HasSuffix(in.Path, ".zip") && in.Origin == "" ||
			in.tree != nil && in.tree.Count(source.Go) > 0
	}
	if hasGo {
		env, _ := b.finder.GoEnv(ctx) // without Go, the fingerprint changes when it comes
		fmt.Fprintln(sum, env)
	}
	return hex.EncodeToString(sum.Sum(nil)), ctx.Err()
}

func (b *build) stamp(ctx context.Context, w io.Writer, in *input) {
	fmt.Fprintf(w, "%q %#v\n", in.Path, in.Source)
	if in.Form != locate.Folder {
		fmt.Fprintln(w, source.FileStamp(in.Path), source.FileStamp(in.Tests))
		return
	}
	fmt.Fprintln(w, stampOfFiles(in.tree), fileStamps(b.outerPOMs(in)))
	if !in.Dependency {
		fmt.Fprintln(w, b.goSurroundings(ctx, in))
	}
}

func fileStamps(files []string) (stamps []string) {
	for _, file := range files {
		stamps = append(stamps, file, source.FileStamp(file))
	}
	return stamps
}

// stampOfFiles returns a text that changes when any of a tree's files does.
func stampOfFiles(t *source.Tree) string {
	sum := sha256.New()
	for _, file := range t.Files {
		fmt.Fprintf(sum, "%s\x00%s\x00", file, t.Stamp(file))
	}
	return hex.EncodeToString(sum.Sum(nil))
}
