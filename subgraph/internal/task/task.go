package task

import (
	"context"
	"slices"

	"github.com/apigraph/apigraph/graph"
)

// A Task is one way to do what a question asks.
type Task struct {
	Score   float64 // the expected F1
	Nodes   []graph.Ref
	Matches []graph.Ref // the nodes that are there for the question's sake
	Edges   []graph.Edge
}

// Find returns up to limit tasks, best first. Each one after the first answers
// the question anew, as if the matches of those before it were wrong.
func (l *Library) Find(ctx context.Context, m *Model, q Question, limit int) ([]Task, error) {
	p := newPool(l, q)
	ranking := p.Ranking
	shown, barred := map[graph.Ref]bool{}, map[graph.Ref]bool{}
	belief := float32(1) // that the tasks so far are wrong
	var tasks []Task
	for len(tasks) < limit && len(ranking) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.believe(ranking)
		p.estimate(m)
		ch := p.chart(func(c *candidate) bool { return barred[c.node] })
		set := ch.choose(l.embedding, beamWidth, func(c *candidate) bool { return !shown[c.node] })
		if set.members == nil {
			break
		}
		t := p.draw(ch, set)
		t.Score = float64(max(set.value, 0) * belief)
		if len(tasks) > 0 {
			t.Score = min(t.Score, tasks[len(tasks)-1].Score)
		}
		tasks = append(tasks, t)

		var spent float32
		for _, v := range set.members {
			if c := ch.vertices[v].candidate; c != nil {
				shown[c.node], spent = true, spent+c.prior
			}
		}
		p.bar(ch, set, barred)
		belief *= max(1-spent, 0)
		ranking = slices.DeleteFunc(slices.Clone(ranking), func(h Hit) bool { return shown[p.headOf(h.Node)] || barred[p.headOf(h.Node)] })
	}
	return tasks, nil
}

// bar keeps the best-ranked method or field of a set out of later tasks, with what
// overrides it and what it overrides, for those are the same answer.
func (p *pool) bar(ch *chart, set choice, barred map[graph.Ref]bool) {
	var anchor *candidate
	for _, v := range set.members {
		if c := ch.vertices[v].candidate; c != nil && c.kind != graph.Type && (anchor == nil || c.prior > anchor.prior) {
			anchor = c
		}
	}
	if anchor == nil {
		return
	}
	barred[anchor.node] = true
	for _, c := range p.list {
		if c.name == anchor.name && c.kind == graph.Method && (p.extends(c, anchor) || p.extends(anchor, c)) {
			barred[c.node] = true
		}
	}
}

// extends reports whether the owner of one member is a subtype of the other's.
func (p *pool) extends(member, other *candidate) bool {
	owner := p.ownerOf(member)
	return owner != nil && slices.Contains(owner.supertypes, other.owner)
}
