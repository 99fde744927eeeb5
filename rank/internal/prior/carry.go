package prior

import (
	"context"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/mention"
)

// Carry is [Build] for a carried corpus. It keeps what the docs said of each other, and measures all else again.
func Carry(ctx context.Context, c *corpus.Corpus, change *corpus.Change, earlier *Table) (*Table, error) {
	t := new(Table)
	return t, t.measure(ctx, c, func(c *corpus.Corpus) { t.carryDocs(c, change, earlier) })
}

func (t *Table) carryDocs(c *corpus.Corpus, change *corpus.Change, earlier *Table) {
	names := sync.OnceValue(func() *mention.Finder { return mention.NewFinder(c) })
	for d := range corpus.Doc(c.Len()) {
		was := change.Was[d]
		for _, f := range [...]Fact{Mentions, Introduced, Snippets, HasSnippet, Discouraged, Superseded, Recency} {
			t.set(d, f, float64(earlier.Get(was, f)))
		}
		if _, edited := slices.BinarySearch(change.Edited, d); edited {
			doc, _ := c.Documentation(d)
			t.readOwnDoc(d, doc)
			if c.Flags(d).Has(graph.Deprecated) {
				t.findReplacement(c, names(), d, doctext.Deprecation(doc))
			}
		} else if old := earlier.Replacement(was); old != corpus.NoDoc && change.Now[old] != corpus.NoDoc {
			t.deprecated, t.replacements = append(t.deprecated, d), append(t.replacements, c.Entry(change.Now[old]))
		}
	}
}
