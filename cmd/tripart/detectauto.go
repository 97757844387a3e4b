package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/quality"
)

// detect finds communities, with progress. If a flag is "auto" it chooses that
// value too, and says which.
func (in *input) detect(ctx context.Context, cmd *cobra.Command, q *quality.Function, s community.Settings) (*community.Result, error) {
	find, instead := community.Detect, ""
	switch {
	case in.autoResolution && in.autoOmega:
		return nil, usageError{errors.New("--resolution auto is for networks without layers, and --omega auto for those with them")}
	case in.autoResolution:
		find = community.ChooseResolution
		if q.Null() != quality.None && s.Communities == 0 {
			instead = "To compare values, use sweep --over resolution"
		}
	case in.autoOmega:
		find, instead = community.ChooseOmega, "To compare values, use sweep --over omega"
	}
	status := newStatusLine(cmd.ErrOrStderr())
	s.Progress = status.follow()
	r, err := find(ctx, q, s)
	status.clear()
	switch {
	case errors.Is(err, community.ErrNoChoice) && instead != "":
		if q.Null() == quality.Signed {
			instead += "; --negative drop removes negative weights"
		}
		return nil, fmt.Errorf("%w. %s", err, instead)
	case err != nil:
		return nil, err
	case in.autoResolution || in.autoOmega:
		in.tell(cmd, in.describeChoice(cmd, r, s))
	}
	return r, nil
}

// tell prints a line about the run, and keeps it for the report.
func (in *input) tell(cmd *cobra.Command, line string) {
	fmt.Fprintln(cmd.ErrOrStderr(), line)
	in.assumed += line + "\n"
}

// chosen returns the flags that stand for auto in a repeat of the run, each followed by a space.
func (in *input) chosen(cmd *cobra.Command, r *community.Result) string {
	switch {
	case in.autoOmega:
		return fmt.Sprintf("--omega %g ", r.Function.Omega())
	case in.autoResolution && r.Settings.Communities == 1 && cmd.Flags().Lookup("communities") != nil:
		return "--resolution 0 --communities 1 "
	case in.autoResolution:
		return fmt.Sprintf("--resolution %g ", r.Function.Resolution())
	}
	return ""
}

func (in *input) describeChoice(cmd *cobra.Command, r *community.Result, s community.Settings) string {
	gamma, repeat := r.Function.Resolution(), "; "+in.chosen(cmd, r)+"repeats this run."
	if s.Time > 0 && r.Settings.Effort > 0 {
		repeat = "." // that takes the effort reached too, which the next line gives
	}
	beatsOne := func(rung community.Rung) bool { return rung.Length < 0 }
	switch {
	case in.autoOmega && r.Stopped:
		return fmt.Sprintf("The estimate of omega had not settled: it was at %g.", r.Function.Omega())
	case in.autoOmega:
		return fmt.Sprintf("Chose omega %g, estimated from how often nodes change their community%s", r.Function.Omega(), repeat)
	case r.Stopped:
		return fmt.Sprintf("The choice of a resolution was not finished: %g is the best so far.", gamma)
	case gamma == 0:
		return "One community describes this network best: no groups were found that stand out from noise. " +
			"That is resolution 0, at which Q means nothing" + repeat
	case !slices.ContainsFunc(r.Ladder, beatsOne):
		return fmt.Sprintf("Chose resolution %g. The groups are faint: they stand out from noise, but many nodes may be misplaced%s", gamma, repeat)
	}
	return fmt.Sprintf("Chose resolution %g, whose partition describes the network most briefly%s", gamma, repeat)
}
