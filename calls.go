package apigraph

import (
	"context"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/explore"
)

// CallOptions bound a walk along calls. The zero value gives the defaults.
type CallOptions struct {
	Depth int // how many calls away; 1 by default
	Limit int // the most entries, with tests dropped before others; 50 by default
}

// A CallTree is what calls a declaration, or what it calls.
type CallTree struct {
	Roots []API  `json:"roots"` // the declaration, or its overloads
	Calls []Call `json:"calls"` // the nearest first, each node once
	Total int    `json:"total"` // shown or not
	Tests int    `json:"tests"` // how many of the total are tests and examples
	// Namesakes are what else the name could have meant.
	Namesakes List `json:"namesakes"`
}

// A Call is an entry of a [CallTree].
type Call struct {
	API
	Depth int `json:"depth"`
	// Parent is the id of the entry one step nearer: at depth 1, of a root or a member of one.
	Parent string `json:"parent"`
	// Via is set if the call reaches its method through an override or an
	// interface. It is the id of the method that the code names.
	Via string `json:"via,omitempty"`
}

// Callers returns what a change to a declaration would affect: its callers,
// through overrides and interfaces too. A type or package stands for its
// members, and the callers of a field are its users.
func (ix *Index) Callers(ctx context.Context, name string, opts CallOptions) (*CallTree, error) {
	return ix.callTree(ctx, name, opts, explore.Callers)
}

// Callees returns what a declaration calls, and the overrides that those calls
// may reach, but for those in a project's dependencies.
func (ix *Index) Callees(ctx context.Context, name string, opts CallOptions) (*CallTree, error) {
	return ix.callTree(ctx, name, opts, explore.Callees)
}

func (ix *Index) callTree(ctx context.Context, name string, opts CallOptions, walk func(*graph.Graph, []graph.Ref, int) []explore.Call) (*CallTree, error) {
	return read(ctx, ix, func() (*CallTree, error) {
		roots, namesakes, err := ix.resolveAmong(name)
		if err != nil {
			return nil, err
		}
		calls := walk(ix.graph, roots, positiveOr(opts.Depth, 1))
		tree := &CallTree{Roots: ix.describeAll(roots), Calls: []Call{}, Total: len(calls), Namesakes: namesakes}
		for _, c := range calls {
			if ix.graph.Flags(c.Node).Has(graph.Test) {
				tree.Tests++
			}
		}
		for _, c := range explore.Keep(ix.graph, calls, positiveOr(opts.Limit, defaultListLimit)) {
			call := Call{API: ix.describe(c.Node), Depth: c.Depth, Parent: ix.graph.ID(c.Parent)}
			if c.Via != graph.None {
				call.Via = ix.graph.ID(c.Via)
			}
			tree.Calls = append(tree.Calls, call)
		}
		return tree, nil
	})
}

// A Path is a chain of edges. Edges[i] joins Nodes[i] and Nodes[i+1], in either direction.
type Path struct {
	Nodes []API  `json:"nodes"` // empty if there is no path
	Edges []Edge `json:"edges"`
}

// Path says how two declarations are connected: by calls if they are, and else
// by the shortest way that avoids hubs.
func (ix *Index) Path(ctx context.Context, from, to string) (*Path, error) {
	return read(ctx, ix, func() (*Path, error) {
		starts, err := ix.resolve(from)
		if err != nil {
			return nil, err
		}
		ends, err := ix.resolve(to)
		if err != nil {
			return nil, err
		}
		path := &Path{Nodes: []API{}, Edges: []Edge{}}
		n, edges := explore.Path(ix.graph, starts, ends)
		if n != graph.None {
			path.Nodes = append(path.Nodes, ix.describe(n))
		}
		for _, e := range edges {
			n = e.Other(n)
			path.Nodes, path.Edges = append(path.Nodes, ix.describe(n)), append(path.Edges, ix.describeEdge(e))
		}
		return path, nil
	})
}
