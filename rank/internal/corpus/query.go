package corpus

import (
	"slices"

	"github.com/apigraph/apigraph/internal/text"
)

// A Query is a question in the terms of a corpus.
type Query struct {
	text.Question
	// Terms has the term of each of the question's words, stop words too;
	// [NoTerm] where the corpus lacks it.
	Terms []Term
	// Keywords are the words that carry meaning, one for each stem.
	Keywords []Keyword
}

// A Keyword is a word of a question that is neither a stop word nor the library's name.
type Keyword struct {
	Text     string
	Position int // in the question's words
	Term     Term
	// Forms are the terms that the corpus has for it, its own included.
	Forms []Form
}

// A Form is a term that stands for a keyword.
type Form struct {
	Term   Term
	Weight float32 // 1 for the keyword itself
}

const (
	relatedWeight = 0.7
	gluedWeight   = 0.9
)

// Parse reads a question.
func (c *Corpus) Parse(question string) *Query {
	q := &Query{Question: text.ParseQuestion(question)}
	seen := map[string]bool{}
	for i, w := range q.Words {
		stem := stemOf(w.Text)
		q.Terms = append(q.Terms, c.Find(stem))
		if !text.IsStopWord(w.Text) && !c.IsLibraryWord(w.Text) && !seen[stem] {
			seen[stem] = true
			q.Keywords = append(q.Keywords, Keyword{Text: w.Text, Position: i, Term: q.Terms[i]})
		}
	}
	for i := range q.Keywords {
		c.findForms(q, &q.Keywords[i])
	}
	return q
}

// IsLibraryWord reports whether a word only names the library or its language.
func (c *Corpus) IsLibraryWord(word string) bool { return slices.Contains(c.library, word) }

func (c *Corpus) findForms(q *Query, k *Keyword) {
	add := func(t Term, weight float32) {
		if c.Frequency(t) > 0 && !slices.ContainsFunc(k.Forms, func(f Form) bool { return f.Term == t }) {
			k.Forms = append(k.Forms, Form{t, weight})
		}
	}
	add(k.Term, 1)
	// "time zone" may be "timezone" here, and "hashmap" may be "hash map".
	for i := max(0, k.Position-1); i <= k.Position && i+1 < len(q.Words); i++ {
		if a, b := q.Words[i].Text, q.Words[i+1].Text; len(a) > 1 && len(b) > 1 && !text.IsStopWord(a) && !text.IsStopWord(b) {
			add(c.FindWord(a+b), gluedWeight)
		}
	}
	for _, part := range c.splitWord(k) {
		add(part, relatedWeight)
	}
	if k.Term != NoTerm {
		for _, t := range c.related.At(int(k.Term)) {
			add(t, relatedWeight)
		}
	}
	for _, other := range text.CommonForms(k.Text) {
		add(c.FindWord(other), relatedWeight)
	}
}

// splitWord returns the two words of names that a keyword is made of, if both are much commoner than it.
func (c *Corpus) splitWord(k *Keyword) (parts []Term) {
	const minPart, commoner = 3, 4
	best := commoner * c.Frequency(k.Term)
	for cut := minPart; cut <= len(k.Text)-minPart; cut++ {
		head, tail := c.FindWord(k.Text[:cut]), c.FindWord(k.Text[cut:])
		if rarer := min(c.Frequency(head), c.Frequency(tail)); rarer > best && c.Occurs(Name, head) && c.Occurs(Name, tail) {
			parts, best = []Term{head, tail}, rarer
		}
	}
	return parts
}

// FindWord returns the term of a word in lower case, or [NoTerm].
func (c *Corpus) FindWord(word string) Term { return c.Find(stemOf(word)) }
