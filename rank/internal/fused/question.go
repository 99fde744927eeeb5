package fused

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/bm25"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// maxKeywords is the most that are matched; a set of them fits in a [keywordSet].
const maxKeywords = 24

type keywordSet uint32

// A question is one question on its way through the stages.
type question struct {
	*Ranker
	*ranker.Query
	c        *corpus.Corpus
	keywords []keyword
	intent   intent

	// By document:
	bm25     [corpus.NumFields][]float32
	inBody   []keywordSet
	byWords  lexicon.Cosines // with the sum of the keywords' vectors
	byPhrase lexicon.Cosines // with the vector of the whole question
	scanned  []float32       // the score of the first stage
	context  neighbourhood

	// By term:
	exact, near []float32 // its greatest closeness to any keyword
	likely      []float32 // the probability that it is in the name of the answer
	phrase      []float32 // its cosine with the whole question

	sentence sentences.Vector
	encoded  map[corpus.Doc]encodedCosines
}

// A keyword has, by term, how well that term stands for it.
type keyword struct {
	corpus.Keyword
	weight     float32   // by rarity; the weights of a question sum to 1
	exact      []float32 // by spelling: stem, abbreviation or compound
	near       []float32 // by spelling or by meaning
	translated []float32 // by IBM Model 1, relative to how common the keyword is
}

func (r *Ranker) read(ctx context.Context, query *ranker.Query) (*question, error) {
	c := r.tables.Corpus
	q := &question{Ranker: r, Query: query, c: c, exact: make([]float32, c.NumTerms()), inBody: make([]keywordSet, c.Len())}
	q.weighKeywords()
	q.intent = q.readIntent()
	for f := range q.bm25 {
		q.bm25[f] = make([]float32, c.Len())
	}
	for i := range q.keywords {
		q.matchSpelling(i)
	}
	q.translate()
	q.near = q.exact
	if r.lexicon == nil {
		return q, nil
	}
	return q, q.matchMeaning(ctx)
}

func (q *question) weighKeywords() {
	// A word that the library never uses is more often filler than the key.
	limit := 0.8 * q.c.IDF(corpus.NoTerm)
	var total float32
	for _, k := range q.Keywords[:min(len(q.Keywords), maxKeywords)] {
		weight := min(q.c.IDF(k.Term), limit)
		q.keywords, total = append(q.keywords, keyword{Keyword: k, weight: weight}), total+weight
	}
	for i := range q.keywords {
		q.keywords[i].weight /= total
	}
}

func (q *question) matchSpelling(i int) {
	c, k := q.c, &q.keywords[i]
	k.exact = make([]float32, c.NumTerms())
	k.near = k.exact
	for _, form := range k.Forms {
		k.exact[form.Term], q.exact[form.Term] = form.Weight, max(q.exact[form.Term], form.Weight)
	}
	best := make([]float32, c.Len()) // so that a document gains from one form only
	var touched []corpus.Doc
	for f := range corpus.NumFields {
		for _, form := range k.Forms {
			for d, count := range c.Postings(f, form.Term) {
				if best[d] == 0 {
					touched = append(touched, d)
				}
				best[d] = max(best[d], form.Weight*bm25.Saturate(float32(count), float32(c.Length(f, d))/c.MeanLength(f)))
			}
		}
		for _, d := range touched {
			if f == corpus.Body {
				q.inBody[d] |= 1 << i
			}
			q.bm25[f][d], best[d] = q.bm25[f][d]+k.weight*best[d], 0
		}
		touched = touched[:0]
	}
}

// selfTranslation is the probability that a term stands for the same word,
// whatever the library's docs have taught.
const selfTranslation = 0.2

func (q *question) translate() {
	weights := make([]float32, q.c.NumTerms())
	for i := range q.keywords {
		k := &q.keywords[i]
		k.translated = make([]float32, q.c.NumTerms())
		if k.Term == corpus.NoTerm {
			continue
		}
		share := q.tables.shares[k.Term]
		q.tables.toWords.Row(k.Term, func(source corpus.Term, p float32) { k.translated[source] = (1 - selfTranslation) * p / share })
		k.translated[k.Term] += selfTranslation / share
		weights[k.Term] = 1
	}
	q.likely = make([]float32, q.c.NumTerms())
	for t := range corpus.Term(q.c.NumTerms()) {
		q.tables.toNames.Row(t, func(source corpus.Term, p float32) { q.likely[t] += weights[source] * p })
	}
}

func (q *question) matchMeaning(ctx context.Context) error {
	vectors, err := q.lexicon.Embed(ctx, q.words, q.Keywords[:len(q.keywords)])
	if err != nil {
		return err
	}
	q.near = slices.Clone(q.exact)
	weights := make([]float32, len(vectors))
	for i, v := range vectors {
		k := &q.keywords[i]
		weights[i], k.near = k.weight, q.lexicon.TermCosines(v)
		for t, cosine := range k.near {
			k.near[t] = max(k.exact[t], closeness(cosine))
			q.near[t] = max(q.near[t], k.near[t])
		}
	}
	sum := q.lexicon.Sum(vectors, weights)
	q.phrase = q.lexicon.TermCosines(sum)
	q.byWords = q.lexicon.DocumentCosines(q.phrase)
	q.byPhrase = q.byWords
	if q.memo == nil {
		return nil
	}
	whole, err := q.memo.Encode(ctx, []string{q.sentenceText()}, questionTokens)
	if err != nil {
		return err
	}
	q.sentence = sentences.Quantize(whole[0])
	if q.lexicon.ID() == q.memo.ID() {
		q.phrase = q.lexicon.TermCosines(q.sentence)
		q.byPhrase = q.lexicon.DocumentCosines(q.phrase)
	}
	return nil
}

// closeness discounts the cosine that any two words may have by chance.
func closeness(cosine float32) float32 {
	const chance = 0.15
	return max(0, cosine-chance) / (1 - chance)
}

func log1p(x float32) float32 { return float32(math.Log1p(float64(x))) }

// at returns values[d], or 0 for [corpus.NoDoc].
func at[T float32 | keywordSet](values []T, d corpus.Doc) T {
	if d == corpus.NoDoc {
		return 0
	}
	return values[d]
}
