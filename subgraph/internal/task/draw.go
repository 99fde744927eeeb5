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

// bestForm returns the declaration to show for a step: the one that fits the other
// steps best, then the ranked one, then the most used. For a type that is a
// constructor, or [graph.None].
func (p *pool) bestForm(c *candidate, steps []*candidate) graph.Ref {
	forms := c.forms
	if c.kind == graph.Type {
		if forms = forms[1:]; len(forms) == 0 || !p.needsConstructor(c, steps) {
			return graph.None
		}
	}
	merit := func(form graph.Ref) (merit float32) {
		for _, step := range steps {
			if step != c && step.kind == graph.Type {
				merit += 8 * bit(p.HasEdge(graph.Edge{From: form, To: step.node, Kind: graph.Param}) || p.HasEdge(graph.Edge{From: form, To: step.node, Kind: graph.Returns}))
			}
		}
		for t := range p.Successors(form, graph.Param) { // the reader would have to find out how to get one
			merit -= bit(!p.isHub(t) && p.Flags(t).Has(graph.Ranked) && !slices.ContainsFunc(steps, func(s *candidate) bool { return s.node == t }))
		}
		return merit + bit(form == c.hit)/2 - 6*bit(p.Flags(form).Has(graph.Deprecated)) + log1p(p.numUsers(form))/2 - float32(len(p.Params(form)))/2
	}
	return slices.MaxFunc(forms, func(x, y graph.Ref) int { return cmp.Compare(merit(x), merit(y)) })
}

// needsConstructor reports whether the task needs a value of a type that no other step gives.
func (p *pool) needsConstructor(t *candidate, steps []*candidate) bool {
	if p.Flags(t.node).Has(graph.Abstract|graph.Interface) || t.hub && t.hit == graph.None {
		return false
	}
	var static, instance bool
	for _, step := range steps {
		isStatic := p.Flags(step.node).Has(graph.Static)
		if slices.Contains(step.supertypes, t) || slices.Contains(step.results, t) && (step.owner != t.node || isStatic) {
			return false
		}
		if step.owner == t.node && step.kind != graph.Type {
			static, instance = static || isStatic, instance || !isStatic
		}
	}
	return instance || !static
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
