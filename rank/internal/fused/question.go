package fused

import (
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/passages"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// maxKeywords is the most that are matched; a set of them fits in a [keywordSet].
const maxKeywords = 24

type keywordSet uint32

func (s keywordSet) has(keyword int) bool { return s&(1<<keyword) != 0 }

// A question is one question on its way through the stages.
type question struct {
	*Ranker
	*ranker.Query
	c        *corpus.Corpus
	keywords []keyword
	intent   intent

	// By document:
	bm25        [corpus.NumFields][]float32
	synonyms    []float32 // BM25 of the doc, where a keyword may be met by a word near it in meaning
	inBody      []keywordSet
	byWords     lexicon.Comparison // with the sum of the keywords' vectors
	byPhrase    lexicon.Cosines    // with the vector of the whole question
	passages    passages.Evidence
	clientWords []float32 // how typical the keywords are of the programs that use it
	columns     []column
	context     neighbourhood
	topics      topics

	// By term:
	exact, near []float32 // its greatest closeness to any keyword
	phrase      []float32 // its cosine with the whole question
	translated  translated

	sentence sentences.Vector
	encoded  map[corpus.Doc]encodedCosines
}

// A keyword has, by term, how well that term stands for it.
type keyword struct {
	corpus.Keyword
	stress     float32
	weights    [numWeightings]float32
	synonyms   []corpus.Form
	documents  []corpus.Doc // those that have it in their names or docs
	exact      []float32    // by spelling: stem, abbreviation or compound
	near       []float32    // by spelling or by meaning
	translated []float32    // by IBM Model 1, relative to how common the keyword is; nil if the library lacks it
}

// A weighting is one way to share out a total weight of 1 among the keywords.
type weighting int

const (
	byRarity weighting = iota
	// byRole also asks whether a word is the key or filler. With word vectors, the key is
	// near the meaning of the whole question; without, it is a word that names have.
	byRole
	numWeightings
)

func (r *Ranker) read(ctx context.Context, query *ranker.Query) (*question, error) {
	q := &question{Ranker: r, Query: query, c: r.tables.Corpus}
	for _, k := range q.Keywords[:min(len(q.Keywords), maxKeywords)] {
		q.keywords = append(q.keywords, keyword{Keyword: k, stress: q.stress(k)})
	}
	q.weigh(byRarity, func(int) float32 { return 1 })
	var encoding errgroup.Group
	if r.memo != nil {
		encoding.Go(func() error { return q.encodeSentence(ctx) })
	}
	q.intent = q.readIntent()
	q.matchSpelling()
	q.translate()
	if err := encoding.Wait(); err != nil {
		return nil, err
	}
	if r.lexicon == nil {
		q.weigh(byRole, q.naming)
	} else if err := q.matchMeaning(ctx); err != nil {
		return nil, err
	}
	q.matchPassages()
	q.matchClients()
	q.columns = q.scanColumns()
	return q, nil
}

// stress doubles a keyword that the question repeats, as in "page by page".
func (q *question) stress(k corpus.Keyword) float32 {
	if k.Term != corpus.NoTerm && slices.Contains(q.Terms[k.Position+1:], k.Term) {
		return 2
	}
	return 1
}

// weigh sets a weighting in proportion to each keyword's rarity times a factor.
func (q *question) weigh(w weighting, factor func(keyword int) float32) {
	// A word that the library never uses is more often filler than the key.
	limit := 0.8 * q.mostRare
	var total float32
	for i := range q.keywords {
		k := &q.keywords[i]
		k.weights[w] = min(q.c.IDF(k.Term), limit) * k.stress * factor(i)
		total += k.weights[w]
	}
	for i := range q.keywords {
		q.keywords[i].weights[w] /= total
	}
}

// naming measures how often the library's names have a keyword, when anything does.
func (q *question) naming(keyword int) float32 {
	var share float32 = 0.02
	for _, form := range q.keywords[keyword].Forms {
		names := 0
		for range q.c.Postings(corpus.Name, form.Term) {
			names++
		}
		share = max(share, form.Weight*float32(names)/float32(q.c.Frequency(form.Term)+2))
	}
	return float32(math.Sqrt(float64(share)))
}

func log1p(x float32) float32 {
	if x == 0 { // as most signals are, and the logarithm is slow
		return 0
	}
	return float32(math.Log(1 + float64(x)))
}

// at returns values[d], or 0 for [corpus.NoDoc].
func at[T float32 | keywordSet](values []T, d corpus.Doc) T {
	if d == corpus.NoDoc {
		return 0
	}
	return values[d]
}
