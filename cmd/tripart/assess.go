package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/assess"
)

// assessor holds the flags of assess, which are those of detect and a few more.
type assessor struct {
	detector
	settings assess.Settings
	model    string
}

func assessCommand() *cobra.Command {
	var a assessor
	cmd := &cobra.Command{
		Use:   "assess NETWORK",
		Short: "Find communities, and say how far to trust them",
		Long: `Assess finds communities as detect does, and answers five questions.

  Chance      Is the network's Q higher than that of randomised networks?
  Groups      How many groups does the spectrum support?
  Firmness    Which nodes stay in their community when the data are resampled?
  Optimum     How much higher could Q be?
  Resolution  Which resolution describes the network most briefly?

Chance tests the network, not the communities found, and adds a caution where
data without groups would pass too. The answers can disagree, so there is no
single verdict. Each node's firmness goes into the JSON and into -o files.
Ctrl-C gives the answers so far.`,
		Example: `  tripart assess data:football
  tripart assess answers.csv --correlate pearson --negative absolute
  tripart assess friends.csv --samples 1000 -o communities.csv --report friends.html`,
		Args: arguments("NETWORK"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVar(&a.model, "chance", "",
		"the `MODEL` that randomises: swaps, weights, strengths, rotations or votes (default: the one that suits)")
	f.IntVar(&a.settings.Samples, "samples", 0, "compare with `N` randomised networks (default: 100)")
	f.IntVar(&a.settings.Resamples, "resamples", 0,
		"resample the data `N` times for the firmness (default: 100, or 40 on large networks)")
	f.IntVar(&a.settings.Effort, "sample-effort", 0,
		"search each of those networks by best at effort `N` (default: by their size)")
	a.addFlags(cmd)
	return cmd
}

func (a *assessor) check(cmd *cobra.Command) error {
	for _, name := range []string{"samples", "resamples", "sample-effort"} {
		if f := cmd.Flags().Lookup(name); f.Changed && f.Value.String() == "0" {
			return usageError{fmt.Errorf("--%s is 0; it must be positive", name)}
		}
	}
	a.settings.Model = assess.Model(strings.ToLower(a.model))
	if err := a.settings.Check(); err != nil {
		return usageError{err}
	}
	return a.detector.check(cmd)
}

func (a *assessor) run(cmd *cobra.Command, name string) error {
	if err := a.check(cmd); err != nil {
		return err
	}
	data, err := a.output.open(cmd, &a.in, name)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	result, err := a.method.detect(ctx, cmd, data)
	if err != nil {
		return err
	}
	status := newStatusLine(cmd.ErrOrStderr())
	a.settings.Progress = func(stage string, done, total int) { status.show(describeProgress(stage, done, total)) }
	result, err = result.Assess(ctx, a.settings)
	stop()
	status.clear()
	if err != nil {
		return err
	}
	if err := a.give(cmd, result); err != nil {
		return err
	}
	return a.writeReport(cmd, result)
}

func describeProgress(stage string, done, total int) string {
	if total == 0 {
		return fmt.Sprintf("%s: %d so far", stage, done)
	}
	return fmt.Sprintf("%s: %d of %d", stage, done, total)
}

// give prints the partition and then the answers. Beside JSON, the sentences go
// to standard error: only they say why a field is missing.
func (a *assessor) give(cmd *cobra.Command, result *analysis.Result) error {
	giving := a.output.give(cmd, result)
	out := cmd.OutOrStdout()
	if a.output.json {
		out = cmd.ErrOrStderr()
	}
	_, printing := io.WriteString(out, describeAssessment(result.Assessment))
	return cmp.Or(giving, printing)
}
