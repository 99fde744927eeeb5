package graphbuild

import (
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A stubber turns files of one kind into Java source without bodies, by path.
type stubber struct {
	kind  source.Kind
	stubs func(context.Context, *source.Tree, *frontend.Report) (map[string]string, error)
}

const onlyClasses = "has only class files, so it gives signatures but no docs: for those, name its -sources.jar or maven:GROUP:ARTIFACT:VERSION"

// addStubs gives trees Java files for the types that they have only as Javadoc
// or class files. A type that any tree has in a better form is left to that tree.
func (b *build) addStubs(ctx context.Context) error {
	known := javaFiles{}
	var needy []*input
	for _, in := range b.inputs {
		if !in.Examples {
			if sources := known.add(in.tree.Files); needsStubs(in, sources) {
				needy = append(needy, in)
			}
		}
	}
	for _, s := range stubbers() {
		for i, in := range needy {
			if in == nil || in.tree.Count(s.kind) == 0 {
				continue
			}
			stubs, err := b.stubsOf(ctx, in, s)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if err != nil {
				b.report.Warn(in.tree.Name, "", 0, err.Error())
			}
			if len(stubs) == 0 {
				continue
			}
			needy[i] = nil
			maps.DeleteFunc(stubs, func(file, _ string) bool { return known.has(file) })
			if !slices.ContainsFunc(slices.Collect(maps.Values(stubs)), javastub.DeclaresPublicType) {
				// It adds nothing, and is dropped without complaint. What is not public may be in a file of another name.
				in.Dependency = in.Dependency || in.tree.Count(source.Java) == 0
				continue
			}
			if s.kind == source.Class && in.Notice == "" && in.tree.Count(source.Java) == 0 {
				in.Notice = onlyClasses
			}
			known.add(slices.Collect(maps.Keys(stubs)))
			in.tree.AddTexts(stubs)
		}
	}
	return nil
}

// needsStubs reports whether a tree's classes or pages stand for sources that it
// lacks. In a folder with sources they are the output of a build, perhaps a stale one.
func needsStubs(in *input, javaSources int) bool {
	if in.Form == locate.Release || javaSources == 0 {
		return in.Form != locate.Release
	}
	topLevel := slices.DeleteFunc(in.tree.WithSuffix(".class"), func(file string) bool { return strings.Contains(file, "$") })
	return in.Form == locate.Archive && len(topLevel) > 2*javaSources
}

// stubsOf remembers the stubs of an archive that was read without trouble.
func (b *build) stubsOf(ctx context.Context, in *input, s stubber) (stubs map[string]string, err error) {
	type result struct {
		Stubs          map[string]string
		Files, Skipped map[string]int
	}
	var slot memo.Slot[result]
	if in.Form == locate.Archive {
		slot = memo.In[result](b.opts.CacheDir, "stubs", source.ProgramStamp(), string(rune(s.kind)), stampOfFiles(in.tree))
	}
	got, _, ok := slot.Get()
	if !ok {
		var report frontend.Report
		finished := report.Guard(in.tree.Name, "", func() { got.Stubs, err = s.stubs(ctx, in.tree, &report) })
		got.Files, got.Skipped = report.Files, report.Skipped
		for _, w := range report.Warnings {
			b.report.Warn(w.Source, w.File, w.Line, w.Message)
		}
		if finished && err == nil && report.Warnings == nil {
			slot.Put(got)
		}
	}
	for language, n := range got.Files {
		b.report.Read(language, n)
	}
	for reason, n := range got.Skipped {
		b.report.Skip(reason, n)
	}
	return got.Stubs, err
}

// javaFiles holds the paths of Java files, by base name.
type javaFiles map[string][]string

// add takes the Java files among paths, but for those that only illustrate Javadoc, and counts them.
func (j javaFiles) add(paths []string) (added int) {
	for _, file := range paths {
		if source.KindOf(file) == source.Java && !strings.Contains(file, "doc-files/") && !strings.Contains(file, "snippet-files/") {
			j[path.Base(file)] = append(j[path.Base(file)], file)
			added++
		}
	}
	return added
}

// has reports whether a path from the root of packages is there, under any source folder.
func (j javaFiles) has(file string) bool {
	return slices.ContainsFunc(j[path.Base(file)], func(known string) bool {
		return known == file || strings.Contains(file, "/") && strings.HasSuffix(known, "/"+file)
	})
}
