// Package sample draws the random examples from which LINE and word2vec learn.
package sample

import (
	"math/bits"
	"math/rand/v2"
	"slices"
)

// An Alias draws items by weight in constant time, by Walker's alias method:
// it picks one of equally likely cells, and one of that cell's two items.
type Alias[T any] []cell[T]

type cell[T any] struct {
	items [2]T
	first uint32 // the chance of items[0], out of 2³²
}

// NewAlias returns a table for items whose weights have a positive sum.
func NewAlias[T any](items []T, weights []float64) Alias[T] {
	var total float64
	for _, w := range weights {
		total += w
	}
	table := make(Alias[T], len(items))
	fill := make([]float64, len(items))
	under, over := make([]int32, 0, len(items)), []int32(nil)
	for i, item := range items {
		table[i].items = [2]T{item, item}
		if fill[i] = weights[i] * float64(len(items)) / total; fill[i] < 1 {
			under = append(under, int32(i))
		} else {
			over = append(over, int32(i))
		}
	}
	for len(under) > 0 && len(over) > 0 {
		small, large := under[len(under)-1], over[len(over)-1]
		under = under[:len(under)-1]
		table[small].items[1], table[small].first = items[large], uint32(fill[small]*(1<<32))
		if fill[large] -= 1 - fill[small]; fill[large] < 1 {
			under, over = append(under, large), over[:len(over)-1]
		}
	}
	return table
}

// Draw fills a slice with items. It picks cells first and reads them afterwards,
// without branching, so that their cache misses overlap.
func (a Alias[T]) Draw(items []T, random *rand.PCG) {
	var picks [128]struct{ cell, chance uint32 }
	for chunk := range slices.Chunk(items, len(picks)) {
		for i := range chunk {
			index, rest := bits.Mul64(random.Uint64(), uint64(len(a)))
			picks[i].cell, picks[i].chance = uint32(index), uint32(rest>>32)
		}
		for i, pick := range picks[:len(chunk)] {
			c := &a[pick.cell]
			chunk[i] = c.items[(uint64(c.first)-uint64(pick.chance)-1)>>63]
		}
	}
}
