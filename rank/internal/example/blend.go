package example

import (
	"context"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// The weights of the default ranker, the same for every library. They are rounded
// from a listwise fit to labelled tasks and titled programs, and then lean a little
// towards what readers prefer and labels do not show: an example that was written
// for the API, and no test.
const (
	chanceWeight   = 0.6 // of its log
	subjectWeight  = 0.7
	stepsWeight    = 0.6
	titleWeight    = 0.5
	codeWeight     = 0.7
	sizeWeight     = -0.6 // of its log
	wordsWeight    = 3.5
	docsWeight     = 4
	sentenceWeight = 8.5

	givenBonus, docPenalty, testPenalty = 3.5, -0.8, -2.5
)

const (
	poolSize       = 32 // of each of its three parts
	shortlistSize  = 6
	questionTokens = 48
)

// A blend is the default ranker: a weighted sum of signals, in three stages.
// Every example gets the signals of the inverted indexes. A pool of the best gets
// those of the word vectors, and a shortlist is read by the sentence model.
// A later stage only adds to a score, so the stages need no joining.
type blend struct {
	*Table
	memo *sentences.Memo // nil without a sentence model
}

// NewBlend returns the default ranker. The memo may be nil.
func NewBlend(t *Table, memo *sentences.Memo) Ranker { return blend{t, memo} }

func (b blend) score(ctx context.Context, m *matching) ([]float32, error) {
	scores := slices.Repeat([]float32{ranker.NoMatch}, b.Len())
	for i := range scores {
		if m.chance[i]+m.steps[i]+m.spelt(i) > 0 {
			scores[i] = m.scan(i)
		}
	}
	// The user's examples have a pool of their own, or their bonus would keep the others out.
	given, _ := slices.BinarySearch(b.origins, harvest.Given+1)
	pool := slices.Concat(m.top(scores, 0, given, poolSize), m.top(scores, given, b.Len(), poolSize))
	question := m.Sentence
	if b.memo != nil && question == nil {
		encoded, err := b.memo.Encode(ctx, []string{m.Text}, questionTokens)
		if err != nil {
			return nil, err
		}
		question = sentences.Quantize(encoded[0])
	}
	if b.memo != nil {
		pool = b.addNearest(m, question, given, pool)
	}
	for _, i := range pool {
		words, docs := m.nearness(i)
		scores[i] = m.scan(i) + wordsWeight*(words-m.spelt(i)) + docsWeight*docs
	}
	if b.memo == nil {
		return scores, nil
	}
	return scores, b.read(ctx, m, question, scores)
}

// addNearest adds to a pool those of the first examples whose stored vectors are
// nearest to the question, and notes the cosines that the pool has.
func (b blend) addNearest(m *matching, question sentences.Vector, given int, pool []int) []int {
	cosines := slices.Repeat([]float32{ranker.NoMatch}, given)
	for i := range cosines {
		if v := b.stored(i, b.memo); v != nil {
			cosines[i] = sentences.Cosine(question, v)
		}
	}
	pool = slices.Compact(slices.Sorted(slices.Values(append(pool, m.top(cosines, 0, given, poolSize)...))))
	for _, i := range pool {
		if i < given && cosines[i] != ranker.NoMatch {
			m.cosines[i] = cosines[i]
		}
	}
	return pool
}

// read encodes the shortlist, and adds to the scores how far each known cosine is above the lowest of those.
func (b blend) read(ctx context.Context, m *matching, question sentences.Vector, scores []float32) error {
	shortlist := m.top(scores, 0, b.Len(), shortlistSize)
	var unread []int
	var texts []string
	for _, i := range shortlist {
		if _, known := m.cosines[i]; !known {
			unread, texts = append(unread, i), append(texts, b.describe(b.At(i)))
		}
	}
	vectors, err := b.memo.Vectors(ctx, texts, shortlistTokens)
	for k, v := range vectors {
		m.cosines[unread[k]] = sentences.Cosine(question, v)
	}
	var lowest float32 = 1
	for _, i := range shortlist {
		lowest = min(lowest, m.cosines[i])
	}
	for i, cosine := range m.cosines {
		scores[i] += sentenceWeight * max(0, cosine-lowest)
	}
	return err
}

// scan returns an example's score by the inverted indexes.
func (m *matching) scan(i int) float32 {
	standing := [harvest.NumOrigins]float32{harvest.Given: givenBonus, harvest.Doc: docPenalty, harvest.Test: testPenalty}
	return standing[m.origins[i]] + sizeWeight*log(4+float32(m.sizes[i])) +
		chanceWeight*m.logChance(i) + subjectWeight*root(m.subject[i]) + stepsWeight*m.steps[i] +
		titleWeight*m.words[titleField][i] + codeWeight*m.words[codeField][i] + wordsWeight*m.spelt(i)
}

func (m *matching) logChance(i int) float32 {
	const unranked = 0.01 // the chance that the ranking has missed the answer that it uses
	return log(m.chance[i] + unranked)
}

// spelt returns the weight of the keywords that an example's title or code has.
func (m *matching) spelt(i int) float32 {
	return max(m.covered[titleField][i], m.covered[codeField][i])
}

// nearness returns the weight of the keywords that an example has words near to,
// and the same for the first sentences of its APIs' docs.
func (m *matching) nearness(i int) (words, docs float32) {
	const maxAPIs = 80
	var summaries []corpus.Term
	apis := m.APIs(i)
	for _, n := range apis[:min(len(apis), maxAPIs)] {
		summaries = append(summaries, m.corpus.Terms(corpus.Summary, m.corpus.Doc(n))...)
	}
	for k, weight := range m.weights {
		words += weight * m.Closeness(k, m.known.At(i))
		docs += weight * m.Closeness(k, summaries)
	}
	return max(words, m.spelt(i)), docs
}

// isGood reports whether an example is worth a reader's time. It goes by the
// signals that do not depend on what else the library has.
func (m *matching) isGood(i int) bool {
	const enough, usualCosine, givenMargin, likely = 5.75, 0.35, 1.75, 0.4
	cosine, known := m.cosines[i]
	if !known {
		cosine = usualCosine
	}
	words, docs := m.nearness(i)
	evidence := chanceWeight*m.logChance(i) + wordsWeight*words + docsWeight*docs + sentenceWeight*cosine
	if m.origins[i] == harvest.Given { // which may be about more than the library
		return evidence+givenMargin >= enough || m.covered[titleField][i] >= 1-likely
	}
	return m.Confident && (evidence >= enough || m.best[i] >= likely)
}
