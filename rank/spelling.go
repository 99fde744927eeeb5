package rank

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// review returns the words of a question that the corpus lacks, and the question
// with those of them corrected that look like slips of the keyboard.
func (ix *Index) review(q *corpus.Query) (unmatched []string, suggestion string) {
	var corrected strings.Builder
	from := 0
	for _, k := range q.Keywords {
		if text.IsNumber(k.Text) {
			continue
		}
		if len(k.Forms) == 0 {
			unmatched = append(unmatched, k.Text)
		}
		if better := ix.correctKeyword(k); better != "" {
			w := q.Words[k.Position]
			corrected.WriteString(q.Text[from:w.Start] + inCaseOf(q.Text[w.Start:w.End], better))
			from = w.End
		}
	}
	if from == 0 {
		return unmatched, ""
	}
	return unmatched, corrected.String() + q.Text[from:]
}

// correctKeyword returns what a keyword is likely to be a slip for, or "". One that matches
// may be a slip too: docs have typos of their own, and any letters may pass for a compound.
func (ix *Index) correctKeyword(k corpus.Keyword) string {
	const rare, farCommoner = 2, 40
	switch frequency := ix.corpus.Frequency(k.Term); {
	case len(k.Forms) == 0:
		return ix.correct(k.Text, 0)
	case frequency <= rare && (k.Term == corpus.NoTerm || !ix.corpus.Occurs(corpus.Name, k.Term)):
		return ix.correct(k.Text, farCommoner*max(1, frequency))
	}
	return ""
}

// correct returns the commonest word of the corpus that is one slip from a word and in more than so many documents, or "".
func (ix *Index) correct(word string, bestFrequency int) (best string) {
	const minLength = 4
	if len(word) < minLength || strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return ""
	}
	// The model's vocabulary has the common words of English whole.
	model, hasVocabulary := ix.opts.Encoder.(interface{ CountTokens(string) int })
	if hasVocabulary && model.CountTokens(word) == 1 {
		return ""
	}
	// A short word is one edit from many others, so only a common one is a likely aim.
	const longWord, common = 7, 0.005
	try := func(candidates []string, least int) {
		for _, candidate := range candidates {
			t := ix.corpus.FindWord(candidate)
			if frequency := ix.corpus.Frequency(t); frequency > max(bestFrequency, least) && ix.isSpelt(candidate, t) {
				best, bestFrequency = candidate, frequency
			}
		}
	}
	telling, others := slips(word)
	if try(telling, 0); best != "" {
		return best
	}
	if len(word) >= longWord {
		try(others, 0)
	} else if hasVocabulary && len(word) > minLength {
		try(others, int(common*float64(ix.corpus.Len())))
	}
	return best
}

// isSpelt reports whether a string with the stem of a term is a word that the
// corpus has, give or take a final s. Many a misspelling has the right stem.
func (ix *Index) isSpelt(word string, t corpus.Term) bool {
	const maxDocs = 32
	same := func(other string) bool { return word == other || word+"s" == other || word == other+"s" }
	if same(ix.corpus.Word(t)) {
		return true
	}
	read := 0
	for d := range ix.corpus.Postings(corpus.Body, t) {
		if doc, _ := ix.corpus.Documentation(d); slices.ContainsFunc(text.Split(doc), same) {
			return true
		}
		if read++; read == maxDocs {
			break
		}
	}
	return false
}

// slips returns the strings that one mistake after the first letter would turn into
// word. The telling mistakes seldom make another word: a swap, or a letter doubled or not.
func slips(word string) (telling, others []string) {
	add := func(candidate string, isTelling bool) {
		if isTelling {
			telling = append(telling, candidate)
		} else {
			others = append(others, candidate)
		}
	}
	for i := 1; i <= len(word); i++ {
		head, tail := word[:i], word[i:]
		if len(tail) > 1 {
			add(head+tail[1:2]+tail[:1]+tail[2:], true)
		}
		if tail != "" {
			add(head+tail[1:], tail[0] == head[i-1])
		}
		for letter := byte('a'); letter <= 'z'; letter++ {
			add(head+string(letter)+tail, letter == head[i-1])
			if tail != "" {
				add(head+string(letter)+tail[1:], false)
			}
		}
	}
	return telling, others
}

// inCaseOf gives a word the capitals of another.
func inCaseOf(model, word string) string {
	switch {
	case model == strings.ToUpper(model):
		return strings.ToUpper(word)
	case model != strings.ToLower(model):
		return strings.ToUpper(word[:1]) + word[1:]
	}
	return word
}
