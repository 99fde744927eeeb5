package explore

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

const (
	maxChain = 4 // calls
	// Routes to one type that are followed further, and chains that are shown through
	// the same types as the best one: enough for a choice, too few for a flood.
	routesPerType = 6
	chainsOfBest  = 4
	maxRoutes     = 20_000
)

// A Converter finds chains of public calls that lead from one type to another.
// It is safe for concurrent use.
type Converter struct {
	g         *graph.Graph
	numbers   map[string]int32 // of erased types
	types     []valueType
	consumers [][]conversion // by the type that goes in
	producers [][]int32      // by the type that comes out: the types that go in
}

type valueType struct {
	name         string
	node         graph.Ref // None for a primitive, an array or the like
	supers, subs []int32
}

// A conversion is one way to use a method or field.
type conversion struct {
	api     graph.Ref
	in, out int32
	param   int16 // where the value goes; -1 for the receiver
	cost    float32
	needs   []int32 // the types of the receiver and of all parameters
}

// A Step is one call of a chain.
type Step struct {
	API     graph.Ref
	Param   int    // the parameter that takes the value, or -1 for the receiver
	In, Out string // erased types
}

// NewConverter tabulates every public method and field of a graph.
func NewConverter(g *graph.Graph) *Converter {
	c := &Converter{g: g, numbers: map[string]int32{}}
	for n := range g.All() {
		flags := g.Flags(n)
		switch {
		case flags.Has(graph.Test | graph.Protected):
		case !flags.Has(graph.Ranked) && !flags.Has(graph.External):
		case g.Kind(n) == graph.Type:
			c.number(g.ID(n))
		case g.Kind(n) != graph.Package && flags.Has(graph.Exported):
			c.addAPI(n)
		}
	}
	for t := 0; t < len(c.types); t++ { // the list grows with the supertypes
		if node := c.types[t].node; node != graph.None {
			for _, super := range supertypes(g, node) {
				s := c.number(g.ID(super))
				c.types[t].supers, c.types[s].subs = append(c.types[t].supers, s), append(c.types[s].subs, int32(t))
			}
		}
	}
	return c
}

// Knows reports whether an erased type occurs in the table.
func (c *Converter) Knows(erased string) bool {
	_, ok := c.numbers[erased]
	return ok
}

// Assignable reports whether a value of one erased type is one of another as it is.
func (c *Converter) Assignable(from, to string) bool {
	return from == to || c.Knows(from) && c.Knows(to) && slices.Contains(c.types[c.numbers[from]].supers, c.numbers[to])
}

func (c *Converter) number(erased string) int32 {
	t, ok := c.numbers[erased]
	if !ok {
		t = int32(len(c.types))
		c.numbers[erased] = t
		c.types = append(c.types, valueType{name: erased, node: c.g.Find(erased)})
		c.consumers, c.producers = append(c.consumers, nil), append(c.producers, nil)
	}
	return t
}

func (c *Converter) addAPI(n graph.Ref) {
	g, flags, owner := c.g, c.g.Flags(n), c.g.Owner(n)
	results := g.Results(n)
	if len(results) == 0 || results[0].Type == "void" || owner == graph.None ||
		flags.Has(graph.Constructor) && g.Flags(owner).Has(graph.Abstract) {
		return
	}
	out := c.number(Erase(results[0].Type))
	var inputs []conversion
	if g.Kind(owner) == graph.Type && !flags.Has(graph.Static|graph.Constructor) {
		inputs = append(inputs, conversion{in: c.number(g.ID(owner)), param: -1})
	}
	for i, param := range g.Params(n) {
		inputs = append(inputs, conversion{in: c.number(Erase(param.Type)), param: int16(i)})
	}
	// A call costs less the more it is used, and more for all else that it needs.
	cost := 1 - min(0.5, math.Log1p(float64(g.NumPredecessors(n, graph.Calls)+g.NumPredecessors(n, graph.Overrides)))/12)
	if usage.Covers(g.ID(n)) {
		cost = 1 - ((1-cost)+popularity(g, n))/3
	}
	if flags.Has(graph.Deprecated) || g.Flags(owner).Has(graph.Deprecated) {
		cost++
	}
	needs := make([]int32, len(inputs))
	for i, input := range inputs {
		needs[i], cost = input.in, cost+c.costToSupply(input.in)
	}
	for _, input := range inputs {
		if input.in != out {
			input.api, input.out, input.needs, input.cost = n, out, needs, float32(cost-c.costToSupply(input.in))
			c.consumers[input.in] = append(c.consumers[input.in], input)
			c.producers[out] = append(c.producers[out], input.in)
		}
	}
}

// isPlain reports whether values of a type can be written down, and so say nothing of where they came from.
func (c *Converter) isPlain(t int32) bool {
	name := c.types[t].name
	return !strings.ContainsAny(name, ".[") && c.types[t].node == graph.None || name == "error" ||
		name == "java.lang.String" || name == "java.lang.Object"
}

func (c *Converter) costToSupply(t int32) float64 {
	if c.isPlain(t) {
		return 0.25
	}
	return 0.8
}

// A route is a chain so far.
type route struct {
	previous *route
	last     conversion
	length   int
	cost     float64
}

// Chains returns up to limit chains from one erased type to another or to a
// subtype of it: the shortest first, and among those the most used.
func (c *Converter) Chains(from, to string, limit int) [][]Step {
	if !c.Knows(from) || !c.Knows(to) {
		return nil
	}
	start, goal := c.numbers[from], c.numbers[to]
	distance := c.distances(goal)
	var routes queue[*route]
	routes.add(&route{last: conversion{out: start}}, 0)
	var found []*route
	expanded := map[int32]int{}
	longest := maxChain
	for taken := 0; len(routes) > 0 && taken < maxRoutes; taken++ {
		r, _ := routes.take()
		have := r.last.out
		if r.length > 0 && distance[have] == 0 {
			found, longest = append(found, r), min(longest, r.length+1)
			continue
		}
		if expanded[have]++; expanded[have] > routesPerType {
			continue
		}
		for _, as := range slices.Concat([]int32{have}, c.types[have].supers) {
			if c.isPlain(as) && (r.length > 0 || as != have) {
				continue
			}
			for _, step := range c.consumers[as] {
				if left := int(distance[step.out]); r.length+1+left <= longest && !r.visits(step.out) && !c.begsFor(step, goal) {
					next := &route{r, step, r.length + 1, r.cost + float64(step.cost) + c.detour(step, goal, left)}
					routes.add(next, next.cost+float64(left)/2)
				}
			}
		}
	}
	slices.SortStableFunc(found, func(x, y *route) int { return cmp.Or(x.length-y.length, cmp.Compare(x.cost, y.cost)) })
	return c.distinct(found, limit)
}

// begsFor reports whether a step needs, beside the value at hand, the very thing that is sought.
func (c *Converter) begsFor(step conversion, goal int32) bool {
	return step.in != goal && !c.isPlain(goal) && slices.Contains(step.needs, goal)
}

// detour is the cost of a step's being less direct than it could be: it gives a
// subtype of the goal, or a concrete type on the way where an interface would do.
func (c *Converter) detour(step conversion, goal int32, left int) float64 {
	node := c.types[step.out].node
	if left == 0 && step.out != goal || left > 0 && (node == graph.None || !c.g.Flags(node).Has(graph.Interface)) {
		return 0.15
	}
	return 0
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
			step := Step{r.last.api, int(r.last.param), c.types[r.last.in].name, c.types[r.last.out].name}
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
