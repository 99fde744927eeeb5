// Package view prints the engine's results for people at a terminal.
package view

import (
	"cmp"
	"fmt"
	"math"
	"path"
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
	if !answer.Confident {
		shown = shownOtherwise
		v.printSuggestion(answer) // a misspelling is the likely cause, so it comes before the weak matches
	}
	ranking := answer.Ranking
	if !v.ShowAll {
		ranking = ranking[:min(len(ranking), shown)]
	}
	switch {
	case len(ranking) == 0:
		v.Out.Paragraph("", terminal.Warning, "Nothing matched.")
	case !answer.Confident:
		v.Out.Paragraph("", terminal.Warning, "Nothing matched well. These come closest:")
	default:
		printSubgraphs(v.Out, qualifyNamesakes(answer.Subgraphs, ranking))
		v.Out.Paragraph("", terminal.Bold, "Best matches")
	}
	for i, entry := range ranking {
		v.printEntry(i+1, entry)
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
	for _, line := range joinFacts(v.whereToFind(entry.API), out.Width()-len(indent)) {
		out.Printf("%s%s\n", indent, out.Paint(terminal.Faint, line))
	}
	if len(entry.Signals) > 0 {
		printSignals(out, indent, entry)
	}
}

// whereToFind gives an API's import and position, and its library if there are several.
func (v Answers) whereToFind(api apigraph.API) []string {
	api.File = shortPath(api)
	facts := []string{api.Import, position(api), ""}
	if len(v.Sources) > 1 {
		facts[2] = strings.TrimSpace(api.Source + " " + api.Version)
	}
	return slices.DeleteFunc(facts, func(s string) bool { return s == "" })
}

// shortPath returns an API's file without the folders that its Java import spells out.
func shortPath(api apigraph.API) string {
	imported, isJava := strings.CutSuffix(strings.TrimPrefix(api.Import, "import "), ";")
	folders, _ := path.Split(strings.ReplaceAll(imported, ".", "/"))
	dir, file := path.Split(api.File)
	switch {
	case !isJava || folders == "":
	case dir == folders:
		return file
	case strings.HasSuffix(dir, "/"+folders):
		return strings.TrimSuffix(dir, folders) + "…/" + file
	}
	return api.File
}

// joinFacts puts as many facts on each line as fit.
func joinFacts(facts []string, width int) (lines []string) {
	for _, fact := range facts {
		if last := len(lines) - 1; last >= 0 && columns(lines[last]+" · "+fact) <= width {
			lines[last] += " · " + fact
		} else {
			lines = append(lines, fact)
		}
	}
	return lines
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

const didYouMean = "Did you mean: "

func (v Answers) printSuggestion(answer *apigraph.Answer) {
	if answer.Suggestion != "" {
		v.Out.Paragraph("", terminal.Warning, didYouMean+answer.Suggestion)
		v.Out.Printf("\n")
	}
}

func (v Answers) printAdvice(answer *apigraph.Answer) {
	var advice []string
	if len(answer.Unmatched) > 0 {
		advice = append(advice, "No match for: "+strings.Join(answer.Unmatched, ", "))
	}
	if answer.Suggestion != "" && answer.Confident {
		advice = append(advice, didYouMean+answer.Suggestion)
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
