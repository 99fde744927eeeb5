package fused

import (
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
	"github.com/apigraph/apigraph/rank/internal/ranker"
)

// Warm encodes every document, the most used first, a few at a time so that questions get their turn.
func (r *Ranker) Warm(ctx context.Context) error {
	const batch = 16
	if r.memo == nil {
		return nil
	}
	docs := r.byUse()
	task := progress.Start(ctx, "Encoding APIs", len(docs))
	defer task.End()
	for chunk := range slices.Chunk(docs, batch) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, err := r.encodeDocuments(ctx, chunk); err != nil {
			return err
		}
		if _, _, err := r.encodeLong(ctx, chunk); err != nil {
			return err
		}
		task.Add(len(chunk))
	}
	return nil
}

// byUse returns the ranked documents, the most used first.
func (r *Ranker) byUse() []corpus.Doc {
	c := r.tables.Corpus
	use := make([]float32, c.Len())
	for d := range corpus.Doc(c.Len()) {
		use[d] = 8*r.tables.clients.Popularity(d) + r.tables.prior.Get(d, prior.Packages) + r.tables.prior.Get(c.Owner(d), prior.Packages)
	}
	return ranker.Best(use, c.Len(), func(d corpus.Doc) bool { return c.Flags(d).Has(graph.Ranked) })
}
