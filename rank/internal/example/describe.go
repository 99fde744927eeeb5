package example

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/sentences"
)

const (
	// The sentence model reads the user's examples when they are indexed, up to
	// so many. Others it reads for a question, and so less of them.
	maxEncoded                    = 2000
	storedTokens, shortlistTokens = 80, 40
)

// describe returns what the sentence model reads of an example: what it is
// called, what it is said to show, and then the words of its code.
func (t *Table) describe(e harvest.Example) string {
	g := t.corpus.Graph
	var names []string
	if e.Subject != graph.None && g.Owner(e.Subject) != graph.None {
		names = append(names, g.Name(g.Owner(e.Subject)))
	}
	if e.Subject != graph.None && (e.Origin == harvest.Doc || e.Name == "" || e.Name[0] == '_') {
		names = append(names, g.Name(e.Subject))
	}
	parts := []string{strings.Join(text.Split(strings.Join(append(names, e.Name), " ")), " "), e.Title}
	if d := t.corpus.Doc(e.Subject); d != corpus.NoDoc && e.Title == "" {
		_, parts[1] = t.corpus.Documentation(d)
	}
	if parts[1] == "" {
		parts[1] = t.rarestDocs(e)
	}
	parts = append(parts, phrasesOf(e.Code, text.Split(parts[0]+" "+e.Title)))
	for i := range parts {
		parts[i] = strings.TrimRight(parts[i], ".: ")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ". ")
}

// rarestDocs returns the first sentence of the method that sets an example most apart from the others.
func (t *Table) rarestDocs(e harvest.Example) (summary string) {
	const maxWords = 16
	g, fewest := t.corpus.Graph, t.Len()+1
	for _, u := range e.Uses {
		if users := len(t.usersOf(u.API).Columns); g.Kind(u.API) == graph.Method && !g.Flags(u.API).Has(graph.Constructor) && users < fewest {
			if _, sentence := t.corpus.Documentation(t.corpus.Doc(u.API)); sentence != "" {
				summary, fewest = sentence, users
			}
		}
	}
	words := strings.Fields(summary)
	return strings.Join(words[:min(len(words), maxWords)], " ")
}

// phrasesOf returns the identifiers and words of code, each as the words that
// it is made of. It leaves out those that add no word to what has been said.
func phrasesOf(code string, said []string) string {
	var phrases []string
	for name := range strings.FieldsFuncSeq(substance(code), func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		words := text.Split(name)
		isNews := slices.ContainsFunc(words, func(word string) bool {
			return len(word) > 1 && !isCeremony(word) && !text.IsStopWord(word) && !text.IsSyntax(word) && !slices.Contains(said, word)
		})
		if isNews && !strings.HasSuffix(name, "Exception") {
			phrases, said = append(phrases, strings.Join(words, " ")), append(said, words...)
		}
		if len(phrases) == storedTokens {
			break
		}
	}
	return strings.Join(phrases, " ")
}

// isCeremony reports whether a word is one that programs have whatever they do.
func isCeremony(word string) bool {
	switch word {
	case "public", "private", "static", "final", "class", "main", "args", "new", "return", "try", "catch", "exception",
		"system", "out", "println", "fmt", "err", "nil", "null", "example", "demo", "test", "testing", "fatal", "output":
		return true
	}
	return text.IsNumber(word)
}

// Warm encodes ahead of the questions what the default ranker would for them.
func (t *Table) Warm(ctx context.Context, memo *sentences.Memo) error {
	const batch = 16
	task := progress.Start(ctx, "Encoding examples", t.Len())
	defer task.End()
	for first := 0; first < t.Len() && ctx.Err() == nil; first += batch {
		var texts []string
		for i := first; i < min(first+batch, t.Len()); i++ {
			if task.Add(1); t.stored(i, memo) == nil {
				texts = append(texts, t.describe(t.At(i)))
			}
		}
		if _, err := memo.Vectors(ctx, texts, shortlistTokens); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// encodeGiven stores the vectors of the user's examples, which come first.
func (t *Table) encodeGiven(ctx context.Context, examples []harvest.Example, model sentences.Encoder, previous *Table) error {
	const batch = 32
	vectors := map[string]sentences.Vector{}
	for i := 0; previous != nil && i < previous.Len() && previous.stored(i, model) != nil; i++ {
		vectors[previous.describe(previous.At(i))] = previous.stored(i, model)
	}
	var texts, fresh []string
	for _, e := range examples {
		if e.Origin != harvest.Given || len(texts) == maxEncoded {
			break
		}
		description := t.describe(e)
		if texts = append(texts, description); vectors[description] == nil {
			fresh = append(fresh, description)
		}
	}
	task := progress.Start(ctx, "Encoding examples", len(fresh))
	defer task.End()
	for chunk := range slices.Chunk(fresh, batch) {
		encoded, err := model.Encode(ctx, chunk, storedTokens)
		if err != nil {
			return err
		}
		for k, v := range encoded {
			vectors[chunk[k]] = sentences.Quantize(v)
		}
		task.Add(len(chunk))
	}
	t.model = model.ID()
	for _, description := range texts {
		t.vectors.Append(vectors[description]...)
	}
	return nil
}
