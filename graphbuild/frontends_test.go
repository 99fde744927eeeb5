package graphbuild

import (
	"context"
	"path/filepath"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/frontend"
)

func TestALanguageNeedsOnlyItsLineInTheList(t *testing.T) {
	extract := func(_ context.Context, job *frontend.Job) error {
		for _, tree := range job.Trees {
			for _, file := range tree.WithSuffix(".toy") {
				job.Graph.AddNode(graph.Node{ID: file, Name: file, Kind: graph.Package, Source: tree.Name})
			}
		}
		return nil
	}
	before := frontEnds
	t.Cleanup(func() { frontEnds = before })
	frontEnds = append(slices.Clone(before), frontend.Language{Extract: extract, Extensions: []string{".toy"}})

	const files = "-- a.toy --\n"
	dir := fixture.Folder(t, files)
	for _, source := range []string{dir, filepath.Join(dir, "a.toy"), fixture.Zip(t, filepath.Join(t.TempDir(), "a.zip"), files)} {
		mustBuild(t, Options{}, source).node("a.toy")
	}
}
