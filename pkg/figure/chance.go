package figure

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/assess"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Chance draws the Q of the randomised networks as a histogram, and that of the
// real network as a line.
func Chance(c *assess.Chance) (*plot.Plot, error) {
	const headroom = 1.08
	if c == nil || len(c.Random) == 0 {
		return nil, errors.New("there is no comparison with chance to draw")
	}
	lo := min(slices.Min(c.Random), c.Quality)
	hi := max(slices.Max(c.Random), c.Quality)
	if math.IsNaN(hi-lo) || math.IsInf(hi-lo, 0) {
		return nil, errors.New("the values of Q are not all finite")
	}
	span := cmp.Or(hi-lo, math.Abs(hi), 1)
	bars := &plotter.Histogram{Bins: bins(c.Random, span), FillColor: grey}
	tallest := 0.0
	for _, bin := range bars.Bins {
		tallest = max(tallest, bin.Weight)
	}
	actual := segment(draw.LineStyle{Color: colour(1), Width: 2}, c.Quality, 0, c.Quality, headroom*tallest)

	p := newPlot("Q", "randomised networks")
	p.Add(bars, actual)
	widen(&p.X)
	p.Y.Tick.Marker = numberTicks(countTicks)
	p.Legend.Add(fmt.Sprintf("the network: %.4f", c.Quality), actual)
	p.Legend.Add(fmt.Sprintf("chance: %.4f ± %.4f", c.Mean, c.Deviation), bars)
	test := fmt.Sprintf("p = %.2g", c.P)
	if c.Deviation > 0 {
		test = minus(fmt.Sprintf("z = %.1f, ", c.Z)) + test
	}
	p.Legend.Add(test)
	if c.Caution != "" { // the figure may travel without its text
		p.Legend.Add("This test has a caution.")
	}
	Resize(p, 7*vg.Inch, 0)
	return p, nil
}

// bins counts values in about √n bins, but in none too narrow to see on an axis of
// the given span. gonum's own bins take no account of the axis.
func bins(values []float64, span float64) []plotter.HistogramBin {
	const mostAcross = 150
	lo, hi := slices.Min(values), slices.Max(values)
	width := max((hi-lo)/math.Ceil(math.Sqrt(float64(len(values)))), span/mostAcross)
	all := make([]plotter.HistogramBin, max(1, int(math.Ceil((hi-lo)/width))))
	first := (lo+hi)/2 - width*float64(len(all))/2
	for k := range all {
		all[k].Min = first + width*float64(k)
		all[k].Max = first + width*float64(k+1)
	}
	for _, x := range values {
		k := int((x - first) / width)
		all[min(max(k, 0), len(all)-1)].Weight++
	}
	return all
}
