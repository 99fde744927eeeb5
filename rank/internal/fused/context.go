package fused

import (
	"math"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A neighbourhood is what the best documents of the scan say of those near them in the graph.
type neighbourhood struct {
	// Shares of the scan's probability, by document:
	own        map[corpus.Doc]float32 // its own, with its overloads'
	members    map[corpus.Doc]float32 // its members', at any depth
	overriders map[corpus.Doc]float32 // that of its overrides
	family     map[corpus.Doc]float32 // that of its near-duplicates and its own, under the first of them
	companions map[corpus.Doc]float32 // that of the APIs that clients use it with
	callers    map[corpus.Doc]float32 // that of the methods that call it
	takers     map[corpus.Doc]float32 // that of the methods that take or return it

	spelt map[corpus.Doc]float32 // 1 if the question has its name as code writes it

	likely, named subjects
}

// survey spreads the probability of the pool along the edges of the graph.
func (q *question) survey(pool []corpus.Doc, scores []float32) {
	c, g := q.c, q.c.Graph
	shares := func() map[corpus.Doc]float32 { return map[corpus.Doc]float32{} }
	n := neighbourhood{own: shares(), members: shares(), overriders: shares(), family: shares(), companions: shares(), callers: shares(), takers: shares(), spelt: shares()}
	n.likely, n.named = q.findSubjects(pool, scores)
	probabilities := softmax(pool, scores)
	for i, d := range pool {
		p := probabilities[i]
		n.own[c.Entry(d)] += p
		n.family[q.tables.prior.Family(d)] += p
		for owner := c.Owner(d); owner != corpus.NoDoc && c.Kind(d) != graph.Package; owner = c.Owner(owner) {
			n.members[owner] += p
		}
		companions := q.tables.clients.Companions(c.Entry(d))
		for j, other := range companions.Columns {
			n.companions[corpus.Doc(other)] += p * companions.Values[j]
		}
		for e := range g.Out(c.Node(d)) {
			var into map[corpus.Doc]float32
			switch e.Kind {
			case graph.Overrides, graph.Inherits, graph.Implements:
				into = n.overriders
			case graph.Calls:
				into = n.callers
			case graph.Param, graph.Returns, graph.Holds:
				into = n.takers
			default:
				continue
			}
			if to := c.Doc(e.To); to != corpus.NoDoc && to != c.Owner(d) {
				into[c.Entry(to)] += p
			}
		}
	}
	for _, name := range q.Names {
		for _, part := range name.Parts {
			q.noteSpelling(n.spelt, part, name.IsCode)
		}
	}
	q.context = n
}

// noteSpelling marks the documents that a token of the question is the name of.
func (q *question) noteSpelling(spelt map[corpus.Doc]float32, token string, isCode bool) {
	isPlain := !isCode && (token == strings.ToLower(token) || strings.HasPrefix(q.Text, token))
	for n := range q.c.Graph.Named(token) {
		if d := q.c.Doc(n); d != corpus.NoDoc && !isPlain {
			spelt[d] = 1
		}
	}
}

func (q *question) contextSignals(r *row, d corpus.Doc) {
	c, g, n := q.c, q.c.Graph, &q.context
	entry, owner := c.Entry(d), c.Owner(d)
	var callees, declarations, types float32
	for e := range g.Out(c.Node(d)) {
		to := c.Doc(e.To)
		switch {
		case to == corpus.NoDoc || to == owner:
		case e.Kind == graph.Calls && c.Entry(to) != entry:
			callees += n.own[c.Entry(to)]
		case e.Kind == graph.Overrides:
			declarations += n.own[c.Entry(to)]
		case e.Kind == graph.Returns || e.Kind == graph.Param:
			types += n.own[to] + n.members[to]
		}
	}
	r.put("clients.companions", scaled(n.companions[entry]))
	r.put("graph.members", scaled(n.members[d]))
	r.put("graph.siblings", scaled(n.members[owner]-n.own[entry]))
	r.put("graph.owner", scaled(n.own[owner]))
	r.put("graph.owner-takers", scaled(n.takers[owner]))
	r.put("graph.package", scaled(n.members[c.Package(d)]-n.own[entry]))
	r.put("graph.duplicates", scaled(n.family[q.tables.prior.Family(d)]-n.own[entry]))
	r.put("graph.overriders", scaled(n.overriders[entry]))
	r.put("graph.declarations", scaled(declarations))
	r.put("graph.callers", scaled(n.callers[entry]))
	r.put("graph.callees", scaled(callees))
	r.put("graph.takers", scaled(n.takers[d]))
	r.put("graph.types", scaled(types))
}

func softmax(docs []corpus.Doc, scores []float32) []float32 {
	var top, total float32 = ranker.NoMatch, 0
	for _, d := range docs {
		top = max(top, scores[d])
	}
	probabilities := make([]float32, len(docs))
	for i, d := range docs {
		probabilities[i] = float32(math.Exp(float64(scores[d] - top)))
		total += probabilities[i]
	}
	for i := range probabilities {
		probabilities[i] /= total
	}
	return probabilities
}
