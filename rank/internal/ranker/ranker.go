// Package ranker says what a ranker is, and what it has to work with.
//
// A new ranker is a package with a [Factory], and a line in the registry of package rank.
package ranker

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/embed/wordvec"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// A Ranker scores the documents of one corpus. It is safe for concurrent use.
type Ranker interface {
	Score(ctx context.Context, q *Query) (*Scores, error)
}

// A Factory makes a ranker when a question first asks for it.
type Factory func(ctx context.Context, env *Env) (Ranker, error)

// Env is what rankers are made from.
type Env struct {
	Corpus      *corpus.Corpus
	Encoder     sentences.Encoder // nil if there is none
	WordVectors *wordvec.Table    // the user's; nil if there are none
	CacheDir    string            // of this one corpus; "" for none. See [Cached].
}

// A Query is a question, and the documents that may answer it.
type Query struct {
	*corpus.Query
	// Eligible says, by document, which are in scope. The others need no score.
	Eligible []bool
	// Unfolded asks for overloads and near-duplicates to be scored each for itself.
	Unfolded bool
}

// NamedTypes finds the runs of words that are the name of an eligible type, the
// longest first, and returns for each the type with the best score.
func (q *Query) NamedTypes(c *corpus.Corpus, score func(corpus.Doc) float32) (types []corpus.Doc) {
	next := 0
	for _, k := range q.Keywords {
		if k.Term == corpus.NoTerm || k.Position < next {
			continue
		}
		best, length, bestScore := corpus.NoDoc, 0, float32(NoMatch)
		for d := range c.Postings(corpus.Name, k.Term) {
			name := c.Terms(corpus.Name, d)
			if c.Kind(d) != graph.Type || !slices.Equal(name, q.Terms[k.Position:min(len(q.Terms), k.Position+len(name))]) {
				continue
			}
			if s := score(d); s > NoMatch && cmp.Or(len(name)-length, cmp.Compare(s, bestScore)) > 0 {
				best, length, bestScore = d, len(name), s
			}
		}
		if best != corpus.NoDoc {
			types, next = append(types, best), k.Position+length
		}
	}
	return types
}

// Scores are a ranker's answer.
type Scores struct {
	// Values has a score for each document: higher is better, and [NoMatch] is left out.
	Values []float32
	// Explain, if not nil, returns the parts of a document's score.
	Explain func(corpus.Doc) []Signal
	// Judge, if not nil, says whether the best document is likely to be an answer.
	// Otherwise that is judged by the words that it shares with the question.
	Judge func() bool
	// Details may be nil.
	Details Details
}

// Details is what a ranker knows of the words of a question.
type Details interface {
	// Closeness returns, from 0 to 1, how well the best of some terms stands for a keyword of the query.
	Closeness(keyword int, terms []corpus.Term) float32
	// Sentence returns the sentence model's vector of the question, or nil.
	Sentence() sentences.Vector
}

// NoMatch is the score of a document that has nothing to do with the question.
const NoMatch = -math.MaxFloat32

// A Signal is one part of a score.
type Signal struct {
	Name                string
	Value, Contribution float64
}
