package classfile

import (
	"io/fs"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func compiled(tb testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name + ".class")
	fixture.Must(tb, err)
	return data
}

const shelf = `package kit;
public abstract class Shelf<T extends java.lang.Number> implements java.lang.Comparable<kit.Shelf<T>> {
    public static final java.lang.String LABEL = "é\n\"😀\u0000";
    public static final long DEPTH = 1099511627776L;
    protected Shelf(long width, java.util.List<? super T>[] rows) throws java.io.IOException {}
    @Deprecated public abstract <E extends java.lang.Exception> kit.Shelf.Slot find(java.lang.String... arg0) throws E;
    public int compareTo(kit.Shelf<T> other) {}
    public record Slot(int row, java.util.List<java.lang.String> tags) {
    }
}
`

func TestStubs(t *testing.T) {
	var report frontend.Report
	stubs, err := Stubs(t.Context(), source.Memory(graph.Source{}, map[string]string{
		"a.class": string(compiled(t, "Shelf")), "b.class": string(compiled(t, "Slot")), "c.class": "text",
	}), &report)
	fixture.Must(t, err)
	if diff := cmp.Diff(shelf, strings.ReplaceAll(stubs["kit/Shelf.java"], "\n\n", "\n")); diff != "" || len(stubs) != 1 {
		t.Errorf("%d stubs (-want +got):\n%s", len(stubs), diff)
	}
	if diff := cmp.Diff([]frontend.Warning{{File: "c.class", Message: "not a class file"}}, report.Warnings); diff != "" {
		t.Error(diff)
	}
}

func TestAFileCutAnywhereIsAnError(t *testing.T) {
	data := compiled(t, "Shelf")
	for end := range data {
		if _, err := parse(data[:end]); err == nil {
			t.Errorf("%d of %d bytes were enough", end, len(data))
		}
	}
}

func FuzzClass(f *testing.F) {
	f.Add(compiled(f, "Shelf"))
	f.Add(compiled(f, "Slot"))
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := parse(data)
		if err != nil {
			return
		}
		for file := range newLibrary([]*class{c}).stubs() {
			if !fs.ValidPath(file) {
				t.Errorf("a stub has the path %q", file)
			}
		}
	})
}
