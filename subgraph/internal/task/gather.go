package task

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// How far gathering reaches. These bound the work of a question on any graph.
const (
	maxSources   = 12 // candidates whose relatives are gathered in one pass
	maxMembers   = 24
	maxProducers = 6
	maxConsumers = 4
	maxSubtypes  = 4
	maxTied      = 10
	maxScanned   = 3000 // relatives of one kind that are looked at
)

// gather adds the relatives of the heaviest candidates.
func (p *pool) gather(weight func(*candidate) float32, floor float32) {
	for i, c := range p.best(weight, floor, maxSources) {
		for _, t := range strongest(p.tiesOf(c), maxTied) {
			p.add(t.to)
		}
		if c.kind == graph.Type {
			p.expand(c.node)
			for _, super := range c.supertypes[:min(len(c.supertypes), 3)] {
				p.add(super)
				p.addBest(p.familyOf(super).members, maxMembers/4)
			}
		} else if c.owner != graph.None {
			p.expand(c.owner)
		}
		for _, t := range slices.Concat(c.results, c.params[:min(len(c.params), 6)]) {
			if p.add(t); i < maxSources/2 && !p.isHub(t) {
				p.expand(t)
			}
		}
	}
}

// expand adds the most promising relatives of a type or package.
func (p *pool) expand(n graph.Ref) {
	if p.expanded[n] {
		return
	}
	p.expanded[n] = true
	f := p.familyOf(n)
	p.addBest(f.members, maxMembers)
	p.addBest(f.producers, maxProducers)
	p.addBest(f.consumers, maxConsumers)
	p.addBest(f.subtypes, maxSubtypes)
}

func (p *pool) addBest(k kin, limit int) {
	for _, r := range k.list {
		if limit == 0 {
			return
		}
		if p.headOf(r.node) == r.node || p.byNode[p.headOf(r.node)] == nil {
			limit--
		}
		p.add(r.node)
	}
}

// A family holds the usable relatives of a type or package.
type family struct {
	members   kin
	producers kin // methods that return it, and fields that hold it
	consumers kin // methods that take it
	subtypes  kin
	snippets  [][]string // see [pool.snippetsOf]
}

// kin are the relatives of one kind, the most promising first.
type kin struct {
	list       []relative
	popularity float32 // the greatest
	rough      float32 // the greatest
}

type relative struct {
	node    graph.Ref
	promise float32
}

func (p *pool) familyOf(n graph.Ref) *family {
	f := p.families[n]
	if f == nil {
		f = &family{members: p.kinOf(n, graph.Member)}
		if p.Kind(n) == graph.Type && !p.isHub(n) {
			f.producers = p.kinOf(n, graph.Returns, graph.Holds)
			f.consumers = p.kinOf(n, graph.Param)
			f.subtypes = p.kinOf(n, graph.Inherits, graph.Implements)
		}
		p.families[n] = f
	}
	return f
}

func (p *pool) kinOf(n graph.Ref, kinds ...graph.EdgeKind) kin {
	k := kin{rough: lowest}
	home := p.Package(n)
	for _, kind := range kinds {
		for r := range p.Predecessors(n, kind) {
			if len(k.list) == maxScanned {
				break
			}
			// A type's own methods do not say how to get one, unless they need no receiver.
			inside := kind == graph.Returns && p.Owner(r) == n && !p.Flags(r).Has(graph.Static)
			if !p.usable(r) || inside || kind != graph.Param && p.Flags(r).Has(graph.Constructor) {
				continue
			}
			rough, popularity := max(p.Evidence.Score(r)-p.bestRough, 2*lowest), p.popularity(r)
			k.rough, k.popularity = max(k.rough, rough), max(k.popularity, popularity)
			k.list = append(k.list, relative{r, rough + popularity/2 + bit(p.Package(r) == home)})
		}
	}
	slices.SortStableFunc(k.list, func(x, y relative) int { return cmp.Compare(y.promise, x.promise) })
	return k
}
