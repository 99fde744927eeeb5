package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/passages"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A column is a signal of the scan, for all documents at once.
type column struct {
	name   string
	values []float32
	of     holder
}

// A holder says whose value in a column a document takes.
type holder int

const (
	itself holder = iota
	itsEntry
	itsOwner
)

func (q *question) scanColumns() []column {
	columns := []column{
		{"bm25.name", q.bm25[corpus.Name], itself},
		{"bm25.params", q.bm25[corpus.Params], itself},
		{"bm25.results", q.bm25[corpus.Results], itself},
		{"bm25.summary", q.bm25[corpus.Summary], itself},
		{"bm25.doc", q.bm25[corpus.Body], itself},
		{"bm25.tests", q.bm25[corpus.Tests], itsEntry},
		{"bm25.callers", q.bm25[corpus.Callers], itsEntry},
		{"bm25.owner-name", q.bm25[corpus.Name], itsOwner},
		{"bm25.owner-doc", q.bm25[corpus.Body], itsOwner},
		{"clients.words", q.clientWords, itsEntry},
		{"clients.owner-words", q.clientWords, itsOwner},
		{"passage.example", q.passages.Best[passages.Example], itsEntry},
		{"passage.test", q.passages.Best[passages.Test], itsEntry},
		{"passage.remark", q.passages.Best[passages.Remark], itsEntry},
	}
	if q.lexicon == nil {
		return columns
	}
	return append(columns, []column{
		{"bm25.synonyms", q.synonyms, itself},
		{"bm25.owner-synonyms", q.synonyms, itsOwner},
		{"phrase.whole", q.byPhrase[lexicon.Whole], itself},
		{"phrase.name", q.byPhrase[lexicon.Name], itself},
		{"phrase.summary", q.byPhrase[lexicon.Summary], itself},
		{"phrase.owner", q.byPhrase[lexicon.Whole], itsOwner},
	}...)
}

// scanSignals are cheap enough for every document.
func (q *question) scanSignals(r *row, d corpus.Doc) {
	holders := [...]corpus.Doc{itself: d, itsEntry: q.c.Entry(d), itsOwner: q.c.Owner(d)}
	for i := range q.columns {
		c := &q.columns[i]
		r.put(c.name, at(c.values, holders[c.of]))
	}
	q.standingSignals(r, d)
}

// standingSignals are those of the scan that no question changes.
func (r *Ranker) standingSignals(to *row, d corpus.Doc) {
	c, facts := r.tables.Corpus, r.tables.prior
	owner, kind := c.Owner(d), c.Kind(d)
	to.put("use.packages", facts.Get(d, prior.FamilyPackages))
	to.put("use.overload", facts.Get(d, prior.OverloadUses))
	to.put("use.tests", facts.Get(d, prior.Tests))
	to.put("use.snippets", facts.Get(d, prior.Snippets))
	to.put("clients.use", r.tables.clients.Popularity(d))
	to.put("use.owner-packages", facts.Get(owner, prior.Packages))
	to.put("clients.owner-use", r.tables.clients.Popularity(owner))
	to.put("is.override", facts.Get(d, prior.IsOverride))
	to.put("shape.depth", facts.Get(d, prior.Depth))
	to.flag("is.type", kind == graph.Type)
	to.flag("is.field", kind == graph.Field)
	to.flag("is.package", kind == graph.Package)
	to.flag("is.deprecated", c.Flags(d).Has(graph.Deprecated))
	to.flag("is.protected", c.Flags(d).Has(graph.Protected))
	to.flag("is.undocumented", c.Length(corpus.Body, d) == 0)
}

func (r *Ranker) weighStanding() []float32 {
	s := newStage(r.standingSignals, r.profile().Scan, nil)
	baseline := make([]float32, r.tables.Corpus.Len())
	var signals row
	for d := range corpus.Doc(len(baseline)) {
		baseline[d] = s.score(&signals, d) + r.standing(d, nil)
	}
	return baseline
}

// scan scores every document by [question.scanSignals], a column at a time.
func (x *run) scan() {
	c, weights := x.c, x.profile().Scan
	sums := [...][]float32{itself: slices.Clone(x.baseline()), itsEntry: make([]float32, c.Len()), itsOwner: make([]float32, c.Len())}
	for _, column := range x.columns {
		vec.Axpy(weights[column.name], column.values, sums[column.of])
	}
	x.scores = sums[itself]
	for d := range corpus.Doc(c.Len()) {
		if x.scores[d] += sums[itsEntry][c.Entry(d)] + at(sums[itsOwner], c.Owner(d)); !x.Eligible[d] {
			x.scores[d] = ranker.NoMatch
		} else {
			x.scores[d] += x.compensation(d, nil)
		}
	}
	x.stages = []*stage{newStage(x.scanSignals, weights, nil)}
}

// candidates returns the documents that could be in the pool: far fewer than
// all, so that sorting them is quick.
func (x *run) candidates() (docs []corpus.Doc) {
	const overloads = 3
	for kind, count := range poolQuota.ofKind {
		ofKind := func(d corpus.Doc) bool { return x.c.Kind(d) == graph.Kind(kind) }
		if count > 0 {
			docs = append(docs, ranker.Best(x.scores, overloads*count, ofKind)...)
		}
	}
	return docs
}
