package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// line is a partition's Q as a function of the resolution.
type line struct {
	partition          network.Partition
	observed, expected float64
}

func (l line) at(gamma float64) float64 { return l.observed - gamma*l.expected }

// hull is the upper envelope of lines over a span of resolutions. It only rises,
// so a line that leaves it never returns, and is not kept.
type hull struct {
	from, to float64
	lines    []line // from left to right, which is by falling expected weight

	// Two scores give a line. They are far apart, so that its slope is accurate.
	atZero, atFar *quality.Function

	whole    line // that of a single community
	rounding line // the difference in Q below which two partitions tie
	planted  bool // a planted-partition model stands behind the quality function

	uncoupled *hull // with layers: the same at ω = 0, whose lines count only edges
}

func newHull(q *quality.Function, from, to float64) (*hull, error) {
	far := max(1, to)
	h := &hull{from: from, to: to, atZero: q.WithResolution(0), atFar: q.WithResolution(far)}
	var err error
	h.whole, err = h.lineOf(make(network.Partition, q.Network().Nodes()))
	if err != nil {
		return nil, err
	}
	tolerance := func(q *quality.Function) float64 { return matrix.Of(q).B.Tolerance() / matrix.Of(q).Divisor }
	h.rounding = h.through(tolerance(h.atZero), tolerance(h.atFar))
	h.planted = q.SelfLoops() == 0 && !sparse.Of(q.Network()).HasNegative()
	if q.Omega() != 0 {
		h.uncoupled, err = newHull(q.WithOmega(0), from, to)
	}
	return h, err
}

func (h *hull) through(atZero, atFar float64) line {
	return line{observed: atZero, expected: (atZero - atFar) / h.atFar.Resolution()}
}

func (h *hull) lineOf(p network.Partition) (line, error) {
	atZero, errZero := h.atZero.Score(p)
	atFar, errFar := h.atFar.Score(p)
	if err := cmp.Or(errZero, errFar); err != nil {
		return line{}, err
	}
	l := h.through(atZero, atFar)
	l.partition = p
	return l, nil
}

// corners returns the ends of the span, and between them the crossings: line k
// is on top from corner k to corner k+1.
func (h *hull) corners() []float64 {
	corners := []float64{h.from}
	for k := 1; k < len(h.lines); k++ {
		left, right := h.lines[k-1], h.lines[k]
		corners = append(corners, (left.observed-right.observed)/(left.expected-right.expected))
	}
	return append(corners, h.to)
}

// add puts a line into the hull if it rises above it. Two lines differ most at
// an end of any range, so only the corners need a look. A tie goes to the line
// that came first, and a line that is on top at a single point is dropped.
func (h *hull) add(l line) {
	corners := h.corners()
	beats := func(a, b line, k int) bool {
		return slices.ContainsFunc(corners[k:k+2], func(gamma float64) bool {
			return a.at(gamma)-b.at(gamma) > h.rounding.at(gamma)
		})
	}
	rises := len(h.lines) == 0
	kept := []line{l}
	for k, old := range h.lines {
		rises = rises || beats(l, old, k)
		if beats(old, l, k) {
			kept = append(kept, old)
		}
	}
	if rises {
		slices.SortFunc(kept, func(a, b line) int { return cmp.Compare(b.expected, a.expected) })
		h.lines = kept
	}
}

func (h *hull) ranges() []Range {
	corners := h.corners()
	ranges := make([]Range, len(h.lines))
	for k, l := range h.lines {
		r := Range{From: corners[k], To: corners[k+1], Partition: l.partition, Observed: l.observed, Expected: l.expected}
		r.Estimate = h.estimate(l)
		r.Stable = r.From <= r.Estimate && r.Estimate <= r.To
		ranges[k] = r
	}
	return ranges
}

// estimate returns Newman's (2016) resolution for a partition, or NaN:
//
//	γ = (ω_in − ω_out) / ln(ω_in / ω_out),
//
// where each ω is the weight observed over that expected, within communities
// and between them. As ratios they hold for any divisor, and any density.
func (h *hull) estimate(l line) float64 {
	if h.uncoupled != nil {
		l, _ = h.uncoupled.lineOf(l.partition) // it has been scored before
		return h.uncoupled.estimate(l)
	}
	between := h.whole.observed - l.observed
	if !h.planted || between <= h.rounding.at(0) || l.observed <= h.rounding.at(0) {
		return math.NaN()
	}
	in := l.observed / l.expected
	out := between / (h.whole.expected - l.expected)
	if !(in > out && out > 0) {
		return math.NaN()
	}
	return (in - out) / math.Log(in/out)
}
