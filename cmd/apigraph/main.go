// Apigraph answers plain-English questions about Go and Java libraries.
//
// Run "apigraph help" for its commands.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/internal/progress"
	"github.com/apigraph/apigraph/internal/terminal"
)

const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130 // as shells report a Ctrl-C
	exitPipeClosed  = 141 // and a reader that has gone, such as head
)

func main() {
	paceCollector()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	// A closed pipe is then an error like any other, and an index that is being saved is not lost.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// An app is what a command reads from and writes to.
type app struct {
	stdin  io.Reader
	stdout io.Writer         // for bulk data; text for people goes through out
	out    *terminal.Printer // results
	log    *terminal.Printer // summaries and errors
	status *terminal.Status  // progress and notices
}

// run executes a command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	status := terminal.NewStatus(stderr)
	a := &app{
		stdin: stdin, stdout: stdout, status: status,
		out: status.Around(terminal.NewPrinter(stdout)), log: status.Around(terminal.NewPrinter(stderr)),
	}
	// cobra checks flags and arguments before it runs this hook.
	accepted := false
	root := newRoot(a)
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := cmp.Or(checkSwitches(cmd, args), checkFlags(cmd))
		accepted = err == nil
		return err
	}
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(progress.With(ctx, status))
	status.Clear()
	if err == nil {
		err = a.out.Err()
	}

	switch _, isUsage := errors.AsType[usageError](err); {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		a.log.Printf("apigraph: interrupted\n")
		return exitInterrupted
	case isClosedPipe(err):
		return exitPipeClosed
	case isUsage || !accepted:
		if !accepted {
			err = cmp.Or(checkSwitches(cmd, args), err) // a stray value is also an argument too many
		}
		a.complain(explainFlag(cmd, args, err))
		a.log.Printf("Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	case errors.Is(err, apigraph.ErrInvalid):
		a.complain(err)
		return exitUsage
	}
	a.complain(err)
	return exitFailed
}

func isClosedPipe(err error) bool {
	ofFile, ok := errors.AsType[*os.PathError](err)
	return ok && errors.Is(ofFile.Err, syscall.EPIPE)
}

func (a *app) complain(err error) {
	advice := ""
	switch {
	case errors.Is(err, apigraph.ErrCorrupt):
		advice = "; build it again with 'apigraph index'"
	case errors.Is(err, apigraph.ErrTooNew):
		advice = "; upgrade apigraph"
	}
	a.log.Printf("%s %v%s\n", a.log.Paint(terminal.Failure, "apigraph:"), err, advice)
}

// A usageError is a command line that makes no sense.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
