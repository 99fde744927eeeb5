package main

import (
	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph/internal/export"
)

func init() { register(manageGroup, newExportCommand) }

func newExportCommand(a *app) *cobra.Command {
	format := "jsonl"
	cmd := &cobra.Command{
		Use:     "export",
		Short:   "Print the whole code graph",
		Example: "  apigraph export --in std --format jsonl > std.jsonl",
		Args:    cobra.NoArgs,
	}
	choiceFlag(cmd, &format, "format", "the format", export.Formats()...)
	index := addIndexFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		ix, err := index.open(cmd.Context())
		if err != nil {
			return err
		}
		defer ix.Close()
		a.status.Clear()
		return ix.Export(cmd.Context(), a.stdout, format)
	}
	return cmd
}
