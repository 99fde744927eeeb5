// Package mention finds the declarations that docs and guides name.
package mention

import (
	"iter"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// A Finder knows the names of the documents of a corpus. It is safe for concurrent use.
type Finder struct {
	corpus  *corpus.Corpus
	members map[member]corpus.Doc
	// byName has the types and packages of each name, and under "." and their name, the members.
	byName map[string][]corpus.Doc
}

type member struct {
	owner corpus.Doc
	name  string
}

// NewFinder returns the finder of a corpus.
func NewFinder(c *corpus.Corpus) *Finder {
	f := &Finder{c, make(map[member]corpus.Doc, c.Len()), map[string][]corpus.Doc{}}
	for d := range corpus.Doc(c.Len()) {
		if c.Entry(d) != d || c.Flags(d).Has(graph.Constructor) {
			continue
		}
		name := c.Graph.Name(c.Node(d))
		f.members[member{c.Owner(d), name}] = d
		if c.Kind(d) == graph.Method || c.Kind(d) == graph.Field {
			name = "." + name
		}
		f.byName[name] = append(f.byName[name], d)
	}
	return f
}

// In yields the entries that a text in the doc of a document names. It
// takes only what is written like code, and only names that have one meaning there.
func (f *Finder) In(text string, from corpus.Doc) iter.Seq[corpus.Doc] {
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
				named = f.qualified(qualifier, name, from)
			case strings.HasPrefix(text[end:], "(") || looksLikeCode(name, text[:start]):
				named = f.plain(name, from)
			}
			if named == corpus.NoDoc && looksLikeCode(name, "") && strings.HasPrefix(text[end:], "(") {
				named = only(f.byName["."+name])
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

func (f *Finder) qualified(qualifier, name string, from corpus.Doc) corpus.Doc {
	for _, owner := range f.byName[qualifier] {
		if d, ok := f.members[member{owner, name}]; ok {
			return d
		}
	}
	if d := f.plain(name, from); d != corpus.NoDoc {
		return d
	}
	return only(f.byName["."+name])
}

func (f *Finder) plain(name string, from corpus.Doc) corpus.Doc {
	for scope := from; scope != corpus.NoDoc; scope = f.corpus.Owner(scope) {
		if d, ok := f.members[member{scope, name}]; ok {
			return d
		}
	}
	return only(f.byName[name])
}

func only(docs []corpus.Doc) corpus.Doc {
	if len(docs) != 1 {
		return corpus.NoDoc
	}
	return docs[0]
}
