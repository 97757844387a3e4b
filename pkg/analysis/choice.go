package analysis

import (
	"context"
	"errors"
	"fmt"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/quality"
)

// find runs the method, and chooses the resolution or ω if the settings ask for that.
func (d *Data) find(ctx context.Context, s community.Settings) (*community.Result, error) {
	find, swept := community.Detect, ""
	switch autoResolution, autoOmega := d.settings.Resolution.auto, d.settings.Omega.auto; {
	case autoResolution && autoOmega:
		return nil, errors.New("--resolution auto is for networks without layers, and --omega auto for those with them")
	case autoResolution:
		find = community.ChooseResolution
		if d.Function.Null() != quality.None && s.Communities == 0 {
			swept = "resolution"
		}
	case autoOmega:
		find, swept = community.ChooseOmega, "omega"
	}
	r, err := find(ctx, d.Function, s)
	if !errors.Is(err, community.ErrNoChoice) || swept == "" {
		return r, err
	}
	instead := "study.Sweep"
	if d.settings.flags != nil {
		instead = "sweep --over " + swept
	}
	if d.Function.Null() == quality.Signed {
		instead += "; --negative drop removes negative weights"
	}
	return nil, fmt.Errorf("%w. To compare values, use %s", err, instead)
}

// chosenFlags returns the flags that stand for auto in a repeat of the run, each followed by a space.
func chosenFlags(r *community.Result) string {
	switch {
	case r.Outcome == "":
		return ""
	case r.Function.Network().Layers() != nil:
		return fmt.Sprintf("--omega %g ", r.Function.Omega())
	case r.Settings.Communities == 1:
		return "--resolution 0 --communities 1 "
	}
	return fmt.Sprintf("--resolution %g ", r.Function.Resolution())
}

// describeChoice says how a choice came out, and how to repeat it.
func describeChoice(r *community.Result, given community.Settings) string {
	gamma, repeat := r.Function.Resolution(), "; "+chosenFlags(r)+"repeats this run."
	if given.Time > 0 && r.Settings.Effort > 0 {
		repeat = "." // that takes the effort reached too, which the next note gives
	}
	switch r.Outcome {
	case community.Estimated:
		return fmt.Sprintf("Chose omega %g, estimated from how often nodes change their community%s", r.Function.Omega(), repeat)
	case community.Unfinished:
		if r.Function.Network().Layers() != nil {
			return fmt.Sprintf("The estimate of omega had not settled: it was at %g.", r.Function.Omega())
		}
		return fmt.Sprintf("The choice of a resolution was not finished: %g is the best so far.", gamma)
	case community.OneCommunity, community.TooLittleData:
		return "One community describes this network best: no groups were found that stand out from noise. " +
			"That is resolution 0, at which Q means nothing" + repeat
	case community.Faint:
		return fmt.Sprintf("Chose resolution %g. The groups are faint: they stand out from noise, but many nodes may be misplaced%s", gamma, repeat)
	}
	return fmt.Sprintf("Chose resolution %g, whose partition describes the network most briefly%s", gamma, repeat)
}
