package example

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/bm25"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A matching is what the inverted indexes say of one question. Its lists but the first are by example.
type matching struct {
	*Table
	*Question
	weights []float32 // by keyword, for its rarity; they sum to 1

	words   [numFields][]float32 // BM25, with those weights
	covered [numFields][]float32 // the weight of the keywords that it has
	chance  []float32            // that it uses the answer
	best    []float32            // the chance of the likeliest answer that it uses
	subject []float32            // the chance that the answer is what it was written to show
	steps   []float32            // the share of the subgraph that it uses

	cosines map[int]float32 // with the question, of those that the sentence model has read
}

func (t *Table) match(q *Question) *matching {
	column := func() []float32 { return make([]float32, t.Len()) }
	m := &matching{Table: t, Question: q, chance: column(), best: column(), subject: column(), steps: column(), cosines: map[int]float32{}}
	var total float32
	for _, k := range q.Keywords {
		// A word is as rare as it is on the whole, among the APIs and among the examples.
		weight := min(t.corpus.IDF(k.Term), 0.8*t.corpus.IDF(corpus.NoTerm))
		if stem, found := t.stems.Find(text.Stem(k.Text)); found {
			weight = (weight + log(1+float32(t.Len())/float32(max(1, t.having[stem])))) / 2
		}
		m.weights, total = append(m.weights, weight), total+weight
	}
	for k := range m.weights {
		m.weights[k] /= total
	}
	for f := range numFields {
		m.words[f], m.covered[f] = column(), column()
		m.matchWords(f)
	}
	m.matchAPIs()
	return m
}

func (m *matching) matchWords(f field) {
	var meanLength float32 = 1
	for _, length := range m.lengths[f] {
		meanLength += length / float32(m.Len())
	}
	closeness, score := make([]float32, m.Len()), make([]float32, m.Len()) // by the best form of one keyword
	for k, keyword := range m.Keywords {
		matchForm := func(spelling string, weight float32) {
			stem, found := m.stems.Find(spelling)
			if !found {
				return
			}
			row := m.postings[f].Row(stem)
			for at, i := range row.Columns {
				closeness[i] = max(closeness[i], weight)
				score[i] = max(score[i], weight*bm25.Saturate(row.Values[at], m.lengths[f][i]/meanLength))
			}
		}
		matchForm(text.Stem(keyword.Text), 1)
		for _, form := range keyword.Forms {
			matchForm(m.corpus.Stem(form.Term), form.Weight)
		}
		for i := range score {
			m.words[f][i] += m.weights[k] * score[i]
			m.covered[f][i] += m.weights[k] * closeness[i]
		}
		clear(closeness)
		clear(score)
	}
}

func (m *matching) matchAPIs() {
	g := m.corpus.Graph
	for _, lead := range m.Lead {
		users := m.usersOf(lead.API)
		for at, i := range users.Columns {
			chance := users.Values[at] * lead.Chance
			m.chance[i], m.best[i] = m.chance[i]+chance, max(m.best[i], chance)
			if subject := m.subjects[i]; subject != graph.None && m.entry(subject) == m.entry(lead.API) {
				m.subject[i] += chance
			}
		}
	}
	for _, n := range m.Subgraph {
		if g.Kind(n) != graph.Package {
			m.usersOf(n).AddTo(m.steps, 1/float32(len(m.Subgraph)))
		}
	}
}

// top returns the n highest scored of the examples from low up to high that are of the question's source.
func (m *matching) top(scores []float32, low, high, n int) (best []int) {
	isOfSource := func(api graph.Ref) bool { return m.corpus.Graph.File(api).Source == m.Source }
	// Best speaks of documents, but orders any numbers by their scores.
	for _, i := range ranker.Best(scores[low:high], n, func(i corpus.Doc) bool {
		return m.Source == "" || slices.ContainsFunc(m.uses.At(low+int(i)), isOfSource)
	}) {
		best = append(best, low+int(i))
	}
	return best
}

func log(x float32) float32  { return float32(math.Log(float64(x))) }
func root(x float32) float32 { return float32(math.Sqrt(float64(max(0, x)))) }
