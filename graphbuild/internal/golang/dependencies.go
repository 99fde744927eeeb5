package golang

import (
	"cmp"
	"context"
	"path/filepath"

	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/modules"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
	"github.com/apigraph/apigraph/internal/progress"
)

// A Module is a dependency, ready to be read.
type Module struct {
	Path    string         // by which it is imported
	Release module.Version // that has its code; zero for a module of the workspace, or one replaced by a folder
	Dir     string         // in the module cache, a vendor folder, or wherever a replacement points
}

// Dependencies returns the modules that the go.mod and go.work files of a tree
// list, and downloads those that are not on this machine. Each of missing names
// one that cannot be had, and the reason.
func Dependencies(ctx context.Context, tree *source.Tree) (found []Module, missing []string, err error) {
	if !hasGo(tree) {
		return nil, nil, nil
	}
	toolchain, err := modules.FindToolchain(ctx)
	if err != nil {
		return nil, nil, err
	}
	required := modules.NewBuildList(toolchain)
	own := map[string]bool{}
	for _, r := range rootsOf(tree, required, &frontend.Report{}) { // Extract reports a bad go.mod
		own[r.path] = true
	}
	var wanted []module.Version
	for _, m := range required.Modules() {
		if m.Download.Path != "" && !own[m.Path] {
			wanted = append(wanted, m.Download)
		}
	}
	task := progress.Start(ctx, "Downloading Go modules", 0)
	failed := modules.Download(ctx, wanted)
	task.End()
	for _, m := range required.Modules() {
		below, err := filepath.Rel(m.Dir, tree.Dir)
		switch {
		case own[m.Path] || m.Version == "" && err == nil && filepath.IsLocal(below): // the tree is this module, or a part of it
		case m.Dir == "":
			missing = append(missing, describe(m)+": "+cmp.Or(failed[m.Download], "its folder does not exist"))
		default:
			found = append(found, Module{m.Path, m.Release, m.Dir})
		}
	}
	return found, missing, ctx.Err()
}

// describe names a module as it is required, and then any module that replaces it.
func describe(m modules.Module) string {
	name := m.Path + "@" + m.Version
	if m.Release.Path != "" && m.Release.String() != name {
		name += " => " + m.Release.String()
	}
	return name
}
