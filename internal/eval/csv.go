package eval

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"unicode"
)

// WriteCSV writes a table for a spreadsheet: a row for each system and metric,
// or with each, for each system and question.
func (r *Report) WriteCSV(w io.Writer, each bool) error {
	// Without the byte-order mark, Excel reads UTF-8 as a local code page.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	if each {
		return csv.NewWriter(w).WriteAll(r.outcomeRows())
	}
	return csv.NewWriter(w).WriteAll(r.estimateRows())
}

func (r *Report) estimateRows() [][]string {
	rows := [][]string{{"system", "metric", "mean", "low", "high", "difference", "difference_low", "difference_high", "p"}}
	for _, run := range r.Runs {
		for _, e := range run.Estimates {
			row := []string{asText(run.Name), e.Metric, e.Mean.String(), e.Low.String(), e.High.String()}
			if v := e.Versus; v != nil {
				row = append(row, v.Mean.String(), v.Low.String(), v.High.String(), strconv.FormatFloat(v.P, 'f', 4, 64))
			}
			rows = append(rows, append(row, make([]string, len(rows[0])-len(row))...))
		}
	}
	return rows
}

func (r *Report) outcomeRows() [][]string {
	header := []string{"system", "number", "question", "first", "place"}
	for _, m := range r.Metrics {
		header = append(header, m.Key)
	}
	rows := [][]string{append(header, "ms")}
	for _, run := range r.Runs {
		for i, o := range run.Outcomes {
			first := ""
			if len(o.Ranking) > 0 {
				first = o.Ranking[0].ID
			}
			row := []string{asText(run.Name), strconv.Itoa(i + 1), asText(r.Cases[i].Question), asText(first), strconv.FormatFloat(o.Place, 'f', -1, 64)}
			for _, m := range r.Metrics {
				row = append(row, Figure(m.Of(o)).String())
			}
			rows = append(rows, append(row, Figure(milliseconds(o)).String()))
		}
	}
	return rows
}

// asText keeps a spreadsheet from taking a cell for a formula, a number or a
// date, all of which start with something other than a letter.
func asText(cell string) string {
	if cell == "" || strings.IndexFunc(cell, unicode.IsLetter) == 0 {
		return cell
	}
	return "'" + cell
}
