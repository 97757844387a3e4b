package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/gonum/stat"
)

// Scaling measures the cost of one split against the number of nodes, for the
// searches line, grid, exhaustive and pruned.
type Scaling struct {
	Cases []Case // alike but for their size

	// MaxExhaustive is the most nodes on which all C(n,3) triples are scored.
	// Zero means 2,500, which takes a second or two.
	MaxExhaustive int

	// Timed records the time of each search, without the eigenvectors, and so
	// runs one after another. A quick search is repeated, and the least time kept.
	Timed bool

	Progress func(done, total int) // may be nil
}

// Cost is one search on one network.
type Cost struct {
	Nodes          int
	Search         spectral.Search
	Quality        float64
	Configurations int64
	Time           time.Duration // zero unless Timed
}

// Costs are in the order of the cases.
type Costs []Cost

var searches = []spectral.Search{spectral.Line, spectral.Grid, spectral.Exhaustive, spectral.Pruned}

// Run carries out the measurements.
func (s Scaling) Run(ctx context.Context) (Costs, error) {
	if err := checkCases(s.Cases); err != nil {
		return nil, err
	}
	costs := make([]Costs, len(s.Cases))
	err := jobs(ctx, len(costs), s.Timed, s.Progress, func(k int) (err error) {
		if costs[k], err = s.measure(ctx, s.Cases[k]); err != nil {
			return fmt.Errorf("%s: %w", s.Cases[k].Name, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(costs...), nil
}

func (s Scaling) measure(ctx context.Context, c Case) (costs Costs, err error) {
	const (
		mostEnumerated = 2500 // nodes, at which enumeration takes about a second
		repeatFor      = 30 * time.Millisecond
	)
	plane, err := spectral.NewPlane(ctx, c.Function)
	if err != nil {
		return nil, err
	}
	n := c.Function.Network().Nodes()
	for _, search := range searches {
		if search == spectral.Exhaustive && n > cmp.Or(s.MaxExhaustive, mostEnumerated) {
			continue
		}
		var split *spectral.Split
		var times []time.Duration
		for first := time.Now(); split == nil || s.Timed && time.Since(first) < repeatFor; {
			start := time.Now()
			if split, err = plane.Split(ctx, search, spectral.Settings{}); err != nil {
				return nil, err
			}
			times = append(times, max(time.Since(start), 1))
		}
		cost := Cost{Nodes: n, Search: search, Quality: split.Quality, Configurations: split.Configurations}
		if s.Timed {
			cost.Time = slices.Min(times)
		}
		costs = append(costs, cost)
	}
	return costs, nil
}

// Table has a row for each network and search.
func (costs Costs) Table() *Table {
	t := NewTable("nodes", "search", "Q", "configurations", "seconds")
	for _, c := range costs {
		t.Add(Int(c.Nodes), Text(string(c.Search)), Fixed(c.Quality, 6), Int(c.Configurations), legible(seconds(c.Time), 7))
	}
	return t.withoutEmpty("seconds")
}

// Slopes has a row for each search: the exponent b of cost ≈ a nᵇ, fitted by
// least squares on logarithmic axes.
func (costs Costs) Slopes() *Table {
	t := NewTable("search", "slope of configurations", "slope of seconds")
	for _, search := range searches {
		var nodes, configurations, times []float64
		for _, c := range costs {
			if c.Search == search && c.Configurations > 0 {
				nodes = append(nodes, math.Log(float64(c.Nodes)))
				configurations = append(configurations, math.Log(float64(c.Configurations)))
				times = append(times, math.Log(seconds(c.Time)))
			}
		}
		if len(nodes) > 1 {
			_, work := stat.LinearRegression(nodes, configurations, nil, false)
			_, wait := stat.LinearRegression(nodes, times, nil, false)
			t.Add(Text(string(search)), Fixed(work, 2), Fixed(wait, 2))
		}
	}
	return t.withoutEmpty("slope of seconds")
}
