package golang

import (
	"bytes"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func TestWhetherAPackageIsAnExampleFollowsEditsElsewhere(t *testing.T) {
	cache := t.TempDir()
	for _, c := range []struct{ file, text, flags string }{
		{"m.go", "// Package m has only docs.\npackage m", "exported static"},
		{"m.go", "package m\nfunc g() {}", "exported test static"},
		{"m.go", "package m\nimport \"m/demo\"\nfunc g() { demo.F() }", "exported static"},
		{"src/main/java/com/example/A.java", "", "exported test static"},
		{"m_test.go", "package m\nfunc g() {}", "exported static"},
	} {
		trees := []*source.Tree{source.Memory(graph.Source{Name: "m", RankAll: true}, map[string]string{
			"go.mod": "module m", "demo/d.go": "package demo\nfunc F() {}", c.file: c.text,
		})}
		fresh, _ := extract(t, frontend.Job{Trees: trees})
		fixture.Expect(t, fresh, "m/demo.F flags "+c.flags)
		if cached, _ := extract(t, frontend.Job{Trees: trees, CacheDir: cache}); !bytes.Equal(cached.Bytes(), fresh.Bytes()) {
			t.Errorf("%q: the cache gives another result", c.text)
		}
	}
}

func TestADependencyKeepsTheExampleFoldersThatAreImported(t *testing.T) {
	g, _ := extract(t, frontend.Job{Trees: []*source.Tree{
		source.Memory(graph.Source{Name: "app"}, map[string]string{
			"go.mod": "module app", "a.go": "package app\nimport \"lib/sample\"\nfunc Run() { sample.TopK() }",
		}),
		source.Memory(graph.Source{Name: "lib", Dependency: true}, map[string]string{
			"go.mod": "module lib", "sample/s.go": "package sample\nfunc TopK() {}", "demo/d.go": "package demo\nfunc Show() {}",
		}),
	}})
	fixture.Expect(t, g, "app.Run calls lib/sample.TopK", "lib/sample.TopK flags exported static", "! lib/demo.Show is method")
}
