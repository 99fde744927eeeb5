package diagram

import (
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
)

func TestWeakAnswerSaysSo(t *testing.T) {
	some := []apigraph.Subgraph{{Nodes: []apigraph.SubgraphNode{{API: apigraph.API{ID: "a", Name: "a"}}}}}
	for _, answer := range []apigraph.Answer{{}, {Subgraphs: some}, {Subgraphs: some, Confident: true}} {
		d := OfAnswer(&answer)
		for _, text := range []string{d.DOT(), d.Mermaid()} {
			if strings.Contains(text, "Nothing matched well") == answer.Confident {
				t.Errorf("confident: %v, and the diagram is\n%s", answer.Confident, text)
			}
		}
	}
}
