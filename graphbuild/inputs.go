package graphbuild

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// How long a failed download is not tried again, if there is something to go on with.
const (
	buildPatience       = 10 * time.Minute
	fingerprintPatience = 24 * time.Hour
)

// A build is the state of one call of Build or Fingerprint.
type build struct {
	args     []string // sorted by canonical spelling, without repeats
	opts     Options
	patience time.Duration
	finder   *locate.Finder
	inputs   []*input
	failures []error  // of the sources that were left out
	leftOut  []string // the paths of the Go modules that cannot be had
	report   frontend.Report
	// stampsOnly says that a place need only be listed if it is a folder, or to find its dependencies.
	stampsOnly bool
}

// An input is a source, a dependency or a folder of examples.
type input struct {
	locate.Place
	arg  string       // what messages call it
	tree *source.Tree // nil until it is opened
}

func (in *input) isExport() bool {
	return in.Form == locate.File && !in.Examples && filepath.Ext(in.Path) == ".jsonl"
}

func newBuild(sources []string, opts Options, patience time.Duration) (*build, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	if len(sources) == 0 {
		return nil, errors.New("no sources were given")
	}
	args, err := distinct(sources)
	if err != nil {
		return nil, err
	}
	b := &build{args: args, opts: opts, patience: patience}
	if len(args) == 1 {
		patience = 0
	}
	b.finder = locate.NewFinder(opts.CacheDir, patience)
	b.finder.Extensions = codeExtensions()
	return b, nil
}

// distinct makes the order and the spelling of sources of no account.
func distinct(sources []string) ([]string, error) {
	canonical := map[string]string{}
	for _, arg := range sources {
		var err error
		if canonical[arg], err = locate.Canonical(arg); err != nil {
			return nil, err
		}
	}
	compare := func(a, b string) int { return strings.Compare(canonical[a], canonical[b]) }
	return slices.CompactFunc(slices.SortedStableFunc(slices.Values(sources), compare), func(a, b string) bool { return compare(a, b) == 0 }), nil
}

func (b *build) close() {
	for _, in := range b.inputs {
		if in.tree != nil {
			_ = in.tree.Close() // it was only read
		}
	}
}

// find locates the sources.
func (b *build) find(ctx context.Context) error {
	if err := b.finder.Prefetch(ctx, b.args); err != nil {
		return err
	}
	for _, arg := range b.args {
		place, err := b.finder.Find(ctx, arg)
		if err != nil {
			b.failures = append(b.failures, err)
			continue
		}
		if place.Origin != "" && slices.ContainsFunc(b.inputs, func(in *input) bool { return in.Origin == place.Origin }) {
			continue // as for two packages of one module
		}
		in := &input{Place: place, arg: arg}
		isOwnCode := in.Form == locate.Folder || in.Form == locate.File && !in.isExport()
		in.RankAll = b.opts.Scope == "all" || b.opts.Scope == "" && isOwnCode
		b.inputs = append(b.inputs, in)
	}
	return ctx.Err()
}

// open lists the files of the sources. A folder that has jars and no code stands for those jars.
func (b *build) open(ctx context.Context) error {
	queue := b.inputs
	b.inputs = nil
	for i := 0; i < len(queue); i++ {
		in := queue[i]
		if err := b.list(ctx, in); err != nil {
			b.failures = append(b.failures, err)
		} else if jars := b.jarsOf(in); jars != nil {
			queue = append(queue, jars...)
		} else {
			b.inputs = append(b.inputs, in)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return b.needOneSource()
}

func (b *build) jarsOf(in *input) (jars []*input) {
	if in.Form != locate.Folder || hasCode(in.tree) || in.tree.Count(source.Class)+in.tree.Count(source.Page) > 0 {
		return nil
	}
	for _, file := range in.tree.WithSuffix(".jar") {
		arg := filepath.Join(in.arg, file)
		if place, err := locate.OnDisk(arg); err == nil && !strings.HasSuffix(file, "-wrapper.jar") {
			place.RankAll = b.opts.Scope == "all"
			jars = append(jars, &input{Place: place, arg: arg})
		}
	}
	return jars
}

func (b *build) needOneSource() error {
	if slices.ContainsFunc(b.inputs, func(in *input) bool { return !in.Dependency && !in.Examples }) {
		return nil
	}
	return errors.Join(b.failures...)
}

// list sets in.tree.
func (b *build) list(ctx context.Context, in *input) (err error) {
	limits := b.opts.Limits
	options := source.Options{
		Limits:     source.Limits{FileSize: limits.FileSize, Files: limits.Files, ArchiveSize: limits.ArchiveSize},
		Published:  in.Form == locate.Release,
		AllFiles:   in.Examples,
		Exclude:    in.Exclude,
		Extensions: codeExtensions(),
	}
	if !in.Dependency {
		options.Encoding = b.opts.Encoding
	}
	switch {
	case in.Form == locate.Folder && limits.Files == 0 && isHomeOrRoot(in.Path):
		return fmt.Errorf("%s is a home folder or the root of a disk, and not a project: name a project's folder, or set --max-files to index it all the same", in.Path)
	case b.stampsOnly && in.Form != locate.Folder && (in.Dependency || !b.opts.Deps):
	case in.Form == locate.Archive:
		if in.tree, err = source.Archive(in.Source, in.Path, options); err == nil && in.Tests != "" {
			// Tests are a bonus, and not worth a warning.
			if tests, err := source.Archive(in.Source, in.Tests, options); err == nil {
				in.tree.Mount("src/test/java", tests)
			}
		}
	case in.Form == locate.File:
		if in.isExport() {
			options.Limits.FileSize = max(limits.FileSize, cmp.Or(limits.ArchiveSize, source.DefaultArchiveSize)) // it stands for a whole library
		}
		in.tree, err = source.File(in.Source, in.Path, options)
	default:
		in.tree, err = source.Folder(ctx, in.Source, in.Path, options)
	}
	if in.tree != nil {
		in.tree.ImportPath = in.ImportPath
	}
	return err
}

// isHomeOrRoot reports whether a folder is all but sure to have been named by
// mistake. In a container, the home folder can be the project's.
func isHomeOrRoot(dir string) bool {
	home, _ := os.UserHomeDir()
	if home, _ = filepath.EvalSymlinks(home); dir != home && dir != filepath.Dir(dir) {
		return false
	}
	return !slices.ContainsFunc([]string{"go.mod", "go.work", "pom.xml", "build.gradle", "build.gradle.kts"}, func(name string) bool {
		return source.FileStamp(filepath.Join(dir, name)) != ""
	})
}

// addExamples lists the folders and files of examples.
func (b *build) addExamples(ctx context.Context) error {
	dirs, err := distinct(b.opts.Examples)
	if err != nil {
		return err
	}
	for _, dir := range dirs {
		place, err := locate.OnDisk(dir, filepath.Ext(dir)) // an example may have any extension
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("--examples %s: no such folder or file", dir)
		} else if err != nil {
			return fmt.Errorf("--examples: %w", err)
		}
		if place.Form == locate.File {
			place.Name = filepath.Base(filepath.Dir(place.Path)) // many are called Main
		}
		place.Examples = true
		in := &input{Place: place, arg: dir}
		if err := b.list(ctx, in); err != nil {
			return err
		}
		b.inputs = append(b.inputs, in)
	}
	return nil
}

// dropEmpty leaves out the inputs that have nothing for a front end.
func (b *build) dropEmpty() error {
	b.inputs = slices.DeleteFunc(b.inputs, func(in *input) bool {
		t := in.tree
		if in.Examples || in.isExport() || hasCode(t) {
			return false
		}
		if !in.Dependency { // many exist only to bring in others
			b.failures = append(b.failures, noCode(in))
		}
		_ = t.Close()
		return true
	})
	return b.needOneSource()
}

// nothingDeclared explains why files that looked like code gave an empty graph.
func nothingDeclared(sources []string, report *Report) error {
	message := "nothing is declared in " + strings.Join(sources, ", ")
	if len(report.Warnings) > 0 {
		message += ": " + report.Warnings[0].String()
	} else if len(report.Skipped) > 0 {
		message += ": skipped " + report.Skipped[0].String()
	}
	return errors.New(message)
}

func noCode(in *input) error {
	var reasons []string
	for _, skip := range in.tree.Skipped {
		if skip.Detail != "" {
			return fmt.Errorf("%s has no Go or Java code that can be read: %s was %s", in.arg, skip.Path, skip.Detail)
		}
		if !slices.Contains(reasons, skip.Reason) {
			reasons = append(reasons, skip.Reason)
		}
	}
	where := in.arg
	if where == "." {
		where = in.Path
	}
	if reasons != nil {
		return fmt.Errorf("%s has no Go or Java code, apart from any that was skipped (%s)", where, strings.Join(reasons, "; "))
	}
	return fmt.Errorf("%s has no Go or Java code, and no Javadoc", where)
}
