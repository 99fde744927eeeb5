package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/subgraph/internal/network"
)

// contenders returns the candidates that may anchor a plan: the best hits, the
// declarations that they override, and the types that the question names with their best members.
func (p *pool) contenders() []*candidate {
	const hits, lifted, namedMembers = 30, 15, 3
	g := p.newGathering()
	for i, c := range first(p.hits, hits) {
		g.add(c)
		for _, form := range c.forms {
			for declaration := range p.Successors(form, graph.Overrides) {
				if i < lifted {
					g.add(p.candidate(declaration))
				}
			}
		}
	}
	for _, name := range p.names {
		for _, t := range name.types {
			g.add(t)
			g.addBest(p.kinOf(t.node, members), namedMembers)
		}
	}
	return g.list
}

// hearRanking returns surroundings in which the best hits speak, each with its belief.
func (p *pool) hearRanking() *surroundings {
	const voices = 12
	var steps []step
	for _, c := range first(p.hits, voices) {
		p.study(c)
		steps = append(steps, step{c, c.belief})
	}
	return p.surround(steps)
}

// putContender adds what the rest of the ranking says of a contender.
func (s *surroundings) putContender(r *row, c *candidate) {
	var overriders, overridden, namesakes, members float32
	for _, hit := range s.hits {
		if hit.owner == c.node {
			members += hit.belief
		} else if hit != c && hit.name == c.name && hit.kind == c.kind {
			namesakes += hit.belief
			if c.home != nil && hit.home != nil {
				overriders += hit.belief * bit(slices.Contains(hit.home.supertypes, c.home))
				overridden += hit.belief * bit(slices.Contains(c.home.supertypes, hit.home))
			}
		}
	}
	belief := max(c.belief, s.hits[0].belief*exp(s.standingOf(c))) + 1e-4
	r.put(startOfAnchors, log(belief))
	r.put("lift by overriders", log(1+overriders/belief))
	r.put("lift by overridden", log(1+overridden/belief))
	r.put("lift by namesakes", log(1+namesakes/belief))
	r.put("lift by members", log(1+members/belief))
	s.putStep(r, c)
}

// describeContenders visits each contender's features, which are valid during the visit only.
func (p *pool) describeContenders(visit func(c *candidate, features []float32)) {
	contenders := p.contenders()
	s := p.hearRanking()
	var r row
	for _, c := range contenders {
		r.values = append(r.values[:0], c.facts...)
		s.putContender(&r, c)
		visit(c, r.values)
	}
}

// Bounds on the anchors of a question.
const (
	minAnchors = 5 // leaves some for the alternatives
	maxAnchors = 10
	leastShare = 0.03 // of the greatest say
	// typeSay is low because a type says less of a task than one of its methods does.
	typeSay = 0.3
)

// anchors returns the likeliest contenders, each with the say that its plan is to have.
func (p *pool) anchors(m *Model) (anchors []step) {
	p.describeContenders(func(c *candidate, features []float32) {
		say := max(network.Sigmoid(m.Anchor.Apply(features)), 1e-6)
		if c.kind == graph.Type {
			say *= typeSay
		}
		anchors = append(anchors, step{c, say})
	})
	sortSteps(anchors)
	return first(anchors, max(minAnchors, len(likely(anchors, leastShare*anchors[0].p, maxAnchors))))
}
