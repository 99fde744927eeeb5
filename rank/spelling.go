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
		if len(k.Forms) > 0 || text.IsNumber(k.Text) {
			continue
		}
		unmatched = append(unmatched, k.Text)
		if better := ix.correct(k.Text); better != "" {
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

// correct returns the commonest word of the corpus that is one slip from a word, or "".
func (ix *Index) correct(word string) (best string) {
	const minLength = 4
	if len(word) < minLength || strings.ContainsFunc(word, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return ""
	}
	// The model's vocabulary has the common words of English whole.
	model, isRare := ix.opts.Encoder.(interface{ CountTokens(string) int })
	if isRare && model.CountTokens(word) <= model.CountTokens("word") {
		return ""
	}
	bestFrequency := 0
	for _, candidate := range slips(word, isRare) {
		t := ix.corpus.FindWord(candidate)
		if frequency := ix.corpus.Frequency(t); frequency > bestFrequency && ix.isSpelt(candidate, t) {
			best, bestFrequency = candidate, frequency
		}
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

// slips returns the strings that one mistake would turn into word. A short word
// is one edit from many others, so unless it is known to be rare, only the
// mistakes that seldom make a word count: a swap, or a letter doubled or not.
func slips(word string, isRare bool) (candidates []string) {
	const longWord = 7
	anyEdit := len(word) >= longWord || isRare
	for i := 1; i <= len(word); i++ {
		head, tail := word[:i], word[i:]
		if len(tail) > 1 {
			candidates = append(candidates, head+tail[1:2]+tail[:1]+tail[2:])
		}
		if tail != "" && (anyEdit || tail[0] == head[i-1]) {
			candidates = append(candidates, head+tail[1:])
		}
		for letter := byte('a'); letter <= 'z'; letter++ {
			if anyEdit || letter == head[i-1] {
				candidates = append(candidates, head+string(letter)+tail)
			}
			if tail != "" && anyEdit && len(word) > 4 {
				candidates = append(candidates, head+string(letter)+tail[1:])
			}
		}
	}
	return candidates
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
