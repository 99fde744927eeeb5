package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

// poolSignals are for the few hundred documents that the scan leaves.
func (q *question) poolSignals(r *row, d corpus.Doc) {
	q.scanSignals(r, d)
	q.coverSignals(r, d)
	q.passageSignals(r, d)
	q.translationSignals(r, d)
	q.intentSignals(r, d)
	q.contextSignals(r, d)
	q.subjectSignals(r, d)
	q.asTypeSignals(r, d)
	q.topicSignals(r, d)
	q.useSignals(r, d)
	q.shapeSignals(r, d)
	q.roleSignals(r, d)
	q.constructorSignals(r, d)
	q.fieldSignals(r, d)
}

func (q *question) passageSignals(r *row, d corpus.Doc) {
	entry := q.c.Entry(d)
	votes := scaled(q.passages.Votes[entry])
	r.put("passage.votes", votes)
	r.put("passage.own-votes", votes*q.tables.passages.Specificity(entry))
}

// useSignals say how much a document and its owner are used and spoken of.
func (q *question) useSignals(r *row, d corpus.Doc) {
	facts, owner, pkg := q.tables.prior, q.c.Owner(d), q.c.Package(d)
	r.put("use.own-packages", facts.Get(d, prior.Packages))
	r.put("use.callers", facts.Get(d, prior.Callers))
	r.put("use.examples", facts.Get(d, prior.Examples))
	r.put("use.mentions", facts.Get(d, prior.Mentions))
	r.put("use.introduced", facts.Get(d, prior.Introduced))
	r.put("use.owner-callers", facts.Get(owner, prior.Callers))
	r.put("use.owner-tests", facts.Get(owner, prior.Tests))
	r.put("use.owner-examples", facts.Get(owner, prior.Examples))
	r.put("use.owner-mentions", facts.Get(owner, prior.Mentions))
	r.put("use.owner-snippets", facts.Get(owner, prior.Snippets))
	r.put("use.package", facts.Get(pkg, prior.Packages))
	r.put("clients.package", q.tables.clients.Popularity(pkg))
}

// shapeSignals say what sort of declaration a document is: facade or plumbing.
func (q *question) shapeSignals(r *row, d corpus.Doc) {
	c, facts, owner := q.c, q.tables.prior, q.c.Owner(d)
	flags, inType := c.Flags(d), owner != corpus.NoDoc && c.Kind(owner) == graph.Type
	var ownerFlags graph.Flags
	var ownerDoc int
	if inType {
		ownerFlags, ownerDoc = c.Flags(owner), c.Length(corpus.Body, owner)
	}
	r.flag("is.constructor", flags.Has(graph.Constructor))
	r.flag("is.main", c.Kind(d) == graph.Method && slices.Equal(c.Terms(corpus.Name, d), q.main))
	r.flag("is.static", c.Kind(d) == graph.Method && (flags.Has(graph.Static) || !inType))
	r.flag("is.constant", flags.Has(graph.Constant))
	r.flag("is.abstract", flags.Has(graph.Abstract|graph.Interface))
	r.flag("is.implicit", flags.Has(graph.Implicit))
	r.flag("is.nested", inType && (c.Kind(d) == graph.Type || c.Owner(owner) != corpus.NoDoc && c.Kind(c.Owner(owner)) == graph.Type))
	r.flag("is.error", q.isError(d) || inType && q.isError(owner))
	r.put("is.specialised", facts.Get(d, prior.Specialises))
	r.put("is.discouraged", facts.Get(d, prior.Discouraged))
	r.put("is.superseded", facts.Get(d, prior.Superseded))
	r.put("owner.discouraged", facts.Get(owner, prior.Discouraged))
	r.put("owner.superseded", facts.Get(owner, prior.Superseded))
	r.put("owner.constructors", facts.Get(owner, prior.Constructors))
	r.put("owner.documented", facts.Get(owner, prior.Documented))
	r.put("owner.reach", facts.Get(owner, prior.Reach))
	r.put("owner.package-documented", facts.Get(c.Package(d), prior.Documented))
	r.flag("owner.plumbing", q.isNamedWith(owner, q.plumbing))
	r.flag("is.hidden-override", facts.Get(d, prior.IsOverride) > 0 && inType && facts.Get(owner, prior.Constructors) == 0)
	r.flag("owner.package", !inType)
	r.flag("owner.interface", ownerFlags.Has(graph.Interface))
	r.flag("owner.abstract", ownerFlags.Has(graph.Abstract))
	r.flag("owner.deprecated", ownerFlags.Has(graph.Deprecated))
	r.put("owner.doc-length", log1p(float32(ownerDoc)))
	r.put("owner.name-length", log1p(float32(len(c.Terms(corpus.Name, owner)))))
	r.put("owner.members", facts.Get(owner, prior.Members))
	r.put("owner.producers", facts.Get(owner, prior.Producers))
	r.put("owner.subtypes", facts.Get(owner, prior.Overriders))
	r.put("owner.snippet", facts.Get(owner, prior.HasSnippet))
	r.put("shape.doc-length", log1p(float32(c.Length(corpus.Body, d))))
	r.put("shape.name-length", log1p(float32(len(c.Terms(corpus.Name, d)))))
	r.put("shape.params", log1p(float32(c.Length(corpus.Params, d))))
	r.put("shape.overloads", facts.Get(d, prior.Overloads))
	r.put("shape.overriders", facts.Get(d, prior.Overriders))
	r.put("shape.members", facts.Get(d, prior.Members))
	r.put("shape.callees", facts.Get(d, prior.Callees))
	r.put("shape.snippet", facts.Get(d, prior.HasSnippet))
	r.put("shape.recency", facts.Get(d, prior.Recency))
}

func (q *question) isNamedWith(d corpus.Doc, words []corpus.Term) bool {
	return slices.ContainsFunc(q.c.Terms(corpus.Name, d), func(t corpus.Term) bool { return slices.Contains(words, t) })
}

func (q *question) isError(d corpus.Doc) bool {
	name := q.c.Terms(corpus.Name, d)
	return len(name) > 0 && q.c.Kind(d) == graph.Type && slices.Contains(q.errors, name[len(name)-1])
}
