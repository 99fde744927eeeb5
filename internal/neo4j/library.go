package neo4j

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/apigraph/apigraph/internal/cache"
	"github.com/apigraph/apigraph/internal/indexfile"
	"github.com/apigraph/apigraph/internal/store"
)

// ErrNoLibrary is wrapped by the error for a library that the database does not hold.
var ErrNoLibrary = errors.New("no such library")

var errReplaced = errors.New("its stored index is incomplete")

// A Listing describes the live version of a library.
type Listing struct {
	Name, Version        string
	Schema, Nodes, Edges int
	Size                 int64 // of its index, in bytes
	Published            time.Time
}

// Libraries lists the libraries by name.
func (db *Database) Libraries(ctx context.Context) ([]Listing, error) {
	return db.listings(ctx, "MATCH (l:ApigraphLibrary)", nil)
}

func (db *Database) listings(ctx context.Context, match string, p params) ([]Listing, error) {
	records, err := db.read(ctx, match+` RETURN l.name AS name, l.version AS version, l.schema AS schema,
		l.nodes AS nodes, l.edges AS edges, l.size AS size, l.published.epochSeconds AS published ORDER BY name`, p)
	var listings []Listing
	for _, r := range records {
		listings = append(listings, Listing{
			Name: field[string](r, "name"), Version: field[string](r, "version"), Schema: int(field[int64](r, "schema")),
			Nodes: int(field[int64](r, "nodes")), Edges: int(field[int64](r, "edges")), Size: field[int64](r, "size"),
			Published: time.Unix(field[int64](r, "published"), 0).UTC(),
		})
	}
	return listings, err
}

// A Library is one index in a database. It is a [store.Store].
type Library struct {
	db    *Database
	name  string
	cache cache.Dir
}

// Library returns the library of a name, which need not exist yet. A local copy
// of its index is kept in the given cache, or not at all if that is "".
func (db *Database) Library(name string, dir cache.Dir) *Library { return &Library{db, name, dir} }

func (l *Library) String() string {
	return fmt.Sprintf("the library %q at %s", l.name, l.db.config.URI)
}

// Version returns the id of the live version.
func (l *Library) Version(ctx context.Context) (string, error) {
	live, err := l.live(ctx)
	return live.Version, err
}

func (l *Library) live(ctx context.Context) (Listing, error) {
	found, err := l.db.listings(ctx, "MATCH (l:ApigraphLibrary {name: $name})", params{"name": l.name})
	switch {
	case err != nil:
		return Listing{}, err
	case len(found) == 0:
		return Listing{}, l.missing(ctx)
	case found[0].Schema > schemaVersion:
		return Listing{}, fmt.Errorf("%s: %w: its schema is version %d, and this program knows up to %d",
			l, indexfile.ErrTooNew, found[0].Schema, schemaVersion)
	}
	return found[0], nil
}

func (l *Library) missing(ctx context.Context) error {
	const shown = 20
	others, _ := l.db.Libraries(ctx)
	var names []string
	for _, other := range others[:min(len(others), shown)] {
		names = append(names, fmt.Sprintf("%q", other.Name))
	}
	if len(others) == 0 {
		names = []string{"none"}
	} else if len(others) > shown {
		names = append(names, "and more")
	}
	return fmt.Errorf("%w as %q at %s; it has %s", ErrNoLibrary, l.name, l.db.config.URI, strings.Join(names, ", "))
}

// Read returns the live version, from its local copy if there is a sound one.
func (l *Library) Read(ctx context.Context) (*store.Snapshot, error) {
	for tried := ""; ; {
		live, err := l.live(ctx)
		if err != nil {
			return nil, err
		}
		if live.Version == tried {
			return nil, fmt.Errorf("%s: %w: %w", l, indexfile.ErrCorrupt, errReplaced)
		}
		snapshot, err := l.readVersion(ctx, live)
		if err == nil {
			snapshot.Version = live.Version
		}
		if !errors.Is(err, errReplaced) { // by a publish, while it was being read
			return snapshot, err
		}
		tried = live.Version
	}
}

// Remove takes the library out of the database. Readers see it whole or not at all.
func (l *Library) Remove(ctx context.Context) error {
	if _, err := l.live(ctx); err != nil {
		return errors.Join(err, l.clearUpIf(ctx, errors.Is(err, ErrNoLibrary)))
	}
	_, err := l.db.write(ctx, `MATCH (l:ApigraphLibrary {name: $name}) SET l.changed = timestamp()
		WITH l `+retireLive+` DETACH DELETE l`, params{"name": l.name})
	return errors.Join(err, l.clearUpIf(ctx, err == nil))
}

func (l *Library) clearUpIf(ctx context.Context, wanted bool) error {
	if !wanted {
		return nil
	}
	return l.clearUp(ctx)
}
