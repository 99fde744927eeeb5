package golang

import (
	"archive/zip"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/mod/module"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// publish makes modules, by "PATH@VERSION", the only ones that the go command can download, into an empty cache.
func publish(t *testing.T, published map[string]map[string]string) (cache string) {
	proxy, cache := t.TempDir(), t.TempDir()
	for name, files := range published {
		var data bytes.Buffer
		archive := zip.NewWriter(&data)
		for file, text := range files {
			must(must(archive.Create(name + "/" + file)).Write([]byte(text)))
		}
		if err := archive.Close(); err != nil {
			t.Fatal(err)
		}
		path, version, _ := strings.Cut(name, "@")
		writeFiles(t, filepath.Join(proxy, path, "@v"), map[string]string{
			version + ".zip": data.String(), version + ".mod": files["go.mod"], version + ".info": `{"Version":"` + version + `"}`,
		})
	}
	t.Setenv("GOPROXY", "file:///"+strings.TrimPrefix(filepath.ToSlash(proxy), "/"))
	t.Setenv("GOSUMDB", "off")
	t.Setenv("GONOPROXY", "none")
	t.Setenv("GOMODCACHE", cache)
	t.Cleanup(func() { must(exec.Command("go", "clean", "-modcache").Output()) }) // its folders are read-only
	return cache
}

var driver = map[string]map[string]string{
	"example.com/driver@v1.2.0": {
		"go.mod":          "module example.com/driver\nrequire example.com/rows v0.1.0",
		"driver.go":       "package driver\nimport \"example.com/rows\"\n// Query runs a query.\nfunc Query() rows.Rows { return dial() }\nfunc dial() rows.Rows",
		"example_test.go": "package driver\nfunc ExampleQuery() { Query() }\nfunc TestQuery() {}",
	},
	"example.com/rows@v0.1.0": {"go.mod": "module example.com/rows", "rows.go": "package rows\ntype Rows interface{ Next() bool }"},
}

const client = "package app\nimport \"example.com/driver\"\nfunc Run() { driver.Query().Next() }"

func TestDependenciesJoinTheGraph(t *testing.T) {
	cache := publish(t, driver)
	dir := writeFiles(t, t.TempDir(), map[string]string{
		"app/go.mod": `module app
			require (
				example.com/driver v1.2.0
				example.com/absent v1.0.0
				example.com/local v0.0.0
				example.com/vendored v0.3.0
			)
			replace example.com/local => ../local`,
		"app/app.go":                           client,
		"app/vendor/example.com/vendored/v.go": "package vendored",
		"local/l.go":                           "package local",
	})
	app := folder(t, graph.Source{Name: "app"}, filepath.Join(dir, "app"))
	if _, warnings := extract(t, frontend.Job{Trees: []*source.Tree{app}}); len(warnings) != 1 || len(must(os.ReadDir(cache))) > 0 {
		t.Fatalf("without Deps: warnings %q, module cache %v; want one and nothing", warnings, must(os.ReadDir(cache)))
	}

	found, missing, err := Dependencies(t.Context(), app)
	want := []Module{
		{"example.com/driver", module.Version{Path: "example.com/driver", Version: "v1.2.0"}, filepath.Join(cache, "example.com", "driver@v1.2.0")},
		{"example.com/local", module.Version{}, filepath.Join(app.Dir, "..", "local")},
		{"example.com/vendored", module.Version{Path: "example.com/vendored", Version: "v0.3.0"}, filepath.Join(app.Dir, "vendor", "example.com", "vendored")},
	}
	if err != nil || !slices.Equal(found, want) || len(missing) != 1 || !strings.HasPrefix(missing[0], "example.com/absent@v1.0.0: ") {
		t.Fatalf("Dependencies = %v, %q, %v", found, missing, err)
	}
	dependency := folder(t, graph.Source{Name: "driver", Origin: "go:example.com/driver@v1.2.0", Dependency: true}, found[0].Dir)
	g, _ := extract(t, frontend.Job{Trees: []*source.Tree{app, dependency}, Deps: true})
	fixture.Expect(t, g,
		"app.Run calls example.com/driver.Query",
		"app.Run calls example.com/rows.Rows.Next",
		"example.com/driver.Query doc Query runs a query.",
		"example.com/driver.ExampleQuery calls example.com/driver.Query",
		"! example.com/driver.TestQuery is method",
		"! example.com/driver.dial is method",
	)
	if _, err := os.Stat(filepath.Join(app.Dir, "go.sum")); err == nil {
		t.Error("a go.sum was written")
	}
}

func TestPublishedModuleDownloadsWhatItImports(t *testing.T) {
	publish(t, driver)
	dir := writeFiles(t, t.TempDir(), map[string]string{
		"go.mod": "module app\nrequire example.com/driver v1.2.0\nreplace example.com/driver => ../driver",
		"app.go": client,
	})
	g, _ := extract(t, frontend.Job{Trees: []*source.Tree{folder(t, graph.Source{Name: "app", Origin: "go:app@v1.0.0"}, dir)}})
	fixture.Expect(t, g, "app.Run calls example.com/rows.Rows.Next")
}
