// Package subgraph turns weighted nodes into small connected subgraphs that
// answer a question. It knows no text: its callers match and rank.
//
// The default method, "led", follows a ranking and adds the other steps of the
// task. The method "ling" is that of Ling et al., "Searching Software Source
// Code with Graph Embedding", and "hops" and "text" are their baselines.
package subgraph

import (
	"context"
	"fmt"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// maxSubgraphs is the number of alternatives that a search returns at most.
const maxSubgraphs = 3

// Methods returns the names of the methods, the default first.
func Methods() []string { return []string{"led", "ling", "hops", "text"} }

// Weighted is a node with a measure of how well it fits a question.
type Weighted struct {
	Node   graph.Ref
	Weight float64
}

// A Request is what a question has matched.
type Request struct {
	Method string // one of [Methods]; "led" if empty

	// Ranking holds the best nodes of all kinds, best first, with their scores.
	// Named holds the types that the question names. Both are for "led".
	Ranking []Weighted
	Named   []graph.Ref

	// Words holds the candidates of each word of the question, with weights
	// above zero. It is for "ling", "hops" and "text".
	Words [][]Weighted
}

// NeedsWords reports whether the request's method reads [Request.Words].
func (r Request) NeedsWords() bool { return r.Method != "" && r.Method != "led" }

// A Subgraph is a connected part of the graph.
type Subgraph struct {
	Score float64 // higher is better, among the subgraphs of one method
	Nodes []Node  // in the order that one would call them
	Edges []graph.Edge
}

// A Node is a member of a subgraph.
type Node struct {
	Ref   graph.Ref
	Match bool // chosen for the question's sake, and not to join or own others
}

// An Embedding places nodes in a space where related ones lie close together.
type Embedding interface {
	Has(n graph.Ref) bool
	Distance(a, b graph.Ref) float32
}

// A PathFunc returns the edges of a shortest path, taken in either direction,
// from any node of one set to any node of another, in order from the first set.
// It returns no edges if there is no path.
type PathFunc func(ctx context.Context, from, to []graph.Ref) ([]graph.Edge, error)

// A Finder searches one graph. It is safe for concurrent use.
type Finder struct {
	// ShortestPath, if set before the first search, joins the nodes that "ling",
	// "hops" and "text" choose, in place of a search of the graph in memory.
	ShortestPath PathFunc

	graph     *graph.Graph
	embedding Embedding
}

// New returns a Finder for a graph and its embedding. With a nil embedding, all
// nodes count as equally far apart.
func New(g *graph.Graph, embedding Embedding) *Finder {
	if embedding == nil {
		embedding = noEmbedding{}
	}
	return &Finder{graph: g, embedding: embedding}
}

type noEmbedding struct{}

func (noEmbedding) Has(graph.Ref) bool              { return false }
func (noEmbedding) Distance(_, _ graph.Ref) float32 { return 0 }

// Find returns up to three subgraphs, best first, and none if nothing matched.
func (f *Finder) Find(ctx context.Context, req Request) ([]Subgraph, error) {
	if err := f.check(req); err != nil {
		return nil, err
	}
	switch req.Method {
	case "", "led":
		return f.findLed(ctx, req)
	case "ling", "hops", "text":
		return f.findPublished(ctx, req)
	}
	return nil, fmt.Errorf("unknown subgraph method %q: use one of %s", req.Method, strings.Join(Methods(), ", "))
}

// check refuses nodes of another graph.
func (f *Finder) check(req Request) error {
	nodes := append([]graph.Ref(nil), req.Named...)
	for _, list := range append([][]Weighted{req.Ranking}, req.Words...) {
		for _, w := range list {
			nodes = append(nodes, w.Node)
		}
	}
	for _, n := range nodes {
		if n < 0 || int(n) >= f.graph.Len() {
			return fmt.Errorf("subgraph: no node %d in a graph of %d nodes", n, f.graph.Len())
		}
	}
	return nil
}
