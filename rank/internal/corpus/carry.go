package corpus

import (
	"context"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/internal/text"
)

const fewEdits = 16 // whatever the size of the corpus

// A Change relates the documents of a corpus to those of the one that it was carried from.
type Change struct {
	Was    []Doc // by document: the earlier one of its id, or NoDoc
	Now    []Doc // by earlier document: the same the other way
	Edited []Doc // in order, those that are new or have another signature or doc
}

// Carry returns the corpus of a graph that differs little from that of an
// earlier corpus, and reads only the edited documents. Every document's own
// fields are as [Build] would make them. What is gathered from the whole stays as it
// was: the words of tests and callers, related terms, spellings and mean lengths.
// If more than a twentieth is edited, it builds afresh and returns no change.
func Carry(ctx context.Context, g *graph.Graph, earlier *Corpus) (*Corpus, *Change, error) {
	c := carrier{builder: builder{Corpus: &Corpus{Graph: g, means: slices.Clone(earlier.means)}}, earlier: earlier}
	c.library = strings.Fields(strings.Clone(strings.Join(earlier.library, " ")))
	c.chooseDocuments()
	if c.compare(); len(c.Edited) > fewEdits+c.Len()/20 {
		fresh, err := Build(ctx, g)
		return fresh, nil, err
	}
	r := &reader{numbers: map[string]spelling{}}
	for _, d := range c.Edited {
		r.readDocument(g, c.nodes[d], c.library)
	}
	c.readers = []*reader{r}
	c.addTerms(r)

	var dropped [NumFields][]occurrence
	err := parallel.Each(ctx, int(NumFields), func(f int) error {
		dropped[f] = c.carryField(Field(f))
		return nil
	})
	c.recount(slices.Concat(dropped[:]...))
	return c.Corpus, &c.Change, err
}

type carrier struct {
	builder
	Change
	earlier  *Corpus
	isEdited []bool // by document
	termNow  []Term // by earlier term
	termWas  []Term
	read     [Body + 1]flat.Lists[Term] // by place in Edited
}

// An occurrence is a term in an earlier document.
type occurrence struct {
	term Term
	doc  Doc
}

func (c *carrier) compare() {
	g, old := c.Graph, c.earlier.Graph
	c.Was, c.isEdited = make([]Doc, c.Len()), make([]bool, c.Len())
	parallel.Ranges(c.Len(), func(low, high int) {
		was := NoDoc
		for d := low; d < high; d++ {
			n := c.nodes[d]
			id := g.ID(n)
			if was++; int(was) >= c.earlier.Len() || old.ID(c.earlier.Node(was)) != id {
				was = c.earlier.Doc(old.Find(id))
			}
			if c.Was[d], c.isEdited[d] = was, true; was != NoDoc {
				m := c.earlier.Node(was)
				doc, _ := documentation(g, n)
				oldDoc, _ := documentation(old, m)
				c.isEdited[d] = doc != oldDoc || g.Signature(n) != old.Signature(m) || g.Flags(n) != old.Flags(m)
			}
		}
	})
	c.Now = slices.Repeat([]Doc{NoDoc}, c.earlier.Len())
	for d := range Doc(c.Len()) {
		if c.Was[d] != NoDoc {
			c.Now[c.Was[d]] = d
		}
		if c.isEdited[d] {
			c.Edited = append(c.Edited, d)
		}
	}
}

// addTerms numbers the earlier terms together with the new ones of a reader.
func (c *carrier) addTerms(r *reader) {
	added := map[string]string{} // a spelling, by stem
	for _, word := range r.words {
		if stem := stemOf(word); c.earlier.Find(stem) == NoTerm && added[stem] == "" {
			added[stem] = word
		}
	}
	var stems []string
	put := func(stem, word string, was Term) {
		stems, c.termWas = append(stems, stem), append(c.termWas, was)
		c.words.Append([]byte(word)...)
		c.stop, c.frequency = append(c.stop, text.IsStopWord(word)), append(c.frequency, uint32(c.earlier.Frequency(was)))
	}
	waiting := slices.Sorted(maps.Keys(added))
	for was, stem := range c.earlier.stems.All {
		for ; len(waiting) > 0 && waiting[0] < stem; waiting = waiting[1:] {
			put(waiting[0], added[waiting[0]], NoTerm)
		}
		c.termNow = append(c.termNow, Term(len(stems)))
		put(stem, c.earlier.Word(Term(was)), Term(was))
	}
	for _, stem := range waiting {
		put(stem, added[stem], NoTerm)
	}
	c.stems = flat.NewDict(stems)

	var related []Term
	for _, was := range c.termWas {
		if related = related[:0]; was != NoTerm {
			related = c.appendRenumbered(related, c.earlier.related.At(int(was)))
		}
		c.related.Append(related...)
	}
	for _, word := range r.words {
		r.terms = append(r.terms, c.Find(stemOf(word)))
	}
	for f := range c.read {
		c.read[f] = c.join(func(r *reader) *flat.Lists[spelling] { return &r.fields[f] })
	}
}

// recount brings the frequencies of the terms up to date.
func (c *carrier) recount(dropped []occurrence) {
	gone := map[occurrence]bool{}
	for _, o := range dropped {
		if !gone[o] && c.frequency[o.term] > 0 {
			gone[o] = true
			c.frequency[o.term]--
		}
	}
	for i := range c.Edited {
		var terms []Term
		for f := range c.read {
			terms = append(terms, c.read[f].At(i)...)
		}
		slices.Sort(terms)
		for _, t := range slices.Compact(terms) {
			if !c.stop[t] || c.frequency[t] == 0 { // no posting tells which documents had a stop word
				c.frequency[t]++
			}
		}
	}
}

func (c *carrier) appendRenumbered(terms, earlier []Term) []Term {
	for _, t := range earlier {
		terms = append(terms, c.termNow[t])
	}
	return terms
}

// carryField makes the lists of a field, and returns what the edited and removed documents had in it.
func (c *carrier) carryField(f Field) (dropped []occurrence) {
	own := f <= Body
	added := map[Term][]Doc{} // with repeats
	c.lengths[f] = make([]uint16, c.Len())
	var terms []Term
	for d, next := Doc(0), 0; int(d) < c.Len(); d++ {
		if terms = terms[:0]; own && c.isEdited[d] {
			terms, next = append(terms, c.read[f].At(next)...), next+1
			for _, t := range terms {
				if !c.stop[t] {
					added[t], c.lengths[f][d] = append(added[t], d), min(c.lengths[f][d], math.MaxUint16-1)+1
				}
			}
		} else if was := c.Was[d]; was != NoDoc {
			if c.lengths[f][d] = c.earlier.lengths[f][was]; f < numOrdered {
				terms = c.appendRenumbered(terms, c.earlier.Terms(f, was))
			}
		}
		if f < numOrdered {
			c.ordered[f].Append(terms...)
		}
	}

	var list []byte
	for t, was := range c.termWas {
		last, waiting := Doc(0), added[Term(t)]
		put := func(d Doc, count int) {
			list, last = binary.AppendUvarint(binary.AppendUvarint(list, uint64(d-last)), uint64(count)), d
		}
		putAddedBefore := func(end Doc) {
			for len(waiting) > 0 && waiting[0] < end {
				count, _ := slices.BinarySearch(waiting, waiting[0]+1)
				put(waiting[0], count)
				waiting = waiting[count:]
			}
		}
		if list = list[:0]; was != NoTerm {
			for old, count := range c.earlier.Postings(f, was) {
				if d := c.Now[old]; d != NoDoc && (!own || !c.isEdited[d]) {
					putAddedBefore(d)
					put(d, count)
				} else if own {
					dropped = append(dropped, occurrence{Term(t), old})
				}
			}
		}
		putAddedBefore(Doc(c.Len()))
		c.postings[f].Append(list...)
	}
	return dropped
}
