package fused

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/translation"
)

// Tables are what an index stores for the ranker.
type Tables struct {
	Corpus  *corpus.Corpus
	Lexicon *lexicon.Lexicon // nil if it was built without a sentence model

	prior   *prior.Table
	toWords *translation.Table // from the terms of a signature to those of its summary
	toNames *translation.Table // from the terms of a summary to those of its name
	shares  []float32          // by term: its share of the words of all summaries
}

// BuildTables learns from the docs of taught, for ranking the documents of c,
// which is taught or the same without its docs. Words may be nil, and so may
// previous, the tables of a graph so like this one that its training will do.
func BuildTables(ctx context.Context, c, taught *corpus.Corpus, words *lexicon.Source, previous *Tables) (*Tables, error) {
	t := &Tables{Corpus: c, shares: summaryShares(taught)}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		t.prior, err = prior.Build(ctx, c)
		return err
	})
	group.Go(func() error {
		if previous != nil {
			t.carryTranslations(previous)
			return nil
		}
		return t.trainTranslations(ctx, taught)
	})
	if words != nil {
		group.Go(func() (err error) {
			var earlier *lexicon.Lexicon
			if previous != nil {
				earlier = previous.Lexicon
			}
			t.Lexicon, err = lexicon.Build(ctx, c, *words, earlier)
			return err
		})
	}
	return t, group.Wait()
}

func summaryShares(c *corpus.Corpus) []float32 {
	shares, total := make([]float32, c.NumTerms()), c.NumTerms()
	for d := range corpus.Doc(c.Len()) {
		total += len(c.Terms(corpus.Summary, d))
		for _, t := range c.Terms(corpus.Summary, d) {
			shares[t]++
		}
	}
	for t, count := range shares {
		shares[t] = (count + 1) / float32(total)
	}
	return shares
}

func (t *Tables) trainTranslations(ctx context.Context, c *corpus.Corpus) (err error) {
	opts := translation.Options{Iterations: 4, Floor: 0.002, Damping: 2}
	var signature []corpus.Term
	t.toWords, err = translation.Train(ctx, c.NumTerms(), c.Len(), func(d int) (source, target []corpus.Term) {
		signature = c.AppendSignature(signature[:0], corpus.Doc(d))
		return signature, c.Terms(corpus.Summary, corpus.Doc(d))
	}, opts)
	if err != nil {
		return err
	}
	t.toNames, err = translation.Train(ctx, c.NumTerms(), c.Len(), func(d int) (source, target []corpus.Term) {
		return c.Terms(corpus.Summary, corpus.Doc(d)), c.Terms(corpus.Name, corpus.Doc(d))
	}, opts)
	return err
}

func (t *Tables) carryTranslations(previous *Tables) {
	old := make([]corpus.Term, t.Corpus.NumTerms())
	for term := range old {
		old[term] = previous.Corpus.Find(t.Corpus.Stem(corpus.Term(term)))
	}
	t.toWords, t.toNames = previous.toWords.Renumber(old), previous.toNames.Renumber(old)
}

// Put appends the encoding of the tables, with their corpus.
func (t *Tables) Put(w *flat.Writer) {
	t.Corpus.Put(w)
	t.prior.Put(w)
	t.toWords.Put(w)
	t.toNames.Put(w)
	flat.Put(w, t.shares)
	if t.Lexicon == nil {
		w.PutInt(0)
		return
	}
	w.PutInt(1)
	t.Lexicon.Put(w)
}

// GetTables takes what [Tables.Put] wrote for the same graph. The caller checks r.Err.
func GetTables(r *flat.Reader, g *graph.Graph) *Tables {
	c := corpus.Get(r, g)
	t := &Tables{Corpus: c, prior: prior.Get(r, c), toWords: translation.Get(r, c.NumTerms()), toNames: translation.Get(r, c.NumTerms()), shares: flat.Get[float32](r)}
	r.Check(len(t.shares) == c.NumTerms(), "the word frequencies")
	if r.GetInt() == 1 {
		t.Lexicon = lexicon.Get(r, c)
	}
	return t
}
