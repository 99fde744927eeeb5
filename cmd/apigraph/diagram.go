package main

import (
	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph/internal/diagram"
)

// addDiagramFlag adds --diagram to a command that has --json.
func addDiagramFlag(cmd *cobra.Command, language *string) {
	choiceFlag(cmd, language, "diagram", "print a diagram", "dot", "mermaid")
	cmd.MarkFlagsMutuallyExclusive("diagram", "json")
}

func (a *app) printDiagram(d *diagram.Diagram, language string) error {
	if language == "dot" {
		a.out.Printf("%s", d.DOT())
	} else {
		a.out.Printf("%s", d.Mermaid())
	}
	return a.out.Err()
}
