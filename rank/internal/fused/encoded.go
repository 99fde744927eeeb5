package fused

import (
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/vec"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

// The tokens that the sentence model reads of a question, of a document, and of one of the best few.
// With the size of the shortlist they bound the work of an answer.
const questionTokens, documentTokens, longTokens = 64, 32, 72

// encodedCosines compare the question with a document.
type encodedCosines struct {
	own      float32 // with its title and first sentence
	distinct float32 // the same, less what the shortlist has in common
	family   float32 // what the best of its near-duplicates adds to own
	gain     float32 // what more of its doc adds to own; 0 if that was not read
}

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

func (q *question) encodeSentence(ctx context.Context) error {
	whole, err := q.memo.Encode(ctx, []string{q.sentenceText()}, questionTokens)
	if err == nil {
		q.sentence = sentences.Quantize(whole[0])
	}
	return err
}

// title returns the words of the name of a document, as users write it.
func title(c *corpus.Corpus, d corpus.Doc) string {
	g, owner := c.Graph, c.Owner(d)
	names := []string{g.Name(c.Node(d))}
	if owner != corpus.NoDoc && c.Kind(owner) == graph.Type && !c.Flags(d).Has(graph.Constructor) {
		names = append(names, g.Name(c.Node(owner)))
	}
	// A Go name leans on its package's, as in csv.Reader.
	if pkg := c.Package(d); pkg != corpus.NoDoc && pkg != d && g.Language(c.Node(d)) == "go" && c.Length(corpus.Name, pkg) > 0 {
		names = append(names, g.Name(c.Node(pkg)))
	}
	slices.Reverse(names)
	return strings.Join(text.Split(strings.Join(names, " ")), " ")
}

// describe returns what the sentence model reads of a document: its title and
// first sentence, or for want of one, its parameters.
func describe(c *corpus.Corpus, d corpus.Doc) string {
	if _, summary := c.Documentation(d); summary != "" {
		return title(c, d) + ": " + strings.TrimSuffix(summary, ".")
	}
	var params []string
	for _, t := range c.Terms(corpus.Params, d) {
		if !slices.Contains(params, c.Word(t)) && !slices.Contains(c.Terms(corpus.Name, d), t) && len(params) < 6 {
			params = append(params, c.Word(t))
		}
	}
	return strings.TrimSuffix(title(c, d)+": "+strings.Join(params, " "), ": ")
}

// describer returns the document whose doc says what d is for: itself, or for a constructor, its type.
func describer(c *corpus.Corpus, d corpus.Doc) corpus.Doc {
	if owner := c.Owner(d); c.Flags(d).Has(graph.Constructor) && owner != corpus.NoDoc && c.Length(corpus.Summary, owner) > 0 {
		return owner
	}
	return d
}

func (r *Ranker) encodeDocuments(ctx context.Context, docs []corpus.Doc) ([]sentences.Vector, error) {
	texts := make([]string, len(docs))
	for i, d := range docs {
		texts[i] = describe(r.tables.Corpus, describer(r.tables.Corpus, d))
	}
	return r.memo.Vectors(ctx, texts, documentTokens)
}

func (q *question) encode(ctx context.Context, shortlist []corpus.Doc) error {
	vectors, err := q.encodeDocuments(ctx, shortlist)
	if err != nil {
		return err
	}
	// What the whole shortlist has in common is its topic, which does not tell its members apart.
	topic := make([]float32, len(q.sentence))
	for _, v := range vectors {
		vec.AxpyInt8(v.InverseLength()/float32(len(vectors)+1), v, topic)
	}
	lessTopic := func(v sentences.Vector) []float32 {
		rest := slices.Clone(topic)
		vec.AxpyInt8(-v.InverseLength(), v, rest)
		vec.Normalize(rest)
		return rest
	}
	asked := lessTopic(q.sentence)
	best := map[corpus.Doc]float32{}
	for i, v := range vectors {
		family := q.tables.prior.Family(shortlist[i])
		best[family] = max(best[family], sentences.Cosine(q.sentence, v))
	}
	q.encoded = map[corpus.Doc]encodedCosines{}
	for i, v := range vectors {
		d, own := shortlist[i], sentences.Cosine(q.sentence, v)
		q.encoded[d] = encodedCosines{own: own, distinct: vec.Dot(asked, lessTopic(v)), family: best[q.tables.prior.Family(d)] - own}
	}
	return nil
}

// describeAtLength returns the title and the prose of a document, or "" if that says little more than [describe].
func describeAtLength(c *corpus.Corpus, d corpus.Doc) string {
	const little = 24 // bytes
	doc, summary := c.Documentation(d)
	prose := strings.Join(slices.Collect(doctext.Paragraphs(doc)), " ")
	if len(prose) < len(summary)+little {
		return ""
	}
	return title(c, d) + ": " + prose
}

// encodeLong returns those of the documents that have a long description, and its vectors.
func (r *Ranker) encodeLong(ctx context.Context, docs []corpus.Doc) (long []corpus.Doc, _ []sentences.Vector, _ error) {
	var texts []string
	for _, d := range docs {
		if description := describeAtLength(r.tables.Corpus, describer(r.tables.Corpus, d)); description != "" {
			long, texts = append(long, d), append(texts, description)
		}
	}
	vectors, err := r.memo.Vectors(ctx, texts, longTokens)
	return long, vectors, err
}

// encodeAtLength has the model read more of the docs of the best few of the shortlist.
func (q *question) encodeAtLength(ctx context.Context, best []corpus.Doc) error {
	long, vectors, err := q.encodeLong(ctx, best)
	for i, v := range vectors {
		e := q.encoded[long[i]]
		e.gain = sentences.Cosine(q.sentence, v) - e.own
		q.encoded[long[i]] = e
	}
	return err
}

// shortlistSignals are for the few dozen documents that the sentence model reads.
func (q *question) shortlistSignals(r *row, d corpus.Doc) {
	q.poolSignals(r, d)
	r.put("sentence", q.encoded[d].own)
	r.put("sentence.distinct", q.encoded[d].distinct)
	r.put("sentence.duplicate", q.encoded[d].family)
	r.put("sentence.whole-doc", q.encoded[d].gain)
	r.put("sentence.type", indicator(q.c.Kind(d) == graph.Type)*q.encoded[d].own)
	r.put("sentence.field", indicator(q.c.Kind(d) == graph.Field)*q.encoded[d].own)
	r.put("undocumented.sentence", indicator(q.c.Length(corpus.Summary, describer(q.c, d)) == 0)*q.encoded[d].own)
}
