package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// switchWords are what people write after a boolean flag, with the value that they mean.
var switchWords = map[string]bool{
	"true": true, "yes": true, "on": true, "1": true,
	"false": false, "no": false, "off": false, "0": false,
}

// checkSwitches refuses "--deps false", which would turn the flag on and leave the word as an argument.
func checkSwitches(cmd *cobra.Command, line []string) error {
	for i := 0; i+1 < len(line) && line[i] != "--"; i++ {
		name, isFlag := strings.CutPrefix(line[i], "--")
		flag := cmd.Flags().Lookup(name)
		if !isFlag || flag == nil {
			continue
		}
		if flag.Value.Type() != "bool" {
			i++ // its value, which may look like a flag
			continue
		}
		word := line[i+1]
		value, isValue := switchWords[strings.ToLower(word)]
		// A mistake that the cache would remember gets no benefit of the doubt.
		if isValue && (word == "false" && slices.Contains(rememberedFlags, name) || !isOperand(cmd, word)) {
			return fmt.Errorf("--%s takes no value after a blank: write --%s=%t, or put %q elsewhere if it is an argument", name, name, value, word)
		}
	}
	return nil
}

// isOperand reports whether a command needs a word as an argument, as in "show --json True" or "ask --json false".
func isOperand(cmd *cobra.Command, word string) bool {
	args := cmd.Flags().Args()
	switch {
	case cmd.Name() == "ask":
		return len(args) == 1
	case cmd.Name() == "index":
		return isFolder(word)
	}
	return len(args) > 0 && cmd.ValidateArgs(args) == nil && cmd.ValidateArgs(args[1:]) != nil
}
