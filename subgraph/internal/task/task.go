// Package task finds the APIs of a whole task, given a ranking of single ones.
//
// A small network picks the likeliest APIs as anchors. Each anchor gets a plan:
// supposing that the task needs the anchor, a second network estimates for each of
// its relatives the probability that the task needs that too. The gain of a node is
// its probability in the mixture of the plans, and a beam search chooses the
// connected set of nodes with the best expected F1.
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

// Find returns up to limit tasks, best first.
func (l *Library) Find(ctx context.Context, m *Model, q Question, limit int) ([]Task, error) {
	p := newPool(l, q)
	if err := ctx.Err(); err != nil || len(p.hits) == 0 {
		return nil, err
	}
	return p.tasks(p.plans(m, p.anchors(m)), limit), nil
}

// companionFloor is the probability in the leading plan from which a package may join a step.
const companionFloor = 0.35

// tasks chooses each task after the first as if the leads of those before it were wrong.
func (p *pool) tasks(plans []*plan, limit int) (tasks []Task) {
	var leads []*candidate
	allSay, dissent := totalSay(plans), float32(firstDissent)
	for len(tasks) < limit && len(plans) > 0 {
		leading := leader(plans)
		gains := blend(focus(plans, leading, dissent))
		ch := p.chart(gains, func(c *candidate) bool {
			return slices.ContainsFunc(leads, func(lead *candidate) bool { return sameAnswer(c, lead) })
		})
		for _, pl := range plans {
			ch.anchors |= ch.vertexOf(pl.anchor)
		}
		for _, s := range likely(leading.steps, companionFloor, maxPlanSteps) {
			ch.companions |= ch.vertexOf(s.candidate)
		}
		set := ch.choose(beamWidth)
		if set.members == 0 {
			break
		}
		t := p.draw(ch, set)
		if t.Score = float64(set.value * totalSay(plans) / allSay); len(tasks) > 0 {
			t.Score = min(t.Score, tasks[len(tasks)-1].Score)
		}
		tasks = append(tasks, t)

		lead := ch.lead(set)
		leads = append(leads, lead)
		var rest []*plan
		for _, pl := range plans {
			if set.members&ch.vertexOf(pl.anchor) == 0 && !sameAnswer(pl.anchor, lead) {
				rest = append(rest, &plan{pl.anchor, pl.say * max(1-pl.probability(lead), 1e-3), pl.steps})
			}
		}
		plans, dissent = rest, laterDissent
	}
	return tasks
}

// sameAnswer reports whether two candidates are one, or one overrides the other, or both override one.
func sameAnswer(a, b *candidate) bool {
	return a == b || a.kind == graph.Method && a.name == b.name && a.home != nil && b.home != nil &&
		(slices.Contains(a.home.supertypes, b.home) || slices.Contains(b.home.supertypes, a.home) ||
			slices.ContainsFunc(a.overrides, func(n graph.Ref) bool { return slices.Contains(b.overrides, n) }))
}
