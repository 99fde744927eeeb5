package golang

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/syntax"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func TestAPanicCostsOneFile(t *testing.T) {
	tree := source.Memory(graph.Source{Name: "m"}, map[string]string{
		"go.mod":   "module m",
		"p/a.go":   "package p\nfunc A() { Bad(); Z() }",
		"p/bad.go": "package p\nfunc Bad() {}",
		"p/z.go":   "package p\nfunc Z() {}",
		"use.go":   "package m\nimport \"m/p\"\nvar _ = p.A\nfunc Use() { p.Z() }",
	})
	for stage, spoil := range map[string]func(*ast.File){
		"parsing": func(*ast.File) { panic("spoilt") },
		"checking": func(file *ast.File) {
			// An outline does not look at the names of parameters, but the type checker does.
			params := file.Decls[0].(*ast.FuncDecl).Type.Params
			params.List = []*ast.Field{{Names: []*ast.Ident{{Name: "x"}, nil}, Type: ast.NewIdent("int")}}
		},
	} {
		t.Run(stage, func(t *testing.T) {
			parse := func(file *syntax.File, fset *token.FileSet, mode parser.Mode) *syntax.Problem {
				problem := file.Parse(fset, mode)
				if file.Name == "bad.go" {
					spoil(file.AST)
				}
				return problem
			}
			cache := t.TempDir()
			for range 2 { // the second time from the cache
				job := &frontend.Job{Trees: []*source.Tree{tree}, Graph: &graph.Builder{}, Report: &frontend.Report{}, CacheDir: cache}
				job.Graph.AddSource(tree.Source)
				fixture.Must(t, extractWith(t.Context(), job, parse))
				fixture.Expect(t, must(job.Graph.Build()), "m/p.A calls m/p.Z", "m.Use calls m/p.Z", "! m/p.Bad is method")
				if got := job.Report.SortedWarnings(); len(got) != 1 || got[0].File != "p/bad.go" {
					t.Errorf("warnings = %v, want one about p/bad.go", got)
				}
			}
		})
	}
}
