package eval

import (
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/questions"
)

// An UnknownLabel is a label that names no node. It counts as a miss all the same.
type UnknownLabel struct {
	Line  int    `json:"line"`
	Label string `json:"label"`
	// Suggestion is a node that it would name but for its case or punctuation.
	Suggestion string `json:"suggestion,omitempty"`
}

// loose returns a name without the differences that people overlook.
func loose(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '/' || r == '#' || r == '$' {
			return '.'
		}
		return r
	}, strings.ToLower(name))
}

// resolve finds the nodes that the labels name, in one pass over the graph.
func resolve(g *graph.Graph, set []questions.Question) (cases []Case, unknown []UnknownLabel) {
	near := map[string][]string{} // ids, by the loose label that they end in
	for _, q := range set {
		for _, label := range q.Labels() {
			near[loose(label)] = nil
		}
	}
	for n := range g.All() {
		id := g.ID(n)
		for end, more := loose(questions.Plain(id)), true; more; _, end, more = strings.Cut(end, ".") {
			if ids, wanted := near[end]; wanted {
				near[end] = append(ids, id)
			}
		}
	}
	for _, q := range set {
		var relevant []string
		for _, label := range q.Labels() {
			before, miss := len(relevant), UnknownLabel{Line: q.Line, Label: label}
			for _, id := range near[loose(label)] {
				if plain := questions.Plain(id); questions.Names(label, plain) {
					relevant = append(relevant, id)
				} else if miss.Suggestion == "" || len(plain) < len(miss.Suggestion) {
					miss.Suggestion = plain
				}
			}
			if len(relevant) == before {
				relevant, unknown = append(relevant, label), append(unknown, miss)
			}
		}
		slices.Sort(relevant)
		cases = append(cases, Case{q.Text, slices.Compact(relevant)})
	}
	return cases, unknown
}
