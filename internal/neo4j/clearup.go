package neo4j

import (
	"context"
	"time"

	"github.com/apigraph/apigraph/internal/progress"
)

const (
	// A live writer changes its draft with every batch. One that has not for
	// idleLimit is taken for dead by the next writer of the same library, and
	// after strayLimit by any writer.
	idleLimit  = 5 * time.Second
	strayLimit = time.Hour

	deletesPerBatch = 2000
)

// clearUp removes the versions that were replaced, and the drafts of dead writers.
func (l *Library) clearUp(ctx context.Context) error {
	defer progress.Start(ctx, "Removing old versions", 0).End()
	if err := l.retireAbandoned(ctx); err != nil {
		return err
	}
	retired, err := l.db.write(ctx, "MATCH (v:ApigraphVersion {state: 'retired'}) RETURN v.id AS id", nil)
	for _, record := range retired {
		if err := l.db.deleteVersion(ctx, field[string](record, "id")); err != nil {
			return err
		}
	}
	return err
}

func (l *Library) retireAbandoned(ctx context.Context) error {
	p := params{"name": l.name, "idle": idleLimit.Milliseconds(), "stray": strayLimit.Milliseconds()}
	records, err := l.db.write(ctx, `MATCH (v:ApigraphVersion {library: $name, state: 'draft'})
		RETURN max(v.changed + $idle - timestamp()) AS wait`, p)
	if err != nil {
		return err
	}
	select {
	case <-time.After(min(idleLimit, time.Duration(field[int64](records[0], "wait"))*time.Millisecond)):
	case <-ctx.Done():
		return ctx.Err()
	}
	// To set a property takes the lock, and so waits for a batch under way. That
	// batch may have run for long, which is why it is the count that must stand still.
	_, err = l.db.write(ctx, `MATCH (v:ApigraphVersion {state: 'draft'})
		WHERE timestamp() - v.changed >= CASE v.library WHEN $name THEN $idle ELSE $stray END
		WITH v, v.batches AS batches ORDER BY v.id SET v.checked = timestamp()
		WITH v, batches WHERE v.state = 'draft' AND v.batches = batches SET v.state = 'retired'`, p)
	return err
}

// deleteVersion removes a retired version in batches. A node that someone has
// linked to data of their own stays, as an ApigraphRetired, so that their link does.
func (db *Database) deleteVersion(ctx context.Context, id string) error {
	const lock = "MATCH (v:ApigraphVersion {id: $id, state: 'retired'}) SET v.changed = timestamp() WITH v "
	p := params{"id": id, "limit": deletesPerBatch}
	for {
		// The test of m is one that no index serves. With stale statistics, the
		// planner would otherwise list all nodes of the version for each n.
		records, err := db.write(ctx, lock+`MATCH (n:ApigraphNode) WHERE n.key STARTS WITH $id WITH n LIMIT $limit
			CALL { WITH n MATCH (n)-[r:`+relationshipTypes+`]-(m)
				WHERE CASE WHEN m:ApigraphNode THEN m.key STARTS WITH $id END DELETE r }
			WITH collect(n) AS nodes UNWIND nodes AS n WITH n, EXISTS { (n)--() } AS linked
			FOREACH (_ IN CASE WHEN linked THEN [1] END | REMOVE n:ApigraphNode SET n:ApigraphRetired)
			FOREACH (_ IN CASE WHEN NOT linked THEN [1] END | DELETE n)
			RETURN count(*) AS removed`, p)
		if err != nil {
			return err
		}
		if field[int64](records[0], "removed") == 0 {
			_, err := db.write(ctx, lock+"DETACH DELETE v", p)
			return err
		}
	}
}
