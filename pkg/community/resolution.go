package community

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Rung is one resolution that ChooseResolution tried.
type Rung struct {
	Resolution  float64
	Communities int

	// Length is the description length in nats, less that of the network as one
	// community. So it is 0 for one community, and lower is better.
	Length float64
}

// ChooseResolution is Detect at the resolution whose partition describes the
// network most briefly. That is the result's Function.Resolution(), and its
// Ladder holds the others that were tried. The resolution of q is not used.
//
// The description names a partition, and then the edges under a degree-corrected
// planted partition with a rate for each community (compare L. Zhang and T. P.
// Peixoto, Phys. Rev. Research 2, 043271, 2020). For B communities of n_r nodes,
// among n nodes and E edges, its length is
//
//	ln n! − Σ ln n_r! + ln C(n−1, B−1) + (B−1)/2 ln E − gain,
//
// where the gain is in the log-likelihood of the edges and of the logarithms of
// their weights, over one community. So the unit of weight does not matter.
//
// If no partition is shorter than one community, the result is one community, at
// resolution 0. The exception is a network whose groups are too faint to pay for
// naming their members, and yet stand out from noise. If they predict edges that
// were hidden from the search, it gets the resolution that predicts them best. If
// they show only in its spectrum, it gets resolution 1. Its Length is then above 0.
//
// Negative weights, layers, self-loops, a density, a matrix without a null model
// and a fixed number of communities give ErrNoChoice.
//
// The ladder is searched by Quick and by Best at low effort, and the settings
// apply to the one or two runs that end it. If the context ends first, it
// returns the shortest partition so far with Stopped set.
func ChooseResolution(ctx context.Context, q *quality.Function, s Settings) (*Result, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	q = q.WithResolution(1)
	if _, err := begin(q, s); err != nil {
		return nil, err
	}
	if err := checkResolution(q, s); err != nil {
		return nil, noChoice("the resolution", err)
	}
	l := newLadder(ctx, q, s)
	l.scan(ctx)
	l.probe(ctx)
	l.refine(ctx)
	r, err := l.finish(ctx)
	if err != nil {
		return nil, err
	}
	r.Ladder = []Rung{{Communities: 1}}
	for _, step := range slices.Sorted(maps.Keys(l.trials)) {
		t := l.trials[step]
		r.Ladder = append(r.Ladder, Rung{resolutionAt(step), t.Partition.Count(), t.length})
	}
	switch {
	case r.Stopped:
		r.Outcome = Unfinished
	case r.Function.Resolution() == 0:
		r.Outcome = OneCommunity
	case slices.ContainsFunc(r.Ladder, func(rung Rung) bool { return rung.Length < 0 }):
		r.Outcome = Clear
	default:
		r.Outcome = Faint
	}
	return r, nil
}

func checkResolution(q *quality.Function, s Settings) error {
	switch {
	case s.Communities != 0:
		return errors.New("the number of communities is already given")
	case q.Network().Coupling() != "":
		return errors.New("the model behind the choice does not describe layers")
	case q.Density() != 0:
		return errors.New("a density is a resolution under another name, so leave it out")
	}
	return checkPlanted(q)
}

// checkPlanted says why no planted partition stands behind q, if none does.
func checkPlanted(q *quality.Function) error {
	isNegative := func(w float64) bool { return w < 0 }
	a := sparse.Of(q.Network())
	switch {
	case q.Null() == quality.None:
		return errors.New("a matrix taken as given has no null model")
	case slices.ContainsFunc(a.Val, isNegative) || slices.ContainsFunc(a.Diag, isNegative):
		return errors.New("some weights are negative, and the model behind the choice describes only ties that draw nodes together")
	case q.SelfLoops() != 0:
		return errors.New("the model behind the choice does not describe added self-loops")
	}
	return nil
}
