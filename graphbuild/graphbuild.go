// Package graphbuild makes a code graph from Go and Java sources.
//
// A source is a folder, a zip or jar, a single source file, a graph exported as
// JSON lines, "std", "jdk", "go:MODULE[@VERSION]" or "maven:GROUP:ARTIFACT:VERSION".
// Several sources make one graph, with the edges between them. A build never
// changes a source, and equal sources give equal bytes.
package graphbuild

import (
	"context"
	"errors"
	"fmt"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// Options say how a graph is built. The zero value gives the defaults.
type Options struct {
	// Scope says what is ranked: "api" is the public API, and "all" is everything
	// but tests. The default is "all" for a folder or a source file, and "api"
	// for other sources. That of a dependency is always "api".
	Scope string
	// Examples are example files, or folders of them, one example to a file.
	Examples []string
	// Deps adds the sources' dependencies, which it may download.
	Deps bool
	// Encoding is that of the source files, in place of what their build
	// declares or what is detected. It does not apply to dependencies.
	Encoding string
	// CacheDir is a folder in which to keep work for later builds; "" for none.
	CacheDir string
	Limits   Limits
	// Earlier, if not nil, is the graph of the sources before an edit. It only saves time.
	Earlier *graph.Graph
}

// Limits bound what a source may cost. A zero field has its default.
type Limits struct {
	FileSize    int64 // bytes of one file; a larger one is skipped
	ArchiveSize int64 // bytes that an archive's files expand to
	Files       int   // files and folders of one source
	Nesting     int   // depth of code; a deeper file is skipped
}

func (o Options) check() error {
	if o.Scope != "" && o.Scope != "api" && o.Scope != "all" {
		return fmt.Errorf("unknown scope %q: want api or all", o.Scope)
	}
	if l := o.Limits; min(l.FileSize, l.ArchiveSize, int64(l.Files), int64(l.Nesting)) < 0 {
		return errors.New("a limit cannot be negative")
	}
	if o.Encoding != "" {
		_, err := source.LookupEncoding(o.Encoding)
		return err
	}
	return nil
}

// Canonical returns one spelling for all those of a source: for a folder or a file, its absolute path.
func Canonical(source string) (string, error) { return locate.Canonical(source) }

// Build reads sources into a graph. A source that cannot be read is left out
// with a warning in the report, unless none can be.
func Build(ctx context.Context, sources []string, opts Options) (*graph.Graph, *Report, error) {
	b, err := newBuild(sources, opts, buildPatience)
	if err != nil {
		return nil, nil, err
	}
	defer b.close()
	for _, step := range []func(context.Context) error{b.find, b.open, b.addDependencies, b.addExamples} {
		if err := step(ctx); err != nil {
			return nil, nil, err
		}
	}
	b.name()
	if err := b.addStubs(ctx); err != nil {
		return nil, nil, err
	}
	if err := b.dropEmpty(); err != nil {
		return nil, nil, err
	}
	g, err := b.extract(ctx)
	if err != nil {
		return nil, nil, err
	}
	report := b.finalReport(g)
	if g.Len() == 0 {
		return nil, nil, nothingDeclared(b.args, report)
	}
	return g, report, nil
}

func (b *build) extract(ctx context.Context) (*graph.Graph, error) {
	job := &frontend.Job{Graph: &graph.Builder{Earlier: b.opts.Earlier}, Report: &b.report,
		CacheDir: b.opts.CacheDir, Deps: b.opts.Deps, LeftOut: b.leftOut, Nesting: b.opts.Limits.Nesting}
	defer job.End()
	for _, in := range b.inputs {
		if !in.isExport() { // which names its own sources
			job.Graph.AddSource(in.tree.Source)
		}
		if !in.Examples {
			b.declareEncodings(in, &b.report)
			job.Trees = append(job.Trees, in.tree)
		}
		b.addTexts(job.Graph, in.tree)
	}
	for _, language := range frontEnds {
		if err := language.Extract(ctx, job); err != nil {
			return nil, err
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return job.Graph.Build()
}
