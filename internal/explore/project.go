package explore

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A project tells the code that was asked for from the libraries that came with it.
type project struct {
	g            *graph.Graph
	dependencies map[string]bool // by the source's name
}

func projectOf(g *graph.Graph) project {
	p := project{g, map[string]bool{}}
	for _, source := range g.Sources() {
		if source.Dependency {
			p.dependencies[source.Name] = true
		}
	}
	return p
}

// owns reports whether n is the project's. In a graph without dependencies every node is.
func (p project) owns(n graph.Ref) bool {
	return len(p.dependencies) == 0 || !p.g.Flags(n).Has(graph.External) && !p.dependencies[p.g.File(n).Source]
}

// uses reports whether the project's code names n in a call or a declaration.
func (p project) uses(n graph.Ref) bool {
	if len(p.dependencies) == 0 {
		return true
	}
	for e := range p.g.In(n) {
		if !isImplied(p.g, e) && p.owns(e.From) {
			return true
		}
	}
	return false
}

// place orders nodes: the project's code, its tests, and then the same of its dependencies.
func (p project) place(n graph.Ref) int {
	return 2*lastIf(!p.owns(n)) + lastIf(p.g.Flags(n).Has(graph.Test))
}

// LacksDependencies reports whether a graph is of a project that was indexed without its dependencies.
func LacksDependencies(g *graph.Graph) bool {
	return len(projectOf(g).dependencies) == 0 && slices.ContainsFunc(g.Sources(), func(s graph.Source) bool { return s.RankAll })
}
