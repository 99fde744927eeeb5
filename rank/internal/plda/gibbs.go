package plda

import (
	"math/rand/v2"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// The priors: on a pair's topics, and on a topic's words.
type priors struct {
	topics      int
	alpha, beta float32
}

// A tally is the number of times that a word has a topic.
type tally struct{ topic, count int32 }

// A language is one side of the pairs, with its own words for each topic.
//
// A token of word w takes topic t in proportion to weight[t]·(n[w,t] + β), where
// weight[t] = (α + n[pair,t]) / (n[t] + Vβ). Few topics have n[w,t] > 0, and the
// part with β is small and has a known sum, so a draw seldom looks at all the
// topics (Yao, Mimno and McCallum, KDD 2009).
type language struct {
	priors
	tallies   [][]tally // by word
	totals    []int32   // n[t]
	smoothing float32   // Vβ
}

func newLanguage(p priors, terms int, texts [][]corpus.Term) *language {
	l := &language{priors: p, tallies: make([][]tally, terms), totals: make([]int32, p.topics)}
	seen := make([]bool, terms)
	for _, text := range texts {
		for _, word := range text {
			if !seen[word] {
				seen[word], l.smoothing = true, l.smoothing+p.beta
			}
		}
	}
	return l
}

// count adds one to, or takes one from, the tokens of a word that have a topic.
func (l *language) count(word corpus.Term, topic, change int32) {
	l.totals[topic] += change
	tallies := l.tallies[word]
	for i := range tallies {
		if tallies[i].topic != topic {
			continue
		}
		switch tallies[i].count += change; {
		case tallies[i].count == 0:
			tallies[i] = tallies[len(tallies)-1]
			l.tallies[word] = tallies[:len(tallies)-1]
		case i > 0 && tallies[i].count > tallies[i-1].count: // keeps likely topics near the front
			tallies[i], tallies[i-1] = tallies[i-1], tallies[i]
		}
		return
	}
	l.tallies[word] = append(tallies, tally{topic, change})
}

// addEmissions adds share times n[w,t] / (n[t] + Vβ) to the rows, which are by word.
func (l *language) addEmissions(rows []sparse.Vector, share float32) {
	for word, tallies := range l.tallies {
		row := &rows[word]
		for _, t := range tallies {
			p := share * float32(t.count) / (float32(l.totals[t.topic]) + l.smoothing)
			if i := slices.Index(row.Columns, t.topic); i >= 0 {
				row.Values[i] += p
			} else {
				row.Add(t.topic, p)
			}
		}
	}
}

// A sampler draws the topics of one pair's tokens in one language.
type sampler struct {
	*language
	random  *rand.Rand
	inPair  []int32 // n[pair,t], over both languages
	weights []float32
	sum     float64   // of the weights
	running []float32 // scratch
}

func newSampler(l *language, random *rand.Rand) *sampler {
	s := &sampler{language: l, random: random, inPair: make([]int32, l.topics), weights: make([]float32, l.topics), running: make([]float32, l.topics)}
	for topic := range int32(l.topics) {
		s.refresh(topic)
	}
	return s
}

// refresh follows a change in the counts of a topic.
func (s *sampler) refresh(topic int32) {
	weight := (s.alpha + float32(s.inPair[topic])) / (float32(s.totals[topic]) + s.smoothing)
	s.sum += float64(weight) - float64(s.weights[topic])
	s.weights[topic] = weight
}

// shift counts topics into the pair, or out of it.
func (s *sampler) shift(change int32, topics ...int32) {
	for _, topic := range topics {
		s.inPair[topic] += change
		s.refresh(topic)
	}
}

func (s *sampler) draw(word corpus.Term) int32 {
	tallies, weights := s.tallies[word], s.weights
	running := s.running[:len(tallies)]
	var seen float32
	for i, t := range tallies {
		seen += weights[t.topic] * float32(t.count)
		running[i] = seen
	}
	u := s.random.Float32() * (seen + s.beta*float32(s.sum))
	if u < seen {
		return tallies[slices.IndexFunc(running, func(sum float32) bool { return sum > u })].topic
	}
	u = (u - seen) / s.beta
	for topic, weight := range weights {
		if u -= weight; u < 0 {
			return int32(topic)
		}
	}
	return int32(s.topics - 1)
}

// resample draws a text's topics again, and teaches them to the language.
// The pair's other side has the topics others.
func (s *sampler) resample(text []corpus.Term, topics, others []int32) {
	s.shift(1, topics...)
	s.shift(1, others...)
	for i, word := range text {
		s.count(word, topics[i], -1)
		s.shift(-1, topics[i])
		topics[i] = s.draw(word)
		s.count(word, topics[i], 1)
		s.shift(1, topics[i])
	}
	s.shift(-1, topics...)
	s.shift(-1, others...)
}

// infer returns the mean share of each topic in a text, and teaches the language nothing.
func (s *sampler) infer(text []corpus.Term) (shares sparse.Vector) {
	text = slices.DeleteFunc(text, func(word corpus.Term) bool { return len(s.tallies[word]) == 0 })
	topics := make([]int32, len(text))
	var drawn []int32
	for range inferenceChains {
		for sweep := range inferenceSweeps {
			for i, word := range text {
				if sweep > 0 {
					s.shift(-1, topics[i])
				}
				topics[i] = s.draw(word)
				s.shift(1, topics[i])
			}
			if sweep >= inferenceSweeps/2 {
				drawn = append(drawn, topics...)
			}
		}
		s.shift(-1, topics...)
	}
	slices.Sort(drawn)
	for i, topic := range drawn {
		if i == 0 || topic != drawn[i-1] {
			shares.Add(topic, 0)
		}
		shares.Values[len(shares.Values)-1] += 1 / float32(len(drawn))
	}
	return shares
}
