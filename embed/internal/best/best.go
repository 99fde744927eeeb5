// Package best keeps the few highest-scoring items of many.
package best

import (
	"slices"
	"sort"
)

// A List holds the best items offered to it, best first. Of equals, the earlier comes first.
type List[T any] struct {
	Limit  int
	Items  []T
	Scores []float32
}

// Offer adds an item if it is among the best so far.
func (l *List[T]) Offer(item T, score float32) {
	if n := len(l.Items); n >= l.Limit {
		if n == 0 || score <= l.Scores[n-1] {
			return
		}
		l.Items, l.Scores = l.Items[:n-1], l.Scores[:n-1]
	}
	at := sort.Search(len(l.Scores), func(i int) bool { return l.Scores[i] < score })
	l.Items, l.Scores = slices.Insert(l.Items, at, item), slices.Insert(l.Scores, at, score)
}
