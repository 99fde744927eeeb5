//go:build linux

package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
)

const (
	orderDimensions = 100
	samplesPerEdge  = 50
	negatives       = 5
	scalarSamples   = 2_000_000
)

// againstScalarLINE compares all of line.Train, on every core, with only the
// training loop of a plain LINE, on one.
func (b *bench) againstScalarLINE(ctx context.Context) (*table, error) {
	g, release, err := b.graphOf(ctx, b.path(poiSources))
	if err != nil {
		return nil, err
	}
	defer release() //nolint:errcheck // it was only read
	edges, nodes := rankedEdges(g)
	start := time.Now()
	if _, err := line.Train(ctx, g, line.Options{Dimensions: 2 * orderDimensions, SamplesPerEdge: samplesPerEdge}); err != nil {
		return nil, err
	}
	ours := float64(2*len(edges)*samplesPerEdge) / time.Since(start).Seconds()
	scalar := scalarSamples / trainScalar(edges, nodes).Seconds()

	t := newTable("LINE against plain scalar code", "", "apigraph", "Scalar, one core", "Ratio")
	t.add("Million samples a second, on POI", fmt.Sprintf("%.1f", ours/1e6), fmt.Sprintf("%.1f", scalar/1e6), ratio(ours, scalar))
	return t, nil
}

// rankedEdges returns the edges that LINE trains on, between nodes numbered from 0.
func rankedEdges(g *graph.Graph) (edges [][2]int32, nodes int) {
	numbers := map[graph.Ref]int32{}
	for n := range g.All() {
		if g.Flags(n).Has(graph.Ranked) {
			numbers[n] = int32(len(numbers))
		}
	}
	for n := range g.All() {
		for e := range g.Out(n) {
			from, hasFrom := numbers[n]
			if to, hasTo := numbers[e.To]; hasFrom && hasTo && from != to {
				edges = append(edges, [2]int32{from, to})
			}
		}
	}
	return edges, len(numbers)
}

// trainScalar is the second order as the paper has it, with tables for the negatives and the logistic function.
func trainScalar(edges [][2]int32, nodes int) time.Duration {
	const bound, steps = 6, 1000
	var logistic [steps + 1]float32
	for i := range logistic {
		logistic[i] = float32(1 / (1 + math.Exp(bound-float64(i)*2*bound/steps)))
	}
	degrees := make([]float64, nodes)
	for _, e := range edges {
		degrees[e[0]]++
		degrees[e[1]]++
	}
	var noise []int32
	random := rand.New(rand.NewPCG(1, 2))
	vertices, contexts := make([][orderDimensions]float32, nodes), make([][orderDimensions]float32, nodes)
	for n, degree := range degrees {
		for range int(math.Round(math.Pow(degree, 0.75))) {
			noise = append(noise, int32(n))
		}
		for i := range vertices[n] {
			vertices[n][i] = (random.Float32() - 0.5) / orderDimensions
		}
	}

	start := time.Now()
	for done := range scalarSamples {
		drawn, rate := random.IntN(2*len(edges)), 0.025*(1-float32(done)/scalarSamples)
		source, target, label := &vertices[edges[drawn/2][drawn%2]], &contexts[edges[drawn/2][1-drawn%2]], float32(1)
		var change [orderDimensions]float32
		for k := range 1 + negatives {
			if k > 0 {
				target, label = &contexts[noise[random.IntN(len(noise))]], 0
			}
			var product float32
			for i := range source {
				product += source[i] * target[i]
			}
			step := rate * (label - logistic[int((min(max(product, -bound), bound)+bound)*steps/(2*bound))])
			for i := range source {
				change[i] += step * target[i]
				target[i] += step * source[i]
			}
		}
		for i := range source {
			source[i] += change[i]
		}
	}
	return time.Since(start)
}
