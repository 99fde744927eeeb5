// Package match finds the candidate nodes of each word of a question, and weighs
// them, as in section 2.3 of Ling, Zou, Lin, Xie and Zhao's paper on searching
// source code with graph embeddings.
//
// A node is the bag of the words in its name. A word of the question matches it
// in one of five ways: as its full name, as a word of the bag, by its stem, by an
// abbreviation, or as a synonym.
package match

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
	"github.com/apigraph/apigraph/internal/text"
)

// synonymCosine is the similarity from which two words count as synonyms.
const synonymCosine = 0.55

// A Word is a word of a question, with the nodes that it matches.
type Word struct {
	Text       string
	Candidates []Candidate // heaviest first; empty if it matches nothing
}

// A Candidate is a node that a word matches.
type Candidate struct {
	Node graph.Ref
	// Weight, in (0, 1], is the harmonic mean of the share of the question that
	// the node's name covers and the share of the name that the question covers.
	Weight float64
}

// A Similarity returns, for each of some words in lower case, its cosine with each
// of others, by any table of word vectors. A word that the table lacks has cosine 0.
type Similarity func(ctx context.Context, words, others []string) ([][]float32, error)

// A Matcher matches questions against the ranked types, methods and fields of a
// graph. It is safe for concurrent use.
type Matcher struct {
	similarity Similarity
	library    []string

	words    []string            // those in names
	nodes    [][]graph.Ref       // by word
	bags     map[graph.Ref][]int // as numbers of words
	byName   map[string][]graph.Ref
	byStem   map[string][]int
	variants map[string][]string // from a stem to the stems of its short and long forms
}

// New returns a matcher for g. With a nil similarity it finds no synonyms.
func New(g *graph.Graph, similarity Similarity) *Matcher {
	m := &Matcher{
		similarity: similarity, library: text.LibraryWords(g),
		bags: map[graph.Ref][]int{}, byName: map[string][]graph.Ref{}, byStem: map[string][]int{}, variants: map[string][]string{},
	}
	var abbreviations text.Abbreviations
	numbers := map[string]int{}
	for n := range g.All() {
		if !g.Flags(n).Has(graph.Ranked) || g.Kind(n) == graph.Package {
			continue
		}
		name := g.Name(n)
		words := text.Split(name)
		abbreviations.Observe(words, text.Split(strings.TrimPrefix(doctext.Summary(g.Doc(n)), name+" ")))
		m.byName[strings.ToLower(name)] = append(m.byName[strings.ToLower(name)], n)
		for _, word := range words {
			m.addWord(n, word, numbers)
		}
	}
	for _, pair := range abbreviations.All() {
		short, long := text.Stem(pair.Short), text.Stem(pair.Long)
		m.variants[short], m.variants[long] = append(m.variants[short], long), append(m.variants[long], short)
	}
	return m
}

func (m *Matcher) addWord(n graph.Ref, word string, numbers map[string]int) {
	number, known := numbers[word]
	if !known {
		number, numbers[word] = len(m.words), len(m.words)
		m.words, m.nodes = append(m.words, word), append(m.nodes, nil)
		stem := text.Stem(word)
		m.byStem[stem] = append(m.byStem[stem], number)
	}
	if !slices.Contains(m.bags[n], number) {
		m.bags[n], m.nodes[number] = append(m.bags[n], number), append(m.nodes[number], n)
	}
}

// Match returns the words of a question that carry meaning, each with its candidates.
// An identifier that is the full name of a node, such as QueryParser, stays one word.
func (m *Matcher) Match(ctx context.Context, question string) ([]Word, error) {
	units, bag := m.read(question)
	closeness, err := m.closeness(ctx, bag)
	if err != nil {
		return nil, err
	}
	// What each word of a name adds to the intersection with the question.
	shares := make([]float32, len(m.words))
	for _, row := range closeness {
		for number, value := range row {
			shares[number] = max(shares[number], value)
		}
	}
	words := make([]Word, len(units))
	for i, unit := range units {
		nodes := slices.Clone(m.byName[unit])
		if row := slices.Index(bag, unit); row >= 0 {
			for number, value := range closeness[row] {
				if value >= synonymCosine {
					nodes = append(nodes, m.nodes[number]...)
				}
			}
		}
		words[i] = Word{unit, m.weigh(nodes, shares, len(bag))}
	}
	return words, nil
}

// read returns the units that get candidates, and the question's bag of words.
func (m *Matcher) read(question string) (units, bag []string) {
	q := text.ParseQuestion(question)
	add := func(list []string, word string) []string {
		if slices.Contains(list, word) {
			return list
		}
		return append(list, word)
	}
	for _, w := range q.Words {
		if text.IsStopWord(w.Text) || slices.Contains(m.library, w.Text) || text.IsSyntax(w.Text) {
			continue
		}
		unit := w.Text
		for _, part := range q.Names[w.Name].Parts {
			if full := strings.ToLower(part); m.byName[full] != nil && slices.Contains(text.Split(part), w.Text) {
				unit = full
			}
		}
		units, bag = add(units, unit), add(bag, w.Text)
	}
	return units, bag
}

// closeness returns, for each word of the bag, how close each word of a name is
// to it: 1 if they are equal, or so by stem or abbreviation, and else their cosine.
func (m *Matcher) closeness(ctx context.Context, bag []string) (rows [][]float32, err error) {
	if m.similarity != nil {
		if rows, err = m.similarity(ctx, bag, m.words); err != nil {
			return nil, err
		}
	}
	closeness := make([][]float32, len(bag))
	for i, word := range bag {
		closeness[i] = make([]float32, len(m.words))
		if i < len(rows) {
			copy(closeness[i], rows[i])
		}
		stem := text.Stem(word)
		for _, form := range append([]string{stem}, m.variants[stem]...) {
			for _, number := range m.byStem[form] {
				closeness[i][number] = 1
			}
		}
	}
	return closeness, nil
}

// weigh applies the paper's formulas 2 to 4.
func (m *Matcher) weigh(nodes []graph.Ref, shares []float32, questionSize int) []Candidate {
	slices.Sort(nodes)
	var candidates []Candidate
	for _, n := range slices.Compact(nodes) {
		shared := 0.0
		for _, number := range m.bags[n] {
			shared += float64(min(shares[number], 1))
		}
		// A full name such as "hashmap" covers its node, though no word of the bag does.
		shared = min(max(shared, synonymCosine), float64(questionSize))
		relevant, precise := shared/float64(questionSize), shared/float64(max(1, len(m.bags[n])))
		candidates = append(candidates, Candidate{n, 2 * relevant * precise / (relevant + precise)})
	}
	slices.SortStableFunc(candidates, func(x, y Candidate) int { return cmp.Compare(y.Weight, x.Weight) })
	return candidates
}
