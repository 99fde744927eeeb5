package explore

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// eachDependency calls visit with the edges by which the declarations of the scope depend on each other.
func (s *survey) eachDependency(visit func(graph.Edge)) {
	for _, n := range s.nodes {
		if s.part[n] < 0 {
			continue
		}
		for e := range s.g.Out(n) {
			if s.part[e.To] >= 0 && e.Kind != graph.Member && !isImplied(s.g, e) {
				visit(e)
			}
		}
	}
}

// isImplied reports whether an edge can be there without the code naming its end.
// A Go type meets an interface without knowing of it.
func isImplied(g *graph.Graph, e graph.Edge) bool {
	return e.Kind == graph.Overrides || e.Kind == graph.Implements && g.Language(e.From) == "go"
}

// dependencies sums up the edges between the parts.
func (s *survey) dependencies() []Dependency {
	size := len(s.parts)
	all := make([]Dependency, size*size)
	s.eachDependency(func(e graph.Edge) {
		from, to := int(s.part[e.From]), int(s.part[e.To])
		if from == to {
			return
		}
		d := &all[from*size+to]
		cyclic := s.component == nil || s.component[e.From] == s.component[e.To]
		if d.Count++; d.Count == 1 || cyclic && !d.cyclic {
			d.From, d.To, d.Example, d.cyclic = from, to, e, cyclic
		}
	})
	return slices.DeleteFunc(all, func(d Dependency) bool { return d.Count == 0 })
}

// stackPackages finds the cycles of packages, and how deep each part lies. A group
// can hold packages from top to bottom, so it lies where its most used one does.
func (s *survey) stackPackages() {
	var packages []graph.Ref
	number := make([]int, s.g.Len()) // of each node's package
	for _, part := range s.parts {
		for _, pkg := range part.roots {
			number[pkg], packages = len(packages), append(packages, pkg)
		}
	}
	for _, n := range s.nodes {
		number[n] = number[s.g.Package(n)]
	}
	needs, users := make([][]int, len(packages)), make([]int, len(packages))
	lastUser := slices.Repeat([]int{-1}, len(packages))
	s.eachDependency(func(e graph.Edge) {
		if from, to := number[e.From], number[e.To]; from != to && lastUser[to] != from {
			lastUser[to], needs[from] = from, append(needs[from], to)
			users[to]++
		}
	})

	component, depth := make([]int32, len(packages)), make([]int, len(packages))
	for c, members := range components(needs) {
		deepest := 0
		for _, pkg := range members {
			for _, needed := range needs[pkg] {
				deepest = max(deepest, depth[needed]) // still 0 within the component
			}
		}
		for _, pkg := range members {
			component[pkg], depth[pkg] = int32(c), deepest+1
		}
	}
	s.component = make([]int32, s.g.Len())
	for _, n := range s.nodes {
		s.component[n] = component[number[n]]
	}
	for i, part := range s.parts {
		principal := slices.MaxFunc(part.roots, func(x, y graph.Ref) int { return users[number[x]] - users[number[y]] })
		s.parts[i].depth = depth[number[principal]]
	}
}
