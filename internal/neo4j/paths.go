package neo4j

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// ShortestPath returns the edges of a shortest path between two sets of nodes of
// a version, in order, found by the database. The path avoids tests and external
// nodes, and packages too if it can.
func (l *Library) ShortestPath(ctx context.Context, version string, from, to []graph.Ref) ([]graph.Edge, error) {
	for _, packages := range []bool{false, true} {
		records, err := l.db.read(ctx, `UNWIND $from AS start UNWIND $to AS end
			MATCH (a:ApigraphNode {key: start}), (b:ApigraphNode {key: end}) WHERE a <> b
			MATCH p = shortestPath((a)-[:`+relationshipTypes+`*..12]-(b))
			WHERE all(n IN nodes(p) WHERE n.key STARTS WITH $version AND NOT n.test AND NOT n.external
				AND ($packages OR n.kind <> 'package' OR n.key IN $from OR n.key IN $to))
			WITH p, start, end ORDER BY length(p), start, end LIMIT 1
			UNWIND relationships(p) AS r RETURN startNode(r).key AS from, endNode(r).key AS to, toLower(type(r)) AS kind`,
			params{"from": nodeKeys(version, from), "to": nodeKeys(version, to), "version": version, "packages": packages})
		if err != nil {
			return nil, err
		}
		edges := make([]graph.Edge, len(records))
		for i, r := range records {
			edges[i] = graph.Edge{From: refOf(field[string](r, "from")), To: refOf(field[string](r, "to"))}
			if err := edges[i].Kind.UnmarshalText([]byte(field[string](r, "kind"))); err != nil {
				return nil, fmt.Errorf("%s: %w", l, err)
			}
		}
		if len(edges) > 0 {
			return edges, nil
		}
	}
	return nil, nil
}

func refOf(key string) graph.Ref {
	_, number, _ := strings.Cut(key, ":")
	n, _ := strconv.Atoi(number)
	return graph.Ref(n)
}
