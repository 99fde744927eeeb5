package view

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/apigraph/apigraph/internal/terminal"
)

// Table prints rows in columns under a header.
func Table(out *terminal.Printer, header []string, rows [][]string) {
	rows = slices.Concat([][]string{header}, rows)
	width := func(cell string) int { return utf8.RuneCountInString(terminal.Line(cell)) }
	widths := make([]int, len(header))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], width(cell))
		}
	}
	style := terminal.Bold
	for _, row := range rows {
		for i, cell := range row {
			if out.Printf("%s", out.Paint(style, cell)); i < len(row)-1 {
				out.Printf("%s", strings.Repeat(" ", widths[i]-width(cell)+2))
			}
		}
		out.Printf("\n")
		style = terminal.Plain
	}
}
