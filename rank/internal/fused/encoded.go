package fused

import (
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// The tokens that the sentence model reads of a question, and of a document.
// With the size of the shortlist they bound the work of an answer.
const questionTokens, documentTokens = 64, 32

type encodedCosines struct{ own float32 }

// sentenceText returns the question without the words that say which library it is about.
func (q *question) sentenceText() string {
	var kept strings.Builder
	from := 0
	for i, w := range q.Words {
		if !q.c.IsLibraryWord(w.Text) || q.Names[w.Name].IsCode || i == 0 {
			continue
		}
		if before := q.Words[i-1]; before.Start >= from && slices.Contains([]string{"in", "using", "with"}, before.Text) {
			kept.WriteString(strings.TrimRight(q.Text[from:before.Start], " "))
			from = w.End
		}
	}
	kept.WriteString(q.Text[from:])
	return kept.String()
}

// describe returns what the sentence model reads of a document: "owner, name: first sentence".
func describe(c *corpus.Corpus, d corpus.Doc) string {
	words := func(d corpus.Doc) string { return strings.Join(text.Split(c.Graph.Name(c.Node(d))), " ") }
	description := words(d)
	isSelfEvident := c.Flags(d).Has(graph.Constructor) || c.Kind(d) == graph.Type && strings.Contains(description, " ")
	if owner := c.Owner(d); owner != corpus.NoDoc && !isSelfEvident {
		description = words(owner) + " " + description
	}
	if _, summary := c.Documentation(d); summary != "" {
		description += ": " + strings.TrimSuffix(summary, ".")
	}
	return description
}

func (r *Ranker) encodeDocuments(ctx context.Context, docs []corpus.Doc) ([]sentences.Vector, error) {
	texts := make([]string, len(docs))
	for i, d := range docs {
		texts[i] = describe(r.tables.Corpus, d)
	}
	return r.memo.Vectors(ctx, texts, documentTokens)
}

func (q *question) encode(ctx context.Context, shortlist []corpus.Doc) error {
	vectors, err := q.encodeDocuments(ctx, shortlist)
	q.encoded = map[corpus.Doc]encodedCosines{}
	for i, v := range vectors {
		q.encoded[shortlist[i]] = encodedCosines{sentences.Cosine(q.sentence, v)}
	}
	return err
}

// shortlistSignals are for the few dozen documents that the sentence model reads.
func (q *question) shortlistSignals(r *row, d corpus.Doc) {
	q.poolSignals(r, d)
	r.put("sentence", q.encoded[d].own)
	r.put("undocumented.sentence", indicator(q.c.Length(corpus.Summary, d) == 0)*q.encoded[d].own)
}

// Warm encodes every document, the most used first, a few at a time so that questions get their turn.
func (r *Ranker) Warm(ctx context.Context) error {
	const batch = 32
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
		task.Add(len(chunk))
	}
	return nil
}
