package correlate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"
)

// minShared is the fewest rows that give a correlation. Two always give ±1.
const minShared = 3

// column is one variable. Its unit vector is centred and has length 1, so the
// correlation of two columns with the same gaps is the product of their vectors.
// gonum's stat has no gaps or ranks, and its CorrelationMatrix holds all pairs.
type column struct {
	values []float64 // NaN in the gaps
	gaps   []int32   // those rows
	unit   []float64 // 0 in the gaps; nil if the column is constant or too short
	rough  []float32 // unit, rounded; nil also if there are gaps

	// For ranks, the distinct values are levels, numbered upward from 1. A gap has
	// level 0. Both are nil for Pearson's correlation.
	level []int32   // of each row
	count []float64 // the rows at each level
}

// newColumn keeps the values.
func newColumn(values []float64, method Method) column {
	c := column{values: values}
	for k, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			values[k] = math.NaN()
			c.gaps = append(c.gaps, int32(k))
		}
	}
	if method == Spearman {
		c.findLevels()
	}
	unit := make([]float64, len(values))
	if len(values)-len(c.gaps) >= minShared && c.standardise(unit, &c, make([]float64, len(c.count))) {
		c.unit = unit
	}
	if c.gaps == nil {
		for _, x := range c.unit {
			c.rough = append(c.rough, float32(x))
		}
	}
	return c
}

func (c *column) findLevels() {
	levels := slices.DeleteFunc(slices.Clone(c.values), math.IsNaN)
	slices.Sort(levels)
	levels = slices.Compact(levels)
	c.level = make([]int32, len(c.values))
	c.count = make([]float64, len(levels)+1)
	for k, x := range c.values {
		if below, ok := slices.BinarySearch(levels, x); ok {
			c.level[k] = int32(below + 1)
			c.count[below+1]++
		}
	}
}

// standardise writes the unit vector of c over the rows that it shares with
// another column, and reports whether c varies in those rows. It needs room for
// a number for each level.
func (c *column) standardise(unit []float64, other *column, room []float64) bool {
	var varies bool
	if c.level == nil {
		varies = c.centreValues(unit, other)
	} else {
		varies = c.centreRanks(unit, other, room)
	}
	if varies {
		floats.Scale(1/math.Sqrt(floats.Dot(unit, unit)), unit)
	}
	return varies
}

// centreValues is standardise for values, up to a factor.
func (c *column) centreValues(centred []float64, other *column) bool {
	shared := func(k int) bool { return !math.IsNaN(c.values[k]) && !math.IsNaN(other.values[k]) }
	low, high := math.Inf(1), math.Inf(-1)
	count := 0.0
	for k, x := range c.values {
		if shared(k) {
			low = min(low, x)
			high = max(high, x)
			count++
		}
	}
	if low/2 >= high/2 {
		return false
	}
	// Values are first moved between 0 and 1. Then no sum overflows, and a large
	// offset costs no digits.
	clear(centred)
	for k, x := range c.values {
		if shared(k) {
			centred[k] = (x/2 - low/2) / (high/2 - low/2)
		}
	}
	mean := floats.Sum(centred) / count
	for k := range centred {
		if shared(k) {
			centred[k] -= mean
		}
	}
	return true
}

// centreRanks is standardise for ranks, up to a factor. A value's rank, less the
// mean rank, is half the excess of the rows below it over those above it.
func (c *column) centreRanks(centred []float64, other *column, room []float64) bool {
	byLevel := room[:copy(room, c.count)] // first the shared rows, then the excess
	for _, k := range other.gaps {
		byLevel[c.level[k]]--
	}
	byLevel[0] = 0
	shared := floats.Sum(byLevel)
	below := 0.0
	for l, count := range byLevel {
		if count == shared {
			return false
		}
		above := shared - below - count
		byLevel[l] = below - above
		below += count
	}
	byLevel[0] = 0
	for k, l := range c.level {
		centred[k] = byLevel[l]
	}
	for _, k := range other.gaps {
		centred[k] = 0
	}
	return true
}

// surelyBelow reports whether the correlation of two columns is less than some
// size. It looks in 32 bits, which is twice as fast, and allows twice the most that
// rounding can do to a product of unit vectors. So it changes no result.
func surelyBelow(x, y *column, size float64) bool {
	size -= float64(len(x.rough)+2) * 0x1p-23
	if size <= 0 || x.rough == nil || y.rough == nil {
		return false
	}
	r := gonum.Implementation{}.Sdot(len(x.rough), x.rough, 1, y.rough, 1)
	return math.Abs(float64(r)) < size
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
// two more and for the levels.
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
	if x.level == nil && min(spreadX, spreadY) > safeSpread {
		return (product - sumX*sumY/n) / math.Sqrt(spreadX*spreadY)
	}
	unitX, unitY, levels := room[:rows], room[rows:2*rows], room[2*rows:]
	if !x.standardise(unitX, y, levels) || !y.standardise(unitY, x, levels) {
		return math.NaN()
	}
	return floats.Dot(unitX, unitY)
}
