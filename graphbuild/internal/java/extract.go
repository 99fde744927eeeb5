// Package java is the front end for Java. It needs no JDK and no build.
//
// It works in four steps:
//
//  1. Outline each file: read its declarations and docs, and step over its code.
//  2. Link the classes to their supertypes, and resolve all signatures.
//  3. Parse and resolve the code of each file, a method at a time, and keep its references.
//  4. Add the declarations and references to the graph.
//
// The results of steps 1 and 3 are cached. An outline holds while its file is
// unchanged, and references hold while the classes that they were found with are
// too. Steps 2 and 4 always run, so that a build from the cache equals a fresh one.
package java

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/java/platform"
	"github.com/apigraph/apigraph/graphbuild/internal/java/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/java/types"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

const language = "java"

// A program is the Java code of one job.
type program struct {
	job          *frontend.Job
	files        []*file // by the index of their units
	universe     *types.Universe
	fingerprints types.Fingerprints
	collectors   sync.Pool
	batches      sync.Pool
	flushing     sync.Mutex
	externals    sync.Map // the ids of the external nodes so far

	outlined, walked atomic.Int32 // how many files the cache could not supply
}

// Extract adds the Java code of a job's trees to its graph.
func Extract(ctx context.Context, job *frontend.Job) error {
	return (&program{job: job}).extract(ctx)
}

func (p *program) extract(ctx context.Context) error {
	if p.files = listFiles(p.job); len(p.files) == 0 {
		return nil
	}
	if err := p.each(ctx, "Reading Java", p.read); err != nil {
		return err
	}
	var saving errgroup.Group
	p.job.AtEnd(func() {
		if err := saving.Wait(); err != nil {
			progress.Noticef(ctx, "Java files will be read again next time: %v", err)
		}
	})
	p.save(&saving, func(f *file) *shelf { return f.outlines })
	if err := p.link(); err != nil {
		return err
	}
	if err := p.each(ctx, "Resolving Java signatures", p.resolveSignatures); err != nil {
		return err
	}
	if err := p.each(ctx, "Resolving Java calls", p.add); err != nil {
		return err
	}
	p.save(&saving, func(f *file) *shelf { return f.references })
	p.addPackages()
	return nil
}

// save writes one shelf of each tree, in the background.
func (p *program) save(saving *errgroup.Group, shelfOf func(*file) *shelf) {
	for i, f := range p.files {
		if i == 0 || f.tree != p.files[i-1].tree {
			saving.Go(shelfOf(f).save)
		}
	}
}

func (p *program) resolveSignatures(f *file) {
	if f.unit.ResolveMembers(); p.job.CacheDir != "" {
		f.unit.Walk(p.fingerprints.Add)
	}
}

// each does some work on every file. The largest go first, so that no core is left alone with one at the end.
func (p *program) each(ctx context.Context, name string, work func(*file)) error {
	task := progress.Start(ctx, name, len(p.files))
	defer task.End()
	order := slices.Clone(p.files)
	slices.SortStableFunc(order, func(x, y *file) int { return cmp.Compare(y.size(), x.size()) })
	return parallel.Each(ctx, len(order), func(i int) error {
		defer task.Add(1)
		f := order[i]
		if !f.failed && !p.job.Report.Guard(f.tree.Name, f.path, func() { work(f) }) {
			f.failed = true
		}
		return nil
	})
}

func (p *program) link() error {
	table, err := platform.Open()
	if err != nil {
		return err
	}
	p.universe = types.NewUniverse(table)
	p.files = slices.DeleteFunc(p.files, func(f *file) bool { return f.failed })
	markInternal(p.files)
	markExamples(p.files)
	for _, f := range p.files {
		if f.tree.Dependency {
			f.dropClassesIn(p.universe)
		}
		f.unit = p.universe.Add(f.syntax, f.tree.Name+"/"+f.path)
	}
	p.universe.Link(p)
	return nil
}

// Guard, Cyclic and Repeated make a program the [types.Linker] of its universe.

func (p *program) Guard(unit *types.Unit, work func()) {
	if f := p.files[unit.Index]; !p.job.Report.Guard(f.tree.Name, f.path, work) {
		f.failed = true
	}
}

func (p *program) Cyclic(c *types.Class) { p.warnAt(c, c.Name+" inherits from itself") }

func (p *program) Repeated(c, first *types.Class) {
	if c.Outer == nil || first.Outer == c.Outer {
		p.warnAt(c, fmt.Sprintf("%s is also declared in %s, so this one is %s", c.Name, first.Unit.Location, c.ID))
	}
}

func (p *program) warnAt(c *types.Class, message string) {
	if c.Origin == types.Source {
		p.warn(p.fileOf(c), int(c.Decl.Line), message)
	}
}

// warn keeps quiet about dependencies, which are not the user's to mend.
func (p *program) warn(f *file, line int, message string) {
	if !f.tree.Dependency {
		p.job.Report.Warn(f.tree.Name, f.path, line, message)
	}
}

func (p *program) fileOf(c *types.Class) *file { return p.files[c.Unit.Index] }

// add gives the graph a file's declarations, and what its code refers to.
func (p *program) add(f *file) {
	b := p.newBatch()
	defer b.flush() // after a panic too, as other files count on its external nodes
	f.unit.Walk(func(c *types.Class) { b.addClass(f, c) })
	problems := f.syntax.Problems
	if !f.tree.Dependency {
		refs := p.referencesOf(f)
		b.addReferences(refs)
		p.job.Report.Calls(refs.resolved, refs.unresolved)
		problems = slices.Concat(problems, refs.problems)
	}
	// The later problems of a file mostly follow from the first.
	const shown = 3
	slices.SortStableFunc(problems, func(x, y syntax.Problem) int { return cmp.Compare(x.Line, y.Line) })
	problems = slices.CompactFunc(problems, func(x, y syntax.Problem) bool { return x.Line == y.Line })
	for _, problem := range problems[:min(len(problems), shown)] {
		p.warn(f, problem.Line, problem.Message)
	}
}
