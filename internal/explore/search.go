package explore

import (
	"maps"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// Complete returns up to limit nodes whose names start with what has been
// typed, in any case: the exact names first, and then the most used.
func Complete(g *graph.Graph, typed string, limit int) []graph.Ref {
	wanted := parseName(typed)
	if wanted.path == "" {
		return nil
	}
	return search(g, wanted, limit, true, func(name string) (int, bool) {
		if len(name) < len(wanted.last) || !strings.EqualFold(name[:len(wanted.last)], wanted.last) {
			return 0, false
		}
		return min(1, len(name)-len(wanted.last)), true
	})
}

// Nearest returns up to limit nodes whose names are spelt most like an unknown one.
func Nearest(g *graph.Graph, unknown string, limit int) []graph.Ref {
	wanted := parseName(unknown)
	last := strings.ToLower(wanted.last)
	most := min(3, (len(last)+1)/3)
	return search(g, wanted, limit, false, func(name string) (int, bool) {
		if len(name) < len(last)-most || len(name) > len(last)+most {
			return 0, false
		}
		edits := editDistance(last, strings.ToLower(name), most)
		return edits, edits <= most
	})
}

// search ranks the nodes whose names have a cost. Those outside the wanted
// name's qualifier come last, or not at all if it is strict.
func search(g *graph.Graph, wanted name, limit int, strict bool, cost func(name string) (int, bool)) []graph.Ref {
	const outsideCost = 2
	qualifier := strings.ToLower(strings.TrimSuffix(strings.TrimSuffix(wanted.path, wanted.last), "."))
	inside := map[graph.Ref]bool{} // by owner
	type candidate struct {
		node graph.Ref
		cost int
	}
	var found []candidate
	for name := range g.Names() {
		nameCost, ok := cost(name)
		if !ok {
			continue
		}
		for n := range g.Named(name) {
			owner := g.Owner(n)
			isInside, known := inside[owner]
			if !known && qualifier != "" && owner != graph.None {
				isInside = strings.HasSuffix("."+strings.ToLower(dots.Replace(g.ID(owner))), "."+qualifier) ||
					strings.EqualFold(g.Name(owner), qualifier)
				inside[owner] = isInside
			}
			switch {
			case g.Flags(n).Has(graph.Constructor) && g.Name(n) == g.Name(max(owner, 0)): // its type stands for it
			case isInside || qualifier == "":
				found = append(found, candidate{n, nameCost})
			case !strict:
				found = append(found, candidate{n, nameCost + outsideCost})
			}
		}
	}
	// Two letters start tens of thousands of names, so only the tiers that are needed are sorted.
	tiers, p := map[int][]graph.Ref{}, projectOf(g)
	for _, c := range found {
		tier := c.cost + 2*visibility(g, c.node) + lastIf(!p.owns(c.node))
		tiers[tier] = append(tiers[tier], c.node)
	}
	var nodes []graph.Ref
	for _, tier := range slices.Sorted(maps.Keys(tiers)) {
		SortByUse(g, tiers[tier])
		for _, n := range tiers[tier] {
			isOverload := func(other graph.Ref) bool {
				return g.Kind(n) == graph.Method && sameOverloads(g, n, other) && g.Name(n) == g.Name(other)
			}
			if len(nodes) < limit && !slices.ContainsFunc(nodes, isOverload) {
				nodes = append(nodes, n)
			}
		}
		if len(nodes) >= limit {
			break
		}
	}
	return nodes
}

// editDistance counts the bytes to add, drop, change or swap with a neighbour,
// or returns some number above most if it is.
func editDistance(a, b string, most int) int {
	before, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		before, previous, row = previous, row, before
		row[0] = i + 1
		for j := range len(b) {
			changed := previous[j]
			if a[i] != b[j] {
				changed++
			}
			row[j+1] = min(changed, row[j]+1, previous[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
		if slices.Min(row) > most {
			return most + 1
		}
	}
	return row[len(b)]
}
