package fused

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/bm25"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/passages"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// matchSpelling looks up the forms of the keywords in every field.
func (q *question) matchSpelling() {
	c := q.c
	q.exact, q.inBody = make([]float32, c.NumTerms()), make([]keywordSet, c.Len())
	q.near = q.exact
	for f := range q.bm25 {
		q.bm25[f] = make([]float32, c.Len())
	}
	scratch := make([]float32, c.Len())
	for i := range q.keywords {
		k := &q.keywords[i]
		k.exact = make([]float32, c.NumTerms())
		k.near = k.exact
		for _, form := range k.Forms {
			k.exact[form.Term], q.exact[form.Term] = form.Weight, max(q.exact[form.Term], form.Weight)
		}
		var having [corpus.NumFields][]corpus.Doc
		for f := range corpus.NumFields {
			having[f] = q.addBM25(q.bm25[f], scratch, f, k.Forms, k.weights[byRarity])
		}
		for _, d := range having[corpus.Body] {
			q.inBody[d] |= 1 << i
		}
		k.documents = slices.Concat(having[corpus.Body], slices.DeleteFunc(having[corpus.Name], func(d corpus.Doc) bool { return q.inBody[d].has(i) }))
	}
}

// addBM25 adds to the score of each document that of its best form, and returns
// the documents that have any. Best is all zeros before and after.
func (q *question) addBM25(scores, best []float32, f corpus.Field, forms []corpus.Form, weight float32) (touched []corpus.Doc) {
	c, meanLength := q.c, q.c.MeanLength(f)
	for _, form := range forms {
		for d, count := range c.Postings(f, form.Term) {
			if best[d] == 0 {
				touched = append(touched, d)
			}
			best[d] = max(best[d], form.Weight*bm25.Saturate(float32(count), float32(c.Length(f, d))/meanLength))
		}
	}
	for _, d := range touched {
		scores[d], best[d] = scores[d]+weight*best[d], 0
	}
	return touched
}

// matchMeaning compares the vectors of the keywords, and of the whole question, with those of the terms.
func (q *question) matchMeaning(ctx context.Context) error {
	const leastRole = 0.1
	vectors, err := q.lexicon.Embed(ctx, q.words, q.Keywords[:len(q.keywords)])
	if err != nil {
		return err
	}
	q.near = slices.Clone(q.exact)
	weights := make([]float32, len(vectors))
	for i, v := range vectors {
		k := &q.keywords[i]
		weights[i], k.near = k.weights[byRarity], q.lexicon.TermCosines(v)
		for t, cosine := range k.near {
			k.near[t] = max(k.exact[t], closeness(cosine))
			q.near[t] = max(q.near[t], k.near[t])
		}
	}
	gist := q.lexicon.Sum(vectors, weights)
	q.byWords = q.lexicon.Compare(q.lexicon.TermCosines(gist))
	if q.memo != nil && q.lexicon.ID() == q.memo.ID() {
		gist = q.sentence
	}
	q.phrase = q.lexicon.TermCosines(gist)
	q.byPhrase = q.lexicon.Compare(q.phrase).WithAll()
	q.weigh(byRole, func(i int) float32 {
		role := max(leastRole, sentences.Cosine(vectors[i], gist))
		return role * role
	})
	q.matchSynonyms()
	return nil
}

// closeness discounts the cosine that any two words may have by chance.
func closeness(cosine float32) float32 {
	const chance = 0.15
	return max(0, cosine-chance) / (1 - chance)
}

// matchSynonyms looks in the docs for the few words that are nearest to each keyword.
func (q *question) matchSynonyms() {
	const most, least = 5, 0.45
	scratch := make([]float32, q.c.Len())
	q.synonyms = make([]float32, q.c.Len())
	for i := range q.keywords {
		k := &q.keywords[i]
		// Best speaks of documents, but orders any numbers by their scores.
		for _, t := range ranker.Best(k.near, most, func(t corpus.Doc) bool { return k.near[t] >= least && k.exact[t] == 0 }) {
			k.synonyms = append(k.synonyms, corpus.Form{Term: corpus.Term(t), Weight: k.near[t]})
		}
		q.addBM25(q.synonyms, scratch, corpus.Body, slices.Concat(k.Forms, k.synonyms), k.weights[byRarity])
	}
}

func (q *question) matchPassages() {
	words := make([]passages.Word, len(q.keywords))
	for i, k := range q.keywords {
		weight := (k.weights[byRarity] + k.weights[byRole]) / 2
		words[i] = passages.Word{{Stem: text.Stem(k.Text), Weight: weight}}
		for _, form := range slices.Concat(k.Forms, k.synonyms) {
			words[i] = append(words[i], passages.Form{Stem: q.c.Stem(form.Term), Weight: weight * form.Weight})
		}
	}
	q.passages = q.tables.passages.Match(words)
}

func (q *question) matchClients() {
	q.clientWords = make([]float32, q.c.Len())
	for _, k := range q.keywords {
		q.tables.clients.TypicalOf(text.Stem(k.Text)).AddTo(q.clientWords, k.stress/float32(math.Sqrt(float64(len(q.keywords)))))
	}
}
