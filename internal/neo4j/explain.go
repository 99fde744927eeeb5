package neo4j

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	driver "github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// explain words an error of the driver for a user.
func (db *Database) explain(err error) error {
	if limit, ok := errors.AsType[*driver.TransactionExecutionLimit](err); ok && len(limit.Errors) > 0 {
		err = limit.Errors[len(limit.Errors)-1]
	}
	refusal, isRefusal := errors.AsType[*driver.Neo4jError](err)
	unauthorized := isRefusal && strings.Contains(refusal.Code, ".Security.Unauthorized")
	switch {
	case err == nil:
		return nil
	case unauthorized && db.config.Password == "":
		return fmt.Errorf("the Neo4j server at %s needs a password, and NEO4J_PASSWORD is not set", db.config.URI)
	case unauthorized:
		return fmt.Errorf("the Neo4j server at %s refused the credentials: check NEO4J_USERNAME and NEO4J_PASSWORD", db.config.URI)
	case isRefusal && strings.HasSuffix(refusal.Code, ".DatabaseNotFound"):
		return fmt.Errorf("the Neo4j server at %s has no database %q", db.config.URI, db.config.Database)
	case isRefusal:
		return fmt.Errorf("the Neo4j server at %s says: %s", db.config.URI, refusal.Msg)
	}
	return fmt.Errorf("cannot reach the Neo4j server at %s: %w", db.config.URI, networkError{err})
}

// A networkError is an error of the driver, told by its cause alone.
type networkError struct{ error }

func (e networkError) Unwrap() error { return e.error }

var driverPrefix = regexp.MustCompile(`ConnectivityError: |Unable to retrieve routing table from \S+ `)

// Error goes by the text, since the driver keeps little else of the cause.
func (e networkError) Error() string {
	cause := driverPrefix.ReplaceAllString(e.error.Error(), "")
	switch lower := strings.ToLower(cause); {
	case strings.Contains(lower, "refused"):
		return "nothing listens there; is it running?"
	case strings.Contains(lower, "no such host"):
		return "there is no such host"
	case strings.Contains(lower, "timeout"), strings.Contains(lower, "deadline exceeded"):
		return "it does not answer in time"
	case strings.HasSuffix(cause, "EOF"), strings.Contains(lower, "connection reset"):
		return "it closed the connection"
	}
	return cause
}
