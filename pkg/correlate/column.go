package correlate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// minShared is the fewest rows that give a correlation. Two always give ±1.
const minShared = 3

// column is one variable. Its unit vector is centred and has length 1, so the
// correlation of two columns with the same gaps is the product of their vectors.
// gonum's stat has no gaps or ranks, and its CorrelationMatrix holds all pairs.
type column struct {
	values []float64 // NaN in the gaps
	gaps   []int32   // those rows, in order
	order  []int32   // for ranks, the other rows by rising value; else nil
	unit   []float64 // 0 in the gaps; nil if the column is constant or too short
}

// newColumn keeps the values.
func newColumn(values []float64, method Method) column {
	c := column{values: values}
	for k, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			values[k] = math.NaN()
			c.gaps = append(c.gaps, int32(k))
		} else if method == Spearman {
			c.order = append(c.order, int32(k))
		}
	}
	slices.SortFunc(c.order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	unit := make([]float64, len(values))
	if len(values)-len(c.gaps) >= minShared && c.standardise(unit, &c) {
		c.unit = unit
	}
	return c
}

// standardise writes the unit vector of c over the rows that it shares with
// another column. It reports whether c varies in those rows.
func (c *column) standardise(unit []float64, other *column) bool {
	if c.order == nil {
		copy(unit, c.values)
	} else {
		c.rank(unit, other)
	}
	shared := func(k int) bool { return !math.IsNaN(c.values[k] + other.values[k]) }
	low, high := math.Inf(1), math.Inf(-1)
	count := 0.0
	for k, x := range unit {
		if shared(k) {
			low = min(low, x)
			high = max(high, x)
			count++
		}
	}
	if low >= high {
		return false
	}
	// Values are first moved between 0 and 1. Then no sum overflows, and a large
	// offset costs no digits.
	for k, x := range unit {
		unit[k] = 0
		if shared(k) {
			unit[k] = (x/2 - low/2) / (high/2 - low/2)
		}
	}
	mean := floats.Sum(unit) / count
	for k := range unit {
		if shared(k) {
			unit[k] -= mean
		}
	}
	floats.Scale(1/math.Sqrt(floats.Dot(unit, unit)), unit)
	return true
}

// rank writes the ranks of c among the rows that it shares with another column.
func (c *column) rank(ranks []float64, other *column) {
	below := 0
	for rest := c.order; len(rest) > 0; {
		equal, tied := 0, 0 // the rows with the next value, and those that are shared
		for ; equal < len(rest) && c.values[rest[equal]] == c.values[rest[0]]; equal++ {
			if !math.IsNaN(other.values[rest[equal]]) {
				tied++
			}
		}
		for _, k := range rest[:equal] {
			ranks[k] = float64(below) + float64(tied+1)/2
		}
		below += tied
		rest = rest[equal:]
	}
}

// without returns the sum of c's unit vector, and of its squares, over the rows
// that it shares with another column, and the number of those rows.
func (c *column) without(other *column) (sum, squares float64, shared int) {
	squares = 1
	shared = len(c.values) - len(c.gaps)
	for _, k := range other.gaps {
		sum -= c.unit[k]
		squares -= c.unit[k] * c.unit[k]
		if !math.IsNaN(c.values[k]) {
			shared--
		}
	}
	return sum, squares, shared
}

// gapped returns the correlation of two columns over their shared rows, or NaN
// if there is none. It is given the product of their unit vectors, and room for
// two more.
func gapped(x, y *column, product float64, room []float64) float64 {
	sumX, squaresX, shared := x.without(y)
	sumY, squaresY, _ := y.without(x)
	rows := len(x.values)
	switch {
	case shared < minShared:
		return math.NaN()
	case shared == rows-len(x.gaps) && shared == rows-len(y.gaps):
		return product
	}
	// Taking the other's gaps out of the sums is quick. It does not suit ranks, or
	// a column that varies so little in the shared rows that digits would cancel.
	const safeSpread = 0.05
	n := float64(shared)
	spreadX := squaresX - sumX*sumX/n
	spreadY := squaresY - sumY*sumY/n
	if x.order == nil && min(spreadX, spreadY) > safeSpread {
		return (product - sumX*sumY/n) / math.Sqrt(spreadX*spreadY)
	}
	unitX, unitY := room[:rows], room[rows:]
	if !x.standardise(unitX, y) || !y.standardise(unitY, x) {
		return math.NaN()
	}
	return floats.Dot(unitX, unitY)
}
