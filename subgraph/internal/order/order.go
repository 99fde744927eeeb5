// Package order sorts the nodes of a subgraph as a program would use them.
//
// Signatures decide first: a type comes after what makes it, a member after its
// type, and a call after its arguments are made and set up. Where they leave the
// order open, the library's own tests, examples and documentation decide, and
// then the kind of each step.
package order

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
)

// Steps returns the nodes in the order of use. A package comes just before its first member.
func Steps(g *graph.Graph, nodes []graph.Ref) []graph.Ref {
	rest := slices.DeleteFunc(slices.Clone(nodes), func(n graph.Ref) bool { return g.Kind(n) == graph.Package })
	s := sorter{g, slices.Clone(rest)}
	before := observe(g, rest)
	var sorted []graph.Ref
	for len(rest) > 0 {
		last := graph.None
		if len(sorted) > 0 {
			last = sorted[len(sorted)-1]
		}
		// Counting what each node still waits for also breaks cycles.
		keys := map[graph.Ref][]int{}
		for _, n := range rest {
			var needed, seenFirst int
			for _, other := range rest {
				needed += s.need(n, other)
				seenFirst += count(before[[2]graph.Ref{other, n}] > before[[2]graph.Ref{n, other}])
			}
			if g.Kind(n) == graph.Type && slices.ContainsFunc(sorted, func(earlier graph.Ref) bool { return s.makes(earlier, n) }) {
				needed = 0
			}
			follows := last != graph.None && (s.need(n, last) > 0 || g.Owner(n) == g.Owner(last))
			justMade := follows && g.Kind(n) == graph.Type && g.Kind(last) != graph.Type
			keys[n] = []int{needed, count(!justMade), seenFirst, count(s.phase(n) == finishing), count(!follows), int(s.phase(n))}
		}
		next := slices.MinFunc(rest, func(x, y graph.Ref) int { return slices.Compare(keys[x], keys[y]) })
		if owner := g.Owner(next); slices.Contains(nodes, owner) && g.Kind(owner) == graph.Package && !slices.Contains(sorted, owner) {
			sorted = append(sorted, owner)
		}
		sorted = append(sorted, next)
		rest = slices.DeleteFunc(rest, func(n graph.Ref) bool { return n == next })
	}
	for _, n := range nodes {
		if !slices.Contains(sorted, n) {
			sorted = append(sorted, n)
		}
	}
	return sorted
}

type sorter struct {
	*graph.Graph
	nodes []graph.Ref
}

// How firmly one node needs another before it.
const (
	none = iota
	rather
	firmly = 4
)

// need says how firmly n needs another node to come first.
func (s sorter) need(n, other graph.Ref) int {
	switch {
	case n == other:
		return none
	case s.Kind(n) == graph.Type:
		if s.makes(other, n) || s.Kind(other) == graph.Type && s.isSubtype(other, n) && s.isMade(other) {
			return rather
		}
	case s.Owner(n) == other:
		if !s.makes(n, other) {
			return firmly
		}
	case s.Kind(other) == graph.Type:
		if s.takes(n, other) && !s.makes(n, other) {
			return rather
		}
	case s.phase(other) == settingUp && s.Owner(other) != s.Owner(n) && s.takes(n, s.Owner(other)):
		return rather
	}
	return none
}

// makes reports whether n gives a value of a type without needing one.
func (s sorter) makes(n, t graph.Ref) bool {
	if s.Owner(n) == t && !s.Flags(n).Has(graph.Static|graph.Constructor) {
		return false
	}
	return s.Owner(n) == t && s.Flags(n).Has(graph.Constructor) ||
		s.HasEdge(graph.Edge{From: n, To: t, Kind: graph.Returns}) || s.HasEdge(graph.Edge{From: n, To: t, Kind: graph.Holds})
}

func (s sorter) isMade(t graph.Ref) bool {
	return slices.ContainsFunc(s.nodes, func(n graph.Ref) bool { return s.makes(n, t) })
}

// takes reports whether a method has a parameter that a value of a type fits.
func (s sorter) takes(method, t graph.Ref) bool {
	for param := range s.Successors(method, graph.Param) {
		if param == t || t != graph.None && s.isSubtype(t, param) {
			return true
		}
	}
	return false
}

func (s sorter) isSubtype(t, super graph.Ref) bool {
	return s.HasEdge(graph.Edge{From: t, To: super, Kind: graph.Inherits}) || s.HasEdge(graph.Edge{From: t, To: super, Kind: graph.Implements})
}

// A phase is when, in the life of a value, a step is taken.
type phase int

const (
	starting phase = iota
	settingUp
	working
	reading
	finishing
)

// phase goes by the verbs that names commonly start with, and else by the signature.
func (s sorter) phase(n graph.Ref) phase {
	if s.Kind(n) == graph.Type || s.Flags(n).Has(graph.Constructor|graph.Constant) {
		return starting
	}
	if words := text.Split(s.Name(n)); len(words) > 0 && s.Kind(n) == graph.Method {
		switch words[0] {
		case "new", "open", "begin", "start", "init", "load":
			return starting
		case "set", "add", "with", "put":
			return settingUp
		case "get", "is", "to":
			return reading
		case "close", "end", "stop", "finish", "flush", "commit", "save", "shutdown":
			return finishing
		}
	}
	if s.Kind(n) == graph.Field || s.HasEdge(graph.Edge{From: n, To: s.Owner(n), Kind: graph.Returns}) {
		return settingUp
	}
	return working
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
