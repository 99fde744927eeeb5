package example

import (
	"context"
	"slices"
	"strconv"

	"github.com/apigraph/apigraph/embed/word2vec"
	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// The paper's settings, and how much of a doc comment is learnt from.
const window, dimensions, descriptionWords = 5, 200, 40

// An embedding ranks as Ye et al. do, in a space of English words and APIs. Each
// word of the question counts for its nearest API in the example, and each API
// for its nearest word; the two means, weighted by rarity, are added.
type embedding struct {
	*Table
	space *wordvec.Table
	apis  [][]float32 // the unit vectors of the APIs that examples use
	idf   []float32   // of the same
	lists [][]int     // by example: which of those it uses
}

// NewWord2vec returns the ranker by word vectors, which it trains unless the cache has them.
func NewWord2vec(ctx context.Context, t *Table, cacheDir string) (Ranker, error) {
	space, err := ranker.Cached(ctx, cacheDir, "examples-word2vec-1", func() ([]byte, error) { return trainSpace(ctx, t.corpus) }, wordvec.Load)
	if err != nil {
		return nil, err
	}
	e := &embedding{Table: t, space: space, lists: make([][]int, t.Len())}
	numbers := map[corpus.Doc]int{}
	for i := range e.lists {
		for _, n := range t.uses.At(i) {
			d := t.entry(n)
			number, met := numbers[d]
			if !met {
				number = -1
				if v := space.Vector(apiToken(d)); v != nil && vec.Normalize(v) > 0 {
					number, e.apis = len(e.apis), append(e.apis, v)
					e.idf = append(e.idf, log(1+float32(t.Len())/float32(max(1, len(t.usersOf(n).Columns)))))
				}
				numbers[d] = number
			}
			if number >= 0 && !slices.Contains(e.lists[i], number) {
				e.lists[i] = append(e.lists[i], number)
			}
		}
	}
	return e, nil
}

// apiToken is the word that stands for an entry of the corpus.
func apiToken(d corpus.Doc) string { return "#" + strconv.Itoa(int(d)) }

// trainSpace learns from each API's name and description. The API stands after
// every few of their words, so that it is in the window of them all.
func trainSpace(ctx context.Context, c *corpus.Corpus) ([]byte, error) {
	if _, err := ranker.TrainingPairs(c, descriptionWords); err != nil {
		return nil, err
	}
	stems := make([]string, c.NumTerms())
	for term := range corpus.Term(c.NumTerms()) {
		if !text.IsStopWord(c.Word(term)) {
			stems[term] = c.Stem(term)
		}
	}
	var sentences [][]string
	for number, p := range c.Pairs(descriptionWords) {
		d := corpus.Doc(number)
		if c.Kind(d) == graph.Package {
			continue
		}
		token := apiToken(c.Entry(d))
		sentence := []string{token}
		for _, term := range slices.Concat(c.Terms(corpus.Name, c.Owner(d)), c.Terms(corpus.Name, d), p.Description) {
			if stems[term] == "" {
				continue
			}
			if sentence = append(sentence, stems[term]); len(sentence)%(window+1) == 0 {
				sentence = append(sentence, token)
			}
		}
		sentences = append(sentences, sentence)
	}
	space, err := word2vec.Train(ctx, sentences, word2vec.Options{Dimensions: dimensions, Window: window})
	if err != nil {
		return nil, err
	}
	return space.Bytes(), nil
}

func (e *embedding) score(_ context.Context, q *matching) ([]float32, error) {
	var cosines [][]float32 // by word and API
	var weights []float32
	var total float32
	nearest := make([]float32, len(e.apis))
	for _, k := range q.Keywords {
		v := e.space.Vector(text.Stem(k.Text))
		if v == nil || vec.Normalize(v) == 0 {
			continue
		}
		row := make([]float32, len(e.apis))
		for a, api := range e.apis {
			row[a] = vec.Dot(v, api)
			nearest[a] = max(nearest[a], row[a])
		}
		cosines, weights, total = append(cosines, row), append(weights, e.corpus.IDF(k.Term)), total+e.corpus.IDF(k.Term)
	}
	scores := slices.Repeat([]float32{ranker.NoMatch}, e.Len())
	for i, apis := range e.lists {
		if len(apis) == 0 || total == 0 {
			continue
		}
		var fromWords, fromAPIs, rarity float32
		for k, row := range cosines {
			var best float32
			for _, a := range apis {
				best = max(best, row[a])
			}
			fromWords += weights[k] * best
		}
		for _, a := range apis {
			fromAPIs, rarity = fromAPIs+e.idf[a]*nearest[a], rarity+e.idf[a]
		}
		scores[i] = fromWords/total + fromAPIs/rarity
	}
	return scores, nil
}
