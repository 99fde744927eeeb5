package task

import (
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

// clientsOf returns what the mined tables know of a candidate: of a type, also of its constructors.
func (p *pool) clientsOf(c *candidate) []usage.API {
	apis := []usage.API{usage.Find(p.ID(c.node))}
	if c.kind == graph.Type && len(c.forms) > 1 {
		apis = append(apis, usage.Find(p.ID(c.forms[1])))
	}
	return apis
}

// isMined reports whether the tables are about the library of a package.
func (p *pool) isMined(pkg graph.Ref) bool {
	if pkg == graph.None {
		return false
	}
	f := p.familyOf(pkg)
	if f.mined == nil {
		f.mined = new(usage.Covers(p.ID(pkg)))
	}
	return *f.mined
}

// clientPopularity is from 0, for what no known client uses, to 1.
func (p *pool) clientPopularity(c *candidate) (popularity float32) {
	if p.isMined(c.pkg) {
		for _, api := range p.clientsOf(c) {
			popularity = max(popularity, api.Popularity())
		}
	}
	return popularity
}

// clientTies ties a candidate to what real programs use with it.
func (p *pool) clientTies(c *candidate) (ties []tie) {
	if !p.isMined(c.pkg) {
		return nil
	}
	for _, api := range p.clientsOf(c) {
		for companion, share := range api.Companions() {
			if other := p.findKey(companion.ID()); other != nil {
				ties = append(ties, tie{other, clientsUseWith, share})
			}
		}
	}
	return ties
}

// findKey returns the candidate with an id that lacks its parameters, or nil.
func (p *pool) findKey(key string) *candidate {
	if n := p.Graph.Find(key); n != graph.None {
		return p.candidate(n)
	}
	for n, end := p.WithPrefix(key + "("); n < end; n++ {
		if c := p.candidate(n); c != nil {
			return c
		}
	}
	return nil
}
