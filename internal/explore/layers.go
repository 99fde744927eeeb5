package explore

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// arrange gives each part a layer, so that dependencies point down to layer 0,
// and returns the cycles. In a cycle that cannot be: the dependencies that still
// point up are the ones that close it.
func arrange(parts []Part, dependencies []Dependency) (cycles [][]int) {
	needs, cyclic, weight := make([][]int, len(parts)), make([][]int, len(parts)), make([][]int, len(parts))
	for i := range weight {
		weight[i] = make([]int, len(parts))
	}
	for _, d := range dependencies {
		needs[d.From], weight[d.From][d.To] = append(needs[d.From], d.To), d.Count
		if d.cyclic {
			cyclic[d.From] = append(cyclic[d.From], d.To)
		}
	}

	place := make([]int, len(parts))
	var order []int
	for _, members := range components(needs) {
		members = sift(bottomUp(members, weight), weight)
		if !slices.ContainsFunc(members, func(part int) bool { return len(cyclic[part]) > 0 }) {
			slices.SortStableFunc(members, func(x, y int) int { return parts[x].depth - parts[y].depth })
		}
		for _, part := range members {
			place[part], order = len(order), append(order, part)
		}
	}
	for _, part := range order {
		for i, d := range dependencies {
			if d.From == part && place[d.To] > place[part] {
				dependencies[i].ClosesCycle = d.cyclic
			} else if d.From == part {
				parts[part].Layer = max(parts[part].Layer, parts[d.To].Layer+1)
			}
		}
	}
	cycles = slices.DeleteFunc(components(cyclic), func(members []int) bool { return len(members) == 1 })
	slices.SortFunc(cycles, func(x, y []int) int { return cmp.Or(len(y)-len(x), x[0]-y[0]) })
	return cycles
}

// components returns the strongly connected components of a graph without
// loops, each after all that it needs.
func components(needs [][]int) (found [][]int) {
	digraph := simple.NewDirectedGraph()
	for i := range needs {
		digraph.AddNode(simple.Node(i))
	}
	for from, targets := range needs {
		for _, to := range targets {
			digraph.SetEdge(simple.Edge{F: simple.Node(from), T: simple.Node(to)})
		}
	}
	for _, component := range topo.TarjanSCC(digraph) {
		var members []int
		for _, node := range component {
			members = append(members, int(node.ID()))
		}
		found = append(found, slices.Sorted(slices.Values(members)))
	}
	return found
}

// bottomUp orders the members of a cycle so that little weight points up. The
// best order is NP-hard; this greedily takes the part that depends least on the
// rest, for how much the rest depends on it.
func bottomUp(members []int, weight [][]int) (order []int) {
	for len(members) > 0 {
		share := func(part int) float64 {
			out, in := 0, 0
			for _, other := range members {
				out, in = out+weight[part][other], in+weight[other][part]
			}
			return float64(out) / float64(1+in)
		}
		lowest := slices.MinFunc(members, func(x, y int) int { return cmp.Compare(share(x), share(y)) })
		order, members = append(order, lowest), slices.DeleteFunc(members, func(part int) bool { return part == lowest })
	}
	return order
}

// sift moves single parts to wherever less weight points up, until none can be.
func sift(order []int, weight [][]int) []int {
	for moved := true; moved; {
		moved = false
		for _, part := range slices.Clone(order) {
			from := slices.Index(order, part)
			order = slices.Delete(order, from, from+1)
			upward := make([]int, len(order)+1) // at each place, less that at the bottom
			for i, other := range order {
				upward[i+1] = upward[i] + weight[other][part] - weight[part][other]
			}
			to := from
			if least := slices.Min(upward); least < upward[from] {
				to, moved = slices.Index(upward, least), true
			}
			order = slices.Insert(order, to, part)
		}
	}
	return order
}
