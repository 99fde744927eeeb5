package subgraph_test

import (
	"cmp"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/subgraph"
)

// mailLibrary is a small library in the manner of Go. Each line is a declaration:
// its kind and id, and then its edges as kind:target.
const mailLibrary = `
package mail
type    mail.Client
func    mail.Dial returns:mail.Client
method  mail.Client.Send param:mail.Message param:mail.SendOptions returns:mail.Receipt calls:mail.encode
method  mail.Client.Fetch returns:mail.Message
method  mail.Client.Ping
method  mail.Client.Quota
method  mail.Client.String returns:text.String
type    mail.Message
func    mail.NewMessage returns:mail.Message
method  mail.Message.Attach
method  mail.Message.Size
method  mail.Message.String returns:text.String
type    mail.SendOptions
field   mail.SendOptions.Urgent
field   mail.SendOptions.Retries
field   mail.SendOptions.Charset
type    mail.Receipt
field   mail.Receipt.ID
hidden  mail.encode calls:queue.Push
test    mail.ExampleClient_Send calls:mail.Dial calls:mail.NewMessage calls:mail.Client.Send
test    mail.TestSend calls:mail.Dial calls:mail.NewMessage calls:mail.Client.Send
test    mail.TestFetch calls:mail.Dial calls:mail.Client.Fetch
package queue
type    queue.Job
func    queue.Push param:queue.Job
func    queue.Drain
package address
func    address.Valid
func    address.Domain
func    address.Quote
package trace
func    trace.Start
func    trace.Stop
func    trace.Level
test    trace.ExampleStart calls:trace.Start calls:trace.Stop
package text
type    text.String
package clock
func    clock.Format returns:text.String
`

// declare builds a graph from declarations in the form of [mailLibrary].
func declare(t testing.TB, declarations string) *graph.Graph {
	kinds := map[string]graph.Node{
		"package": {Kind: graph.Package, Flags: graph.Exported},
		"type":    {Kind: graph.Type, Flags: graph.Exported},
		"func":    {Kind: graph.Method, Flags: graph.Exported | graph.Static},
		"method":  {Kind: graph.Method, Flags: graph.Exported},
		"field":   {Kind: graph.Field, Flags: graph.Exported},
		"hidden":  {Kind: graph.Method, Flags: graph.Static},
		"test":    {Kind: graph.Method, Flags: graph.Static | graph.Test},
	}
	var b graph.Builder
	b.AddSource(graph.Source{Name: "lib"})
	for line := range strings.Lines(strings.TrimSpace(declarations)) {
		fields := strings.Fields(line)
		node := kinds[fields[0]]
		dot := strings.LastIndex(fields[1], ".")
		node.ID, node.Name, node.Source, node.Language = fields[1], fields[1][dot+1:], "lib", "go"
		b.AddEdge(node.ID, node.ID[:max(dot, 0)], graph.Member)
		for _, edge := range fields[2:] {
			name, target, _ := strings.Cut(edge, ":")
			var kind graph.EdgeKind
			if err := kind.UnmarshalText([]byte(name)); err != nil {
				t.Fatal(err)
			}
			b.AddEdge(node.ID, target, kind)
			if kind == graph.Param {
				node.Params = append(node.Params, graph.Slot{Type: target})
			}
		}
		b.AddNode(node)
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// keywords is evidence that matches the words of names exactly.
type keywords struct {
	g     *graph.Graph
	words []string
}

func (k keywords) Rarity() []float32 {
	return slices.Repeat([]float32{1 / float32(len(k.words))}, len(k.words))
}

func (k keywords) Score(n graph.Ref) float32 {
	cover := make([]float32, len(k.words))
	return 4*k.Cover(n, cover, cover) - 8
}

func (k keywords) Cover(n graph.Ref, name, summary []float32) (share float32) {
	words := text.Split(k.g.Name(n))
	for i, word := range k.words {
		if slices.Contains(words, word) {
			name[i], summary[i] = 1, 1
			share += 1 / float32(len(words))
		}
	}
	return share
}

// ask makes the request for a question whose ranking starts with the given ids.
// Each has a much lower score than the one before.
func ask(g *graph.Graph, question string, ranking ...string) subgraph.Request {
	req := subgraph.Request{Evidence: keywords{g, strings.Fields(question)}}
	for i, id := range ranking {
		req.Ranking = append(req.Ranking, subgraph.Weighted{Node: g.Find(id), Weight: -1.5 * float64(i)})
	}
	return req
}

// plainFinder has a few weights that a reader can follow, so that a test of the
// search does not change with each fit.
func plainFinder(t *testing.T, g *graph.Graph) *subgraph.Finder {
	t.Helper()
	chosen := map[string]map[string]float32{
		"anchor": {"logarithm of belief": 1},
		"step":   {"": -4, "belief": 4, "is owner": 7, "tested with": 6, "name covered": 3, "supplies": 1},
	}
	var builtin struct{ Anchor, Step struct{ Features []string } }
	data, err := os.ReadFile("weights.json")
	if err := cmp.Or(err, json.Unmarshal(data, &builtin)); err != nil {
		t.Fatal(err)
	}
	model := map[string]any{}
	for stage, features := range map[string][]string{"anchor": builtin.Anchor.Features, "step": builtin.Step.Features} {
		var weights []float32
		for _, name := range features {
			weights = append(weights, chosen[stage][name])
		}
		model[stage] = map[string]any{"features": features, "direct": map[string]any{"weights": weights, "bias": chosen[stage][""]}}
	}
	data, _ = json.Marshal(model)
	f, err := subgraph.New(g, nil).UseWeights(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func ids(g *graph.Graph, s subgraph.Subgraph) (list []string) {
	for _, n := range s.Nodes {
		list = append(list, g.ID(n.Ref))
	}
	return list
}

func find(t *testing.T, f *subgraph.Finder, req subgraph.Request) []subgraph.Subgraph {
	t.Helper()
	found, err := f.Find(t.Context(), req)
	if err != nil || len(found) == 0 {
		t.Fatalf("got %v, %v; want a subgraph", found, err)
	}
	return found
}
