package task

import (
	"slices"

	"github.com/apigraph/apigraph/subgraph/internal/network"
)

// maxGains bounds the candidates that get a gain.
const maxGains = 40

// A mixture is the mean of some plans, each weighed by its say.
type mixture struct {
	*surroundings
	plans []*plan
	steps []step  // likeliest first
	say   float32 // of all plans
	cover float32 // their mean
}

// blend mixes one or more plans.
func (p *pool) blend(plans []*plan) *mixture {
	mix := &mixture{plans: plans}
	for _, pl := range plans {
		mix.say += pl.say
	}
	at := make(map[*candidate]int, 128)
	for _, pl := range plans {
		mix.cover += pl.say / mix.say * pl.cover
		for _, s := range pl.steps {
			if _, known := at[s.candidate]; !known {
				at[s.candidate], mix.steps = len(mix.steps), append(mix.steps, step{s.candidate, 0})
			}
			mix.steps[at[s.candidate]].p += pl.say / mix.say * s.p
		}
	}
	sortSteps(mix.steps)
	mix.steps = first(mix.steps, maxGains)
	mix.surroundings = p.surround(likely(mix.steps, voiceFloor, maxVoices))
	return mix
}

// gains returns the steps with the probability that the task needs each, likeliest first.
func (mix *mixture) gains(m *Model) (gains []step) {
	mix.describe(func(c *candidate, features []float32) {
		gains = append(gains, step{c, network.Sigmoid(m.Gain.Apply(features))})
	})
	sortSteps(gains)
	return gains
}

// describe visits each step's features, which are valid during the visit only.
func (mix *mixture) describe(visit func(c *candidate, features []float32)) {
	var r row
	for _, s := range mix.steps {
		r.values = append(r.values[:0], s.facts...)
		mix.putGain(&r, s)
		visit(s.candidate, r.values)
	}
}

// putGain adds where the probability of a step comes from.
func (mix *mixture) putGain(r *row, s step) {
	var own, most, cover, owner, member float32
	for _, pl := range mix.plans {
		p := pl.probability(s.candidate)
		if cover += pl.say / mix.say * p * (pl.cover - mix.cover); pl.anchor == s.candidate {
			own = pl.say
		} else {
			most = max(most, pl.say*p)
		}
	}
	if i := slices.IndexFunc(mix.steps, func(o step) bool { return o.candidate == s.ownedBy() }); i >= 0 {
		owner = mix.steps[i].p
	}
	if i := slices.IndexFunc(mix.steps, func(o step) bool { return o.ownedBy() == s.candidate }); i >= 0 {
		member = mix.steps[i].p
	}
	r.put(startOfGains, log((s.p+1e-3)/(1-s.p+1e-2)))
	r.put("in the mixture", sqrt(s.p))
	r.put("share of its own plan", sqrt(own/mix.say))
	r.put("say of its own plan", sqrt(own))
	r.put("most in another plan", sqrt(most))
	r.put("in the first plan", mix.plans[0].probability(s.candidate))
	r.put("its plans cover more", 4*cover/max(s.p, 1e-6))
	r.put("owner in the mixture", owner)
	r.put("member in the mixture", member)
	r.put("say of all plans", sqrt(mix.say))
	mix.putStep(r, s.candidate)
	mix.putTies(r, s.candidate)
}
