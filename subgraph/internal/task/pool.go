package task

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
)

// A Hit is an entry of a ranking. Its score is a logit.
type Hit struct {
	Node  graph.Ref
	Score float64
}

// Evidence says how well any node fits a question.
type Evidence interface {
	Score(n graph.Ref) float32
	Rarity() []float32
	Cover(n graph.Ref, name, summary []float32) (nameShare float32)
}

// A Question is what the ranking has found.
type Question struct {
	Ranking  []Hit // best first
	Named    []graph.Ref
	Evidence Evidence // may be nil
}

// A candidate is a possible step of the task: a type with its constructors, a
// method with its overloads, or a field.
type candidate struct {
	node          graph.Ref   // the first form
	forms         []graph.Ref // see [Library.forms]
	kind          graph.Kind
	flags         graph.Flags
	owner, pkg    graph.Ref
	home          *candidate // itself if a type, else the type that owns it; may be nil
	hub, named    bool
	namesakePlace int // among the named types of its name, from 0

	shownAs *candidate // see [pool.fold]; nil until it is gathered
	hit     graph.Ref  // the form that the ranking holds, or [graph.None]
	place   int        // in the ranking, from 1; 0 if not in it
	score   float32    // in the ranking, less the best
	belief  float32    // its share of the ranking's

	// Set by [pool.study].
	name                        string
	words                       []string
	manner                      manner
	params, results, supertypes []*candidate
	overrides                   []graph.Ref
	users                       int
	nameShare                   float32
	inName, inSummary           []float32 // how well they cover each keyword
	facts                       []float32

	ties     []tie // of an anchor
	gathered int   // the number of the latest gathering that took it
	pull     pull  // of the latest surroundings
}

// A pool holds the candidates of one question.
type pool struct {
	*Library
	evidence Evidence
	byNode   map[graph.Ref]*candidate // by any form
	families map[graph.Ref]*family
	hits     []*candidate // best first
	names    []typeName

	rarity     []float32 // of each keyword; they add up to 1
	bestScore  float32
	doubt      float32 // the entropy of the ranking
	spelt      float32 // the share of the question that the names of the best hits have
	latest     int     // the number of the latest surroundings
	gatherings int     // the number of the latest gathering
	shares     map[graph.Ref]float32
}

const (
	maxHits = 50
	// lowest is the difference from the best score below which all scores count alike.
	lowest = -10
)

func newPool(l *Library, q Question) *pool {
	p := &pool{
		Library: l, evidence: q.Evidence, byNode: make(map[graph.Ref]*candidate, 512),
		families: map[graph.Ref]*family{}, shares: map[graph.Ref]float32{},
	}
	ranking := slices.DeleteFunc(slices.Clone(q.Ranking), func(h Hit) bool {
		return !l.usable(h.Node) || math.IsNaN(h.Score) || math.IsInf(h.Score, 0)
	})
	if len(ranking) == 0 {
		return p
	}
	p.bestScore = float32(ranking[0].Score)
	if p.evidence != nil {
		p.rarity = p.evidence.Rarity()
	}
	p.believe(ranking[:min(len(ranking), maxHits)])
	for _, n := range q.Named {
		p.readName(n)
	}
	p.spelt = p.measureSpelling()
	return p
}

// believe spreads a belief of one over the nodes of a ranking.
func (p *pool) believe(ranking []Hit) {
	var total float32
	for _, hit := range ranking {
		c, score := p.fold(p.candidate(hit.Node)), min(float32(hit.Score-ranking[0].Score), 0)
		if c.place == 0 {
			p.hits, c.name = append(p.hits, c), p.Name(c.node)
			c.hit, c.place, c.score = hit.Node, len(p.hits), max(score, lowest)
		}
		c.belief += exp(score)
		total += exp(score)
	}
	for _, c := range p.hits {
		if c.belief /= total; c.belief > 0 {
			p.doubt -= c.belief * float32(math.Log(float64(c.belief)))
		}
	}
}

// fold returns the declaration that a method overrides, if that is already a hit, and else the method.
// The two are one answer, and the ranking has said which to show.
func (p *pool) fold(c *candidate) *candidate {
	if c.kind != graph.Method || c.place > 0 {
		return c
	}
	const depth = 8
	declarations := slices.Clone(c.forms)
	for i := 0; i < len(declarations) && i < len(c.forms)+depth; i++ {
		if hit := p.byNode[declarations[i]]; hit != nil && hit.place > 0 {
			return hit
		}
		declarations = slices.AppendSeq(declarations, p.Successors(declarations[i], graph.Overrides))
	}
	return c
}

// measureSpelling tells a question in the library's own words from one in everyday words.
func (p *pool) measureSpelling() (share float32) {
	const hits = 10
	best, name, summary := make([]float32, len(p.rarity)), make([]float32, len(p.rarity)), make([]float32, len(p.rarity))
	speakers := slices.Clone(first(p.hits, hits))
	for _, name := range p.names {
		speakers = append(speakers, name.types[0])
	}
	for _, c := range speakers {
		p.cover(c.node, name, summary)
		for k := range best {
			best[k] = max(best[k], name[k])
		}
	}
	for _, cover := range best {
		share += cover * cover / float32(len(best))
	}
	return share
}

func (p *pool) cover(n graph.Ref, name, summary []float32) (nameShare float32) {
	if p.evidence == nil {
		return 0
	}
	return p.evidence.Cover(n, name, summary)
}

// standing returns the score of any node, less the best.
func (p *pool) standing(n graph.Ref) float32 {
	if p.evidence == nil {
		return lowest
	}
	return max(2*lowest, min(0, p.evidence.Score(n)-p.bestScore))
}

// candidate returns the candidate that n is a form of, or nil if no client can use n.
func (p *pool) candidate(n graph.Ref) *candidate {
	if n = p.public(n); n == graph.None {
		return nil
	}
	if c := p.byNode[n]; c != nil {
		return c
	}
	forms := p.forms(n)
	if c := p.byNode[forms[0]]; c != nil {
		return c
	}
	n = forms[0]
	c := &candidate{node: n, forms: forms, kind: p.Kind(n), flags: p.Flags(n), owner: p.Owner(n), pkg: p.Package(n), hit: graph.None, score: lowest}
	for _, form := range forms {
		p.byNode[form] = c
	}
	if c.kind == graph.Type {
		c.home, c.hub = c, p.isHub(n)
	} else if p.usable(c.owner) && p.Kind(c.owner) == graph.Type {
		c.home = p.candidate(c.owner)
	}
	return c
}

// study finds out all that is known of a candidate apart from the others.
func (p *pool) study(c *candidate) {
	if c.facts != nil {
		return
	}
	c.name = p.Name(c.node)
	c.words = text.Split(c.name)
	for _, form := range c.forms {
		c.overrides = slices.AppendSeq(c.overrides, p.Successors(form, graph.Overrides))
		c.params = p.appendTypes(c.params, form, graph.Param)
		if c.kind != graph.Type {
			c.results = p.appendTypes(p.appendTypes(c.results, form, graph.Returns), form, graph.Holds)
		}
	}
	if c.kind == graph.Type {
		for _, super := range p.supertypes(c.node) {
			c.supertypes = append(c.supertypes, p.candidate(super))
		}
	} else if c.home != nil {
		p.study(c.home)
	}
	c.manner = mannerOf(c)
	r := row{values: make([]float32, 0, 72)}
	p.putFacts(&r, c)
	c.facts = r.values
}

func (p *pool) appendTypes(types []*candidate, form graph.Ref, kind graph.EdgeKind) []*candidate {
	for t := range p.Successors(form, kind) {
		if p.usable(t) && p.Kind(t) == graph.Type {
			types = appendNew(types, p.candidate(t))
		}
	}
	return types
}

// ownedBy returns the type that a method or field comes with, or nil.
func (c *candidate) ownedBy() *candidate {
	if c.kind == graph.Type {
		return nil
	}
	return c.home
}
