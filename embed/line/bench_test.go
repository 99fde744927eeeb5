package line

import "testing"

func BenchmarkTrain(b *testing.B) {
	const nodes = 21_000
	links := planted(nodes)
	g := build(b, nodes, links)
	for b.Loop() {
		train(b, g, Options{})
	}
	b.ReportMetric(float64(b.N*2*len(links)*defaultSamplesPerEdge)/b.Elapsed().Seconds(), "samples/s")
}
