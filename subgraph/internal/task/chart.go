package task

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A vertexSet has a bit for each vertex of a chart.
type vertexSet uint64

func only(v int) vertexSet { return 1 << v }

func (s vertexSet) has(v int) bool { return s&only(v) != 0 }

func (s vertexSet) len() int { return bits.OnesCount64(uint64(s)) }

func (s vertexSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(bits.TrailingZeros64(uint64(rest))); {
			rest &= rest - 1
		}
	}
}

// A chart is the small graph on which a task's set is chosen: the likely
// candidates, the types and packages that can join them, and the edges between.
type chart struct {
	vertices   []vertex
	index      map[graph.Ref]int
	targets    vertexSet // worth having for their own sake
	anchors    vertexSet // those that a set may start from
	packages   vertexSet
	companions vertexSet // those that a package may join
	taskSize   float32   // the expected number of APIs in the task
	distance   func(a, b graph.Ref) float32
}

type vertex struct {
	node      graph.Ref
	candidate *candidate // nil for a package
	gain      float32    // the probability that it belongs to the task
	owner     vertexSet  // the type that must come with it, if any
	owns      vertexSet
	rivals    vertexSet // the methods that are the same answer
	hub       bool
	links     []link
}

// A link leads to another vertex, by an edge between any of their forms.
type link struct {
	to   int
	edge graph.Edge
}

const (
	maxVertices = 64
	maxTargets  = 18
)

// chart draws the likeliest of some sorted steps, but for those that are barred.
func (p *pool) chart(gains []step, barred func(*candidate) bool) *chart {
	ch := &chart{index: map[graph.Ref]int{}, distance: p.distance}
	gainOf := make(map[*candidate]float32, len(gains))
	for _, s := range gains {
		gainOf[s.candidate] = s.p
		ch.taskSize += s.p
	}
	add := func(c *candidate) {
		// It may need room for its type and package.
		if len(ch.vertices)+3 > maxVertices || barred(c) {
			return
		}
		p.study(c)
		v := ch.add(c.node, c, gainOf[c])
		if owner := c.ownedBy(); owner != nil {
			o := ch.add(owner.node, owner, gainOf[owner])
			ch.vertices[v].owner = only(o)
			ch.vertices[o].owns |= only(v)
			ch.vertices[o].gain = max(ch.vertices[o].gain, gainOf[c])
		}
		if c.pkg != graph.None && !p.Flags(c.pkg).Has(graph.Test|graph.External) {
			ch.packages |= only(ch.add(c.pkg, nil, 0))
		}
	}
	for _, s := range first(gains, maxTargets) {
		add(s.candidate)
	}
	ch.targets = (only(len(ch.vertices)) - 1) &^ ch.packages
	for _, s := range first(gains, maxTargets/2) {
		for _, t := range slices.Concat(first(s.results, 2), first(s.params, 3), first(s.supertypes, 2)) {
			if !t.hub {
				add(t)
			}
		}
	}
	for _, s := range gains {
		add(s.candidate)
	}
	p.linkVertices(ch)
	return ch
}

func (ch *chart) add(n graph.Ref, c *candidate, gain float32) int {
	v, known := ch.index[n]
	if !known {
		v, ch.index[n] = len(ch.vertices), len(ch.vertices)
		ch.vertices = append(ch.vertices, vertex{node: n, candidate: c, gain: gain, hub: c != nil && c.hub})
	}
	return v
}

// vertexOf returns the vertex of a candidate, or none.
func (ch *chart) vertexOf(c *candidate) vertexSet {
	if v, known := ch.index[c.node]; known {
		return only(v)
	}
	return 0
}

// lead returns the anchor that a set is most about: its likeliest method or field, or else type.
func (ch *chart) lead(set choice) *candidate {
	var lead *vertex
	merit := func(v *vertex) float32 { return v.gain + bit(v.candidate.kind != graph.Type) }
	for v := range (set.members & ch.anchors).all() {
		if lead == nil || merit(&ch.vertices[v]) > merit(lead) {
			lead = &ch.vertices[v]
		}
	}
	return lead.candidate
}

func (p *pool) linkVertices(ch *chart) {
	for from, v := range ch.vertices {
		if v.candidate == nil {
			continue
		}
		for other, u := range ch.vertices {
			if other != from && u.candidate != nil && sameAnswer(v.candidate, u.candidate) {
				ch.vertices[from].rivals |= only(other)
			}
		}
		for _, form := range v.candidate.forms {
			for e := range p.Out(form) {
				target := e.To
				if c := p.byNode[target]; c != nil && slices.Contains(c.forms, target) {
					target = c.node
				}
				to, known := ch.index[target]
				// A call says how a method is written, which is no step of its caller's task.
				if !known || to == from || e.Kind == graph.Calls {
					continue
				}
				ch.vertices[from].links = append(ch.vertices[from].links, link{to, e})
				ch.vertices[to].links = append(ch.vertices[to].links, link{from, e})
			}
		}
	}
}
