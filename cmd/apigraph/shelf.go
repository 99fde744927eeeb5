package main

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/live"
)

// shelfFlags say what a server offers.
type shelfFlags struct {
	*indexFlags
	budget bytesize.Size
}

func addShelfFlags(cmd *cobra.Command) *shelfFlags {
	f := &shelfFlags{indexFlags: addIndexFlags(cmd), budget: 2 << 30}
	f.flags.Var(&f.budget, "memory", "with --neo4j and no --library, the summed size of the indexes kept open")
	return f
}

// openShelf starts to follow the index that the flags name, or with --neo4j
// alone every library in the database. It does not wait for an index.
func (f *shelfFlags) openShelf(ctx context.Context, config live.Config) (*live.Shelf, error) {
	config.Name, config.Budget = f.name(), int64(f.budget)
	if f.neo4j.uri == "" || f.library != "" {
		if err := f.checkLibrary(); err != nil {
			return nil, err
		}
		config.Open = func(ctx context.Context, _ string) (*apigraph.Index, error) { return f.open(ctx) }
		return live.New(ctx, config), nil
	}
	if err := f.checkNoSources(); err != nil {
		return nil, err
	}
	db, err := f.neo4j.connect(ctx)
	if err != nil {
		return nil, err
	}
	config.List = db.Libraries
	config.Open = func(ctx context.Context, name string) (*apigraph.Index, error) { return db.Open(ctx, name, f.opts) }
	return live.New(ctx, config), nil
}

// name is what a server calls its one library.
func (f *shelfFlags) name() string {
	if f.opts.IndexFile != "" {
		return strings.TrimSuffix(filepath.Base(f.opts.IndexFile), filepath.Ext(f.opts.IndexFile))
	}
	var names []string
	for _, source := range orCurrentFolder(f.sources) {
		if path, err := graphbuild.Canonical(source); err == nil && filepath.IsAbs(path) {
			source = filepath.Base(path)
		}
		names = append(names, source)
	}
	return cmp.Or(f.library, strings.Join(names, " + "))
}
