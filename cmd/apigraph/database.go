package main

import (
	"context"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/internal/view"
)

func init() {
	register(manageGroup, newLibrariesCommand)
	register(exploreGroup, newCypherCommand)
}

// databaseFlags say which Neo4j database a command works on.
type databaseFlags struct {
	uri  string
	opts apigraph.DatabaseOptions
	db   *apigraph.Database
}

func addDatabaseFlags(cmd *cobra.Command) *databaseFlags {
	f := &databaseFlags{}
	cmd.Flags().StringVar(&f.uri, "neo4j", "", "use the Neo4j server at `URI`, as NEO4J_USERNAME with NEO4J_PASSWORD")
	cmd.Flags().StringVar(&f.opts.Name, "database", "", "the `NAME` of the Neo4j database (default: the user's own)")
	return f
}

// connect returns the one connection of a command, which lasts as long as the process.
func (f *databaseFlags) connect(ctx context.Context) (_ *apigraph.Database, err error) {
	if f.uri == "" {
		return nil, usagef("--neo4j URI is needed")
	}
	if f.db == nil {
		f.db, err = apigraph.Connect(ctx, f.uri, f.opts)
	}
	return f.db, err
}

// withDatabase makes work the action of a command that needs a database and no index.
func withDatabase(cmd *cobra.Command, work func(context.Context, *apigraph.Database, []string) error) *cobra.Command {
	flags := addDatabaseFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		db, err := flags.connect(cmd.Context())
		if err != nil {
			return err
		}
		defer db.Close()
		return work(cmd.Context(), db, args)
	}
	return cmd
}

func newLibrariesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "libraries",
		Short:   "List or remove the libraries in Neo4j",
		Example: "  apigraph libraries --neo4j neo4j://localhost:7687",
		Args:    cobra.NoArgs,
	}
	asJSON := cmd.Flags().Bool("json", false, "print the list as JSON")
	cmd.AddCommand(withDatabase(&cobra.Command{
		Use:   "remove NAME",
		Short: "Remove a library",
		Args:  cobra.ExactArgs(1),
	}, func(ctx context.Context, db *apigraph.Database, args []string) error {
		if err := db.Remove(ctx, args[0]); err != nil {
			return err
		}
		a.log.Printf("Removed %s.\n", terminal.Line(args[0]))
		return nil
	}))
	return withDatabase(cmd, func(ctx context.Context, db *apigraph.Database, _ []string) error {
		libraries, err := db.Libraries(ctx)
		if err != nil {
			return err
		}
		if *asJSON {
			return a.out.JSON(libraries)
		}
		var rows [][]string
		for _, l := range libraries {
			rows = append(rows, []string{l.Name, terminal.Number(l.Nodes), terminal.Number(l.Edges), bytesize.Size(l.Size).String(), l.Published.Format(time.RFC3339)})
		}
		view.Table(a.out, []string{"library", "nodes", "edges", "index", "published"}, rows)
		return nil
	})
}

func newCypherCommand(a *app) *cobra.Command {
	const maxQuery, maxCell = 1 << 20, 200
	cmd := &cobra.Command{
		Use:   "cypher QUERY",
		Short: "Run a read-only Cypher query on the libraries in Neo4j",
		Long:  "Run a read-only Cypher query on the libraries in Neo4j.\nWith - for the query, read it from standard input.",
		Example: `  apigraph cypher --neo4j neo4j://localhost:7687 \
    'MATCH (t:Type) RETURN t.library, count(*)'`,
		Args: cobra.ExactArgs(1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print the result as JSON")
	top := cmd.Flags().Int("top", 1000, "print up to `N` rows")
	return withDatabase(cmd, func(ctx context.Context, db *apigraph.Database, args []string) error {
		query := args[0]
		if query == "-" {
			text, err := io.ReadAll(io.LimitReader(decodeInput(a.stdin), maxQuery+1))
			if err != nil {
				return err
			}
			if query = string(text); len(query) > maxQuery {
				return usagef("the query is longer than %v", bytesize.Size(maxQuery))
			}
		}
		table, err := db.Cypher(ctx, query, *top)
		if err != nil {
			return err
		}
		if table.More {
			defer a.status.Notice("there are more rows; --top shows them")
		}
		if *asJSON {
			return a.out.JSON(table)
		}
		rows := make([][]string, len(table.Rows))
		for i, row := range table.Rows {
			for _, cell := range row {
				rows[i] = append(rows[i], terminal.Truncate(cellText(cell), maxCell))
			}
		}
		view.Table(a.out, table.Columns, rows)
		return nil
	})
}
