package ranker

import (
	"math"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/rank/internal/corpus"
)

func TestBestOrdersByScoreAndThenByNumber(t *testing.T) {
	minusZero := float32(math.Copysign(0, -1))
	scores := []float32{-2, minusZero, 3, NoMatch, 0, -0.5, 3, 1e-30, -1e30}
	want := []corpus.Doc{2, 6, 7, 1, 4, 5, 0, 8}
	for n := range len(scores) + 2 {
		if got := Best(scores, n, nil); !slices.Equal(got, want[:min(n, len(want))]) {
			t.Errorf("the best %d are %v, want the start of %v", n, got, want)
		}
	}
}
