package golang

import (
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/tools/go/packages"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/golang/modules"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func stdDir(tb testing.TB) string {
	return filepath.Join(must(modules.FindToolchain(tb.Context())).Root, "src")
}

func loadReference(tb testing.TB, pattern string) []*packages.Package {
	env := append(os.Environ(), "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=0")
	return must(packages.Load(&packages.Config{Context: tb.Context(), Mode: packages.LoadAllSyntax, Env: env}, pattern))
}

// referenceID returns the id of a function, or "" for a method of an unnamed or local interface.
func referenceID(f *types.Func) string {
	receiver := f.Origin().Signature().Recv()
	if receiver == nil {
		return f.FullName()
	}
	t := receiver.Type()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || f.Pkg() != nil && named.Obj().Parent() != f.Pkg().Scope() {
		return ""
	}
	owner, _, _ := strings.Cut(named.String(), "[")
	return owner + "." + f.Name()
}

// Outlines must lose nothing that a whole-program load knows.
func TestCallsAgreeWithGoPackages(t *testing.T) {
	g, warnings := extract(t, frontend.Job{Trees: []*source.Tree{folder(t, graph.Source{Name: "text"}, filepath.Join(stdDir(t), "text"))}})
	compared := 0
	for _, loaded := range loadReference(t, "text/...") {
		for name, defined := range loaded.TypesInfo.Defs {
			function, ok := defined.(*types.Func)
			if !ok || function.Scope() == nil || name.Name == "_" || name.Name == "init" || referenceID(function) == "" {
				continue
			}
			var got, want []string
			for _, file := range loaded.Syntax {
				for _, decl := range file.Decls {
					if decl, ok := decl.(*ast.FuncDecl); ok && decl.Name == name {
						want = referenceCalls(loaded.TypesInfo, decl)
					}
				}
			}
			for callee := range g.Successors(g.Find(referenceID(function)), graph.Calls) {
				got = append(got, g.ID(callee))
			}
			if compared += len(want); !slices.Equal(got, want) {
				t.Errorf("%s calls %v, want %v", function.FullName(), got, want)
			}
		}
	}
	if compared < 500 || len(warnings) > 0 {
		t.Errorf("compared %d calls, with warnings %q", compared, warnings)
	}
}

func referenceCalls(info *types.Info, decl *ast.FuncDecl) (ids []string) {
	for node := range ast.Preorder(decl) {
		if name, ok := node.(*ast.Ident); ok {
			if callee, ok := info.Uses[name].(*types.Func); ok && referenceID(callee) != "" {
				ids = append(ids, referenceID(callee))
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// BenchmarkStd builds the graph of the standard library, tests included, side by
// side with a go/packages load of its syntax and types without tests.
func BenchmarkStd(b *testing.B) {
	timed := func(total *time.Duration, work func()) {
		runtime.GC()
		start := time.Now()
		work()
		*total += time.Since(start)
	}
	build := func(cache string) func() {
		return func() {
			tree := must(source.Folder(b.Context(), graph.Source{Name: "std", Origin: "std"}, stdDir(b), source.Options{Exclude: []string{"cmd", "vendor"}}))
			extract(b, frontend.Job{Trees: []*source.Tree{tree}, CacheDir: cache})
		}
	}
	var fresh, cached, reference time.Duration
	for b.Loop() {
		cache := b.TempDir()
		timed(&fresh, build(cache))
		timed(&cached, build(cache))
		timed(&reference, func() { loadReference(b, "std") })
	}
	b.ReportMetric(fresh.Seconds()/reference.Seconds(), "fresh/packages")
	b.ReportMetric(cached.Seconds()/reference.Seconds(), "cached/packages")
}
