package task

import (
	"cmp"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
)

// A tie is evidence that another candidate is needed where an anchor is.
type tie struct {
	to       *candidate
	kind     tieKind
	strength float32 // up to 1
}

type tieKind int

const (
	testedWith tieKind = iota // tests and examples use both
	usedWith                  // the library's other code uses both
	clientsUseWith
	shownWith // a snippet of the documentation has both
	mentioned // the anchor's documentation names the other
	featured  // the documentation of the anchor's type names the other
	called
	overridden
	numTieKinds
)

var tieNames = [numTieKinds]string{"tested with", "used with", "clients use with", "shown with", "mentioned", "featured", "called", "overridden"}

// Bounds on the code that is read for one anchor.
const (
	maxUsersSeen = 192
	maxUsersRead = 24
)

// findTies returns the ties from an anchor, strongest first.
func (p *pool) findTies(c *candidate) []tie {
	tests, others := p.usersOf(c)
	ties := slices.Concat(p.together(tests, testedWith), p.together(others, usedWith), p.clientTies(c), p.documented(c))
	for _, form := range c.forms {
		for n := range p.Successors(form, graph.Calls) {
			ties = append(ties, tie{p.candidate(n), called, 0.1})
		}
		for n := range p.Successors(form, graph.Overrides) {
			ties = append(ties, tie{p.candidate(n), overridden, 1})
		}
	}
	ties = slices.DeleteFunc(ties, func(t tie) bool { return t.to == nil || t.to == c })
	slices.SortFunc(ties, func(x, y tie) int {
		return cmp.Or(cmp.Compare(x.to.node, y.to.node), cmp.Compare(x.kind, y.kind), cmp.Compare(y.strength, x.strength))
	})
	ties = slices.CompactFunc(ties, func(x, y tie) bool { return x.to == y.to && x.kind == y.kind })
	slices.SortStableFunc(ties, func(x, y tie) int { return cmp.Compare(y.strength, x.strength) })
	return ties
}

// eachUser visits an even sample of about limit users of a candidate, and returns how many there are.
func (p *pool) eachUser(c *candidate, limit int, visit func(user graph.Ref, standsFor int)) (total int) {
	for _, form := range c.forms {
		total += p.numUsers(form)
	}
	stride, skip := total/limit+1, 0
	for _, form := range c.forms {
		if p.Kind(form) != graph.Method {
			for i, users := 0, p.Users(form); i < len(users); i += stride {
				visit(users[i], stride)
			}
			continue
		}
		for user := range p.Predecessors(p.written(form), graph.Calls) {
			if skip--; skip < 0 {
				visit(user, stride)
				skip = stride - 1
			}
		}
	}
	return total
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
func (p *pool) together(users []graph.Ref, kind tieKind) (ties []tie) {
	const exampleWeight, shortBody, longestBody, leastShare = 4, 12, 150, 0.08
	clear(p.shares)
	total := float32(1) // doubts what only one or two users do
	var used []graph.Ref
	stride := len(users)/maxUsersRead + 1
	for i, user := range users {
		weight := float32(1)
		if kind == testedWith && strings.HasPrefix(p.Name(user), "Example") {
			weight = exampleWeight
		} else if i%stride != 0 {
			continue
		}
		if p.Degree(user) > longestBody {
			continue
		}
		used = slices.AppendSeq(slices.AppendSeq(used[:0], p.Successors(user, graph.Calls)), p.Uses(user))
		used = slices.DeleteFunc(used, func(n graph.Ref) bool { return p.public(n) == graph.None })
		weight *= sqrt(shortBody / float32(max(len(used), shortBody)))
		total += weight
		for _, n := range used {
			p.shares[n] += weight
		}
	}
	for n, share := range p.shares {
		if share /= total; share >= leastShare && share*p.rareness(n) >= leastShare {
			ties = append(ties, tie{p.candidate(n), kind, share * p.rareness(n)})
		}
	}
	return ties
}
