package community

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

// residuals are what a partition could explain of the weights: their logarithms,
// less a level for each end that allows for strong and weak nodes. They are taken
// to be normal, with a mean for each block. Logarithms make this free of the unit.
//
// To take a weight for a count of edges, with any one dispersion, finds groups
// around the heaviest edges wherever weights vary as much as real ones do.
type residuals struct {
	values    []float64 // one for each entry of the symmetric matrix
	deviation float64   // theirs, before outliers were cut off
	squares   float64   // their sum of squares, over pairs
	freedom   float64   // the pairs, less the levels that were fitted
}

// leastNoise is a residual below which weights differ by rounding, or by an unfinished fit.
const leastNoise = 1e-4

// newResiduals returns nil if the levels leave nothing to explain.
func newResiduals(pairs *sparse.Rows, nodes []int) *residuals {
	const (
		sweeps  = 20  // of fitting each level in turn
		outlier = 1.5 // standard deviations, at which a residual is cut off, so that no few edges decide
	)
	if len(nodes) == 0 || floats.Min(pairs.Val) == floats.Max(pairs.Val) {
		return nil
	}
	logs := pairs.Map(math.Log)
	floats.AddConst(-floats.Sum(logs.Val)/float64(len(logs.Val)), logs.Val)
	level := make([]float64, pairs.Len())
	for range sweeps {
		for _, i := range nodes {
			cols, vals := logs.Row(i)
			sum := 0.0
			for k, j := range cols {
				sum += vals[k] - level[j]
			}
			level[i] = sum / float64(len(cols))
		}
	}
	values, entries := make([]float64, len(logs.Val)), 0.0
	for _, i := range nodes {
		for k := logs.Start[i]; k < logs.Start[i+1]; k++ {
			values[k] = logs.Val[k] - level[i] - level[logs.Col[k]]
			entries++
		}
	}
	noise := math.Sqrt(floats.Dot(values, values) / entries)
	freedom := entries/2 - float64(len(nodes))
	if noise < leastNoise || freedom <= 0 {
		return nil
	}
	for k, v := range values {
		values[k] = min(max(v, -outlier*noise), outlier*noise)
	}
	sum := floats.Sum(values)
	squares := (floats.Dot(values, values) - sum*sum/entries) / 2
	return &residuals{values: values, deviation: noise, squares: squares, freedom: freedom}
}

// gain returns the nats saved by giving each block its own mean, less the cost of
// stating those. It is 0 if that does not pay.
func (r *residuals) gain(blocks []block) float64 {
	if r == nil {
		return 0
	}
	var explained, cost, sum, edges float64
	for _, b := range blocks {
		if b.edges > 0 {
			explained += b.residual * b.residual / b.edges
			cost += math.Log1p(b.edges) / 2
			sum += b.residual
			edges += b.edges
		}
	}
	explained -= sum * sum / edges
	const leastLeft = 1e-6 // for a partition that fits exactly
	left := max(1-explained/r.squares, leastLeft)
	return max(0, -r.freedom/2*math.Log(left)-cost)
}
