package assess

import (
	"math"
	"slices"
)

const (
	unrotatedCaution = "These weights look like correlations, and correlations of pure noise pass this test too: " +
		"--chance rotations is the test for them."
	thresholdCaution = "If these weights are correlations from which the weak or negative ones were removed " +
		"elsewhere, then pure noise can pass this test too. " +
		"Give the full matrix or the table instead, with --min-weight, --strongest or --negative, " +
		"so that the randomised networks can be treated alike."
)

// looksThresholded reports whether the weights could be what is left of a
// correlation matrix. Cutting off weak ones leaves sizes that stay clear of zero,
// and either crowd at their lower end or fill whole blocks. Cutting off negative
// ones leaves sizes that crowd at zero, for many of the pairs.
func (w *pairList) looksThresholded() bool {
	const (
		lowerEnd = 0.4 // of the range
		nearZero = 0.1 // of the largest size

		blocks, many, whole = 0.1, 0.25, 0.95 // shares of the pairs
	)
	density := w.density()
	if w.net.Directed() || w.side != nil || !w.weighted() || density > whole {
		return false
	}
	sizes := make([]float64, len(w.weights))
	for k, x := range w.weights {
		sizes[k] = math.Abs(x.along)
	}
	slices.Sort(sizes)
	least, median, most := sizes[0], sizes[len(sizes)/2], sizes[len(sizes)-1]
	crowded := median-least < lowerEnd*(most-least)
	switch {
	case most > 1 || most == least:
		return false
	case least > nearZero*most:
		return crowded || density > blocks
	}
	return crowded && density > many
}
