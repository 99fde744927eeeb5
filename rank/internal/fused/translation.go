package fused

import (
	"math"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

const (
	// selfTranslation is the probability that a term stands for the same word,
	// whatever the library's docs have taught.
	selfTranslation = 0.2
	// smoothing is the share of a question's words that owe nothing to the answer.
	smoothing = 0.3
)

// A translated question has what IBM Model 1 says of each term.
type translated struct {
	// words has, for each word that the library has, stop words too, and by term:
	// p(word | term), relative to how common the word is.
	words [][]float32
	// likely is, by term, the probability that it is in the name of the answer.
	likely []float32
}

func (q *question) translate() {
	rows := map[corpus.Term][]float32{}
	for _, word := range q.Terms[:min(len(q.Terms), 2*maxKeywords)] {
		if word != corpus.NoTerm && rows[word] == nil {
			rows[word] = q.translations(word)
		}
		if word != corpus.NoTerm {
			q.translated.words = append(q.translated.words, rows[word])
		}
	}
	isKeyword := make([]float32, q.c.NumTerms())
	for i := range q.keywords {
		if k := &q.keywords[i]; k.Term != corpus.NoTerm {
			k.translated, isKeyword[k.Term] = rows[k.Term], 1
		}
	}
	q.translated.likely = make([]float32, q.c.NumTerms())
	for t := range corpus.Term(q.c.NumTerms()) {
		q.tables.toNames.Row(t, func(source corpus.Term, p float32) { q.translated.likely[t] += isKeyword[source] * p })
	}
}

func (q *question) translations(word corpus.Term) []float32 {
	row, share := make([]float32, q.c.NumTerms()), q.tables.shares[word]
	q.tables.toWords.Row(word, func(source corpus.Term, p float32) { row[source] = (1 - selfTranslation) * p / share })
	row[word] += selfTranslation / share
	return row
}

// likelihood returns the log-likelihood of the question under the signature of a document, relative to chance.
func (q *question) likelihood(d corpus.Doc) float32 {
	var space [64]corpus.Term
	signature := q.c.AppendSignature(space[:0], d)
	ratio := 1.0
	for _, row := range q.translated.words {
		ratio *= float64(smoothing + (1-smoothing)*mean(row, signature))
	}
	return float32(math.Log(ratio))
}

// nameLikelihood says how likely the words of a document's name are, given the question.
func (q *question) nameLikelihood(d corpus.Doc) (sum float32) {
	name := q.c.Terms(corpus.Name, d)
	for _, t := range name {
		sum += log1p(20*q.translated.likely[t]) / float32(len(name))
	}
	return sum
}

// translationSignals are the likelihoods of IBM Model 1, in both directions.
func (q *question) translationSignals(r *row, d corpus.Doc) {
	c := q.c
	var space [64]corpus.Term
	name, signature := c.Terms(corpus.Name, d), c.AppendSignature(space[:0], d)
	var fromSignature, fromName float32
	for i := range q.keywords {
		if row := q.keywords[i].translated; row != nil {
			fromSignature += log1p(mean(row, signature)) / float32(len(q.keywords))
			fromName += log1p(mean(row, name)) / float32(len(q.keywords))
		}
	}
	r.put("ibm1.likelihood", q.likelihood(d))
	r.put("ibm1.signature", fromSignature)
	r.put("ibm1.name", fromName)
	r.put("ibm1.reverse", q.nameLikelihood(d))
	r.put("undocumented.ibm1", indicator(c.Length(corpus.Summary, d) == 0)*fromSignature)
}

func mean(values []float32, terms []corpus.Term) (sum float32) {
	for _, t := range terms {
		sum += values[t]
	}
	return sum / float32(max(1, len(terms)))
}
