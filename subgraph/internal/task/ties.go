package task

import (
	"cmp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A tie is evidence that another node is needed where a candidate is.
type tie struct {
	to       graph.Ref // a head
	kind     tieKind
	strength float32 // up to 1
}

type tieKind int

const (
	testedWith tieKind = iota // tests and examples use both
	usedWith                  // the library's other code uses both
	clientsUseWith
	shownWith // a snippet of the documentation has both
	mentioned // the candidate's documentation names the other
	called
	overridden
	overriding
	numTieKinds
)

var tieNames = [numTieKinds]string{
	"tested with", "used with", "clients use with", "shown with", "mentioned", "called", "overridden", "overriding",
}

// Bounds on the code that is read for one candidate.
const (
	maxUsersSeen = 256
	maxUsersRead = 32
	maxOverrides = 6
)

// tiesOf returns the ties from a candidate, strongest first.
func (p *pool) tiesOf(c *candidate) []tie {
	if c.tied {
		return c.ties
	}
	c.tied = true
	tests, others := p.usersOf(c)
	c.ties = slices.Concat(p.together(tests, testedWith), p.together(others, usedWith), p.documented(c))
	add := func(n graph.Ref, kind tieKind, strength float32) {
		if head := p.headOf(n); head != graph.None {
			c.ties = append(c.ties, tie{head, kind, strength})
		}
	}
	for _, form := range c.forms {
		if p.clients != nil {
			p.clients.Companions(form, func(n graph.Ref, share float32) { add(n, clientsUseWith, share) })
		}
		for n := range p.Successors(form, graph.Calls) {
			add(n, called, 0.1)
		}
		for n := range p.Successors(form, graph.Overrides) {
			add(n, overridden, 1)
		}
		if count := p.NumPredecessors(form, graph.Overrides); count <= maxOverrides {
			for n := range p.Predecessors(form, graph.Overrides) {
				add(n, overriding, 1/float32(count))
			}
		}
	}
	slices.SortFunc(c.ties, func(x, y tie) int {
		return cmp.Or(cmp.Compare(x.to, y.to), cmp.Compare(x.kind, y.kind), cmp.Compare(y.strength, x.strength))
	})
	c.ties = slices.CompactFunc(c.ties, func(x, y tie) bool { return x.to == y.to && x.kind == y.kind })
	c.ties = slices.DeleteFunc(c.ties, func(t tie) bool { return t.to == c.node })
	slices.SortStableFunc(c.ties, func(x, y tie) int { return cmp.Compare(y.strength, x.strength) })
	return c.ties
}

// strongest returns the first few ties of each kind.
func strongest(ties []tie, limit int) []tie {
	const floor = 0.12
	var list []tie
	var taken [numTieKinds]int
	for _, t := range ties {
		if t.strength >= floor && taken[t.kind] < limit {
			list = append(list, t)
			taken[t.kind]++
		}
	}
	return list
}

// userCounts are estimates of how much code uses a candidate.
type userCounts struct{ all, tests, outside int }

// eachUser visits an even sample of about limit users of a candidate, and returns how many there are.
func (p *pool) eachUser(c *candidate, limit int, visit func(user graph.Ref, standsFor int)) (total int) {
	for _, form := range c.forms {
		total += p.numUsers(form)
	}
	stride, seen := total/limit+1, 0
	sample := func(user graph.Ref) {
		if seen++; seen%stride == 0 {
			visit(user, stride)
		}
	}
	for _, form := range c.forms {
		for user := range p.Predecessors(p.written(form), graph.Calls) {
			sample(user)
		}
		for _, user := range p.users().At(int(form)) {
			sample(user)
		}
	}
	return total
}

func (p *pool) countUsers(c *candidate) (counts userCounts) {
	counts.all = p.eachUser(c, maxUsersRead, func(user graph.Ref, standsFor int) {
		if p.Flags(user).Has(graph.Test) {
			counts.tests += standsFor
		} else if p.Package(user) != c.pkg {
			counts.outside += standsFor
		}
	})
	return counts
}

// usersOf returns code that uses a candidate as a client would: tests and
// examples, and the library's code outside the candidate's own type.
func (p *pool) usersOf(c *candidate) (tests, others []graph.Ref) {
	p.eachUser(c, maxUsersSeen, func(user graph.Ref, _ int) {
		if p.Flags(user).Has(graph.Test) {
			tests = append(tests, user)
		} else if owner := p.Owner(user); owner != c.owner && owner != c.node {
			others = append(others, user)
		}
	})
	return tests, others
}

// together ties a candidate to what its users also use, by the share of them that do.
// An example counts more than other code, and a long body less than a short one.
func (p *pool) together(users []graph.Ref, kind tieKind) []tie {
	const exampleWeight, shortBody = 4, 12
	shares := map[graph.Ref]float32{}
	total := float32(1) // doubts what only one or two users do
	var used []graph.Ref
	note := func(n graph.Ref) {
		if head := p.headOf(n); head != graph.None {
			used = append(used, head)
		}
	}
	stride := len(users)/maxUsersRead + 1
	for i, user := range users {
		weight := float32(1)
		if kind == testedWith && strings.HasPrefix(p.Name(user), "Example") {
			weight = exampleWeight
		} else if i%stride != 0 {
			continue
		}
		used = used[:0]
		for n := range p.Successors(user, graph.Calls) {
			note(n)
		}
		for n := range p.Uses(user) {
			note(n)
		}
		slices.Sort(used)
		used = slices.Compact(used)
		weight *= sqrt(shortBody / float32(max(len(used), shortBody)))
		total += weight
		for _, n := range used {
			shares[n] += weight
		}
	}
	var ties []tie
	for n, share := range shares {
		if share /= total; share >= 0.05 {
			ties = append(ties, tie{n, kind, share})
		}
	}
	return ties
}
