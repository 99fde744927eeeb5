package parallel

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortedAgreesWithTheStandardSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for size := range 50 {
		values := make([]int, size)
		for i := range values {
			values[i] = random.IntN(30)
		}
		want := slices.Sorted(slices.Values(values))
		if got := Sorted(values, cmp.Compare); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
