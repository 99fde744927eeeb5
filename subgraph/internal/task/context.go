package task

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// maxVoices bounds the candidates whose weight one round passes on.
const maxVoices = 24

// A role is how the task may involve a type.
type role int

const (
	itself role = iota
	asOwner
	asResult
	asParam
	numRoles
)

// demand is the weight of the candidates that involve a type, by role.
type demand [numRoles]float32

// A surroundings holds what the weights of one round say about the task.
type surroundings struct {
	*pool
	weight   func(*candidate) float32
	voices   []*candidate // the heaviest candidates
	total    float32      // their weight
	demands  map[graph.Ref]demand
	below    map[graph.Ref]float32 // by type: the weight of its subtypes and of their members
	packages map[graph.Ref]float32
	ties     map[graph.Ref]*[numTieKinds + 1]float32 // the last is for ties to what is seldom used otherwise
}

func (p *pool) surround(weight func(*candidate) float32) *surroundings {
	s := &surroundings{
		pool: p, weight: weight, voices: p.best(weight, 0.004, maxVoices),
		demands: map[graph.Ref]demand{}, below: map[graph.Ref]float32{}, packages: map[graph.Ref]float32{},
		ties: map[graph.Ref]*[numTieKinds + 1]float32{},
	}
	for i, v := range s.voices {
		w := weight(v)
		s.total += w
		s.packages[v.pkg] += w
		s.eachRole(v, func(t graph.Ref, r role, share float32) {
			d := s.demands[t]
			d[r] += w * share
			s.demands[t] = d
			if c := p.byNode[t]; c != nil && r != asParam {
				for _, super := range c.supertypes {
					s.below[super] += w * share
				}
			}
		})
		if i < maxSources {
			s.spread(v, w)
		}
	}
	return s
}

// eachRole visits the types that a candidate involves, with its share in each.
func (s *surroundings) eachRole(c *candidate, visit func(t graph.Ref, r role, share float32)) {
	if c.kind == graph.Type {
		visit(c.node, itself, 1)
	} else {
		visit(c.owner, asOwner, 1)
	}
	for _, t := range c.results {
		visit(t, asResult, 1/sqrt(float32(len(c.results))))
	}
	for _, t := range c.params {
		visit(t, asParam, 1/sqrt(float32(len(c.params))))
	}
}

// spread passes a candidate's weight along its ties.
func (s *surroundings) spread(v *candidate, w float32) {
	for _, t := range s.tiesOf(v) {
		c := s.byNode[t.to]
		if c == nil {
			continue
		}
		sums := s.ties[t.to]
		if sums == nil {
			sums = new([numTieKinds + 1]float32)
			s.ties[t.to] = sums
		}
		sums[t.kind] += w * t.strength
		if t.kind == testedWith || t.kind == usedWith {
			sums[numTieKinds] += w * t.strength * sqrt(min(1, float32(v.users.all+1)/float32(c.users.all+1)))
		}
	}
}

// ownWeight returns what c has itself put into the sums.
func (s *surroundings) ownWeight(c *candidate) float32 {
	if slices.Contains(s.voices, c) {
		return s.weight(c)
	}
	return 0
}

// demandFor returns the greatest demand, in each role, of the other candidates for any of some types.
func (s *surroundings) demandFor(c *candidate, own float32, types ...graph.Ref) (most demand) {
	for _, t := range types {
		d, wanted := s.demands[t]
		if !wanted || t != c.node && t != c.owner && s.isHub(t) {
			continue
		}
		if own > 0 {
			s.eachRole(c, func(u graph.Ref, r role, share float32) { d[r] -= bit(u == t) * own * share })
		}
		for r := range most {
			most[r] = max(most[r], d[r])
		}
	}
	return most
}

func (r *row) putDemand(names [numRoles]string, d demand) {
	for i, name := range names {
		r.put(name, sqrt(d[i]))
	}
}

// putTypes adds how much the other candidates need the types that c is, belongs to, makes and takes.
func (s *surroundings) putTypes(r *row, c *candidate) {
	own := s.ownWeight(c)
	var self, owner demand
	home := s.ownerOf(c)
	if c.kind == graph.Type {
		self, home = s.demandFor(c, own, c.node), c
	} else {
		owner = s.demandFor(c, own, c.owner)
	}
	var above demand
	var below float32
	if home != nil {
		above, below = s.demandFor(c, own, home.supertypes...), s.below[home.node]
	}
	r.put("is owner", sqrt(self[asOwner]))
	r.put("is result", sqrt(self[asResult]))
	r.put("is parameter", sqrt(self[asParam]))
	r.putDemand([...]string{"owner wanted", "sibling wanted", "member of result", "member of parameter"}, owner)
	r.putDemand([...]string{"makes wanted", "makes owner", "makes result", "makes parameter"}, s.demandFor(c, own, c.results...))
	r.putDemand([...]string{"takes wanted", "takes owner", "takes result", "takes parameter"}, s.demandFor(c, own, c.params...))
	r.put("supertype wanted", sqrt(above[itself]+above[asOwner]+above[asResult]))
	r.put("supertype is parameter", sqrt(above[asParam]))
	r.put("subtype wanted", sqrt(below))
	r.put("package wanted", sqrt((s.packages[c.pkg]-own)/max(s.total-own, 1e-3)))
	s.putSupply(r, c, own)
}

// putSupply adds how good a way c is to get a type that the task needs.
func (s *surroundings) putSupply(r *row, c *candidate, own float32) {
	var supply, unmet, rivals, use, score, made float32
	for _, t := range c.results {
		d := s.demandFor(c, own, t)
		need := d[asOwner] + d[asParam] + d[itself]/2
		if need <= unmet || t == c.owner && !s.Flags(c.node).Has(graph.Static) {
			continue
		}
		producers := s.familyOf(t).producers
		unmet, rivals = need, log1p(len(producers.list))
		use, score = c.popularity-producers.popularity, c.rough-producers.rough
		supply = need * exp(min(use, 0)) / (1 + 2*d[asResult])
		if product := s.byNode[t]; product != nil {
			made = bit(len(product.forms) > 1)
		}
	}
	r.put("supplies", sqrt(supply))
	r.put("rival producers", rivals)
	r.put("use among producers", use)
	r.put("score among producers", score)
	r.put("product is constructible", made)
}

// putVoices adds how c relates to each of the heaviest candidates.
func (s *surroundings) putVoices(r *row, c *candidate) {
	var sums [numTieKinds + 1]float32
	if t := s.ties[c.node]; t != nil {
		sums = *t
	}
	for kind, name := range tieNames {
		r.put(name, sqrt(sums[kind]))
	}
	r.put("seldom apart", sqrt(sums[numTieKinds]))

	var strongest, member, sibling, namesake, twin float32
	var distance, near, weighed float32
	embedded := s.embedding.Has(c.node)
	for i, v := range s.voices {
		if v == c {
			continue
		}
		w := s.weight(v)
		strongest = max(strongest, w)
		switch {
		case v.owner == c.node:
			member = max(member, w)
		case v.name == c.name:
			namesake = max(namesake, w)
		case v.owner == c.owner && v.kind != graph.Type:
			sibling, twin = max(sibling, w), max(twin, w*likeness(v.words, c.words))
		}
		if embedded && i < maxSources && s.embedding.Has(v.node) {
			d := s.embedding.Distance(v.node, c.node)
			distance, near, weighed = distance+w*d, near+w*exp(-2*d*d), weighed+w
		}
	}
	r.put("strongest other", sqrt(strongest))
	r.put("strongest member", sqrt(member))
	r.put("strongest sibling", sqrt(sibling))
	r.put("namesake", sqrt(namesake))
	r.put("twin", sqrt(twin))
	r.put("LINE distance", (distance+0.01*typicalDistance)/(weighed+0.01))
	r.put("LINE nearness", sqrt(near))
}

// typicalDistance stands in where a node has no vector.
const typicalDistance = 1.2

// likeness is the share of the words of two names that both have.
func likeness(a, b []string) float32 {
	shared := 0
	for _, word := range a {
		if slices.Contains(b, word) {
			shared++
		}
	}
	return float32(shared) / float32(max(len(a), len(b), 1))
}

// putNovelty adds how much of the question c covers that the other candidates leave open.
func (s *surroundings) putNovelty(r *row, c *candidate) {
	var name, summary, most, open float32
	for k, rarity := range s.rarity {
		byName, byAny := float32(1), float32(1)
		for _, v := range s.voices {
			if v != c {
				w := min(s.weight(v), 1)
				byName *= 1 - w*v.covers.name[k]
				byAny *= 1 - w*max(v.covers.name[k], v.covers.summary[k])
			}
		}
		open += rarity * byName
		name += rarity * byName * c.covers.name[k]
		summary += rarity * byAny * max(c.covers.name[k], c.covers.summary[k])
		most = max(most, byName*c.covers.name[k]*c.nameShare)
	}
	r.put("new in name", sqrt(name))
	r.put("new in summary", sqrt(summary))
	r.put("new word is its name", most)
	r.put("question left open", open)
}
