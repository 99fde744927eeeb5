package subgraph_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph"
)

func TestLedShowsTheWholeTaskInOrder(t *testing.T) {
	g := declare(t, mailLibrary)
	got := ids(g, find(t, plainFinder(t, g), ask(g, "send urgent", "mail.Client.Send", "mail.SendOptions.Urgent", "queue.Push"))[0])
	for _, steps := range [][]string{
		{"mail.Dial", "mail.Client", "mail.Client.Send"},
		{"mail.SendOptions", "mail.SendOptions.Urgent", "mail.Client.Send"},
	} {
		if among := slices.DeleteFunc(slices.Clone(got), func(id string) bool { return !slices.Contains(steps, id) }); !slices.Equal(among, steps) {
			t.Errorf("got %v, want %v among them, in that order", got, steps)
		}
	}
	for _, id := range []string{"mail.SendOptions.Charset", "mail.Client.Quota", "mail.encode", "mail.TestSend", "queue.Push"} {
		if slices.Contains(got, id) {
			t.Errorf("got %v, want no %s", got, id)
		}
	}
}

func TestLedOnFunctions(t *testing.T) {
	g := declare(t, mailLibrary)
	for _, c := range []struct {
		name string
		req  subgraph.Request
		want []string
	}{
		{"one node is enough", ask(g, "valid", "address.Valid", "mail.Client.Ping"), []string{"address.Valid"}},
		{"a package joins two", ask(g, "start stop", "trace.Start", "trace.Stop"), []string{"trace", "trace.Start", "trace.Stop"}},
		{"tests are no answers", ask(g, "valid", "mail.TestSend", "mail.encode", "address.Valid"), []string{"address.Valid"}},
	} {
		if got := ids(g, find(t, plainFinder(t, g), c.req)[0]); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestBuiltInWeights(t *testing.T) {
	g := declare(t, mailLibrary)
	weights, err := os.ReadFile("weights.json")
	if err != nil {
		t.Fatal(err)
	}
	f := subgraph.New(g, nil)
	if _, err := f.UseWeights(weights); err != nil {
		t.Fatal(err)
	}
	if got := ids(g, find(t, f, ask(g, "valid", "address.Valid"))[0]); !slices.Equal(got, []string{"address.Valid"}) {
		t.Errorf("got %v, want the one function", got)
	}
	got := ids(g, find(t, f, ask(g, "fetch", "mail.Client.Fetch"))[0])
	if at := slices.Index(got, "mail.Client"); at < 0 || !slices.Contains(got[at:], "mail.Client.Fetch") || slices.Contains(got, "mail.Client.Quota") {
		t.Errorf("got %v, want the method after its type, and no unrelated sibling", got)
	}
}

func TestLedGivesRealAlternatives(t *testing.T) {
	g := declare(t, mailLibrary)
	ranking := []string{"mail.Client.Send", "queue.Push", "address.Valid"}
	found := find(t, plainFinder(t, g), ask(g, "send", ranking...))
	for i, want := range ranking {
		for j, s := range found {
			if got := ids(g, s); slices.Contains(got, want) != (i == j) || len(found) != len(ranking) {
				t.Errorf("subgraph %d of %d is %v; want %s in subgraph %d alone", j, len(found), got, want, i)
			}
		}
	}
}

func TestLedShowsAMethodOrItsOverride(t *testing.T) {
	g := declare(t, mailLibrary+"type mail.Relay implements:mail.Client\nmethod mail.Relay.Ping overrides:mail.Client.Ping")
	for _, ranking := range [][]string{{"mail.Client.Ping", "mail.Relay.Ping"}, {"mail.Relay.Ping", "mail.Client.Ping"}} {
		var pings []string
		for _, s := range find(t, plainFinder(t, g), ask(g, "ping", ranking...)) {
			pings = append(pings, slices.DeleteFunc(ids(g, s), func(id string) bool { return !strings.HasSuffix(id, "Ping") })...)
		}
		if !slices.Equal(pings, ranking[:1]) {
			t.Errorf("got %v in all subgraphs, want %s once", pings, ranking[0])
		}
	}
}

func TestBadRequests(t *testing.T) {
	g := declare(t, mailLibrary)
	f := subgraph.New(g, nil)
	for want, req := range map[string]subgraph.Request{
		"led, ling, hops, text": {Method: "best"},
		"no node -1":            {Named: []graph.Ref{graph.None}},
		"no node 9999":          {Method: "ling", Words: [][]subgraph.Weighted{{{Node: 9999, Weight: 1}}}},
	} {
		if _, err := f.Find(t.Context(), req); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range subgraph.Methods() {
		if found, err := f.Find(t.Context(), subgraph.Request{Method: method}); found != nil || err != nil {
			t.Errorf("%s without matches: got %v, %v", method, found, err)
		}
		req := ask(g, "send", "mail.Client.Send")
		req.Method, req.Words = method, [][]subgraph.Weighted{req.Ranking}
		req.Ranking[0].Weight = 1
		if _, err := f.Find(cancelled, req); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: got %v", method, err)
		}
	}
}

// words makes a request in which each word has some candidates, all of one weight.
func words(g *graph.Graph, method string, words ...string) subgraph.Request {
	req := subgraph.Request{Method: method}
	for _, word := range words {
		var candidates []subgraph.Weighted
		for id := range strings.FieldsSeq(word) {
			candidates = append(candidates, subgraph.Weighted{Node: g.Find(id), Weight: 0.5})
		}
		req.Words = append(req.Words, candidates)
	}
	return req
}

func TestPublishedMethods(t *testing.T) {
	g := declare(t, mailLibrary)
	for _, c := range []struct {
		name string
		req  subgraph.Request
		want string
	}{
		{"hops takes the nearer namesake", words(g, "hops", "mail.Message.Attach", "mail.Client.String mail.Message.String"),
			"mail.Message mail.Message.Attach mail.Message.String"},
		{"text knows no distance", words(g, "text", "mail.Client.Ping", "mail.Client.String"), "mail.Client mail.Client.Ping mail.Client.String"},
		{"a path may use hidden code", words(g, "ling", "mail.Client.Send", "queue.Push"), "mail.Client.Send mail.encode queue.Push"},
		{"a package joins as a last resort", words(g, "ling", "trace.Start", "trace.Stop"), "trace trace.Start trace.Stop"},
		{"what cannot be joined is left out", words(g, "ling", "address.Valid", "mail.Dial", "mail.Client"), "mail.Client mail.Dial"},
	} {
		got := ids(g, find(t, subgraph.New(g, nil), c.req)[0])
		if slices.Sort(got); strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %v, want %s", c.name, got, c.want)
		}
	}
}

func TestShortestPathCanBeReplaced(t *testing.T) {
	g := declare(t, mailLibrary)
	f, down := subgraph.New(g, nil), errors.New("the store is down")
	f.ShortestPath = func(context.Context, []graph.Ref, []graph.Ref) ([]graph.Edge, error) { return nil, down }
	if _, err := f.Find(t.Context(), words(g, "ling", "mail.Dial", "mail.Client")); !errors.Is(err, down) {
		t.Errorf("got %v, want the path function's error", err)
	}
}

func TestFitLearnsAConvention(t *testing.T) {
	g := declare(t, mailLibrary)
	f := subgraph.New(g, nil)
	// These labels want a type's String method with every other method of it.
	var samples []subgraph.Sample
	for _, method := range []string{"mail.Client.Ping", "mail.Client.Quota", "mail.Client.Fetch", "mail.Message.Size", "mail.Message.Attach"} {
		owner := g.ID(g.Owner(g.Find(method)))
		samples = append(samples, subgraph.Sample{Finder: f, Request: ask(g, "", method), Belongs: func(n graph.Ref) bool {
			return slices.Contains([]string{method, owner, owner + ".String"}, g.ID(n))
		}})
	}
	weights, err := subgraph.Fit(t.Context(), samples, subgraph.FitOptions{Fresh: true})
	if err != nil {
		t.Fatal(err)
	}
	if again, _ := subgraph.Fit(t.Context(), samples, subgraph.FitOptions{Fresh: true}); !bytes.Equal(weights, again) {
		t.Error("the same samples gave other weights")
	}
	fitted, err := f.UseWeights(weights)
	if err != nil {
		t.Fatal(err)
	}
	req, want := ask(g, "", "mail.Client.Ping"), "mail.Client.String"
	if got, before := ids(g, find(t, fitted, req)[0]), ids(g, find(t, f, req)[0]); !slices.Contains(got, want) || slices.Contains(before, want) {
		t.Errorf("got %v, and %v with the built-in weights; want %v with the fitted ones alone", got, before, want)
	}

	for name, bad := range map[string][]byte{
		"cut off":         weights[:len(weights)/2],
		"other features":  bytes.Replace(weights, []byte(`"field"`), []byte(`"meadow"`), 1),
		"a weight more":   bytes.Replace(weights, []byte(`"weights":[`), []byte(`"weights":[1,`), 1),
		"another meaning": []byte(`{}`),
	} {
		if _, err := f.UseWeights(bad); err == nil {
			t.Errorf("weights that are %s: no error", name)
		}
	}
	samples[0].Belongs = func(graph.Ref) bool { return false }
	if _, err := subgraph.Fit(t.Context(), samples[:1], subgraph.FitOptions{}); err == nil {
		t.Error("labels that name nothing: no error")
	}
}

func TestLedTakesNoHubAsABridge(t *testing.T) {
	crowded := mailLibrary
	for i := range 60 {
		crowded += fmt.Sprintf("func text.From%d returns:text.String\n", i)
	}
	for library, wantBridge := range map[string]bool{mailLibrary: true, crowded: false} {
		g := declare(t, library)
		req := ask(g, "format string message", "clock.Format", "mail.Message.String")
		req.Ranking[1].Weight = 0
		got := ids(g, find(t, plainFinder(t, g), req)[0])
		if bridged := slices.Contains(got, "clock.Format") && slices.Contains(got, "mail.Message.String"); bridged != wantBridge {
			t.Errorf("with %d nodes: got %v; want the two joined: %v", g.Len(), got, wantBridge)
		}
	}
}

// BenchmarkFind shows how each method's time grows with the graph.
func BenchmarkFind(b *testing.B) {
	for _, types := range []int{500, 20000} {
		g := randomGraph(b, rand.New(rand.NewPCG(1, 1)), types)
		f := subgraph.New(g, onALine{g.Len()})
		for _, method := range subgraph.Methods() {
			b.Run(fmt.Sprintf("%s/nodes=%d", method, g.Len()), func(b *testing.B) {
				random := rand.New(rand.NewPCG(2, 2))
				var requests []subgraph.Request
				for range 16 {
					requests = append(requests, randomRequest(random, g, method))
				}
				for i := 0; b.Loop(); i++ {
					if _, err := f.Find(b.Context(), requests[i%len(requests)]); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
