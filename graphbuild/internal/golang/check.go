package golang

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/golang/facts"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
)

// A result is what came of checking a package of the sources.
type result struct {
	Facts     facts.Facts
	Problems  []syntax.Problem
	Undefined []syntax.Problem
}

// An importer returns the types of the package at a path as written, or nil.
type importer func(path string) *types.Package

func (i importer) Import(path string) (*types.Package, error) {
	if path == "unsafe" {
		return types.Unsafe, nil
	}
	if imported := i(path); imported != nil {
		return imported, nil
	}
	return nil, errors.New("not found")
}

// check unites sorted files and checks them as far as their errors allow.
func check(id string, fset *token.FileSet, files []*syntax.File, config types.Config, info *types.Info) *types.Package {
	syntax.Unite(files)
	var trees []*ast.File
	for _, file := range files {
		file.AST.GoVersion = "" // whatever the checker knows is allowed
		trees = append(trees, file.AST)
	}
	config.FakeImportC, config.DisableUnusedImportCheck, config.Sizes = true, true, types.SizesFor("gc", "amd64")
	if config.Error == nil {
		config.Error = func(error) {} // without one, the first error ends the check
	}
	checked, _ := config.Check(id, fset, trees, info)
	return checked
}

// apiOf returns the types of a package's outline, or nil if there are none.
func (p *program) apiOf(k *pkg) *types.Package {
	if k == nil || k.header.Outline.Name == "" {
		return nil
	}
	k.once.Do(func() {
		var files []*syntax.File
		for _, file := range k.header.Outline.Files {
			files = append(files, &file)
		}
		p.job.Report.Guard(k.id, "", func() {
			var lost []syntax.Problem
			k.api, lost = survive(files, func(files []*syntax.File) *types.Package { return p.checkOutline(k, files) })
			for _, problem := range lost {
				name := k.id
				if k.tree != nil {
					name, problem.File = k.tree.Name, path.Join(k.folder, problem.File)
				}
				p.job.Report.Warn(name, problem.File, 0, problem.Message)
			}
		})
	})
	return k.api
}

func (p *program) checkOutline(k *pkg, files []*syntax.File) *types.Package {
	files = slices.DeleteFunc(files, func(file *syntax.File) bool {
		_ = p.parse(file, p.fset, 0)
		return file.AST == nil
	})
	imports := importer(func(path string) *types.Package {
		if k.cyclic[k.imports[path]] {
			return nil
		}
		return p.apiOf(k.imports[path])
	})
	api := check(k.id, p.fset, files, types.Config{Importer: imports, IgnoreFuncBodies: true}, nil)
	api.SetName(k.header.Outline.Name)
	return api
}

// analyse checks the sorted files of a folder: the package with its own tests, and then any other.
func (p *program) analyse(k *pkg, files []*syntax.File) *result {
	r, fset, name := &result{}, token.NewFileSet(), k.header.Outline.Name
	byPackage := map[string][]*syntax.File{}
	for _, file := range files {
		if problem := p.parse(file, fset, parser.ParseComments); problem != nil {
			r.Problems = append(r.Problems, *problem)
		}
		if file.AST != nil {
			byPackage[file.AST.Name.Name] = append(byPackage[file.AST.Name.Name], file)
			if k.tree.Dependency {
				dropBodies(file)
			}
		}
	}
	own := map[string]bool{}
	collector := facts.Collector{Fset: fset, Example: k.example, APIOnly: k.tree.Dependency, InSources: func(id string) bool {
		return own[id] || p.byID[id] != nil && p.byID[id].tree != nil
	}}
	var tested *types.Package
	config := types.Config{Importer: importer(func(path string) *types.Package {
		if k.imports[path] == k {
			return tested // with what its own tests export
		}
		return p.apiOf(k.imports[path])
	})}
	var undefined []types.Error
	config.Error = func(err error) {
		var typeErr types.Error
		if errors.As(err, &typeErr) && strings.HasPrefix(typeErr.Msg, "undefined: ") {
			undefined = append(undefined, typeErr)
		}
	}
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(byPackage)), func(other string) bool { return other == name })
	for _, declared := range append([]string{name}, others...) {
		group := byPackage[declared]
		if len(group) == 0 {
			continue
		}
		id, size := k.id, 0
		if declared != name {
			id += "_" + strings.TrimPrefix(declared, name+"_")
		}
		for _, file := range group {
			size += len(file.Text)
		}
		own[id] = true
		info := facts.NewInfo(size)
		checked := check(id, fset, group, config, info)
		if declared == name {
			tested = checked
		}
		collector.Add(checked, info, group)
	}
	r.Facts = collector.Facts(k.id)
	r.Undefined = k.undefinedNames(fset, undefined)
	return r
}

// dropBodies empties the functions of a file, but for those of examples.
func dropBodies(file *syntax.File) {
	if syntax.IsTest(file.Name) {
		file.AST.Decls = slices.DeleteFunc(file.AST.Decls, func(decl ast.Decl) bool {
			function, ok := decl.(*ast.FuncDecl)
			return ok && (strings.HasPrefix(function.Name.Name, "Test") || strings.HasPrefix(function.Name.Name, "Benchmark"))
		})
		return
	}
	for _, decl := range file.AST.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Body != nil {
			function.Body.List = nil
		}
	}
}

// undefinedNames returns one problem for all the names that a package lacks. Other
// type errors cost no edges, and uniting the platforms causes some.
func (k *pkg) undefinedNames(fset *token.FileSet, errs []types.Error) []syntax.Problem {
	if slices.ContainsFunc(k.header.Imports, func(name string) bool { return k.imports[name] == nil }) {
		return nil // the missing import is reported, and may be the cause
	}
	errs = slices.DeleteFunc(errs, func(err types.Error) bool {
		file := fset.PositionFor(err.Pos, false).Filename
		return syntax.IsTest(file) || k.header.Files[file] != syntax.Linux
	})
	if len(errs) == 0 {
		return nil
	}
	at, message := fset.PositionFor(errs[0].Pos, false), errs[0].Msg
	if len(errs) > 1 {
		message += fmt.Sprintf(" (and %d more in this package)", len(errs)-1)
	}
	return []syntax.Problem{{File: at.Filename, Line: at.Line, Message: message}}
}
