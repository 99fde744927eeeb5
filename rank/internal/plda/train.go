package plda

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

const (
	maxTopics       = 500 // the paper's number
	pairsPerTopic   = 4   // a small library gets fewer topics
	alpha           = 0.02
	beta            = 0.01
	sweeps          = 100
	averagedSweeps  = 10 // the last ones
	inferenceChains = 4
	inferenceSweeps = 8
	// As in the paper, the commonest words are dropped, except at the start of a description.
	droppedWords, keptAtStart = 20, 2
)

// A side is the descriptions or the signatures, with the topic of each token.
type side struct {
	*language
	texts  [][]corpus.Term
	topics [][]int32
}

func train(ctx context.Context, c *corpus.Corpus) ([]byte, error) {
	pairs, err := ranker.TrainingPairs(c, ranker.DescriptionWords)
	if err != nil {
		return nil, err
	}
	var descriptions, signatures [][]corpus.Term
	for _, p := range pairs {
		descriptions, signatures = append(descriptions, p.Description), append(signatures, p.Signature)
	}
	background := ranker.Background(c.NumTerms(), pairs)
	dropCommonest(descriptions, background)

	p := priors{min(maxTopics, len(pairs)/pairsPerTopic), alpha, beta}
	random := rand.New(rand.NewPCG(1, 1))
	english, code := newSide(p, c.NumTerms(), descriptions, random), newSide(p, c.NumTerms(), signatures, random)
	words, terms := make([]sparse.Vector, c.NumTerms()), make([]sparse.Vector, c.NumTerms())
	task := progress.Start(ctx, "Training the topic model", sweeps)
	defer task.End()
	for sweep := range sweeps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		english.sweep(code, random)
		code.sweep(english, random)
		if sweep >= sweeps-averagedSweeps {
			english.addEmissions(words, 1/float32(averagedSweeps))
			code.addEmissions(terms, 1/float32(averagedSweeps))
		}
		task.Add(1)
	}
	shares, err := inferAll(ctx, c, code.language)
	if err != nil {
		return nil, err
	}

	var w flat.Writer
	w.PutInt(p.topics)
	flat.Put(&w, background)
	for _, rows := range [...][]sparse.Vector{words, terms, shares} {
		var m sparse.Matrix
		for _, row := range rows {
			m.Append(row)
		}
		m.Put(&w)
	}
	return w.Bytes(), nil
}

func dropCommonest(texts [][]corpus.Term, frequency []float32) {
	sorted := slices.SortedFunc(slices.Values(frequency), func(a, b float32) int { return cmp.Compare(b, a) })
	limit := sorted[min(droppedWords, len(sorted)/10)]
	for i, text := range texts {
		start := min(keptAtStart, len(text))
		rest := slices.DeleteFunc(text[start:], func(word corpus.Term) bool { return frequency[word] > limit })
		texts[i] = text[:start+len(rest)]
	}
}

func newSide(p priors, terms int, texts [][]corpus.Term, random *rand.Rand) *side {
	s := &side{language: newLanguage(p, terms, texts), texts: texts}
	for _, text := range texts {
		topics := make([]int32, len(text))
		for i, word := range text {
			topics[i] = random.Int32N(int32(p.topics))
			s.count(word, topics[i], 1)
		}
		s.topics = append(s.topics, topics)
	}
	return s
}

func (s *side) sweep(other *side, random *rand.Rand) {
	sampler := newSampler(s.language, random)
	for i, text := range s.texts {
		sampler.resample(text, s.topics[i], other.topics[i])
	}
}

// inferAll returns the topics of every signature from its terms alone, so that
// one with a description has no advantage over one without.
func inferAll(ctx context.Context, c *corpus.Corpus, code *language) ([]sparse.Vector, error) {
	const shards = 64 // each with its own seed, so that the cores do not matter
	shares := make([]sparse.Vector, c.Len())
	return shares, parallel.Each(ctx, shards, func(shard int) error {
		s := newSampler(code, rand.New(rand.NewPCG(2, uint64(shard))))
		for d := shard; d < len(shares); d += shards {
			shares[d] = s.infer(c.AppendSignature(nil, corpus.Doc(d)))
		}
		return nil
	})
}
