package ling

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/apigraph/apigraph/graph"
)

// A problem is a random small search, with nodes as points on a plane.
type problem struct {
	words  [][]Candidate
	points [][2]float64
}

func randomProblem(random *rand.Rand) problem {
	var p problem
	var all []Candidate
	for n := range graph.Ref(10) {
		all = append(all, Candidate{n, 0.1 + 0.9*random.Float64()})
		p.points = append(p.points, [2]float64{random.Float64(), random.Float64()})
	}
	for range 1 + random.IntN(4) {
		var word []Candidate
		for _, i := range random.Perm(len(all))[:1+random.IntN(4)] {
			word = append(word, all[i])
		}
		p.words = append(p.words, word)
	}
	return p
}

func (p problem) distance(a, b graph.Ref) float64 {
	return math.Hypot(p.points[a][0]-p.points[b][0], p.points[a][1]-p.points[b][1])
}

// cost is the paper's formula 5, or infinite for a set that leaves a word out.
func (p problem) cost(nodes []graph.Ref) (cost float64) {
	weights := map[graph.Ref]float64{}
	for _, word := range p.words {
		covered := false
		for _, c := range word {
			weights[c.Node] = c.Weight
			covered = covered || slices.Contains(nodes, c.Node)
		}
		if !covered {
			return math.Inf(1)
		}
	}
	for i, u := range nodes {
		for _, v := range nodes[:i] {
			cost += p.distance(u, v) / (weights[u] * weights[v])
		}
	}
	return cost
}

func (p problem) bruteForce() float64 {
	best := math.Inf(1)
	for mask := 1; mask < 1<<len(p.points); mask++ {
		var nodes []graph.Ref
		for n := range graph.Ref(len(p.points)) {
			if mask>>n&1 == 1 {
				nodes = append(nodes, n)
			}
		}
		if cost := p.cost(nodes); cost < best {
			best = cost
		}
	}
	return best
}

func TestSearchAgainstBruteForce(t *testing.T) {
	const trials = 300
	random := rand.New(rand.NewPCG(1, 1))
	optimal := map[int]int{}
	for trial := range trials {
		p := randomProblem(random)
		want := p.bruteForce()
		for _, width := range []int{1, BeamWidth, 1024} {
			sets, err := Search(t.Context(), p.words, p.distance, width)
			if err != nil {
				t.Fatal(err)
			}
			for i, set := range sets {
				if math.Abs(set.Cost-p.cost(set.Nodes)) > 1e-9 || i > 0 && set.Cost < sets[i-1].Cost {
					t.Fatalf("trial %d, width %d: set %d is %v, and truly costs %v", trial, width, i, set, p.cost(set.Nodes))
				}
			}
			if sets[0].Cost <= want+1e-9 {
				optimal[width]++
			}
		}
	}
	if optimal[1024] != trials || optimal[BeamWidth] < trials*9/10 || optimal[1] >= optimal[BeamWidth] {
		t.Errorf("optimal in %d trials, by width: %v; want all when unbounded, nine in ten with the paper's, and fewer when greedy", trials, optimal)
	}
}

func TestSearchPrefersTheNearerNamesake(t *testing.T) {
	const document, nearAdd, farAdd = 0, 1, 2
	p := problem{points: [][2]float64{document: {0, 0}, nearAdd: {1, 0}, farAdd: {5, 0}}}
	words := [][]Candidate{{{farAdd, 0.5}, {nearAdd, 0.5}}, nil, {{document, 0.6}}}
	sets, err := Search(t.Context(), words, p.distance, BeamWidth)
	if err != nil || !slices.Equal(sets[0].Nodes, []graph.Ref{nearAdd, document}) {
		t.Errorf("got %v, %v; want the document and the nearer method", sets, err)
	}
}

func TestExpandRefusesABrokenPath(t *testing.T) {
	for name, path := range map[string][]graph.Edge{
		"starts elsewhere": {{From: 7, To: 8}},
		"has a gap":        {{From: 0, To: 7}, {From: 8, To: 1}},
		"ends elsewhere":   {{From: 0, To: 7}},
	} {
		_, _, err := Expand(t.Context(), []graph.Ref{0, 1}, func(context.Context, []graph.Ref, []graph.Ref) ([]graph.Edge, error) { return path, nil })
		if !errors.Is(err, errBrokenPath) {
			t.Errorf("a path that %s: got %v", name, err)
		}
	}
}
