package web

import (
	"cmp"
	"context"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/diagram"
)

const (
	maxDepth           = 20
	defaultCompletions = 10
)

// A route is one path of the JSON API. A test holds this table to docs/http-api.md and to the page.
type route struct {
	path    string
	answer  func(context.Context, *request) (reply, error)
	params  []param // besides "library"
	ofShelf bool    // it is about no one library
}

var routes = []route{
	{path: "/api/ask", answer: ask, params: []param{
		required("q"), topParam, {name: "kind", choices: []string{"type", "method", "field"}}, {name: "only"},
		{name: "ranker"}, {name: "subgraph"}, {name: "exampleRanker"}, boolean("explain"), boolean("highlight"), diagramParam,
	}},
	{path: "/api/libraries", answer: libraries, ofShelf: true},
	{path: "/api/library", answer: describeLibrary},
	{path: "/api/complete", answer: complete, params: []param{required("prefix"), topParam}},
	{path: "/api/show", answer: show, params: []param{required("name"), topParam}},
	{path: "/api/neighbors", answer: neighbors, params: []param{required("name"), topParam}},
	{path: "/api/source", answer: source, params: []param{
		{name: "id"}, {name: "source"}, {name: "file"}, lineParam, {name: "count", most: maxLines},
	}},
	{path: "/api/overview", answer: overview, params: []param{{name: "scope"}, diagramParam}},
	{path: "/api/callers", answer: callers, params: callParams},
	{path: "/api/callees", answer: callees, params: callParams},
	{path: "/api/path", answer: path, params: []param{required("from"), required("to")}},
	{path: "/api/convert", answer: convert, params: []param{required("from"), required("to"), topParam}},
}

var callParams = []param{required("name"), {name: "depth", most: maxDepth}, topParam}

func ask(ctx context.Context, r *request) (reply, error) {
	opts := apigraph.AskOptions{
		Top: r.number("top"), Source: r.text("only"), Ranker: r.text("ranker"), Subgraph: r.text("subgraph"),
		ExampleRanker: r.text("exampleRanker"), Explain: r.isSet("explain"), MaxQuestion: r.config.MaxQuestion,
	}
	_ = opts.Kind.UnmarshalText([]byte(r.text("kind"))) // it is a kind, or left out
	answer, err := r.index.Ask(ctx, r.text("q"), opts)
	switch {
	case err == nil && r.text("diagram") != "":
		return asDiagram(diagram.OfAnswer(answer), r.text("diagram")), nil
	case err == nil && r.isSet("highlight"):
		return asJSON(highlightAnswer(r.index.Graph(), answer), nil)
	}
	return asJSON(answer, err)
}

func overview(ctx context.Context, r *request) (reply, error) {
	o, err := r.index.Overview(ctx, r.text("scope"))
	if err == nil && r.text("diagram") != "" {
		return asDiagram(diagram.OfOverview(o), r.text("diagram")), nil
	}
	return asJSON(o, err)
}

func asDiagram(d *diagram.Diagram, language string) reply {
	write := d.Mermaid
	if language == "dot" {
		write = d.DOT
	}
	return reply{"text/plain; charset=utf-8", []byte(write())}
}

// A listedLibrary leaves out what is unknown: outside a database, all but the name.
type listedLibrary struct {
	Name      string    `json:"name"`
	Version   string    `json:"version,omitempty"`
	Nodes     int       `json:"nodes,omitempty"`
	Edges     int       `json:"edges,omitempty"`
	Size      int64     `json:"size,omitempty"`
	Published time.Time `json:"published,omitzero"`
}

func libraries(ctx context.Context, r *request) (reply, error) {
	offered, err := r.shelf.Libraries(ctx)
	if err != nil {
		return reply{}, unavailable(err)
	}
	listed := make([]listedLibrary, len(offered))
	for i, library := range offered {
		listed[i] = listedLibrary(library)
	}
	return asJSON(listed, nil)
}

func complete(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Complete(ctx, r.text("prefix"), cmp.Or(r.number("top"), defaultCompletions)))
}

func show(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Show(ctx, r.text("name"), r.number("top")))
}

func neighbors(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Neighbors(ctx, r.text("name"), r.number("top")))
}

func callers(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Callers(ctx, r.text("name"), r.callOptions()))
}

func callees(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Callees(ctx, r.text("name"), r.callOptions()))
}

func (r *request) callOptions() apigraph.CallOptions {
	return apigraph.CallOptions{Depth: r.number("depth"), Limit: r.number("top")}
}

func path(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Path(ctx, r.text("from"), r.text("to")))
}

func convert(ctx context.Context, r *request) (reply, error) {
	return asJSON(r.index.Convert(ctx, r.text("from"), r.text("to"), r.number("top")))
}
