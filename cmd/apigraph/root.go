package main

import "github.com/spf13/cobra"

// The groups of the help page.
const (
	askGroup      = "ask"
	exploreGroup  = "explore"
	serveGroup    = "serve"
	researchGroup = "research"
	manageGroup   = "manage"
)

type registration struct {
	group string
	make  func(*app) *cobra.Command
}

var commands []registration

// register adds a command to a group. Each command's file calls it from init.
func register(group string, makeCommand func(*app) *cobra.Command) {
	commands = append(commands, registration{group, makeCommand})
}

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "apigraph",
		Short: "Ask in plain English how to do something with a Go or Java library",
		Long: `Ask in plain English how to do something with a Go or Java library, and get the
APIs to call, how they fit together, and an example.

` + sourcesHelp,
		Example: `  apigraph ask --in std "how do I read a file line by line"
  apigraph ask --in maven:org.apache.poi:poi:3.14 "set the bottom border of a cell"
  apigraph ask "where are requests retried"     # about the current folder`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddGroup(
		&cobra.Group{ID: askGroup, Title: "Ask:"},
		&cobra.Group{ID: exploreGroup, Title: "Explore:"},
		&cobra.Group{ID: serveGroup, Title: "Serve:"},
		&cobra.Group{ID: researchGroup, Title: "Evaluate:"},
		&cobra.Group{ID: manageGroup, Title: "Manage:"},
	)
	for _, r := range commands {
		cmd := r.make(a)
		cmd.GroupID = r.group
		root.AddCommand(cmd)
	}
	explainArguments(root)
	return root
}

const sourcesHelp = `A SOURCE is one of:
  a folder, zip or jar          Go or Java sources, or generated Javadoc
  std                           the standard library of the installed Go
  jdk                           the sources of the installed JDK
  go:MODULE[@VERSION]           a Go module
  maven:GROUP:ARTIFACT:VERSION  a Maven artifact
  a .jsonl file                 a graph in the format of 'apigraph export'`
