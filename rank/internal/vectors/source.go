package vectors

import (
	"context"
	"errors"
	"slices"

	"github.com/apigraph/apigraph/embed/word2vec"
	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

const (
	trainedDimensions = 100 // as in the paper
	maxWordTokens     = 8
	wordsAtOnce       = 1024 // between reports of progress
)

// A lookUp returns a vector for each word; nil for one that it lacks.
type lookUp func(ctx context.Context, words []string) ([][]float32, error)

// A source is where word vectors come from.
type source struct {
	name   string
	lookUp lookUp // nil if they are to be trained
	// centred takes the mean word from each. Without that, an encoder's words are all much alike.
	centred bool
}

func chooseSource(env *ranker.Env) source {
	switch {
	case env.WordVectors != nil:
		return source{name: "file", lookUp: inTable(env.WordVectors)}
	case env.Encoder != nil:
		return source{name: "encoder", centred: true, lookUp: func(ctx context.Context, words []string) ([][]float32, error) {
			return env.Encoder.Encode(ctx, words, maxWordTokens)
		}}
	}
	return source{name: "word2vec"}
}

func inTable(table *wordvec.Table) lookUp {
	return func(_ context.Context, words []string) ([][]float32, error) {
		vectors := make([][]float32, len(words))
		for i, word := range words {
			vectors[i] = table.Vector(word)
		}
		return vectors, nil
	}
}

// termVectors returns the vector of each term's commonest spelling, less a
// centre; zeros for a term that the source lacks.
func (s source) termVectors(ctx context.Context, c *corpus.Corpus) (table [][]float32, centre []float32, err error) {
	words := make([]string, c.NumTerms())
	for t := range words {
		words[t] = c.Word(corpus.Term(t))
	}
	if s.lookUp == nil {
		if s.lookUp, err = train(ctx, c, words); err != nil {
			return nil, nil, err
		}
	}
	task := progress.Start(ctx, "Finding word vectors", len(words))
	defer task.End()
	for batch := range slices.Chunk(words, wordsAtOnce) {
		vectors, err := s.lookUp(ctx, batch)
		if err != nil {
			return nil, nil, err
		}
		table = append(table, vectors...)
		task.Add(len(batch))
	}

	known := slices.DeleteFunc(slices.Clone(table), func(v []float32) bool { return v == nil })
	if len(known) == 0 {
		return nil, nil, errors.New("the word vectors have none of the library's words, which are looked up in lower case")
	}
	centre = make([]float32, len(known[0]))
	for i := 0; s.centred && i < len(known); i++ {
		vec.Axpy(1/float32(len(known)), known[i], centre)
	}
	zeros := make([]float32, len(centre))
	for t, vector := range table {
		if vector == nil {
			table[t] = zeros
		} else {
			vec.Axpy(-1, centre, vector)
		}
	}
	return table, centre, nil
}

// train runs word2vec on each signature followed by its description, which puts both in one space.
func train(ctx context.Context, c *corpus.Corpus, words []string) (lookUp, error) {
	pairs, err := ranker.TrainingPairs(c, descriptionWords)
	if err != nil {
		return nil, err
	}
	sentences := make([][]string, len(pairs))
	for i, p := range pairs {
		for _, t := range slices.Concat(p.Signature, p.Description) {
			sentences[i] = append(sentences[i], words[t])
		}
	}
	table, err := word2vec.Train(ctx, sentences, word2vec.Options{Dimensions: trainedDimensions})
	return inTable(table), err
}
