package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/terminal"
)

func newFitSubgraphsCommand(a *app) *cobra.Command {
	var output string
	var asJSON bool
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
	flags.StringVarP(&output, "output", "o", "", "write the weights to `FILE`")
	flags.BoolVar(&opts.Fresh, "fresh", false, "do not start from the present weights; takes some hundreds of questions")
	flags.IntVar(&opts.Folds, "folds", 0, "also score the libraries in `N` groups, each with weights fitted on the others")
	flags.BoolVar(&opts.AblateLINE, "ablate-line", false, "with --fresh and --folds, also score the groups as if no node had a LINE vector")
	flags.BoolVar(&asJSON, "json", false, "print the scores as JSON")
	_ = cmd.MarkFlagRequired("output")
	index := addIndexFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		specs, err := parseSetSpecs(ctx, args, output)
		if err != nil {
			return err
		}
		sets, closeAll, err := openSets(ctx, specs, index)
		defer closeAll()
		if err != nil {
			return err
		}
		opts.Command = commandLine(cmd, args)
		fitted, err := apigraph.FitSubgraphs(ctx, sets, opts)
		if err != nil {
			return err
		}
		if err := atomicfile.WriteFile(output, fitted.Weights); err != nil {
			return err
		}
		if asJSON {
			return a.out.JSON(fitted)
		}
		printSubgraphScores(a.out, fitted.Scores, opts)
		return nil
	}
	return cmd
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
