package order

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/doctext"
)

// Bounds on the code that is read for one subgraph.
const (
	maxCallers = 200 // of each method
	maxBodies  = 2
)

// observe counts, for each pair of methods, the pieces of code that call the first before the second.
func observe(g *graph.Graph, nodes []graph.Ref) map[[2]graph.Ref]int {
	methods := slices.DeleteFunc(slices.Clone(nodes), func(n graph.Ref) bool { return g.Kind(n) != graph.Method })
	if len(methods) < 2 {
		return nil
	}
	var pieces []string
	for _, n := range nodes {
		if g.Kind(n) == graph.Type {
			pieces = append(pieces, doctext.Code(g.Doc(n))...)
		}
	}
	for _, caller := range commonCallers(g, methods) {
		pieces = append(pieces, body(g, caller))
	}
	before := map[[2]graph.Ref]int{}
	at := make([]int, len(methods))
	for _, code := range pieces {
		for i, method := range methods {
			at[i] = firstCall(code, g.Name(method))
		}
		for i, first := range methods {
			for j, second := range methods {
				if at[i] >= 0 && at[i] < at[j] {
					before[[2]graph.Ref{first, second}]++
				}
			}
		}
	}
	return before
}

// commonCallers returns the code that calls the most of the methods, and at least two.
func commonCallers(g *graph.Graph, methods []graph.Ref) []graph.Ref {
	calls := map[graph.Ref]int{}
	for _, method := range methods {
		seen := 0
		for caller := range g.Predecessors(method, graph.Calls) {
			if seen++; seen > maxCallers {
				break
			}
			calls[caller]++
		}
	}
	maps.DeleteFunc(calls, func(caller graph.Ref, n int) bool { return n < 2 || g.Kind(caller) != graph.Method })
	callers := slices.SortedFunc(maps.Keys(calls), func(x, y graph.Ref) int {
		return cmp.Or(cmp.Compare(calls[y], calls[x]), cmp.Compare(g.Flags(y)&graph.Test, g.Flags(x)&graph.Test),
			cmp.Compare(g.Degree(x), g.Degree(y)), cmp.Compare(x, y))
	})
	return callers[:min(len(callers), maxBodies)]
}

// body returns the lines of a declaration after its first, or "".
func body(g *graph.Graph, n graph.Ref) string {
	node := g.Node(n)
	var lines strings.Builder
	number := 0
	for line := range strings.Lines(g.Text(g.File(n))) {
		if number++; number > node.EndLine {
			break
		} else if number > node.Line {
			lines.WriteString(line)
		}
	}
	return lines.String()
}

// firstCall returns where the first call of a name ends, or -1. Ends, and not
// starts, put a call after the calls among its arguments.
func firstCall(code, name string) int {
	for from := 0; ; {
		i := strings.Index(code[from:], name+"(")
		if i < 0 {
			return -1
		}
		start := from + i
		from = start + len(name) + 1
		if start > 0 && !strings.ContainsRune(" \t\n.(,!&*=", rune(code[start-1])) {
			continue
		}
		depth := 1
		for ; from < len(code) && depth > 0 && code[from] != '{'; from++ {
			depth += count(code[from] == '(') - count(code[from] == ')')
		}
		return from
	}
}
