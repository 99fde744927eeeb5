package prior

import (
	"math"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// measureShape records where each document stands in the graph.
func (t *Table) measureShape(c *corpus.Corpus) {
	g := c.Graph
	overloads, members, documented := make([]int, c.Len()), make([]int, c.Len()), make([]int, c.Len())
	for d := range corpus.Doc(c.Len()) {
		if c.Entry(d) != d {
			overloads[c.Entry(d)]++
		} else if c.Owner(d) != corpus.NoDoc {
			members[c.Owner(d)]++
			documented[c.Owner(d)] += min(1, c.Length(corpus.Body, d))
		}
		if flags := c.Flags(d); flags.Has(graph.Constructor) && !flags.Has(graph.Protected) && c.Owner(d) != corpus.NoDoc {
			t.set(c.Owner(d), Constructors, 1)
		}
	}
	depths := packageDepths(c)
	for d := range corpus.Doc(c.Len()) {
		n := c.Node(d)
		t.setCount(d, Overloads, overloads[c.Entry(d)])
		t.setCount(d, Members, members[d])
		t.set(d, Documented, float64(documented[d])/float64(members[d]+1))
		t.setCount(d, Depth, depths[c.Package(d)])
		t.setCount(d, Overriders, g.NumPredecessors(n, graph.Overrides)+g.NumPredecessors(n, graph.Inherits)+g.NumPredecessors(n, graph.Implements))
		callees, producers := 0, 0
		for range g.Successors(n, graph.Calls) {
			callees++
		}
		for method := range g.Predecessors(n, graph.Returns) {
			if g.Flags(method).Has(graph.Ranked) && g.Owner(method) != n {
				producers++
			}
		}
		t.setCount(d, Callees, callees)
		t.setCount(d, Producers, producers)
		for declaration := range g.Successors(n, graph.Overrides) {
			if !g.Flags(declaration).Has(graph.Ranked) || g.Owner(n) == graph.None || g.Owner(declaration) == graph.None {
				continue
			}
			t.set(d, IsOverride, 1)
			if own, declaring := g.Name(g.Owner(n)), g.Name(g.Owner(declaration)); own != declaring && strings.Contains(own, declaring) {
				t.set(d, Specialises, 1)
			}
		}
	}
}

// packageDepths says how much longer each package's path is than the shortest in its source.
func packageDepths(c *corpus.Corpus) map[corpus.Doc]int {
	g := c.Graph
	depths, shortest := map[corpus.Doc]int{}, map[string]int{}
	for _, source := range g.Sources() {
		shortest[source.Name] = math.MaxInt
	}
	for d := range corpus.Doc(c.Len()) {
		if n := c.Node(d); g.Kind(n) == graph.Package {
			separator := "."
			if g.Language(n) == "go" {
				separator = "/"
			}
			depths[d] = strings.Count(g.ID(n), separator)
			shortest[g.File(n).Source] = min(shortest[g.File(n).Source], depths[d])
		}
	}
	for d := range depths {
		depths[d] -= shortest[g.File(c.Node(d)).Source]
	}
	return depths
}
