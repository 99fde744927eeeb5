// Package modules finds the folder of an imported Go package, from go.mod and
// go.work files, vendor folders and the module cache. Unlike the go command, it
// needs no consistent build: what is missing costs only the imports of it.
package modules

import (
	"go/version"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"
)

// A BuildList has one version of each module that some main modules require:
// the highest, as if they were one workspace.
type BuildList struct {
	toolchain *Toolchain
	main      map[string]string // folders by module path; "" for one that is not on disk
	versions  map[string]string
	replaced  map[module.Version]module.Version // a target without a version is a folder
	vendors   []string
	unpruned  []module.Version // required by a go.mod that does not list what they need in turn
	works     map[string]bool
}

// A Module is a required module.
type Module struct {
	Path, Version string // as it is required
	Dir           string // "" if it is not on this machine
	// Release is the published module that has its code: itself or a replacement. It is zero for a folder of the user's.
	Release module.Version
	// Download is what would have to be fetched for it, if anything.
	Download module.Version
	// Fixed says that Dir is in the module cache or the toolchain, where files do not change.
	Fixed bool
}

// NewBuildList returns an empty list.
func NewBuildList(toolchain *Toolchain) *BuildList {
	return &BuildList{
		toolchain: toolchain, main: map[string]string{}, versions: map[string]string{},
		replaced: map[module.Version]module.Version{}, works: map[string]bool{},
	}
}

// Parse reads a go.mod, or as much of it as a dependency's would count for if it has unknown directives.
func Parse(text string) (*modfile.File, error) {
	data := []byte(strings.TrimPrefix(text, "\ufeff"))
	keep := func(_, version string) (string, error) { return version, nil }
	if file, err := modfile.Parse("go.mod", data, keep); err == nil {
		return file, nil
	}
	return modfile.ParseLax("go.mod", data, keep)
}

func parseFile(name string) *modfile.File {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil
	}
	file, _ := Parse(string(data))
	return file
}

// Above returns the nearest folder, from dir upwards, that has a file of the given name, or "".
func Above(dir, name string) string {
	for ; dir != ""; dir = filepath.Dir(dir) {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil && info.Mode().IsRegular() {
			return dir
		}
		if dir == filepath.Dir(dir) {
			break
		}
	}
	return ""
}

// AddMain adds a module under development, with its workspace, replacements and
// vendor folder. Its dir is "" if it is not on disk.
func (b *BuildList) AddMain(dir string, file *modfile.File) {
	if file.Module == nil {
		return
	}
	if _, known := b.main[file.Module.Mod.Path]; !known {
		b.main[file.Module.Mod.Path] = dir
	}
	if work := Above(dir, "go.work"); work != "" && os.Getenv("GOWORK") != "off" {
		b.addWorkspace(work)
	}
	b.addReplacements(dir, file.Replace)
	b.addVendor(dir)
	b.AddPublished(file)
}

// AddPublished adds the requirements of a released module, whose replacements do not count.
func (b *BuildList) AddPublished(file *modfile.File) {
	for _, r := range file.Require {
		b.require(r.Mod)
		if file.Go == nil || version.Compare("go"+file.Go.Version, "go1.17") < 0 {
			b.unpruned = append(b.unpruned, r.Mod)
		}
	}
}

func (b *BuildList) require(m module.Version) {
	if old, ok := b.versions[m.Path]; !ok || semver.Compare(m.Version, old) > 0 {
		b.versions[m.Path] = m.Version
	}
}

func (b *BuildList) addWorkspace(dir string) {
	if b.works[dir] {
		return
	}
	b.works[dir] = true
	data, _ := os.ReadFile(filepath.Join(dir, "go.work"))
	work, err := modfile.ParseWork("go.work", []byte(strings.TrimPrefix(string(data), "\ufeff")), nil)
	if err != nil {
		return // its modules in the sources are found without it
	}
	b.addReplacements(dir, work.Replace)
	b.addVendor(dir)
	for _, use := range work.Use {
		used := relativeTo(dir, use.Path)
		if file := parseFile(filepath.Join(used, "go.mod")); file != nil {
			b.AddMain(used, file)
		}
	}
}

func relativeTo(dir, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(dir, name)
}

func (b *BuildList) addReplacements(dir string, replacements []*modfile.Replace) {
	for _, r := range replacements {
		target := r.New
		if _, known := b.replaced[r.Old]; known || target.Version == "" && dir == "" {
			continue
		}
		if target.Version == "" {
			target.Path = relativeTo(dir, target.Path)
		}
		b.replaced[r.Old] = target
	}
}

func (b *BuildList) addVendor(dir string) {
	if vendor := filepath.Join(dir, "vendor"); dir != "" && isDir(vendor) && !slices.Contains(b.vendors, vendor) {
		b.vendors = append(b.vendors, vendor)
	}
}

// AddIndirect adds what the requirements of a go.mod older than Go 1.17 need in
// turn, as far as the module cache knows.
func (b *BuildList) AddIndirect() {
	seen := map[module.Version]bool{}
	for queue := slices.Clone(b.unpruned); len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		b.require(queue[0])
		target := b.replacement(queue[0])
		_, goMod := b.toolchain.cached(target)
		if target.Version == "" {
			goMod = filepath.Join(target.Path, "go.mod")
		}
		if file := parseFile(goMod); file != nil {
			for _, r := range file.Require {
				queue = append(queue, r.Mod)
			}
		}
	}
}

func (b *BuildList) replacement(m module.Version) module.Version {
	for _, old := range []module.Version{m, {Path: m.Path}} {
		if target, ok := b.replaced[old]; ok {
			return target
		}
	}
	return m
}

// Modules returns the required modules and the main ones, by path.
func (b *BuildList) Modules() (all []Module) {
	paths := slices.AppendSeq(slices.Collect(maps.Keys(b.versions)), maps.Keys(b.main))
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		m, _ := b.module(path)
		all = append(all, m)
	}
	return all
}

func (b *BuildList) module(path string) (Module, bool) {
	if dir, ok := b.main[path]; ok {
		return Module{Path: path, Dir: dir}, true
	}
	version, ok := b.versions[path]
	if !ok {
		return Module{}, false
	}
	m, target := Module{Path: path, Version: version}, b.replacement(module.Version{Path: path, Version: version})
	if target.Version != "" {
		m.Release = target
	}
	for _, vendor := range b.vendors {
		if dir := filepath.Join(vendor, path); isDir(dir) {
			m.Dir = dir
			return m, true
		}
	}
	if target.Version == "" {
		if isDir(target.Path) {
			m.Dir = target.Path
		}
		return m, true
	}
	if dir, _ := b.toolchain.cached(target); isDir(dir) {
		m.Dir, m.Fixed = dir, true
	} else {
		m.Download = target
	}
	return m, true
}

// Find returns the folder of a package and the module that provides it. If the
// folder is "", the module is the one that should, or else zero.
func (b *BuildList) Find(importPath string) (dir string, provider Module) {
	if module.CheckImportPath(importPath) != nil {
		return "", Module{}
	}
	std := filepath.Join(b.toolchain.Root, "src")
	if dir := filepath.Join(std, importPath); hasGoFiles(dir) {
		return dir, Module{Path: "std", Version: b.toolchain.Version, Dir: std, Fixed: !strings.Contains(b.toolchain.Version, "devel")}
	}
	for prefix := importPath; prefix != "."; prefix = path.Dir(prefix) {
		m, ok := b.module(prefix)
		if dir := filepath.Join(m.Dir, importPath[len(prefix):]); m.Dir != "" && hasGoFiles(dir) {
			return dir, m
		}
		if ok && m.Dir == "" && provider.Path == "" {
			provider = m
		}
	}
	for _, vendor := range b.vendors {
		if dir := filepath.Join(vendor, importPath); hasGoFiles(dir) {
			return dir, Module{Dir: vendor}
		}
	}
	return "", provider
}

func isDir(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

func hasGoFiles(dir string) bool {
	entries, _ := os.ReadDir(dir)
	return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return strings.HasSuffix(e.Name(), ".go") })
}
