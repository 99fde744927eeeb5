package main

import (
	"context"
	"errors"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/diagram"
	"github.com/apigraph/apigraph/internal/view"
)

func init() {
	register(exploreGroup, newOverviewCommand)
	register(exploreGroup, newShowCommand)
	register(exploreGroup, func(a *app) *cobra.Command {
		return newCallsCommand(a, "caller", "List what calls a declaration: what a change to it would affect", (*apigraph.Index).Callers)
	})
	register(exploreGroup, func(a *app) *cobra.Command {
		return newCallsCommand(a, "callee", "List what a declaration calls", (*apigraph.Index).Callees)
	})
	register(exploreGroup, newPathCommand)
	register(exploreGroup, newConvertCommand)
}

const namesHelp = `

A name is an id or the end of one: http.Client.Do, Cell.setCellStyle,
'List#add(int,E)'. An ambiguous one lists its candidates.`

// exploring completes a command that looks one thing up in an index and prints it, as text or JSON.
func exploring[T any](a *app, cmd *cobra.Command, look func(context.Context, *apigraph.Index, []string) (T, error), show func(T) error) *cobra.Command {
	asJSON := cmd.Flags().Bool("json", false, "print the result as JSON")
	index := addIndexFlags(cmd)
	cmd.Long = cmd.Short + "." + cmd.Long + namesHelp
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		for _, name := range []string{"top", "depth"} {
			if n, err := cmd.Flags().GetInt(name); err == nil && n < 1 {
				return usagef("--%s must be 1 or more", name)
			}
		}
		ix, err := index.open(cmd.Context())
		if err != nil {
			return err
		}
		defer ix.Close()
		result, err := look(cmd.Context(), ix, args)
		if nameErr, ok := errors.AsType[*apigraph.NameError](err); ok && *asJSON {
			return errors.Join(err, a.out.JSON(nameErr))
		}
		if err != nil {
			return err
		}
		if *asJSON {
			return a.out.JSON(result)
		}
		return show(result)
	}
	return cmd
}

func newOverviewCommand(a *app) *cobra.Command {
	var language string
	cmd := exploring(a, &cobra.Command{
		Use:   "overview [PACKAGE]",
		Short: "Lay out a code base in layers, with its cycles, central types and clusters",
		Long:  "\nOpen one level with a group of packages (net...), a package or a type.",
		Example: `  apigraph overview --in std
  apigraph overview --in std crypto...
  apigraph overview --in std net/http --diagram mermaid`,
		Args: cobra.MaximumNArgs(1),
	}, func(ctx context.Context, ix *apigraph.Index, args []string) (*apigraph.Overview, error) {
		return ix.Overview(ctx, strings.Join(args, ""))
	}, func(o *apigraph.Overview) error {
		if language != "" {
			return a.printDiagram(diagram.OfOverview(o), language)
		}
		view.Overview(a.out, o)
		return nil
	})
	addDiagramFlag(cmd, &language)
	return cmd
}

func newShowCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "show NAME",
		Short:   "Show a declaration: its documentation, source and relatives",
		Example: "  apigraph show --in std bufio.Scanner",
		Args:    cobra.ExactArgs(1),
	}
	top := cmd.Flags().Int("top", 25, "list up to `N` members, subtypes and so on")
	full := cmd.Flags().Bool("full", false, "print all of its source")
	return exploring(a, cmd, func(ctx context.Context, ix *apigraph.Index, args []string) (*apigraph.Details, error) {
		return ix.Show(ctx, args[0], *top)
	}, func(d *apigraph.Details) error {
		codeLines := 30
		if *full {
			codeLines = math.MaxInt
		}
		view.Details(a.out, d, codeLines)
		return nil
	})
}

// usualTests is how many tests a call tree lists unless --top is given. Most callers in a library are tests.
const usualTests = 3

func newCallsCommand(a *app, noun, short string, walk func(*apigraph.Index, context.Context, string, apigraph.CallOptions) (*apigraph.CallTree, error)) *cobra.Command {
	var opts apigraph.CallOptions
	cmd := &cobra.Command{
		Use:     noun + "s NAME",
		Short:   short,
		Long:    "\nCalls through overrides and interfaces count. A type stands for its members.",
		Example: "  apigraph " + noun + "s --in std --depth 2 http.Client.Do",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().IntVar(&opts.Depth, "depth", 1, "follow up to `N` calls")
	cmd.Flags().IntVar(&opts.Limit, "top", 50, "list up to `N` declarations; without this flag, only a few tests are among them")
	return exploring(a, cmd, func(ctx context.Context, ix *apigraph.Index, args []string) (*apigraph.CallTree, error) {
		return walk(ix, ctx, args[0], opts)
	}, func(tree *apigraph.CallTree) error {
		tests := opts.Limit
		if !cmd.Flags().Changed("top") && !tree.Roots[0].Test {
			tests = usualTests
		}
		view.CallTree(a.out, tree, noun, tests)
		return nil
	})
}

func newPathCommand(a *app) *cobra.Command {
	return exploring(a, &cobra.Command{
		Use:     "path A B",
		Short:   "Show how two declarations are connected",
		Example: "  apigraph path --in std http.Get net.Dialer.DialContext",
		Args:    cobra.ExactArgs(2),
	}, func(ctx context.Context, ix *apigraph.Index, args []string) (*apigraph.Path, error) {
		return ix.Path(ctx, args[0], args[1])
	}, func(path *apigraph.Path) error {
		view.Path(a.out, path)
		return nil
	})
}

func newConvertCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FROM TO",
		Short: "Find the calls that lead from a type you have to a type you need",
		Long:  "\nPrimitive and predeclared types, slices and arrays are types too.",
		Example: `  apigraph convert --in std string io.Reader
  apigraph convert --in jdk java.io.InputStream 'byte[]'`,
		Args: cobra.ExactArgs(2),
	}
	top := cmd.Flags().Int("top", 10, "list up to `N` chains")
	return exploring(a, cmd, func(ctx context.Context, ix *apigraph.Index, args []string) (*apigraph.Conversion, error) {
		return ix.Convert(ctx, args[0], args[1], *top)
	}, func(c *apigraph.Conversion) error {
		view.Conversion(a.out, c)
		return nil
	})
}
