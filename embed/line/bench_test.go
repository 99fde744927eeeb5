package line

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/apigraph/apigraph/embed/internal/sample"
	"github.com/apigraph/apigraph/internal/vec"
)

// BenchmarkAgainstScalar compares all of Train, on every core, with only the
// training loop of a plain scalar LINE, on one.
func BenchmarkAgainstScalar(b *testing.B) {
	const nodes, scalarSamples = 21_000, 500_000
	g := build(b, nodes, planted(nodes))
	net := newNetwork(g, newVectors(g, defaultDimensions))
	var ours, scalar time.Duration
	for b.Loop() {
		start := time.Now()
		train(b, g, Options{})
		ours += time.Since(start)
		scalar += trainScalar(net, nodes, scalarSamples)
	}
	rate := float64(b.N*len(net.edges)*defaultSamplesPerEdge) / ours.Seconds() // half as many edges, two orders
	scalarRate := float64(b.N*scalarSamples) / scalar.Seconds()
	b.ReportMetric(rate, "samples/s")
	b.ReportMetric(scalarRate, "scalar-samples/s")
	b.ReportMetric(rate/scalarRate, "times-scalar")
}

// trainScalar is the second order as the paper has it, with a table for the logistic function.
func trainScalar(net network, nodes, samples int) time.Duration {
	const dimensions, bound = defaultDimensions / 2, 6
	var logistic [1001]float32
	for i := range logistic {
		logistic[i] = float32(1 / (1 + math.Exp(bound-float64(i)*2*bound/1000)))
	}
	random := rand.NewPCG(1, 2)
	vertices, contexts := sample.RandomVectors(nodes, dimensions, random), sample.RandomVectors(nodes, dimensions, random)
	start := time.Now()
	for done := range samples {
		edge, rate := net.edges.Draw(random), 0.025*(1-float32(done)/float32(samples))
		source := vertices.Row(int(edge.Source))[:dimensions]
		var change [dimensions]float32
		for k := range 1 + vec.Negatives {
			row, label := edge.Target, float32(1)
			if k > 0 {
				row, label = net.noise.Draw(random), 0
			}
			target := contexts.Row(int(row))[:dimensions]
			var product float32
			for i := range source {
				product += source[i] * target[i]
			}
			step := rate * (label - logistic[int((min(max(product, -bound), bound)+bound)*1000/(2*bound))])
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
