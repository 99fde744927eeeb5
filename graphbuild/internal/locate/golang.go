package locate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/gotool"
	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/internal/progress"
)

// GoEnv asks the go command for its settings, once.
func (f *Finder) GoEnv(ctx context.Context) (env gotool.Env, err error) {
	if f.goEnv == env {
		f.goEnv, err = gotool.FindEnv(ctx)
	}
	return f.goEnv, err
}

// Std returns the standard library of the installed Go.
func (f *Finder) Std(ctx context.Context) (Place, error) {
	env, err := f.GoEnv(ctx)
	if err != nil {
		return Place{}, err
	}
	dir := filepath.Join(env.Root, "src")
	if !exists(dir) {
		return Place{}, fmt.Errorf("the installed Go has no sources in %s", dir)
	}
	return Place{Form: Release, Path: dir, Exclude: []string{"cmd", "vendor"},
		Source: graph.Source{Name: "std", Version: env.Version, Origin: "std"}}, nil
}

// goModule finds MODULE[@VERSION], or the module of a package. What a query such as "latest" stands for is looked up once a day.
func (f *Finder) goModule(ctx context.Context, arg string) (Place, error) {
	name, query, _ := strings.Cut(arg, "@")
	query = cmp.Or(query, "latest")
	if first, _, _ := strings.Cut(name, "/"); first != "" && !strings.Contains(first, ".") {
		return Place{}, errors.New("not a module path, such as github.com/spf13/cobra; for the standard library, write std")
	}
	if err := module.CheckImportPath(name); err != nil {
		return Place{}, err
	}
	env, err := f.GoEnv(ctx)
	if err != nil {
		return Place{}, err
	}
	slot := memo.In[gotool.Download](f.cacheDir, "module", env.Cache, name, query)
	got, age, known := slot.Get()
	usable := known && exists(got.Dir)
	if fresh := usable && (slices.Contains(spellings(query), got.Version) || age < 24*time.Hour) || got.Error != "" && age < f.patience; !fresh {
		now, err := downloadProvider(ctx, env, name, query)
		if err != nil {
			return Place{}, err
		}
		if now.Error == "" || !usable { // else offline, where yesterday's version will do
			got = now
		}
		slot.Put(got)
	}
	if got.Error != "" {
		return Place{}, fmt.Errorf("the go command cannot get it: %s", strings.Join(strings.Fields(got.Error), " "))
	}
	place := Module(got.Path, module.Version{Path: got.Path, Version: got.Version}, got.Dir)
	if got.Path != name {
		place.Notice = name + " is a package, so all of its module is read: " + place.Origin
	}
	return place, nil
}

// spellings returns what a query may mean, the likeliest first. "1.8.1" is a version without its v, or else a tag or a branch.
func spellings(query string) []string {
	const shortestCommit = 7
	if semver.IsValid("v"+query) && (strings.Contains(query, ".") || len(query) < shortestCommit) {
		return []string{"v" + query, query}
	}
	return []string{query}
}

// downloadProvider gets the module of a path, or else, as go get does, the one with the longest path that has it as a folder.
func downloadProvider(ctx context.Context, env gotool.Env, name, query string) (failure gotool.Download, err error) {
	for prefix := name; prefix != "."; prefix = path.Dir(prefix) {
		if module.CheckPath(prefix) != nil {
			continue
		}
		for _, version := range spellings(query) {
			got, err := downloadModule(ctx, env, prefix+"@"+version)
			switch inside := strings.TrimPrefix(name[len(prefix):], "/"); {
			case err != nil:
				return got, err
			case got.Error != "":
				failure = cmp.Or(failure, got)
			case exists(filepath.Join(got.Dir, inside)):
				return got, nil
			default:
				reason := fmt.Sprintf("the module %s@%s has no package %s", prefix, got.Version, inside)
				if failure.Error != "" {
					reason += ", and as a module of its own: " + failure.Error
				}
				return gotool.Download{Error: reason}, nil
			}
		}
	}
	if failure.Error == "" {
		return failure, module.CheckPath(name)
	}
	return failure, nil
}

func downloadModule(ctx context.Context, env gotool.Env, query string) (gotool.Download, error) {
	defer progress.Start(ctx, "Downloading "+query, 0).End()
	got, err := gotool.Get(ctx, nil, query)
	if err != nil {
		return gotool.Download{}, err
	}
	if got[0].Error == "" {
		return got[0], nil
	}
	// The module cache has the layout of a proxy, and so can stand in for one.
	// What is in it was verified when it came.
	proxy := "file:///" + strings.TrimPrefix(filepath.ToSlash(filepath.Join(env.Cache, "cache", "download")), "/")
	if cached, err := gotool.Get(ctx, []string{"GOPROXY=" + proxy, "GONOPROXY=none", "GOSUMDB=off"}, query); err == nil && cached[0].Error == "" {
		progress.Noticef(ctx, "cannot look up %s; using %s from the module cache", query, cached[0].Version)
		return cached[0], nil
	}
	return got[0], ctx.Err()
}

// Module returns the place of the Go module that is imported by a path. Its release is zero if the folder is no published one.
func Module(importPath string, release module.Version, dir string) Place {
	place := Place{Form: Release, Path: dir, ImportPath: importPath, Source: graph.Source{Name: ModuleName(importPath)}}
	if release.Path != "" {
		place.Version, place.Origin = release.Version, "go:"+release.String()
	}
	return place
}

// ModuleName returns the last element of a module's path, less any major version.
func ModuleName(modulePath string) string {
	prefix, _, _ := module.SplitPathVersion(modulePath)
	return path.Base(prefix)
}

func isModulePath(arg string) bool {
	name, _, _ := strings.Cut(arg, "@")
	return strings.Contains(name, "/") && module.CheckPath(name) == nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
