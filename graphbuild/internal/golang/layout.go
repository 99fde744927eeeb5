package golang

import (
	"cmp"
	"go/types"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/mod/modfile"

	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/facts"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/modules"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A pkg is a folder of Go files, in the sources or imported by them.
type pkg struct {
	id     string
	path   string // to import it by; differs from id if an earlier package has the same
	folder string // in its tree or module, with slashes

	// Of a package in the sources:
	tree    *source.Tree
	root    *root
	names   []string // of its Go files
	example bool     // at first by its folder; see settleExamples
	result  *result

	module modules.Module // of any other

	header  *header
	imports map[string]*pkg // by the path as written; nil for one that was not found
	cyclic  map[*pkg]bool   // imports that its outline does without, to break a cycle
	key     string          // changes with its outline and with all that this depends on
	once    sync.Once
	api     *types.Package
}

// A root is a module in a tree, or the part of a tree that is in none.
type root struct {
	folder  string
	path    string // the import path of folder
	guessed bool   // there is no go.mod
}

// listSources finds the packages and the requirements of all trees.
func (p *program) listSources() {
	seen := map[string]bool{} // folders on disk, as trees may overlap
	for _, dependencies := range []bool{false, true} {
		for _, tree := range p.job.Trees {
			if tree.Dependency != dependencies || !hasGo(tree) {
				continue
			}
			for _, k := range p.packagesOf(tree) {
				if dir := filepath.Join(tree.Dir, k.folder); tree.Dir == "" || !seen[dir] {
					seen[dir], p.sources = true, append(p.sources, k)
				}
			}
		}
	}
	p.required.AddIndirect()
}

func (p *program) packagesOf(tree *source.Tree) (all []*pkg) {
	roots := rootsOf(tree, p.required, p.job.Report)
	names := map[string][]string{}
	for _, file := range tree.Files {
		if !strings.HasSuffix(file, ".go") {
			continue
		}
		if folder := path.Dir(file); !isIgnoredFolder(folder) {
			names[folder] = append(names[folder], path.Base(file))
		} else if !tree.Dependency {
			p.job.Report.Skip("in a folder that Go ignores", 1)
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(names)) {
		above := folder
		for roots[above] == nil {
			above = path.Dir(above)
		}
		example := slices.ContainsFunc(strings.Split(folder, "/"), frontend.IsExampleFolder)
		all = append(all, &pkg{tree: tree, folder: folder, root: roots[above], names: names[folder], example: example})
	}
	return all
}

func isIgnoredFolder(folder string) bool {
	return folder != "." && slices.ContainsFunc(strings.Split(folder, "/"), func(name string) bool {
		return name == "testdata" || name == "vendor" || name[0] == '.' || name[0] == '_' && !frontend.IsExampleFolder(name)
	})
}

// rootsOf returns the modules of a tree by folder, always with one for ".", and adds what they require to a list.
func rootsOf(tree *source.Tree, required *modules.BuildList, report *frontend.Report) map[string]*root {
	roots := map[string]*root{}
	add := func(folder, dir, text string) {
		file, err := modules.Parse(text)
		switch {
		case tree.Dependency || tree.Origin == "std":
		case err != nil:
			message, _, _ := strings.Cut(err.Error(), "\n")
			report.Warn(tree.Name, path.Join(folder, "go.mod"), 0, "its requirements are left out: "+message)
		case tree.Origin != "":
			required.AddPublished(file)
		default:
			required.AddMain(dir, file)
		}
		if name := modfile.ModulePath([]byte(strings.TrimPrefix(text, "\ufeff"))); name != "" {
			roots[folder] = &root{folder: folder, path: name}
		}
	}
	for _, file := range tree.Files {
		if folder := path.Dir(file); path.Base(file) == "go.mod" && !isIgnoredFolder(folder) {
			if text, err := tree.ReadText(file); err != nil {
				report.Warn(tree.Name, file, 0, err.Error())
			} else if tree.Dir == "" {
				add(folder, "", text)
			} else {
				add(folder, filepath.Join(tree.Dir, folder), text)
			}
		}
	}
	if tree.ImportPath != "" {
		roots["."] = &root{folder: ".", path: tree.ImportPath}
	} else if tree.Origin == "std" {
		roots["."] = &root{folder: ".", path: "std"}
	} else if dir := modules.Above(tree.Dir, "go.mod"); roots["."] == nil && dir != "" {
		text, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
		below, _ := filepath.Rel(dir, tree.Dir)
		if add(".", dir, string(text)); roots["."] != nil {
			roots["."].path = path.Join(roots["."].path, filepath.ToSlash(below))
		}
	}
	if roots["."] == nil {
		roots["."] = &root{folder: ".", path: tree.Name, guessed: true}
	}
	return roots
}

// nameSources gives the packages of the sources their import paths and ids.
func (p *program) nameSources() {
	moduleless := map[*root][]*pkg{}
	for _, k := range p.sources {
		if k.root.guessed {
			moduleless[k.root] = append(moduleless[k.root], k)
		}
	}
	for r, packages := range moduleless {
		p.guessPath(r, packages)
	}
	for _, k := range p.sources {
		below := k.folder
		if k.root.folder != "." {
			below = strings.TrimPrefix(k.folder, k.root.folder)
		}
		if k.path = strings.TrimPrefix(path.Join(k.root.path, below), "std/"); k.path == "." {
			k.path = k.tree.Name
		}
		k.id = k.path
		for n := 2; p.byID[k.id] != nil; n++ {
			k.id = facts.TwinID(k.path, n)
		}
		if first := p.byID[k.path]; first != nil {
			p.job.Report.Warn(k.tree.Name, k.folder, 0, "package "+k.path+" is also in "+path.Join(first.tree.Name, first.folder)+"; both are indexed")
		}
		p.byID[k.id] = k
	}
}

// guessPath sets the import path of a tree without a go.mod to the prefix by which its packages import each other most.
func (p *program) guessPath(r *root, packages []*pkg) {
	folders, votes := map[string]bool{}, map[string]int{}
	for _, k := range packages {
		folders[k.folder] = true
	}
	for _, k := range packages {
		for _, name := range k.header.allImports() {
			if dir, _ := p.required.Find(name); dir != "" || strings.HasPrefix(name, ".") {
				continue
			}
			for prefix := name; prefix != "." && prefix != "/"; {
				prefix = path.Dir(prefix)
				if folder := strings.TrimPrefix(name, prefix+"/"); folders[folder] && folder != k.folder {
					votes[prefix]++
				}
			}
			if folders["."] && path.Base(name) == r.path {
				votes[name]++
			}
		}
	}
	if len(votes) > 0 {
		r.path = slices.MaxFunc(slices.Sorted(maps.Keys(votes)), func(x, y string) int { return cmp.Compare(votes[x], votes[y]) })
	}
}
