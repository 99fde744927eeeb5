package rank

import (
	"maps"
	"slices"

	"github.com/apigraph/apigraph/rank/internal/bm25"
	"github.com/apigraph/apigraph/rank/internal/ibm1"
	"github.com/apigraph/apigraph/rank/internal/plda"
	"github.com/apigraph/apigraph/rank/internal/ranker"
	"github.com/apigraph/apigraph/rank/internal/regress"
	"github.com/apigraph/apigraph/rank/internal/term"
	"github.com/apigraph/apigraph/rank/internal/vectors"
)

// defaultRanker is the one whose tables the index stores.
const defaultRanker = "fused"

// registry lists the other rankers. Each is made when a question first asks for it.
func registry() map[string]ranker.Factory {
	return map[string]ranker.Factory{
		"bm25":    bm25.New,
		"ibm1":    ibm1.New,
		"linear":  regress.NewLinear,
		"mlp":     regress.NewMLP,
		"plda":    plda.New,
		"ridge":   regress.NewRidge,
		"term":    term.New,
		"vectors": vectors.New,
	}
}

// Rankers returns the names of the rankers, the default first.
func Rankers() []string {
	return append([]string{defaultRanker}, slices.Sorted(maps.Keys(registry()))...)
}
