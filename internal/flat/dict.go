package flat

import (
	"encoding/binary"
	"sort"
)

// bucketSize trades size against access time: a string is rebuilt from at most
// this many entries.
const bucketSize = 16

// A Dict is a sorted set of strings, numbered from 0.
//
// It is front-coded: an entry is the length of the prefix that it shares with
// the one before, the length of the rest (both varints), and the rest. The first
// entry of each bucket shares nothing, so buckets can be searched by bisection.
type Dict struct {
	count   int
	buckets Lists[byte]
}

// NewDict encodes strings that are sorted and distinct.
func NewDict(sorted []string) Dict {
	d := Dict{count: len(sorted)}
	var bucket []byte
	for i, s := range sorted {
		shared := 0
		if i%bucketSize > 0 {
			for previous := sorted[i-1]; shared < min(len(s), len(previous)) && s[shared] == previous[shared]; {
				shared++
			}
		}
		bucket = binary.AppendUvarint(bucket, uint64(shared))
		bucket = binary.AppendUvarint(bucket, uint64(len(s)-shared))
		bucket = append(bucket, s[shared:]...)
		if (i+1)%bucketSize == 0 || i+1 == len(sorted) {
			d.buckets.Append(bucket...)
			bucket = bucket[:0]
		}
	}
	return d
}

// Len returns the number of strings.
func (d *Dict) Len() int { return d.count }

// At returns string i.
func (d *Dict) At(i int) string {
	var space [192]byte
	entry, rest := space[:0], d.buckets.At(i/bucketSize)
	for range i%bucketSize + 1 {
		entry, rest = nextEntry(entry, rest)
	}
	return string(entry)
}

// All yields the strings in order, faster than calls of [Dict.At].
func (d *Dict) All(yield func(int, string) bool) {
	var entry, rest []byte
	for i := range d.count {
		if i%bucketSize == 0 {
			rest = d.buckets.At(i / bucketSize)
		}
		entry, rest = nextEntry(entry, rest)
		if !yield(i, string(entry)) {
			return
		}
	}
}

// Find returns the number of s, or else of the first string after it.
func (d *Dict) Find(s string) (i int, found bool) {
	var space [192]byte
	bucket := sort.Search(d.buckets.Len(), func(b int) bool {
		first, _ := nextEntry(space[:0], d.buckets.At(b))
		return string(first) > s
	}) - 1
	if bucket < 0 {
		return 0, false
	}
	entry, rest := space[:0], d.buckets.At(bucket)
	for i = bucket * bucketSize; i < min(d.count, (bucket+1)*bucketSize); i++ {
		if entry, rest = nextEntry(entry, rest); string(entry) >= s {
			return i, string(entry) == s
		}
	}
	return i, false
}

// nextEntry decodes over the previous entry. A damaged bucket reads as empty strings.
func nextEntry(previous, data []byte) (entry, rest []byte) {
	if len(data) >= 2 && data[0]|data[1] < 0x80 { // as nearly always
		if shared, end := int(data[0]), 2+int(data[1]); shared <= len(previous) && end <= len(data) {
			return append(previous[:shared], data[2:end]...), data[end:]
		}
	}
	shared, n := binary.Uvarint(data)
	if n <= 0 {
		return previous[:0], nil
	}
	size, m := binary.Uvarint(data[n:])
	if m <= 0 || shared > uint64(len(previous)) || size > uint64(len(data)-n-m) {
		return previous[:0], nil
	}
	data = data[n+m:]
	return append(previous[:shared], data[:size]...), data[size:]
}

// PutDict appends a dictionary.
func (w *Writer) PutDict(d Dict) {
	w.PutInt(d.count)
	PutLists(w, d.buckets)
}

// GetDict takes what [Writer.PutDict] wrote.
func (r *Reader) GetDict() Dict {
	d := Dict{r.GetInt(), GetLists[byte](r)}
	if !r.Check(d.count >= 0 && (d.count+bucketSize-1)/bucketSize == d.buckets.Len(), "a dictionary has the wrong size") {
		return Dict{}
	}
	return d
}
