package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/atomicfile"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/eval"
	"github.com/apigraph/apigraph/internal/questions"
	"github.com/apigraph/apigraph/internal/terminal"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

func init() { register(researchGroup, newEvalCommand) }

// An evaluator runs the evaluation of one command line.
type evaluator struct {
	*app
	index                              *indexFlags
	opts                               apigraph.AskOptions
	rankers, subgraphs, exampleRankers []string

	self         bool
	pairs, split string
	sample       int

	asJSON, each    bool
	csv, trec, plot string
}

func newEvalCommand(a *app) *cobra.Command {
	e := evaluator{app: a, split: "test"}
	var kind string
	maxQuestion := bytesize.Size(apigraph.DefaultMaxQuestion)
	cmd := &cobra.Command{
		Use:   "eval {QUESTIONS | --self | --pairs DIR}",
		Short: "Measure and compare rankers and subgraph methods",
		Long: `Measure answers against labelled questions, or rankers against held-out doc comments.

QUESTIONS is a file of JSON Lines, {"question": "...", "answers": ["...", ...]},
or a CSV or TSV file with the columns "question" and "answers".
Name several rankers or methods, with commas between them, to compare each with the first.`,
		Example: `  apigraph eval questions.jsonl --in std
  apigraph eval questions.csv --in jdk --kind method --ranker bm25,ibm1,fused --plot ranks.svg
  apigraph eval --self --in go:github.com/spf13/cobra --ranker term,ibm1,ridge`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := e.checkUsage(cmd, args); err != nil {
				return err
			}
			e.opts.Kind, e.opts.MaxQuestion = parseKind(kind), int(maxQuestion)
			report, err := e.evaluate(cmd.Context(), args)
			if err != nil {
				return err
			}
			return e.deliver(report)
		},
	}
	flags := cmd.Flags()
	choicesFlag(cmd, &e.rankers, "ranker", "the retrieval models", rank.Rankers())
	choicesFlag(cmd, &e.subgraphs, "subgraph", "the subgraph methods", subgraph.Methods())
	choicesFlag(cmd, &e.exampleRankers, "example-ranker", "the models that find examples", rank.ExampleRankers())
	choiceFlag(cmd, &kind, "kind", "rank one kind of API", "type", "method", "field")
	flags.StringVar(&e.opts.Source, "only", "", "narrow the questions to the source or dependency of this `NAME`")
	flags.BoolVar(&e.self, "self", false, "need no labels: hold out a fifth of the library's doc comments, and ask their first sentences")
	flags.StringVar(&e.pairs, "pairs", "", "do the same with the signatures and descriptions in `DIR`: train.jsonl, valid.jsonl and test.jsonl")
	choiceFlag(cmd, &e.split, "split", "the part of --pairs to ask", "valid", "test")
	flags.IntVar(&e.sample, "sample", 0, "ask at most `N` of the held-out descriptions (default: all)")
	flags.BoolVar(&e.asJSON, "json", false, "print the results as JSON")
	flags.BoolVar(&e.each, "each", false, "give the results of each question too")
	flags.StringVar(&e.csv, "csv", "", "write a table for a spreadsheet to `FILE`")
	flags.StringVar(&e.trec, "trec", "", "write TREC run files and qrels into `DIR`")
	flags.StringVar(&e.plot, "plot", "", "draw precision and recall by rank in the SVG `FILE`")
	flags.IntVar(&e.opts.Top, "top", 10, "keep `N` ranks for --plot, --trec and --each")
	e.index = addIndexFlags(cmd)
	flags.Var(&maxQuestion, "max-question", "the limit on a question's length")
	return cmd
}

// choices is a flag value that is a list of a few words, or "all".
type choices struct {
	values *[]string
	known  []string
}

func (c choices) String() string { return strings.Join(*c.values, ",") }
func (c choices) Type() string   { return "NAMES" }

func (c choices) Set(list string) error {
	for word := range strings.SplitSeq(list, ",") {
		switch word = strings.TrimSpace(word); {
		case word == "all":
			*c.values = append(*c.values, c.known...)
		case slices.Contains(c.known, word):
			*c.values = append(*c.values, word)
		default:
			return fmt.Errorf("%q is unknown: use %s or all", word, strings.Join(c.known, ", "))
		}
	}
	return nil
}

func choicesFlag(cmd *cobra.Command, values *[]string, name, usage string, known []string) {
	cmd.Flags().Var(choices{values, known}, name, usage+": "+strings.Join(known, ", ")+" or all")
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(known, cobra.ShellCompDirectiveNoFileComp))
}

func (e *evaluator) checkUsage(cmd *cobra.Command, args []string) error {
	var mode string
	var foreign []string // flags that the mode would ignore
	labelledOnly := []string{"subgraph", "example-ranker", "kind", "only"}
	switch hasPairs := e.pairs != ""; {
	case len(args) == 1 && !e.self && !hasPairs:
		mode, foreign = "a question set", []string{"split", "sample"}
	case len(args) == 0 && e.self && !hasPairs:
		mode, foreign = "--self", slices.Concat(labelledOnly, []string{"split"})
	case len(args) == 0 && !e.self && hasPairs:
		mode, foreign = "--pairs", slices.Concat(labelledOnly, []string{"in", "index"})
	default:
		return usagef("give one of a question set, --self and --pairs DIR")
	}
	switch i := slices.IndexFunc(foreign, cmd.Flags().Changed); {
	case i >= 0:
		return usagef("--%s does not go with %s", foreign[i], mode)
	case e.opts.Top < 10:
		return usagef("--top must be 10 or more, which MRR@10 needs")
	case cmd.Flags().Changed("sample") && e.sample < 1:
		return usagef("--sample must be 1 or more")
	case len(args) == 1 && (sameFile(args[0], e.csv) || sameFile(args[0], e.plot)):
		return usagef("the results would overwrite the question set %s", args[0])
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (e *evaluator) evaluate(ctx context.Context, args []string) (*eval.Report, error) {
	systems := eval.Systems(e.rankers, e.subgraphs, e.exampleRankers)
	if e.pairs != "" {
		split, err := eval.ReadPairs(e.pairs, e.split)
		if err != nil {
			return nil, err
		}
		return e.heldOut(ctx, split, systems, e.index.opts)
	}
	var set []questions.Question
	if !e.self {
		var err error
		if set, err = questions.ReadFile(ctx, args[0]); err != nil {
			return nil, err
		}
	}
	ix, err := e.index.open(ctx)
	if err != nil {
		return nil, err
	}
	defer ix.Close()
	if !e.self {
		return eval.Answers(ctx, ix, set, systems, e.opts)
	}
	split, err := eval.SplitLibrary(ix.Graph())
	if err != nil {
		return nil, err
	}
	opts := e.index.opts
	opts.Model = ix.Model()
	return e.heldOut(ctx, split, systems, opts)
}

func (e *evaluator) heldOut(ctx context.Context, split *eval.Split, systems []eval.System, opts apigraph.Options) (*eval.Report, error) {
	if e.sample > 0 {
		split.Sample(e.sample)
	}
	return eval.HeldOut(ctx, split, systems, e.opts.Top, opts)
}

// fewQuestions is the number below which a percentile bootstrap covers clearly less than it claims.
const fewQuestions = 30

// deliver prints and writes a report, with the reasons to doubt it.
func (e *evaluator) deliver(report *eval.Report) error {
	var void error
	if report.Labels > 0 && len(report.Unknown) == report.Labels {
		e.status.Notice("no label names a node of this index; are the questions about another library?")
		void = errors.New("the scores mean nothing, since no label names a node; --in or --index chooses the library")
	}
	// The results are printed first, so that a file that cannot be written does not lose them.
	err := cmp.Or(e.print(report), e.writeFiles(report), void)
	if n := len(report.Cases); n < fewQuestions && void == nil {
		text := "with only " + terminal.Count(n, "question") + " the intervals are too narrow"
		if len(report.Runs) > 1 {
			text += "; judge a difference by its p-value"
		}
		e.status.Notice(text)
	}
	return err
}

func (e *evaluator) print(report *eval.Report) error {
	if !e.asJSON {
		printReport(e.out, report, e.each)
		return nil
	}
	data, err := report.JSON(e.each)
	if err != nil {
		return err
	}
	return e.out.JSON(data)
}

func (e *evaluator) writeFiles(report *eval.Report) error {
	var errs []error
	if e.csv != "" {
		errs = append(errs, atomicfile.Write(e.csv, func(w io.Writer) error { return report.WriteCSV(w, e.each) }))
	}
	if e.plot != "" {
		errs = append(errs, atomicfile.Write(e.plot, report.WritePlot))
	}
	if e.trec != "" {
		errs = append(errs, report.WriteTREC(e.trec))
	}
	return cmp.Or(errs...)
}
