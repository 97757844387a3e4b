package correlate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Drifts reports whether a third or more of a table's columns wander or trend down its rows,
// as prices do. Such series correlate by chance however long they are (G. U. Yule,
// J. R. Stat. Soc. 89, 1, 1926), so their changes should be correlated in their place.
// It looks at up to 30 columns, and needs 20 rows.
func (s *Source) Drifts() bool {
	const mostJudged, leastDrifting = 30, 3
	t := s.orEmpty().table
	if t == nil {
		return false
	}
	judged, drifting := min(len(t.columns), mostJudged), 0
	for k := range judged {
		if drifts(t.columns[k*len(t.columns)/judged].values) {
			drifting++
		}
	}
	return drifting >= min(judged, leastDrifting) && 3*drifting >= judged
}

// drifts compares the variance of a series' steps with that of its values: von Neumann's
// ratio, which is 2 for independent values. For a random walk of n steps it is under 30/n
// nineteen times in twenty, while for a stationary series it does not fall with n.
func drifts(values []float64) bool {
	const (
		leastRows = 20
		walk      = 30   // n times the ratio
		loose     = 0.5  // a larger ratio may be chance in a short series
		jitter    = -0.2 // steps undo each other, as the noise about a level does: -0.5
		trend     = 0.1  // the ratio at which a trend is twenty times such noise, in variance
	)
	x := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(x) < leastRows {
		return false
	}
	steps := make([]float64, len(x)-1)
	for k := range steps {
		steps[k] = x[k+1] - x[k]
	}
	ratio := stat.Variance(steps, nil) / stat.Variance(x, nil)
	if !(ratio < loose) {
		return false
	}
	memory := stat.Correlation(steps[1:], steps[:len(steps)-1], nil)
	if memory < jitter { // rows that were merely sorted look like this, so only a steep trend counts
		return ratio < trend
	}
	if memory > 0 { // a smooth series takes several rows for what amounts to one step
		ratio *= (1 + memory) / (1 - memory)
	}
	return ratio*float64(len(x)) < walk
}
