package golang

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
	"github.com/apigraph/apigraph/internal/cache"
)

// A header is what is known of a package before any other is looked at.
type header struct {
	Key     string // changes with its files
	Outline syntax.Outline

	// Of a package in the sources:
	Files                map[string]syntax.Platform // those to index, by name
	Size                 int                        // of those, in bytes
	Imports, TestImports []string
	Skipped              map[string]int // files, by reason
	Problems             []syntax.Problem
	Declares             bool // something, outside its tests
	Partial              bool // an internal error cost a file
}

func (h *header) allImports() []string { return slices.Concat(h.Imports, h.TestImports) }

// shelf returns the name of the cache file for one sort of data of the package's tree or module.
func (k *pkg) shelf(sort string) string {
	if k.tree == nil {
		return cache.Key(sort, "imported", k.module.Dir)
	}
	return cache.Key(sort, k.tree.Dir, k.tree.Name, strconv.FormatBool(k.tree.Dependency))
}

// lastPlatform returns the last platform whose files are read. The files for rare
// systems are many, and repeat each other; they count only in the user's own code.
func (k *pkg) lastPlatform() syntax.Platform {
	switch {
	case k.tree == nil || k.tree.Dependency || k.tree.Origin == "std":
		return syntax.Wasm
	default:
		return syntax.Other
	}
}

func (p *program) loadHeader(k *pkg) {
	key := []string{p.toolchain.Version, strconv.Itoa(p.job.MaxNesting()), strconv.Itoa(int(k.lastPlatform()))}
	var files []*syntax.File
	switch {
	case k.tree != nil:
		for _, name := range k.names {
			key = append(key, name, k.tree.Stamp(path.Join(k.folder, name)))
		}
	case !k.module.Fixed:
		files = readImported(k)
		for _, file := range files {
			key = append(key, file.Name, file.Text)
		}
	}
	k.header = recall(p.store, k.shelf("headers"), k.folder, digest(key...), func() *header {
		var unread []syntax.Problem
		if k.tree != nil {
			files, unread = readSources(k, k.names)
		} else if k.module.Fixed {
			files = readImported(k)
		}
		h, lost := survive(files, func(files []*syntax.File) *header { return p.newHeader(k, files) })
		h.Key, h.Partial, h.Problems = digest(key...), len(lost) > 0, slices.Concat(unread, h.Problems, lost)
		return h
	})
}

func readImported(k *pkg) (files []*syntax.File) {
	dir := filepath.Join(k.module.Dir, k.folder)
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasSuffix(name, ".go") || syntax.IsTest(name) {
			continue
		}
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || !info.Mode().IsRegular() || info.Size() > maxImportedFile {
			continue
		}
		if data, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			files = append(files, &syntax.File{Name: name, Text: strings.ReplaceAll(string(data), "\r\n", "\n")})
		}
	}
	return files
}

// maxImportedFile is the size of the largest file that is read outside the sources, which have their own limit.
const maxImportedFile = 64 << 20

func readSources(k *pkg, names []string) (files []*syntax.File, problems []syntax.Problem) {
	for _, name := range names {
		if text, err := k.tree.ReadText(path.Join(k.folder, name)); err != nil {
			problems = append(problems, syntax.Problem{File: name, Message: err.Error()})
		} else {
			files = append(files, &syntax.File{Name: name, Text: text})
		}
	}
	return files, problems
}

// read returns the files that a header chose, sorted and not parsed.
func (p *program) read(k *pkg) []*syntax.File {
	files, problems := readSources(k, slices.Collect(maps.Keys(k.header.Files)))
	for _, problem := range problems {
		p.job.Report.Warn(k.tree.Name, path.Join(k.folder, problem.File), 0, problem.Message)
	}
	for _, file := range files {
		file.Platform = k.header.Files[file.Name]
	}
	syntax.Sort(files)
	return files
}

func (p *program) newHeader(k *pkg, files []*syntax.File) *header {
	h := &header{Files: map[string]syntax.Platform{}, Skipped: map[string]int{}}
	fset := token.NewFileSet()
	files = slices.DeleteFunc(files, func(file *syntax.File) bool {
		reason := p.admit(h, k, fset, file)
		if reason != "" {
			h.Skipped[reason]++
		}
		return reason != ""
	})
	syntax.Sort(files)
	name := syntax.PackageName(files)
	var outlined []*syntax.File
	imports, testImports := map[string]bool{}, map[string]bool{}
	for _, file := range files {
		declared, isTest := file.AST.Name.Name, syntax.IsTest(file.Name)
		if declared != name && (!isTest || declared != name+"_test") && file.Platform != syntax.Linux {
			h.Skipped[otherBuild]++
			continue
		}
		h.Files[file.Name], h.Size = file.Platform, h.Size+len(file.Text)
		into := testImports
		if !isTest {
			into, h.Declares = imports, h.Declares || slices.ContainsFunc(file.AST.Decls, isNoImport)
			if declared == name {
				outlined = append(outlined, file)
			}
		}
		for _, spec := range file.AST.Imports {
			if imported := syntax.ImportPath(spec); imported != "" {
				into[imported] = true
			}
		}
	}
	h.Outline = syntax.NewOutline(name, outlined)
	if k.tree == nil {
		return &header{Outline: h.Outline}
	}
	h.Imports, h.TestImports = slices.Sorted(maps.Keys(imports)), slices.Sorted(maps.Keys(testImports))
	return h
}

func isNoImport(decl ast.Decl) bool {
	group, ok := decl.(*ast.GenDecl)
	return !ok || group.Tok != token.IMPORT
}

const otherBuild = "for another platform or build tag"

// admit parses as much of a file as a header needs, or returns the reason to skip it.
func (p *program) admit(h *header, k *pkg, fset *token.FileSet, file *syntax.File) (reason string) {
	mode := parser.ParseComments
	if syntax.IsTest(file.Name) {
		if k.tree.Dependency && !strings.Contains(file.Text, "\nfunc Example") {
			return "test of a dependency"
		}
		mode = parser.ImportsOnly
	}
	if file.Platform = p.tags.PlatformOf(file.Name, file.Text); file.Platform > k.lastPlatform() {
		return otherBuild
	}
	if problem := file.CheckNesting(p.job.MaxNesting()); problem != nil {
		h.Problems = append(h.Problems, *problem)
		return "nested too deeply"
	}
	if problem := p.parse(file, fset, mode); file.AST == nil {
		if problem != nil {
			h.Problems = append(h.Problems, *problem)
		}
		return "without a package clause"
	}
	return ""
}
