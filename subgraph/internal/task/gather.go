package task

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A gathering collects the candidates that a task may need, each once.
// Its limits bound the work of a question on any graph. It is valid until the next is made.
type gathering struct {
	*pool
	list []*candidate
}

func (p *pool) newGathering() *gathering {
	p.gatherings++
	return &gathering{pool: p}
}

// add takes a candidate, which may be nil, with the type that owns it.
func (g *gathering) add(c *candidate) {
	if c == nil {
		return
	}
	if c.shownAs == nil {
		c.shownAs = g.fold(c)
	}
	if c = c.shownAs; c.gathered != g.gatherings {
		g.study(c)
		c.gathered, g.list = g.gatherings, append(g.list, c)
		g.add(c.home)
	}
}

// addBest takes the most promising relatives of one kind.
func (g *gathering) addBest(k *kin, limit int) {
	var last *candidate
	for _, r := range k.best {
		if limit == 0 {
			return
		}
		if c := g.candidate(r.node); c != last {
			g.add(c)
			last, limit = c, limit-1
		}
	}
}

// aroundAnchor takes what may belong to the task of an anchor.
func (g *gathering) aroundAnchor(a *candidate) []*candidate {
	const anyHits, tiesOfAKind = 12, 10
	for i, c := range g.hits {
		if i < anyHits || c.pkg == a.pkg {
			g.add(c)
		}
	}
	for _, name := range g.names {
		for _, t := range name.types {
			g.add(t)
			g.addBest(g.kinOf(t.node, members), 2)
		}
	}
	var taken [numTieKinds]int
	for _, t := range a.ties {
		if taken[t.kind]++; taken[t.kind] <= tiesOfAKind && t.strength >= 0.12 {
			g.add(t.to)
		}
	}
	if a.home == nil && a.owner != graph.None {
		g.addBest(g.kinOf(a.owner, members), 12)
	} else if a.home != nil {
		g.add(a.home)
		g.addBest(g.kinOf(a.home.node, members), 20)
		g.addBest(g.kinOf(a.home.node, producers), 5)
		g.addBest(g.kinOf(a.home.node, consumers), 4)
		g.addBest(g.kinOf(a.home.node, subtypes), 3)
		for _, super := range first(a.home.supertypes, 3) {
			if g.add(super); !super.hub {
				g.addBest(g.kinOf(super.node, members), 4)
				g.addBest(g.kinOf(super.node, consumers), 1)
			}
		}
	}
	g.aroundStep(a)
	return g.list
}

// aroundStep takes where the arguments of a step come from, and where its results go.
func (g *gathering) aroundStep(c *candidate) {
	if c.home != nil {
		g.addBest(g.kinOf(c.home.node, members), 6)
		g.addBest(g.kinOf(c.home.node, producers), 2)
	}
	for _, t := range first(c.results, 3) {
		if g.add(t); !t.hub {
			g.addBest(g.kinOf(t.node, members), 8)
			g.addBest(g.kinOf(t.node, consumers), 2)
		}
	}
	for _, t := range first(c.params, 4) {
		if g.add(t); !t.hub {
			g.addBest(g.kinOf(t.node, members), 5)
			g.addBest(g.kinOf(t.node, producers), 3)
			g.addBest(g.kinOf(t.node, subtypes), 2)
		}
	}
}

func first[T any](list []T, n int) []T { return list[:min(len(list), n)] }

// A kinship is a way in which declarations relate to a type or package.
type kinship int

const (
	members   kinship = iota
	producers         // methods that return it, and fields that hold it
	consumers         // methods that take it
	subtypes
	numKinships
)

var kinEdges = [numKinships][]graph.EdgeKind{
	{graph.Member}, {graph.Returns, graph.Holds}, {graph.Param}, {graph.Inherits, graph.Implements},
}

// A family holds what has been looked up of a type or package.
type family struct {
	kin   [numKinships]*kin
	intro *intro // see [pool.introOf]
	mined *bool  // see [pool.isMined]
}

// kin are the usable relatives of one kind.
type kin struct {
	best     []relative  // the most promising first
	owners   []graph.Ref // of the best few
	count    int
	use      float32 // the greatest
	standing float32 // the greatest
}

type relative struct {
	node    graph.Ref
	promise float32
}

func (p *pool) familyOf(n graph.Ref) *family {
	if p.families[n] == nil {
		p.families[n] = &family{}
	}
	return p.families[n]
}

// kinOf returns the relatives of a type or package. A hub has none but its members.
func (p *pool) kinOf(n graph.Ref, kinship kinship) *kin {
	const kept = 32
	f := p.familyOf(n)
	if f.kin[kinship] != nil {
		return f.kin[kinship]
	}
	k := &kin{standing: 2 * lowest}
	if f.kin[kinship] = k; kinship != members && p.isHub(n) {
		return k
	}
	pkg := p.Package(n)
	for _, kind := range kinEdges[kinship] {
		for r := range p.Predecessors(n, kind) {
			// A type's own methods do not say how to get one, unless they need no receiver.
			inside := kind == graph.Returns && p.Owner(r) == n && !p.Flags(r).Has(graph.Static)
			if !p.usable(r) || inside || kind != graph.Param && p.Flags(r).Has(graph.Constructor) {
				continue
			}
			standing, use := p.standing(r), log1p(p.numUsers(r))
			k.standing, k.use, k.count = max(k.standing, standing), max(k.use, use), k.count+1
			promise := standing + use/2 + bit(p.Package(r) == pkg)
			if len(k.best) < kept || promise > k.best[kept-1].promise {
				at, _ := slices.BinarySearchFunc(k.best, promise, func(r relative, promise float32) int {
					return cmp.Or(cmp.Compare(promise, r.promise), -1)
				})
				k.best = first(slices.Insert(k.best, at, relative{r, promise}), kept)
			}
		}
	}
	for _, r := range first(k.best, 3) {
		k.owners = append(k.owners, p.Owner(r.node))
	}
	return k
}
