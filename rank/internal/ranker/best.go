package ranker

import (
	"math"
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// Sort orders documents by falling score, and equal ones by number.
func Sort(docs []corpus.Doc, scores []float32) {
	// Plain integers sort several times as fast as anything with a comparison function.
	keys := make([]uint64, len(docs))
	for i, d := range docs {
		bits := math.Float32bits(scores[d] + 0) // adding 0 turns -0 into 0
		if bits>>31 == 0 {
			bits ^= math.MaxInt32
		}
		keys[i] = uint64(bits)<<32 | uint64(d)
	}
	slices.Sort(keys)
	for i, key := range keys {
		docs[i] = corpus.Doc(key & math.MaxInt32)
	}
}

// Best returns, in the order of [Sort], up to n of the documents that match and
// that keep, if not nil, accepts.
func Best(scores []float32, n int, keep func(corpus.Doc) bool) (docs []corpus.Doc) {
	n = min(n, len(scores))
	var floor float32 = NoMatch
	for d, score := range scores {
		if n > 0 && score > floor && (keep == nil || keep(corpus.Doc(d))) {
			if docs = append(docs, corpus.Doc(d)); len(docs) == 2*n {
				Sort(docs, scores)
				docs, floor = docs[:n], scores[docs[n-1]]
			}
		}
	}
	Sort(docs, scores)
	return docs[:min(n, len(docs))]
}

// BestEntries is like [Best], but takes only the best of a method's overloads, and only one kind unless that is 0.
func BestEntries(c *corpus.Corpus, scores []float32, kind graph.Kind, n int) []corpus.Doc {
	best := make([]corpus.Doc, len(scores)) // by entry
	for d := range corpus.Doc(len(scores)) {
		if entry := c.Entry(d); entry == d || scores[d] > scores[best[entry]] {
			best[entry] = d
		}
	}
	return Best(scores, n, func(d corpus.Doc) bool { return best[c.Entry(d)] == d && (kind == 0 || c.Kind(d) == kind) })
}
