// Package passages is a second way to an API: through the texts that stand near
// its uses. A passage is a few words and the APIs that they are about, such as a
// comment in a test and the calls under it, or a heading in a guide and its code.
// Such texts say what the API is for, where its own doc says what it does.
package passages

import (
	"math"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/bm25"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// A Kind says where a passage is from.
type Kind uint8

// The kinds.
const (
	Example Kind = iota // an example, or code in a guide or a doc
	Test
	Remark // a sentence of a guide or a doc that names the API
	NumKinds
)

// A Table holds the passages of a corpus, with an inverted index.
type Table struct {
	stems    flat.Dict
	postings flat.Lists[int32] // by stem

	// By passage:
	kinds   []Kind
	lengths []uint8
	apis    flat.Lists[corpus.Doc] // entries

	spread []uint16 // by document: the passages about it
}

// A Word is a word of a question, as the stems that may stand for it.
type Word []Form

// A Form is a stem, and what it adds to the score of a passage that has it.
type Form struct {
	Stem   string
	Weight float32
}

// Evidence is what the passages that match a question say of each entry, by document.
type Evidence struct {
	// Best is the score of its best passage of each kind, the less the more passages are about it.
	Best [NumKinds][]float32
	// Votes is its share of the passages, of which the better count far more.
	Votes map[corpus.Doc]float32
}

// Match scores the passages by BM25, and hands the scores of the best to their APIs.
func (t *Table) Match(words []Word) Evidence {
	const perKind, sharpness = 60, 6
	scores := t.score(words)
	e := Evidence{Votes: map[corpus.Doc]float32{}}
	var total float32 = 1
	for kind := range NumKinds {
		e.Best[kind] = make([]float32, len(t.spread))
		// Best speaks of documents, but orders any numbers by their scores.
		for _, p := range ranker.Best(scores, perKind, func(p corpus.Doc) bool { return scores[p] > 0 && t.kinds[p] == kind }) {
			vote := float32(math.Expm1(sharpness * float64(scores[p])))
			total += vote
			for _, d := range t.apis.At(int(p)) {
				e.Best[kind][d] = max(e.Best[kind][d], scores[p]*t.Specificity(d))
				e.Votes[d] += vote
			}
		}
	}
	for d := range e.Votes {
		e.Votes[d] /= total
	}
	return e
}

// Specificity falls from 1, for an entry that one passage is about, to 0 for one that all are.
func (t *Table) Specificity(d corpus.Doc) float32 {
	return float32(1 - math.Log(float64(max(1, t.spread[d])))/math.Log(float64(len(t.kinds)+2)))
}

func (t *Table) score(words []Word) []float32 {
	const usualLength = 10
	scores, best := make([]float32, len(t.kinds)), make([]float32, len(t.kinds))
	var touched []int32
	for _, word := range words {
		for _, form := range word {
			stem, found := t.stems.Find(form.Stem)
			if !found {
				continue
			}
			for _, p := range t.postings.At(stem) {
				touched, best[p] = append(touched, p), max(best[p], form.Weight)
			}
		}
		for _, p := range touched {
			scores[p] += best[p] * bm25.Saturate(1, 0.5+0.5*float32(t.lengths[p])/usualLength)
			best[p] = 0
		}
		touched = touched[:0]
	}
	return scores
}

// Put appends the encoding of the table.
func (t *Table) Put(w *flat.Writer) {
	w.PutDict(t.stems)
	flat.PutLists(w, t.postings)
	flat.Put(w, t.kinds)
	flat.Put(w, t.lengths)
	flat.PutLists(w, t.apis)
	flat.Put(w, t.spread)
}

// Get takes what [Table.Put] wrote for the same corpus. The caller checks r.Err.
func Get(r *flat.Reader, c *corpus.Corpus) *Table {
	t := &Table{r.GetDict(), flat.GetLists[int32](r), flat.Get[Kind](r), flat.Get[uint8](r), flat.GetLists[corpus.Doc](r), flat.Get[uint16](r)}
	n := len(t.kinds)
	r.Check(t.postings.Len() == t.stems.Len() && len(t.lengths) == n && t.apis.Len() == n && len(t.spread) == c.Len() &&
		flat.Within(t.postings.Values(), 0, n) && flat.Within(t.apis.Values(), 0, c.Len()), "the passages")
	return t
}
