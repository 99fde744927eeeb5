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
	digraph := simple.NewDirectedGraph()
	for i := range parts {
		digraph.AddNode(simple.Node(i))
	}
	weight := make([][]int, len(parts))
	for i := range weight {
		weight[i] = make([]int, len(parts))
	}
	for _, d := range dependencies {
		digraph.SetEdge(simple.Edge{F: simple.Node(d.From), T: simple.Node(d.To)})
		weight[d.From][d.To] = d.Count
	}

	place := make([]int, len(parts))
	var order []int // from the bottom up, as Tarjan's algorithm finds the components
	for _, component := range topo.TarjanSCC(digraph) {
		var members []int
		for _, node := range component {
			members = append(members, int(node.ID()))
		}
		slices.Sort(members)
		if len(members) > 1 {
			cycles = append(cycles, slices.Clone(members))
		}
		for _, part := range bottomUp(members, weight) {
			place[part], order = len(order), append(order, part)
		}
	}
	for _, part := range order {
		for i, d := range dependencies {
			if d.From == part && place[d.To] > place[part] {
				dependencies[i].ClosesCycle = true
			} else if d.From == part {
				parts[part].Layer = max(parts[part].Layer, parts[d.To].Layer+1)
			}
		}
	}
	slices.SortFunc(cycles, func(x, y []int) int { return cmp.Or(len(y)-len(x), x[0]-y[0]) })
	return cycles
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
