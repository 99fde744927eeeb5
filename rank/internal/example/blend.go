package example

import (
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

const (
	poolSize       = 48
	shortlistSize  = 6
	questionTokens = 48
)

// A blend is the default ranker: a weighted sum of signals, in three stages.
// Every example gets the signals of the inverted indexes. A pool of the best gets
// those that walk its words and APIs, and a shortlist is read by the sentence
// model. A later stage only adds to a score, so the stages need no joining.
type blend struct {
	*Table
	memo *sentences.Memo // nil without a sentence model
}

// NewBlend returns the default ranker. The memo may be nil.
func NewBlend(t *Table, memo *sentences.Memo) Ranker { return blend{t, memo} }

func (b blend) Score(ctx context.Context, q *Question) ([]float32, error) {
	m := b.match(q)
	scores := slices.Repeat([]float32{ranker.NoMatch}, b.Len())
	for i := range scores {
		if m.chance[i]+m.steps[i]+m.covered[titleField][i]+m.covered[codeField][i] > 0 || b.origins[i] == harvest.Given {
			scores[i] = m.scan(i)
		}
	}
	var question sentences.Vector
	cosines := map[int]float32{}
	if b.memo != nil {
		encoded, err := b.memo.Encode(ctx, []string{q.Text}, questionTokens)
		if err != nil {
			return nil, err
		}
		question = sentences.Quantize(encoded[0])
	}
	pool := b.best(scores, poolSize, q.Source)
	if b.memo != nil {
		stored := slices.Repeat([]float32{ranker.NoMatch}, min(b.vectors.Len(), b.Len()))
		for i := range stored {
			if v := b.stored(i, b.memo); v != nil {
				stored[i] = sentences.Cosine(question, v)
			}
		}
		for _, i := range b.best(stored, poolSize/2, q.Source) {
			if !slices.Contains(pool, i) {
				pool = append(pool, i)
			}
		}
		for _, i := range pool {
			if i < len(stored) && stored[i] != ranker.NoMatch {
				cosines[i] = stored[i]
			}
		}
	}
	shortfalls := map[graph.Ref]float32{}
	for _, i := range pool {
		scores[i] += m.survey(i, shortfalls)
	}
	if b.memo == nil {
		return scores, nil
	}
	return scores, b.read(ctx, question, b.best(scores, shortlistSize, q.Source), cosines, scores)
}

// read adds to the scores how far each cosine with the question is above the
// lowest of the shortlist. It is given the cosines that are known.
func (b blend) read(ctx context.Context, question sentences.Vector, shortlist []int, cosines map[int]float32, scores []float32) error {
	var unread []int
	var texts []string
	for _, i := range shortlist {
		if _, known := cosines[i]; !known {
			unread, texts = append(unread, i), append(texts, b.describe(b.At(i)))
		}
	}
	vectors, err := b.memo.Vectors(ctx, texts, shortlistTokens)
	for k, v := range vectors {
		cosines[unread[k]] = sentences.Cosine(question, v)
	}
	var lowest float32 = 1
	for _, i := range shortlist {
		lowest = min(lowest, cosines[i])
	}
	for i, cosine := range cosines {
		scores[i] += sentenceWeight * max(0, cosine-lowest)
	}
	return err
}

var sentenceWeight float32 = 6

func (m *matching) scan(i int) float32 {
	standing := [harvest.NumOrigins]float32{harvest.Given: 1, harvest.Function: 0.3, harvest.Doc: -0.3, harvest.Test: -1.2}
	return standing[m.origins[i]] +
		4*root(m.chance[i]) + 1*root(m.best[i]) + 1.5*root(m.subject[i]) + 1*m.steps[i] +
		1*m.words[titleField][i] + 1*m.words[codeField][i] - 0.3*log(4+float32(m.sizes[i]))
}

// survey returns what the dearer signals add to an example's score.
func (m *matching) survey(i int, shortfalls map[graph.Ref]float32) float32 {
	near, api := m.nearness(i), m.bestAPI(i, shortfalls)
	return 1*near[titleField] + 1*near[codeField] + 1*api
}

// nearness returns, for each field, the weight of the keywords that it has words near to.
func (m *matching) nearness(i int) (near [numFields]float32) {
	for f := range numFields {
		var terms []corpus.Term = m.known[f].At(i)
		for k, weight := range m.weights {
			near[f] += weight * m.Closeness(k, terms)
		}
	}
	return near
}

// bestAPI returns 1 if an example uses the best API, and falls to 0 for one whose APIs are all far behind.
func (m *matching) bestAPI(i int, shortfalls map[graph.Ref]float32) float32 {
	const farBehind, maxUses = 10, 60
	var least float32 = farBehind
	uses := m.uses.At(i)
	for _, n := range uses[:min(len(uses), maxUses)] {
		shortfall, known := shortfalls[n]
		if !known {
			shortfall = m.Shortfall(n)
			shortfalls[n] = shortfall
		}
		least = min(least, max(0, shortfall))
	}
	return 1 - least/farBehind
}
