package fused

import (
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

// fieldSignals repeat some signals for fields and constants alone. Most of them are never
// an answer, but one that selects a behaviour is, and then its name says nearly all.
func (q *question) fieldSignals(r *row, d corpus.Doc) {
	c, is := q.c, indicator(q.c.Kind(d) == graph.Field)
	name := c.Terms(corpus.Name, d)
	var covered cover
	if is > 0 {
		covered = q.cover(d, q.lexicon != nil)[byRarity]
	}
	r.put("field.undocumented", is*indicator(c.Length(corpus.Body, d) == 0))
	r.put("field.name-length", is*log1p(float32(len(name))))
	r.put("field.owner-members", is*q.tables.prior.Get(c.Owner(d), prior.Members))
	r.put("field.no-action", is*indicator(q.intent.action == otherAction))
	r.put("field.asked", is*q.explained(q.near, name))
	r.put("field.cover-name", covered[inName])
	r.put("field.cover-names", covered[inNames])
	r.put("field.cover-doc", covered[inDoc])
}
