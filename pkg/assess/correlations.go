package assess

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
)

const (
	unrotatedCaution = "These weights look like correlations, and correlations of pure noise pass this test too: --chance rotations is the test for them."
	thresholdCaution = "If these weights are correlations from which the weak or negative ones were removed elsewhere, then pure noise can pass this test too. " +
		"Give the full matrix or the table instead, with --min-weight, --strongest or --negative, so that the copies can be treated alike."
)

// correlations returns the source of the subject's weights if they are
// correlations, and otherwise nil.
func (s subject) correlations() *correlate.Source {
	source := s.source
	if source == nil {
		source, _ = correlate.Shape(s.net, correlate.Shaping{}) // no shaping is a valid one
	}
	if s.side != nil || !source.IsCorrelation() {
		return nil
	}
	return source
}

// looksThresholded reports whether the weights could be what is left of a
// correlation matrix. Cutting off the tail of a hump leaves values that crowd at
// their lower end, which is either clear of zero or has many of the pairs above it.
func (w *wiring) looksThresholded() bool {
	const (
		crowded = 0.4  // the median lies within this share of the range
		apart   = 0.1  // the least size is over this share of the largest
		many    = 0.25 // of the pairs
		whole   = 0.95
	)
	if w.net.Directed() || w.side != nil || !w.weighted() || w.density() > whole {
		return false
	}
	sizes := make([]float64, len(w.weights))
	for k, x := range w.weights {
		sizes[k] = math.Abs(x.along)
	}
	slices.Sort(sizes)
	least, median, most := sizes[0], sizes[len(sizes)/2], sizes[len(sizes)-1]
	return most <= 1 && median-least < crowded*(most-least) && (least > apart*most || w.density() > many)
}

// resampledRows draws the network of as many rows of the table, picked with replacement.
func (s subject) resampledRows(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
	net, err := s.source.Resampled(ctx, withReplacement(s.source.Observations(), rng))
	if err != nil {
		return nil, err
	}
	return s.onOwnNodes(net)
}
