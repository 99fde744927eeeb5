package explore

import (
	"cmp"
	"math"
	"slices"
)

const (
	maxChain = 4 // calls
	// Routes to one type that are followed further, and chains that are shown through
	// the same types as the best one: enough for a choice, too few for a flood.
	routesPerType = 6
	chainsOfBest  = 4
	maxRoutes     = 20_000
	// slack is how much more than the best chain another may cost. Past that lies nonsense.
	slack = 1.6
)

// A route is a chain so far.
type route struct {
	previous *route
	last     conversion
	length   int
	cost     float64
}

// Chains returns up to limit chains from one erased type to another or to a
// subtype of it: the cheapest first, as a [pricer] has it.
func (c *Converter) Chains(from, to string, limit int) [][]Step {
	if !c.Knows(from) || !c.Knows(to) {
		return nil
	}
	start, goal := c.numbers[from], c.numbers[to]
	distance, prices := c.distances(goal), c.pricer(start, goal)
	var routes queue[*route]
	routes.add(&route{last: conversion{out: start}}, 0)
	var found []*route
	expanded := map[int32]int{}
	dearest := math.Inf(1)
	for taken := 0; len(routes) > 0 && routes[0].cost <= dearest && taken < maxRoutes; taken++ {
		r, _ := routes.take()
		have := r.last.out
		if r.length > 0 && distance[have] == 0 {
			allowed := slack
			if r.length == 1 && c.converts(r.previous, r.last) {
				allowed += slack // the string may as well be a name, which other chains take it for
			}
			found, dearest = append(found, r), min(dearest, r.cost+allowed)
			continue
		}
		if expanded[have]++; expanded[have] > routesPerType {
			continue
		}
		for _, as := range c.usableAs(r) {
			if c.isPlain(as) && (r.length > 0 || as != have) || c.hadAlready(r.previous, as) {
				continue
			}
			arguments := c.argumentsAs(r, as)
			for _, step := range c.consumers[as] {
				if left := int(distance[step.out]); r.length+1+left <= maxChain && !r.visits(step.out) && !c.begsFor(step, goal) &&
					!c.castsToSibling(r, step) && !c.argumentsClash(arguments, step) {
					cost := r.cost + prices.cost(r, step, left)
					if least := cost + leastStep*float64(left); least <= dearest {
						routes.add(&route{r, step, r.length + 1, cost}, least)
					}
				}
			}
		}
	}
	slices.SortStableFunc(found, func(x, y *route) int { return cmp.Compare(x.cost, y.cost) })
	return c.distinct(found, limit)
}

// usableAs returns the types that the value at the end of a route can be passed as.
func (c *Converter) usableAs(r *route) []int32 {
	have := c.types[r.last.out]
	as := slices.Concat([]int32{r.last.out}, have.supers)
	if bytes, ok := c.numbers["[]byte"]; ok && r.length == 0 && have.name == "string" {
		as = append(as, bytes)
	}
	return as
}

// converts reports whether a step takes a route's value by the language's own conversion.
func (c *Converter) converts(r *route, step conversion) bool {
	return r.length == 0 && !c.isA(r.last.out, step.in)
}

// hadAlready reports whether a value on the route so far could have been used as a type.
func (c *Converter) hadAlready(r *route, t int32) bool {
	return r != nil && (c.isA(r.last.out, t) || r.length == 0 && slices.Contains(c.usableAs(r), t) || c.hadAlready(r.previous, t))
}

// begsFor reports whether a step needs, beside the value at hand, the very thing that is sought.
func (c *Converter) begsFor(step conversion, goal int32) bool {
	return step.in != goal && !c.isPlain(goal) && slices.Contains(step.needs, goal)
}

func (r *route) visits(t int32) bool {
	return r != nil && (r.last.out == t || r.previous.visits(t))
}

// distances returns the fewest calls from each type to the goal, or more than maxChain.
func (c *Converter) distances(goal int32) []int8 {
	distance := slices.Repeat([]int8{maxChain + 1}, len(c.types))
	var next []int32
	reach := func(t int32, d int8) {
		if distance[t] > d {
			for _, u := range slices.Concat([]int32{t}, c.types[t].subs) {
				if distance[u] > d && (u == t || !c.isPlain(t)) {
					distance[u], next = d, append(next, u)
				}
			}
		}
	}
	reach(goal, 0)
	for d := int8(1); d <= maxChain; d++ {
		frontier := next
		next = nil
		for _, t := range frontier {
			if t == goal || !c.isPlain(t) {
				for _, in := range c.producers[t] {
					reach(in, d)
				}
			}
		}
	}
	return distance
}

// distinct drops the chains that differ from an earlier one only by an overload,
// and those of several steps whose route has been shown enough.
func (c *Converter) distinct(found []*route, limit int) [][]Step {
	var chains [][]Step
	shown, best := map[string]int{}, ""
	for _, r := range found {
		var steps []Step
		var names, types string
		for ; r.length > 0; r = r.previous {
			step := Step{r.last.api, int(r.last.param), c.types[r.last.in].name, c.types[r.last.out].name, r.last.element, c.converts(r.previous, r.last)}
			steps = slices.Insert(steps, 0, step)
			names += ShortName(c.g, step.API) + " "
			if len(steps) > 1 {
				types += step.Out + ">"
			}
		}
		best = cmp.Or(best, types)
		if shown[names] == 0 && (types == "" || shown[types] == 0 || types == best && shown[types] < chainsOfBest) && len(chains) < limit {
			shown[names]++
			shown[types]++
			chains = append(chains, steps)
		}
	}
	return chains
}
