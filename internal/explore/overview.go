package explore

import (
	"cmp"
	"slices"
	"sync"

	"github.com/apigraph/apigraph/embed/line"
	"github.com/apigraph/apigraph/graph"
)

const (
	maxCentral = 8
	// maxAllParts bounds a level whose names cannot be grouped further.
	maxAllParts = 60
)

// An Overview is one level of a code base: its parts and how they depend on each other.
type Overview struct {
	Parts        []Part
	Omitted      int // parts that are too little used to be shown
	Dependencies []Dependency
	Cycles       [][]int // of parts
	Central      []graph.Ref
	EntryPoints  []graph.Ref
	Clusters     []Cluster
}

// A Dependency sums up the edges from one part to another.
type Dependency struct {
	From, To    int
	Count       int
	Example     graph.Edge
	ClosesCycle bool
	// cyclic is false between groups that only seem to be in a cycle, because
	// each holds packages of several layers.
	cyclic bool
}

// Survey gives an overview of several packages in groups, or else of the members
// of one package or type. Tests are no part of it, and count as users only of functions and constructors.
func Survey(g *graph.Graph, vectors *line.Vectors, scope []graph.Ref) *Overview {
	s := survey{g: g, part: slices.Repeat([]int32{-1}, g.Len()), users: make([]int, g.Len())}
	limit := maxAllParts
	if len(scope) == 1 {
		s.parts, limit = singleParts(g, slices.Collect(membersOf(g, scope[0]))), maxParts
	} else if len(scope) > 1 {
		s.parts = groupPackages(g, scope)
	}
	s.assignNodes()
	var beside sync.WaitGroup // a large scope is walked on two cores
	if len(scope) > 1 {
		beside.Go(s.stackPackages)
	}
	s.countUsers()
	beside.Wait()
	o := &Overview{Omitted: max(0, len(s.parts)-limit)}
	s.keepMostUsed(limit)
	beside.Go(func() {
		o.Parts, o.Dependencies = s.parts, s.dependencies()
		o.Cycles = arrange(o.Parts, o.Dependencies)
	})
	beside.Go(func() { o.EntryPoints = s.entryPoints() })
	types := s.mostUsedTypes()
	o.Central, o.Clusters = firstOf(types, maxCentral), clusters(g, vectors, types)
	beside.Wait()
	return o
}

type survey struct {
	g       *graph.Graph
	parts   []Part
	part    []int32 // of each node; -1 outside the scope
	nodes   []graph.Ref
	users   []int // of types and functions
	partUse []int
	// component numbers the cycles of packages, by node. It is nil within one package.
	component []int32
}

// assignNodes puts each node in the part of what it is written in.
func (s *survey) assignNodes() {
	for i, part := range s.parts {
		for _, root := range part.roots {
			s.part[root] = int32(i)
		}
	}
	for n := range s.g.All() {
		owner := n
		for owner != graph.None && s.part[owner] < 0 && isWritten(s.g, owner) {
			owner = s.g.Owner(owner)
		}
		if owner == graph.None || s.part[owner] < 0 {
			continue
		}
		s.part[n], s.nodes = s.part[owner], append(s.nodes, n)
		if s.g.Kind(n) != graph.Package {
			s.parts[s.part[n]].Size++
		}
	}
}

// countUsers counts, for each node, the other types and functions that use it
// or its members. Those in other parts count more.
func (s *survey) countUsers() {
	g := s.g
	s.partUse = make([]int, len(s.parts))
	for _, n := range s.nodes {
		count, last := 0, graph.None
		byChance := isMetByChance(g, s.unit(n))
		for e := range g.In(n) {
			if byChance && isImplied(g, e) {
				continue
			}
			if user := s.unit(e.From); e.Kind != graph.Member && user != last && user != s.unit(n) && !isHarness(g, e) {
				if last, count = user, count+1; s.part[e.From] != s.part[n] {
					count += 2
				}
			}
		}
		s.partUse[s.part[n]] += count
		s.users[s.unit(n)] += count
	}
}

// isMetByChance reports whether n is a Go interface of one method, which
// types implement whose authors have never heard of it.
func isMetByChance(g *graph.Graph, n graph.Ref) bool {
	if !g.Flags(n).Has(graph.Interface) || g.Language(n) != "go" {
		return false
	}
	methods := map[string]bool{}
	for _, t := range append(supertypes(g, n), n) {
		for method := range g.Predecessors(t, graph.Member) {
			methods[g.Name(method)] = true
		}
	}
	return len(methods) <= 1
}

// isHarness reports whether an edge is of the kind that ties every test to its framework.
func isHarness(g *graph.Graph, e graph.Edge) bool {
	return g.Flags(e.From).Has(graph.Test) && (e.Kind != graph.Calls || !g.Flags(e.To).Has(graph.Static|graph.Constructor))
}

// unit returns the type of a member, and any other node itself.
func (s *survey) unit(n graph.Ref) graph.Ref {
	if owner := s.g.Owner(n); s.g.Kind(n) != graph.Type && owner != graph.None && s.g.Kind(owner) == graph.Type {
		return owner
	}
	return n
}

// keepMostUsed drops the parts past the limit, and sorts the rest by name.
func (s *survey) keepMostUsed(limit int) {
	order := make([]int, len(s.parts))
	for i := range order {
		order[i] = i
	}
	hidden := func(i int) int { return visibility(s.g, s.parts[i].roots[0]) }
	slices.SortStableFunc(order, func(x, y int) int {
		return cmp.Or(hidden(x)-hidden(y), s.partUse[y]+s.parts[y].Size-s.partUse[x]-s.parts[x].Size)
	})
	order = firstOf(order, limit)
	slices.SortFunc(order, func(x, y int) int { return cmp.Compare(s.parts[x].Name, s.parts[y].Name) })
	renumbered, kept := slices.Repeat([]int32{-1}, len(s.parts)), make([]Part, len(order))
	for i, old := range order {
		renumbered[old], kept[i] = int32(i), s.parts[old]
	}
	for _, n := range s.nodes {
		s.part[n] = renumbered[s.part[n]]
	}
	s.parts = kept
}

func (s *survey) mostUsedTypes() []graph.Ref {
	var nodes []graph.Ref
	for _, n := range s.nodes {
		if s.users[n] > 0 && s.g.Kind(n) == graph.Type {
			nodes = append(nodes, n)
		}
	}
	slices.SortFunc(nodes, func(x, y graph.Ref) int {
		return cmp.Or(visibility(s.g, x)-visibility(s.g, y), s.users[y]-s.users[x], int(x-y))
	})
	return nodes
}
