package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/internal/view"
)

func init() { register(askGroup, newIndexCommand) }

func newIndexCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "index [SOURCE...]",
		Short: "Index sources into the cache, a file or Neo4j",
		Long: `Index sources, or the current folder, into the cache, a file or Neo4j.
Other commands do this by themselves when they need to. With --neo4j, --index
and no source, publish that index file as it is.

` + sourcesHelp,
		Example: `  apigraph index --deps
  apigraph index std --index std.apigraph
  apigraph index --index std.apigraph --neo4j neo4j://localhost:7687 --library std`,
	}
	asJSON := cmd.Flags().Bool("json", false, "print the summary as JSON, with every warning")
	f := addBuildFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		start := time.Now()
		f.sources, f.opts.Rebuild = args, true
		ix, location, err := f.index(cmd.Context())
		if err != nil {
			return err
		}
		defer ix.Close()
		summary := view.Summarize(ix, location)
		if *asJSON {
			return a.out.JSON(summary)
		}
		summary.Print(a.log, time.Since(start))
		return nil
	}
	return cmd
}

// index builds an index, or reads one to publish, and returns it with where it went.
func (f *indexFlags) index(ctx context.Context) (ix *apigraph.Index, location string, err error) {
	if err := f.checkLibrary(); err != nil {
		return nil, "", err
	}
	if f.neo4j.uri == "" {
		f.sources = orCurrentFolder(f.sources)
		if ix, err = f.openLocal(ctx); err != nil {
			return nil, "", err
		}
		return ix, ix.Location(), nil
	}

	db, err := f.neo4j.connect(ctx) // first, so that a wrong password does not cost a build
	if err != nil {
		return nil, "", err
	}
	defer db.Close()
	if f.opts.IndexFile != "" {
		ix, err = f.openLocal(ctx)
	} else {
		ix, err = apigraph.Build(ctx, f.sources, f.opts)
	}
	if err != nil {
		return nil, "", err
	}
	if err := db.Publish(ctx, f.library, ix); err != nil {
		_ = ix.Close()
		return nil, "", err
	}
	return ix, "the library " + f.library + " at " + f.neo4j.uri, nil
}

func orCurrentFolder(sources []string) []string {
	if len(sources) == 0 {
		return []string{"."}
	}
	return sources
}

// noticeWarnings passes on the first warnings of a build that ran by itself.
func noticeWarnings(ctx context.Context, report *graphbuild.Report) {
	const shown = 3
	if report == nil {
		return
	}
	for _, w := range report.Warnings[:min(len(report.Warnings), shown)] {
		progress.Noticef(ctx, "%v", w)
	}
	if more := len(report.Warnings) - shown; more > 0 {
		progress.Noticef(ctx, "and %s; 'apigraph index --json' lists all", terminal.Count(more, "more warning"))
	}
}
