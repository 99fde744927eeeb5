package task

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/apigraph/apigraph/graph"
)

const taskSize = 3.5

// randomChart has types with members, joined at random, as points on a line.
func randomChart(random *rand.Rand, size int) *chart {
	points := make([]float32, size)
	ch := &chart{taskSize: taskSize, targets: only(size) - 1, distance: func(a, b graph.Ref) float32 { return max(points[a]-points[b], points[b]-points[a]) }}
	join := func(a, b int, kind graph.EdgeKind) {
		e := graph.Edge{From: graph.Ref(a), To: graph.Ref(b), Kind: kind}
		ch.vertices[a].links, ch.vertices[b].links = append(ch.vertices[a].links, link{b, e}), append(ch.vertices[b].links, link{a, e})
	}
	types := size / 3
	for v := range size {
		points[v] = 2 * random.Float32()
		ch.vertices = append(ch.vertices, vertex{node: graph.Ref(v), gain: random.Float32() * random.Float32()})
		if v < types {
			continue
		}
		if owner := random.IntN(types + 1); owner < types {
			ch.vertices[v].owner = only(owner)
			join(v, owner, graph.Member)
		}
		if random.IntN(3) > 0 {
			join(v, random.IntN(types), graph.Returns)
		}
	}
	ch.anchors = ch.targets
	return ch
}

// trueValue returns the value of a set from its definition, or 0 if it is not
// connected or lacks an owner.
func (ch *chart) trueValue(set vertexSet) float64 {
	reached := set & -set
	for range set.len() {
		for v := range reached.all() {
			for _, l := range ch.vertices[v].links {
				reached |= only(l.to) & set
			}
		}
	}
	gain, distances, pairs := 0.0, typicalDistance, 1.0
	for v := range set.all() {
		if reached != set || ch.vertices[v].owner&^set != 0 {
			return 0
		}
		gain += float64(ch.vertices[v].gain)
		for u := range (set & (only(v) - 1)).all() {
			distances, pairs = distances+float64(ch.distance(graph.Ref(u), graph.Ref(v))), pairs+1
		}
	}
	return 2 * gain / (float64(set.len()) + taskSize) * (1 - spreadCost*distances/pairs)
}

func TestChooseAgainstBruteForce(t *testing.T) {
	const trials, size = 300, 10
	random := rand.New(rand.NewPCG(1, 1))
	optimal := map[int]int{}
	for trial := range trials {
		ch := randomChart(random, size)
		best := 0.0
		for set := range only(size) {
			best = max(best, ch.trueValue(set))
		}
		for _, width := range []int{1, beamWidth} {
			got := ch.choose(width)
			value := ch.trueValue(got.members)
			if math.Abs(value-float64(got.value)) > 1e-5 {
				t.Fatalf("trial %d, width %d: set %b has the value %v, and is said to have %v", trial, width, got.members, value, got.value)
			}
			if value > best-1e-6 {
				optimal[width]++
			}
		}
	}
	if optimal[beamWidth] < trials*98/100 || optimal[1] >= optimal[beamWidth] {
		t.Errorf("optimal in %d trials, by width: %v; want 98 in 100 with the beam, and fewer when greedy", trials, optimal)
	}
}

func TestChoosePrefersTheNearerOfEquals(t *testing.T) {
	const anchor, far, near = 0, 1, 2
	points := []float32{anchor: 0, far: 2, near: 0.2}
	ch := &chart{taskSize: taskSize, targets: 0b111, anchors: only(anchor), distance: func(a, b graph.Ref) float32 { return max(points[a]-points[b], points[b]-points[a]) }}
	// Each of the two would just pay for its place.
	const gain = 1 / (1 + taskSize)
	ch.vertices = []vertex{
		{node: anchor, gain: 1, links: []link{{to: far}, {to: near}}},
		{node: far, gain: gain, links: []link{{to: anchor}}},
		{node: near, gain: gain, links: []link{{to: anchor}}},
	}
	if got := ch.choose(beamWidth).members; got != only(anchor)|only(near) {
		t.Errorf("got %03b, want the anchor and the nearer vertex", got)
	}
}
