package main

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/internal/view"
	"github.com/apigraph/apigraph/rank"
)

func init() { register(researchGroup, newWordsCommand) }

func newWordsCommand(a *app) *cobra.Command {
	var opts apigraph.WordsOptions
	cmd := &cobra.Command{
		Use:   "words WORD",
		Short: "Show what a model has learnt of a word",
		Long: `List the signature terms that a model ties to an English word, and the English
words nearest to it. The model is trained on the library's doc comments at first use.`,
		Example: `  apigraph words --in std compress
  apigraph words --in jdk --ranker ibm1 --json currency`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	asJSON := cmd.Flags().Bool("json", false, "print the lists as JSON")
	cmd.Flags().IntVar(&opts.Top, "top", 10, "list up to `N` of each")
	choiceFlag(cmd, &opts.Ranker, "ranker", "the model (default: "+rank.WordRankers()[0]+")", rank.WordRankers()...)
	index := addIndexFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if opts.Top < 1 {
			return usagef("--top must be 1 or more")
		}
		if err := opts.Validate(args[0]); err != nil {
			return err
		}
		ix, err := index.open(cmd.Context())
		if err != nil {
			return err
		}
		defer ix.Close()
		words, err := ix.Words(cmd.Context(), args[0], opts)
		if err != nil {
			return err
		}
		if *asJSON {
			return a.out.JSON(words)
		}
		printWords(a.out, words)
		return nil
	}
	return cmd
}

func printWords(out *terminal.Printer, words *apigraph.Words) {
	if len(words.Terms)+len(words.Nearest) == 0 {
		out.Printf("%s has learnt nothing of %q: it is not in this library's doc comments, or is in most of them.\n", words.Ranker, words.Word)
		return
	}
	var rows [][]string
	for i := range max(len(words.Terms), len(words.Nearest)) {
		rows = append(rows, append(tieCells(words.Terms, i), tieCells(words.Nearest, i)...))
	}
	view.Table(out, []string{"Signature terms", "tie", "Nearest words", "cosine"}, rows)
}

func tieCells(ties []apigraph.Tie, i int) []string {
	if i >= len(ties) {
		return []string{"", ""}
	}
	return []string{ties[i].Word, strconv.FormatFloat(ties[i].Strength, 'f', 3, 64)}
}
