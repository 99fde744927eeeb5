package prior

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// A docReader finds the declarations that docs and guides name.
type docReader struct {
	corpus  *corpus.Corpus
	members map[member]corpus.Doc
	// byName has the types and packages of each name, and under "." and their name, the members.
	byName map[string][]corpus.Doc
}

type member struct {
	owner corpus.Doc
	name  string
}

// readDocs records what the docs and guides say of each document.
func (t *Table) readDocs(c *corpus.Corpus) {
	r := newDocReader(c)
	mentions, snippets := newTally(c.Len()), newTally(c.Len())
	since := make([]float64, c.Len())
	for d := range corpus.Doc(c.Len()) {
		doc, _ := c.Documentation(d)
		if doc == "" {
			continue
		}
		entry := c.Entry(d)
		for named := range r.references(doc, d) {
			if named != entry {
				mentions.add(named, graph.Ref(entry))
			}
			if c.Owner(named) == d {
				t.set(named, Introduced, 1)
			}
		}
		if strings.Contains(doc, "\n\t") {
			t.set(d, HasSnippet, 1)
			for named := range r.references(strings.Join(doctext.Code(doc), "\n"), d) {
				snippets.add(named, graph.Ref(entry))
			}
		}
		since[d] = version(doctext.Tag(doc, "since"))
		if c.Flags(d).Has(graph.Deprecated) {
			t.findReplacement(r, d, doctext.Deprecation(doc))
		}
	}
	r.readGuides(snippets)
	for d := range corpus.Doc(c.Len()) {
		t.setCount(d, Mentions, mentions.counts[c.Entry(d)])
		t.setCount(d, Snippets, snippets.counts[c.Entry(d)])
		t.set(d, Introduced, float64(t.Get(c.Entry(d), Introduced)))
	}
	t.rankVersions(c, since)
}

func newDocReader(c *corpus.Corpus) *docReader {
	r := &docReader{c, make(map[member]corpus.Doc, c.Len()), map[string][]corpus.Doc{}}
	for d := range corpus.Doc(c.Len()) {
		if c.Entry(d) != d || c.Flags(d).Has(graph.Constructor) {
			continue
		}
		name := c.Graph.Name(c.Node(d))
		r.members[member{c.Owner(d), name}] = d
		if c.Kind(d) == graph.Method || c.Kind(d) == graph.Field {
			name = "." + name
		}
		r.byName[name] = append(r.byName[name], d)
	}
	return r
}

// readGuides counts each paragraph or block of a guide as a snippet.
func (r *docReader) readGuides(snippets *tally) {
	g, user := r.corpus.Graph, graph.Ref(r.corpus.Len())
	for file := range g.Files() {
		if !strings.HasSuffix(file.Path, ".md") {
			continue
		}
		for block := range strings.SplitSeq(g.Text(file), "\n\n") {
			user++
			for named := range r.references(block, corpus.NoDoc) {
				snippets.add(named, user)
			}
		}
	}
}

// references yields the entries that a text in the doc of a document names. It
// takes only what is written like code, and only names that have one meaning there.
func (r *docReader) references(text string, from corpus.Doc) iter.Seq[corpus.Doc] {
	return func(yield func(corpus.Doc) bool) {
		qualifier := ""
		for start, end := 0, 0; start < len(text); start = max(end, start+1) {
			for end = start; end < len(text) && isIdentifier(text[end]); {
				end++
			}
			if end == start {
				continue
			}
			name, named := text[start:end], corpus.NoDoc
			switch {
			case start > 0 && (text[start-1] == '.' || text[start-1] == '#'):
				named = r.qualified(qualifier, name, from)
			case strings.HasPrefix(text[end:], "(") || looksLikeCode(name, text[:start]):
				named = r.plain(name, from)
			}
			if qualifier = name; named != corpus.NoDoc && !yield(named) {
				return
			}
		}
	}
}

func isIdentifier(c byte) bool { return c|0x20-'a' < 26 || c-'0' < 10 || c == '_' || c >= 0x80 }

// looksLikeCode reports whether a word has a capital that no start of a sentence explains.
func looksLikeCode(word, before string) bool {
	for i := 1; i < len(word); i++ {
		if word[i]-'A' < 26 {
			return true
		}
	}
	return word[0]-'A' < 26 && len(before) > 1 && before[len(before)-2] != '.' && before[len(before)-1] != '\n'
}

func (r *docReader) qualified(qualifier, name string, from corpus.Doc) corpus.Doc {
	for _, owner := range r.byName[qualifier] {
		if d, ok := r.members[member{owner, name}]; ok {
			return d
		}
	}
	if d := r.plain(name, from); d != corpus.NoDoc {
		return d
	}
	return only(r.byName["."+name])
}

func (r *docReader) plain(name string, from corpus.Doc) corpus.Doc {
	for scope := from; scope != corpus.NoDoc; scope = r.corpus.Owner(scope) {
		if d, ok := r.members[member{scope, name}]; ok {
			return d
		}
	}
	return only(r.byName[name])
}

func only(docs []corpus.Doc) corpus.Doc {
	if len(docs) != 1 {
		return corpus.NoDoc
	}
	return docs[0]
}

// findReplacement takes the first declaration of the same kind that the advice names.
func (t *Table) findReplacement(r *docReader, d corpus.Doc, advice string) {
	c := r.corpus
	for named := range r.references(advice, d) {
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
