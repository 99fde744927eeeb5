// Package fused is the default ranker: a weighted sum of signals, with weights
// that are fitted to labelled questions, and the same for every library.
//
// Dear signals go to few documents. There are three stages, each with its own
// weights, and each with the signals of the one before:
//
//  1. The scan scores every document, from postings and word vectors.
//  2. The pool, the best few hundred, gets the signals that walk terms and edges.
//  3. The shortlist, the best few dozen, is read by the sentence model.
//
// A score is a logit: its softmax over the documents estimates the chance of
// being the answer. A few rules, which no question set could teach, come last.
package fused

import (
	"context"
	"strings"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/lexicon"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// A Ranker ranks the documents of one corpus.
type Ranker struct {
	tables  *Tables
	weights *Weights
	lexicon *lexicon.Lexicon // nil if there are no word vectors
	words   lexicon.Source
	memo    *sentences.Memo // nil if there is no sentence model

	rarity        []float32 // by term: its inverse document frequency, and little for a stop word
	mostRare      float32   // the rarity of a word that no document has
	sizes         []float32 // by document: see [countMembers]
	fewDocsWeight float32
	background    map[string]bool // by the name of a source: see [findBackground]

	booleans, errors, plumbing, main []corpus.Term

	// baseline has, by document, the part of the scan's score that no question changes.
	baseline func() []float32
	programs func() []graph.Ref
}

// Models are the vectors that a ranker may use. The zero value has none.
type Models struct {
	Lexicon   *lexicon.Lexicon
	Words     lexicon.Source // of the lexicon
	Sentences *sentences.Memo
}

// New returns a ranker. A sentence model is used only together with a lexicon.
func New(t *Tables, w *Weights, models Models) *Ranker {
	c := t.Corpus
	find := func(words string) (terms []corpus.Term) {
		for word := range strings.FieldsSeq(words) {
			terms = append(terms, c.FindWord(word))
		}
		return terms
	}
	r := &Ranker{
		tables: t, weights: w, lexicon: models.Lexicon, words: models.Words, rarity: make([]float32, c.NumTerms()),
		mostRare: c.IDF(corpus.NoTerm),
		booleans: find("bool boolean"), errors: find("exception error"),
		plumbing: find("impl spi internal"), main: find("main"),
	}
	if r.lexicon != nil {
		r.memo = models.Sentences
	}
	for term := range corpus.Term(c.NumTerms()) {
		if r.rarity[term] = c.IDF(term); text.IsStopWord(c.Word(term)) {
			r.rarity[term] = min(r.rarity[term], 0.1)
		}
	}
	r.fewDocsWeight, r.sizes, r.background = weighFewDocs(t), countMembers(c), findBackground(t)
	r.baseline = sync.OnceValue(r.weighStanding)
	r.programs = sync.OnceValue(func() []graph.Ref { return findPrograms(c.Graph) })
	return r
}

func (r *Ranker) profile() *Profile {
	if r.lexicon == nil {
		return &r.weights.NoModel
	}
	return &r.weights.WithModel
}

// Score implements [ranker.Ranker].
func (r *Ranker) Score(ctx context.Context, query *ranker.Query) (*ranker.Scores, error) {
	if r.tables.Corpus.Len() == 0 {
		return &ranker.Scores{}, nil
	}
	run, err := r.run(ctx, query)
	if err != nil {
		return nil, err
	}
	return &ranker.Scores{Values: run.scores, Explain: run.explain, Judge: run.isConfident, Details: run}, nil
}
