package network

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

var settings = Settings{Members: 2, Hidden: 8, Epochs: 3, Rate: 0.02, Decay: 0.1}

// quadrants labels points by whether they lie in opposite quadrants around (10, -5),
// which no linear model can learn. The third feature never varies.
func quadrants(n int) []Example {
	random := rand.New(rand.NewPCG(3, 3))
	examples := make([]Example, n)
	for i := range examples {
		x, y := float32(random.NormFloat64()), float32(random.NormFloat64())
		examples[i] = Example{[]float32{10 + 4*x, y - 5, 7}, x*y > 0, 1, 0}
	}
	return examples
}

func TestTrainLearnsAnInteraction(t *testing.T) {
	net, err := Train(t.Context(), quadrants(30000), settings)
	if err != nil {
		t.Fatal(err)
	}
	right := 0
	for _, e := range quadrants(31000)[30000:] {
		if net.Apply(e.Features) > 0 == e.Positive {
			right++
		}
	}
	if right < 930 {
		t.Errorf("%d of 1000 unseen points are right, want 930", right)
	}
	if a, b := net.Apply([]float32{12, -4, 7}), net.Apply([]float32{12, -4, -100}); a != b {
		t.Errorf("a feature that never varied moves the logit from %v to %v", a, b)
	}
	if again, _ := Train(t.Context(), quadrants(30000), settings); !reflect.DeepEqual(net, again) {
		t.Error("the same examples gave another network")
	}
}

func TestTrainHonoursWeightsAndOffsets(t *testing.T) {
	net, err := Train(t.Context(), []Example{{[]float32{0}, true, 1, 2}, {[]float32{0}, false, 9, 2}, {[]float32{1}, false, 1, 2}}, settings)
	if err != nil {
		t.Fatal(err)
	}
	if p := Sigmoid(2 + net.Apply([]float32{0})); math.Abs(float64(p)-0.1) > 0.03 {
		t.Errorf("probability %v, want 0.1", p)
	}
}

func TestTrainStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, quadrants(10), settings); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
