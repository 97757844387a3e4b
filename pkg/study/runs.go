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
	t := NewTable(slices.Concat([]string{"network"}, factors, []string{"method", "seed", "communities", "Q", "NMI", "adjusted Rand", "VI", "seconds", "note"})...)
	for _, r := range runs {
		row := append(r.Case.cells(factors), Text(r.Method), Int(r.Seed))
		if r.Given {
			row[len(row)-1] = Cell{}
		}
		if r.Skipped != nil {
			t.Add(t.noted(row, r.Skipped)...)
			continue
		}
		t.Add(append(row, Int(r.Partition.Count()), Fixed(r.Quality, 6),
			Fixed(r.recovery(NMI), 4), Fixed(r.recovery(AdjustedRand), 4), Fixed(r.recovery(VariationOfInformation), 4), Fixed(seconds(r.Time), 6))...)
	}
	return t.withoutEmpty("NMI", "adjusted Rand", "VI", "seconds", "note")
}

// Summary has a row for each case and method. With several seeds, Q is the
// highest, and its median and lowest stand beside it. The communities and their
// agreement with known groups are those of the highest; seconds is the median.
// "NMI to top" compares it with the highest partition of any method.
func (runs Runs) Summary() *Table {
	t := NewTable("network", "method", "communities", "Q", "median Q", "lowest Q", "NMI to top", "NMI", "adjusted Rand", "VI", "seconds", "note")
	onCase := map[*Case]Runs{}
	for _, r := range runs.Best() {
		onCase[r.Case] = append(onCase[r.Case], r)
	}
	for _, group := range runs.bySeed() {
		best := group.best()
		row := []Cell{Text(best.Case.Name), Text(best.Method)}
		if best.Skipped != nil {
			t.Add(t.noted(row, best.Skipped)...)
			continue
		}
		var qualities, times []float64
		for _, r := range group {
			if r.Skipped == nil {
				qualities, times = append(qualities, r.Quality), append(times, seconds(r.Time))
			}
		}
		middle, lowest := math.NaN(), math.NaN()
		if len(group) > 1 {
			middle, lowest = median(qualities), slices.Min(qualities)
		}
		t.Add(append(row, Int(best.Partition.Count()), Fixed(best.Quality, 6), Fixed(middle, 6), Fixed(lowest, 6),
			Fixed(measure(NMI).of(best.Partition, onCase[best.Case].best().Partition), 4),
			Fixed(best.recovery(NMI), 4), Fixed(best.recovery(AdjustedRand), 4), Fixed(best.recovery(VariationOfInformation), 4), Fixed(median(times), 4))...)
	}
	return t.withoutEmpty("median Q", "lowest Q", "NMI", "adjusted Rand", "VI", "seconds", "note")
}

// Agreement has a row for each pair of methods on each case, and says how far
// their highest-scoring partitions agree.
func (runs Runs) Agreement() *Table {
	t, best := NewTable("network", "method", "other", "NMI", "adjusted Rand", "VI"), runs.Best()
	for i, a := range best {
		for _, b := range best[i+1:] {
			if a.Case != b.Case {
				continue
			}
			row := []Cell{Text(a.Case.Name), Text(a.Method), Text(b.Method)}
			for _, m := range []measure{NMI, AdjustedRand, VariationOfInformation} {
				row = append(row, Fixed(m.of(a.Partition, b.Partition), 4))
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
			g, groups = len(groups), append(groups, nil)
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
	if math.Abs(a-b) <= 1e-10*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return cmp.Compare(a, b)
}

type measure func(a, b network.Partition) (float64, error)

// of is NaN, and so an empty cell, where a partition is missing.
func (m measure) of(a, b network.Partition) float64 {
	x, _ := m(a, b)
	return x
}

func (r Run) recovery(m measure) float64 { return m.of(r.Partition, r.Case.Truth) }

// seconds is NaN for a time that was not taken.
func seconds(d time.Duration) float64 {
	if d == 0 {
		return math.NaN()
	}
	return d.Seconds()
}

// noted fills a row with empty cells, up to a note in the last column.
func (t *Table) noted(row []Cell, note error) []Cell {
	return append(append(row, make([]Cell, len(t.Columns)-len(row)-1)...), Text(note.Error()))
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
