package match_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/match"
)

// matches returns, for each word of a question, the weights of its candidates by name.
func matches(t *testing.T, question string) (words []string, weights map[string]map[string]float64) {
	t.Helper()
	var b graph.Builder
	b.AddNode(graph.Node{ID: "org.lucene", Name: "lucene", Kind: graph.Package, Language: "java", Flags: graph.Exported})
	for _, declaration := range []string{
		"QueryParser:", "parse:", "setBoost:", "Attribute:", "docCount:", "removeAll:", "HashMap:", "luceneVersion:", "elseBranch:",
		"segName:Returns the name of a segment.", "segSize:Returns the size of a segment.", "catFile:Prints a catalogue.",
	} {
		name, doc, _ := strings.Cut(declaration, ":")
		b.AddNode(graph.Node{ID: name, Name: name, Doc: doc, Kind: graph.Method, Language: "java", Flags: graph.Exported})
	}
	b.AddNode(graph.Node{ID: "testBoost", Name: "testBoost", Kind: graph.Method, Flags: graph.Test})
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	cosines := map[string]float32{"delete remove": 0.8, "delete all": 0.2}
	found, err := match.New(g, func(_ context.Context, words, others []string) ([][]float32, error) {
		rows := make([][]float32, len(words))
		for i, word := range words {
			for _, other := range others {
				rows[i] = append(rows[i], cosines[word+" "+other])
			}
		}
		return rows, nil
	}).Match(t.Context(), question)
	if err != nil {
		t.Fatal(err)
	}
	weights = map[string]map[string]float64{}
	for _, word := range found {
		words, weights[word.Text] = append(words, word.Text), map[string]float64{}
		for _, c := range word.Candidates {
			weights[word.Text][g.Name(c.Node)] = c.Weight
		}
	}
	return words, weights
}

func TestMatchers(t *testing.T) {
	for _, c := range []struct{ matcher, word, want string }{
		{"full name", "QueryParser", "QueryParser"},
		{"full name in lower case", "hashmap", "HashMap"},
		{"part", "boost", "setBoost"},
		{"stem", "attributes", "Attribute"},
		{"listed abbreviation", "document", "docCount"},
		{"abbreviation that the corpus bears out", "segment", "segName segSize"},
		{"abbreviation with one witness", "catalogue", ""},
		{"synonym", "delete", "removeAll"},
	} {
		_, weights := matches(t, c.word)
		got, want := weights[strings.ToLower(c.word)], strings.Fields(c.want)
		if len(got) != len(want) || slices.ContainsFunc(want, func(name string) bool { return got[name] <= 0 }) {
			t.Errorf("%s: %q matches %v, want %v", c.matcher, c.word, got, want)
		}
	}
}

func TestStopWordsKeywordsAndTheLibrarysNameAreDropped(t *testing.T) {
	got, _ := matches(t, "How do I parse a map or else an interface in Lucene with Java?")
	if want := []string{"parse", "map", "interface"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWeightsFollowThePapersFormulas(t *testing.T) {
	_, paper := matches(t, "how to set document boost attribute in Lucene?")
	_, synonyms := matches(t, "delete documents")
	for name, c := range map[string][2]float64{
		"Attribute": {paper["attribute"]["Attribute"], 0.4}, // the paper's own example
		"setBoost":  {paper["boost"]["setBoost"], 2.0 / 3},
		"removeAll": {synonyms["delete"]["removeAll"], (0.8 + 0.2) / 2},
	} {
		if math.Abs(c[0]-c[1]) > 1e-6 {
			t.Errorf("%s weighs %v, want %v", name, c[0], c[1])
		}
	}
}
