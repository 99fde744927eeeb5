package apigraph

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/neo4j"
)

const maxLibraryName = 200

// ErrNoLibrary is wrapped by the error for a library that a [Database] does not hold.
var ErrNoLibrary = neo4j.ErrNoLibrary

// DatabaseOptions say how to use a Neo4j server. The zero value gives the defaults.
type DatabaseOptions struct {
	Name string // of the database; by default the user's home database
	// Username and Password default to NEO4J_USERNAME and NEO4J_PASSWORD.
	Username, Password string
	// CypherPaths has the database find the shortest paths of the subgraph
	// methods "ling", "hops" and "text". That is slower than the search in memory.
	CypherPaths bool
}

// A Database is a Neo4j database that holds indexes, each under the name of a
// library. It is safe for concurrent use.
type Database struct {
	db   *neo4j.Database
	opts DatabaseOptions
}

// A Library describes what is published under a name.
type Library struct {
	Name      string    `json:"name"`
	Version   string    `json:"version"` // changes with every publish
	Nodes     int       `json:"nodes"`
	Edges     int       `json:"edges"`
	Size      int64     `json:"size"` // of its index, in bytes
	Published time.Time `json:"published"`
}

// Connect opens the database at a URI such as "neo4j://localhost:7687".
func Connect(ctx context.Context, uri string, opts DatabaseOptions) (*Database, error) {
	db, err := neo4j.Connect(ctx, neo4j.Config{
		URI: uri, Database: opts.Name,
		Username: cmp.Or(opts.Username, os.Getenv("NEO4J_USERNAME")), Password: cmp.Or(opts.Password, os.Getenv("NEO4J_PASSWORD")),
	})
	if err != nil {
		return nil, err
	}
	return &Database{db, opts}, nil
}

// Close ends the connections. Indexes that are open go on answering, unless they need [DatabaseOptions.CypherPaths].
func (d *Database) Close() error { return d.db.Close(context.Background()) }

// Publish writes an index as a library, all or nothing: readers see the old version until the new one is whole.
func (d *Database) Publish(ctx context.Context, library string, ix *Index) error {
	if strings.TrimSpace(library) == "" || len(library) > maxLibraryName || !utf8.ValidString(library) {
		return invalidf("a library's name must be text of 1 to %d bytes", maxLibraryName)
	}
	return ix.writeTo(ix.opts.watch(ctx), d.db.Library(library, ""))
}

// Open returns the index of a library. It keeps a copy in the cache, which it
// uses for as long as that is the published version.
func (d *Database) Open(ctx context.Context, library string, opts Options) (*Index, error) {
	dir, _ := cache.Locate(opts.CacheDir) // without one, no copy is kept
	store := d.db.Library(library, dir)
	ix, err := openStore(opts.watch(ctx), store, opts)
	if err == nil && d.opts.CypherPaths {
		ix.finder.ShortestPath = func(ctx context.Context, from, to []graph.Ref) ([]graph.Edge, error) {
			return store.ShortestPath(ctx, ix.version, from, to)
		}
	}
	return ix, err
}

// Libraries lists the libraries by name.
func (d *Database) Libraries(ctx context.Context) ([]Library, error) {
	listings, err := d.db.Libraries(ctx)
	libraries := []Library{}
	for _, l := range listings {
		libraries = append(libraries, Library{l.Name, l.Version, l.Nodes, l.Edges, l.Size, l.Published})
	}
	return libraries, err
}

// Remove takes a library out of the database.
func (d *Database) Remove(ctx context.Context, library string) error {
	return d.db.Library(library, "").Remove(ctx)
}

// A Table is the result of a query.
type Table struct {
	Columns []string            `json:"columns"`
	Rows    [][]json.RawMessage `json:"rows"`
	More    bool                `json:"more"` // rows past the limit were left out
}

// Cypher runs a query that only reads, and returns up to limit of its rows, or 1000 if that is 0.
func (d *Database) Cypher(ctx context.Context, query string, limit int) (*Table, error) {
	if strings.TrimSpace(query) == "" {
		return nil, invalidf("the query is empty")
	}
	columns, rows, more, err := d.db.Query(ctx, query, positiveOr(limit, 1000))
	if err != nil {
		return nil, err
	}
	return &Table{append([]string{}, columns...), append([][]json.RawMessage{}, rows...), more}, nil
}
