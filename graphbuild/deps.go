package graphbuild

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/golang"
	"github.com/apigraph/apigraph/graphbuild/internal/javadeps"
	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// addDependencies adds what the sources need, if that is asked for.
func (b *build) addDependencies(ctx context.Context) error {
	if !b.opts.Deps {
		return nil
	}
	b.finder.Maven().Patience = b.patience
	for _, in := range slices.Clone(b.inputs) {
		if in.Origin == "std" || in.Origin == "jdk" {
			continue
		}
		for _, find := range []func(context.Context, *input) ([]locate.Place, []string, error){b.goDependencies, b.javaDependencies} {
			places, missing, err := find(ctx, in)
			if err != nil {
				missing = append(missing, "those of "+in.arg+": "+err.Error())
			}
			for _, place := range places {
				if err := b.addDependency(ctx, place); err != nil {
					missing = append(missing, err.Error())
				}
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, line := range missing {
				b.report.Warn("", "", 0, "dependency left out: "+line)
			}
		}
	}
	return nil
}

// addDependency adds a library, unless some version of it is there: two would declare the same ids.
func (b *build) addDependency(ctx context.Context, place locate.Place) error {
	if slices.ContainsFunc(b.inputs, func(in *input) bool {
		return in.Path == place.Path || place.Library() != "" && in.Library() == place.Library()
	}) {
		return nil
	}
	place.Dependency = true
	in := &input{Place: place, arg: place.Path}
	if err := b.list(ctx, in); err != nil {
		return err
	}
	b.inputs = append(b.inputs, in)
	return nil
}

func (b *build) goDependencies(ctx context.Context, in *input) (places []locate.Place, missing []string, err error) {
	if in.tree.Count(source.Go) == 0 {
		return nil, nil, nil
	}
	std, err := b.finder.Std(ctx)
	if err != nil {
		return nil, nil, err
	}
	env, _ := b.finder.GoEnv(ctx) // Std has asked for it

	// A result is remembered only so as not to try a failed download at every question.
	type result struct {
		Modules []golang.Module
		Missing []string
	}
	slot := memo.In[result](b.opts.CacheDir, "go-deps", slices.Concat(buildStamp(in), b.goSurroundings(ctx, in), []string{source.ProgramStamp()})...)
	got, age, ok := slot.Get()
	if !ok || age >= b.patience {
		if got.Modules, got.Missing, err = golang.Dependencies(ctx, in.tree); err != nil {
			return nil, nil, err
		}
		if got.Missing != nil {
			slot.Put(got)
		}
	}
	for _, line := range got.Missing {
		module, _, _ := strings.Cut(line, "@")
		b.leftOut = append(b.leftOut, module)
	}
	places = append(places, std)
	for _, m := range got.Modules {
		place := locate.Module(m.Path, m.Release, m.Dir)
		if !strings.HasPrefix(m.Dir, filepath.Clean(env.Cache)+string(filepath.Separator)) {
			place.Form = locate.Folder // vendored or replaced, and open to edits
		}
		places = append(places, place)
	}
	return places, got.Missing, nil
}

func (b *build) javaDependencies(ctx context.Context, in *input) (places []locate.Place, missing []string, err error) {
	if in.tree.Count(source.Java)+in.tree.Count(source.Class) == 0 && !in.Artifact.Valid() {
		return nil, nil, nil
	}
	stamp := append(buildStamp(in), fileStamps(b.outerPOMs(in))...)
	found, err := javadeps.Find(ctx, b.finder.Maven(), javadeps.Project{Tree: in.tree, Published: in.Artifact, Stamp: stamp})
	places, missing = found.Places, found.Missing
	for _, line := range found.Guesses {
		b.report.Warn("", "", 0, "version guessed: "+line)
	}
	if jdk, err := locate.JDK(); err != nil {
		missing = append(missing, "jdk: "+err.Error())
	} else {
		// Java SE is in the java.* modules, and two thirds of those are insides that no project can name.
		jdk.Exclude = []string{"jdk.*", "*/com", "*/jdk", "*/sun"}
		places = append(places, jdk)
	}
	return places, missing, err
}

// buildStamp returns texts that change when an input's build files do.
func buildStamp(in *input) []string {
	stamp := []string{in.Path}
	for _, file := range in.tree.Files {
		if source.KindOf(file) == source.Build {
			stamp = append(stamp, file, in.tree.Stamp(file))
		}
	}
	return stamp
}
