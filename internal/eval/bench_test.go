package eval

import (
	"flag"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/testenv"
)

var pairsDir = flag.String("pairs", "", "the folder of Deng and Chrupała's pairs, for BenchmarkTraining")

// BenchmarkTraining times each model from an empty cache to its first answer.
// The bytes allocated are a bound on its memory.
func BenchmarkTraining(b *testing.B) {
	if *pairsDir == "" {
		testenv.Missing(b, "the -pairs flag names no data set")
	}
	split, err := ReadPairs(*pairsDir, "test")
	if err != nil {
		b.Fatal(err)
	}
	for _, ranker := range []string{"ibm1", "plda", "linear", "ridge", "mlp", "vectors"} {
		b.Run(ranker, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				trial, err := apigraph.NewTrial(b.Context(), split.Graph, nil, apigraph.Options{Model: apigraph.NoModel, CacheDir: b.TempDir()})
				if err != nil {
					b.Fatal(err)
				}
				b.StartTimer()
				if _, err := trial.Scores(b.Context(), split.Queries[0].Text, ranker); err != nil {
					b.Fatal(err)
				}
				trial.Close()
			}
		})
	}
}
