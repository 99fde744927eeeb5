package corpus

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/flat"
)

// ownFields spells out all that a corpus says of its documents' own text.
func ownFields(c *Corpus) (lines []string) {
	for d := range Doc(c.Len()) {
		for f := range Body + 1 {
			line := fmt.Sprint(c.Graph.ID(c.Node(d)), f, c.Length(f, d))
			for i := 0; f < numOrdered && i < len(c.Terms(f, d)); i++ {
				line += " " + c.Stem(c.Terms(f, d)[i])
			}
			lines = append(lines, line)
		}
	}
	for t := range Term(c.NumTerms()) {
		for f := range Body + 1 {
			for d, count := range c.Postings(f, t) {
				lines = append(lines, fmt.Sprint(c.Stem(t), c.Frequency(t), f, d, count))
			}
		}
	}
	return lines
}

func TestACarriedCorpusHasTheFieldsOfAFreshOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	words := strings.Fields("Apple Apples Zebra Of The Kettle Moss Lamp Drum Quartz Violin Bison Cobalt Nettle")
	some := func(most int, gap string) (text string) {
		for range random.IntN(most + 1) {
			text += words[random.IntN(len(words))] + gap
		}
		return text
	}
	docs := map[string]string{}
	var earlier *Corpus
	for step := range 200 {
		if name := "Get" + some(1, ""); random.IntN(3) == 0 {
			delete(docs, name)
		} else {
			docs[name] = some(3, " ") + some(3, ". ")
		}
		var b graph.Builder
		for name, doc := range docs {
			b.AddNode(graph.Node{ID: name, Name: name, Doc: doc, Kind: graph.Method, Flags: graph.Exported})
			b.AddEdge(name, "Get", graph.Overrides)
		}
		g, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		fresh, err := Build(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		if step == 0 {
			earlier = fresh
			continue
		}
		carried, change, err := Carry(t.Context(), g, earlier)
		if err != nil || change == nil {
			t.Fatalf("step %d: not carried: %v", step, err)
		}
		var w flat.Writer
		carried.Put(&w)
		r := flat.NewReader(w.Bytes())
		if earlier = Get(r, g); r.Err() != nil {
			t.Fatalf("step %d: %v", step, r.Err())
		}
		if diff := cmp.Diff(ownFields(fresh), ownFields(earlier)); diff != "" {
			t.Fatalf("step %d (-fresh +carried):\n%s", step, diff)
		}
	}
}
