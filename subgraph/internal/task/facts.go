package task

import (
	"math"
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

// putFacts adds the features that depend on neither the ranking's order nor the other candidates.
func (p *pool) putFacts(r *row, c *candidate) {
	p.putDeclaration(r, c)
	p.putUse(r, c)
	p.putWords(r, c)
}

func (p *pool) putDeclaration(r *row, c *candidate) {
	flags := p.Flags(c.node)
	deprecated, overrides, overriders := true, false, 0
	for _, form := range c.forms {
		deprecated = deprecated && p.Flags(form).Has(graph.Deprecated)
		overriders += p.NumPredecessors(form, graph.Overrides)
		for range p.Successors(form, graph.Overrides) {
			overrides = true
		}
	}
	var ownerFlags graph.Flags
	inPackage := c.owner == graph.None || p.Kind(c.owner) == graph.Package
	if !inPackage {
		ownerFlags = p.Flags(c.owner)
	}
	isType := c.kind == graph.Type
	r.put("type", bit(isType))
	r.put("field", bit(c.kind == graph.Field))
	r.put("function", bit(!isType && inPackage))
	r.put("nested", bit(isType && !inPackage))
	r.put("static", bit(!isType && flags.Has(graph.Static)))
	r.put("constant", bit(flags.Has(graph.Constant|graph.Enum)))
	r.put("abstract", bit(flags.Has(graph.Interface|graph.Abstract)))
	r.put("in interface", bit(ownerFlags.Has(graph.Interface)))
	r.put("deprecated", bit(deprecated || (flags|ownerFlags).Has(graph.Deprecated) && (isType || ownerFlags.Has(graph.Deprecated))))
	r.put("not for callers", bit(flags.Has(graph.Protected|graph.Internal|graph.Generated) || !flags.Has(graph.Exported)))
	r.put("implicit", bit(flags.Has(graph.Implicit)))
	r.put("constructible", bit(isType && len(c.forms) > 1))
	r.put("forms", log1p(len(c.forms)))
	r.put("overrides", bit(overrides))
	r.put("overriders", log1p(overriders))
	r.put("hub", bit(isType && p.isHub(c.node)))
	r.put("members", log1p(p.NumPredecessors(c.node, graph.Member)))
	r.put("subtypes", log1p(p.NumPredecessors(c.node, graph.Inherits)+p.NumPredecessors(c.node, graph.Implements)))
	r.put("returns own type", bit(slices.Contains(c.results, c.owner)))
	r.put("name words", log1p(len(c.words)))
	var params, results int
	if !isType {
		params, results = len(p.Params(c.node)), len(p.Results(c.node))
	}
	r.put("parameters", log1p(params))
	r.put("results", bit(results > 0))
	first := ""
	if len(c.words) > 0 && !isType {
		first = c.words[0]
	}
	r.put("getter", bit(first == "get" || first == "is"))
	r.put("setter", bit(first == "set" || first == "add" || first == "with"))
	r.put("maker", bit(first == "new" || first == "create" || first == "of"))
}

func (p *pool) putUse(r *row, c *candidate) {
	c.users = p.countUsers(c)
	var clients float32
	for _, form := range c.forms {
		c.popularity = max(c.popularity, p.popularity(form))
		if p.clients != nil {
			clients = max(clients, p.clients.Popularity(form))
		}
	}
	r.put("users", log1p(c.users.all))
	r.put("tests", log1p(c.users.tests))
	r.put("users outside", log1p(c.users.outside))
	r.put("clients", clients)
	siblings := kin{rough: c.rough, popularity: c.popularity}
	if c.owner != graph.None {
		siblings = p.familyOf(c.owner).members
	}
	r.put("siblings", log1p(len(siblings.list)))
	r.put("use among siblings", c.popularity-siblings.popularity)
	r.put("score among siblings", c.rough-siblings.rough)
}

func (p *pool) putWords(r *row, c *candidate) {
	c.covers.name, c.covers.summary = make([]float32, len(p.rarity)), make([]float32, len(p.rarity))
	form := c.node
	if c.kind == graph.Method && c.hit != graph.None {
		form = c.hit
	}
	c.nameShare = p.Evidence.Cover(form, c.covers.name, c.covers.summary)
	var name, exact, summary float32
	for k, rarity := range p.rarity {
		name += rarity * c.covers.name[k]
		exact += bit(c.covers.name[k] >= 1)
		summary += rarity * c.covers.summary[k]
	}
	r.put("rough score", c.rough)
	r.put("name covered", c.nameShare)
	r.put("name wholly covered", bit(c.nameShare >= 0.99))
	r.put("name covers", name)
	r.put("words in name", exact)
	r.put("summary covers", summary)
	r.put("named", bit(slices.Contains(p.Question.Named, c.node)))
	r.put("owner named", bit(slices.Contains(p.Question.Named, c.owner)))
	r.put("keywords", log1p(len(p.rarity)))
}

// putRanking adds what the ranking says of a candidate.
func (p *pool) putRanking(r *row, c *candidate) {
	r.put("ranked", bit(c.place > 0))
	r.put("place", bit(c.place > 0)/sqrt(float32(max(c.place, 1))))
	r.put("score", c.score)
	r.put("belief", sqrt(c.prior))
	r.put("doubt", p.doubt)
}

func entropy(p float32) float32 {
	if p <= 0 {
		return 0
	}
	return -p * float32(math.Log(float64(p)))
}
