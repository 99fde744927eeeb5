package main

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/usage"
)

const (
	// minProjects is how many projects must agree on an API, a companion or a word, so that none is one project's habit.
	minProjects = 2
	// libraryWeight is what a file of a library counts for, against 1 for a command, a test or an example.
	libraryWeight = 0.5
)

// A census counts the uses of a library in its clients.
type census struct {
	lib     library
	samples []sample
	// memberUses counts the uses of each type's own members, to choose among heirs.
	memberUses map[string]int
	users      map[string][]*sample // by API, in the order of the projects; the users of a member use its owners
}

// A sample is a function, with the APIs of the library that it names.
type sample struct {
	function
	project int
	apis    []string // sorted
}

func newCensus(lib library, projects []project) *census {
	c := &census{lib: lib, memberUses: map[string]int{}, users: map[string][]*sample{}}
	for _, f := range slices.Concat(projects...) {
		for _, key := range f.Uses {
			c.memberUses[lib[key].Owner]++
		}
	}
	for i, p := range projects {
		for _, f := range p {
			if apis := c.apis(f.Uses); apis != nil {
				c.samples = append(c.samples, sample{f, i, apis})
			}
		}
	}
	for i := range c.samples {
		s := &c.samples[i]
		for _, api := range s.apis {
			for ; api != ""; api = lib[api].Owner {
				if users := c.users[api]; len(users) == 0 || users[len(users)-1] != s {
					c.users[api] = append(users, s)
				}
			}
		}
	}
	return c
}

// apis returns, sorted, the APIs that uses count for. The graph does not say through
// which heir a member of a hidden type was called, so the most used type gets it.
func (c *census) apis(uses []string) (apis []string) {
	for _, key := range uses {
		if d := c.lib[key]; d.Public {
			apis = append(apis, key)
		} else if d.Heirs != nil {
			apis = append(apis, slices.MaxFunc(d.Heirs, func(a, b string) int {
				return cmp.Compare(c.memberUses[c.lib[a].Owner], c.memberUses[c.lib[b].Owner])
			}))
		}
	}
	owners := map[string]bool{} // which their members stand for
	for _, api := range apis {
		owners[c.lib[api].Owner] = true
	}
	return distinct(slices.DeleteFunc(apis, func(api string) bool { return owners[api] }))
}

// isFailure reports whether an API is a Java exception or one of its members, which is no step of a task.
func (c *census) isFailure(api string) bool {
	return strings.HasSuffix(api, "Exception") || strings.HasSuffix(c.lib[api].Owner, "Exception")
}

// entries has every API that enough projects use, and every package, by which [usage.Covers] knows the library.
func (c *census) entries() map[string]usage.Entry {
	entries, most := map[string]usage.Entry{}, 0.0
	words := c.describeAPIs()
	for api, d := range c.lib {
		groups := byProject(c.users[api])
		if len(groups) < minProjects && d.Kind != graph.Package {
			continue
		}
		e := usage.Entry{Projects: len(groups), Popularity: popularity(groups), Words: words[api]}
		if d.Kind != graph.Package {
			e.Companions = c.companions(api, groups)
		}
		entries[api], most = e, max(most, e.Popularity)
	}
	for api, e := range entries {
		e.Popularity /= cmp.Or(most, 1)
		entries[api] = e
	}
	return entries
}

// popularity lets each project add the logarithm of its files that use an API.
func popularity(groups [][]*sample) float64 {
	total := 0.0
	for _, group := range groups {
		files := map[string]float64{}
		for _, s := range group {
			if files[s.File] = max(files[s.File], libraryWeight); s.Application {
				files[s.File] = 1
			}
		}
		sum := 0.0
		for _, weight := range files {
			sum += weight // halves add exactly, in any order
		}
		total += math.Log1p(sum)
	}
	return math.Log1p(total)
}

// companions gives a project with n users of the API a vote of √n.
func (c *census) companions(api string, groups [][]*sample) []usage.Weighted {
	const (
		most     = 8
		minShare = 0.1
		minLift  = 3 // times the share of all functions that use the companion
		prior    = 1 // votes against, which keep two chance meetings from being a certainty
	)
	votes, total := tally{}, float64(prior)
	for _, group := range groups {
		weight := 1 / math.Sqrt(float64(len(group)))
		for _, s := range group {
			total += weight
			for _, other := range s.apis {
				votes.add(other, s.project, weight)
			}
		}
	}
	var list []usage.Weighted
	for other, v := range votes {
		share, everywhere := v.weight/total, float64(len(c.users[other]))/float64(len(c.samples))
		isStep := other != api && other != c.lib[api].Owner && !c.isFailure(other)
		if isStep && v.projects >= minProjects && share >= max(minShare, minLift*everywhere) {
			list = append(list, usage.Weighted{Name: other, Weight: share})
		}
	}
	return best(list, most)
}

// A tally adds up votes for names. Those of one project must come in a row.
type tally map[string]vote

type vote struct {
	weight         float64
	projects, last int
}

func (t tally) add(name string, project int, weight float64) {
	v := t[name]
	if v.projects == 0 || v.last != project {
		v.projects, v.last = v.projects+1, project
	}
	v.weight += weight
	t[name] = v
}

func (t tally) total() (sum float64) {
	for _, name := range slices.Sorted(maps.Keys(t)) {
		sum += t[name].weight
	}
	return sum
}

func byProject(samples []*sample) (groups [][]*sample) {
	for i, s := range samples {
		if i == 0 || s.project != samples[i-1].project {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], s)
	}
	return groups
}

func best(list []usage.Weighted, most int) []usage.Weighted {
	slices.SortFunc(list, func(a, b usage.Weighted) int {
		return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.Name, b.Name))
	})
	return list[:min(len(list), most)]
}

func distinct(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}
