package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/live"
)

func TestAskGivesTheEnginesAnswer(t *testing.T) {
	server := serve(t, shelfOf("golib"), Config{})
	ix, err := openFixture(t.Context(), "golib")
	if err != nil {
		t.Fatal(err)
	}
	defer ix.Close()
	const question = "store a value that expires; a & b"
	for query, opts := range map[string]apigraph.AskOptions{
		"":                                   {},
		"&library=golib&unknown=1":           {},
		"&top=3&kind=type&explain=true":      {Top: 3, Kind: graph.Type, Explain: true},
		"&ranker=bm25&subgraph=hops&top=100": {Ranker: "bm25", Subgraph: "hops", Top: 100},
	} {
		answer, err := ix.Ask(t.Context(), question, opts)
		if err != nil || len(answer.Ranking) == 0 {
			t.Fatalf("%+v: %v, %v", opts, answer, err)
		}
		want, _ := json.Marshal(answer)
		got := get(t, server.URL+"/api/ask?q=store+a+value+that+expires;+a+%26+b"+query)
		if got.body != string(want)+"\n" || got.header.Get("Content-Type") != "application/json" {
			t.Errorf("%q gives\n%s\nwant\n%s", query, got.body, want)
		}
	}
}

func TestStatusesAndMessages(t *testing.T) {
	server := serve(t, shelfOf("golib"), Config{MaxQuestion: 100})
	for _, c := range []struct {
		path   string
		status int
		want   string
	}{
		{"/api/ask?q=zzyzx", 200, `"confident":false`},
		{"/api/ask?q=%ff%00", 200, `"ranking":[]`},
		{"/api/ask?q=put+a+value&diagram=dot", 200, "digraph {"},
		{"/api/overview?diagram=mermaid", 200, "flowchart TD"},
		{"/api/ask", 400, `\"q\" is missing`},
		{"/api/ask?q=+", 400, `\"q\" is missing`},
		{"/api/ask?q=100%", 400, "cannot read the query"},
		{"/api/ask?q=" + strings.Repeat("a", 101), 400, "--max-question"},
		{"/api/ask?q=" + strings.Repeat("a", 300<<10), 413, "--max-request"},
		{"/api/ask?q=a&top=0", 400, "from 1 to 1000"},
		{"/api/ask?q=a&top=1001", 400, "from 1 to 1000"},
		{"/api/ask?q=a&top=ten", 400, "whole number"},
		{"/api/ask?q=a&kind=class", 400, "type, method, field"},
		{"/api/ask?q=a&ranker=best", 400, "unknown ranker"},
		{"/api/ask?q=a&only=other", 400, "unknown source"},
		{"/api/ask?q=a&library=other", 404, "there are: golib"},
		{"/api/show?name=Cache.Putt", 404, `"matches":0,"candidates":[{"id":"example.com/shelf.Cache.Put"`},
		{"/api/show?name=Key", 409, "is ambiguous"},
		{"/api/callers?name=Cache.Put&depth=21", 400, "from 1 to 20"},
		{"/api/path?from=Cache", 400, `\"to\" is missing`},
		{"/api/source", 400, "give either"},
		{"/api/source?id=Cache", 404, "nothing has the id"},
		{"/api/source?file=go.sum", 404, "holds no source"},
		{"/api/source?file=web.go", 404, "holds no source"}, // in the server's working folder
		{"/api/source?file=../golib/cache.go", 404, "holds no source"},
		{"/api/source?file=cache.go&start=2147483647", 200, `"lines":[]`},
		{"/api/nothing", 404, "no route"},
		{"/styles", 404, "no such page"},
		{"/thirdparty/dagre.LICENSE.txt", 200, "Permission is hereby granted"},
	} {
		if got := get(t, server.URL+c.path); got.status != c.status || !strings.Contains(got.body, c.want) {
			t.Errorf("%.60s: %d %.300s\nwant %d with %s", c.path, got.status, got.body, c.status, c.want)
		}
	}
	if got := send(t, http.MethodPost, server.URL+"/api/ask?q=a", nil); got.status != 405 || got.header.Get("Allow") != "GET, HEAD" {
		t.Errorf("POST gives %+v", got)
	}
}

func TestSeveralLibraries(t *testing.T) {
	server := serve(t, shelfOf("golib", "markup"), Config{})
	if libraries := getJSON[[]apigraph.Library](t, server.URL+"/api/libraries"); len(libraries) != 2 || libraries[1].Name != "markup" {
		t.Errorf("libraries = %v", libraries)
	}
	if got := get(t, server.URL+"/api/ask?q=paint"); got.status != 400 || !strings.Contains(got.body, "golib, markup") {
		t.Errorf("without a library: %+v", got)
	}
	for library, want := range map[string]int{"golib": 404, "markup": 200} {
		if got := get(t, server.URL+"/api/show?name=Widget&library="+library); got.status != want {
			t.Errorf("Widget in %s: %d, want %d", library, got.status, want)
		}
	}
}

func TestDatabaseDownIsUnavailable(t *testing.T) {
	config := shelfOf()
	config.List = func(context.Context) ([]apigraph.Library, error) { return nil, errors.New("cannot reach the database") }
	server := serve(t, config, Config{})
	for _, path := range []string{"/api/libraries", "/api/ask?q=a"} {
		if got := get(t, server.URL+path); got.status != 503 || !strings.Contains(got.body, "cannot reach") || strings.Contains(got.body, "indexing") {
			t.Errorf("%s: %+v", path, got)
		}
	}
}

func TestHealthFollowsTheFirstIndex(t *testing.T) {
	config, finish := slowShelf("golib")
	server := serve(t, config, Config{Timeout: 20 * time.Millisecond})
	if got := get(t, server.URL+"/healthz"); got.status != 503 || got.body != `{"status":"indexing"}`+"\n" {
		t.Errorf("health before the index: %+v", got)
	}
	if got := get(t, server.URL+"/api/ask?q=a"); got.status != 503 || got.header.Get("Retry-After") == "" || !strings.Contains(got.body, `"indexing":true`) {
		t.Errorf("a question before the index: %+v", got)
	}
	finish()
	for deadline := time.Now().Add(time.Minute); get(t, server.URL+"/healthz").status != 200; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the server never became healthy")
		}
	}
}

func TestTimeout(t *testing.T) {
	server := serve(t, shelfOf("golib"), Config{Timeout: time.Nanosecond})
	for deadline := time.Now().Add(time.Minute); get(t, server.URL+"/healthz").status != 200 && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
	if got := get(t, server.URL+"/api/overview"); got.status != 504 || !strings.Contains(got.body, "--timeout") {
		t.Errorf("got %+v", got)
	}
}

func TestTimeoutMayOutlastTheServersDeadline(t *testing.T) {
	config, _ := slowShelf("golib")
	shelf := live.New(t.Context(), config)
	defer shelf.Close()
	server := httptest.NewUnstartedServer(NewHandler(shelf, Config{Timeout: 600 * time.Millisecond}))
	server.Config.WriteTimeout = 300 * time.Millisecond
	server.Start()
	defer server.Close()
	if got := get(t, server.URL+"/api/ask?q=a"); got.status != 503 {
		t.Errorf("got %+v", got)
	}
}

func TestHeadersKeepTextFromRunning(t *testing.T) {
	server := serve(t, shelfOf("markup"), Config{})
	for _, path := range []string{"/", "/api/show?name=Widget", "/api/overview?scope=ui.Widget&diagram=dot", "/api/" + url.PathEscape(markup)} {
		got := get(t, server.URL+path)
		policy := got.header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || got.header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has the headers %v", path, got.header)
		}
		if isHTML := strings.HasPrefix(got.header.Get("Content-Type"), "text/html"); isHTML != (path == "/") {
			t.Errorf("%s is sent as %s", path, got.header.Get("Content-Type"))
		}
	}
}

func TestUnchangedFilesAreNotSentAgain(t *testing.T) {
	script := serve(t, shelfOf("markup"), Config{}).URL + "/main.js"
	tag := get(t, script).header.Get("ETag")
	if got := send(t, http.MethodGet, script, http.Header{"If-None-Match": {tag}}); got.status != http.StatusNotModified {
		t.Errorf("status %d for the tag %s", got.status, tag)
	}
}
