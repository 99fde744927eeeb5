package explore

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

// Costs are in calls: one that nobody uses and that needs nothing else costs 1.
const (
	leastStep = 0.5 // about what the most used call costs
	// Of another argument or a receiver, by how it is got.
	literalCost = 0.25
	oneCallCost = 0.9
	hardCost    = 2.2

	// indirectCost tips the balance between steps that are otherwise alike.
	indirectCost = 0.2
	// elementCost is that of picking a value from a slice or collection.
	elementCost = 0.6
	// conversionCost is that of the language's own conversion, so that a call that takes the value as it is comes first.
	conversionCost = 0.9
	// rawCost is that of going on from bytes or the like, which seldom mean to the next call what they did to the last.
	rawCost = 1.2
	// strayCost is that of a call that is little used and has nothing to do with either end.
	strayCost = 1.5
)

// A pricer says how unlikely each step is to be wanted on the way between two types.
type pricer struct {
	*Converter
	goal     int32
	ends     []graph.Ref // their packages
	project  project
	ofAPI    map[graph.Ref]float64
	distance map[graph.Ref]float64 // of packages from the ends
}

func (c *Converter) pricer(start, goal int32) *pricer {
	p := &pricer{Converter: c, goal: goal, project: projectOf(c.g), ofAPI: map[graph.Ref]float64{}, distance: map[graph.Ref]float64{}}
	for _, t := range []int32{start, goal} {
		_, element, _ := SplitArray(c.types[t].name)
		if n := c.g.Find(element); n != graph.None && !c.isPlain(t) && c.g.Package(n) != graph.None {
			p.ends = append(p.ends, c.g.Package(n))
		}
	}
	return p
}

// cost prices a step that follows a route, and after which at least left calls remain.
func (p *pricer) cost(r *route, step conversion, left int) float64 {
	cost, known := p.ofAPI[step.api]
	if !known {
		cost = p.costToCall(step.api)
		p.ofAPI[step.api] = cost
	}
	for _, t := range step.needs {
		cost += p.costToSupply(t)
	}
	cost -= p.costToSupply(step.in)
	cost += 2 * literalCost * float64(max(0, len(step.needs)-2)) // a call that needs much is for a special case
	if step.element {
		cost += elementCost
	}
	if p.converts(r, step) {
		cost += conversionCost
	}
	// Between text and its bytes nothing is lost.
	if isText := r.last.param < 0 && p.isPlain(r.last.in) || p.isPlain(step.out); r.length > 0 && p.types[step.in].isRaw && !isText {
		cost += rawCost
	}
	// A value's own methods are the usual way on, and they go together by their
	// verbs: what has just been created has nothing yet to get.
	if step.param >= 0 || r.length > 0 && r.last.param < 0 && verbOf(p.g.Name(step.api)) != verbOf(p.g.Name(r.last.api)) {
		cost += indirectCost
	}
	// It gives a subtype of the goal, or a concrete type on the way where an interface would do.
	if node := p.types[step.out].node; left == 0 && step.out != p.goal || left > 0 && (node == graph.None || !p.g.Flags(node).Has(graph.Interface)) {
		cost += indirectCost
	}
	return cost
}

// verbOf returns the first word of a name in camel case.
func verbOf(name string) string {
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			return name[:i]
		}
	}
	return name
}

// costToCall is less the more an API is used, and more the farther it lies from both ends.
func (p *pricer) costToCall(n graph.Ref) float64 {
	g := p.g
	used := min(0.5, math.Log1p(float64(g.NumPredecessors(n, graph.Calls)+g.NumPredecessors(n, graph.Overrides)))/12)
	common := 0.0 // what all kinds of client use is at home anywhere
	if usage.Covers(g.ID(n)) {
		popular := float64(usage.Find(g.ID(n)).Popularity())
		used, common = (used+popular)/3, min(1, 2*popular)
	}
	cost := 1 - used + strayCost*(1-common)*p.distanceOf(g.Package(n))
	if (g.Flags(n) | g.Flags(g.Owner(n))).Has(graph.Deprecated) {
		cost++
	}
	return cost
}

// distanceOf says, from 0 to 1, how little a package has to do with the nearer end.
func (p *pricer) distanceOf(pkg graph.Ref) float64 {
	distance, known := p.distance[pkg]
	if known || pkg == graph.None || len(p.ends) == 0 {
		return distance
	}
	if isOwn := len(p.project.dependencies) > 0 && p.project.owns(pkg); !isOwn {
		distance = 1
	}
	for _, end := range p.ends {
		_, shared := commonPrefix(p.g, []graph.Ref{end, pkg})
		switch depth := min(elementsOf(p.g, end), elementsOf(p.g, pkg)); {
		case shared == depth: // one holds the other
			distance = 0
		case shared > 2 || shared == 2 && p.g.File(end).Source == p.g.File(pkg).Source: // "java" or "org.apache" alone says nothing
			distance = min(distance, 0.5*float64(depth-shared)/float64(depth))
		}
	}
	p.distance[pkg] = distance
	return distance
}

func elementsOf(g *graph.Graph, pkg graph.Ref) int {
	return strings.Count(g.ID(pkg), string(separator(g, pkg))) + 1
}

// isPlain reports whether values of a type can be written down, and so say nothing of where they came from.
func (c *Converter) isPlain(t int32) bool { return c.types[t].isPlain }

func isPlain(name string, node graph.Ref) bool {
	return !strings.ContainsAny(name, ".[") && node == graph.None || name == "error" ||
		name == "java.lang.String" || name == "java.lang.Object"
}

func (c *Converter) costToSupply(t int32) float64 {
	switch {
	case c.isPlain(t):
		return literalCost
	case c.types[t].isAtHand:
		return oneCallCost
	}
	return hardCost
}

// markAtHand notes the type that an API gives, if the API needs only what can be written down.
func (c *Converter) markAtHand(out int32, needs []int32) {
	if !c.types[out].isAtHand && !slices.ContainsFunc(needs, func(t int32) bool { return !c.isPlain(t) }) {
		c.types[out].isAtHand = true
	}
}
