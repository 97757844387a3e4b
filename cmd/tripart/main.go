// Tripart finds communities in networks, and reproduces Richardson, Mucha and
// Porter's "Spectral tripartitioning of networks". Run "tripart help".
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/internal/words"
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// The exit statuses.
const (
	exitSuccess = 0
	exitFailure = 1 // bad input, or a run that failed
	exitUsage   = 2
)

// usageError is a mistake in the command line.
type usageError struct{ error }

// run carries out one command line and returns the exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	started := false // cobra's own errors all come before the command starts
	root := &cobra.Command{
		Use:   "tripart",
		Short: "Find communities in networks",
		Long: `Tripart finds communities in networks.

A NETWORK is a file, - for standard input, or data:NAME for a shipped one, such
as data:karate or data:path20. A PARTITION is a file that -o wrote, or any
node,community CSV.`,
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
			started = err == nil
			return err
		},
	}
	root.AddCommand(detectCommand(), describeCommand(), splitCommand(), scoreCommand(), boundCommand(), assessCommand())
	root.AddCommand(compareCommand(), sweepCommand(), generateCommand(), reproduceCommand())
	describeProgram(root)
	root.SetArgs(append([]string{}, args...)) // never nil, which cobra takes for os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitSuccess
	}
	fmt.Fprintln(stderr, "tripart:", strings.TrimSpace(err.Error()))
	_, usage := errors.AsType[usageError](err)
	if usage || !started {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitFailure
}

// interruptible returns a context that the first Ctrl-C ends, for work that can
// stop in good order. A second Ctrl-C, like one outside such work, ends the program.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// networkAndPerhapsPartition requires one argument or two.
func networkAndPerhapsPartition(cmd *cobra.Command, args []string) error {
	if len(args) != 1 && len(args) != 2 {
		return fmt.Errorf("%s takes NETWORK and perhaps PARTITION, and was given %d arguments", cmd.Name(), len(args))
	}
	return nil
}

// arguments requires exactly the named arguments.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != len(names) {
			return fmt.Errorf("%s takes %s, and was given %d arguments", cmd.Name(), words.And(names), len(args))
		}
		return nil
	}
}
