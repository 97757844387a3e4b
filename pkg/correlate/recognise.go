package correlate

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

const (
	// largestCorrelation allows for a matrix that was kept in single precision.
	largestCorrelation = 1 + 1e-6
	coarsestRounding   = 0.1 * largestCorrelation

	// A matrix is judged by the correlations of at most this many variables.
	judgedVariables = 300

	// Gaps in the data leave some pairs without a value, and make some eigenvalues
	// negative. These are the most that is put down to them: a share of the pairs,
	// and a share of the trace.
	missingPairs   = 0.05
	negativeEigens = 0.2

	// flowSkew is the skewness beyond which weights that are never negative are
	// taken for flows, which look like correlations once they are scaled down.
	flowSkew = 2
)

// IsCorrelation reports whether the weights are correlations. Those from a table
// are. Those of a network are taken to be if, before shaping and with ones on the
// diagonal, they could be all the correlations of some variables: they lie within
// ±1, few pairs lack one, and no eigenvalue is far below zero. That allows for
// rounding, for gaps in the data, and for nodes without any edge.
func (s *Source) IsCorrelation() bool {
	net := s.orEmpty().whole
	if net == nil || net.Directed() {
		return s.Observations() > 0
	}
	var variables []int
	for i := range net.Nodes() {
		if others, _ := sparse.Of(net).Row(i); len(others) > 0 {
			variables = append(variables, i)
		}
	}
	n := len(variables)
	if !areAllPairs(sparse.Of(net).Val, float64(n)*float64(n-1)) {
		return false
	}
	some := make([]int, min(n, judgedVariables))
	for k := range some {
		some[k] = variables[k*n/len(some)]
	}
	part, _ := net.Subnetwork(some) // the nodes exist
	c := mat.NewSymDense(len(some), nil)
	var values []float64
	for e := range part.AllEdges() {
		if e.From != e.To {
			c.SetSym(e.From, e.To, e.Weight)
			values = append(values, e.Weight)
		}
	}
	for i := range some {
		c.SetSym(i, i, 1)
	}
	if len(values) == 0 || slices.Min(values) > 0 && stat.Skew(values, nil) > flowSkew {
		return false
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(c, false) {
		return false
	}
	negative := 0.0
	for _, value := range eigen.Values(nil) {
		negative -= min(value, 0)
	}
	return negative <= negativeEigens*float64(len(some))
}

// areAllPairs reports whether weights could be the correlations of all of some
// pairs. Rounding leaves about as many pairs at zero as at one step from it.
func areAllPairs(weights []float64, pairs float64) bool {
	step, largest := math.Inf(1), 0.0
	for _, w := range weights {
		step, largest = min(step, math.Abs(w)), max(largest, math.Abs(w))
	}
	if largest > largestCorrelation || largest <= step {
		return false
	}
	explained := float64(len(weights)) + missingPairs*pairs
	for _, w := range weights {
		if math.Abs(w) == step && step <= coarsestRounding {
			explained += 2
		}
	}
	return explained >= pairs
}
