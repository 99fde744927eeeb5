package apigraph_test

import (
	"os"
	"testing"

	"github.com/apigraph/apigraph"
)

func TestMain(m *testing.M) {
	// Examples have no *testing.T to give them a folder, and must not fill the user's cache.
	dir, err := os.MkdirTemp("", "apigraph")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	os.Setenv("APIGRAPH_CACHE", dir)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// indexOf indexes sources without the sentence model.
func indexOf(tb testing.TB, sources ...string) *apigraph.Index {
	tb.Helper()
	ix, err := apigraph.Build(tb.Context(), sources, apigraph.Options{Model: apigraph.NoModel})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { ix.Close() })
	return ix
}
