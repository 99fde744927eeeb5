package fused

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/clients"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/mention"
	"github.com/apigraph/apigraph/rank/internal/passages"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/translation"
)

// Tables are what an index stores for the ranker.
type Tables struct {
	Corpus  *corpus.Corpus
	Lexicon *lexicon.Lexicon // nil if it was built without a sentence model

	prior    *prior.Table
	passages *passages.Table
	clients  *clients.Table
	toWords  *translation.Table // from the terms of a signature to those of its summary
	toNames  *translation.Table // from the terms of a summary to those of its name
	shares   []float32          // by term: its share of the words of all summaries
}

// Material is what tables are made from. All but the corpora may be nil.
type Material struct {
	Corpus   *corpus.Corpus // of the documents to rank
	Taught   *corpus.Corpus // whose docs are learnt from: the same, or one that still has its docs
	Examples *example.Table
	Words    *lexicon.Source
	Previous *Tables        // of a graph so like this one that its training will do
	Change   *corpus.Change // from the corpus of Previous
}

// BuildTables returns the tables of a corpus.
func BuildTables(ctx context.Context, m Material) (*Tables, error) {
	c, taught, words, previous := m.Corpus, m.Taught, m.Words, m.Previous
	t := &Tables{Corpus: c, shares: summaryShares(taught)}
	group, ctx := errgroup.WithContext(ctx)
	names := sync.OnceValue(func() *mention.Finder { return mention.NewFinder(c) })
	group.Go(func() (err error) {
		if previous != nil {
			t.prior, err = prior.Carry(ctx, c, m.Change, previous.prior)
		} else {
			t.prior, err = prior.Build(ctx, c, names())
		}
		return err
	})
	group.Go(func() (err error) {
		t.clients = clients.Build(c)
		if previous != nil {
			t.passages = previous.passages.Carry(c, m.Change)
		} else {
			t.passages, err = passages.Build(ctx, c, names(), m.Examples)
		}
		return err
	})
	group.Go(func() error {
		if previous != nil {
			t.carryTranslations(previous, m.Change.Edited)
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

// wordsTaught returns the number of words in all summaries, which the share of a term that is in none gives away.
func (t *Tables) wordsTaught() float32 {
	if len(t.shares) == 0 {
		return 0
	}
	return max(0, 1/slices.Min(t.shares)-float32(len(t.shares)))
}

func (t *Tables) trainTranslations(ctx context.Context, c *corpus.Corpus) (err error) {
	opts := translation.Options{Iterations: 6, Floor: 0.001, Damping: 1}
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

func (t *Tables) carryTranslations(previous *Tables, edited []corpus.Doc) {
	old := make([]corpus.Term, t.Corpus.NumTerms())
	for term := range old {
		old[term] = previous.Corpus.Find(t.Corpus.Stem(corpus.Term(term)))
	}
	c, toWords, toNames := t.Corpus, translation.Lessons{}, translation.Lessons{}
	for _, d := range edited {
		toWords.Add(c.AppendSignature(nil, d), c.Terms(corpus.Summary, d), c.Frequency)
		toNames.Add(c.Terms(corpus.Summary, d), c.Terms(corpus.Name, d), c.Frequency)
	}
	t.toWords, t.toNames = previous.toWords.Renumber(old).With(toWords), previous.toNames.Renumber(old).With(toNames)
}

// Put appends the encoding of the tables, with their corpus.
func (t *Tables) Put(w *flat.Writer) {
	t.Corpus.Put(w)
	t.prior.Put(w)
	t.passages.Put(w)
	t.clients.Put(w)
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
	t := &Tables{Corpus: c, prior: prior.Get(r, c), passages: passages.Get(r, c), clients: clients.Get(r, c)}
	t.toWords, t.toNames, t.shares = translation.Get(r, c.NumTerms()), translation.Get(r, c.NumTerms()), flat.Get[float32](r)
	r.Check(len(t.shares) == c.NumTerms(), "the word frequencies")
	if r.GetInt() == 1 {
		t.Lexicon = lexicon.Get(r, c)
	}
	return t
}
