package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A chart is the small graph on which a task's set is chosen: the likely
// candidates, the types and packages that can join them, and the edges between.
type chart struct {
	vertices []vertex
	targets  int // the first so many vertices are worth having for their own sake
}

type vertex struct {
	node      graph.Ref
	candidate *candidate // nil for a package
	gain      float32    // the probability that it belongs to the task
	owner     int        // the vertex that must come with it, or -1
	hub       bool
	links     []link
}

// A link leads to another vertex, by an edge between any of their forms.
type link struct {
	to   int
	edge graph.Edge
}

// Bounds on a chart.
const (
	maxTargets  = 24
	maxBridges  = 60
	targetFloor = 0.04
)

// chart draws the candidates, but for those that are barred.
func (p *pool) chart(barred func(*candidate) bool) *chart {
	likely := slices.DeleteFunc(p.best(probability, 0, maxTargets+maxBridges), barred)
	ch := &chart{}
	index := map[graph.Ref]int{}
	add := func(n graph.Ref, c *candidate) {
		if _, known := index[n]; !known {
			index[n] = len(ch.vertices)
			v := vertex{node: n, candidate: c, owner: -1}
			if c != nil {
				v.gain, v.hub = c.p, c.kind == graph.Type && p.isHub(n)
			}
			ch.vertices = append(ch.vertices, v)
		}
	}
	for i, c := range likely {
		if add(c.node, c); i < maxTargets && (c.p >= targetFloor || i < 3) {
			ch.targets++
		}
	}
	for _, c := range likely[:ch.targets] {
		for _, t := range slices.Concat(c.results, c.params, c.supertypes) {
			if bridge := p.add(t); !barred(bridge) {
				add(t, bridge)
			}
		}
	}
	for i := 0; i < len(ch.vertices); i++ {
		if c := ch.vertices[i].candidate; c != nil && c.owner != graph.None {
			if owner := p.ownerOf(c); owner != nil {
				add(owner.node, owner)
				ch.vertices[i].owner = index[owner.node]
			} else if p.Kind(c.owner) == graph.Package && !p.Flags(c.owner).Has(graph.Test|graph.External) {
				add(c.owner, nil)
			}
		}
	}
	p.linkVertices(ch, index)
	return ch
}

func (p *pool) linkVertices(ch *chart, index map[graph.Ref]int) {
	for from, v := range ch.vertices {
		if v.candidate == nil {
			continue
		}
		for _, form := range v.candidate.forms {
			for e := range p.Out(form) {
				// How a method is written is no way to join others, but may relate two of the task's.
				if e.Kind == graph.Calls && (from >= ch.targets || v.candidate.kind != graph.Method) {
					continue
				}
				target := e.To
				if e.Kind == graph.Calls || e.Kind == graph.Overrides {
					if !p.usable(target) {
						continue
					}
					target = p.headOf(target)
				}
				to, known := index[target]
				if known && to != from && (e.Kind != graph.Calls || to < ch.targets) {
					ch.vertices[from].links = append(ch.vertices[from].links, link{to, e})
					ch.vertices[to].links = append(ch.vertices[to].links, link{from, e})
				}
			}
		}
	}
}
