package task

import (
	"cmp"
	"slices"
)

const (
	beamWidth = 8
	maxSteps  = 10 // nodes of a subgraph, packages aside
	// The shares of a set's value that it loses for each join by a package,
	// and for each unit of mean LINE distance between its nodes.
	weakJoinCost = 0.04
	spreadCost   = 0.03
)

// A choice is a connected set of vertices.
type choice struct {
	members vertexSet
	aims    vertexSet // the members that were chosen for their own sake
	weak    int       // joins by a package
	gain    float32   // of all members
	spread  float32   // the distances of all pairs of them
	value   float32
}

// A chooser searches one chart.
type chooser struct {
	*chart
	distances  [maxVertices][maxVertices]float32 // 0 until known
	neighbours [maxVertices]vertexSet
}

// choose returns the connected set with the best value that a beam search finds.
// Each step adds a target with the cheapest path to it, and the owners of both.
func (ch *chart) choose(width int) choice {
	c := newChooser(ch)
	var beam []choice
	for v := range ch.anchors.all() {
		beam = append(beam, c.extend(choice{}, v, only(v), 0))
	}
	var best choice
	for len(beam) > 0 {
		slices.SortFunc(beam, func(x, y choice) int {
			return cmp.Or(cmp.Compare(y.value, x.value), cmp.Compare(x.members, y.members), cmp.Compare(x.aims, y.aims))
		})
		if best.members == 0 || beam[0].value > best.value {
			best = beam[0]
		}
		var next []choice
		var kept []vertexSet
		for _, set := range beam {
			if len(kept) < width && !slices.Contains(kept, set.members) {
				kept, next = append(kept, set.members), c.appendExtensions(next, set, best.value)
			}
		}
		beam = next
	}
	return best
}

func newChooser(ch *chart) *chooser {
	c := &chooser{chart: ch}
	for v := range ch.vertices {
		for _, l := range ch.vertices[v].links {
			c.neighbours[v] |= only(l.to)
		}
	}
	return c
}

// appendExtensions adds the sets that have one more target. For a node to raise an
// expected F1, its gain must be over half of that; a third leaves room for the distances.
func (c *chooser) appendExtensions(list []choice, set choice, best float32) []choice {
	var wanted vertexSet
	for v := range (c.targets &^ set.members).all() {
		if c.vertices[v].gain > best/3 {
			wanted |= only(v)
		}
	}
	if wanted == 0 {
		return list
	}
	routes := c.routesFrom(set, max(best, 1e-6)/2)
	for v := range wanted.all() {
		if r := routes[v]; r.path != 0 {
			if larger := c.extend(set, v, r.path, r.weak); c.allows(larger.members) {
				list = append(list, larger)
			}
		}
	}
	return list
}

// allows reports whether a set is small enough, and gives no answer twice.
func (c *chooser) allows(set vertexSet) bool {
	for v := range set.all() {
		if c.vertices[v].rivals&set != 0 {
			return false
		}
	}
	return (set &^ c.packages).len() <= maxSteps
}

// A route is the cheapest way from a set to a vertex.
type route struct {
	cost float32
	path vertexSet // empty for a member of the set, and where there is no way
	weak int
}

// routesFrom runs Dijkstra's algorithm from a set. A vertex costs the share by which
// its gain falls short of paying for its place. No route costs as much as three useless vertices.
func (c *chooser) routesFrom(set choice, breakEven float32) (routes [maxVertices]route) {
	const tooDear, stride, weakStride = 2.9, 0.05, 0.2
	var prices [maxVertices]float32
	for v := range c.vertices {
		if !set.members.has(v) {
			routes[v].cost, prices[v] = tooDear, stride+bit(!c.packages.has(v))*max(1-c.vertices[v].gain/breakEven, 0)
		}
	}
	for open := set.members; open != 0; {
		at := -1
		for v := range open.all() {
			if at < 0 || routes[v].cost < routes[at].cost {
				at = v
			}
		}
		open &^= only(at)
		for to := range (c.exits(set, at) &^ set.members).all() {
			r := route{routes[at].cost + prices[to], routes[at].path | only(to), routes[at].weak}
			for owner := range (c.vertices[to].owner &^ r.path).all() {
				r.cost += prices[owner]
			}
			if c.packages.has(to) {
				r.cost, r.weak = r.cost+weakStride, r.weak+1
			}
			if r.cost < routes[to].cost {
				routes[to], open = r, open|only(to)
			}
		}
	}
	return routes
}

// exits returns where a route may go from a vertex. A hub leads only to its own members,
// unless it is a step of the task: it owns one of the set, or is more likely needed than not.
func (c *chooser) exits(set choice, at int) vertexSet {
	v := &c.vertices[at]
	if v.hub && !(set.members.has(at) && (v.gain > 0.5 || set.members&v.owns != 0)) {
		return v.owns
	}
	if c.packages.has(at) { // rivals share a package as often as steps of one task do
		return c.neighbours[at] & c.companions
	}
	if !c.companions.has(at) {
		return c.neighbours[at] &^ c.packages
	}
	return c.neighbours[at]
}

// extend adds a path to an aim, with the owners that it needs.
func (c *chooser) extend(set choice, aim int, path vertexSet, weak int) choice {
	for v := range path.all() {
		path |= c.vertices[v].owner
	}
	for v := range (path &^ set.members &^ c.packages).all() {
		for u := range (set.members &^ c.packages).all() {
			if c.distances[u][v] == 0 {
				c.distances[u][v] = c.distance(c.vertices[u].node, c.vertices[v].node)
			}
			set.spread += c.distances[u][v]
		}
		set.members, set.gain = set.members|only(v), set.gain+c.vertices[v].gain
	}
	set.members, set.aims, set.weak = set.members|path, set.aims|only(aim), set.weak+weak

	// The expected F1, less what looseness costs.
	size := float32((set.members &^ c.packages).len())
	spread := (set.spread + typicalDistance) / (size*(size-1)/2 + 1)
	set.value = 2 * set.gain / (size + c.taskSize) * (1 - spreadCost*spread - weakJoinCost*float32(set.weak))
	return set
}
