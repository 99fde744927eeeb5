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

// focus turns down the plans that disagree with the likeliest anchor, so that
// a subgraph leans to one way of doing the task and leaves the others to the next.
func focus(plans []*plan) (focused []*plan) {
	const dissent = 0.7 // what is left of the say of a plan that wholly disagrees
	var lead *plan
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
	for _, pl := range plans {
		agreement := max(pl.probability(lead.anchor), lead.probability(pl.anchor))
		focused = append(focused, &plan{pl.anchor, pl.say * (dissent + (1-dissent)*agreement), pl.steps})
	}
	return focused
}
