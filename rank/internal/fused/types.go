package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

// subjects are the types that a question is about, each with a weight from 0 to 1.
// Their supertypes matter too: what is asked of a frame may be declared on a window.
type subjects struct {
	own, above map[corpus.Doc]float32
}

// findSubjects returns the likely types of the pool, and those that the question names in full.
func (q *question) findSubjects(pool []corpus.Doc, scores []float32) (likely, named subjects) {
	types := slices.DeleteFunc(slices.Clone(pool), func(d corpus.Doc) bool { return q.c.Kind(d) != graph.Type })
	likely = subjects{map[corpus.Doc]float32{}, map[corpus.Doc]float32{}}
	named = subjects{map[corpus.Doc]float32{}, map[corpus.Doc]float32{}}
	for i, p := range softmax(types, scores) {
		likely.add(q.c, types[i], p)
	}
	for _, d := range q.NamedTypes(q.c, func(d corpus.Doc) float32 { return scores[d] }) {
		named.add(q.c, d, 1)
	}
	return likely, named
}

func (s subjects) add(c *corpus.Corpus, d corpus.Doc, weight float32) {
	const least, maxSupertypes = 0.005, 24
	if s.own[d] += weight; weight < least {
		return
	}
	g, lineage := c.Graph, []graph.Ref{c.Node(d)}
	for i := 0; i < len(lineage) && i < maxSupertypes; i++ {
		for e := range g.Out(lineage[i]) {
			if e.Kind != graph.Inherits && e.Kind != graph.Implements || slices.Contains(lineage, e.To) {
				continue
			}
			if lineage = append(lineage, e.To); c.Doc(e.To) != corpus.NoDoc {
				s.above[c.Doc(e.To)] = min(1, s.above[c.Doc(e.To)]+weight)
			}
		}
	}
}

// subjectSignals say how a document stands to the types that the question is about.
func (q *question) subjectSignals(r *row, d corpus.Doc) {
	c, likely, named := q.c, &q.context.likely, &q.context.named
	owner := c.Owner(d)
	var takes, gives struct{ likely, named float32 }
	for e := range c.Graph.Out(c.Node(d)) {
		side := &takes
		if e.Kind == graph.Returns || e.Kind == graph.Holds {
			side = &gives
		} else if e.Kind != graph.Param {
			continue
		}
		if to := c.Doc(e.To); to != corpus.NoDoc {
			side.likely, side.named = max(side.likely, likely.own[to], likely.above[to]), max(side.named, named.own[to], named.above[to])
		}
	}
	r.put("type.likely-owner", scaled(likely.own[owner]))
	r.put("type.likely-constructor", indicator(c.Flags(d).Has(graph.Constructor))*scaled(likely.own[owner]))
	r.put("type.likely-heir", scaled(likely.above[owner]))
	r.put("type.likely-param", scaled(takes.likely))
	r.put("type.likely-result", scaled(gives.likely))
	r.put("type.named", named.own[d])
	r.put("type.named-owner", named.own[owner])
	r.put("type.named-heir", named.above[owner])
	r.put("type.named-param", takes.named)
	r.put("type.named-result", gives.named)
}

// asTypeSignals repeat, for types alone, the signals that mean something else for a type than for a member.
func (q *question) asTypeSignals(r *row, d corpus.Doc) {
	c, facts, isType := q.c, q.tables.prior, indicator(q.c.Kind(d) == graph.Type)
	name := c.Terms(corpus.Name, d)
	r.put("clients.type-words", isType*q.clientWords[d])
	r.put("clients.type-use", isType*q.tables.clients.Popularity(d))
	r.put("clients.type-companions", isType*scaled(q.context.companions[d]))
	r.put("spelt.type", isType*q.context.spelt[d])
	r.put("asked.type", isType*q.explained(q.exact, name))
	r.put("bm25.type-callers", isType*q.bm25[corpus.Callers][d])
	r.put("use.type-snippets", isType*facts.Get(d, prior.Snippets))
	r.put("use.type-packages", isType*facts.Get(d, prior.Packages))
	r.put("shape.type-name-length", isType*log1p(float32(len(name))))
	r.put("is.abstract-type", isType*indicator(c.Flags(d).Has(graph.Abstract|graph.Interface)))
	r.put("is.discouraged-type", isType*facts.Get(d, prior.Discouraged))
	r.put("owner.reach-of-package", isType*facts.Get(c.Owner(d), prior.Reach))
}

// scaled spreads out the small shares of a probability.
func scaled(share float32) float32 { return log1p(100 * max(0, share)) }
