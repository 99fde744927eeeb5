package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

// scanSignals are cheap enough for every document.
func (q *question) scanSignals(r *row, d corpus.Doc) {
	c, facts := q.c, q.tables.prior
	owner, kind := c.Owner(d), c.Kind(d)
	r.put("bm25.name", q.bm25[corpus.Name][d])
	r.put("bm25.signature", q.bm25[corpus.Params][d]+q.bm25[corpus.Results][d])
	r.put("bm25.summary", q.bm25[corpus.Summary][d])
	r.put("bm25.doc", q.bm25[corpus.Body][d])
	r.put("bm25.tests", q.bm25[corpus.Tests][c.Entry(d)])
	r.put("bm25.callers", q.bm25[corpus.Callers][c.Entry(d)])
	r.put("bm25.owner-name", at(q.bm25[corpus.Name], owner))
	r.put("bm25.owner-doc", at(q.bm25[corpus.Body], owner))
	r.put("use.packages", facts.Get(d, prior.FamilyPackages))
	r.put("use.clients", facts.Get(d, prior.Clients))
	r.put("use.owner-packages", facts.Get(owner, prior.Packages))
	r.put("is.override", facts.Get(d, prior.IsOverride))
	r.flag("is.type", kind == graph.Type)
	r.flag("is.field", kind == graph.Field)
	r.flag("is.package", kind == graph.Package)
	r.flag("is.deprecated", c.Flags(d).Has(graph.Deprecated))
	r.flag("is.undocumented", c.Length(corpus.Body, d) == 0)
	if q.lexicon != nil {
		r.put("words.whole", q.byWords[lexicon.Whole][d])
		r.put("phrase.whole", q.byPhrase[lexicon.Whole][d])
		r.put("phrase.summary", q.byPhrase[lexicon.Summary][d])
		r.put("phrase.owner", at(q.byPhrase[lexicon.Whole], owner))
	}
}

// poolSignals are for the few hundred documents that the scan leaves.
func (q *question) poolSignals(r *row, d corpus.Doc) {
	q.scanSignals(r, d)
	q.coverSignals(r, d)
	q.translationSignals(r, d)
	q.intentSignals(r, d)
	q.contextSignals(r, d)
	q.useSignals(r, d)
	q.shapeSignals(r, d)
}

// A cover is how much of a question the parts of a document account for.
type cover struct{ name, owner, names, signature, summary, all float32 }

func (q *question) cover(d corpus.Doc, closeness func(*keyword) []float32) (sum cover) {
	c := q.c
	for i := range q.keywords {
		k := &q.keywords[i]
		by := closeness(k)
		name, owner := greatest(by, c.Terms(corpus.Name, d)), greatest(by, c.Terms(corpus.Name, c.Owner(d)))
		names := max(name, owner, greatest(by, c.Terms(corpus.Name, c.Package(d))))
		signature := max(names, greatest(by, c.Terms(corpus.Params, d)), greatest(by, c.Terms(corpus.Results, d)))
		summary := greatest(by, c.Terms(corpus.Summary, d))
		sum.name += k.weight * name
		sum.owner += k.weight * owner
		sum.names += k.weight * names
		sum.signature += k.weight * signature
		sum.summary += k.weight * summary
		sum.all += k.weight * max(signature, summary)
	}
	return sum
}

// coverSignals say how much of the question a document explains, and the other way round.
func (q *question) coverSignals(r *row, d corpus.Doc) {
	c, owner := q.c, q.c.Owner(d)
	name, ownerName, summary := c.Terms(corpus.Name, d), c.Terms(corpus.Name, owner), c.Terms(corpus.Summary, d)
	exact := q.cover(d, func(k *keyword) []float32 { return k.exact })
	r.put("cover.name", exact.name)
	r.put("cover.names", exact.names)
	r.put("cover.signature", exact.signature)
	r.put("cover.all", exact.all)
	r.put("cover.doc", q.weightOf(q.inBody[d]))
	r.put("cover.docs", q.weightOf(q.inBody[d]|at(q.inBody, owner)))
	nameAsked, ownerAsked := q.explained(q.exact, name), q.explained(q.exact, ownerName)
	r.put("asked.name", nameAsked)
	r.put("asked.owner", ownerAsked)
	r.put("asked.params", q.explained(q.exact, c.Terms(corpus.Params, d)))
	r.put("asked.results", q.explained(q.exact, c.Terms(corpus.Results, d)))
	r.put("asked.summary", q.explained(q.exact, summary))
	r.flag("asked.whole-name", nameAsked > 0.99)
	r.flag("asked.whole-owner", ownerAsked > 0.99)
	r.put("order.name", q.pairs(name))
	r.put("order.owner", q.pairs(ownerName))
	r.put("order.summary", q.pairs(summary))
	r.put("spelt.name", q.spelt(d))
	r.put("spelt.owner", q.spelt(owner))
	r.put("bm25.owner-summary", at(q.bm25[corpus.Summary], owner))
	r.put("bm25.package-name", at(q.bm25[corpus.Name], c.Package(d)))
	r.put("bm25.package-doc", at(q.bm25[corpus.Body], c.Package(d)))
	r.put("undocumented.cover", indicator(len(summary) == 0)*exact.signature)
	if q.lexicon == nil {
		return
	}
	near := q.cover(d, func(k *keyword) []float32 { return k.near })
	r.put("near.name", near.name)
	r.put("near.owner", near.owner)
	r.put("near.names", near.names)
	r.put("near.signature", near.signature)
	r.put("near.summary", near.summary)
	r.put("near.all", near.all)
	r.put("near.asked-name", q.explained(q.near, name))
	r.put("near.asked-owner", q.explained(q.near, ownerName))
	r.put("near.asked-summary", q.explained(q.near, summary))
	r.put("words.name", q.byWords[lexicon.Name][d])
	r.put("words.summary", q.byWords[lexicon.Summary][d])
	r.put("phrase.name", q.byPhrase[lexicon.Name][d])
	r.put("phrase.name-terms", q.explained(q.phrase, name))
	r.put("phrase.owner-name", at(q.byPhrase[lexicon.Name], owner))
	r.put("phrase.owner-summary", at(q.byPhrase[lexicon.Summary], owner))
	r.put("phrase.package", at(q.byPhrase[lexicon.Whole], c.Package(d)))
}

// greatest returns the greatest value that any of the terms has, or 0.
func greatest(values []float32, terms []corpus.Term) (best float32) {
	for _, t := range terms {
		if values[t] > best {
			best = values[t]
		}
	}
	return best
}

func (q *question) weightOf(set keywordSet) (sum float32) {
	for i := range q.keywords {
		if set&(1<<i) != 0 {
			sum += q.keywords[i].weight
		}
	}
	return sum
}

// explained returns the mean value of some terms, with the rare ones counting more.
func (q *question) explained(values []float32, terms []corpus.Term) float32 {
	var sum, total float32
	for _, t := range terms {
		sum, total = sum+q.rarity[t]*values[t], total+q.rarity[t]
	}
	return sum / max(total, 1e-6)
}

// pairs measures how many neighbours among the terms are neighbours in the question too.
func (q *question) pairs(terms []corpus.Term) float32 {
	var count float32
	for i := 1; i < len(terms); i++ {
		if q.exact[terms[i]] == 0 && q.exact[terms[i-1]] == 0 {
			continue
		}
		if at := slices.Index(q.Terms, terms[i-1]); at >= 0 && at+1 < len(q.Terms) && q.Terms[at+1] == terms[i] {
			count++
		}
	}
	return log1p(count)
}

// spelt is 1 if the question has the name of a document as it is written in code, and less for another case.
func (q *question) spelt(d corpus.Doc) float32 { return q.context.spelt[d] }

// translationSignals are the likelihoods of IBM Model 1, in both directions.
func (q *question) translationSignals(r *row, d corpus.Doc) {
	c := q.c
	var space [64]corpus.Term
	name, signature := c.Terms(corpus.Name, d), c.AppendSignature(space[:0], d)
	var fromSignature, fromName, toName float32
	for i := range q.keywords {
		fromSignature += log1p(mean(q.keywords[i].translated, signature)) / float32(len(q.keywords))
		fromName += log1p(mean(q.keywords[i].translated, name)) / float32(len(q.keywords))
	}
	for _, t := range name {
		toName += log1p(20*q.likely[t]) / float32(len(name))
	}
	r.put("ibm1.signature", fromSignature)
	r.put("ibm1.name", fromName)
	r.put("ibm1.reverse", toName)
	r.put("undocumented.ibm1", indicator(c.Length(corpus.Summary, d) == 0)*fromSignature)
}

func mean(values []float32, terms []corpus.Term) (sum float32) {
	for _, t := range terms {
		sum += values[t]
	}
	return sum / float32(max(1, len(terms)))
}

// useSignals say how much a document and its owner are used and spoken of.
func (q *question) useSignals(r *row, d corpus.Doc) {
	facts, owner, pkg := q.tables.prior, q.c.Owner(d), q.c.Package(d)
	r.put("use.own-packages", facts.Get(d, prior.Packages))
	r.put("use.callers", facts.Get(d, prior.Callers))
	r.put("use.tests", facts.Get(d, prior.Tests))
	r.put("use.examples", facts.Get(d, prior.Examples))
	r.put("use.overload", facts.Get(d, prior.OverloadUses))
	r.put("use.mentions", facts.Get(d, prior.Mentions))
	r.put("use.snippets", facts.Get(d, prior.Snippets))
	r.put("use.introduced", facts.Get(d, prior.Introduced))
	r.put("use.owner-callers", facts.Get(owner, prior.Callers))
	r.put("use.owner-tests", facts.Get(owner, prior.Tests))
	r.put("use.owner-examples", facts.Get(owner, prior.Examples))
	r.put("use.owner-clients", facts.Get(owner, prior.Clients))
	r.put("use.owner-mentions", facts.Get(owner, prior.Mentions))
	r.put("use.owner-snippets", facts.Get(owner, prior.Snippets))
	r.put("use.package", facts.Get(pkg, prior.Packages))
	r.put("use.package-clients", facts.Get(pkg, prior.Clients))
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
	r.flag("is.static", c.Kind(d) == graph.Method && (flags.Has(graph.Static) || !inType))
	r.flag("is.constant", flags.Has(graph.Constant))
	r.flag("is.abstract", flags.Has(graph.Abstract|graph.Interface))
	r.flag("is.protected", flags.Has(graph.Protected))
	r.flag("is.implicit", flags.Has(graph.Implicit))
	r.flag("is.nested", inType && (c.Kind(d) == graph.Type || c.Owner(owner) != corpus.NoDoc && c.Kind(c.Owner(owner)) == graph.Type))
	r.flag("is.error", q.isError(d) || inType && q.isError(owner))
	r.put("is.specialised", facts.Get(d, prior.Specialises))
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
	r.put("shape.depth", facts.Get(d, prior.Depth))
	r.put("shape.snippet", facts.Get(d, prior.HasSnippet))
	r.put("shape.recency", facts.Get(d, prior.Recency))
}

func (q *question) isError(d corpus.Doc) bool {
	name := q.c.Terms(corpus.Name, d)
	return len(name) > 0 && q.c.Kind(d) == graph.Type && slices.Contains(q.errors, name[len(name)-1])
}
