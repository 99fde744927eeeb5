package javadoc

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func layouts(tb testing.TB) (want string, pages []txtar.File) {
	archive, err := txtar.ParseFile("testdata/layouts.txtar")
	fixture.Must(tb, err)
	return string(archive.Files[0].Data), archive.Files[1:]
}

func stubsOf(t *testing.T, pages map[string]string) (map[string]string, []frontend.Warning) {
	var report frontend.Report
	stubs, err := Stubs(t.Context(), source.Memory(graph.Source{}, pages), &report)
	fixture.Must(t, err)
	return stubs, report.Warnings
}

func TestEveryLayoutGivesTheSameStub(t *testing.T) {
	want, pages := layouts(t)
	for _, page := range pages {
		for _, text := range []string{string(page.Data), "\ufeff" + strings.ReplaceAll(string(page.Data), "\n", "\r\n")} {
			got, warnings := stubsOf(t, map[string]string{"api/org/kit/Box.html": text, "api/org/kit/class-use/Lid.html": text})
			if diff := cmp.Diff(map[string]string{"org/kit/Box.java": want}, got); diff != "" || warnings != nil {
				t.Errorf("layout %s: %v (-want +got):\n%s", page.Name, warnings, diff)
			}
		}
	}
}

func TestABadPageCostsAWarning(t *testing.T) {
	_, pages := layouts(t)
	whole := string(pages[0].Data)
	stubs, warnings := stubsOf(t, map[string]string{"Box.html": whole, "Cut.html": whole[:len(whole)/2], "Other.html": whole, "About.html": "<p>Hello"})
	if len(stubs) != 1 || len(warnings) != 2 {
		t.Errorf("got %d stubs, and warnings %v", len(stubs), warnings)
	}
}

func FuzzPage(f *testing.F) {
	_, pages := layouts(f)
	for _, page := range pages {
		f.Add(string(page.Data))
	}
	f.Add(`<title>kit</title><A NAME="package_description"></A><H2>kit</H2><P>Tools.`)
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = readPage("kit/"+packagePage, text)
		p, _ := readPage("Box.html", text)
		if p.declared == nil {
			return
		}
		for file, stub := range javastub.Files([]*javastub.Type{p.declared}) {
			if !fs.ValidPath(file) || strings.Count(stub, "*/") != strings.Count(stub, " */\n") {
				t.Errorf("the page escapes its path or its comments: %s\n%s", file, stub)
			}
		}
	})
}
