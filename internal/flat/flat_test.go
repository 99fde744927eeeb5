package flat

import (
	"bytes"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestDictAgreesWithASortedSlice(t *testing.T) {
	word := rapid.StringMatching(`[ab]{0,6}(c{300})?`)
	for seed := range 100 {
		words := rapid.SliceOfN(word, 0, 100).Example(seed)
		slices.Sort(words)
		words = slices.Compact(words)
		var w Writer
		w.PutDict(NewDict(words))
		d := NewReader(w.Bytes()).GetDict()
		if d.Len() != len(words) {
			t.Fatalf("Len = %d, want %d", d.Len(), len(words))
		}
		for i, s := range d.All {
			if s != words[i] || d.At(i) != s {
				t.Fatalf("entry %d is %q and %q, want %q", i, s, d.At(i), words[i])
			}
		}
		for _, s := range append(words, word.Example(seed), "", "z") {
			want, wantFound := slices.BinarySearch(words, s)
			if got, found := d.Find(s); got != want || found != wantFound {
				t.Fatalf("Find(%q) = %d, %v; want %d, %v", s, got, found, want, wantFound)
			}
		}
	}
}

func TestTextsAcrossBlocks(t *testing.T) {
	texts := []string{"", "a", strings.Repeat("long ", blockSize), "", "", "b", strings.Repeat("x", blockSize-1), "c", ""}
	var w Writer
	if err := w.PutTexts(len(texts), func(i int) string { return texts[i] }, nil); err != nil {
		t.Fatal(err)
	}
	got := NewReader(w.Bytes()).GetTexts()
	for i, want := range slices.Backward(texts) {
		if got.At(i) != want || got.Size(i) != len(want) {
			t.Errorf("text %d has %d bytes and size %d, want %d", i, len(got.At(i)), got.Size(i), len(want))
		}
	}
}

func TestUnalignedAndCutData(t *testing.T) {
	var w Writer
	PutLists(&w, Group(3, []int32{2, 0, 2}, []float64{1, 2, 3}))
	w.PutString("end")
	r := NewReader(append([]byte{0}, w.Bytes()...)[1:])
	lists := GetLists[float64](r)
	if end := r.GetString(); end != "end" || len(lists.At(1)) != 0 || !slices.Equal(lists.At(2), []float64{1, 3}) {
		t.Errorf("read %v and %q", lists, end)
	}
	for size := range len(w.Bytes()) {
		r := NewReader(w.Bytes()[:size])
		GetLists[float64](r)
		if r.GetString(); !errors.Is(r.Err(), ErrMalformed) {
			t.Errorf("cut at %d: %v", size, r.Err())
		}
	}
}

func TestTextsAreTheSameWithAnEarlierVersion(t *testing.T) {
	texts := make([]string, 400)
	for i := range texts {
		texts[i] = strings.Repeat(strconv.Itoa(i), 300)
	}
	encode := func(earlier *Texts) []byte {
		var w Writer
		if err := w.PutTexts(len(texts), func(i int) string { return texts[i] }, earlier); err != nil {
			t.Fatal(err)
		}
		return w.Bytes()
	}
	earlier := NewReader(encode(nil)).GetTexts()
	texts[150] = "x" + texts[150][1:] // of the same length
	texts[300] += "and longer"
	if !bytes.Equal(encode(earlier), encode(nil)) {
		t.Error("the bytes differ")
	}
}
