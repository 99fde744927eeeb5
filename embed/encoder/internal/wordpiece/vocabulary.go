// Package wordpiece turns text into the token numbers of a BERT vocabulary.
package wordpiece

import (
	"bytes"
	"fmt"
	"math/bits"

	"github.com/apigraph/apigraph/internal/flat"
)

// Options say how a vocabulary's text was prepared.
type Options struct {
	Lowercase, StripAccents, SplitChinese bool
	Start, End, Unknown                   string // the special tokens
}

// A Tokenizer is a vocabulary and its options. It is safe for concurrent use.
type Tokenizer struct {
	options             Options
	pieces              flat.Lists[byte]
	slots               []int32 // a hash table of token numbers, with linear probing
	start, end, unknown int32
}

const absent = -1

// New returns a tokenizer for a list of pieces, in which those that continue a word start with "##".
func New(pieces []string, options Options) (*Tokenizer, error) {
	t := &Tokenizer{options: options, slots: make([]int32, 2<<bits.Len(uint(len(pieces))))}
	for i := range t.slots {
		t.slots[i] = absent
	}
	for i, piece := range pieces {
		t.pieces.Append([]byte(piece)...)
		*t.slot([]byte(piece)) = int32(i)
	}
	return t, t.findSpecials()
}

func (t *Tokenizer) findSpecials() (err error) {
	find := func(piece string) int32 {
		token := *t.slot([]byte(piece))
		if token == absent {
			err = fmt.Errorf("its vocabulary lacks the token %q", piece)
		}
		return token
	}
	t.start, t.end, t.unknown = find(t.options.Start), find(t.options.End), find(t.options.Unknown)
	return err
}

// slot returns the slot that holds a piece, or else the empty one where it would go.
func (t *Tokenizer) slot(piece []byte) *int32 {
	hash := uint32(2166136261) // FNV-1a
	for _, c := range piece {
		hash = (hash ^ uint32(c)) * 16777619
	}
	for ; ; hash++ {
		slot := &t.slots[hash&uint32(len(t.slots)-1)]
		if *slot == absent || bytes.Equal(t.pieces.At(int(*slot)), piece) {
			return slot
		}
	}
}

// Len returns the size of the vocabulary.
func (t *Tokenizer) Len() int { return t.pieces.Len() }

// Put appends the vocabulary to an encoding.
func (t *Tokenizer) Put(w *flat.Writer) {
	flat.PutLists(w, t.pieces)
	flat.Put(w, t.slots)
}

// Get takes what [Tokenizer.Put] wrote.
func Get(r *flat.Reader, options Options) *Tokenizer {
	t := &Tokenizer{options: options, pieces: flat.GetLists[byte](r), slots: flat.Get[int32](r)}
	empty := 0
	for _, token := range t.slots {
		empty += int(uint32(token) >> 31)
	}
	if r.Check(bits.OnesCount(uint(len(t.slots))) == 1 && empty > 0 && flat.Within(t.slots, absent, t.Len()), "the vocabulary has the wrong size") {
		r.Check(t.findSpecials() == nil, "the vocabulary lacks a special token")
	}
	return t
}
