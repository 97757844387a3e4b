package study

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"gonum.org/v1/gonum/stat"
)

// Aggregate sums up one column, with a row for each combination of the columns
// "by", in the order of the table. After those it has the columns
//
//	mean, deviation     the deviation is the sample's, over n − 1
//	95% from, 95% to    the Interval of the mean
//	count               of the numbers; empty cells and NA are left out
//	mean ± deviation    rounded for print, to be taken up by Pivot
func (t *Table) Aggregate(values string, by ...string) (*Table, error) {
	groups, err := t.samples(values, by)
	if err != nil {
		return nil, err
	}
	full, short := decimalsFor(groups)
	added := []string{"mean", "deviation", "95% from", "95% to", "count", "mean ± deviation"}
	for _, name := range by {
		if slices.Contains(added, name) {
			return nil, fmt.Errorf("the result would have two columns named %q: rename the table's", name)
		}
	}
	out := NewTable(slices.Concat(by, added)...)
	for _, g := range groups {
		mean, deviation := g.meanDeviation()
		low, high := Interval(g.values)
		out.Add(append(g.levels,
			legible(mean, full), legible(deviation, full), legible(low, full), legible(high, full),
			Int(len(g.values)), PlusMinus(mean, deviation, max(short, twoDigits(mean))))...)
	}
	return out, nil
}

// sample holds the numbers of the rows that agree in some columns.
type sample struct {
	levels []Cell // what those columns hold
	values []float64
}

func (t *Table) samples(values string, by []string) ([]sample, error) {
	long, err := t.Select(append([]string{values}, by...)...)
	if err != nil {
		return nil, err
	}
	var groups []sample
	index := map[string]int{}
	for _, row := range long.Rows {
		value, levels := row[0], row[1:]
		key := fmt.Sprintf("%q", levels)
		g, seen := index[key]
		if !seen {
			g = len(groups)
			index[key] = g
			groups = append(groups, sample{levels: levels})
		}
		if x, ok := value.Float(); ok {
			groups[g].values = append(groups[g].values, x)
		} else if !words.IsMissing(value.text) {
			return nil, fmt.Errorf("the column %q holds %q, which is not a finite number", values, value.text)
		}
	}
	return groups, nil
}

// meanDeviation gives NaN where there are too few values.
func (s sample) meanDeviation() (mean, deviation float64) {
	if len(s.values) < 2 {
		return stat.Mean(s.values, nil), math.NaN()
	}
	if slices.Min(s.values) == slices.Max(s.values) {
		return s.values[0], 0 // without rounding errors
	}
	return stat.MeanStdDev(s.values, nil)
}

// decimalsFor returns the decimals that lose nothing of the values, at least four,
// and the fewer that show two digits of the median deviation.
func decimalsFor(groups []sample) (full, short int) {
	var deviations []float64
	for _, g := range groups {
		for _, x := range g.values {
			_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
			short = max(short, len(fraction))
		}
		if _, deviation := g.meanDeviation(); deviation > 0 {
			deviations = append(deviations, deviation)
		}
	}
	const fewest = 4
	full = max(fewest, short)
	if len(deviations) > 0 {
		short = min(full, twoDigits(median(deviations)))
	}
	return full, short
}

// Interval returns a 95% confidence interval for the mean of independent values:
// the percentile bootstrap, with 10,000 seeded resamples. It is NaN for fewer than
// two values, and too narrow for few: with normal values it holds the true mean 84
// times in 100 for five of them, 90 for ten and 94 for thirty.
func Interval(values []float64) (low, high float64) {
	if len(values) < 2 {
		return math.NaN(), math.NaN()
	}
	const resamples = 10_000
	rng := rand.New(rand.NewPCG(0, 0))
	means := make([]float64, resamples)
	for k := range means {
		for range values {
			means[k] += values[rng.IntN(len(values))]
		}
		means[k] /= float64(len(values))
	}
	slices.Sort(means)
	return stat.Quantile(0.025, stat.Empirical, means, nil), stat.Quantile(0.975, stat.Empirical, means, nil)
}

// Quartiles returns the quartiles of the values, interpolated as R and NumPy do
// by default, which gonum's stat.Quantile does not offer. They are NaN for no values.
func Quartiles(values []float64) (lower, median, upper float64) {
	sorted := slices.Sorted(slices.Values(values))
	at := func(share float64) float64 {
		if len(sorted) == 0 {
			return math.NaN()
		}
		place := share * float64(len(sorted)-1)
		below, above := math.Floor(place), math.Ceil(place)
		return (1-(place-below))*sorted[int(below)] + (place-below)*sorted[int(above)]
	}
	return at(0.25), at(0.5), at(0.75)
}

func median(values []float64) float64 {
	_, middle, _ := Quartiles(values)
	return middle
}
