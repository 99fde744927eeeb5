// Package view prints the engine's results for people at a terminal.
package view

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// How many ranked APIs people see, unless they ask for a number.
const (
	shownIfConfident = 5
	shownOtherwise   = 3
)

// Answers prints answers for people.
type Answers struct {
	Out          *terminal.Printer
	Sources      []graph.Source
	ShowAll      bool // the whole ranking, and not only its best
	WithQuestion bool
}

// Print prints an answer.
func (v Answers) Print(answer *apigraph.Answer) {
	if v.WithQuestion {
		v.Out.Paragraph("", terminal.Bold, "? "+answer.Question)
		v.Out.Printf("\n")
		defer v.Out.Printf("\n")
	}
	shown := shownIfConfident
	switch {
	case len(answer.Ranking) == 0:
		v.Out.Paragraph("", terminal.Warning, "Nothing matched.")
	case !answer.Confident:
		shown = shownOtherwise
		v.Out.Paragraph("", terminal.Warning, "Nothing matched well. These come closest:")
	default:
		printSubgraphs(v.Out, answer.Subgraphs)
		v.Out.Paragraph("", terminal.Bold, "Best matches")
	}
	for i, entry := range answer.Ranking {
		if v.ShowAll || i < shown {
			v.printEntry(i+1, entry)
		}
	}
	v.printExample(answer.Examples)
	v.printAdvice(answer)
}

func (v Answers) printEntry(place int, entry apigraph.Ranked) {
	const indent = "    "
	out := v.Out
	if place > 1 {
		out.Printf("\n")
	}
	out.Printf("%2d. %s", place, out.Paint(terminal.Name, entry.Name))
	if entry.Deprecated {
		out.Printf("  %s", out.Paint(terminal.Warning, "deprecated"))
	}
	out.Printf("\n")
	out.Paragraph(indent, terminal.Keyword, entry.Signature)
	out.Paragraph(indent, terminal.Plain, terminal.Truncate(entry.Summary, 3*out.Width()))
	out.Paragraph(indent, terminal.Warning, terminal.Truncate(entry.Replacement, 3*out.Width()))
	if place := v.whereToFind(entry.API); place != "" {
		out.Printf("%s%s\n", indent, out.Paint(terminal.Faint, place))
	}
	if len(entry.Signals) > 0 {
		printSignals(out, indent, entry)
	}
}

// whereToFind gives an API's import and position, and its library if there are several.
func (v Answers) whereToFind(api apigraph.API) string {
	parts := []string{api.Import, position(api), ""}
	if len(v.Sources) > 1 {
		parts[2] = strings.TrimSpace(api.Source + " " + api.Version)
	}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " · ")
}

// printSignals gives a line to each family of signals, such as bm25.name and bm25.doc, with its largest members.
func printSignals(out *terminal.Printer, indent string, entry apigraph.Ranked) {
	const least, members = 0.005, 3 // the least is what would print as zero
	type family struct {
		name    string
		sum     float64
		largest []string
	}
	var families []family
	for _, s := range slices.SortedStableFunc(slices.Values(entry.Signals), func(x, y apigraph.Signal) int {
		return cmp.Compare(math.Abs(y.Contribution), math.Abs(x.Contribution))
	}) {
		name, member, _ := strings.Cut(s.Name, ".")
		i := slices.IndexFunc(families, func(f family) bool { return f.name == name })
		if i < 0 {
			i, families = len(families), append(families, family{name: name})
		}
		f := &families[i]
		if f.sum += s.Contribution; member != "" && len(f.largest) < members && math.Abs(s.Contribution) >= least {
			f.largest = append(f.largest, fmt.Sprintf("%s %+.2f", member, s.Contribution))
		}
	}
	slices.SortStableFunc(families, func(x, y family) int { return cmp.Compare(y.sum, x.sum) })
	for _, f := range families {
		if math.Abs(f.sum) >= least {
			out.Printf("%s%+6.2f  %-9s %s\n", indent, f.sum, f.name, out.Paint(terminal.Faint, strings.Join(f.largest, ", ")))
		}
	}
	out.Printf("%s%6.2f  %s\n", indent, entry.Score, out.Paint(terminal.Bold, "score"))
}

func (v Answers) printAdvice(answer *apigraph.Answer) {
	var advice []string
	if len(answer.Unmatched) > 0 {
		advice = append(advice, "No match for: "+strings.Join(answer.Unmatched, ", "))
	}
	if answer.Suggestion != "" {
		advice = append(advice, "Did you mean: "+answer.Suggestion)
	}
	isProject := slices.ContainsFunc(v.Sources, func(s graph.Source) bool { return s.RankAll })
	if !answer.Confident && isProject && !slices.ContainsFunc(v.Sources, func(s graph.Source) bool { return s.Dependency }) {
		advice = append(advice, "Add --deps to search the project's dependencies too.")
	}
	if len(advice) > 0 {
		v.Out.Printf("\n")
	}
	for _, line := range advice {
		v.Out.Paragraph("", terminal.Warning, line)
	}
}
