package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/rank"
)

func init() { register(researchGroup, newFitCommand) }

func newFitCommand(a *app) *cobra.Command {
	var offTopic string
	var opts rank.FitOptions
	cmd := &cobra.Command{
		Use:   "fit SET... --output FILE",
		Short: "Fit the ranking's weights to labelled questions",
		Long: `Fit the ranking's weights to labelled questions, for use with --weights.

A SET is a file of questions, as for 'apigraph eval', and then any of:
  ,in=SOURCE    what the questions are about, in place of --in; may be repeated
  ,index=FILE   the same, in place of --index
  ,kind=KIND    score a ranking of one kind only: type, method or field
  ,weight=W     multiply the set's say`,
		Example: `  apigraph fit ours.jsonl --output weights.json
  apigraph fit go.jsonl,in=std java.jsonl,in=jdk,kind=method --leave-out --output weights.json`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	flags.BoolVar(&opts.LeaveOut, "leave-out", false, "also score each set with weights that were fitted without it")
	flags.BoolVar(&opts.Fresh, "fresh", false, "do not stay near the present weights; takes a thousand questions or more")
	flags.StringVar(&offTopic, "off-topic", "", "fit confidence too, against the questions in `FILE`, one to a line")
	cmd.AddCommand(newFitSubgraphsCommand(a))
	cmd.PreRunE = func(*cobra.Command, []string) (err error) {
		opts.OffTopic, err = readOffTopic(offTopic)
		return err
	}
	return fitting(a, cmd, func(ctx context.Context, sets []apigraph.FitSet, command string) (*rank.Fitted, []byte, error) {
		opts.Command = command
		fitted, err := apigraph.Fit(ctx, sets, opts)
		if err != nil {
			return nil, nil, err
		}
		return fitted, fitted.Weights, nil
	}, func(fitted *rank.Fitted) { printFitScores(a.out, fitted.Scores, opts.LeaveOut) })
}

func readOffTopic(path string) (lines []string, err error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the off-topic questions: %w", err)
	}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	if len(lines) == 0 {
		return nil, fmt.Errorf("%s has no questions", path)
	}
	return lines, nil
}

func printFitScores(out *terminal.Printer, scores []rank.FitScore, leftOut bool) {
	for i, score := range scores {
		if i == 0 || score.WithModel != scores[i-1].WithModel {
			heading := "questions  before  fitted"
			if leftOut {
				heading += "  left out"
			}
			if heading += "  MRR@10 with"; !score.WithModel {
				heading += "out"
			}
			out.Printf("%s\n", out.Paint(terminal.Bold, heading+" the sentence model"))
		}
		out.Printf("%9d  %6.3f  %6.3f", score.Questions, score.Before, score.Fitted)
		if leftOut {
			out.Printf("  %8.3f", score.LeftOut)
		}
		out.Printf("  %s\n", terminal.Line(score.Set))
	}
}
