package task

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/network"
)

// A plan is the task as it would be if one candidate, its anchor, were part of it.
type plan struct {
	anchor *candidate
	say    float32 // its weight among the plans
	steps  []step  // the likeliest first; the anchor is the first
}

// A step is a candidate with a probability.
type step struct {
	*candidate
	p float32
}

// Bounds on a plan.
const (
	maxPlanSteps = 32
	stepFloor    = 0.005
	maxSources   = 3 // steps around which more are gathered
	sourceFloor  = 0.2
)

// plans returns a plan for each anchor.
func (p *pool) plans(m *Model, anchors []step) []*plan {
	p.tieAll(anchors)
	plans := make([]*plan, len(anchors))
	for i, a := range anchors {
		pl := &plan{anchor: a.candidate, say: a.p}
		estimate := func(c *candidate, features []float32) {
			if p := network.Sigmoid(m.Step.Apply(features)); p >= stepFloor {
				pl.steps = append(pl.steps, step{c, p})
			}
		}
		g := p.newGathering()
		p.describeSteps(pl.anchor, g.aroundAnchor(pl.anchor), estimate)
		sortSteps(pl.steps)
		known := len(g.list)
		for _, s := range likely(pl.steps, sourceFloor, maxSources) {
			g.aroundStep(s.candidate)
		}
		p.describeSteps(pl.anchor, g.list[known:], estimate)
		sortSteps(pl.steps)
		pl.steps = slices.Insert(first(pl.steps, maxPlanSteps), 0, step{pl.anchor, 1})
		plans[i] = pl
	}
	return plans
}

// tieAll comes before any plan, as each reads the ties of the other anchors too.
func (p *pool) tieAll(anchors []step) {
	for _, a := range anchors {
		a.ties = p.findTies(a.candidate)
	}
}

// describeSteps visits the features of candidates in the plan of an anchor. They are valid during the visit only.
func (p *pool) describeSteps(anchor *candidate, list []*candidate, visit func(c *candidate, features []float32)) {
	s := p.surround([]step{{anchor, 1}})
	var r row
	for _, c := range list {
		if c != anchor {
			r.values = append(r.values[:0], c.facts...)
			s.putInPlan(&r, c, anchor)
			visit(c, r.values)
		}
	}
}

// putInPlan adds how c relates to the anchor of a plan.
func (s *surroundings) putInPlan(r *row, c, anchor *candidate) {
	s.putStep(r, c)
	s.putTies(r, c)
	var back, owned float32
	for _, t := range c.ties {
		if t.to == anchor && t.kind <= shownWith {
			back = max(back, t.strength)
		}
	}
	if c.kind == graph.Type && anchor.home != nil {
		owned = bit(slices.Contains(s.kinOf(anchor.home.node, producers).owners, c.node))
	}
	ofNamed := bit(c.ownedBy() != nil && c.home.named && c.home != anchor.home)
	r.put("named type makes the receiver", ofNamed*bit(slices.Contains(c.results, anchor.home)))
	r.put("named type takes the receiver", ofNamed*bit(slices.Contains(c.params, anchor.home)))
	r.put("tied back", sqrt(back))
	r.put("owns a producer", owned)
	r.put("anchor is a type", bit(anchor.kind == graph.Type))
	r.put("anchor is a field", bit(anchor.kind == graph.Field))
	r.put("anchor needs no receiver", bit(anchor.kind != graph.Type && (anchor.home == nil || anchor.flags.Has(graph.Static))))
	r.put("anchor's belief", sqrt(anchor.belief))
	r.put("overrides or overridden", bit(sameAnswer(c, anchor)))
	s.putProtocol(r, c, anchor)
}

func sortSteps(steps []step) {
	slices.SortFunc(steps, func(x, y step) int { return cmp.Or(cmp.Compare(y.p, x.p), cmp.Compare(x.node, y.node)) })
}

// likely returns the first of some sorted steps.
func likely(steps []step, floor float32, limit int) []step {
	if end := slices.IndexFunc(steps, func(s step) bool { return s.p < floor }); end >= 0 {
		steps = steps[:end]
	}
	return first(steps, limit)
}

// probability returns that of a candidate in a plan.
func (pl *plan) probability(c *candidate) float32 {
	for _, s := range pl.steps {
		if s.candidate == c {
			return s.p
		}
	}
	return 0
}
