package task

import (
	"cmp"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

const (
	beamWidth = 8
	maxSteps  = 10 // nodes of a subgraph, packages aside
)

var (
	TaskSize = float32(4.5) // the usual number of APIs in a task
	// BreakEven is about the probability at which a node pays for its place.
	BreakEven = float32(0.2)
	// What is taken off the expected F1 for each join by a package or a call, and
	// for each unit of mean LINE distance between the nodes.
	WeakJoinCost = float32(0.004)
	SpreadCost   = float32(0.02)
	Power        = float32(1)
)

// A choice is a connected set of vertices.
type choice struct {
	members []int // sorted
	aims    []int // the members that were chosen for their own sake
	weak    int   // joins by a package or a call
	value   float32
}

// A chooser searches one chart.
type chooser struct {
	*chart
	embedding Embedding
	distances map[[2]int]float32
}

// choose returns the connected set with the best value that a beam search finds.
// Each step adds a target with the cheapest path to it, and the owners of both.
func (ch *chart) choose(embedding Embedding, width int, canStart func(*candidate) bool) choice {
	c := &chooser{ch, embedding, map[[2]int]float32{}}
	var beam []choice
	for target := range ch.targets {
		if canStart(ch.vertices[target].candidate) {
			beam = append(beam, c.extend(choice{}, []int{target}, 0))
		}
	}
	var best choice
	for len(beam) > 0 {
		slices.SortFunc(beam, func(x, y choice) int {
			return cmp.Or(cmp.Compare(y.value, x.value), slices.Compare(x.members, y.members), slices.Compare(x.aims, y.aims))
		})
		beam = slices.CompactFunc(beam, func(x, y choice) bool { return slices.Equal(x.members, y.members) })
		if best.members == nil || beam[0].value > best.value {
			best = beam[0]
		} else if beam[0].value < 0.9*best.value {
			break
		}
		var next []choice
		for _, set := range beam[:min(len(beam), width)] {
			next = append(next, c.extensions(set)...)
		}
		beam = next
	}
	return best
}

func (c *chooser) extensions(set choice) (list []choice) {
	routes := c.routesFrom(set)
	for target := range c.targets {
		if routes[target].from < 0 {
			continue
		}
		var path []int
		for v := target; routes[v].from >= 0; v = routes[v].from {
			path = append(path, v)
		}
		if larger := c.extend(set, path, routes[target].weak); c.size(larger) <= maxSteps {
			list = append(list, larger)
		}
	}
	return list
}

// A route is the cheapest way from a set to a vertex.
type route struct {
	cost float32
	from int // -1 for a member of the set, and where there is no way
	weak int
}

// routesFrom runs Dijkstra's algorithm from a set. A vertex costs what it falls
// short of paying for its place. No route passes through a hub, or costs more than two useless vertices.
func (c *chooser) routesFrom(set choice) []route {
	routes := slices.Repeat([]route{{cost: 2.5 * BreakEven, from: -1}}, len(c.vertices))
	price := func(v int) float32 {
		if v < 0 || c.vertices[v].candidate == nil || slices.Contains(set.members, v) {
			return 0
		}
		return max(BreakEven-c.vertices[v].gain, 0) + 0.01
	}
	open := slices.Clone(set.members)
	for _, v := range open {
		routes[v].cost = 0
	}
	for len(open) > 0 {
		at := slices.MinFunc(open, func(x, y int) int { return cmp.Compare(routes[x].cost, routes[y].cost) })
		open = slices.DeleteFunc(open, func(v int) bool { return v == at })
		closed := c.vertices[at].hub && !c.isStep(set, at)
		for _, l := range c.vertices[at].links {
			to := &c.vertices[l.to]
			if closed && to.owner != at {
				continue
			}
			r := route{routes[at].cost + price(l.to), at, routes[at].weak}
			if to.owner != at {
				r.cost += price(to.owner)
			}
			if to.candidate == nil || l.edge.Kind == graph.Calls {
				r.cost, r.weak = r.cost+0.04, r.weak+1
			}
			if r.cost < routes[l.to].cost {
				routes[l.to], open = r, appendNew(open, l.to)
			}
		}
	}
	return routes
}

// isStep reports whether a hub is in a set as a step of the task, and so may join
// others: it owns a member of the set, or is more likely needed than not.
func (c *chooser) isStep(set choice, hub int) bool {
	owned := func(v int) bool { return c.vertices[v].owner == hub }
	return slices.Contains(set.members, hub) && (c.vertices[hub].gain > 0.5 || slices.ContainsFunc(set.members, owned))
}

// extend adds a path, whose first vertex is its aim, with the owners that it needs.
func (c *chooser) extend(set choice, path []int, weak int) choice {
	larger := choice{members: slices.Concat(set.members, path), aims: append(slices.Clip(set.aims), path[0]), weak: set.weak + weak}
	for _, v := range path {
		if owner := c.vertices[v].owner; owner >= 0 {
			larger.members = append(larger.members, owner)
		}
	}
	slices.Sort(larger.members)
	larger.members = slices.Compact(larger.members)
	larger.value = c.valueOf(larger)
	return larger
}

func (c *chooser) size(set choice) (n int) {
	for _, v := range set.members {
		if c.vertices[v].candidate != nil {
			n++
		}
	}
	return n
}

// valueOf returns the expected F1 of a set, less what its looseness costs.
func (c *chooser) valueOf(set choice) float32 {
	var gain, spread, pairs float32
	for i, v := range set.members {
		if c.vertices[v].candidate == nil {
			continue
		}
		gain += float32(math.Pow(float64(c.vertices[v].gain), float64(Power)))
		for _, u := range set.members[:i] {
			if c.vertices[u].candidate != nil {
				spread, pairs = spread+c.distance(u, v), pairs+1
			}
		}
	}
	spread = (spread + typicalDistance/2) / (pairs + 1)
	return 2*gain/(float32(c.size(set))+TaskSize)*(1-SpreadCost*spread) - WeakJoinCost*float32(set.weak)
}

func (c *chooser) distance(u, v int) float32 {
	d, known := c.distances[[2]int{u, v}]
	if !known {
		d = typicalDistance
		if a, b := c.vertices[u].node, c.vertices[v].node; c.embedding.Has(a) && c.embedding.Has(b) {
			d = c.embedding.Distance(a, b)
		}
		c.distances[[2]int{u, v}] = d
	}
	return d
}
