package main

import (
	"math"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/text"
	"github.com/apigraph/apigraph/internal/usage"
)

const (
	maxAPIs    = 12  // a function that uses more does too much for its name to describe any
	maxStems   = 20  // a longer comment explains why, and not what
	background = 0.5 // the share of words that no API explains
	rounds     = 3
	maxWords   = 16  // for each API
	minRatio   = 4   // times as likely with the API as anywhere
	maxRatio   = 1e3 // the ratio that has a weight of 1
)

// A description is a function's name and first sentence, or a comment, beside the APIs that the code uses.
type description struct {
	stems, apis []string
	project     int
	weight      float64
}

// describeAPIs finds the words that each API accounts for in the descriptions of
// its users. It fits IBM Model 1 (Brown et al., 1993), in which the APIs of a
// function compete for each of its words: "delete" goes to the call that deletes,
// and not to the one beside it that joins the path.
func (c *census) describeAPIs() map[string][]usage.Weighted {
	descriptions, all := c.descriptions(), tally{}
	for _, d := range descriptions {
		for _, stem := range d.stems {
			all.add(stem, d.project, d.weight)
		}
	}
	m := wordModel{all: all, allTotal: all.total()}
	for range rounds {
		m.improve(descriptions, func(api string) []string { return []string{api} })
	}
	m.improve(descriptions, func(api string) []string {
		if owner := c.lib[api].Owner; c.lib[owner].Kind == graph.Type {
			return []string{api, owner}
		}
		return []string{api}
	})
	words := map[string][]usage.Weighted{}
	for api, votes := range m.counts {
		var list []usage.Weighted
		for stem, v := range votes {
			if v.projects >= minProjects && m.ratio(stem, api) >= minRatio {
				list = append(list, usage.Weighted{Name: stem, Weight: v.weight})
			}
		}
		list = best(list, maxWords) // the likeliest, which questions are likeliest to hold
		for i, word := range list {
			projects := float64(votes[word.Name].projects)
			trust := projects / (projects + 1)
			list[i].Weight = trust * min(1, math.Log(m.ratio(word.Name, api))/math.Log(maxRatio))
		}
		words[api] = best(list, maxWords)
	}
	return words
}

// descriptions lets n equal texts in a project count for √n, since they are mostly copies.
func (c *census) descriptions() []description {
	type origin struct {
		project int
		text    string
	}
	var descriptions []description
	var origins []origin
	copies, known := map[origin]float64{}, stemmer{}
	add := func(from origin, prose string, apis []string) {
		if stems := known.stemsOf(prose); stems != nil && len(stems) <= maxStems && apis != nil && len(apis) <= maxAPIs {
			descriptions, origins = append(descriptions, description{stems: stems, apis: apis, project: from.project}), append(origins, from)
			copies[from]++
		}
	}
	for _, s := range c.samples {
		if !s.Overrides {
			add(origin{s.project, s.Name}, s.Name+" "+s.Summary, s.apis)
		}
		for _, step := range s.Steps {
			add(origin{s.project, step.Comment}, step.Comment, c.apis(step.Uses))
		}
	}
	for i, from := range origins {
		descriptions[i].weight = 1 / math.Sqrt(copies[from])
	}
	return descriptions
}

// A stemmer remembers the stem of each word.
type stemmer map[string]string

func (s stemmer) stemsOf(prose string) (stems []string) {
	for _, word := range text.Split(prose) {
		if len(word) > 1 && word[0]-'a' < 26 && !text.IsStopWord(word) {
			if s[word] == "" {
				s[word] = text.Stem(word)
			}
			stems = append(stems, s[word])
		}
	}
	return distinct(stems)
}

// A wordModel holds the expected number of times that each API gave rise to each stem.
type wordModel struct {
	all      tally
	allTotal float64
	counts   map[string]tally // by API; nil before the first round
	totals   map[string]float64
}

// ratio returns how much likelier a stem is with an API than anywhere.
func (m *wordModel) ratio(stem, api string) float64 {
	const smoothing = 10 // words of no API's, which a rarely used one has to outweigh
	if m.counts == nil {
		return 1
	}
	return m.counts[api][stem].weight / (m.totals[api] + smoothing) / (m.all[stem].weight / m.allTotal)
}

// improve is one round of expectation-maximisation. An API's share of a word goes to all that credited returns.
func (m *wordModel) improve(descriptions []description, credited func(api string) []string) {
	counts, totals := map[string]tally{}, map[string]float64{}
	var ratios [maxAPIs]float64
	for _, d := range descriptions {
		for _, stem := range d.stems {
			sum := background / (1 - background) * float64(len(d.apis))
			for i, api := range d.apis {
				ratios[i] = m.ratio(stem, api)
				sum += ratios[i]
			}
			for i, api := range d.apis {
				share := d.weight * ratios[i] / sum
				for _, api := range credited(api) {
					if counts[api] == nil {
						counts[api] = tally{}
					}
					counts[api].add(stem, d.project, share)
					totals[api] += share
				}
			}
		}
	}
	m.counts, m.totals = counts, totals
}
