package graphbuild

import (
	"context"
	"path"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// goSurroundings returns texts that change with what the Go code of a folder
// sees outside it: the module and the workspace that it lies in, modules that
// are vendored or replaced by other folders, and which others have been downloaded.
// Their types decide edges even when they are not in the graph.
func (b *build) goSurroundings(ctx context.Context, in *input) (stamps []string) {
	t := in.tree
	if t.Dir == "" || t.Count(source.Go) == 0 {
		return nil
	}
	env, _ := b.finder.GoEnv(ctx)
	var files, folders, vendors []string
	for _, file := range t.Files {
		if name := path.Base(file); name == "go.mod" || name == "go.work" {
			files = append(files, filepath.Join(t.Dir, file))
		}
	}
	for _, name := range []string{"go.mod", "go.work"} {
		if file := fileAbove(t.Dir, name); file != "" && !t.Has(name) {
			if files = append(files, file); name == "go.mod" {
				folders = append(folders, filepath.Dir(file))
			}
		}
	}
	for _, file := range files {
		dir := filepath.Dir(file)
		required, local := readModuleFile(file)
		stamps, vendors = append(stamps, file, source.FileStamp(file)), append(vendors, filepath.Join(dir, "vendor"))
		for _, m := range required {
			escaped, _ := module.EscapePath(m.Path)
			version, _ := module.EscapeVersion(m.Version)
			stamps = append(stamps, strconv.FormatBool(source.FileStamp(filepath.Join(env.Cache, escaped+"@"+version)) != ""))
		}
		for _, folder := range local {
			if !filepath.IsAbs(folder) {
				folder = filepath.Join(dir, folder)
			}
			if inside, err := filepath.Rel(t.Dir, folder); err != nil || !t.Has(path.Join(filepath.ToSlash(inside), "go.mod")) {
				folders, vendors = append(folders, folder), append(vendors, filepath.Join(folder, "vendor"))
			}
		}
	}
	for _, folder := range slices.Compact(slices.Sorted(slices.Values(folders))) {
		if other, err := source.Folder(ctx, graph.Source{}, folder, source.Options{}); err == nil {
			stamps = append(stamps, stampOfFiles(other))
		}
	}
	for _, vendor := range slices.Compact(slices.Sorted(slices.Values(vendors))) {
		// Go reads it whatever git ignores.
		if vendored, err := source.Folder(ctx, graph.Source{}, vendor, source.Options{Published: true}); err == nil {
			stamps = append(stamps, stampOfFiles(vendored))
		}
	}
	return stamps
}

// fileAbove returns the nearest file of a name in the folders above dir, or "".
func fileAbove(dir, name string) string {
	for dir != filepath.Dir(dir) {
		dir = filepath.Dir(dir)
		if file := filepath.Join(dir, name); source.FileStamp(file) != "" {
			return file
		}
	}
	return ""
}

// readModuleFile returns the modules and the folders that a go.mod or go.work names.
func readModuleFile(file string) (required []module.Version, folders []string) {
	text, _ := source.ReadFile(file)
	var replacements []*modfile.Replace
	if mod, err := modfile.Parse(file, []byte(text), nil); err == nil {
		replacements = mod.Replace
		for _, r := range mod.Require {
			required = append(required, r.Mod)
		}
	} else if work, err := modfile.ParseWork(file, []byte(text), nil); err == nil {
		replacements = work.Replace
		for _, use := range work.Use {
			folders = append(folders, use.Path)
		}
	}
	for _, r := range replacements {
		if r.New.Version == "" {
			folders = append(folders, r.New.Path)
		} else {
			required = append(required, r.New)
		}
	}
	return required, folders
}
