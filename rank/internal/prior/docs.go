package prior

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/mention"
)

// The stock phrases of API docs, in lower case.
var (
	discouragements = []string{
		"internal use", "for internal", "internal only", "used internally", "internal api", "not intended", "not meant", "not part of the public",
		"not be called", "not be used directly", "not call this", "only for test", "for testing", "expert:", "low-level", "subclasses", "called by",
	}
	supersessions = []string{
		"legacy", "obsolete", "superseded", "in preference to", "consider using", "new code", "for compatibility", "backward compat", "backwards compat",
	}
)

func containsAny(doc string, phrases []string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(doc, phrase) })
}

// readDocs records what the docs and guides say of each document.
func (t *Table) readDocs(c *corpus.Corpus, names *mention.Finder) {
	mentions, snippets := newTally(c.Len()), newTally(c.Len())
	since := make([]float64, c.Len())
	for d := range corpus.Doc(c.Len()) {
		doc, _ := c.Documentation(d)
		if doc == "" {
			continue
		}
		entry := c.Entry(d)
		for named := range names.In(doc, d) {
			if named != entry {
				mentions.add(named, graph.Ref(entry))
			}
			if c.Owner(named) == d {
				t.set(named, Introduced, 1)
			}
		}
		if t.readOwnDoc(d, doc); t.Get(d, HasSnippet) > 0 {
			for named := range names.In(strings.Join(doctext.Code(doc), "\n"), d) {
				snippets.add(named, graph.Ref(entry))
			}
		}
		since[d] = version(doctext.Tag(doc, "since"))
		if c.Flags(d).Has(graph.Deprecated) {
			t.findReplacement(c, names, d, doctext.Deprecation(doc))
		}
	}
	readGuides(c, names, snippets)
	for d := range corpus.Doc(c.Len()) {
		t.setCount(d, Mentions, mentions.counts[c.Entry(d)])
		t.setCount(d, Snippets, snippets.counts[c.Entry(d)])
		t.set(d, Introduced, float64(t.Get(c.Entry(d), Introduced)))
	}
	t.rankVersions(c, since)
}

// readOwnDoc records the facts that depend on nothing but a document's own doc.
func (t *Table) readOwnDoc(d corpus.Doc, doc string) {
	lower := strings.ToLower(doc)
	t.setFlag(d, HasSnippet, strings.Contains(doc, "\n\t"))
	t.setFlag(d, Discouraged, containsAny(lower, discouragements))
	t.setFlag(d, Superseded, containsAny(lower, supersessions))
}

// readGuides counts each paragraph or block of a guide as a snippet.
func readGuides(c *corpus.Corpus, names *mention.Finder, snippets *tally) {
	g, user := c.Graph, graph.Ref(c.Len())
	for file := range g.Files() {
		if !strings.HasSuffix(file.Path, ".md") {
			continue
		}
		for block := range strings.SplitSeq(g.Text(file), "\n\n") {
			user++
			for named := range names.In(block, corpus.NoDoc) {
				snippets.add(named, user)
			}
		}
	}
}

// findReplacement takes the first declaration of the same kind that the advice names.
func (t *Table) findReplacement(c *corpus.Corpus, names *mention.Finder, d corpus.Doc, advice string) {
	for named := range names.In(advice, d) {
		if c.Kind(named) == c.Kind(d) && named != c.Entry(d) && !c.Flags(named).Has(graph.Deprecated) {
			t.deprecated, t.replacements = append(t.deprecated, d), append(t.replacements, named)
			return
		}
	}
}

// version returns a number that orders versions such as "1.8", "9" and "POI 3.14 beta", or 0.
func version(since string) float64 {
	numbers := strings.FieldsFunc(since, func(r rune) bool { return r < '0' || r > '9' })
	value, scale := 0.0, 1.0
	for _, number := range numbers[:min(2, len(numbers))] {
		n, _ := strconv.Atoi(number)
		value, scale = value+scale*float64(n), scale/1000
	}
	return value
}

// rankVersions gives each document the share of the library's versions up to its own, or else its owner's.
func (t *Table) rankVersions(c *corpus.Corpus, since []float64) {
	distinct := map[float64]bool{0: true}
	for _, v := range since {
		distinct[v] = true
	}
	versions := slices.Sorted(maps.Keys(distinct))
	for d := range corpus.Doc(c.Len()) {
		v := since[d]
		if owner := c.Owner(d); owner != corpus.NoDoc && c.Kind(owner) == graph.Type {
			v = cmp.Or(v, since[owner])
		}
		place, _ := slices.BinarySearch(versions, v)
		t.set(d, Recency, float64(place)/float64(len(versions)))
	}
}
