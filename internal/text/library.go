package text

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// LibraryWords returns, sorted, the words that only say which library a question
// is about ("in Java", "with Lucene"): its languages, and the words that stand in
// the ids of nearly all of its ranked packages.
func LibraryWords(g *graph.Graph) []string {
	const nearlyAll = 0.9
	var words []string
	counts, packages := map[string]int{}, 0
	for n := range g.All() {
		if g.Kind(n) != graph.Package || !g.Flags(n).Has(graph.Ranked) {
			continue
		}
		packages++
		path := Split(g.ID(n))
		for i, word := range path {
			if !slices.Contains(path[:i], word) {
				counts[word]++
			}
		}
		if words = append(words, g.Language(n)); g.Language(n) == "go" {
			words = append(words, "golang")
		}
	}
	for word, count := range counts {
		if float64(count) >= nearlyAll*float64(packages) && !IsNumber(word) && !namesMember(g, word) {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// namesMember reports whether the word is also the name of a ranked type or
// method, as in a package "cache" with a type Cache.
func namesMember(g *graph.Graph, word string) bool {
	if word[0] < 'a' || word[0] > 'z' {
		return false
	}
	for n := range g.Named(string(word[0]-'a'+'A') + word[1:]) {
		if g.Flags(n).Has(graph.Ranked) && g.Kind(n) != graph.Field {
			return true
		}
	}
	return false
}
