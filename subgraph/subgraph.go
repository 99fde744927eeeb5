// Package subgraph turns weighted nodes into small connected subgraphs that
// answer a question. It knows no text: its callers match and rank.
//
// The default method, "led", follows a ranking and adds the other steps of the
// task. The method "ling" is that of Ling et al., "Searching Software Project
// APIs with Graph Embedding", and "hops" and "text" are their baselines.
package subgraph

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/task"
)

const defaultLimit = 3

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
	Limit  int    // the most subgraphs that are wanted; 3 if 0

	// Ranking holds the best nodes of all kinds, best first, with their scores.
	// The scores are logits: a node that has one more is e times as likely.
	// Named holds the types that the question names. These and the evidence,
	// which may be nil, are for "led".
	Ranking  []Weighted
	Named    []graph.Ref
	Evidence Evidence

	// Words holds the candidates of each word of the question, with weights
	// above zero. It is for "ling", "hops" and "text".
	Words [][]Weighted
}

// Evidence says how well any node fits a question, for the steps of a task that
// the ranking does not reach.
type Evidence interface {
	// Score returns a score on the scale of the ranking's. It is asked of thousands of nodes.
	Score(n graph.Ref) float32
	// Rarity returns a weight for each keyword of the question. They add up to 1.
	Rarity() []float32
	// Cover sets, for each keyword, how well the name and the first sentence of n
	// match it, from 0 to 1. It returns the share of the name that the question matches.
	Cover(n graph.Ref, name, summary []float32) (nameShare float32)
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
	library   func() *task.Library
	model     func() (*task.Model, error)
}

// New returns a Finder for a graph and its embedding. With a nil embedding, all
// nodes count as equally far apart.
func New(g *graph.Graph, embedding Embedding) *Finder {
	library := sync.OnceValue(func() *task.Library { return task.NewLibrary(g, embedding) })
	return &Finder{graph: g, embedding: embedding, library: library, model: builtinModel}
}

// Find returns subgraphs, best first, and none if nothing matched.
func (f *Finder) Find(ctx context.Context, req Request) ([]Subgraph, error) {
	if err := f.check(req); err != nil {
		return nil, err
	}
	if req.Limit <= 0 {
		req.Limit = defaultLimit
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
