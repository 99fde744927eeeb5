// Package golang is the front end for Go.
//
// It works in four steps:
//
//  1. List the packages of the sources, and the modules that they require.
//  2. Outline each package, and each that those import (see [syntax.Outline]).
//  3. Check each package of the sources, with its tests, against the outlines of
//     its imports, keep its [facts.Facts], and drop its syntax and types.
//  4. Link the facts into a graph.
//
// As a package meets only outlines, step 3 runs in any order, and its result
// holds until the package's files or one of those outlines change. The results
// of steps 2 and 3 are cached; step 4 always runs, so that a build from the
// cache equals a fresh one.
package golang

import (
	"cmp"
	"context"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"go/version"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/facts"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/modules"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
)

// A program is the Go code of one job.
type program struct {
	job       *frontend.Job
	toolchain *modules.Toolchain
	tags      syntax.Tags
	required  *modules.BuildList
	store     *store
	fset      *token.FileSet // of the outlines
	parse     parseFunc

	sources []*pkg
	byID    map[string]*pkg // the sources and what they import; nil for what was not found
}

// A parseFunc is [syntax.File.Parse], or a faulty one in a test.
type parseFunc func(*syntax.File, *token.FileSet, parser.Mode) *syntax.Problem

// Extract adds the Go code of a job's trees to its graph.
func Extract(ctx context.Context, job *frontend.Job) error {
	return extractWith(ctx, job, (*syntax.File).Parse)
}

func extractWith(ctx context.Context, job *frontend.Job, parse parseFunc) error {
	if !slices.ContainsFunc(job.Trees, hasGo) {
		return nil
	}
	toolchain, err := modules.FindToolchain(ctx)
	if err != nil && ctx.Err() == nil && slices.ContainsFunc(job.Trees, hasOtherCode) {
		job.Report.Warn("", "", 0, "Go files are left out: "+err.Error())
		return nil
	} else if err != nil {
		return err
	}
	p := &program{
		job: job, toolchain: toolchain, tags: tagsOf(toolchain), required: modules.NewBuildList(toolchain),
		store: newStore(job.CacheDir), fset: token.NewFileSet(), parse: parse, byID: map[string]*pkg{},
	}
	p.listSources()
	if err := p.loadOutlines(ctx); err != nil {
		return err
	}
	if err := p.analyseSources(ctx); err != nil {
		return err
	}
	saved := make(chan error)
	go func() { saved <- p.store.save() }()
	var parts []facts.Part
	for _, k := range p.sources {
		parts = append(parts, facts.Part{Facts: &k.result.Facts, Source: k.tree.Name, Folder: k.folder})
	}
	facts.Link(job.Graph, parts)
	p.report()
	if err := <-saved; err != nil {
		progress.Noticef(ctx, "Go packages will be read again next time: %v", err)
	}
	return nil
}

func hasGo(tree *source.Tree) bool {
	return !tree.Examples && slices.ContainsFunc(tree.Files, func(file string) bool { return strings.HasSuffix(file, ".go") })
}

func hasOtherCode(tree *source.Tree) bool { return !hasGo(tree) || tree.Count(source.Java) > 0 }

func tagsOf(toolchain *modules.Toolchain) syntax.Tags {
	// The experiments that are on by default for linux/amd64.
	tags := syntax.Tags{Tool: []string{"amd64.v1", "goexperiment.regabiwrappers", "goexperiment.regabiargs"}}
	name, _, _ := strings.Cut(toolchain.Version, " ")
	minor, err := strconv.Atoi(strings.TrimPrefix(version.Lang(name), "go1."))
	if err != nil {
		minor = len(build.Default.ReleaseTags)
	}
	for i := range minor {
		tags.Release = append(tags.Release, "go1."+strconv.Itoa(i+1))
	}
	return tags
}

func (p *program) analyseSources(ctx context.Context) error {
	task := progress.Start(ctx, "Checking Go packages", len(p.sources))
	defer task.End()
	// The largest go first, so that no core is left alone with one at the end.
	order := slices.Clone(p.sources)
	slices.SortStableFunc(order, func(x, y *pkg) int { return cmp.Compare(y.header.Size, x.header.Size) })
	return parallel.Each(ctx, len(order), func(i int) error {
		defer task.Add(1)
		k := order[i]
		k.result = &result{}
		p.job.Report.Guard(k.tree.Name, k.folder, func() { p.analyseOrRecall(k) })
		return nil
	})
}

func (p *program) analyseOrRecall(k *pkg) {
	files := p.read(k)
	for _, file := range files {
		p.job.Graph.AddFile(graph.File{Source: k.tree.Name, Path: path.Join(k.folder, file.Name)}, file.Text)
	}
	key := []string{k.header.Key, k.id, strconv.FormatBool(k.example)}
	for _, name := range k.header.allImports() {
		key = append(key, name, k.imports[name].apiKey())
	}
	k.result = recall(p.store, k.shelf("facts"), k.folder, digest(key...), func() *result {
		r, lost := survive(files, func(files []*syntax.File) *result { return p.analyse(k, files) })
		r.Problems = append(r.Problems, lost...)
		return r
	})
}

// report passes on what was read, skipped and missed.
func (p *program) report() {
	report := p.job.Report
	missing := map[string]map[string]bool{} // by source
	for _, k := range p.sources {
		report.Read("go", len(k.header.Files))
		if k.tree.Dependency {
			continue
		}
		for reason, files := range k.header.Skipped {
			report.Skip(reason, files)
		}
		report.Calls(k.result.Facts.Resolved, k.result.Facts.Unresolved)
		problems := k.result.Problems
		if len(problems) == 0 && !k.header.Partial { // else the names may be in what was lost
			problems = k.result.Undefined
		}
		for _, problem := range slices.Concat(k.header.Problems, problems) {
			report.Warn(k.tree.Name, path.Join(k.folder, problem.File), problem.Line, problem.Message)
		}
		for _, name := range k.header.Imports {
			if k.imports[name] == nil && name != "C" && !k.example {
				_, provider := p.required.Find(name)
				if slices.Contains(p.job.LeftOut, provider.Path) {
					continue
				}
				if missing[k.tree.Name] == nil {
					missing[k.tree.Name] = map[string]bool{}
				}
				missing[k.tree.Name][cmp.Or(provider.Path, name)] = true
			}
		}
	}
	reason := "not on this machine (try go mod download, or --deps)"
	if p.job.Deps {
		reason = "not in the modules that go.mod lists (try go mod tidy)"
	}
	for name, paths := range missing {
		report.Warn(name, "", 0, fmt.Sprintf("calls into %s are left out: %s", firstFew(slices.Sorted(maps.Keys(paths))), reason))
	}
}

func firstFew(names []string) string {
	const shown = 3
	if len(names) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return strings.Join(names, ", ")
}
