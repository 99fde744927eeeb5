//go:build linux

package main

import (
	"slices"
	"testing"
	"time"

	"github.com/apigraph/apigraph/internal/bytesize"
)

func TestTable(t *testing.T) {
	got := newTable("Title", "", "ours", "theirs", "Ratio")
	got.addTimes("Time", 250*time.Millisecond, 2*time.Second)
	got.addSizes("Size", 3<<20, 2<<20)
	const want = `### Title

|  | ours | theirs | Ratio |
|---|--:|--:|--:|
| Time | 250 ms | 2.0 s | 1/8.0 |
| Size | 3 MB | 2 MB | 1.50 |
`
	if got.String() != want {
		t.Errorf("got\n%s", got)
	}
}

func TestMedianKeepsTheHighestPeak(t *testing.T) {
	got, err := median(3, func(i int) (outcome, error) {
		return outcome{wall: []time.Duration{5, 1, 9}[i], peak: bytesize.Size(i)}, nil
	})
	if err != nil || got.wall != 5 || got.peak != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSpread(t *testing.T) {
	texts := []string{"a", "b", "c", "d"}
	if few, all := spread(texts, 2), spread(texts, 9); !slices.Equal(few, []string{"a", "c"}) || !slices.Equal(all, texts) {
		t.Errorf("got %q and %q", few, all)
	}
}
