package task

import (
	"cmp"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// matchPlaces is how far down the ranking a type may stand and count as a match.
const matchPlaces = 5

// draw turns a choice into nodes and edges of the graph. It shows one overload of
// each method, and a constructor where nothing else makes a type. Packages
// and further overloads appear only where the rest would fall apart without them.
func (p *pool) draw(ch *chart, set choice) Task {
	var steps []*candidate
	for v := range set.members.all() {
		if c := ch.vertices[v].candidate; c != nil {
			steps = append(steps, c)
		}
	}
	var t Task
	for _, c := range steps {
		form := p.bestForm(c, steps)
		if c.kind == graph.Type {
			t.Nodes = append(t.Nodes, c.node)
		}
		if form != graph.None {
			t.Nodes = append(t.Nodes, form)
		}
		if v := ch.index[c.node]; c.kind != graph.Type && (set.aims.has(v) || ch.vertices[v].gain >= set.value/2) {
			t.Matches = append(t.Matches, form)
		} else if c.kind == graph.Type && (c.place > 0 && c.place <= matchPlaces || c.named) {
			t.Matches = append(t.Matches, c.node)
		}
	}
	if t.Matches == nil {
		t.Matches = t.Nodes[:1:1]
	}

	var spare []graph.Edge
	for v := range set.members.all() {
		for _, l := range ch.vertices[v].links {
			if l.to > v && set.members.has(l.to) {
				spare = append(spare, l.edge)
			}
		}
	}
	p.join(&t, spare)
	return t
}

// join gives a task the declared relations between its nodes, and then as few
// spare edges as make it connected, with the nodes at their ends.
func (p *pool) join(t *Task, spare []graph.Edge) {
	parts := partition{}
	connect := func(e graph.Edge) {
		t.Edges = append(t.Edges, e)
		parts.unite(e.From, e.To)
	}
	for _, n := range t.Nodes {
		for e := range p.Out(n) {
			if e.Kind != graph.Calls && e.To != n && slices.Contains(t.Nodes, e.To) {
				connect(e)
			}
		}
	}
	// A form that is not shown counts as joined to its type, to which it brings an edge.
	shownAs := func(n graph.Ref) graph.Ref {
		if p.Kind(n) == graph.Method && !slices.Contains(t.Nodes, n) {
			return p.Owner(n)
		}
		return n
	}
	weakness := func(e graph.Edge) float32 {
		return 4*bit(p.Kind(e.To) == graph.Package) + bit(shownAs(e.From) != e.From) + bit(shownAs(e.To) != e.To)
	}
	slices.SortStableFunc(spare, func(x, y graph.Edge) int { return cmp.Compare(weakness(x), weakness(y)) })
	for _, e := range spare {
		if parts.find(shownAs(e.From)) == parts.find(shownAs(e.To)) {
			continue
		}
		for _, n := range [...]graph.Ref{e.From, e.To} {
			if owner := shownAs(n); owner != n {
				t.Nodes = appendNew(t.Nodes, owner)
				connect(graph.Edge{From: n, To: owner, Kind: graph.Member})
			}
			t.Nodes = appendNew(t.Nodes, n)
		}
		if !slices.Contains(t.Edges, e) {
			connect(e)
		}
	}
	p.dropIdlePackages(t)
}

// dropIdlePackages removes the packages that join nothing, and gives the others an edge from each member.
func (p *pool) dropIdlePackages(t *Task) {
	t.Nodes = slices.DeleteFunc(t.Nodes, func(n graph.Ref) bool {
		if p.Kind(n) != graph.Package {
			return false
		}
		rest := slices.DeleteFunc(slices.Clone(t.Edges), func(e graph.Edge) bool { return e.To == n })
		if len(t.Edges)-len(rest) > 1 {
			return false
		}
		t.Edges = rest
		return true
	})
	for _, n := range t.Nodes {
		if owner := p.Owner(n); slices.Contains(t.Nodes, owner) {
			t.Edges = appendNew(t.Edges, graph.Edge{From: n, To: owner, Kind: graph.Member})
		}
	}
}

// A partition is a union-find structure. A node that it lacks is a part of its own.
type partition map[graph.Ref]graph.Ref

func (p partition) find(n graph.Ref) graph.Ref {
	for {
		parent, known := p[n]
		if !known {
			return n
		}
		n = parent
	}
}

func (p partition) unite(a, b graph.Ref) {
	if a, b = p.find(a), p.find(b); a != b {
		p[a] = b
	}
}
