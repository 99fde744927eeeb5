// Package prior measures what makes an API a likely answer before any question
// is asked: how much it is used, how it is documented, and where it stands.
package prior

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/parallel"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/mention"
)

// A Fact is one measure of a document. A count n is given as log(1+n).
// Overloads share their counts, and a type or package has those of its members.
type Fact int

// The facts.
const (
	Packages       Fact = iota // other packages whose code uses it
	FamilyPackages             // the same, with those that use its overrides
	Callers                    // methods of other types that use it, outside tests
	Tests                      // tests that use it
	Examples                   // examples that use it
	ProjectUses                // of a dependency: methods of the project itself that use it
	OverloadUses               // uses of this overload alone
	Overloads                  // other overloads
	Overriders                 // methods that override it, or types that extend it
	IsOverride                 // 1 if it overrides a ranked method
	Specialises                // 1 if it does so in a type named after the declaring one, as FileSheet is after Sheet
	Members                    // of a type or package
	Producers                  // of a type: ranked methods of other types that return it
	Callees                    // methods that it calls
	Depth                      // elements in its package's path beyond those of the shortest
	Mentions                   // docs of other declarations that name it
	Introduced                 // 1 if its owner's doc names it
	Snippets                   // code blocks in docs and guides that name it
	HasSnippet                 // 1 if its own doc has code
	Recency                    // from 0 to 1: the place of its @since among the library's
	Discouraged                // 1 if its doc says that it is not for the library's users
	Superseded                 // 1 if its doc says that there is something newer, without deprecating it
	Constructors               // of a type: 1 if it has a ranked constructor that is not protected
	Documented                 // of a type or package, from 0 to 1: the share of its members that have a doc
	Reach                      // of a type or package: other packages that its code uses
	numFacts
)

// unit is the fixed-point value of 1.
const unit = 16

// A Table holds the facts of every document.
type Table struct {
	values   []uint8 // numFacts for each document
	families []corpus.Doc
	// deprecated lists, in order, the documents that name a replacement.
	deprecated, replacements []corpus.Doc
}

// Build measures the documents of a corpus.
func Build(ctx context.Context, c *corpus.Corpus, names *mention.Finder) (*Table, error) {
	t := new(Table)
	return t, t.measure(ctx, c, func(c *corpus.Corpus) { t.readDocs(c, names) })
}

func (t *Table) measure(ctx context.Context, c *corpus.Corpus, readDocs func(*corpus.Corpus)) error {
	t.values = make([]uint8, c.Len()*int(numFacts))
	jobs := []func(*corpus.Corpus){readDocs, t.countUses, t.measureShape, t.findFamilies}
	return parallel.Each(ctx, len(jobs), func(i int) error {
		jobs[i](c)
		return nil
	})
}

// Get returns a fact of a document, or 0 for [corpus.NoDoc].
func (t *Table) Get(d corpus.Doc, f Fact) float32 {
	if d == corpus.NoDoc {
		return 0
	}
	return float32(t.values[int(d)*int(numFacts)+int(f)]) / unit
}

func (t *Table) set(d corpus.Doc, f Fact, value float64) {
	t.values[int(d)*int(numFacts)+int(f)] = uint8(min(math.Round(value*unit), math.MaxUint8))
}

func (t *Table) setCount(d corpus.Doc, f Fact, count int) {
	if count > 0 {
		t.set(d, f, math.Log1p(float64(count)))
	}
}

func (t *Table) setFlag(d corpus.Doc, f Fact, holds bool) {
	if t.set(d, f, 0); holds {
		t.set(d, f, 1)
	}
}

// Replacement returns what the doc of a deprecated document says to use instead, or [corpus.NoDoc].
func (t *Table) Replacement(d corpus.Doc) corpus.Doc {
	if i, found := slices.BinarySearch(t.deprecated, d); found {
		return t.replacements[i]
	}
	return corpus.NoDoc
}

// Put appends the encoding of the table.
func (t *Table) Put(w *flat.Writer) {
	flat.Put(w, t.values)
	flat.Put(w, t.families)
	flat.Put(w, t.deprecated)
	flat.Put(w, t.replacements)
}

// Get takes what [Table.Put] wrote for the same corpus. The caller checks r.Err.
func Get(r *flat.Reader, c *corpus.Corpus) *Table {
	t := &Table{flat.Get[uint8](r), flat.Get[corpus.Doc](r), flat.Get[corpus.Doc](r), flat.Get[corpus.Doc](r)}
	r.Check(len(t.values) == c.Len()*int(numFacts) && len(t.deprecated) == len(t.replacements) &&
		len(t.families) == c.Len() && flat.Within(t.families, 0, c.Len()) && flat.Within(t.replacements, 0, c.Len()), "the facts about the documents")
	return t
}
