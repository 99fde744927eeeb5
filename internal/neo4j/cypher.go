package neo4j

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	driver "github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Query runs a user's statement, which may only read. It returns the names of
// the columns, up to limit rows as JSON values, and whether there were more.
func (db *Database) Query(ctx context.Context, statement string, limit int) (columns []string, rows [][]json.RawMessage, more bool, err error) {
	session := db.readSession(ctx)
	defer session.Close(ctx)
	// There are three guards: the plan must be read-only, the server refuses
	// writes in a read transaction, and the transaction is never committed.
	tx, err := session.BeginTransaction(ctx)
	if err != nil {
		return nil, nil, false, db.explain(err)
	}
	defer tx.Close(ctx)
	if err := db.checkReadOnly(ctx, tx, statement); err != nil {
		return nil, nil, false, err
	}
	result, err := tx.Run(ctx, statement, nil)
	if err == nil {
		columns, err = result.Keys()
	}
	if err != nil {
		return nil, nil, false, db.explain(err)
	}
	for result.Next(ctx) {
		if len(rows) == limit {
			return columns, rows, true, nil
		}
		cells := make([]json.RawMessage, len(columns))
		for i, value := range result.Record().Values {
			if cells[i], err = json.Marshal(plain(value)); err != nil {
				return nil, nil, false, err
			}
		}
		rows = append(rows, cells)
	}
	return columns, rows, false, db.explain(result.Err())
}

// explainLine has a line to itself, so that an error quotes and points into the user's own lines.
const explainLine = "EXPLAIN\n"

var (
	planKeyword = regexp.MustCompile(`(?i)^\s*(EXPLAIN|PROFILE)\s`)
	errorPlace  = regexp.MustCompile(`\(line (\d+), column (\d+) \(offset: \d+\)\)`)
)

// placeInStatement makes the place in a server's message count from after explainLine.
func placeInStatement(message string) string {
	return errorPlace.ReplaceAllStringFunc(message, func(place string) string {
		numbers := errorPlace.FindStringSubmatch(place)
		line, _ := strconv.Atoi(numbers[1])
		return fmt.Sprintf("(line %d, column %s)", max(line-1, 1), numbers[2])
	})
}

func (db *Database) checkReadOnly(ctx context.Context, tx driver.ExplicitTransaction, statement string) error {
	if at := planKeyword.FindStringSubmatchIndex(statement); at != nil { // blanks keep the columns
		statement = statement[:at[2]] + strings.Repeat(" ", at[3]-at[2]) + statement[at[3]:]
	}
	var summary driver.ResultSummary
	plan, err := tx.Run(ctx, explainLine+statement, nil)
	if err == nil {
		summary, err = plan.Consume(ctx)
	}
	if refusal, ok := errors.AsType[*driver.Neo4jError](err); ok {
		err = &driver.Neo4jError{Code: refusal.Code, Msg: placeInStatement(refusal.Msg)}
	}
	if err != nil {
		return db.explain(err)
	}
	if summary.StatementType() != driver.StatementTypeReadOnly {
		return errors.New("the query could change the database, and only reading is allowed")
	}
	return nil
}

// plain turns a value of the driver into one that JSON can hold.
func plain(value any) any {
	switch v := value.(type) {
	case driver.Node:
		return plain(params{"labels": v.Labels, "properties": v.Props})
	case driver.Relationship:
		return plain(params{"type": v.Type, "properties": v.Props})
	case driver.Path:
		steps := row{v.Nodes[0]}
		for i, r := range v.Relationships {
			steps = append(steps, r, v.Nodes[min(i+1, len(v.Nodes)-1)])
		}
		return plain(steps)
	case row:
		list := make(row, len(v))
		for i, item := range v {
			list[i] = plain(item)
		}
		return list
	case params:
		object := params{}
		for key, item := range v {
			object[key] = plain(item)
		}
		return object
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Sprint(v)
		}
	case time.Time:
	case fmt.Stringer: // dates, durations and points
		return v.String()
	}
	return value
}
