package explore

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// inherited returns what a name means as a member that its type inherits, or in Go promotes.
// It returns nothing if a type that is as likely has one of the members that are declared under the name.
func inherited(g *graph.Graph, wanted name, declared []Declaration, fits func(graph.Ref) bool) []Declaration {
	owner, isQualified := strings.CutSuffix(wanted.path, "."+wanted.last)
	if !isQualified {
		return nil
	}
	var types []Declaration
	declares := map[graph.Ref]bool{}
	for _, d := range declared {
		t := g.Owner(d[0])
		if t == graph.None || g.Kind(t) != graph.Type {
			return nil
		}
		declares[t], types = true, append(types, Declaration{t})
	}
	members := map[graph.Ref][]Declaration{}
	isHeir := func(n graph.Ref) bool { return g.Kind(n) == graph.Type && !declares[n] }
	for _, t := range declarationsNamed(g, name{path: owner, last: lastElement(owner)}, isHeir) {
		if members[t[0]] = nearestMembers(g, t[0], wanted, fits); len(members[t[0]]) > 0 {
			types = append(types, t)
		}
	}
	var found []Declaration
	for _, t := range likeliest(g, types) {
		if declares[t[0]] {
			return nil
		}
		for _, d := range members[t[0]] {
			if !slices.ContainsFunc(found, func(other Declaration) bool { return other[0] == d[0] }) {
				found = append(found, d)
			}
		}
	}
	return likeliest(g, found)
}

// nearestMembers returns the members with the wanted name and parameters of the nearest ancestors of t that have any.
func nearestMembers(g *graph.Graph, t graph.Ref, wanted name, fits func(graph.Ref) bool) []Declaration {
	wanted.path = wanted.last
	for _, level := range ancestors(g, t) {
		found := declarationsNamed(g, wanted, func(n graph.Ref) bool { return fits(n) && slices.Contains(level, g.Owner(n)) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// ancestors returns the types that t takes members from, in the order in which they hide each other:
// what it extends or embeds, by depth, and then in Java its interfaces and Object.
func ancestors(g *graph.Graph, t graph.Ref) [][]graph.Ref {
	var levels [][]graph.Ref
	seen := []graph.Ref{t}
	climb := func(kinds ...graph.EdgeKind) {
		for from := 0; from < len(seen); {
			end := len(seen)
			for _, n := range seen[from:end] {
				for e := range g.Out(n) {
					if slices.Contains(kinds, e.Kind) && !slices.Contains(seen, e.To) {
						seen = append(seen, e.To)
					}
				}
			}
			if from = end; len(seen) > end {
				levels = append(levels, slices.Clone(seen[end:]))
			}
		}
	}
	climb(graph.Inherits)
	if g.Language(t) == "java" {
		climb(graph.Inherits, graph.Implements)
		if object := g.Find("java.lang.Object"); object != graph.None && !slices.Contains(seen, object) {
			levels = append(levels, []graph.Ref{object})
		}
	}
	return levels
}
