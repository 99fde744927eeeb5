// Package clients ties what package usage knows of real programs to the documents of a corpus.
package clients

import (
	"maps"
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/usage"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/sparse"
)

// A Table says how client programs use each entry.
type Table struct {
	levels     []uint8 // by document: 0 if nothing is known of its library, else 1 + its popularity in fixed point
	stems      flat.Dict
	words      *sparse.Matrix // by stem: the entries that it is typical of
	companions *sparse.Matrix // by document
}

const mostPopular = math.MaxUint8 - 1

// Build looks up the documents of a corpus.
func Build(c *corpus.Corpus) *Table {
	t := &Table{levels: make([]uint8, c.Len()), words: &sparse.Matrix{}, companions: &sparse.Matrix{}}
	apis, entries, byStem := make([]usage.API, c.Len()), map[usage.API]corpus.Doc{}, map[string]sparse.Vector{}
	covered := coveredPackages(c)
	for d := range corpus.Doc(c.Len()) {
		if !covered[c.Package(d)] {
			continue
		}
		api := usage.Find(c.Graph.ID(c.Node(d)))
		t.levels[d] = 1 + uint8(api.Popularity()*mostPopular)
		if c.Entry(d) != d || api.Projects() == 0 {
			continue
		}
		apis[d], entries[api] = api, d
		for stem, weight := range api.Words() {
			row := byStem[stem]
			row.Add(int32(d), weight)
			byStem[stem] = row
		}
	}
	stems := slices.Sorted(maps.Keys(byStem))
	t.stems = flat.NewDict(stems)
	for _, stem := range stems {
		t.words.Append(byStem[stem])
	}
	for _, api := range apis {
		var row sparse.Vector
		for companion, share := range api.Companions() {
			if d, ok := entries[companion]; ok {
				row.Add(int32(d), share)
			}
		}
		t.companions.Append(row)
	}
	return t
}

// coveredPackages returns all the packages of each source that clients are known to use.
func coveredPackages(c *corpus.Corpus) map[corpus.Doc]bool {
	bySource, isCovered := map[string][]corpus.Doc{}, map[string]bool{}
	for d := range corpus.Doc(c.Len()) {
		if n := c.Node(d); c.Kind(d) == graph.Package {
			source := c.Graph.File(n).Source
			bySource[source], isCovered[source] = append(bySource[source], d), isCovered[source] || usage.Covers(c.Graph.ID(n))
		}
	}
	covered := map[corpus.Doc]bool{}
	for source, packages := range bySource {
		for _, pkg := range packages {
			covered[pkg] = isCovered[source]
		}
	}
	return covered
}

// Knows reports whether a document is of a library whose clients were studied.
func (t *Table) Knows(d corpus.Doc) bool { return d != corpus.NoDoc && t.levels[d] > 0 }

// Popularity is logarithmic, and 0 for a typical answer. That is also what a document
// of an unknown library gets, so that it can compete with those of a known one in the same index.
func (t *Table) Popularity(d corpus.Doc) float32 {
	const typical = 0.55
	if !t.Knows(d) {
		return 0
	}
	return float32(t.levels[d]-1)/mostPopular - typical
}

// TypicalOf returns the entries whose clients are described with a stem, each with a weight from 0 to 1.
func (t *Table) TypicalOf(stem string) sparse.Vector {
	if i, found := t.stems.Find(stem); found {
		return t.words.Row(i)
	}
	return sparse.Vector{}
}

// Companions returns the entries that are used together with one, each with the share of its uses.
func (t *Table) Companions(entry corpus.Doc) sparse.Vector { return t.companions.Row(int(entry)) }

// Put appends the encoding of the table.
func (t *Table) Put(w *flat.Writer) {
	flat.Put(w, t.levels)
	w.PutDict(t.stems)
	t.words.Put(w)
	t.companions.Put(w)
}

// Get takes what [Table.Put] wrote for the same corpus. The caller checks r.Err.
func Get(r *flat.Reader, c *corpus.Corpus) *Table {
	t := &Table{levels: flat.Get[uint8](r), stems: r.GetDict()}
	r.Check(len(t.levels) == c.Len(), "the popularity of the documents")
	t.words, t.companions = sparse.Get(r, t.stems.Len(), c.Len()), sparse.Get(r, c.Len(), c.Len())
	return t
}
