package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A role is how a step may involve a type.
type role int

const (
	itself role = iota
	asOwner
	asResult
	asParam
	numRoles
)

// demand is the weight of the steps that involve a type, by role.
type demand [numRoles]float32

// A pull is what the voices of some surroundings say of one candidate.
type pull struct {
	number int // of the surroundings; with any other, the pull is void
	demand demand
	above  demand // for its subtypes
	ties   [numTieKinds]float32
	apart  float32 // ties, if it is seldom used otherwise
}

// A surroundings holds what some likely steps, its voices, say about the task.
// It is valid until the next is made.
type surroundings struct {
	*pool
	voices []step
	open   []float32 // scratch, by keyword
}

func (p *pool) surround(voices []step) *surroundings {
	p.latest++
	s := &surroundings{p, voices, make([]float32, 2*len(p.rarity))}
	for _, v := range voices {
		v.eachRole(func(t *candidate, r role, share float32) {
			s.pullOn(t).demand[r] += v.p * share
			for i, super := range t.supertypes {
				s.pullOn(super).above[r] += v.p * share / sqrt(float32(1+i))
			}
		})
		for _, t := range v.ties {
			pull := s.pullOn(t.to)
			pull.ties[t.kind] += v.p * t.strength
			if t.kind == testedWith || t.kind == usedWith {
				pull.apart += v.p * t.strength * sqrt(min(1, float32(v.users+1)/float32(p.numUsers(t.to.node)+1)))
			}
		}
	}
	return s
}

func (s *surroundings) pullOn(c *candidate) *pull {
	if c.pull.number != s.latest {
		c.pull = pull{number: s.latest}
	}
	return &c.pull
}

// eachRole visits the types that a candidate involves, with its share in each.
func (c *candidate) eachRole(visit func(t *candidate, r role, share float32)) {
	if c.kind == graph.Type {
		visit(c, itself, 1)
	} else if c.home != nil {
		visit(c.home, asOwner, 1)
	}
	for _, t := range c.results {
		visit(t, asResult, 1/sqrt(float32(len(c.results))))
	}
	for _, t := range c.params {
		visit(t, asParam, 1/sqrt(float32(len(c.params))))
	}
}

// putStep adds how c relates to the other likely steps.
func (s *surroundings) putStep(r *row, c *candidate) {
	var own float32 // what c has itself put into the sums
	if i := slices.IndexFunc(s.voices, func(v step) bool { return v.candidate == c }); i >= 0 {
		own = s.voices[i].p
	}
	s.putTypes(r, c, own)
	s.putSupply(r, c, own)
	s.putVoices(r, c)
	s.putNovelty(r, c)
}

// demandFor returns the greatest demand, in each role, of the other steps for any of some types.
func (s *surroundings) demandFor(c *candidate, own float32, types ...*candidate) (most demand) {
	for _, t := range types {
		if t == nil || t.pull.number != s.latest || t.hub && t != c.home {
			continue
		}
		d := t.pull.demand
		if own > 0 {
			c.eachRole(func(u *candidate, r role, share float32) { d[r] -= bit(u == t) * own * share })
		}
		for r := range most {
			most[r] = min(1, max(most[r], d[r]))
		}
	}
	return most
}

// wanted is the demand for a value of the type itself.
func (d demand) wanted() float32 { return min(1, d[itself]+d[asOwner]) }

// putTypes adds how much the other steps need the types that c is, belongs to, makes and takes.
func (s *surroundings) putTypes(r *row, c *candidate, own float32) {
	isType := bit(c.kind == graph.Type)
	home, makes, takes := s.demandFor(c, own, c.home), s.demandFor(c, own, c.results...), s.demandFor(c, own, c.params...)
	r.put("is owner", isType*home[asOwner])
	r.put("is result", isType*home[asResult])
	r.put("is parameter", isType*home[asParam])
	r.put("member of wanted", (1-isType)*home[itself])
	r.put("sibling wanted", (1-isType)*home[asOwner])
	r.put("member of result", (1-isType)*home[asResult])
	r.put("member of parameter", (1-isType)*home[asParam])
	r.put("makes wanted", makes.wanted())
	r.put("makes result", makes[asResult])
	r.put("makes parameter", makes[asParam])
	r.put("takes wanted", takes.wanted())
	r.put("takes result", takes[asResult])
	r.put("takes parameter", takes[asParam])

	var supers, subs demand
	var takesSubtype, makesSubtype float32
	if c.home != nil {
		supers, subs = s.demandFor(c, own, c.home.supertypes...), s.pullOn(c.home).above
	}
	for _, t := range c.params {
		above := s.pullOn(t).above
		takesSubtype = max(takesSubtype, bit(!t.hub)*min(1, above.wanted()+above[asResult]))
	}
	for _, t := range c.results {
		d := s.demandFor(c, own, t.supertypes...)
		makesSubtype = max(makesSubtype, d.wanted(), d[asParam])
	}
	r.put("subtype of wanted", min(1, supers.wanted()+supers[asResult]))
	r.put("subtype of parameter", supers[asParam])
	r.put("supertype of wanted", isType*min(1, subs[itself]+subs[asResult]))
	r.put("supertype of owner", isType*min(1, subs[asOwner]))
	r.put("inherited by wanted", (1-isType)*min(1, subs.wanted()+subs[asResult]))
	r.put("takes a supertype", takesSubtype)
	r.put("makes a subtype", makesSubtype)
}

// putSupply adds how good a way c is to get a type that the task needs.
func (s *surroundings) putSupply(r *row, c *candidate, own float32) {
	var supply, unmet, rivals, score, constructible float32
	for _, t := range c.results {
		d := s.demandFor(c, own, t)
		need := max(d.wanted(), d[asParam])
		if need <= unmet || t == c.home && !c.flags.Has(graph.Static) {
			continue
		}
		k := s.kinOf(t.node, producers)
		unmet, rivals, constructible = need, need*min(log1p(k.count), 4), need*bit(len(t.forms) > 1)
		supply = need * exp(min(log1p(c.users)-k.use, 0)) / (1 + 2*d[asResult])
		score = need * exp(min(s.standingOf(c)-k.standing, 0)/2)
	}
	r.put("supplies", sqrt(supply))
	r.put("rival producers", rivals)
	r.put("score among producers", score)
	r.put("product is constructible", constructible)
}

func (s *surroundings) putTies(r *row, c *candidate) {
	pull := s.pullOn(c)
	for kind, name := range tieNames {
		r.put(name, sqrt(min(pull.ties[kind], 1.5)))
	}
	r.put("seldom apart", sqrt(min(pull.apart, 1.5)))
}
