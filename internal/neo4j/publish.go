package neo4j

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	driver "github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/indexfile"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/store"
)

// Batches are small enough to end well within idleLimit on a busy server.
const (
	nodesPerBatch = 2000
	edgesPerBatch = 20_000
	pieceSize     = 2 << 20
)

var schema = []string{
	"CREATE CONSTRAINT apigraph_library IF NOT EXISTS FOR (l:ApigraphLibrary) REQUIRE l.name IS UNIQUE",
	"CREATE CONSTRAINT apigraph_version IF NOT EXISTS FOR (v:ApigraphVersion) REQUIRE v.id IS UNIQUE",
	"CREATE CONSTRAINT apigraph_node IF NOT EXISTS FOR (n:ApigraphNode) REQUIRE n.key IS UNIQUE",
	"CREATE INDEX apigraph_package_id IF NOT EXISTS FOR (n:Package) ON (n.id)",
	"CREATE INDEX apigraph_type_id IF NOT EXISTS FOR (n:Type) ON (n.id)",
	"CREATE INDEX apigraph_method_id IF NOT EXISTS FOR (n:Method) ON (n.id)",
	"CREATE INDEX apigraph_field_id IF NOT EXISTS FOR (n:Field) ON (n.id)",
}

// maxIndexedSize keeps an id below the size of key that Neo4j's indexes refuse.
const maxIndexedSize = 8000

const relationshipTypes = "INHERITS|IMPLEMENTS|MEMBER|PARAM|RETURNS|CALLS|OVERRIDES|HOLDS"

func nodeKey(version string, n graph.Ref) string { return version + ":" + strconv.Itoa(int(n)) }
func pieceKey(version string, piece int) string  { return version + "/" + strconv.Itoa(piece) }

func nodeKeys(version string, nodes []graph.Ref) (keys []string) {
	for _, n := range nodes {
		keys = append(keys, nodeKey(version, n))
	}
	return keys
}

// A draft is a version that is being written. Nothing sees it until it goes live.
type draft struct {
	*Library
	ctx      context.Context
	id       string
	batches  int
	size     int64
	pieces   int
	elements []string // Neo4j's own id of each node, the fastest way back to it
}

// Write publishes a new version of the library, and then removes the old one.
func (l *Library) Write(ctx context.Context, contents store.Contents) error {
	if _, err := l.live(ctx); err != nil && !errors.Is(err, ErrNoLibrary) {
		return err
	}
	for _, statement := range schema {
		if _, err := l.db.write(ctx, statement, nil); err != nil {
			if _, err = l.db.write(ctx, statement, nil); err != nil { // another writer may have made it just then
				return err
			}
		}
	}
	d := &draft{Library: l, ctx: ctx, id: rand.Text()[:12]}
	if err := d.publish(contents); err != nil {
		return fmt.Errorf("cannot publish %q: %w", l.name, err)
	}
	if err := l.clearUp(ctx); err != nil {
		progress.Noticef(ctx, "the library is published, but its old version is left for the next publish to remove: %v", err)
	}
	return nil
}

func (d *draft) publish(contents store.Contents) error {
	_, err := d.db.write(d.ctx, `MERGE (v:ApigraphVersion {id: $id})
		SET v.library = $name, v.state = 'draft', v.batches = 0, v.changed = timestamp()`, params{"id": d.id, "name": d.name})
	if err != nil {
		return err
	}
	if err := d.writeNodes(contents); err != nil {
		return err
	}
	if err := d.writeEdges(contents.Graph); err != nil {
		return err
	}
	if err := d.writeIndex(contents.Sections); err != nil {
		return err
	}
	defer progress.Start(d.ctx, "Switching to the new version", 0).End()
	_, err = d.batch(`MERGE (l:ApigraphLibrary {name: $name}) SET l.changed = timestamp()
		WITH v, l `+retireLive+`
		CALL { WITH v MATCH (n:ApigraphNode) WHERE n.key STARTS WITH v.id + ':'
			FOREACH (_ IN CASE n.kind WHEN 'package' THEN [1] END | SET n:Package)
			FOREACH (_ IN CASE n.kind WHEN 'type' THEN [1] END | SET n:Type)
			FOREACH (_ IN CASE n.kind WHEN 'method' THEN [1] END | SET n:Method)
			FOREACH (_ IN CASE n.kind WHEN 'field' THEN [1] END | SET n:Field) }
		SET v.state = 'live', l.version = v.id, l.schema = $schema, l.published = datetime(),
			l.nodes = $nodes, l.edges = $edges, l.size = $size
		RETURN v.id`,
		params{"name": d.name, "schema": schemaVersion, "nodes": contents.Graph.Len(), "edges": contents.Graph.NumEdges(), "size": d.size})
	return err
}

// retireLive hides the live version of the library l, which the transaction has locked.
const retireLive = `CALL { WITH l MATCH (old:ApigraphVersion {id: l.version}) SET old.state = 'retired'
	WITH old MATCH (n:ApigraphNode) WHERE n.key STARTS WITH old.id + ':' REMOVE n:Package:Type:Method:Field }`

// batch runs one step of the draft v, which must return a row. The step first
// locks v and checks it, so it has no effect if the draft was given up for
// abandoned, or if this is a retry of a step that did take effect. The row of
// that one is lost, and nil is returned for it.
func (d *draft) batch(statement string, p params) (*driver.Record, error) {
	p["id"], p["batches"] = d.id, d.batches
	records, err := d.db.write(d.ctx, `MATCH (v:ApigraphVersion {id: $id}) SET v.changed = timestamp()
		WITH v WHERE v.state = 'draft' AND v.batches = $batches SET v.batches = $batches + 1
		WITH v `+statement, p)
	if err != nil {
		return nil, err
	}
	d.batches++
	if len(records) > 0 {
		return records[0], nil
	}
	records, err = d.db.write(d.ctx, "MATCH (v:ApigraphVersion {id: $id, batches: $batches + 1}) WHERE v.state <> 'retired' RETURN v.id", p)
	if err == nil && len(records) == 0 {
		err = errors.New("it was held up for so long that another publish cleared it away; run it again")
	}
	return nil, err
}

func (d *draft) writeNodes(contents store.Contents) error {
	g := contents.Graph
	task := progress.Start(d.ctx, "Publishing nodes", g.Len())
	defer task.End()
	for nodes := range slices.Chunk(slices.Collect(g.All()), nodesPerBatch) {
		rows := make([]any, len(nodes))
		for i, n := range nodes {
			rows[i] = d.properties(n, g.Node(n), contents.Vector(n))
		}
		record, err := d.batch(`CALL { UNWIND $rows AS row CREATE (n:ApigraphNode) SET n = row RETURN collect(elementId(n)) AS elements }
			RETURN elements`, params{"rows": rows})
		if err == nil && record == nil {
			record, err = d.findElements(nodes)
		}
		if err != nil {
			return err
		}
		for _, element := range field[[]any](record, "elements") {
			d.elements = append(d.elements, fmt.Sprint(element))
		}
		task.Add(len(nodes))
	}
	return nil
}

// findElements returns the row that the batch of these nodes would have.
func (d *draft) findElements(nodes []graph.Ref) (*driver.Record, error) {
	records, err := d.db.write(d.ctx, `UNWIND $keys AS key OPTIONAL MATCH (n:ApigraphNode {key: key})
		RETURN collect(coalesce(elementId(n), '')) AS elements`, params{"keys": nodeKeys(d.id, nodes)})
	if err != nil {
		return nil, err
	}
	return records[0], nil
}

func (d *draft) properties(n graph.Ref, node graph.Node, vector []float32) params {
	p := params{
		"key": nodeKey(d.id, n), "library": d.name, "kind": node.Kind.String(), "line": node.Line,
		"exported": node.Flags.Has(graph.Exported), "deprecated": node.Flags.Has(graph.Deprecated), "test": node.Flags.Has(graph.Test),
		"external": node.Flags.Has(graph.External), "implicit": node.Flags.Has(graph.Implicit),
	}
	for name, text := range map[string]string{
		"id": node.ID[:min(len(node.ID), maxIndexedSize)], "name": node.Name, "language": node.Language,
		"signature": node.Signature, "doc": node.Doc, "source": node.Source, "file": node.File,
	} {
		if text != "" {
			p[name] = strings.ToValidUTF8(text, "\uFFFD")
		}
	}
	if vector != nil {
		p["vector"] = vector
	}
	return p
}

func (d *draft) writeEdges(g *graph.Graph) error {
	task := progress.Start(d.ctx, "Publishing edges", g.NumEdges())
	defer task.End()
	for kind := graph.Inherits; kind <= graph.Holds; kind++ {
		var rows []any
		size := 0
		for n := range g.All() {
			var targets []string
			for target := range g.Successors(n, kind) {
				targets = append(targets, d.elements[target])
			}
			if len(targets) > 0 {
				rows, size = append(rows, row{d.elements[n], targets}), size+len(targets)
			}
			if size >= edgesPerBatch || size > 0 && int(n) == g.Len()-1 {
				_, err := d.batch(`CALL { UNWIND $rows AS row MATCH (a) WHERE elementId(a) = row[0]
					UNWIND row[1] AS target MATCH (b) WHERE elementId(b) = target
					CREATE (a)-[:`+strings.ToUpper(kind.String())+`]->(b) } RETURN v.id`, params{"rows": rows})
				if err != nil {
					return err
				}
				task.Add(size)
				rows, size = nil, 0
			}
		}
	}
	return nil
}

// writeIndex stores the bytes of the index file, in pieces.
func (d *draft) writeIndex(sections []store.Section) error {
	defer progress.Start(d.ctx, "Publishing the index", 0).End()
	w := bufio.NewWriterSize(d, pieceSize)
	return cmp.Or(indexfile.Encode(w, sections), w.Flush())
}

func (d *draft) Write(data []byte) (int, error) {
	for piece := range slices.Chunk(data, pieceSize) {
		_, err := d.batch("CREATE (:ApigraphNode {key: $key, data: $data}) RETURN v.id", params{"key": pieceKey(d.id, d.pieces), "data": piece})
		if err != nil {
			return 0, err
		}
		d.pieces, d.size = d.pieces+1, d.size+int64(len(piece))
	}
	return len(data), nil
}
