package fused

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
)

// topics say, by document, how much all that a type or a package holds is about the question.
// They tell the part of a library that a word such as "xlsx" or "swing" points to.
type topics struct {
	words   []float32 // the log of how much commoner the keywords are in its members than elsewhere
	meaning []float32 // how much nearer to the question its members are than the others; nil without word vectors
}

// countMembers returns, by document, how many documents it is or holds.
func countMembers(c *corpus.Corpus) []float32 {
	sizes := make([]float32, c.Len())
	for d := range corpus.Doc(c.Len()) {
		addUpwards(c, sizes, d, 1)
	}
	return sizes
}

// addUpwards adds a value to a document, to its owner, and to its package.
func addUpwards(c *corpus.Corpus, sums []float32, d corpus.Doc, value float32) {
	sums[d] += value
	owner, pkg := c.Owner(d), c.Package(d)
	if owner != corpus.NoDoc && pkg != d {
		sums[owner] += value
	}
	if pkg != corpus.NoDoc && pkg != d && pkg != owner {
		sums[pkg] += value
	}
}

// findTopics fills in the topics of the owners and packages of the pool.
func (q *question) findTopics(pool []corpus.Doc) {
	// A small type is judged as if it had so many more members, of no topic.
	const padding = 8
	c := q.c
	holders := make([]corpus.Doc, 0, 3*len(pool))
	for _, d := range pool {
		holders = append(holders, d, max(0, c.Owner(d)), max(0, c.Package(d)))
	}
	slices.Sort(holders)
	holders = slices.Compact(holders)
	q.topics.words = make([]float32, c.Len())
	sums := make([]float32, c.Len())
	for _, k := range q.keywords {
		clear(sums)
		for _, d := range k.documents {
			addUpwards(c, sums, d, 1)
		}
		usual := float32(len(k.documents)+1) / float32(c.Len())
		for _, d := range holders {
			lift := (sums[d]/usual + padding) / (q.sizes[d] + padding)
			q.topics.words[d] += k.weights[byRole] * float32(math.Log(float64(1+lift)/2))
		}
	}
	if q.lexicon == nil {
		return
	}
	clear(sums)
	var usual float32
	for d, cosine := range q.byPhrase[lexicon.Whole] {
		addUpwards(c, sums, corpus.Doc(d), cosine)
		usual += cosine / float32(c.Len())
	}
	q.topics.meaning = make([]float32, c.Len())
	for _, d := range holders {
		q.topics.meaning[d] = (sums[d] - usual*q.sizes[d]) / (q.sizes[d] + padding)
	}
}

func (q *question) topicSignals(r *row, d corpus.Doc) {
	holder := q.c.Owner(d)
	if q.c.Kind(d) <= graph.Type {
		holder = d
	}
	r.put("topic.type", at(q.topics.words, holder))
	r.put("topic.package", at(q.topics.words, q.c.Package(d)))
	if q.lexicon != nil {
		r.put("topic.type-meaning", at(q.topics.meaning, holder))
		r.put("topic.package-meaning", at(q.topics.meaning, q.c.Package(d)))
	}
}
