package web

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild"
	"github.com/apigraph/apigraph/internal/httpserve"
	"github.com/apigraph/apigraph/internal/live"
	"github.com/apigraph/apigraph/internal/testenv"
)

const shelfID = "example.com/shelf"

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "apigraph-web")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	cacheDir = cache
	m.Run()
}

var cacheDir string

type graphFunc func() (*graph.Graph, error)

func graphOf(folder string) graphFunc {
	return sync.OnceValues(func() (*graph.Graph, error) {
		g, _, err := graphbuild.Build(context.Background(), []string{testenv.Path(folder)}, graphbuild.Options{})
		return g, err
	})
}

var fixtures = map[string]graphFunc{
	"golib":   graphOf("testdata/golib"),
	"javalib": graphOf("testdata/javalib"),
	"markup":  markupGraph,
	"javadoc": javadocGraph,
	"large":   largeGraph,
}

const markup = `<img src=x onerror="document.title='run'"><script>document.title='run'</script>`

// markupGraph has markup wherever a library can put text.
func markupGraph() (*graph.Graph, error) {
	var b graph.Builder
	b.AddSource(graph.Source{Name: markup, Version: markup})
	b.AddFile(graph.File{Source: markup, Path: markup + ".java"}, "class Widget { // "+markup+"\n void paint() {}\n}\n")
	add := func(id, name string, kind graph.Kind, owner string) {
		b.AddNode(graph.Node{
			ID: id, Name: name, Kind: kind, Flags: graph.Exported, Language: "java", Signature: markup,
			Doc:    "Paints the widget " + markup + "\n\n\t" + markup + "\n\n@param x " + markup,
			Source: markup, File: markup + ".java", Line: 1, EndLine: 3,
		})
		if owner != "" {
			b.AddEdge(id, owner, graph.Member)
		}
	}
	add("ui", "ui", graph.Package, "")
	add("ui.Widget", "Widget", graph.Type, "ui")
	add("ui.Widget#paint()", "paint", graph.Method, "ui.Widget")
	add("ui.Widget#"+markup, markup, graph.Method, "ui.Widget")
	add("ui.Widget#constructor", "constructor", graph.Field, "ui.Widget")
	b.AddEdge("ui.Widget#"+markup, "ui.Widget#paint()", graph.Calls)
	return b.Build()
}

func javadocGraph() (*graph.Graph, error) {
	const code = `/** Embeds {@code <script>one()</script>} and &lt;script&gt;two()&lt;/script&gt;. <script>three()</script> */
public class Embedder {}`
	folder := filepath.Join(cacheDir, "javadoc")
	if err := os.CopyFS(folder, fstest.MapFS{"Embedder.java": {Data: []byte(code)}}); err != nil {
		return nil, err
	}
	g, _, err := graphbuild.Build(context.Background(), []string{folder}, graphbuild.Options{})
	return g, err
}

// largeGraph has 40,000 methods in 200 packages that depend on each other, and one type with 2,000 of them.
func largeGraph() (*graph.Graph, error) {
	var b graph.Builder
	b.AddSource(graph.Source{Name: "large"})
	add := func(owner, separator, name string, kind graph.Kind) string {
		id := owner + separator + name
		b.AddNode(graph.Node{ID: id, Name: name, Kind: kind, Flags: graph.Exported, Language: "java", Source: "large", File: "a.java"})
		if kind != graph.Package {
			b.AddEdge(id, owner, graph.Member)
		}
		return id
	}
	var methods []string
	for p := range 200 {
		pkg := add(fmt.Sprintf("org.area%d", p/10), ".", fmt.Sprintf("p%d", p%10), graph.Package)
		for t := range 10 {
			owner, members := add(pkg, ".", fmt.Sprintf("T%d", t), graph.Type), 19
			if p == 0 && t == 0 {
				members = 2019
			}
			for m := range members {
				methods = append(methods, add(owner, "#", fmt.Sprintf("m%d", m), graph.Method))
			}
		}
	}
	for i := 0; i < len(methods); i += 7 {
		b.AddEdge(methods[i], methods[i*7919%len(methods)], graph.Calls)
		b.AddEdge(methods[i], methods[1], graph.Calls)
	}
	return b.Build()
}

func openFixture(ctx context.Context, name string) (*apigraph.Index, error) {
	g, err := fixtures[name]()
	if err != nil {
		return nil, err
	}
	return apigraph.FromGraph(ctx, g, apigraph.Options{Model: apigraph.NoModel, CacheDir: cacheDir})
}

// shelfOf offers fixtures: one as a file would be, and several as a database would.
func shelfOf(names ...string) live.Config {
	if len(names) == 1 {
		return live.Config{Name: names[0], Open: openFixture}
	}
	return live.Config{Open: openFixture, Budget: 1 << 30, List: func(context.Context) ([]apigraph.Library, error) {
		libraries := []apigraph.Library{}
		for _, name := range names {
			libraries = append(libraries, apigraph.Library{Name: name})
		}
		return libraries, nil
	}}
}

// slowShelf has no index until the returned function is called.
func slowShelf(name string) (live.Config, func()) {
	built := make(chan struct{})
	return live.Config{Name: name, Open: func(ctx context.Context, name string) (*apigraph.Index, error) {
		select {
		case <-built:
			return openFixture(ctx, name)
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}}, func() { close(built) }
}

func serve(tb testing.TB, offered live.Config, config Config) *httptest.Server {
	shelf := live.New(tb.Context(), offered)
	server := httptest.NewServer(httpserve.Guard(httpserve.Config{MaxRequest: httpserve.DefaultMaxRequest}, NewHandler(shelf, config)))
	tb.Cleanup(shelf.Close)
	tb.Cleanup(server.Close)
	return server
}

type response struct {
	status int
	header http.Header
	body   string
}

func send(tb testing.TB, method, url string, header http.Header) response {
	tb.Helper()
	request, err := http.NewRequestWithContext(tb.Context(), method, url, nil)
	if err != nil {
		tb.Fatal(err)
	}
	request.Header = header
	r, err := http.DefaultClient.Do(request)
	if err != nil {
		tb.Fatal(err)
	}
	defer r.Body.Close()
	body, err := io.ReadAll(r.Body)
	if err != nil {
		tb.Fatal(err)
	}
	return response{r.StatusCode, r.Header, string(body)}
}

func get(tb testing.TB, url string) response {
	tb.Helper()
	return send(tb, http.MethodGet, url, nil)
}

func getJSON[T any](tb testing.TB, url string) (result T) {
	tb.Helper()
	r := get(tb, url)
	if err := json.Unmarshal([]byte(r.body), &result); err != nil || r.status != http.StatusOK {
		tb.Fatalf("%s: status %d, %v: %s", url, r.status, err, r.body)
	}
	return result
}
