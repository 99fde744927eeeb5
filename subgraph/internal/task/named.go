package task

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A typeName is a name that the question holds, with the likeliest types that bear it.
type typeName struct {
	types []*candidate
	reach map[graph.Ref]bool // the types in the signatures of their members
}

const (
	maxTypeNames = 5
	maxNamesakes = 3
)

// readName notes that the question has the name of a type. Which of several it means stays open.
func (p *pool) readName(t graph.Ref) {
	if len(p.names) == maxTypeNames || !p.usable(t) || p.Kind(t) != graph.Type || p.candidate(t).named {
		return
	}
	name := typeName{reach: map[graph.Ref]bool{}}
	for n := range p.Named(p.Name(t)) {
		if p.usable(n) && p.Kind(n) == graph.Type {
			name.types = append(name.types, p.candidate(n))
		}
	}
	promise := func(c *candidate) float32 { return p.standing(c.node) + log1p(p.Degree(c.node)) }
	slices.SortStableFunc(name.types, func(x, y *candidate) int { return cmp.Compare(promise(y), promise(x)) })
	name.types = first(name.types, maxNamesakes)
	for i, c := range name.types {
		c.named, c.namesakePlace = true, i
		for member := range p.Predecessors(c.node, graph.Member) {
			if !p.usable(member) {
				continue
			}
			for _, kind := range [...]graph.EdgeKind{graph.Param, graph.Returns} {
				for reached := range p.Successors(member, kind) {
					name.reach[reached] = true
				}
			}
		}
	}
	p.names = append(p.names, name)
}

// putNames adds how close a candidate is to the types that the question names.
func (p *pool) putNames(r *row, c *candidate) {
	var inSignature, inherits, reached, near float32
	for _, name := range p.names {
		if slices.Contains(name.types, c.home) {
			near++
			continue
		}
		distance := float32(2)
		var signed, inherited bool
		for _, t := range name.types {
			distance = min(distance, p.distance(t.node, c.node))
			signed = signed || !t.hub && (slices.Contains(c.params, t) || slices.Contains(c.results, t))
			inherited = inherited || c.home != nil && slices.Contains(c.home.supertypes, t)
		}
		inSignature, inherits = inSignature+bit(signed), inherits+bit(inherited)
		reached += bit(c.home != nil && !c.home.hub && name.reach[c.home.node])
		near += exp(-distance * distance)
	}
	count := float32(max(len(p.names), 1))
	ownerNamed := bit(c.ownedBy() != nil && c.home.named)
	spelt := p.spelt * p.spelt
	r.put("names", sqrt(float32(len(p.names))))
	r.put("named", bit(c.named))
	r.put("named after a namesake", bit(c.home != nil && c.home.namesakePlace > 0))
	r.put("named in a spelt question", bit(c.named)*spelt)
	r.put("owner named", ownerNamed)
	r.put("named in signature", min(inSignature, 2))
	r.put("inherits from named", min(inherits, 1))
	r.put("reached from named", min(reached, 2))
	r.put("tied to named in a spelt question", spelt*(ownerNamed+max(inSignature, reached))/count)
	r.put("LINE nearness to named", near/count)
}
