// Package translation trains IBM Model 1 (Brown et al., 1993): the probability
// of a target term given a source term, from sentence pairs, by expectation
// maximisation. Time and memory follow the pairs of terms that occur together.
package translation

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// Options say how a table is trained.
type Options struct {
	Iterations int
	// Floor is the probability below which an entry is dropped at the end.
	Floor float32
	// Damping is added to the count of each source term, which keeps a rare one
	// from claiming every word that it was seen with.
	Damping float32
}

// A Table holds p(target | source), by target.
type Table struct {
	sources       flat.Lists[corpus.Term]
	probabilities []uint16 // parallel to sources; square roots, in fixed point
}

// Row calls visit for each source term that translates to a target.
func (t *Table) Row(target corpus.Term, visit func(source corpus.Term, p float32)) {
	start, _ := t.sources.Span(int(target))
	for i, source := range t.sources.At(int(target)) {
		root := float32(t.probabilities[start+i]) / math.MaxUint16
		visit(source, root*root)
	}
}

// A trainer works through one target at a time, over the sentences that hold it.
// The target's row then fits in a dense scratch array, and rows need no locks.
type trainer struct {
	sources     flat.Lists[corpus.Term] // by sentence, with the empty word
	occurrences flat.Lists[int32]       // by target: its sentences, once for each time that it occurs
	rows        []row
	totals      []float32 // by source: the sum of its counts
}

type row struct {
	sources []corpus.Term
	counts  []float32
}

// Train learns from n sentence pairs over a vocabulary of so many terms.
// It skips pairs with an empty side, and keeps none of the slices that pair returns.
func Train(ctx context.Context, terms, n int, pair func(i int) (source, target []corpus.Term), opts Options) (*Table, error) {
	t := trainer{rows: make([]row, terms), totals: make([]float32, terms+1)}
	emptyWord := corpus.Term(terms)
	var targets, sentence []corpus.Term
	var sentences []int32
	for i := range n {
		source, target := pair(i)
		if len(source) == 0 || len(target) == 0 {
			continue
		}
		for _, term := range target {
			targets, sentences = append(targets, term), append(sentences, int32(t.sources.Len()))
		}
		sentence = append(append(sentence[:0], source...), emptyWord)
		t.sources.Append(sentence...)
	}
	t.occurrences = flat.Group(terms, targets, sentences)

	const shards = 16
	for range max(1, opts.Iterations) {
		err := parallel.Each(ctx, shards, func(shard int) error {
			p, counts := make([]float32, terms+1), make([]float32, terms+1)
			for target := shard; target < terms; target += shards {
				t.expect(target, p, counts)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
		t.maximise(opts.Damping)
	}
	return t.table(emptyWord, opts.Floor), nil
}

// expect replaces the counts of a target by those expected under the current
// probabilities. Counts is all zeros before and after.
func (t *trainer) expect(target int, p, counts []float32) {
	r, sentences := &t.rows[target], t.occurrences.At(target)
	for i, source := range r.sources {
		p[source] = r.counts[i]/t.totals[source] + 1e-12
	}
	if r.sources == nil {
		r.start(t, sentences, p, counts)
	}
	for _, s := range sentences {
		sources := t.sources.At(int(s))
		var sum float32
		for _, source := range sources {
			sum += p[source]
		}
		share := 1 / sum
		for _, source := range sources {
			counts[source] += share
		}
	}
	for i, source := range r.sources {
		r.counts[i], counts[source] = counts[source]*p[source], 0
	}
}

// start finds the sources of a row, and makes them equally likely. Seen is all zeros before and after.
func (r *row) start(t *trainer, sentences []int32, p, seen []float32) {
	for _, s := range sentences {
		for _, source := range t.sources.At(int(s)) {
			if seen[source] == 0 {
				r.sources, p[source], seen[source] = append(r.sources, source), 1, 1
			}
		}
	}
	slices.Sort(r.sources)
	for _, source := range r.sources {
		seen[source] = 0
	}
	r.counts = make([]float32, len(r.sources))
}

func (t *trainer) maximise(damping float32) {
	for source := range t.totals {
		t.totals[source] = damping + 1e-12
	}
	for _, r := range t.rows {
		for i, source := range r.sources {
			t.totals[source] += r.counts[i]
		}
	}
}

func (t *trainer) table(emptyWord corpus.Term, floor float32) *Table {
	table := &Table{}
	var kept []corpus.Term
	for _, r := range t.rows {
		kept = kept[:0]
		for i, source := range r.sources {
			if p := min(1, r.counts[i]/t.totals[source]); p >= floor && source != emptyWord {
				kept = append(kept, source)
				table.probabilities = append(table.probabilities, fixedPoint(p))
			}
		}
		table.sources.Append(kept...)
	}
	return table
}

// Renumber returns the table for another vocabulary. Old has the former number of
// each new term, or [corpus.NoTerm].
func (t *Table) Renumber(old []corpus.Term) *Table {
	fresh := slices.Repeat([]corpus.Term{corpus.NoTerm}, t.sources.Len())
	for term, former := range old {
		if former != corpus.NoTerm {
			fresh[former] = corpus.Term(term)
		}
	}
	table := &Table{}
	var kept []corpus.Term
	for _, former := range old {
		if kept = kept[:0]; former != corpus.NoTerm {
			start, _ := t.sources.Span(int(former))
			for i, source := range t.sources.At(int(former)) {
				if fresh[source] != corpus.NoTerm {
					kept, table.probabilities = append(kept, fresh[source]), append(table.probabilities, t.probabilities[start+i])
				}
			}
		}
		table.sources.Append(kept...)
	}
	return table
}

// Put appends the encoding of the table.
func (t *Table) Put(w *flat.Writer) {
	flat.PutLists(w, t.sources)
	flat.Put(w, t.probabilities)
}

// Get takes what [Table.Put] wrote for a vocabulary of so many terms. The caller checks r.Err.
func Get(r *flat.Reader, terms int) *Table {
	t := &Table{flat.GetLists[corpus.Term](r), flat.Get[uint16](r)}
	r.Check(t.sources.Len() == terms && len(t.probabilities) == len(t.sources.Values()) &&
		flat.Within(t.sources.Values(), 0, terms), "a translation table")
	return t
}
