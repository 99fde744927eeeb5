package mcp_test

import (
	"context"
	"fmt"
	"net/http/httptest"
	"os/exec"
	"slices"
	"strings"
	"testing"

	sdk "github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/live"
	"github.com/apigraph/apigraph/internal/mcp"
	"github.com/apigraph/apigraph/internal/testenv"
)

type args = map[string]any

func connect(t *testing.T, open func(context.Context, apigraph.Options) (*apigraph.Index, error)) *sdk.ClientSession {
	t.Helper()
	opts := apigraph.Options{Model: apigraph.NoModel, CacheDir: t.TempDir()}
	shelf := live.New(t.Context(), live.Config{Open: func(ctx context.Context, _ string) (*apigraph.Index, error) { return open(ctx, opts) }})
	t.Cleanup(shelf.Close)
	server := httptest.NewServer(mcp.NewServer(shelf, "test").Handler())
	t.Cleanup(server.Close)
	session, err := sdk.NewClient(&sdk.Implementation{Name: "test"}, nil).Connect(t.Context(), &sdk.StreamableClientTransport{Endpoint: server.URL + "/mcp"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { session.Close() })
	return session
}

func openShelfLibrary(ctx context.Context, opts apigraph.Options) (*apigraph.Index, error) {
	return apigraph.Build(ctx, []string{testenv.Path("testdata/golib")}, opts)
}

func call(t *testing.T, session *sdk.ClientSession, tool string, arguments args) (text string, isError bool) {
	t.Helper()
	result, err := session.CallTool(t.Context(), &sdk.CallToolParams{Name: tool, Arguments: arguments})
	if err != nil {
		t.Fatal(err)
	}
	return result.Content[0].(*sdk.TextContent).Text, result.IsError
}

func TestTools(t *testing.T) {
	session := connect(t, openShelfLibrary)
	for _, c := range []struct {
		tool    string
		args    args
		want    string
		isError bool
	}{
		{"ask", args{"question": "copy records from one store to another"}, "1. example.com/shelf/store.Copy (", false},
		{"ask", args{"question": "bake a cake"}, "No match for: bake, cake", false},
		{"ask", args{"question": "cache", "kind": "class"}, "type, method or field", true},
		{"ask", args{"question": "cache", "kind": "package"}, "must be type, method or field", true},
		{"ask", args{"question": " "}, "the question is empty", true},
		{"ask", args{"question": "store a value that expires after some time"}, "\nOr: ", false},
		{"show", args{"name": "Stats"}, "Also of this name: example.com/shelf.counters.Stats, example.com/shelf.Cache.Stats", false},
		{"ask", args{"question": "cache", "library": "other"}, "no such library", true},
		{"show", args{"name": "Cache.Len"}, "return len(c.entries)", false},
		{"show", args{"name": "Cache", "limit": 2}, "more: raise limit]", false},
		{"show", args{"name": "Cahce"}, "the nearest are:\n  example.com/shelf.Cache", true},
		{"callers", args{"name": "Memory.Write", "depth": 2}, "via example.com/shelf/store.Writer.Write", false},
		{"callees", args{"name": "Cache.Delete"}, "shelf.Cache.drop", false},
		{"path", args{"from": "Cache.Delete", "to": "Policy.Forget"}, "Cache.drop calls example.com/shelf/policy.Policy.Forget", false},
		{"convert", args{"from": "store.Memory", "to": "Cache"}, "shelf.Restore: func Restore(", false},
		{"overview", args{}, "0 example.com/shelf/policy", false},
	} {
		if text, isError := call(t, session, c.tool, c.args); !strings.Contains(text, c.want) || isError != c.isError {
			t.Errorf("%s %v: want %q, got (error: %v)\n%s", c.tool, c.args, c.want, isError, text)
		}
	}
}

func TestAskSpeaksInWords(t *testing.T) {
	text, _ := call(t, connect(t, openShelfLibrary), "ask", args{"question": "create a cache and put a value in it"})
	if strings.Contains(text, "->") || strings.Contains(text, ": type ") || !strings.Contains(text, " returns shelf.Cache\n") {
		t.Errorf("got\n%s", text)
	}
}

func TestHandshakeDoesNotWaitForTheIndex(t *testing.T) {
	handshaken := make(chan struct{})
	session := connect(t, func(ctx context.Context, opts apigraph.Options) (*apigraph.Index, error) {
		select {
		case <-handshaken:
		case <-ctx.Done():
		}
		return openShelfLibrary(ctx, opts)
	})
	listed, err := session.ListTools(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, tool := range listed.Tools {
		names = append(names, tool.Name)
	}
	if want := []string{"ask", "callees", "callers", "convert", "overview", "path", "show"}; !slices.Equal(names, want) {
		t.Errorf("got the tools %v", names)
	}
	close(handshaken)
	if text, _ := call(t, session, "show", args{"name": "Cache"}); !strings.Contains(text, "type Cache struct") {
		t.Errorf("got %s", text)
	}
}

func TestRepliesKeepToTheirBudget(t *testing.T) {
	session := connect(t, func(ctx context.Context, opts apigraph.Options) (*apigraph.Index, error) {
		var b graph.Builder
		b.AddSource(graph.Source{Name: "big"})
		for i := range 11_000 {
			pkg := fmt.Sprintf("example.com/a/rather/long/path/to/package%d", i%55)
			id := fmt.Sprintf("%s.Function%d", pkg, i)
			b.AddNode(graph.Node{ID: pkg, Name: "p", Kind: graph.Package, Language: "go", Source: "big"})
			b.AddNode(graph.Node{ID: id, Name: fmt.Sprint("Function", i), Kind: graph.Method, Language: "go", Source: "big"})
			b.AddEdge(id, pkg, graph.Member)
			b.AddEdge(id, "example.com/a/rather/long/path/to/package0.Function0", graph.Calls)
		}
		g, err := b.Build()
		if err != nil {
			return nil, err
		}
		return apigraph.FromGraph(ctx, g, opts)
	})
	for tool, arguments := range map[string]args{
		"overview": {}, "callers": {"name": "Function0", "limit": 99999}, "show": {"name": "example.com/a/rather/long/path/to/package3", "limit": 99999},
	} {
		arguments["max_tokens"] = 300
		if text, _ := call(t, session, tool, arguments); len(text) > 3*300 || !strings.Contains(text, "raise max_tokens") {
			t.Errorf("%s: %d bytes:\n%s", tool, len(text), text)
		}
	}
}

func TestOfficialPythonClient(t *testing.T) {
	python := testenv.Program(t, "python3")
	if exec.Command(python, "-c", "import mcp").Run() != nil {
		testenv.Missing(t, "the Python package mcp is not installed")
	}
	t.Setenv("APIGRAPH_CACHE", t.TempDir())
	command := []string{testenv.Binary(t), "mcp", "--in", testenv.Path("testdata/golib"), "--model", "none"}
	url := testenv.StartServer(t, exec.Command(command[0], append(command[1:], "--listen", "127.0.0.1:0")...))
	for _, server := range [][]string{command, {url}} {
		client := exec.CommandContext(t.Context(), python, append([]string{"testdata/client.py", "copy records from one store to another"}, server...)...)
		if out, err := client.CombinedOutput(); err != nil || !strings.Contains(string(out), "1. example.com/shelf/store.Copy") {
			t.Errorf("%v: %v\n%s", server, err, out)
		}
	}
}
