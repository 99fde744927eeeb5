package main

import (
	"context"
	"io"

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
		return ix.Export(interruptible{cmd.Context(), a.stdout}, format)
	}
	return cmd
}

// An interruptible writer fails once its context is done.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(data []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(data)
}
