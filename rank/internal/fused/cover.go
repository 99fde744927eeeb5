package fused

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
)

// A cover is how much of a question the parts of a document account for.
// From names on, each includes the one before.
type cover [numCovers]float32

const (
	inName = iota
	inOwner
	inSummary
	inNames     // its own, its owner's and its package's
	inSignature // and its parameters and results
	inHeading   // and its first sentence
	inDoc       // and the rest of its doc
	inDocs      // and its owner's
	missing     // the weight of the heaviest keyword that is not in its doc
	numCovers
)

// The names of the signals, by weighting.
var (
	exactCovers = [numWeightings][numCovers]string{
		{"cover.name", "cover.owner", "cover.summary", "cover.names", "cover.signature", "cover.heading", "cover.doc", "cover.docs", "cover.missing"},
		{"cover.key-name", "cover.key-owner", "cover.key-summary", "cover.key-names", "cover.key-signature", "cover.key-heading", "cover.key-doc", "cover.key-docs", "cover.key-missing"},
	}
	nearCovers = [numWeightings][numCovers]string{
		{"near.name", "near.owner", "near.summary", "near.names", "near.signature", "near.heading", "near.doc", "near.docs", "near.missing"},
		{"near.key-name", "near.key-owner", "near.key-summary", "near.key-names", "near.key-signature", "near.key-heading", "near.key-doc", "near.key-docs", "near.key-missing"},
	}
)

// cover matches by spelling or, if loosely, by meaning too. It returns a cover for each weighting.
func (q *question) cover(d corpus.Doc, loosely bool) (sums [numWeightings]cover) {
	c := q.c
	name, owner, pkg := c.Terms(corpus.Name, d), c.Terms(corpus.Name, c.Owner(d)), c.Terms(corpus.Name, c.Package(d))
	params, results, summary := c.Terms(corpus.Params, d), c.Terms(corpus.Results, d), c.Terms(corpus.Summary, d)
	for i := range q.keywords {
		k := &q.keywords[i]
		by := k.exact
		if loosely {
			by = k.near
		}
		one := cover{inName: greatest(by, name), inOwner: greatest(by, owner), inSummary: greatest(by, summary)}
		one[inNames] = max(one[inName], one[inOwner], greatest(by, pkg))
		one[inSignature] = max(one[inNames], greatest(by, params), greatest(by, results))
		one[inHeading] = max(one[inSignature], one[inSummary])
		one[inDoc] = max(one[inHeading], indicator(q.inBody[d].has(i)))
		one[inDocs] = max(one[inDoc], indicator(at(q.inBody, c.Owner(d)).has(i)))
		for w, weight := range k.weights {
			for part := range missing {
				sums[w][part] += weight * one[part]
			}
			sums[w][missing] = max(sums[w][missing], weight*(1-one[inDoc]))
		}
	}
	return sums
}

func putCovers(r *row, names *[numWeightings][numCovers]string, covers [numWeightings]cover) {
	for w := range covers {
		for part, value := range covers[w] {
			r.put(names[w][part], value)
		}
	}
}

// coverSignals say how much of the question a document explains, and the other way round.
func (q *question) coverSignals(r *row, d corpus.Doc) {
	c, owner := q.c, q.c.Owner(d)
	name, ownerName, summary := c.Terms(corpus.Name, d), c.Terms(corpus.Name, owner), c.Terms(corpus.Summary, d)
	exact := q.cover(d, false)
	putCovers(r, &exactCovers, exact)
	nameAsked, ownerAsked := q.explained(q.exact, name), q.explained(q.exact, ownerName)
	r.put("asked.name", nameAsked)
	r.put("asked.owner", ownerAsked)
	r.put("asked.params", q.explained(q.exact, c.Terms(corpus.Params, d)))
	r.put("asked.results", q.explained(q.exact, c.Terms(corpus.Results, d)))
	r.put("asked.summary", q.explained(q.exact, summary))
	r.put("asked.package", q.explained(q.exact, c.Terms(corpus.Name, c.Package(d))))
	r.flag("asked.whole-name", nameAsked > 0.99)
	r.flag("asked.whole-owner", ownerAsked > 0.99)
	r.put("unasked.name", q.unexplained(name))
	r.put("unasked.owner", q.unexplained(ownerName))
	r.put("order.name", q.pairs(name))
	r.put("order.owner", q.pairs(ownerName))
	r.put("order.summary", q.pairs(summary))
	r.put("spelt.name", q.context.spelt[d])
	r.put("spelt.owner", q.context.spelt[owner])
	r.put("bm25.owner-summary", at(q.bm25[corpus.Summary], owner))
	r.put("bm25.package-name", at(q.bm25[corpus.Name], c.Package(d)))
	r.put("bm25.package-doc", at(q.bm25[corpus.Body], c.Package(d)))
	r.put("undocumented.cover", indicator(len(summary) == 0)*exact[byRarity][inSignature])
	if q.lexicon == nil {
		return
	}
	putCovers(r, &nearCovers, q.cover(d, true))
	r.put("near.asked-name", q.explained(q.near, name))
	r.put("near.asked-owner", q.explained(q.near, ownerName))
	r.put("near.asked-summary", q.explained(q.near, summary))
	words := q.byWords.With(d)
	r.put("words.whole", words[lexicon.Whole])
	r.put("words.name", words[lexicon.Name])
	r.put("words.summary", words[lexicon.Summary])
	r.put("phrase.name-terms", q.explained(q.phrase, name))
	r.put("phrase.owner-name", at(q.byPhrase[lexicon.Name], owner))
	r.put("phrase.owner-summary", at(q.byPhrase[lexicon.Summary], owner))
	r.put("phrase.package", at(q.byPhrase[lexicon.Whole], c.Package(d)))
}

// greatest returns the greatest value that any of the terms has, or 0.
func greatest(values []float32, terms []corpus.Term) float32 {
	var best int32
	for _, t := range terms {
		// Positive floats are ordered as their bits are, and the greatest of integers takes no branch.
		best = max(best, int32(math.Float32bits(values[t])))
	}
	return math.Float32frombits(uint32(best))
}

// explained returns the mean value of some terms, with the rare ones counting more.
func (q *question) explained(values []float32, terms []corpus.Term) float32 {
	var sum, total float32
	for _, t := range terms {
		sum, total = sum+q.rarity[t]*values[t], total+q.rarity[t]
	}
	return sum / max(total, 1e-6)
}

// unexplained measures the rarest of the terms that the question gives no reason for.
func (q *question) unexplained(terms []corpus.Term) (most float32) {
	for _, t := range terms {
		most = max(most, q.rarity[t]*(1-q.near[t]))
	}
	return most / q.mostRare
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
