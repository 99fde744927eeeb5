package ling

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// unreachable is the number of hops between nodes that no path joins.
const unreachable = math.MaxUint8

// Paths finds shortest paths for one question, by breadth-first search over
// edges in either direction. As in the paper, paths stay among the library's own
// declarations: they pass through no test and no external node. A package,
// which the paper's graph lacks, joins only what nothing else does.
type Paths struct {
	graph *graph.Graph
	hops  map[graph.Ref][]uint8 // from a node to every other
}

// NewPaths returns a Paths, which is not safe for concurrent use.
func NewPaths(g *graph.Graph) *Paths { return &Paths{g, map[graph.Ref][]uint8{}} }

// Hops is the [Distance] of the paper's shortest-path baseline.
func (p *Paths) Hops(member, candidate graph.Ref) float64 {
	hops, known := p.hops[member]
	if !known {
		hops, _ = p.search([]graph.Ref{member}, nil, false)
		p.hops[member] = hops
	}
	return float64(hops[candidate])
}

// Shortest returns the edges of a shortest path between two sets of nodes, in
// order from the first, or none.
func (p *Paths) Shortest(ctx context.Context, from, to []graph.Ref) ([]graph.Edge, error) {
	for _, viaPackages := range []bool{false, true} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if hops, end := p.search(from, to, viaPackages); end != graph.None {
			return p.trace(hops, end), nil
		}
	}
	return nil, nil
}

// search counts the hops from a set of nodes until it meets a goal, and returns that.
func (p *Paths) search(from, goals []graph.Ref, viaPackages bool) ([]uint8, graph.Ref) {
	g := p.graph
	hops := slices.Repeat([]uint8{unreachable}, g.Len())
	for _, n := range from {
		hops[n] = 0
	}
	queue := slices.Clone(from)
	visit := func(n graph.Ref, depth uint8) {
		if hops[n] == unreachable && !g.Flags(n).Has(graph.Test|graph.External) && (viaPackages || g.Kind(n) != graph.Package) {
			hops[n] = depth
			queue = append(queue, n)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if slices.Contains(goals, n) {
			return hops, n
		}
		if hops[n] == unreachable-1 {
			continue
		}
		for e := range g.Out(n) {
			visit(e.To, hops[n]+1)
		}
		for e := range g.In(n) {
			visit(e.From, hops[n]+1)
		}
	}
	return hops, graph.None
}

// trace walks back from the end of a search. The paper leaves ties open: here the
// edge of the lowest kind wins, so that declarations come before calls.
func (p *Paths) trace(hops []uint8, end graph.Ref) []graph.Edge {
	path := make([]graph.Edge, hops[end])
	for at := end; hops[at] > 0; {
		var best graph.Edge
		consider := func(e graph.Edge) {
			if hops[e.Other(at)] == hops[at]-1 && (best.Kind == 0 || e.Kind < best.Kind) {
				best = e
			}
		}
		for e := range p.graph.Out(at) {
			consider(e)
		}
		for e := range p.graph.In(at) {
			consider(e)
		}
		at = best.Other(at)
		path[hops[at]] = best
	}
	return path
}
