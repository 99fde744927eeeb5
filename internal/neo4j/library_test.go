package neo4j_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/internal/testenv"
)

func TestSameAnswersAsFromTheFile(t *testing.T) {
	db := connect(t)
	for _, name := range []string{"golib", "javalib"} {
		local := build(t, testenv.Path("testdata/"+name))
		check(t, db.Publish(t.Context(), name, local))
		liveEdition(t, db, name)
		remote, err := db.Open(t.Context(), name, options(t))
		check(t, err)
		defer remote.Close()
		set, err := questions.ReadFile(t.Context(), testenv.Path("testdata/"+name+"/questions.jsonl"))
		check(t, err)
		for _, q := range set {
			want, err := local.Ask(t.Context(), q.Text, apigraph.AskOptions{})
			check(t, err)
			got, err := remote.Ask(t.Context(), q.Text, apigraph.AskOptions{})
			check(t, err)
			if !reflect.DeepEqual(got, want) {
				t.Errorf("%q:\n got %+v\nwant %+v", q.Text, got, want)
			}
			shown, err := remote.Show(t.Context(), want.Ranking[0].ID, 0)
			check(t, err)
			if wanted, _ := local.Show(t.Context(), want.Ranking[0].ID, 0); !reflect.DeepEqual(shown, wanted) {
				t.Errorf("show %s:\n got %+v\nwant %+v", wanted.ID, shown, wanted)
			}
		}
	}
}

func TestPathsByCypherAreAsShort(t *testing.T) {
	db := connect(t)
	local := build(t, testenv.Path("testdata/golib"))
	check(t, db.Publish(t.Context(), "paths", local))
	byCypher, err := apigraph.Connect(t.Context(), shared.uri(), apigraph.DatabaseOptions{CypherPaths: true})
	check(t, err)
	remote, err := byCypher.Open(t.Context(), "paths", options(t))
	check(t, err)
	defer remote.Close()

	const question = "save the checksum of a record with the victim of a policy"
	opts := apigraph.AskOptions{Subgraph: "ling"}
	want, err := local.Ask(t.Context(), question, opts)
	check(t, err)
	got, err := remote.Ask(t.Context(), question, opts)
	check(t, err)
	if s := got.Subgraphs[0]; len(s.Edges) != len(s.Nodes)-1 || len(s.Edges) < 3 || len(s.Edges) > len(want.Subgraphs[0].Edges)+1 {
		t.Errorf("by Cypher: %v\nin memory: %v", s.Edges, want.Subgraphs[0].Edges)
	}
	byCypher.Close()
	if _, err := remote.Ask(t.Context(), question, opts); err == nil {
		t.Error("the answer did not need the database")
	}
}

func TestLocalCopyIsDisposable(t *testing.T) {
	db, opts := connect(t), options(t)
	open := func(want string) {
		t.Helper()
		ix, err := db.Open(t.Context(), "copied", opts)
		check(t, err)
		if got := ix.Graph().Sources()[0].Name; got != want {
			t.Errorf("opened %s, want %s", got, want)
		}
		check(t, ix.Close())
	}
	check(t, db.Publish(t.Context(), "copied", edition(t, "old", 5)))
	open("old")
	check(t, db.Publish(t.Context(), "copied", edition(t, "new", 5)))
	open("new")
	copies, _ := filepath.Glob(filepath.Join(opts.CacheDir, "neo4j", "*-*"))
	if len(copies) != 1 {
		t.Fatalf("copies: %v", copies)
	}
	check(t, os.Truncate(copies[0], 200))
	open("new")
}

func TestLocalCopiesKeepToTheBudgetAndNeedNoCache(t *testing.T) {
	t.Setenv("APIGRAPH_CACHE_SIZE", "1KB")
	db, opts := connect(t), options(t)
	open := func(name string) {
		t.Helper()
		ix, err := db.Open(t.Context(), name, opts)
		check(t, err)
		check(t, ix.Close())
	}
	for _, name := range []string{"first copy", "second copy"} {
		check(t, db.Publish(t.Context(), name, edition(t, "small", 5)))
		open(name)
	}
	copies, _ := filepath.Glob(filepath.Join(opts.CacheDir, "neo4j", "*-*"))
	if len(copies) != 1 {
		t.Fatalf("copies: %v", copies)
	}
	// Not even root can write a file in the place of a folder.
	check(t, errors.Join(os.Remove(copies[0]), os.Mkdir(copies[0], 0o700)))
	open("second copy")
}

func TestTextStaysText(t *testing.T) {
	db := connect(t)
	const hostile = "x'}) DETACH DELETE l // `\"$name\\ ü"
	check(t, db.Publish(t.Context(), hostile, edition(t, "quoted", 3, hostile)))
	if got := value[[]string](t, db, "MATCH (m:Method {id: 'quoted.OpenDoor1'}) RETURN [m.library, m.doc]"); !slices.Equal(got, []string{hostile, hostile}) {
		t.Errorf("stored %q", got)
	}
	ix, err := db.Open(t.Context(), hostile, options(t))
	check(t, err)
	defer ix.Close()
	answer, err := ix.Ask(t.Context(), hostile, apigraph.AskOptions{})
	if err != nil || answer.Question != hostile {
		t.Errorf("got %+v, %v", answer, err)
	}
	check(t, db.Remove(t.Context(), hostile))
	libraries, err := db.Libraries(t.Context())
	check(t, err)
	if slices.ContainsFunc(libraries, func(l apigraph.Library) bool { return l.Name == hostile }) {
		t.Error("it is still listed")
	}
}

func TestOtherDataIsNeverTouched(t *testing.T) {
	db := connect(t)
	check(t, db.Publish(t.Context(), "linked", edition(t, "first", 5)))
	write(t, "CREATE (:Method:Theirs {id: 'first.OpenDoor1', library: 'linked'})-[:CALLS]->(:Package:Theirs {id: 'first'})")
	write(t, "MATCH (m:ApigraphNode {id: 'first.OpenDoor2'}) CREATE (:Theirs {id: 'team'})-[:OWNS]->(m)")
	check(t, db.Publish(t.Context(), "linked", edition(t, "second", 5)))
	check(t, db.Remove(t.Context(), "linked"))
	got := value[[]string](t, db, "MATCH (a:Theirs)-[r]->(b) WITH a.id + ' ' + type(r) + ' ' + b.id AS link ORDER BY link RETURN collect(link)")
	if want := []string{"first.OpenDoor1 CALLS first", "team OWNS first.OpenDoor2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if n := value[int](t, db, "MATCH (n:ApigraphNode {library: 'linked'}) RETURN count(n)"); n > 0 {
		t.Errorf("%d of our nodes are left", n)
	}
}

func TestNewerSchemaIsRefused(t *testing.T) {
	db, ix := connect(t), edition(t, "future", 3)
	check(t, db.Publish(t.Context(), "future", ix))
	write(t, "MATCH (l:ApigraphLibrary {name: 'future'}) SET l.schema = 2")
	_, openErr := db.Open(t.Context(), "future", options(t))
	for _, err := range []error{openErr, db.Publish(t.Context(), "future", ix), db.Remove(t.Context(), "future")} {
		if !errors.Is(err, apigraph.ErrTooNew) {
			t.Errorf("got %v", err)
		}
	}
}

func TestCypherOnlyReads(t *testing.T) {
	db := connect(t)
	for _, query := range []string{"CREATE (:Written)", "PROFILE CREATE (:Written)", "CREATE INDEX FOR (n:Written) ON (n.id)", "CALL db.createLabel('Written')"} {
		if _, err := db.Cypher(t.Context(), query, 0); err == nil || !strings.Contains(err.Error(), "only reading") {
			t.Errorf("%s: got %v", query, err)
		}
	}
	table, err := db.Cypher(t.Context(), "UNWIND range(1, 5) AS i RETURN i, 0.0/0.0 AS odd, date('2020-02-03') AS day", 2)
	check(t, err)
	if got, want := fmt.Sprintf("%s %s %v", table.Columns, table.Rows, table.More), `[i odd day] [[1 "NaN" "2020-02-03"] [2 "NaN" "2020-02-03"]] true`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	db := connect(t)
	const wrong = "not-the-password"
	for _, c := range []struct {
		uri  string
		opts apigraph.DatabaseOptions
		want string
	}{
		{shared.uri(), apigraph.DatabaseOptions{Password: wrong}, "refused the credentials"},
		{shared.uri(), apigraph.DatabaseOptions{Name: "elsewhere"}, `no database "elsewhere"`},
		{fmt.Sprint("neo4j://127.0.0.1:", freePort(t)), apigraph.DatabaseOptions{}, ": nothing listens there; is it running?"},
		{"neo4j://neo4j:" + wrong + "@127.0.0.1:1", apigraph.DatabaseOptions{}, "must not hold credentials"},
		{"127.0.0.1:7687", apigraph.DatabaseOptions{}, "not a Neo4j URI"},
	} {
		_, err := apigraph.Connect(t.Context(), c.uri, c.opts)
		if message := fmt.Sprint(err); !strings.Contains(message, c.want) || strings.Contains(message, wrong) || strings.Contains(message, password) {
			t.Errorf("%s: got %s, want %s", c.uri, message, c.want)
		}
	}
	if _, err := db.Open(t.Context(), "absent", options(t)); !errors.Is(err, apigraph.ErrNoLibrary) {
		t.Errorf("got %v", err)
	}
	t.Setenv("NEO4J_PASSWORD", "")
	if _, err := apigraph.Connect(t.Context(), shared.uri(), apigraph.DatabaseOptions{}); !strings.Contains(fmt.Sprint(err), "NEO4J_PASSWORD is not set") {
		t.Errorf("without a password: got %v", err)
	}
}

func TestCypherErrorsPointIntoTheQuery(t *testing.T) {
	db := connect(t)
	for query, want := range map[string]string{
		"MATC (n) RETURN n":       "(line 1, column 1)\n\"MATC (n) RETURN n\"\n ^",
		"MATCH (n)\nRETURN m":     "(line 2, column 8)\n\"RETURN m\"\n        ^",
		"PROFILE RETURN nothing1": "(line 1, column 16)",
	} {
		_, err := db.Cypher(t.Context(), query, 0)
		if message := fmt.Sprint(err); !strings.Contains(message, want) || strings.Contains(message, `"EXPLAIN`) {
			t.Errorf("%q: got %s, want %s", query, message, want)
		}
	}
}

func TestTLSAndNamedDatabase(t *testing.T) {
	connect(t)
	db, err := apigraph.Connect(t.Context(), strings.Replace(shared.uri(), "://", "+ssc://", 1), apigraph.DatabaseOptions{Name: "neo4j"})
	check(t, err)
	defer db.Close()
	check(t, db.Publish(t.Context(), "encrypted", edition(t, "tls", 3)))
	liveEdition(t, db, "encrypted")
	if _, err := apigraph.Connect(t.Context(), strings.Replace(shared.uri(), "://", "+s://", 1), apigraph.DatabaseOptions{}); !strings.Contains(fmt.Sprint(err), "certificate") || strings.Contains(fmt.Sprint(err), "routing") {
		t.Errorf("a self-signed certificate gave %v", err)
	}
}
