package prior

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// Family returns the first of the near-duplicates of a document, which stands for
// them all. They are the members of one name that are joined by overriding, or
// whose first sentences are the same.
func (t *Table) Family(d corpus.Doc) corpus.Doc { return t.families[d] }

func (t *Table) findFamilies(c *corpus.Corpus) {
	g, parents := c.Graph, make([]corpus.Doc, c.Len())
	root := func(d corpus.Doc) corpus.Doc {
		for parents[d] != d {
			parents[d] = parents[parents[d]]
			d = parents[d]
		}
		return d
	}
	join := func(a, b corpus.Doc) {
		a, b = root(a), root(b)
		parents[max(a, b)] = min(a, b)
	}
	type description struct {
		name    string
		summary uint64
	}
	byDeclaration, byDescription := map[graph.Ref]corpus.Doc{}, map[description]corpus.Doc{}
	for d := range corpus.Doc(c.Len()) {
		parents[d] = c.Entry(d)
		if kind := c.Kind(d); kind != graph.Method && kind != graph.Field {
			continue
		}
		n := c.Node(d)
		join(d, firstOf(byDescription, description{g.Name(n), hash(c.Terms(corpus.Summary, d))}, d))
		for _, declaration := range slices.AppendSeq([]graph.Ref{n}, g.Successors(n, graph.Overrides)) {
			if g.NumPredecessors(declaration, graph.Overrides) > 0 {
				join(d, firstOf(byDeclaration, declaration, d))
			}
		}
	}
	for d := range corpus.Doc(c.Len()) {
		parents[d] = root(d)
	}
	t.families = parents
}

// firstOf returns the first document that came with a key.
func firstOf[K comparable](firsts map[K]corpus.Doc, key K, d corpus.Doc) corpus.Doc {
	if first, ok := firsts[key]; ok {
		return first
	}
	firsts[key] = d
	return d
}

// hash is FNV-1a, a term at a time.
func hash(terms []corpus.Term) uint64 {
	sum := uint64(14695981039346656037)
	for _, t := range terms {
		sum = (sum ^ uint64(t)) * 1099511628211
	}
	return sum
}
