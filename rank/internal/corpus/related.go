package corpus

import (
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/text"
)

// relateTerms lists, for each term, the other terms that a name may spell it as:
// its short or long forms ("dir" and "directory"), and the words that are glued
// together from it and another ("getenv", "filepath").
func (b *builder) relateTerms() {
	words := make([]string, b.NumTerms())
	for t := range words {
		words[t] = b.Word(Term(t))
	}
	spell := func(list []string, terms []Term) []string {
		for _, t := range terms {
			list = append(list, words[t])
		}
		return list
	}
	var abbreviations text.Abbreviations
	var names, summary []string
	inNames := make([]int, b.NumTerms())
	for d := range Doc(b.Len()) {
		names, summary = spell(names[:0], b.Terms(Name, d)), spell(summary[:0], b.Terms(Summary, d))
		abbreviations.Observe(names, summary)
		for _, t := range slices.Concat(b.Terms(Name, d), b.Terms(Params, d)) {
			inNames[t]++
		}
	}

	forms := make([][]Term, b.NumTerms())
	for _, pair := range abbreviations.All() {
		if short, long := b.FindWord(pair.Short), b.FindWord(pair.Long); short != NoTerm && long != NoTerm && short != long {
			forms[short], forms[long] = append(forms[short], long), append(forms[long], short)
		}
	}
	var from, to []Term
	for t := range Term(b.NumTerms()) {
		for _, form := range forms[t] {
			from, to = append(from, t), append(to, form)
		}
		for _, part := range b.unglue(t, words[t], inNames) {
			for _, form := range append([]Term{part}, forms[part]...) {
				from, to = append(from, form), append(to, t)
			}
		}
	}
	b.related = flat.Group(b.NumTerms(), from, to)
}

// unglue returns the two words that a word of a name is made of, if names use
// both of them alone, and on the whole more often than the word itself.
func (b *builder) unglue(t Term, word string, inNames []int) (parts []Term) {
	const minPart = 3
	best := max(inNames[t]*inNames[t], 3)
	for cut := minPart; inNames[t] > 0 && cut <= len(word)-minPart; cut++ {
		head, knownHead := b.terms[word[:cut]]
		tail, knownTail := b.terms[word[cut:]]
		if knownHead && knownTail && head != t && !b.stop[head] && !b.stop[tail] && inNames[head]*inNames[tail] > best {
			parts, best = []Term{head, tail}, inNames[head]*inNames[tail]
		}
	}
	return parts
}
