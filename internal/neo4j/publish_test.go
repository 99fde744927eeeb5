package neo4j_test

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
)

// long is the size of an edition whose publish takes many batches.
const long = 12_000

func waitUntilMidway(t *testing.T, db *apigraph.Database, library string) {
	t.Helper()
	eventually(t, "the publish is under way", func() bool {
		return value[int](t, db, "MATCH (v:ApigraphVersion {library: '"+library+"', state: 'draft'}) WHERE v.batches > 0 RETURN count(v)") > 0
	})
}

func TestWriterKilledMidway(t *testing.T) {
	db := connect(t)
	check(t, db.Publish(t.Context(), "killed", edition(t, "old", 10)))
	file := filepath.Join(t.TempDir(), "new.apigraph")
	check(t, edition(t, "new", long).Save(t.Context(), file))
	writer := exec.Command(testenv.Binary(t), "index", "--index", file, "--neo4j", shared.uri(), "--library", "killed")
	writer.Env = append(writer.Environ(), "APIGRAPH_CACHE="+t.TempDir())
	check(t, writer.Start())
	waitUntilMidway(t, db, "killed")
	check(t, writer.Process.Kill())
	_ = writer.Wait()

	if got := liveEdition(t, db, "killed"); got != "old" {
		t.Errorf("%s is live", got)
	}
	check(t, db.Publish(t.Context(), "killed", edition(t, "next", 10)))
	if got := liveEdition(t, db, "killed"); got != "next" {
		t.Errorf("%s is live", got)
	}
	checkNothingIsLeftOver(t, db, "killed")
}

func TestServerRestartedMidway(t *testing.T) {
	db := connect(t)
	check(t, db.Publish(t.Context(), "restarted", edition(t, "old", 10)))
	next, outcome := edition(t, "new", long), make(chan error)
	go func() { outcome <- db.Publish(t.Context(), "restarted", next) }()
	waitUntilMidway(t, db, "restarted")
	shared.kill()
	shared.start(t)

	// The writer goes on if the server is back within its time for retries.
	err, want := <-outcome, "new"
	if err != nil {
		t.Log(err)
		want = "old"
	}
	db = connect(t)
	if got := liveEdition(t, db, "restarted"); got != want {
		t.Errorf("%s is live, after the writer reported: %v", got, err)
	}
	check(t, db.Publish(t.Context(), "restarted", edition(t, "next", 10)))
	checkNothingIsLeftOver(t, db, "restarted")
}

func TestTwoWritersDoNotMix(t *testing.T) {
	db := connect(t)
	var writers sync.WaitGroup
	var published atomic.Int32
	for _, ix := range []*apigraph.Index{edition(t, "left", 3000), edition(t, "right", 2500)} {
		writers.Go(func() {
			if err := db.Publish(t.Context(), "contested", ix); err == nil {
				published.Add(1)
			} else if !strings.Contains(err.Error(), "another publish") {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	live := liveEdition(t, db, "contested")
	if got := value[[]string](t, db, "MATCH (m:Method {library: 'contested'}) RETURN collect(DISTINCT m.source)"); len(got) != 1 || got[0] != live || published.Load() == 0 {
		t.Errorf("%s is live, Cypher sees %v, and %d writers succeeded", live, got, published.Load())
	}
}

func TestPublishWhileTwoServersAnswer(t *testing.T) {
	db, binary := connect(t), testenv.Binary(t)
	check(t, db.Publish(t.Context(), "served", edition(t, "old", 500)))
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var clients sync.WaitGroup
	for range 2 {
		url := testenv.StartServer(t, exec.Command(binary, "serve", "--neo4j", shared.uri(), "--listen", "127.0.0.1:0"))
		if got, err := askServer(ctx, url); got != "old" {
			t.Fatalf("got %q, %v", got, err)
		}
		for range 3 {
			clients.Go(func() {
				for sinceSwitch := 0; sinceSwitch < 20; time.Sleep(20 * time.Millisecond) {
					switch got, err := askServer(ctx, url); {
					case got == "new":
						sinceSwitch++
					case err != nil || sinceSwitch > 0:
						t.Errorf("got %q, %v after %d new answers", got, err, sinceSwitch)
						return
					}
				}
			})
		}
	}
	if err := db.Publish(t.Context(), "served", edition(t, "new", 3000)); err != nil {
		t.Error(err)
	}
	clients.Wait()
}

// askServer returns the one edition that all of an answer is from.
func askServer(ctx context.Context, url string) (string, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, strings.TrimSuffix(url, "/")+"/api/ask?library=served&q=open+a+door", nil)
	if err != nil {
		return "", err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return "", err
	}
	defer response.Body.Close()
	var answer apigraph.Answer
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil || len(answer.Subgraphs) == 0 {
		return "", fmt.Errorf("%s: no answer: %w", response.Status, err)
	}
	for _, entry := range answer.Ranking {
		if other := answer.Subgraphs[0].Nodes[0]; entry.Source != other.Source {
			return "", fmt.Errorf("the answer mixes %s and %s", entry.ID, other.ID)
		}
	}
	return answer.Ranking[0].Source, nil
}
