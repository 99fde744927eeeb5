// Package corpus is the text of a graph's ranked nodes, as every ranker reads it.
//
// A document is a ranked node, or the owner of one. A term is the stem of a word.
// Each document has several fields of terms, and each field an inverted index.
// A Corpus is immutable, and is used in place from its encoding.
package corpus

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
)

// A Doc is the number of a document. Documents are in the order of their nodes.
type Doc int32

// A Term is the number of a stem. Terms are in alphabetical order.
type Term int32

// The numbers of no document and no term.
const (
	NoDoc  Doc  = -1
	NoTerm Term = -1
)

// A Field is one kind of text about a document.
type Field int

// The fields. Those up to Summary also keep their terms in order, with stop words.
const (
	Name    Field = iota // of a package, its path without the library's own words
	Params               // the names and simple type names of the parameters
	Results              // the same of the results, or the type of a field
	Summary              // the first sentence; an undocumented override has its declaration's
	Body                 // the whole doc comment
	Tests                // the names of the tests and examples that use it
	Callers              // the names of the other methods that use it
	NumFields

	numOrdered = Summary + 1
)

// A Corpus holds the documents of one graph.
type Corpus struct {
	Graph *graph.Graph

	nodes    []graph.Ref
	owners   []Doc
	packages []Doc
	entries  []Doc

	stems     flat.Dict
	words     flat.Lists[byte] // the commonest spelling of each term
	frequency []uint32         // documents that have the term in a field of their own text
	related   flat.Lists[Term]
	library   []string

	ordered  [numOrdered]flat.Lists[Term]
	postings [NumFields]flat.Lists[byte] // by term: varints of the gap to the next document, and of the count
	lengths  [NumFields][]uint16
	means    []float32 // by field, over the documents that have it

	docsHidden bool
}

// Len returns the number of documents.
func (c *Corpus) Len() int { return len(c.nodes) }

// Node returns the node of a document.
func (c *Corpus) Node(d Doc) graph.Ref { return c.nodes[d] }

// Doc returns the document of a node, or [NoDoc].
func (c *Corpus) Doc(n graph.Ref) Doc {
	if i, found := slices.BinarySearch(c.nodes, n); found {
		return Doc(i)
	}
	return NoDoc
}

// UsedAs yields the documents that a use of a node is a use of: its own, or else
// those under which public types offer a member that they get from a hidden one.
func (c *Corpus) UsedAs(n graph.Ref) iter.Seq[Doc] {
	return func(yield func(Doc) bool) {
		g := c.Graph
		if g.Flags(n).Has(graph.Ranked) {
			if d := c.Doc(n); d != NoDoc {
				yield(d)
			}
			return
		}
		for heir := range g.Predecessors(n, graph.Overrides) {
			if g.Flags(n).Has(graph.External) {
				return
			}
			if g.Flags(heir).Has(graph.Implicit) && c.Doc(heir) != NoDoc && !yield(c.Doc(heir)) {
				return
			}
		}
	}
}

// Kind returns the kind of a document's node.
func (c *Corpus) Kind(d Doc) graph.Kind { return c.Graph.Kind(c.nodes[d]) }

// Flags returns the flags of a document's node.
func (c *Corpus) Flags(d Doc) graph.Flags { return c.Graph.Flags(c.nodes[d]) }

// Owner returns the type or package that d is a member of, or [NoDoc].
func (c *Corpus) Owner(d Doc) Doc { return c.owners[d] }

// Package returns the package that holds d, d if it is one, or [NoDoc].
func (c *Corpus) Package(d Doc) Doc { return c.packages[d] }

// Entry returns the first of the overloads of d, which stands for them all.
func (c *Corpus) Entry(d Doc) Doc { return c.entries[d] }

// NumTerms returns the number of terms.
func (c *Corpus) NumTerms() int { return len(c.frequency) }

// Find returns the term of a stem, or [NoTerm].
func (c *Corpus) Find(stem string) Term {
	if i, found := c.stems.Find(stem); found {
		return Term(i)
	}
	return NoTerm
}

// Stem returns the stem that a term stands for.
func (c *Corpus) Stem(t Term) string { return c.stems.At(int(t)) }

// Word returns the commonest word that has the stem of a term.
func (c *Corpus) Word(t Term) string { return string(c.words.At(int(t))) }

// Frequency returns the number of documents with a term in their names or docs; 0 for [NoTerm].
func (c *Corpus) Frequency(t Term) int {
	if t == NoTerm {
		return 0
	}
	return int(c.frequency[t])
}

// IDF returns the inverse document frequency of a term, as BM25 defines it.
func (c *Corpus) IDF(t Term) float32 {
	n := float64(min(c.Frequency(t), c.Len()))
	return float32(math.Log(1 + (float64(c.Len())-n+0.5)/(n+0.5)))
}

// Terms returns, in order, the terms of a field up to [Summary]; none for [NoDoc].
func (c *Corpus) Terms(f Field, d Doc) []Term {
	if d == NoDoc {
		return nil
	}
	return c.ordered[f].At(int(d))
}

// Length returns the number of terms in a field of a document.
func (c *Corpus) Length(f Field, d Doc) int { return int(c.lengths[f][d]) }

// MeanLength returns the mean length of a field, where it is not empty.
func (c *Corpus) MeanLength(f Field) float32 { return c.means[f] }

// Occurs reports whether any document has a term in a field.
func (c *Corpus) Occurs(f Field, t Term) bool { return len(c.postings[f].At(int(t))) > 0 }

// Postings yields the documents that have a term in a field, and how often.
func (c *Corpus) Postings(f Field, t Term) iter.Seq2[Doc, int] {
	return func(yield func(Doc, int) bool) {
		var doc uint64
		for data := c.postings[f].At(int(t)); len(data) > 0; {
			gap, n := binary.Uvarint(data)
			count, m := binary.Uvarint(data[max(n, 0):])
			if doc += gap; n <= 0 || m <= 0 || doc >= uint64(len(c.nodes)) || !yield(Doc(doc), int(count&math.MaxInt32)) {
				return
			}
			data = data[n+m:]
		}
	}
}

// Documentation returns the doc of a document, or else that of the nearest
// declaration that it overrides, and its first sentence.
func (c *Corpus) Documentation(d Doc) (doc, summary string) {
	if c.docsHidden {
		return "", ""
	}
	doc, source := documentation(c.Graph, c.nodes[d])
	return doc, sentence(doc, c.Graph.Name(source))
}

// WithoutDocs returns a corpus in which no document has a doc to match.
// [Corpus.Pairs] still has them to learn from.
func (c *Corpus) WithoutDocs() *Corpus {
	bare := *c
	bare.docsHidden = true
	bare.ordered[Summary] = flat.Group[Doc, Term](c.Len(), nil, nil)
	for _, f := range [...]Field{Summary, Body} {
		bare.postings[f], bare.lengths[f] = flat.Group[Term, byte](c.NumTerms(), nil, nil), make([]uint16, c.Len())
	}
	return &bare
}

// Put appends the encoding of the corpus.
func (c *Corpus) Put(w *flat.Writer) {
	flat.Put(w, c.nodes)
	flat.Put(w, c.owners)
	flat.Put(w, c.packages)
	flat.Put(w, c.entries)
	w.PutDict(c.stems)
	flat.PutLists(w, c.words)
	flat.Put(w, c.frequency)
	flat.PutLists(w, c.related)
	w.PutString(strings.Join(c.library, " "))
	flat.Put(w, c.means)
	for f := range numOrdered {
		flat.PutLists(w, c.ordered[f])
	}
	for f := range NumFields {
		flat.PutLists(w, c.postings[f])
		flat.Put(w, c.lengths[f])
	}
}

// Get takes what [Corpus.Put] wrote for the same graph. The caller checks r.Err.
func Get(r *flat.Reader, g *graph.Graph) *Corpus {
	c := &Corpus{
		Graph: g, nodes: flat.Get[graph.Ref](r), owners: flat.Get[Doc](r), packages: flat.Get[Doc](r), entries: flat.Get[Doc](r),
		stems: r.GetDict(), words: flat.GetLists[byte](r), frequency: flat.Get[uint32](r), related: flat.GetLists[Term](r),
		library: strings.Fields(r.GetString()), means: flat.Get[float32](r),
	}
	docs, terms := c.Len(), c.NumTerms()
	r.Check(len(c.owners) == docs && len(c.packages) == docs && len(c.entries) == docs && flat.Within(c.nodes, 0, g.Len()) &&
		flat.Within(c.owners, -1, docs) && flat.Within(c.packages, -1, docs) && flat.Within(c.entries, 0, docs), "the documents")
	r.Check(c.stems.Len() == terms && c.words.Len() == terms && c.related.Len() == terms &&
		flat.Within(c.related.Values(), 0, terms) && len(c.means) == int(NumFields), "the terms")
	for f := range numOrdered {
		c.ordered[f] = flat.GetLists[Term](r)
		r.Check(c.ordered[f].Len() == docs && flat.Within(c.ordered[f].Values(), 0, terms), "the terms of a field")
	}
	for f := range NumFields {
		c.postings[f], c.lengths[f] = flat.GetLists[byte](r), flat.Get[uint16](r)
		r.Check(c.postings[f].Len() == terms && len(c.lengths[f]) == docs, "the postings of a field")
	}
	return c
}
