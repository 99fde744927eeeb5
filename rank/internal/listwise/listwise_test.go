package listwise

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// drawLists picks each list's right candidate by the softmax of known weights, with the Gumbel trick.
func drawLists(n int, truth []float64, scales []float64) (lists []List) {
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		list, best, top := List{Weight: 1}, 0, math.Inf(-1)
		for i := range 12 {
			c := Candidate{Offset: float32(random.NormFloat64())}
			shared := random.NormFloat64() // makes the signals overlap
			score := float64(c.Offset) - math.Log(random.ExpFloat64())
			for s, w := range truth {
				value := scales[s] * (shared + random.NormFloat64()/2)
				c.Signals, score = append(c.Signals, float32(value)), score+w*value
			}
			if list.Candidates = append(list.Candidates, c); score > top {
				best, top = i, score
			}
		}
		list.Candidates[best].Credit = 1
		lists = append(lists, list)
	}
	return lists
}

func TestFitRecoversPlantedWeights(t *testing.T) {
	truth, scales := []float64{2, -0.02, 0, 5}, []float64{1, 50, 1, 0.2}
	got, err := Fit(t.Context(), drawLists(3000, truth, scales), Prior{make([]float64, 4), []float64{1, 1, 1, 1}}, make([]float64, 4))
	if err != nil {
		t.Fatal(err)
	}
	for s := range truth {
		if math.Abs(got[s]-truth[s])*scales[s] > 0.15 {
			t.Fatalf("got %v, want about %v", got, truth)
		}
	}
}

func TestStrongPriorHoldsAgainstFewLists(t *testing.T) {
	got, err := Fit(t.Context(), drawLists(5, []float64{3}, []float64{1}), Prior{[]float64{-1}, []float64{1000}}, []float64{0})
	if err != nil || math.Abs(got[0]+1) > 0.05 {
		t.Errorf("got %v, %v; want about -1", got, err)
	}
}

func TestListsThatTeachNothingLeaveThePrior(t *testing.T) {
	lists := []List{{Weight: 1}, {Weight: 1, Candidates: []Candidate{{Signals: []float32{1}}, {Signals: []float32{2}}}}}
	if got, err := Fit(t.Context(), lists, Prior{[]float64{7}, []float64{1}}, []float64{0}); err != nil || !slices.Equal(got, []float64{7}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestFitStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Fit(ctx, drawLists(5, []float64{3}, []float64{1}), Prior{[]float64{0}, []float64{1}}, []float64{0}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFullCreditOutweighsPart(t *testing.T) {
	list := List{Weight: 10, Candidates: []Candidate{{Signals: []float32{1}, Credit: 1}, {Signals: []float32{0}, Credit: 0.3}}}
	if got, err := Fit(t.Context(), []List{list}, Prior{[]float64{0}, []float64{1}}, []float64{0}); err != nil || got[0] < 1 {
		t.Errorf("got %v, %v, want a weight that favours the first", got, err)
	}
}
