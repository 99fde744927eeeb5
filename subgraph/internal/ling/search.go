// Package ling implements section 2.4 of Ling, Zou, Lin, Xie and Zhao,
// "Searching Software Project APIs with Graph Embedding": a beam search for a
// set of nodes that covers a question's words, and its expansion to a tree.
package ling

import (
	"cmp"
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// BeamWidth is the width that the paper uses.
const BeamWidth = 8

// maxWords bounds the work on a long question. The paper's have up to seven words.
const maxWords = 16

// A Candidate is a node that a word matches. Its weight is above zero, and the
// same under every word.
type Candidate struct {
	Node   graph.Ref
	Weight float64
}

// A Distance measures from a node that is in a set to one that may join it.
type Distance func(member, candidate graph.Ref) float64

// A Set holds a candidate of every word.
type Set struct {
	Nodes []graph.Ref // in the order chosen
	// Cost is the paper's formula 5: the sum, over all pairs of nodes, of their
	// distance divided by the product of their weights.
	Cost float64

	weights []float64
}

// Search is the paper's algorithm 1. It returns up to width sets, cheapest first.
//
// The beam starts from the heaviest candidates of all words. Each word in turn
// then extends every set of the beam by each of its candidates, and the
// cheapest sets stay. A set that already holds a candidate of the word stays as it is.
func Search(ctx context.Context, words [][]Candidate, distance Distance, width int) ([]Set, error) {
	words = slices.DeleteFunc(slices.Clone(words), func(word []Candidate) bool { return len(word) == 0 })
	words = words[:min(len(words), maxWords)]
	beam := start(words, width)
	for _, word := range words {
		var next []Set
		for _, set := range beam {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if slices.ContainsFunc(word, func(c Candidate) bool { return slices.Contains(set.Nodes, c.Node) }) {
				next = keep(next, set, width)
				continue
			}
			for _, c := range word {
				if cost := set.costWith(c, distance); len(next) < width || cost < next[width-1].Cost {
					next = keep(next, set.with(c, cost), width)
				}
			}
		}
		beam = next
	}
	return beam, nil
}

func start(words [][]Candidate, width int) []Set {
	all := slices.Concat(words...)
	slices.SortFunc(all, func(x, y Candidate) int {
		return cmp.Or(cmp.Compare(y.Weight, x.Weight), cmp.Compare(x.Node, y.Node))
	})
	var beam []Set
	for _, c := range all {
		if len(beam) == width {
			break
		}
		beam = keep(beam, Set{}.with(c, 0), width)
	}
	return beam
}

func (s Set) costWith(c Candidate, distance Distance) float64 {
	cost := s.Cost
	for i, member := range s.Nodes {
		cost += distance(member, c.Node) / (s.weights[i] * c.Weight)
	}
	return cost
}

func (s Set) with(c Candidate, cost float64) Set {
	return Set{append(slices.Clip(s.Nodes), c.Node), cost, append(slices.Clip(s.weights), c.Weight)}
}

func (s Set) equal(other Set) bool {
	return len(s.Nodes) == len(other.Nodes) &&
		!slices.ContainsFunc(s.Nodes, func(n graph.Ref) bool { return !slices.Contains(other.Nodes, n) })
}

// keep puts a new set into a sorted beam, after those that cost no more.
func keep(beam []Set, set Set, width int) []Set {
	if slices.ContainsFunc(beam, set.equal) {
		return beam
	}
	at := len(beam)
	for at > 0 && set.Cost < beam[at-1].Cost {
		at--
	}
	beam = slices.Insert(beam, at, set)
	return beam[:min(len(beam), width)]
}
