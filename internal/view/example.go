package view

import (
	"fmt"
	"strings"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

// printExample prints the lines that matter of the best example, unless that is weak.
func (v Answers) printExample(examples []apigraph.Example) {
	if len(examples) == 0 || !examples[0].Confident {
		return
	}
	out, e := v.Out, examples[0]
	place := fmt.Sprintf("%s:%d", e.File, e.Line)
	if len(v.Sources) > 1 {
		place += " · " + e.Source
	}
	out.Printf("\n%s  %s\n", out.Paint(terminal.Bold, "Example"), out.Paint(terminal.Faint, place))
	// An excerpt may start with the comment that gave the title.
	if !strings.Contains(e.Excerpt, e.Title) {
		out.Paragraph("  ", terminal.Plain, terminal.Truncate(e.Title, 2*out.Width()))
	}
	out.Printf("\n")
	printCode(out, e.Excerpt, e.Language)
}
