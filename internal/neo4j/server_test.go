package neo4j_test

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	driver "github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/testenv"
)

const password = "secret-of-the-tests"

// A server is a real Neo4j, started for these tests alone, so that they may kill it.
type server struct {
	home     string
	port     int
	cmd      *exec.Cmd
	lifeline io.WriteCloser
}

var shared server

func TestMain(m *testing.M) {
	code := m.Run()
	if shared.cmd != nil {
		shared.kill()
	}
	os.RemoveAll(shared.home)
	os.Exit(code)
}

// connect starts the server if need be.
func connect(tb testing.TB) *apigraph.Database {
	tb.Helper()
	testenv.Setting(tb, "NEO4J_JARS", "DIR/lib, after 'scripts/neo4j-local --fetch DIR'")
	testenv.Program(tb, "java")
	tb.Setenv("NEO4J_USERNAME", "neo4j")
	tb.Setenv("NEO4J_PASSWORD", password)
	if shared.cmd == nil {
		shared.home, shared.port = filepath.Join(os.TempDir(), fmt.Sprint("apigraph-neo4j-", os.Getpid())), freePort(tb)
		writeCertificate(tb, shared.home)
		shared.start(tb)
	}
	db, err := apigraph.Connect(tb.Context(), shared.uri(), apigraph.DatabaseOptions{})
	check(tb, err)
	tb.Cleanup(func() { db.Close() })
	return db
}

func (s *server) uri() string { return fmt.Sprint("neo4j://127.0.0.1:", s.port) }

func (s *server) start(tb testing.TB) {
	tb.Helper()
	// The server is killed when the lifeline closes, so it does not outlive a test that panics.
	s.cmd = exec.Command("bash", "-c", `"$0" "$@" & read -r signal; kill -"${signal:-KILL}" $!; wait 2>/dev/null`, testenv.Path("scripts/neo4j-local"), s.home, strconv.Itoa(s.port))
	s.cmd.Stderr = os.Stderr
	if _, isTest := tb.(*testing.T); isTest { // too short a life for the optimising compiler to pay
		s.cmd.Env = append(os.Environ(), "JDK_JAVA_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
	}
	var err error
	s.lifeline, err = s.cmd.StdinPipe()
	check(tb, err)
	check(tb, s.cmd.Start())
	eventually(tb, "Neo4j answers", func() bool {
		time.Sleep(200 * time.Millisecond)
		db, err := apigraph.Connect(tb.Context(), s.uri(), apigraph.DatabaseOptions{})
		return err == nil && db.Close() == nil
	})
}

func (s *server) kill() {
	_ = s.lifeline.Close()
	_ = s.cmd.Wait()
}

// stop lets the server write out all that it holds.
func (s *server) stop() {
	fmt.Fprintln(s.lifeline, "TERM")
	s.kill()
	s.cmd = nil
}

func freePort(tb testing.TB) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(tb, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatalf("gave up waiting until %s", what)
		}
	}
}

// write runs a statement as another user of the database would.
func write(tb testing.TB, statement string) {
	tb.Helper()
	d, err := driver.NewDriverWithContext(shared.uri(), driver.BasicAuth("neo4j", password, ""))
	check(tb, err)
	defer d.Close(context.Background())
	_, err = driver.ExecuteQuery(tb.Context(), d, statement, nil, driver.EagerResultTransformer)
	check(tb, err)
}

// value returns the one cell of a query's result.
func value[T any](tb testing.TB, db *apigraph.Database, query string) (v T) {
	tb.Helper()
	table, err := db.Cypher(tb.Context(), query, 0)
	check(tb, err)
	if len(table.Rows) != 1 {
		tb.Fatalf("%s gave %d rows", query, len(table.Rows))
	}
	check(tb, json.Unmarshal(table.Rows[0][0], &v))
	return v
}

func options(tb testing.TB) apigraph.Options {
	return apigraph.Options{Model: apigraph.NoModel, CacheDir: tb.TempDir()}
}

func build(tb testing.TB, sources ...string) *apigraph.Index {
	tb.Helper()
	ix, err := apigraph.Build(tb.Context(), sources, options(tb))
	check(tb, err)
	tb.Cleanup(func() { ix.Close() })
	return ix
}

// edition makes a library in which every id tells which edition it is from.
func edition(tb testing.TB, name string, methods int, doc ...string) *apigraph.Index {
	tb.Helper()
	var b graph.Builder
	b.AddSource(graph.Source{Name: name, RankAll: true})
	b.AddNode(graph.Node{ID: name, Name: name, Kind: graph.Package, Language: "go", Source: name, Flags: graph.Exported})
	id := func(i int) string { return fmt.Sprintf("%s.OpenDoor%d", name, i%methods) }
	for i := range methods {
		b.AddNode(graph.Node{
			ID: id(i), Name: fmt.Sprint("OpenDoor", i), Kind: graph.Method, Language: "go", Source: name, File: "doors.go", Line: i + 1,
			Doc: cmp.Or(strings.Join(doc, ""), "Opens a door."), Flags: graph.Exported | graph.Static,
		})
		b.AddEdge(id(i), name, graph.Member)
		b.AddEdge(id(i), id(7*i+1), graph.Calls)
	}
	g, err := b.Build()
	check(tb, err)
	ix, err := apigraph.FromGraph(tb.Context(), g, options(tb))
	check(tb, err)
	tb.Cleanup(func() { ix.Close() })
	return ix
}

// liveEdition returns the edition that a library holds, after checking that Cypher and the engine see it whole.
func liveEdition(tb testing.TB, db *apigraph.Database, library string) string {
	tb.Helper()
	ix, err := db.Open(tb.Context(), library, options(tb))
	check(tb, err)
	defer ix.Close()
	g, ours := ix.Graph(), "(n:Package|Type|Method|Field {library: '"+library+"'})"
	nodes, edges := value[int](tb, db, "MATCH "+ours+" RETURN count(n)"), value[int](tb, db, "MATCH "+ours+"-[r]->() RETURN count(r)")
	if nodes != g.Len() || edges != g.NumEdges() {
		tb.Errorf("Cypher counts %d nodes and %d edges; the index has %d and %d", nodes, edges, g.Len(), g.NumEdges())
	}
	return g.Sources()[0].Name
}

func checkNothingIsLeftOver(tb testing.TB, db *apigraph.Database, library string) {
	tb.Helper()
	if n := value[int](tb, db, "MATCH (v:ApigraphVersion {library: '"+library+"'}) WHERE v.state <> 'live' RETURN count(v)"); n > 0 {
		tb.Errorf("%d versions are left that are not live", n)
	}
	if n := value[int](tb, db, `MATCH (v:ApigraphVersion) WITH collect(v.id) AS ids
		MATCH (n:ApigraphNode) WHERE NOT left(n.key, 12) IN ids RETURN count(n)`); n > 0 {
		tb.Errorf("%d nodes are left that belong to no version", n)
	}
}
