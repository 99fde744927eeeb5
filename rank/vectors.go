package rank

import (
	"context"

	"github.com/apigraph/apigraph/match"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/fused"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// sentencesFile keeps, in the cache, the documents that have been encoded.
const sentencesFile = "sentences-1"

// encoderWords returns the sentence model as a source of word vectors, or nil.
func (ix *Index) encoderWords() *lexicon.Source {
	const wordTokens = 8
	e := ix.opts.Encoder
	if e == nil {
		return nil
	}
	return &lexicon.Source{ID: e.ID(), Vectors: func(ctx context.Context, words []string) ([][]float32, error) {
		return e.Encode(ctx, words, wordTokens)
	}}
}

// vectorModels returns the vectors that questions are compared by.
func (ix *Index) vectorModels(ctx context.Context) (fused.Models, error) {
	return ix.models.get(ctx, func() (models fused.Models, err error) {
		if words, stored := ix.encoderWords(), ix.tables.Lexicon; words != nil && stored != nil && stored.ID() == words.ID {
			models = fused.Models{Lexicon: stored, Words: *words, Sentences: ix.memo}
			ix.memo.Restore(ranker.ReadCache(ix.opts.CacheDir, sentencesFile))
		}
		if table := ix.opts.WordVectors; table != nil {
			models.Words = lexicon.Source{Vectors: func(_ context.Context, words []string) ([][]float32, error) {
				vectors := make([][]float32, len(words))
				for i, word := range words {
					vectors[i] = table.Vector(word)
				}
				return vectors, nil
			}}
			models.Lexicon, err = lexicon.Build(ctx, ix.corpus, models.Words, nil)
		}
		return models, err
	})
}

// similarity returns how the synonym matcher compares words; nil if there are no word vectors.
func (ix *Index) similarity(ctx context.Context) (match.Similarity, error) {
	models, err := ix.vectorModels(ctx)
	if err != nil || models.Lexicon == nil {
		return nil, err
	}
	return func(ctx context.Context, words, others []string) ([][]float32, error) {
		keywords := make([]corpus.Keyword, len(words))
		for i, word := range words {
			keywords[i] = corpus.Keyword{Text: word, Term: ix.corpus.FindWord(word)}
		}
		vectors, err := models.Lexicon.Embed(ctx, models.Words, keywords)
		if err != nil {
			return nil, err
		}
		byTerm, rows := make([][]float32, len(words)), make([][]float32, len(words))
		for i, v := range vectors {
			byTerm[i], rows[i] = models.Lexicon.TermCosines(v), make([]float32, len(others))
		}
		for j, other := range others {
			if t := ix.corpus.FindWord(other); t != corpus.NoTerm {
				for i := range rows {
					rows[i][j] = byTerm[i][t]
				}
			}
		}
		return rows, nil
	}, nil
}

// Warm encodes every ranked node with the sentence model, which makes later
// answers faster and no different. It takes minutes on a large library, and what
// it has done is kept in the cache even if ctx ends first.
func (ix *Index) Warm(ctx context.Context) error {
	r, err := ix.fusedRanker(ctx)
	if err != nil {
		return err
	}
	defer ix.keepSentences(ctx)()
	if err := r.Warm(ctx); err != nil || ix.memo == nil {
		return err
	}
	examples, err := ix.exampleTable(ctx)
	if err != nil {
		return err
	}
	return examples.Warm(ctx, ix.memo)
}

// keepSentences returns a function that saves the encoded documents, if there are more by then.
func (ix *Index) keepSentences(ctx context.Context) func() {
	if ix.memo == nil || ix.opts.CacheDir == "" {
		return func() {}
	}
	before := ix.memo.Len()
	return func() {
		if ix.memo.Len() > before {
			ranker.WriteCache(ctx, ix.opts.CacheDir, sentencesFile, ix.memo.Bytes())
		}
	}
}
