package example

import (
	"context"
	"slices"
	"strings"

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
// called, what it is said to show, and then the words of its code, each once.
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
	said := text.Split(parts[0] + " " + parts[1])
	var words []string
	for _, word := range wordsOf(e)[codeField] {
		if len(words) < storedTokens && len(word) > 1 && !isCeremony(word) && !slices.Contains(said, word) && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	parts = append(parts, strings.Join(words, " "))
	for i := range parts {
		parts[i] = strings.TrimRight(parts[i], ".: ")
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ". ")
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
