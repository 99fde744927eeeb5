package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
	"github.com/apigraph/apigraph/rank/internal/prior"
)

// roleSignals tell the parts that a library is made of, and its tools, from what it offers.
func (q *question) roleSignals(r *row, d corpus.Doc) {
	g, n := q.c.Graph, q.c.Node(d)
	var holders int
	if owner := g.Owner(n); owner != graph.None {
		holders = g.NumPredecessors(owner, graph.Holds)
	}
	var obliged bool
	for declaration := range g.Successors(n, graph.Overrides) {
		obliged = obliged || g.Flags(declaration).Has(graph.External)
	}
	r.put("owner.held", log1p(float32(holders)))
	r.flag("owner.program", slices.Contains(q.programs(), g.Owner(n)))
	r.flag("is.foreign-override", obliged)
}

// findPrograms returns the types that have a main method.
func findPrograms(g *graph.Graph) (types []graph.Ref) {
	for n := range g.Named("main") {
		if owner := g.Owner(n); owner != graph.None && g.Kind(owner) == graph.Type && g.Flags(n).Has(graph.Static) {
			types = append(types, owner)
		}
	}
	return types
}

// constructorSignals repeat some signals for constructors alone. One has all the
// words of its type, and so matches any question about that type, whatever is to be done with it.
func (q *question) constructorSignals(r *row, d corpus.Doc) {
	facts, owner := q.tables.prior, q.c.Owner(d)
	is := indicator(q.c.Flags(d).Has(graph.Constructor))
	r.put("constructor.producers", is*facts.Get(owner, prior.Producers))
	r.put("constructor.owner-packages", is*facts.Get(owner, prior.Packages))
	r.put("constructor.keywords", is*log1p(float32(len(q.keywords))))
	r.put("constructor.creating", is*indicator(q.intent.action == creating))
	r.put("constructor.unasked", is*q.unexplained(q.c.Terms(corpus.Name, owner)))
}
