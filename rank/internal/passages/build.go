package passages

import (
	"context"
	"math"
	"slices"

	"github.com/apigraph/apigraph/internal/flat"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/example"
	"github.com/apigraph/apigraph/rank/internal/mention"
)

// A passage with more words or APIs than these is cut, or is about nothing in particular.
const maxWords, maxAPIs = 60, 40

type builder struct {
	Table
	corpus *corpus.Corpus
	names  *mention.Finder

	numbers map[string]int32 // of the words, from 0; -1 for one that is skipped
	words   []string
	texts   flat.Lists[int32] // by passage
	buffer  []int32
}

// Build collects the passages of a corpus. Examples may be nil.
func Build(ctx context.Context, c *corpus.Corpus, names *mention.Finder, examples *example.Table) (*Table, error) {
	b := builder{Table: Table{spread: make([]uint16, c.Len())}, corpus: c, names: names, numbers: map[string]int32{}}
	for _, read := range []func(){b.readDocs, b.readGuides, b.readTests, func() { b.readExamples(examples) }} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		read()
	}
	b.invert()
	return new(b.Table), nil
}

// add makes a passage of some texts, if it has both words and APIs. It sorts apis.
func (b *builder) add(kind Kind, apis []corpus.Doc, texts ...string) {
	slices.Sort(apis)
	if apis = slices.Compact(apis); len(apis) == 0 || len(apis) > maxAPIs {
		return
	}
	b.buffer = b.buffer[:0]
	for _, s := range texts {
		for start, end := text.NextWord(s, 0); start < len(s) && len(b.buffer) < maxWords; start, end = text.NextWord(s, end) {
			if word := b.number(s[start:end]); word >= 0 && !slices.Contains(b.buffer, word) {
				b.buffer = append(b.buffer, word)
			}
		}
	}
	if len(b.buffer) == 0 {
		return
	}
	b.texts.Append(b.buffer...)
	b.apis.Append(apis...)
	b.kinds, b.lengths = append(b.kinds, kind), append(b.lengths, uint8(len(b.buffer)))
	for _, d := range apis {
		b.spread[d] = min(b.spread[d], math.MaxUint16-1) + 1
	}
}

func (b *builder) number(word string) int32 {
	if len(word) < 2 || len(word) > text.MaxWordSize {
		return -1
	}
	var space [2 * text.MaxWordSize]byte
	lower := text.AppendLower(space[:0], word)
	number, known := b.numbers[string(lower)]
	if !known {
		word, number = string(lower), -1
		if !text.IsStopWord(word) && word != "test" && word != "example" && !b.corpus.IsLibraryWord(word) {
			number, b.words = int32(len(b.words)), append(b.words, word)
		}
		b.numbers[word] = number
	}
	return number
}

func (b *builder) invert() {
	stems := make([]string, len(b.words))
	for i, word := range b.words {
		stems[i] = text.Stem(word)
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(stems)))
	places := make([]int32, len(stems))
	for i, stem := range stems {
		place, _ := slices.BinarySearch(sorted, stem)
		places[i] = int32(place)
	}
	var keys, passages []int32
	for p := range b.texts.Len() {
		for _, word := range b.texts.At(p) {
			keys, passages = append(keys, places[word]), append(passages, int32(p))
		}
	}
	b.stems, b.postings = flat.NewDict(sorted), flat.Group(len(sorted), keys, passages)
}
