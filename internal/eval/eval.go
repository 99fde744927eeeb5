// Package eval measures how well systems answer: against labelled questions
// ([Answers]), or against descriptions that no model has seen ([HeldOut]).
// Either gives a [Report], which compares the systems and writes itself out.
package eval

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/questions"
)

// A System is one way to answer. An empty field stands for the default.
type System struct {
	Name          string `json:"name"`
	Ranker        string `json:"ranker,omitempty"`
	Subgraph      string `json:"subgraph,omitempty"`
	ExampleRanker string `json:"example_ranker,omitempty"`
}

// Systems returns every combination of the choices, named by those that vary.
func Systems(rankers, subgraphs, exampleRankers []string) []System {
	lists := [...][]string{distinct(rankers), distinct(subgraphs), distinct(exampleRankers)}
	var systems []System
	for _, ranker := range lists[0] {
		for _, subgraph := range lists[1] {
			for _, examples := range lists[2] {
				var given, varied []string
				for i, choice := range [...]string{ranker, subgraph, examples} {
					if choice != "" {
						given = append(given, choice)
					}
					if len(lists[i]) > 1 {
						varied = append(varied, choice)
					}
				}
				name := cmp.Or(strings.Join(varied, "+"), strings.Join(given, "+"), "default")
				systems = append(systems, System{name, ranker, subgraph, examples})
			}
		}
	}
	return systems
}

// distinct keeps the order of the names, and gives the default for none.
func distinct(names []string) (kept []string) {
	for _, name := range names {
		if !slices.Contains(kept, name) {
			kept = append(kept, name)
		}
	}
	if kept == nil {
		return []string{""}
	}
	return kept
}

// An Outcome is how one system did on one question.
type Outcome struct {
	// Place is that of the first right entry, from 1, or 0 for none. Where all
	// candidates are ranked, tied ones share their middle place.
	Place   float64
	Ranking []Entry

	First, Best          questions.Overlap // of the first subgraph, and of the best of three
	Subgraphs, Connected int
	Examples             int
	ExamplePlace         int
	Elapsed              time.Duration
}

// An Entry is a place in a ranking.
type Entry struct {
	ID     string
	Score  float64
	Right  bool
	Recall float64 // the share of the labels that are found up to here
}

// A Case is a question as it was asked.
type Case struct {
	Question string
	Relevant []string // the ids of the nodes that answer it, and the labels that name none
}

// runAll asks every system every question, one at a time so that the times mean something.
func runAll(ctx context.Context, systems []System, n int, ask func(System, int) (Outcome, error)) ([]Run, error) {
	var runs []Run
	for _, system := range systems {
		outcomes, err := runOne(ctx, system, n, ask)
		if err != nil {
			return nil, err
		}
		runs = append(runs, Run{System: system, Outcomes: outcomes})
	}
	return runs, nil
}

func runOne(ctx context.Context, system System, n int, ask func(System, int) (Outcome, error)) ([]Outcome, error) {
	// The first question trains or loads the model, which is no part of a response time.
	if _, err := ask(system, 0); err != nil {
		return nil, err
	}
	task := progress.Start(ctx, fmt.Sprintf("Evaluating %s", system.Name), n)
	defer task.End()
	outcomes := make([]Outcome, n)
	for i := range outcomes {
		err := ctx.Err()
		if err == nil {
			outcomes[i], err = ask(system, i)
		}
		if err != nil {
			return nil, err
		}
		task.Add(1)
	}
	return outcomes, nil
}

// Apply returns the options with the system's choices.
func (s System) Apply(opts apigraph.AskOptions) apigraph.AskOptions {
	opts.Ranker, opts.Subgraph, opts.ExampleRanker = s.Ranker, s.Subgraph, s.ExampleRanker
	return opts
}
