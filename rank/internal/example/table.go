// Package example ranks code examples by how well they answer a question.
//
// A [Table] holds the examples that package harvest finds, with an inverted index
// of their words and another of their APIs. It is used in place from its encoding.
// A [Ranker] orders them: by one of the three models of Nguyen et al., or by the
// default, which draws on the ranking of the APIs.
package example

import (
	"errors"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example/harvest"
	"github.com/apigraph/apigraph/rank/internal/example/snippet"
	"github.com/apigraph/apigraph/rank/internal/sentences"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// Layout counts the changes to what a table holds, and to how it is encoded.
const Layout = 2

// A field is one kind of text of an example.
type field int

const (
	titleField field = iota // its name and title
	codeField               // its identifiers, comments and strings
	numFields
)

// The texts that describe an example, as its entry of [Table.labels] has them.
const (
	idLabel = iota
	sourceLabel
	pathLabel
	languageLabel
	nameLabel
	titleLabel
	numLabels
)

// A Table is the examples of one corpus, numbered from 0. It is immutable.
type Table struct {
	corpus *corpus.Corpus
	data   []byte

	// By example:
	origins  []harvest.Origin
	subjects []graph.Ref
	lines    []uint32 // where it starts in its file
	sizes    []uint32 // its lines of code
	labels   flat.Lists[byte]
	code     *flat.Texts
	uses     flat.Lists[graph.Ref]
	useLines []int32 // beside the values of uses
	// known are its distinct words that the corpus has too, for the word vectors.
	known    flat.Lists[corpus.Term]
	lengths  [numFields][]float32 // in words
	distinct []uint32             // words
	norms    []float32            // of its tf-idf vector

	stems    flat.Dict
	postings [numFields]*sparse.Matrix // by stem: the examples that have it, and how often
	having   []uint32                  // by stem: the examples that have it in any field
	users    *sparse.Matrix            // by entry of the corpus: the examples that use it, and how directly

	// The first examples are the user's, and have been through this sentence model.
	model   string
	vectors flat.Lists[int8]
}

// Load returns the table that data encodes for a corpus. It uses data in place.
func Load(c *corpus.Corpus, data []byte) (*Table, error) {
	r := flat.NewReader(data)
	if r.GetInt() != Layout || r.GetInt() != c.Len() {
		return nil, errors.New("the examples are of another layout or corpus")
	}
	t := &Table{
		corpus: c, data: data, origins: flat.Get[harvest.Origin](r), subjects: flat.Get[graph.Ref](r),
		lines: flat.Get[uint32](r), sizes: flat.Get[uint32](r), labels: flat.GetLists[byte](r), code: r.GetTexts(),
		uses: flat.GetLists[graph.Ref](r), useLines: flat.Get[int32](r), distinct: flat.Get[uint32](r), norms: flat.Get[float32](r),
		stems: r.GetDict(), having: flat.Get[uint32](r), known: flat.GetLists[corpus.Term](r),
	}
	n, nodes := t.Len(), c.Graph.Len()
	for _, length := range [...]int{len(t.subjects), len(t.lines), len(t.sizes), t.labels.Len(), t.code.Len(), t.uses.Len(), len(t.distinct), len(t.norms), t.known.Len()} {
		r.Check(length == n, "a column of the examples")
	}
	r.Check(flat.Within(t.origins, 0, int(harvest.NumOrigins)) && flat.Within(t.subjects, -1, nodes) && flat.Within(t.uses.Values(), 0, nodes) &&
		len(t.useLines) == len(t.uses.Values()) && len(t.having) == t.stems.Len() && flat.Within(t.known.Values(), 0, c.NumTerms()), "the examples")
	for f := range numFields {
		t.lengths[f], t.postings[f] = flat.Get[float32](r), sparse.Get(r, t.stems.Len(), n)
		r.Check(len(t.lengths[f]) == n, "the words of the examples")
	}
	t.users, t.model, t.vectors = sparse.Get(r, c.Len(), n), r.GetString(), flat.GetLists[int8](r)
	return t, r.Err()
}

// Bytes returns the encoding of the table.
func (t *Table) Bytes() []byte { return t.data }

// encode is the inverse of [Load], for a table that has all but its code.
func (t *Table) encode(examples []harvest.Example) ([]byte, error) {
	var w flat.Writer
	w.PutInt(Layout)
	w.PutInt(t.corpus.Len())
	flat.Put(&w, t.origins)
	flat.Put(&w, t.subjects)
	flat.Put(&w, t.lines)
	flat.Put(&w, t.sizes)
	flat.PutLists(&w, t.labels)
	if err := w.PutTexts(len(examples), func(i int) string { return examples[i].Code }, nil); err != nil {
		return nil, err
	}
	flat.PutLists(&w, t.uses)
	flat.Put(&w, t.useLines)
	flat.Put(&w, t.distinct)
	flat.Put(&w, t.norms)
	w.PutDict(t.stems)
	flat.Put(&w, t.having)
	flat.PutLists(&w, t.known)
	for f := range numFields {
		flat.Put(&w, t.lengths[f])
		t.postings[f].Put(&w)
	}
	t.users.Put(&w)
	w.PutString(t.model)
	flat.PutLists(&w, t.vectors)
	return w.Bytes(), nil
}

// Len returns the number of examples.
func (t *Table) Len() int { return len(t.origins) }

// At returns an example.
func (t *Table) At(i int) harvest.Example {
	labels := append(strings.Split(string(t.labels.At(i)), "\x00"), make([]string, numLabels)...)
	e := harvest.Example{
		ID: labels[idLabel], Origin: t.origins[i], File: graph.File{Source: labels[sourceLabel], Path: labels[pathLabel]}, Line: int(t.lines[i]),
		Language: labels[languageLabel], Name: labels[nameLabel], Title: labels[titleLabel], Subject: t.subjects[i], Code: t.code.At(i),
	}
	start, _ := t.uses.Span(i)
	for k, n := range t.uses.At(i) {
		e.Uses = append(e.Uses, snippet.Use{API: n, Line: int(t.useLines[start+k])})
	}
	return e
}

// APIs returns what an example uses, in the order of its lines. To use a member is to use its type.
func (t *Table) APIs(i int) (apis []graph.Ref) {
	g := t.corpus.Graph
	for _, n := range t.uses.At(i) {
		for _, api := range [...]graph.Ref{g.Owner(n), n} {
			if api != graph.None && g.Kind(api) != graph.Package && g.Flags(api).Has(graph.Ranked) && !slices.Contains(apis, api) {
				apis = append(apis, api)
			}
		}
	}
	return apis
}

// entry returns the document that stands for a node and its overloads, or NoDoc.
func (t *Table) entry(n graph.Ref) corpus.Doc {
	if d := t.corpus.Doc(n); d != corpus.NoDoc {
		return t.corpus.Entry(d)
	}
	return corpus.NoDoc
}

// usersOf returns the examples that use a node, with 1 for one that uses the node itself.
func (t *Table) usersOf(n graph.Ref) sparse.Vector {
	if d := t.entry(n); d != corpus.NoDoc {
		return t.users.Row(int(d))
	}
	return sparse.Vector{}
}

// stored returns the vector of an example by a sentence model, or nil.
func (t *Table) stored(i int, model sentences.Encoder) sentences.Vector {
	if i >= t.vectors.Len() || t.model != model.ID() || len(t.vectors.At(i)) != model.Dimensions() {
		return nil
	}
	return t.vectors.At(i)
}
