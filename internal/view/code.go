package view

import (
	"strings"

	"github.com/apigraph/apigraph/internal/highlight"
	"github.com/apigraph/apigraph/internal/terminal"
)

// printCode prints indented code, highlighted if the terminal has colour.
func printCode(out *terminal.Printer, code, language string) {
	styles := map[highlight.Class]terminal.Style{
		highlight.Keyword: terminal.Keyword, highlight.Comment: terminal.Faint,
		highlight.String: terminal.Good, highlight.Number: terminal.Warning,
	}
	for _, line := range highlight.Lines(strings.ReplaceAll(code, "\t", "    "), language) {
		if len(line) > 0 {
			out.Printf("  ")
		}
		for _, token := range line {
			out.Printf("%s", out.Paint(styles[token.Class], token.Text))
		}
		out.Printf("\n")
	}
}
