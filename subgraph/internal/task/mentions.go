package task

import (
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
)

// Bounds on the documentation that is read for one candidate.
const (
	maxDocBytes = 4000
	maxDocForms = 2
	maxSnippets = 6
	maxNames    = 32
)

// documented ties a candidate to the declarations that its documentation names,
// and to those that stand with it in the snippets of its own or its owner's.
func (p *pool) documented(c *candidate) []tie {
	var ties []tie
	add := func(found []*candidate, kind tieKind) {
		for _, other := range found {
			ties = append(ties, tie{other, kind, min(1, 2/sqrt(float32(len(found))))})
		}
	}
	for _, form := range first(c.forms, maxDocForms) {
		doc := p.Doc(form)
		add(p.read(c, doc).found, mentioned)
		for _, snippet := range first(doctext.Code(doc), maxSnippets) {
			add(p.read(c, snippet).found, shownWith)
		}
	}
	if c.owner != graph.None && c.kind != graph.Type {
		intro := p.introOf(c)
		for _, snippet := range intro.snippets {
			if slices.Contains(snippet.names, c.name) {
				add(snippet.found, shownWith)
			}
			add(snippet.found, featured)
		}
		if c.home != nil {
			add(intro.found, featured)
		}
	}
	return ties
}

// A passage is a text with what it names.
type passage struct {
	names []string
	found []*candidate
}

// An intro is the documentation of a type or package, and its blocks of code.
type intro struct {
	passage
	snippets []passage
}

// introOf reads the documentation of what owns a method or field.
func (p *pool) introOf(member *candidate) *intro {
	f := p.familyOf(member.owner)
	if f.intro == nil {
		doc, owner := p.Doc(member.owner), &candidate{node: member.owner, owner: p.Owner(member.owner), pkg: member.pkg}
		f.intro = &intro{passage: p.read(owner, doc)}
		for _, snippet := range first(doctext.Code(doc), maxSnippets) {
			f.intro.snippets = append(f.intro.snippets, p.read(owner, snippet))
		}
	}
	return f.intro
}

func (p *pool) read(about *candidate, text string) passage {
	names := codeNames(text)
	return passage{names, p.resolve(about, names)}
}

// codeNames returns the distinct words of a text that look like code: they have a
// capital letter that starts no sentence, or they are called, qualified or qualifying.
func codeNames(doc string) []string {
	doc = doc[:min(len(doc), maxDocBytes)]
	outside := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	var names []string
	for first := true; len(names) < maxNames; first = false {
		start := strings.IndexFunc(doc, func(r rune) bool { return !outside(r) })
		if start < 0 {
			break
		}
		gap, rest := doc[:start], doc[start:]
		end := strings.IndexFunc(rest, outside)
		if end < 0 {
			end = len(rest)
		}
		word := rest[:end]
		doc = rest[end:]
		startsSentence := first || strings.HasSuffix(gap, ". ") || strings.HasSuffix(gap, "\n")
		capital := strings.IndexFunc(word[1:], unicode.IsUpper) >= 0 || !startsSentence && unicode.IsUpper(rune(word[0]))
		qualified := strings.HasSuffix(gap, ".") || strings.HasSuffix(gap, "#")
		qualifying := len(doc) > 1 && (doc[0] == '.' || doc[0] == '#') && !outside(rune(doc[1]))
		if capital || qualified || qualifying || strings.HasPrefix(doc, "(") {
			names = appendNew(names, word)
		}
	}
	return names
}

// resolve returns the candidates that names stand for, in text about another. A
// name means a member of something near that one or named with it, or else the
// one type of that name.
func (p *pool) resolve(c *candidate, names []string) (found []*candidate) {
	const maxBearers = 2000
	scopes := []graph.Ref{c.node, c.owner, c.pkg}
	for _, t := range slices.Concat(c.params, c.results) {
		scopes = append(scopes, t.node)
	}
	var bearers []graph.Ref
	for _, name := range names {
		var types []graph.Ref
		for n := range p.Named(name) {
			if p.Kind(n) == graph.Package || p.Kind(n) == graph.Type && p.usable(n) {
				types = append(types, n)
			}
			if p.usable(n) && len(bearers) < maxBearers {
				bearers = append(bearers, n)
			}
		}
		if near := slices.IndexFunc(types, func(n graph.Ref) bool { return p.Package(n) == c.pkg }); near >= 0 {
			scopes = append(scopes, types[near])
		} else if len(types) == 1 {
			scopes = append(scopes, types[0])
		}
	}
	for _, n := range bearers {
		if slices.Contains(scopes, p.Owner(n)) || slices.Contains(scopes, n) {
			found = appendNew(found, p.candidate(n))
		}
	}
	return found
}
