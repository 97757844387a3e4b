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
	if err == nil && d.settings.Resolution.auto {
		d.warnOfCorrelations(r)
	}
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

// warnOfCorrelations warns of a chosen resolution by the network's origin, where the network
// itself gave no cause. The strongest correlations of noise can be neither dense nor rich in triangles.
func (d *Data) warnOfCorrelations(r *community.Result) {
	if d.correlations() != nil && r.Partition.Count() > 1 && len(r.Warnings) == 0 {
		r.Warnings = []string{"Correlations get communities even where they have no groups, and the choice of a " +
			"resolution cannot tell. The test against chance in assess can."}
	}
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
	case r.Basis == community.AllEdges:
		return fmt.Sprintf("--unweighted --resolution %g ", r.Function.Resolution())
	case r.Basis == community.HeavyEdges: // no flag picks those
		return "--resolution auto "
	}
	return fmt.Sprintf("--resolution %g ", r.Function.Resolution())
}

// describeChoice says how a choice came out, and how to repeat it.
func describeChoice(r *community.Result, given community.Settings) string {
	gamma, omega := r.Function.Resolution(), r.Function.Omega()
	repeat := "; " + chosenFlags(r) + "repeats this run."
	if given.Time > 0 && r.Settings.Effort > 0 {
		repeat = "." // that takes the effort reached too, which the next note gives
	}
	chose := fmt.Sprintf("Chose resolution %g", gamma)
	switch r.Basis {
	case community.AllEdges:
		chose += " on the network without its weights"
	case community.HeavyEdges:
		chose += " on only the edges that are heavy for their nodes"
	}
	switch r.Outcome {
	case community.Estimated:
		return fmt.Sprintf("Chose omega %g, estimated from how often nodes change their community%s", omega, repeat)
	case community.Unfinished:
		if r.Function.Network().Layers() != nil {
			return fmt.Sprintf("The estimate of omega had not settled: it was at %g.", omega)
		}
		return fmt.Sprintf("The choice of a resolution was not finished: %g is the best so far.", gamma)
	case community.OneCommunity:
		return "One community describes this network best: no groups were found that stand out from noise. " +
			"That is resolution 0, at which Q means nothing" + repeat
	case community.TooLittleData:
		return "One community describes this network best, but there may be too little data to tell: " +
			"in so small a network even clear groups may not pay for their description. " +
			"Use assess, which compares it with chance. One community is resolution 0, at which Q means nothing" + repeat
	case community.Faint:
		return chose + ". The groups are faint: they stand out from noise, but many nodes may be misplaced" + repeat
	case community.Separate:
		return chose + ". No edge joins one community to another" + repeat
	}
	if r.Basis != "" {
		return chose + ". That partition describes the whole network most briefly, weights included, " +
			"though it need not have its highest Q" + repeat
	}
	return chose + ", whose partition describes the network most briefly" + repeat
}
