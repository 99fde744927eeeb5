package task

import (
	"cmp"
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
	Evidence Evidence
}

// A candidate is a possible step of the task: a type with its constructors, a
// method with its overloads, or a field.
type candidate struct {
	node  graph.Ref   // the head
	forms []graph.Ref // see [Library.forms]
	kind  graph.Kind
	owner graph.Ref
	pkg   graph.Ref
	name  string
	words []string // of the name

	params, results []graph.Ref // usable types, over all forms
	supertypes      []graph.Ref // of a type, nearest first

	hit                   graph.Ref // the form that the ranking holds, or [graph.None]
	place                 int       // in the ranking, from 1; 0 if not in it
	score                 float32   // in the ranking, less the best
	prior                 float32   // the share of the ranking's belief
	rough                 float32   // by the evidence, less the best
	users                 userCounts
	popularity, nameShare float32
	covers                struct{ name, summary []float32 } // by keyword

	facts []float32 // the features that no round changes
	ties  []tie
	tied  bool // ties are known

	logit, p float32 // of belonging to the task, after the latest round
}

// A pool holds the candidates of one question.
type pool struct {
	*Library
	Question
	list     []*candidate
	live     []*candidate // those that the next round scores
	byNode   map[graph.Ref]*candidate
	heads    map[graph.Ref]graph.Ref
	families map[graph.Ref]*family
	expanded map[graph.Ref]bool

	rarity    []float32 // of each keyword; they add up to 1
	bestRough float32
	doubt     float32 // the entropy of the ranking
}

// maxHits bounds how much of a ranking is read.
const maxHits = 50

func newPool(l *Library, q Question) *pool {
	p := &pool{
		Library: l, Question: q, byNode: map[graph.Ref]*candidate{}, heads: map[graph.Ref]graph.Ref{},
		families: map[graph.Ref]*family{}, expanded: map[graph.Ref]bool{},
	}
	p.Ranking = slices.DeleteFunc(slices.Clone(q.Ranking), func(h Hit) bool { return !l.usable(h.Node) })
	p.Ranking = p.Ranking[:min(len(p.Ranking), maxHits)]
	if len(p.Ranking) == 0 {
		return p
	}
	p.rarity = slices.Clone(q.Evidence.Rarity())
	var total float32
	for _, r := range p.rarity {
		total += r
	}
	for i := range p.rarity {
		p.rarity[i] /= max(total, 1e-6)
	}
	p.bestRough = q.Evidence.Score(p.Ranking[0].Node)
	for _, hit := range p.Ranking {
		p.bestRough = max(p.bestRough, q.Evidence.Score(hit.Node))
	}
	for _, hit := range p.Ranking {
		p.add(hit.Node)
	}
	for _, n := range q.Named {
		p.add(n)
	}
	p.believe(p.Ranking)
	return p
}

// believe spreads a belief of one over the nodes of a ranking.
func (p *pool) believe(ranking []Hit) {
	for _, c := range p.list {
		c.hit, c.place, c.score, c.prior = graph.None, 0, lowest, 0
	}
	var total float32
	for i, hit := range ranking {
		c, score := p.add(hit.Node), float32(hit.Score-ranking[0].Score)
		if c.place == 0 {
			c.hit, c.place, c.score = hit.Node, i+1, max(score, lowest)
		}
		c.prior += exp(score)
		total += exp(score)
	}
	p.doubt = 0
	for _, c := range p.list {
		c.prior /= total
		p.doubt += entropy(c.prior)
	}
}

// lowest is the difference from the best score below which all scores count alike.
const lowest = -10

// headOf is [Library.head], remembered, and [graph.None] for what no client can use.
// A hidden declaration leads to the name under which clients use it.
func (p *pool) headOf(n graph.Ref) graph.Ref {
	if !p.usable(n) {
		if p.Kind(n) == graph.Method && !p.Flags(n).Has(graph.Test|graph.External) {
			for alias := range p.Predecessors(n, graph.Overrides) {
				if p.Flags(alias).Has(graph.Implicit) && p.usable(alias) {
					return p.headOf(alias)
				}
			}
		}
		return graph.None
	}
	head, known := p.heads[n]
	if !known {
		head = p.head(n)
		p.heads[n] = head
	}
	return head
}

// add makes n and the type that owns it candidates. It returns nil if n is not usable.
func (p *pool) add(n graph.Ref) *candidate {
	if n = p.headOf(n); n == graph.None {
		return nil
	}
	if c := p.byNode[n]; c != nil {
		return c
	}
	c := &candidate{
		node: n, forms: p.forms(n), kind: p.Kind(n), owner: p.Owner(n), pkg: p.Package(n), name: p.Name(n),
		hit: graph.None, score: lowest, rough: lowest,
	}
	c.words = text.Split(c.name)
	p.list, p.byNode[n] = append(p.list, c), c
	for _, form := range c.forms {
		c.rough = max(c.rough, p.Evidence.Score(form)-p.bestRough)
		for e := range p.Out(form) {
			switch {
			case e.Kind == graph.Calls || !p.usable(e.To):
			case e.Kind == graph.Param:
				c.params = appendNew(c.params, e.To)
			case (e.Kind == graph.Returns || e.Kind == graph.Holds) && c.kind != graph.Type:
				c.results = appendNew(c.results, e.To)
			}
		}
	}
	if c.kind == graph.Type {
		c.supertypes = p.supertypes(n)
	} else if c.owner != graph.None {
		p.add(c.owner)
	}
	return c
}

// supertypes returns the nearest usable types that n extends or implements, hubs aside.
func (l *Library) supertypes(n graph.Ref) []graph.Ref {
	const limit = 12
	all := []graph.Ref{n}
	for i := 0; i < len(all) && len(all) <= limit; i++ {
		for _, kind := range [...]graph.EdgeKind{graph.Inherits, graph.Implements} {
			for super := range l.Successors(all[i], kind) {
				if len(all) <= limit && l.usable(super) && !l.isHub(super) {
					all = appendNew(all, super)
				}
			}
		}
	}
	return all[1:]
}

// ownerOf returns the candidate of the type that a method or field needs, or nil.
func (p *pool) ownerOf(c *candidate) *candidate {
	if c.kind == graph.Type {
		return nil
	}
	return p.byNode[c.owner]
}

// best returns up to limit candidates that weigh at least floor, heaviest first.
func (p *pool) best(weight func(*candidate) float32, floor float32, limit int) []*candidate {
	var list []*candidate
	for _, c := range p.list {
		if weight(c) >= floor {
			list = append(list, c)
		}
	}
	slices.SortStableFunc(list, func(x, y *candidate) int { return cmp.Compare(weight(y), weight(x)) })
	return list[:min(len(list), limit)]
}

func prior(c *candidate) float32       { return c.prior }
func probability(c *candidate) float32 { return c.p }

func appendNew[T comparable](list []T, v T) []T {
	if slices.Contains(list, v) {
		return list
	}
	return append(list, v)
}
