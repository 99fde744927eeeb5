package rank

import (
	"context"
	"fmt"
	"slices"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// minUses is the number of declarations that must have a word for it to be
// listed as near another. A word that is used once is near all that stand beside it.
const minUses = 3

// WordRankers returns the names of the rankers that [Index.Words] can ask, the default first.
func WordRankers() []string { return []string{"mlp", "ibm1", "linear", "plda", "ridge", "vectors"} }

// A Tie is a word, and how strongly a model ties it to another.
type Tie struct {
	Word     string
	Strength float64
}

// Words returns, strongest first, up to top of the signature terms that a ranker
// ties to a word, and of the words of descriptions that it finds nearest to it.
// Both are empty if the ranker has not learnt the word.
func (ix *Index) Words(ctx context.Context, word, rankerName string, top int) (terms, nearest []Tie, err error) {
	r, err := ix.ranker(ctx, rankerName)
	if err != nil {
		return nil, nil, err
	}
	grounder, ok := r.(ranker.Grounder)
	if !ok {
		return nil, nil, fmt.Errorf("the ranker %q learns no ties between words: use one of %v", rankerName, WordRankers())
	}
	c := ix.corpus
	parsed := c.Parse(word).Terms
	if len(parsed) != 1 || parsed[0] == corpus.NoTerm {
		return nil, nil, nil
	}
	ties, likeness := grounder.Ground(parsed[0])
	terms = strongest(c, ties, top, func(t corpus.Term) bool {
		return slices.ContainsFunc([]corpus.Field{corpus.Name, corpus.Params, corpus.Results}, func(f corpus.Field) bool { return c.Occurs(f, t) })
	})
	nearest = strongest(c, likeness, top, func(t corpus.Term) bool {
		return t != parsed[0] && c.Frequency(t) >= minUses && c.Occurs(corpus.Body, t) && !text.IsNumber(c.Word(t))
	})
	return terms, nearest, nil
}

func strongest(c *corpus.Corpus, byTerm []float32, top int, keep func(corpus.Term) bool) (ties []Tie) {
	// Best speaks of documents, but orders any numbers by their scores.
	for _, t := range ranker.Best(byTerm, top, func(t corpus.Doc) bool { return byTerm[t] > 0 && keep(corpus.Term(t)) }) {
		ties = append(ties, Tie{c.Word(corpus.Term(t)), float64(byTerm[t])})
	}
	return ties
}
