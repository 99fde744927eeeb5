package corpus

import (
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/text"
)

// A Pair is a signature and its description: a sentence pair for a translation model.
type Pair struct{ Signature, Description []Term }

// AppendSignature appends the terms that the declaration of d has without its
// doc: those of its name, owner, package, parameters and results.
func (c *Corpus) AppendSignature(terms []Term, d Doc) []Term {
	terms = append(terms, c.Terms(Name, d)...)
	terms = append(terms, c.Terms(Name, c.owners[d])...)
	if pkg := c.packages[d]; pkg != d && pkg != c.owners[d] {
		terms = append(terms, c.Terms(Name, pkg)...)
	}
	terms = append(terms, c.Terms(Params, d)...)
	return append(terms, c.Terms(Results, d)...)
}

// Pairs returns the pair of every document. A description is the first maxWords
// words of the prose of the node's own doc, with stop words; empty if it has none.
// It reads all the docs again, so it is for training and not for questions.
func (c *Corpus) Pairs(maxWords int) []Pair {
	pairs := make([]Pair, c.Len())
	parallel.Ranges(c.Len(), func(low, high int) {
		known := map[string]Term{}
		for d := low; d < high; d++ {
			pairs[d] = Pair{c.AppendSignature(nil, Doc(d)), c.describe(c.nodes[d], maxWords, known)}
		}
	})
	return pairs
}

func (c *Corpus) describe(n graph.Ref, maxWords int, known map[string]Term) (terms []Term) {
	for paragraph := range doctext.Paragraphs(c.Graph.Doc(n)) {
		for _, word := range text.Split(paragraph) {
			if len(terms) == maxWords {
				return terms
			}
			t, ok := known[word]
			if !ok {
				t = c.FindWord(word)
				known[word] = t
			}
			if t != NoTerm {
				terms = append(terms, t)
			}
		}
	}
	return terms
}
