package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/bytesize"
	"github.com/apigraph/apigraph/internal/diagram"
	"github.com/apigraph/apigraph/internal/view"
	"github.com/apigraph/apigraph/rank"
	"github.com/apigraph/apigraph/subgraph"
)

func init() { register(askGroup, newAskCommand) }

// An asker answers the questions of one command line.
type asker struct {
	*app
	index   *indexFlags
	opts    apigraph.AskOptions
	asJSON  bool
	diagram string
	view    view.Answers
}

func newAskCommand(a *app) *cobra.Command {
	k := asker{app: a, view: view.Answers{Out: a.out}}
	var kind string
	maxQuestion := bytesize.Size(apigraph.DefaultMaxQuestion)
	cmd := &cobra.Command{
		Use:   "ask QUESTION",
		Short: "Answer a question with APIs, how they fit together, and an example",
		Long: `Answer a question with APIs, how they fit together, and an example.
With - for the question, answer each line of standard input.

` + sourcesHelp,
		Example: `  apigraph ask --in std "how do I read a file line by line"
  apigraph ask --in go:github.com/spf13/cobra --kind method "make a flag required"
  apigraph ask --index poi.apigraph --json - < questions.txt`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			if k.opts.Top < 1 {
				return usagef("--top must be 1 or more")
			}
			k.opts.Kind, k.opts.MaxQuestion = parseKind(kind), int(maxQuestion)
			k.view.ShowAll = cmd.Flags().Changed("top")
			return k.run(cmd.Context(), strings.Join(args, " "))
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&k.asJSON, "json", false, "print the answer as JSON")
	flags.IntVar(&k.opts.Top, "top", 10, "rank up to `N` APIs; without this flag, text shows the best five")
	choiceFlag(cmd, &kind, "kind", "rank one kind of API", "type", "method", "field")
	flags.StringVar(&k.opts.Source, "only", "", "narrow the question to the source or dependency of this `NAME`")
	choiceFlag(cmd, &k.opts.Ranker, "ranker", "the retrieval model (default: fused)", rank.Rankers()...)
	choiceFlag(cmd, &k.opts.Subgraph, "subgraph", "the subgraph method (default: led)", subgraph.Methods()...)
	choiceFlag(cmd, &k.opts.ExampleRanker, "example-ranker", "the model that finds examples", rank.ExampleRankers()...)
	flags.BoolVar(&k.opts.Explain, "explain", false, "show what each signal added to a score")
	addDiagramFlag(cmd, &k.diagram)
	k.index = addIndexFlags(cmd)
	flags.Var(&maxQuestion, "max-question", "the limit on a question's length")
	return cmd
}

// parseKind returns the kind of a name that a choice flag has checked, or 0 for no name.
func parseKind(name string) (kind graph.Kind) {
	_ = kind.UnmarshalText([]byte(name))
	return kind
}

func (k *asker) run(ctx context.Context, question string) error {
	if strings.TrimSpace(question) == "" {
		return usagef("the question is empty")
	}
	if err := k.opts.Validate(question); err != nil {
		return err
	}
	ix, err := k.index.open(ctx)
	if err != nil {
		return err
	}
	defer ix.Close()
	k.view.Sources = ix.Graph().Sources()
	if question == "-" {
		return k.answerLines(ctx, ix)
	}
	return k.answer(ctx, ix, question)
}

func (k *asker) answer(ctx context.Context, ix *apigraph.Index, question string) error {
	answer, err := ix.Ask(ctx, question, k.opts)
	if err != nil {
		return err
	}
	if k.asJSON {
		return k.out.JSON(answer)
	}
	if k.diagram != "" {
		k.noticeDoubt(answer)
		return k.printDiagram(diagram.OfAnswer(answer), k.diagram)
	}
	k.view.Print(answer)
	return k.out.Err()
}

// noticeDoubt says what a diagram cannot show.
func (k *asker) noticeDoubt(answer *apigraph.Answer) {
	if answer.Confident {
		return
	}
	text := fmt.Sprintf("nothing matched %q well", answer.Question)
	if answer.Suggestion != "" {
		text += fmt.Sprintf("; did you mean %q?", answer.Suggestion)
	}
	k.status.Notice(text)
}

// answerLines answers each line as soon as it has been read. A line past the
// limit gets an empty answer, so that later answers stay beside their questions.
func (k *asker) answerLines(ctx context.Context, ix *apigraph.Index) error {
	k.view.WithQuestion = true
	var refused error
	lines := readLines(ctx, k.stdin, k.opts.MaxQuestion)
	for number := 1; ; number++ {
		var line inputLine
		select {
		case <-ctx.Done():
			return ctx.Err()
		case line = <-lines:
		}
		if errors.Is(line.err, io.EOF) {
			return refused
		}
		if line.err != nil {
			return fmt.Errorf("cannot read the questions: %w", line.err)
		}
		if err := k.opts.Validate(line.text); err != nil {
			refused, line.text = cmp.Or(refused, fmt.Errorf("line %d: %w", number, err)), ""
		}
		if k.asJSON || strings.TrimSpace(line.text) != "" {
			if err := k.answer(ctx, ix, line.text); err != nil {
				return err
			}
		}
	}
}
