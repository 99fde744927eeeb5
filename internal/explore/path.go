package explore

import (
	"iter"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// Path returns the edges, in order, that best connect one of the nodes in from
// to one in to, and the node at which they start. It returns None if nothing does.
//
// Between methods a chain of calls, in either direction, says most. Otherwise
// edges may be followed both ways, and hubs and tests are avoided: that two
// methods both take a string is no connection worth knowing.
func Path(g *graph.Graph, from, to []graph.Ref) (start graph.Ref, edges []graph.Edge) {
	anyEdge := func(e graph.Edge, _ bool) float64 { return 1 + hubCost(g, e.From) + hubCost(g, e.To) }
	type attempt struct {
		price edgeCost
		limit float64
	}
	attempts := []attempt{{anyEdge, math.MaxFloat64}}
	if g.Kind(from[0]) == graph.Method && g.Kind(to[0]) == graph.Method {
		forward, backward := callCost(g, 1), callCost(g, -1)
		attempts = append([]attempt{
			{forward, shortCallChain}, {backward, shortCallChain}, {anyEdge, closeKin}, {forward, longCallChain}, {backward, longCallChain},
		}, attempts...)
	}
	for _, a := range attempts {
		if start, edges = cheapest(g, from, to, a.price, a.limit); start != graph.None {
			break
		}
	}
	return start, edges
}

// A long chain of calls says less than a shared type does, but more than any other long path.
const (
	shortCallChain = 8
	closeKin       = 4
	longCallChain  = 24
)

// callCost allows only the way that control flows (sense 1) or its reverse (-1):
// along calls, and from a method to its overrides.
func callCost(g *graph.Graph, sense int) edgeCost {
	return func(e graph.Edge, along bool) float64 {
		switch withFlow := along == (sense > 0); {
		case e.Kind == graph.Calls && withFlow:
			return 1
		case e.Kind == graph.Overrides && g.Flags(e.From).Has(graph.Test):
		case e.Kind == graph.Overrides && withFlow == g.Flags(e.From).Has(graph.Implicit):
			// The more overrides there are, the less likely it is that this one runs.
			return math.Sqrt(float64(g.NumPredecessors(e.To, graph.Overrides)))
		}
		return math.Inf(1)
	}
}

func hubCost(g *graph.Graph, n graph.Ref) float64 {
	cost := math.Sqrt(float64(g.Degree(n))) / 20
	switch {
	case g.Flags(n).Has(graph.Test):
		cost += 3
	case g.Flags(n).Has(graph.External) || g.Kind(n) == graph.Package:
		cost++
	}
	return cost
}

// An edgeCost prices an edge for a path that runs along it or against it.
type edgeCost func(e graph.Edge, along bool) float64

type arrival struct {
	cost float64
	edge graph.Edge // by which the node was reached; zero at a start
}

// A wave is one side of a bidirectional Dijkstra search.
type wave struct {
	reached map[graph.Ref]arrival
	queue   queue[graph.Ref]
}

func newWave(starts []graph.Ref) *wave {
	w := &wave{reached: map[graph.Ref]arrival{}}
	for _, n := range starts {
		w.reached[n] = arrival{}
		w.queue.add(n, 0)
	}
	return w
}

// trace returns the edges from n back to a start, and that start.
func (w *wave) trace(n graph.Ref) (edges []graph.Edge, start graph.Ref) {
	for e := w.reached[n].edge; e.Kind != 0; e = w.reached[n].edge {
		edges, n = append(edges, e), e.Other(n)
	}
	return edges, n
}

func cheapest(g *graph.Graph, from, to []graph.Ref, price edgeCost, limit float64) (graph.Ref, []graph.Edge) {
	waves := [2]*wave{newWave(from), newWave(to)}
	meeting := graph.None
	for len(waves[0].queue) > 0 && len(waves[1].queue) > 0 && waves[0].queue[0].cost+waves[1].queue[0].cost < limit {
		side := 0
		if len(waves[1].reached) < len(waves[0].reached) {
			side = 1
		}
		near, far := waves[side], waves[1-side]
		n, cost := near.queue.take()
		if cost > near.reached[n].cost {
			continue
		}
		if other, met := far.reached[n]; met && cost+other.cost < limit {
			meeting, limit = n, cost+other.cost
		}
		for _, edges := range []iter.Seq[graph.Edge]{g.Out(n), g.In(n)} {
			for e := range edges {
				next, total := e.Other(n), cost+price(e, (e.From == n) == (side == 0))
				if old, seen := near.reached[next]; total >= limit || seen && old.cost <= total {
					continue
				}
				near.reached[next] = arrival{total, e}
				near.queue.add(next, total)
				if other, met := far.reached[next]; met && total+other.cost < limit {
					meeting, limit = next, total+other.cost
				}
			}
		}
	}
	if meeting == graph.None {
		return graph.None, nil
	}
	head, start := waves[0].trace(meeting)
	tail, _ := waves[1].trace(meeting)
	slices.Reverse(head)
	return start, append(head, tail...)
}
