package study

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/network"
)

// Table has a row for each run. It has columns for the cases' factors, for
// agreement with their known groups, for seconds and for notes only where some
// run has them.
func (runs Runs) Table() *Table {
	var factors []string
	for _, r := range runs {
		factors = r.Case.addFactors(factors)
	}
	columns := []string{"method", "seed", "communities", "Q"}
	t := NewTable(slices.Concat([]string{"network"}, factors, columns, outcomeColumns)...)
	for _, r := range runs {
		seed := Int(r.Seed)
		if r.Given {
			seed = Cell{}
		}
		row := append(r.Case.cells(factors), Text(r.Method), seed)
		if r.Skipped != nil {
			t.Add(t.noted(row, r.Skipped)...)
			continue
		}
		row = append(row, Int(r.Partition.Count()), Fixed(r.Quality, 6))
		t.Add(append(row, r.outcome(legible(seconds(r.Time), 6))...)...)
	}
	return t.withoutEmpty(outcomeColumns...)
}

// Summary has a row for each case and method. With several seeds, Q is the
// highest, and its median and lowest stand beside it. The communities and their
// agreement with known groups are those of the highest; seconds is the median.
// "NMI to top" compares it with the highest partition of any method.
func (runs Runs) Summary() *Table {
	columns := []string{"network", "method", "communities", "Q", "median Q", "lowest Q", "NMI to top"}
	t := NewTable(slices.Concat(columns, outcomeColumns)...)
	onCase := map[*Case]Runs{}
	for _, r := range runs.Best() {
		onCase[r.Case] = append(onCase[r.Case], r)
	}
	for _, group := range runs.bySeed() {
		best := group.best()
		row := append(best.Case.cells(nil), Text(best.Method))
		if best.Skipped != nil {
			t.Add(t.noted(row, best.Skipped)...)
			continue
		}
		var qualities, times []float64
		for _, r := range group {
			if r.Skipped == nil {
				qualities = append(qualities, r.Quality)
				times = append(times, seconds(r.Time))
			}
		}
		var middle, lowest Cell
		if len(group) > 1 {
			middle = Fixed(median(qualities), 6)
			lowest = Fixed(slices.Min(qualities), 6)
		}
		toTop := agreementCell(NMI, best.Partition, onCase[best.Case].best().Partition)
		row = append(row, Int(best.Partition.Count()), Fixed(best.Quality, 6), middle, lowest, toTop)
		t.Add(append(row, best.outcome(legible(median(times), 6))...)...)
	}
	return t.withoutEmpty("median Q", "lowest Q").withoutEmpty(outcomeColumns...)
}

// outcomeColumns end the tables of runs. Programs may read columns by position,
// so a new one goes last.
var outcomeColumns = []string{"NMI", "adjusted Rand", "VI", "seconds", "note", "AMI"}

// outcome returns a run's cells under outcomeColumns.
func (r Run) outcome(seconds Cell) []Cell {
	truth, found := r.Case.orZero().OnKnown(r.Partition)
	recovery := func(m measure) Cell { return agreementCell(m, found, truth) }
	return []Cell{recovery(NMI), recovery(AdjustedRand), recovery(VariationOfInformation), seconds, {}, recovery(AMI)}
}

// noted ends the row of a skipped run: it has nothing but a note.
func (t *Table) noted(row []Cell, note error) []Cell {
	column := len(t.Columns) - len(outcomeColumns) + slices.Index(outcomeColumns, "note")
	row = append(row, make([]Cell, column-len(row))...)
	return append(row, Text(note.Error()))
}

// Agreement has a row for each pair of methods on each case, and says how far
// their highest-scoring partitions agree.
func (runs Runs) Agreement() *Table {
	t := NewTable("network", "method", "other", "NMI", "adjusted Rand", "VI", "AMI")
	best := runs.Best()
	for i, a := range best {
		for _, b := range best[i+1:] {
			if a.Case != b.Case {
				continue
			}
			row := append(a.Case.cells(nil), Text(a.Method), Text(b.Method))
			for _, m := range []measure{NMI, AdjustedRand, VariationOfInformation, AMI} {
				row = append(row, agreementCell(m, a.Partition, b.Partition))
			}
			t.Add(row...)
		}
	}
	return t
}

// Best returns, for each case and each method that applies to it, the run with
// the highest Q. A tie goes to the earlier seed.
func (runs Runs) Best() (best Runs) {
	for _, group := range runs.bySeed() {
		if r := group.best(); r.Skipped == nil {
			best = append(best, r)
		}
	}
	return best
}

// bySeed groups the runs that differ only in their seed.
func (runs Runs) bySeed() (groups []Runs) {
	type key struct {
		c      *Case
		method string
	}
	index := map[key]int{}
	for _, r := range runs {
		g, seen := index[key{r.Case, r.Method}]
		if !seen {
			g = len(groups)
			groups = append(groups, nil)
			index[key{r.Case, r.Method}] = g
		}
		groups[g] = append(groups[g], r)
	}
	return groups
}

func (runs Runs) best() Run {
	best := runs[0]
	for _, r := range runs[1:] {
		if r.Skipped == nil && (best.Skipped != nil || compareQuality(r.Quality, best.Quality) > 0) {
			best = r
		}
	}
	return best
}

// compareQuality is cmp.Compare, with values that differ only by rounding equal.
func compareQuality(a, b float64) int {
	const rounding = 1e-10
	if math.Abs(a-b) <= rounding*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return cmp.Compare(a, b)
}

type measure func(a, b network.Partition) (float64, error)

// agreementCell is empty where a partition is missing.
func agreementCell(m measure, a, b network.Partition) Cell {
	x, err := m(a, b)
	if err != nil {
		return Cell{}
	}
	return Fixed(x, 4)
}

// seconds is NaN for a time that was not taken.
func seconds(d time.Duration) float64 {
	if d == 0 {
		return math.NaN()
	}
	return d.Seconds()
}
