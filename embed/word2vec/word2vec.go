// Package word2vec learns word vectors by skip-gram with negative sampling
// (Mikolov et al., "Distributed Representations of Words and Phrases and their
// Compositionality", 2013). It runs on one core, so that a seed fixes the result.
package word2vec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/apigraph/apigraph/embed/internal/sample"
	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
)

// Options are the settings of training. A zero field has its default.
type Options struct {
	Dimensions int // 200
	Window     int // the most words on either side that count as context; 5
	Epochs     int // passes over the text; 5, or up to 50 for a short text
	MinCount   int // rarer words are left out; 1
	Seed       uint64
}

// ErrNoText is returned when no sentence has two words to learn from.
var ErrNoText = errors.New("too little text to train word vectors on")

const (
	startRate   = 0.025
	commonShare = 1e-3      // of the text; words that make up more are thinned out
	enoughWords = 2_000_000 // a short text is read again until about this many have been seen
	shuffleSize = 64 * sample.BatchSize
)

// Train returns a vector for each word of the sentences.
func Train(ctx context.Context, sentences [][]string, opts Options) (*wordvec.Table, error) {
	if min(opts.Dimensions, opts.Window, opts.Epochs, opts.MinCount) < 0 {
		return nil, fmt.Errorf("word2vec has a negative setting in %+v", opts)
	}
	text := newCorpus(sentences, opts.MinCount)
	if len(text.sentences) == 0 {
		return nil, ErrNoText
	}
	opts.Dimensions, opts.Window = cmp.Or(opts.Dimensions, 200), cmp.Or(opts.Window, 5)
	opts.Epochs = cmp.Or(opts.Epochs, min(max(enoughWords/text.size, 5), 50))

	source := rand.NewPCG(opts.Seed, 0)
	t := &sample.Trainer{Noise: sample.Noise(text.counts), Random: source, Rate: startRate}
	for _, m := range []*vec.Matrix{&t.Sources, &t.Targets} {
		*m = vec.NewMatrix(len(text.words), vec.Pad(opts.Dimensions, vec.Lanes))
	}
	t.Randomize(opts.Dimensions)
	if err := text.train(ctx, t, opts); err != nil {
		return nil, err
	}
	vectors := make([][]float32, len(text.words))
	for i := range vectors {
		vectors[i] = t.Sources.Row(i)[:opts.Dimensions]
	}
	return wordvec.New(text.words, vectors)
}

// A corpus is a text with its words numbered.
type corpus struct {
	words     []string
	counts    []float64
	sentences [][]uint32 // those with two words or more
	size      int        // the number of words in them
}

func newCorpus(sentences [][]string, minCount int) *corpus {
	counts := map[string]int{}
	for _, sentence := range sentences {
		for _, word := range sentence {
			counts[word]++
		}
	}
	c, numbers := &corpus{}, map[string]uint32{}
	for _, sentence := range sentences {
		numbered := make([]uint32, 0, len(sentence))
		for _, word := range sentence {
			number, known := numbers[word]
			if !known {
				if counts[word] < minCount {
					continue
				}
				number = uint32(len(c.words))
				numbers[word] = number
				c.words, c.counts = append(c.words, word), append(c.counts, float64(counts[word]))
			}
			numbered = append(numbered, number)
		}
		if len(numbered) > 1 {
			c.sentences, c.size = append(c.sentences, numbered), c.size+len(numbered)
		}
	}
	return c
}

func (c *corpus) train(ctx context.Context, t *sample.Trainer, opts Options) error {
	task := progress.Start(ctx, "Training word2vec", opts.Epochs*c.size)
	defer task.End()
	chances := make([]float64, len(c.counts))
	for i, count := range c.counts {
		ratio := commonShare * float64(c.size) / count
		chances[i] = math.Sqrt(ratio) + ratio
	}

	random := rand.New(t.Random)
	var pairs []sample.Pair
	var kept []uint32
	seen := 0
	// The pairs of a batch share their negatives, so they should not share a sentence too.
	learn := func() error {
		random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
		t.Learn(pairs, float64(seen)/float64(task.Total))
		pairs = pairs[:0]
		return ctx.Err()
	}
	for range opts.Epochs {
		for _, s := range random.Perm(len(c.sentences)) {
			kept = kept[:0]
			for _, word := range c.sentences[s] {
				if random.Float64() < chances[word] {
					kept = append(kept, word)
				}
			}
			for i := range kept {
				pairs = appendContext(pairs, kept, i, 1+random.IntN(opts.Window))
				if len(pairs) >= shuffleSize {
					if err := learn(); err != nil {
						return err
					}
				}
			}
			seen += len(c.sentences[s])
			task.Add(len(c.sentences[s]))
		}
		if err := learn(); err != nil {
			return err
		}
	}
	return nil
}

// appendContext pairs word i of a sentence with those within reach of it.
func appendContext(pairs []sample.Pair, sentence []uint32, i, reach int) []sample.Pair {
	for j := max(0, i-reach); j <= min(len(sentence)-1, i+reach); j++ {
		if j != i {
			pairs = append(pairs, sample.Pair{Source: sentence[j], Target: sentence[i]})
		}
	}
	return pairs
}
