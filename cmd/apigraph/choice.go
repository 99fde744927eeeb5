package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A choice is a flag value that is one of a few words.
type choice struct {
	value *string
	known []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "NAME" }

func (c choice) Set(word string) error {
	if !slices.Contains(c.known, word) {
		return fmt.Errorf("use one of %s", strings.Join(c.known, ", "))
	}
	*c.value = word
	return nil
}

// choiceFlag adds a flag that takes one of the known words, which its help lists and the shell completes.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, known ...string) {
	cmd.Flags().Var(choice{value, known}, name, usage+": "+strings.Join(known, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(known, cobra.ShellCompDirectiveNoFileComp))
}
