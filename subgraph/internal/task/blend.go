package task

import "github.com/apigraph/apigraph/graph"

// blend returns the steps of some plans with their mean probabilities, likeliest first.
func blend(plans []*plan) (steps []step) {
	total := totalSay(plans)
	at := make(map[*candidate]int, 128)
	for _, pl := range plans {
		for _, s := range pl.steps {
			if _, known := at[s.candidate]; !known {
				at[s.candidate], steps = len(steps), append(steps, step{s.candidate, 0})
			}
			steps[at[s.candidate]].p += pl.say / total * s.p
		}
	}
	sortSteps(steps)
	return steps
}

func totalSay(plans []*plan) (total float32) {
	for _, pl := range plans {
		total += pl.say
	}
	return total
}

// leader returns the plan of the likeliest anchor, which is a method or field unless a type is far ahead.
func leader(plans []*plan) (lead *plan) {
	var best float32
	for _, pl := range plans {
		var merit float32
		for _, other := range plans {
			merit += other.say * other.probability(pl.anchor)
		}
		if pl.anchor.kind == graph.Type {
			merit /= 2
		}
		if lead == nil || merit > best {
			lead, best = pl, merit
		}
	}
	return lead
}

// What is left of the say of a plan that wholly disagrees with the leader. The first
// subgraph hedges, as it may be the only one read; an alternative is one other way.
const (
	firstDissent = 0.7
	laterDissent = 0.1
)

// focus turns down the plans that disagree with the leader.
func focus(plans []*plan, lead *plan, dissent float32) (focused []*plan) {
	for _, pl := range plans {
		agreement := max(pl.probability(lead.anchor), lead.probability(pl.anchor))
		focused = append(focused, &plan{pl.anchor, pl.say * (dissent + (1-dissent)*agreement), pl.steps})
	}
	return focused
}
