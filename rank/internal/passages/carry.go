package passages

import (
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// Carry returns the same passages, about those of their APIs that a carried corpus still has.
func (t *Table) Carry(c *corpus.Corpus, change *corpus.Change) *Table {
	next := &Table{kinds: slices.Clone(t.kinds), lengths: slices.Clone(t.lengths), spread: make([]uint16, c.Len())}
	var stems []string
	for i, stem := range t.stems.All {
		stems = append(stems, stem)
		next.postings.Append(t.postings.At(i)...)
	}
	next.stems = flat.NewDict(stems)
	var apis []corpus.Doc
	for p := range t.apis.Len() {
		apis = apis[:0]
		for _, was := range t.apis.At(p) {
			if d := change.Now[was]; d != corpus.NoDoc {
				apis, next.spread[c.Entry(d)] = append(apis, c.Entry(d)), t.spread[was]
			}
		}
		next.apis.Append(apis...)
	}
	return next
}
