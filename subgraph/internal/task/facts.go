package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A row collects the features of one candidate. Each is named where it is
// computed, so that names and values cannot fall out of step.
type row struct {
	values []float32
	names  *[]string // nil unless the names are wanted
}

func (r *row) put(name string, value float32) {
	r.values = append(r.values, value)
	if r.names != nil {
		*r.names = append(*r.names, name)
	}
}

// putFacts adds the features that do not depend on the other steps of a task.
func (p *pool) putFacts(r *row, c *candidate) {
	p.putDeclaration(r, c)
	p.putUse(r, c)
	p.putWords(r, c)
	p.putNames(r, c)
	p.putRanking(r, c)
}

func (p *pool) putDeclaration(r *row, c *candidate) {
	isType := c.kind == graph.Type
	deprecated := true
	for _, form := range c.forms {
		deprecated = deprecated && p.Flags(form).Has(graph.Deprecated)
	}
	var homeFlags graph.Flags
	if c.home != nil {
		homeFlags = c.home.flags
	}
	r.put("type", bit(isType))
	r.put("field", bit(c.kind == graph.Field))
	r.put("function", bit(c.home == nil))
	r.put("static", bit(!isType && c.flags.Has(graph.Static)))
	r.put("constant", bit(c.flags.Has(graph.Constant|graph.Enum)))
	r.put("abstract", bit(homeFlags.Has(graph.Interface|graph.Abstract)))
	r.put("deprecated", bit(deprecated || homeFlags.Has(graph.Deprecated)))
	r.put("not for callers", bit(c.flags.Has(graph.Protected|graph.Internal|graph.Generated) || !c.flags.Has(graph.Exported)))
	r.put("constructible", bit(isType && len(c.forms) > 1))
	r.put("overrides", bit(c.overrides != nil))
	r.put("hub", bit(c.hub))
	r.put("returns own type", bit(slices.Contains(c.results, c.home)))
	r.put("name words", log1p(len(c.words)))
	for m, name := range mannerNames {
		r.put(name, bit(c.manner == manner(m)))
	}
}

func (p *pool) putUse(r *row, c *candidate) {
	const sample, many = 12, 5 // the logarithm of a count beyond which more says nothing
	var tests, outside int
	c.users = p.eachUser(c, sample, func(user graph.Ref, standsFor int) {
		if p.Flags(user).Has(graph.Test) {
			tests += standsFor
		} else if p.Package(user) != c.pkg {
			outside += standsFor
		}
	})
	r.put("users", min(log1p(c.users), many))
	r.put("tests", min(log1p(tests), many))
	r.put("users outside", min(log1p(outside), many))
	mined := bit(p.isMined(c.pkg))
	r.put("clients known", mined)
	r.put("clients", p.clientPopularity(c)-mined/2)
	var siblings, use, standing float32
	if c.kind != graph.Type && c.owner != graph.None {
		k := p.kinOf(c.owner, members)
		siblings, use, standing = log1p(k.count), log1p(c.users)-k.use, p.standingOf(c)-k.standing
	}
	var typeUsers, subtypes, supertypes int
	if c.home != nil {
		typeUsers, supertypes = p.NumPredecessors(c.home.node, graph.Param)+p.NumPredecessors(c.home.node, graph.Returns), len(c.home.supertypes)
		subtypes = p.NumPredecessors(c.home.node, graph.Inherits) + p.NumPredecessors(c.home.node, graph.Implements)
	}
	r.put("type in signatures", min(log1p(typeUsers), many))
	r.put("subtypes", min(log1p(subtypes), 3))
	r.put("supertypes", log1p(supertypes))
	r.put("siblings", min(siblings, many))
	r.put("use among siblings", max(min(use, 0), -many))
	r.put("score among siblings", max(min(standing, 0), lowest))
}

func (p *pool) standingOf(c *candidate) float32 {
	standing := float32(2 * lowest)
	if c.place > 0 {
		standing = c.score
	}
	for _, form := range c.forms {
		standing = max(standing, p.standing(form))
	}
	return standing
}

func (p *pool) putWords(r *row, c *candidate) {
	covers := make([]float32, 2*len(p.rarity))
	c.inName, c.inSummary = covers[:len(p.rarity)], covers[len(p.rarity):]
	form := c.node
	if c.kind == graph.Method && c.hit != graph.None {
		form = c.hit
	}
	c.nameShare = p.cover(form, c.inName, c.inSummary)
	var name, exact, summary float32
	for k, rarity := range p.rarity {
		name += rarity * c.inName[k]
		exact += bit(c.inName[k] >= 1)
		summary += rarity * c.inSummary[k]
	}
	r.put("name covered", c.nameShare)
	r.put("name wholly covered", bit(c.nameShare >= 0.99))
	r.put("name covers", name)
	r.put("words in name", min(exact, 3))
	r.put("summary covers", summary)
	var ownerShare, withOwner float32
	if owner := c.ownedBy(); owner != nil {
		ownerShare = owner.nameShare
		for k, rarity := range p.rarity {
			withOwner += rarity * max(owner.inName[k]-c.inName[k], 0)
		}
	}
	r.put("owner's name covered", ownerShare)
	r.put("owner's name adds", withOwner)
	r.put("keywords", log1p(min(len(p.rarity), 12)))
	r.put("spelt", p.spelt)
}

func (p *pool) putRanking(r *row, c *candidate) {
	r.put("ranked", bit(c.place > 0))
	r.put("place", bit(c.place > 0)/sqrt(float32(max(c.place, 1))))
	r.put("score", max(p.standingOf(c), lowest))
	r.put("belief", sqrt(c.belief))
	r.put("doubt", p.doubt)
}
