package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/apigraph/apigraph/internal/export"
)

// explainArguments makes a command and those below it name the arguments that they take, where cobra counts them.
func explainArguments(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		explainArguments(sub)
	}
	check := cmd.Args
	if check == nil {
		return
	}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if check(cmd, args) == nil {
			return nil
		}
		name := strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
		_, operands, _ := strings.Cut(cmd.Use, " ")
		fitting := len(args) - 1
		for fitting >= 0 && check(cmd, args[:fitting]) != nil {
			fitting--
		}
		switch {
		case fitting < 0:
			return fmt.Errorf("%s needs %s", name, operands)
		case fitting > 0:
			return fmt.Errorf("%s takes %s, so %q is one too many; put quotes around an argument with spaces", name, operands, args[fitting])
		case cmd.HasSubCommands():
			var names []string
			for _, sub := range cmd.Commands() {
				names = append(names, sub.Name())
			}
			return fmt.Errorf("%s has no command %q, only %s", name, args[0], strings.Join(names, " and "))
		case cmd.Name() == "export" && isOutput(cmd, args[0]):
			return fmt.Errorf("export takes no arguments; it prints the graph, so for a file write > %s", shellWord(args[0]))
		case cmd.Flags().Lookup("in") != nil:
			return fmt.Errorf("%s takes no arguments; for a source, write --in %s", name, shellWord(args[0]))
		}
		return fmt.Errorf("%s takes no arguments", name)
	}
}

// isOutput reports whether a stray argument is more likely a file to write than a source.
func isOutput(cmd *cobra.Command, arg string) bool {
	if _, err := os.Stat(arg); err != nil && slices.Contains(export.Formats(), strings.TrimPrefix(filepath.Ext(arg), ".")) {
		return true
	}
	isSource := arg == "std" || arg == "jdk" || strings.HasPrefix(arg, "go:") || strings.HasPrefix(arg, "maven:") ||
		isFolder(arg) || slices.Contains([]string{".zip", ".jar"}, filepath.Ext(arg))
	return !isSource && slices.ContainsFunc([]string{"in", "index", "neo4j"}, cmd.Flags().Changed)
}

// checkFlags finds flags that are missing or exclude each other, before cobra does so in its own words.
func checkFlags(cmd *cobra.Command) (err error) {
	flags := cmd.Flags()
	if flags.Changed("json") && flags.Changed("diagram") {
		return errors.New("--json and --diagram do not go together")
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Annotations[cobra.BashCompOneRequiredFlag] != nil && !flag.Changed {
			err = fmt.Errorf("--%s is needed: %s", flag.Name, flagHelp(flag))
		}
	})
	if err != nil {
		return err
	}
	return cmd.ValidateFlagGroups()
}

// explainFlag rewords a failure to parse the flags of a command line. It returns other errors as they are.
func explainFlag(cmd *cobra.Command, line []string, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return explainUnknownFlag(cmd, line, unknown)
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return fmt.Errorf("--%s needs a value: %s", bare.GetFlag().Name, flagHelp(bare.GetFlag()))
	}
	invalid, ok := errors.AsType[*pflag.InvalidValueError](err)
	if !ok {
		return err
	}
	flag, cause := invalid.GetFlag(), invalid.Unwrap()
	switch kind := flag.Value.Type(); {
	case errors.Is(cause, strconv.ErrRange):
		cause = errors.New("that is out of range")
	case kind == "bool":
		cause = errors.New("use true or false")
	case strings.Contains(kind, "int"):
		cause = errors.New("use a whole number")
	case strings.HasPrefix(kind, "float"):
		cause = errors.New("use a number")
	}
	return fmt.Errorf("--%s cannot be %q: %w", flag.Name, invalid.GetValue(), cause)
}

func explainUnknownFlag(cmd *cobra.Command, line []string, err *pflag.NotExistError) error {
	name, dashes := err.GetSpecifiedName(), "--"
	if letters := err.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
		dashes = "-"
	}
	if name == "in" && cmd.Name() == "index" {
		return fmt.Errorf("index takes its sources without --in: write 'apigraph index %s'", valueOf(line, dashes+name))
	}
	if near := nearFlags(cmd, name); len(near) > 0 {
		return fmt.Errorf("unknown flag: %s%s; did you mean --%s?", dashes, name, strings.Join(near, " or --"))
	}
	return fmt.Errorf("unknown flag: %s%s", dashes, name)
}

// nearFlags returns the flags that a name may be meant for. It borrows cobra's measure for the names of commands.
func nearFlags(cmd *cobra.Command, name string) []string {
	if cmd.Flags().Lookup(name) != nil {
		return []string{name}
	}
	names := &cobra.Command{SuggestionsMinimumDistance: min(2, len(name)/2)}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		names.AddCommand(&cobra.Command{Use: flag.Name, Run: func(*cobra.Command, []string) {}})
	})
	return names.SuggestionsFor(name)
}

// valueOf returns the source that a command line gives a flag, or a placeholder.
func valueOf(line []string, flag string) string {
	for i, word := range line {
		if value, ok := strings.CutPrefix(word, flag+"="); ok {
			return shellWord(value)
		}
		if word == flag && i+1 < len(line) {
			return shellWord(line[i+1])
		}
	}
	return "SOURCE"
}

func flagHelp(flag *pflag.Flag) string {
	_, help := pflag.UnquoteUsage(flag)
	return help
}

// shellWord quotes a word if a shell would need that.
func shellWord(word string) string {
	if strings.ContainsAny(word, " \t\n'\"\\$`&|;<>()*?!#~") {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
}
