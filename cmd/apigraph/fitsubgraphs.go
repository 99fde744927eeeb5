package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
)

func newFitSubgraphsCommand(a *app) *cobra.Command {
	var opts apigraph.SubgraphFitOptions
	cmd := &cobra.Command{
		Use:   "subgraphs SET... --output FILE",
		Short: "Fit the choice of subgraphs to labelled tasks",
		Long: `Fit the choice of subgraphs to labelled tasks, for use with --subgraph-weights.

A SET is as for 'apigraph fit'. Each question should be labelled with all the APIs
of one solution, and with the types that own them.`,
		Example: "  apigraph fit subgraphs tasks.jsonl --output subgraphs.json",
		Args:    cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	flags.BoolVar(&opts.Fresh, "fresh", false, "do not start from the present weights; takes some hundreds of questions")
	flags.IntVar(&opts.Folds, "folds", 0, "also score the libraries in `N` groups, each with weights fitted on the others")
	flags.BoolVar(&opts.AblateLINE, "ablate-line", false, "with --fresh and --folds, also score the groups as if no node had a LINE vector")
	return fitting(a, cmd, func(ctx context.Context, sets []apigraph.FitSet, command string) (*apigraph.FittedSubgraphs, []byte, error) {
		opts.Command = command
		fitted, err := apigraph.FitSubgraphs(ctx, sets, opts)
		if err != nil {
			return nil, nil, err
		}
		return fitted, fitted.Weights, nil
	}, func(fitted *apigraph.FittedSubgraphs) { printSubgraphScores(a.out, fitted.Scores, opts) })
}

func printSubgraphScores(out *terminal.Printer, scores []apigraph.SubgraphFitScore, opts apigraph.SubgraphFitOptions) {
	printRow := func(style terminal.Style, questions, before, fitted, leftOut, withoutLINE, set string) {
		row := fmt.Sprintf("%9s", questions)
		if !opts.Fresh {
			row += fmt.Sprintf("  %6s", before)
		}
		if row += fmt.Sprintf("  %6s", fitted); opts.Folds > 0 {
			row += fmt.Sprintf("  %8s", leftOut)
		}
		if opts.AblateLINE {
			row += fmt.Sprintf("  %12s", withoutLINE)
		}
		out.Printf("%s\n", out.Paint(style, row+"  "+set))
	}
	figure := func(f1 float64) string { return fmt.Sprintf("%.3f", f1) }
	printRow(terminal.Bold, "questions", "before", "fitted", "left out", "without LINE", "F1 of the first subgraph")
	for _, s := range scores {
		printRow(terminal.Plain, terminal.Number(s.Questions), figure(s.Before), figure(s.Fitted), figure(s.LeftOut), figure(s.WithoutLINE), s.Set)
	}
}
