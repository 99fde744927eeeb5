// Package neo4j keeps indexes in a Neo4j database, as property graphs that
// people can query and as blobs that the engine answers from.
//
// Every node of ours has a label that starts with "Apigraph", and no statement
// here matches a node without one:
//
//	ApigraphLibrary {name, version, schema, ...}  names the live version
//	ApigraphVersion {id, library, state, ...}     one publish: draft, live or retired
//	ApigraphNode    {key, ...}                    a declaration, or a piece of the index file
//
// A key starts with its version's id. The declarations of the live version, and
// no others, have the labels Package, Type, Method and Field as well.
package neo4j

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	driver "github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/config"
)

const (
	schemaVersion = 1
	connectTime   = 5 * time.Second
	// retryTime is long enough for a cluster to elect a leader, or a server to restart.
	retryTime = time.Minute
)

// A Config says how to reach a database.
type Config struct {
	URI                string
	Database           string // "" for the user's default
	Username, Password string // no authentication if there is no password
}

// A Database is a connection pool. It is safe for concurrent use.
type Database struct {
	driver driver.DriverWithContext
	config Config
}

// params and row are the driver's own types for what goes into a statement.
type (
	params = map[string]any
	row    = []any
)

// Connect opens a database, and fails within seconds if it cannot.
func Connect(ctx context.Context, c Config) (*Database, error) {
	// The URI is shown in messages, so it must not hold a secret.
	if strings.Contains(c.URI, "@") {
		return nil, errors.New("a Neo4j URI must not hold credentials: set NEO4J_USERNAME and NEO4J_PASSWORD")
	}
	if !strings.Contains(c.URI, "://") {
		return nil, fmt.Errorf("%q is not a Neo4j URI such as neo4j://localhost:7687", c.URI)
	}
	auth := driver.NoAuth()
	if c.Password != "" {
		auth = driver.BasicAuth(cmp.Or(c.Username, "neo4j"), c.Password, "")
	}
	d, err := driver.NewDriverWithContext(c.URI, auth, func(c *config.Config) {
		c.SocketConnectTimeout, c.MaxTransactionRetryTime, c.TelemetryDisabled = connectTime, retryTime, true
	})
	if err != nil {
		return nil, fmt.Errorf("cannot use the Neo4j URI %s: %w", c.URI, err)
	}
	db := &Database{d, c}
	if err := db.verify(ctx); err != nil {
		_ = d.Close(ctx)
		return nil, err
	}
	return db, nil
}

// verify runs one statement without retries. A missing database would be retried for as long as a lost server.
func (db *Database) verify(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, connectTime)
	defer cancel()
	session := db.readSession(ctx)
	defer session.Close(ctx)
	result, err := session.Run(ctx, "RETURN 1", nil)
	if err == nil {
		_, err = result.Consume(ctx)
	}
	return db.explain(err)
}

func (db *Database) readSession(ctx context.Context) driver.SessionWithContext {
	return db.driver.NewSession(ctx, driver.SessionConfig{DatabaseName: db.config.Database, AccessMode: driver.AccessModeRead})
}

// Close ends the connections.
func (db *Database) Close(ctx context.Context) error { return db.driver.Close(ctx) }

// read runs a statement in a read transaction, which a cluster may give to any member, with retries.
func (db *Database) read(ctx context.Context, statement string, p params) ([]*driver.Record, error) {
	return db.run(ctx, statement, p, driver.ExecuteQueryWithReadersRouting())
}

// write runs a statement in a write transaction, with retries. It must be safe to run twice.
func (db *Database) write(ctx context.Context, statement string, p params) ([]*driver.Record, error) {
	return db.run(ctx, statement, p, driver.ExecuteQueryWithWritersRouting())
}

func (db *Database) run(ctx context.Context, statement string, p params, routing driver.ExecuteQueryConfigurationOption) ([]*driver.Record, error) {
	execute := func() (*driver.EagerResult, error) {
		return driver.ExecuteQuery(ctx, db.driver, statement, p, driver.EagerResultTransformer,
			routing, driver.ExecuteQueryWithDatabase(db.config.Database))
	}
	result, err := execute()
	// The driver does not retry when it loses the server during a commit, which may have taken effect.
	if driver.IsConnectivityError(err) && ctx.Err() == nil {
		result, err = execute()
	}
	if err != nil {
		return nil, cmp.Or(ctx.Err(), db.explain(err))
	}
	return result.Records, nil
}

// field returns a column of a record, or the zero value if it holds something else.
func field[T any](record *driver.Record, name string) T {
	value, _ := record.Get(name)
	typed, _ := value.(T)
	return typed
}
