package explore

import (
	"iter"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A Call is a node reached from another along calls.
type Call struct {
	Node   graph.Ref
	Parent graph.Ref // the node one step nearer the start
	// Via is the method that the call names, if that is not the method that it
	// reaches but one related to it by overriding. Otherwise it is None.
	Via   graph.Ref
	Depth int
}

// Callers returns, breadth first, all that calls the given nodes within depth
// steps. A call of an overridden method counts, since it may reach the override,
// and at the first step so does a call of an override, since that must follow a
// change. A type or package stands for its members; a field's callers are its users.
// The examples of dependencies count only where nothing in the project calls.
func Callers(g *graph.Graph, start []graph.Ref, depth int) []Call {
	calls := walk(g, start, depth, func(n graph.Ref, depth int, reach func(node, via graph.Ref)) {
		if g.Kind(n) == graph.Field {
			for _, user := range g.Users(n) {
				reach(user, graph.None)
			}
		}
		related := overridden(g, n)
		if depth == 1 {
			related = append(related, overriders(g, n)...)
		}
		for _, via := range slices.Concat([]graph.Ref{graph.None}, related) {
			called := n
			if via != graph.None {
				called = via
			}
			for caller := range g.Predecessors(called, graph.Calls) {
				reach(caller, via)
			}
		}
	})
	if p := projectOf(g); len(calls) > 0 && p.owns(calls[0].Node) {
		dropped := map[graph.Ref]bool{}
		calls = slices.DeleteFunc(calls, func(c Call) bool {
			dropped[c.Node] = !p.owns(c.Node) || c.Depth > 1 && dropped[c.Parent]
			return dropped[c.Node]
		})
	}
	return calls
}

// Callees returns, breadth first, all that the given nodes call within depth
// steps, with the overrides outside tests that those calls may reach. The project's
// calls end at what they name in a dependency, which may have hundreds of overrides.
func Callees(g *graph.Graph, start []graph.Ref, depth int) []Call {
	p := projectOf(g)
	return walk(g, start, depth, func(n graph.Ref, depth int, reach func(node, via graph.Ref)) {
		called := slices.Collect(g.Successors(n, graph.Calls))
		if g.Flags(n).Has(graph.Implicit) { // its code is that of the written declaration
			called = slices.AppendSeq(called, g.Successors(n, graph.Overrides))
		}
		for _, callee := range called {
			reach(callee, graph.None)
		}
		if depth == 1 && g.Flags(n).Has(graph.Abstract) {
			called = append(called, n)
		}
		for _, callee := range called {
			for _, override := range overriders(g, callee) {
				if !g.Flags(override).Has(graph.Test|graph.Implicit) && (p.owns(override) || !p.owns(n)) {
					reach(override, callee)
				}
			}
		}
	})
}

// Keep returns up to limit of the calls, in their order. It drops tests first, and then the farthest.
func Keep(g *graph.Graph, calls []Call, limit int) []Call {
	// What a test leads to can only be shown under that test.
	underTest := map[graph.Ref]bool{}
	room := limit
	for _, c := range calls {
		if underTest[c.Node] = g.Flags(c.Node).Has(graph.Test) || underTest[c.Parent]; !underTest[c.Node] {
			room--
		}
	}
	var kept []Call
	for _, c := range calls {
		if underTest[c.Node] {
			if room--; room < 0 {
				continue
			}
		}
		kept = append(kept, c)
	}
	return firstOf(kept, limit)
}

func walk(g *graph.Graph, start []graph.Ref, depth int, step func(n graph.Ref, depth int, reach func(node, via graph.Ref))) []Call {
	var frontier []graph.Ref
	for _, n := range start {
		frontier = append(frontier, n)
		frontier = append(frontier, closure(n, func(m graph.Ref) iter.Seq[graph.Ref] { return g.Predecessors(m, graph.Member) })...)
	}
	// One overload may call another, or a method itself; but what a type or a
	// package does inside is not what was asked.
	seen := make([]bool, g.Len())
	if len(frontier) > len(start) {
		for _, n := range frontier {
			seen[n] = true
		}
	}
	var calls []Call
	p := projectOf(g)
	byPlace := func(x, y Call) int { return p.place(x.Node) - p.place(y.Node) }
	for d := 1; d <= depth && len(frontier) > 0; d++ {
		level := len(calls)
		for _, parent := range frontier {
			siblings := len(calls)
			step(parent, d, func(node, via graph.Ref) {
				if !seen[node] {
					seen[node] = true
					calls = append(calls, Call{node, parent, via, d})
				}
			})
			slices.SortStableFunc(calls[siblings:], byPlace)
		}
		if d == 1 { // these are shown as one list, whichever overload or member they belong to
			slices.SortStableFunc(calls, byPlace)
		}
		frontier = nil
		for _, c := range calls[level:] {
			frontier = append(frontier, c.Node)
		}
	}
	return calls
}

func overridden(g *graph.Graph, n graph.Ref) []graph.Ref {
	return closure(n, func(m graph.Ref) iter.Seq[graph.Ref] { return g.Successors(m, graph.Overrides) })
}

func overriders(g *graph.Graph, n graph.Ref) []graph.Ref {
	return closure(n, func(m graph.Ref) iter.Seq[graph.Ref] { return g.Predecessors(m, graph.Overrides) })
}

// closure returns all that can be reached from start, without start, nearest first.
func closure(start graph.Ref, next func(graph.Ref) iter.Seq[graph.Ref]) []graph.Ref {
	found, seen := []graph.Ref{start}, map[graph.Ref]bool{}
	for i := 0; i < len(found); i++ {
		for n := range next(found[i]) {
			if n != start && !seen[n] {
				seen[n] = true
				found = append(found, n)
			}
		}
	}
	return found[1:]
}
