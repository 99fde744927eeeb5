package main

import (
	"fmt"
	"strconv"

	"github.com/apigraph/apigraph/internal/eval"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/internal/view"
)

const (
	shownUnknownLabels = 20 // unless each question is asked for
	significance       = 0.05
)

func printReport(out *terminal.Printer, r *eval.Report, each bool) {
	if each {
		printOutcomes(out, r)
	}
	out.Printf("%s", out.Paint(terminal.Bold, terminal.Count(len(r.Cases), "question")))
	if r.Candidates > 0 {
		out.Printf(" from held-out descriptions, each against %s", terminal.Count(r.Candidates, "signature"))
	}
	out.Printf("; means with 95%% confidence intervals\n\n")
	// Metrics or systems, whichever are more, go down the page.
	rows := scoreRows(r)
	if len(r.Runs) > len(r.Metrics) {
		rows = transposed(rows)
	}
	view.Table(out, rows[0], rows[1:])
	printComparisons(out, r)
	printUnknownLabels(out, r.Unknown, each)
}

func scoreRows(r *eval.Report) (rows [][]string) {
	add := func(title string, cell func(eval.Run) string) {
		row := []string{title}
		for _, run := range r.Runs {
			row = append(row, cell(run))
		}
		rows = append(rows, row)
	}
	add("", func(run eval.Run) string { return run.Name })
	for i, m := range r.Metrics {
		add(m.Title, func(run eval.Run) string {
			e := run.Estimates[i]
			return fmt.Sprintf("%s [%.2f, %.2f]", e.Mean, e.Low, e.High)
		})
	}
	if r.Candidates == 0 {
		add("connected", func(run eval.Run) string { return run.Connected.String() })
	}
	add("mean time", func(run eval.Run) string { return fmt.Sprintf("%.1f ms", run.Times.Mean) })
	add("longest time", func(run eval.Run) string { return fmt.Sprintf("%.1f ms", run.Times.Max) })
	return rows
}

func transposed(rows [][]string) [][]string {
	columns := make([][]string, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			columns[i] = append(columns[i], cell)
		}
	}
	return columns
}

// printComparisons tests one metric for each stage in which a system differs from the first.
func printComparisons(out *terminal.Printer, r *eval.Report) {
	first := r.Runs[0]
	rows := [][]string{{"Against " + first.Name, "", "difference", "paired test"}}
	for _, run := range r.Runs[1:] {
		ranker := run.Ranker != first.Ranker
		differs := map[string]bool{
			"mrr": ranker, "mrr10": ranker, "f1": ranker || run.Subgraph != first.Subgraph,
			"example1": run.ExampleRanker != first.ExampleRanker,
		}
		for i, m := range r.Metrics {
			if !differs[m.Key] {
				continue
			}
			v := run.Estimates[i].Versus
			test := fmt.Sprintf("p = %.3f", v.P)
			if v.P < 0.001 {
				test = "p < 0.001"
			} else if v.P >= significance {
				test += ", may be chance"
			}
			rows = append(rows, []string{run.Name, m.Title, fmt.Sprintf("%+.3f [%+.2f, %+.2f]", v.Mean, v.Low, v.High), test})
		}
	}
	if len(rows) > 1 {
		out.Printf("\n")
		view.Table(out, rows[0], rows[1:])
	}
}

func printOutcomes(out *terminal.Printer, r *eval.Report) {
	var header []string
	for _, run := range r.Runs {
		title := "place"
		if len(r.Runs) > 1 {
			title = run.Name
		}
		if header = append(header, title); r.Candidates == 0 {
			header = append(header, "F1")
		}
	}
	rows := [][]string{append(header, "question")}
	for i, c := range r.Cases {
		var row []string
		for _, run := range r.Runs {
			o, place := run.Outcomes[i], "-"
			if o.Place > 0 {
				place = strconv.FormatFloat(o.Place, 'f', -1, 64)
			}
			if row = append(row, place); r.Candidates == 0 {
				row = append(row, fmt.Sprintf("%.2f", o.First.F1))
			}
		}
		rows = append(rows, append(row, c.Question))
	}
	view.Table(out, rows[0], rows[1:])
	out.Printf("\n")
}

func printUnknownLabels(out *terminal.Printer, unknown []eval.UnknownLabel, all bool) {
	if len(unknown) > 0 {
		out.Printf("\n%s\n", out.Paint(terminal.Warning, fmt.Sprintf("Labels that name no node, and so count as misses: %d", len(unknown))))
	}
	for i, u := range unknown {
		if i == shownUnknownLabels && !all {
			out.Printf("  and %d more, which --each lists\n", len(unknown)-i)
			break
		}
		text := u.Label
		if u.Suggestion != "" {
			text += " (did you mean " + u.Suggestion + "?)"
		}
		out.Printf("  line %d: %s\n", u.Line, out.Paint(terminal.Plain, text))
	}
}
