package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// bestForm returns the declaration to show for a step. For a type that is a
// constructor, or [graph.None].
func (p *pool) bestForm(c *candidate, steps []*candidate) graph.Ref {
	forms := c.forms
	if c.kind == graph.Type {
		if forms = forms[1:]; len(forms) == 0 || !p.needsConstructor(c, steps) {
			return graph.None
		}
	}
	if len(forms) == 1 {
		return forms[0]
	}
	merits := make([]float32, len(forms))
	for i, form := range forms {
		merits[i] = p.merit(form, c, steps)
	}
	return forms[slices.Index(merits, slices.Max(merits))]
}

// merit favours the overload that fits the other steps, then one that the question
// asks for, then a simple one that is much used.
func (p *pool) merit(form graph.Ref, c *candidate, steps []*candidate) (merit float32) {
	for _, step := range steps {
		if step != c && step.kind == graph.Type {
			merit += 8 * bit(p.HasEdge(graph.Edge{From: form, To: step.node, Kind: graph.Param}) || p.HasEdge(graph.Edge{From: form, To: step.node, Kind: graph.Returns}))
		}
	}
	for t := range p.Successors(form, graph.Param) { // the reader would have to find out how to get one
		merit -= bit(!p.isHub(t) && p.Flags(t).Has(graph.Ranked) && !slices.ContainsFunc(steps, func(s *candidate) bool { return s.node == t }))
	}
	merit += 4*p.askedFor(form) + bit(form == c.hit)/2 - 6*bit(p.Flags(form).Has(graph.Deprecated))
	return merit + p.outsideUse(form) - float32(len(p.Params(form)))/2
}

// askedFor returns the share of the question that a method's name and first sentence cover.
func (p *pool) askedFor(form graph.Ref) (share float32) {
	name, summary := make([]float32, len(p.rarity)), make([]float32, len(p.rarity))
	p.cover(form, name, summary)
	for k, rarity := range p.rarity {
		share += rarity * max(name[k], summary[k])
	}
	return share
}

// outsideUse says how much other types call a method. Calls from its own type would favour the
// long overload that the short ones pass on to, and tests are more like clients than the library is.
func (p *pool) outsideUse(form graph.Ref) float32 {
	var tests, others int
	for caller := range p.Predecessors(p.written(form), graph.Calls) {
		if p.Flags(caller).Has(graph.Test) {
			tests++
		} else if p.Owner(caller) != p.Owner(form) {
			others++
		}
	}
	return log1p(tests)/2 + log1p(others)/3
}

// needsConstructor reports whether the task needs a value of a type that no other step gives.
func (p *pool) needsConstructor(t *candidate, steps []*candidate) bool {
	if p.Flags(t.node).Has(graph.Abstract|graph.Interface) || t.hub && t.hit == graph.None {
		return false
	}
	var static, instance bool
	for _, step := range steps {
		isStatic := p.Flags(step.node).Has(graph.Static)
		if slices.Contains(step.supertypes, t) || slices.Contains(step.results, t) && (step.owner != t.node || isStatic) {
			return false
		}
		if step.owner == t.node && step.kind != graph.Type {
			static, instance = static || isStatic, instance || !isStatic
		}
	}
	return instance || !static
}
