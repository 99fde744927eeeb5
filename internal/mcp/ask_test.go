package mcp

import (
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
)

func TestDeclaredSaysTheNameOnce(t *testing.T) {
	for _, c := range []struct {
		kind                  graph.Kind
		name, signature, want string
	}{
		{graph.Type, "zip.Writer", "type Writer struct", "type zip.Writer struct"},
		{graph.Type, "Map.Entry", "public interface Entry<K, V>", "interface Map.Entry<K, V>"},
		{graph.Method, "zip.File.Open", "func (f *File) Open() (io.ReadCloser, error)", "func zip.File.Open() (io.ReadCloser, error)"},
		{graph.Method, "Zip.size", "public static long size(Entry size)", "static long Zip.size(Entry size)"},
		{graph.Method, "new Zip", "public Zip(File file)", "new Zip(File file)"},
		{graph.Field, "http.Request.Header", "Header Header", "http.Request.Header Header"},
		{graph.Type, "Zip", "", "Zip"},
	} {
		if got := declared(apigraph.API{Kind: c.kind, Name: c.name, Signature: c.signature}); got != c.want {
			t.Errorf("%q gives %q, want %q", c.signature, got, c.want)
		}
	}
}
