package figure

import (
	"image/color"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Spread is how Trend shows the scatter of the rows behind each point.
type Spread string

// The kinds of spread. A point with only one row has none.
const (
	Interval  Spread = "interval"  // the mean's 95% confidence interval, by study.Interval
	Deviation Spread = "deviation" // one standard deviation on each side of the mean
	Quartiles Spread = "quartiles" // from the lower to the upper; the point is then the median
)

// spreadNames is what the legend says of each.
var spreadNames = map[Spread]string{
	Interval:  "mean, 95% interval",
	Deviation: "mean ± standard deviation",
	Quartiles: "median, quartiles",
}

// estimate is a point of a trend. Without a spread, low and high equal y.
type estimate struct{ x, y, low, high float64 }

func (s Spread) estimate(x float64, values []float64) estimate {
	mean := stat.Mean(values, nil)
	e := estimate{x, mean, mean, mean}
	if len(values) < 2 {
		return e
	}
	switch s {
	case Interval:
		e.low, e.high = study.Interval(values)
	case Deviation:
		deviation := stat.StdDev(values, nil)
		e.low, e.high = mean-deviation, mean+deviation
	case Quartiles:
		e.low, e.y, e.high = study.Quartiles(values)
	}
	return e
}

// spreads draws those of one line, as bars or as a band.
type spreads struct {
	points []estimate
	colour color.Color
	band   bool
	log    bool // the vertical axis has no place for zero
}

func (s spreads) DataRange() (left, right, bottom, top float64) {
	bottom, top = math.Inf(1), math.Inf(-1)
	for _, e := range s.points {
		top = max(top, e.high)
		if e.low > 0 || !s.log {
			bottom = min(bottom, e.low)
		}
	}
	return s.points[0].x, s.points[len(s.points)-1].x, bottom, top
}

func (s spreads) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	var lows, highs []vg.Point
	for _, e := range s.points {
		low := vg.Point{X: x(e.x), Y: c.Min.Y - vg.Inch} // off the axis, and so without a cap
		if e.low > 0 || !s.log {
			low.Y = y(e.low)
		}
		lows, highs = append(lows, low), append(highs, vg.Point{X: low.X, Y: y(e.high)})
	}
	s.draw(c, lows, highs)
}

func (s spreads) draw(c draw.Canvas, lows, highs []vg.Point) {
	const halfCap, opacity = 2, 50 // in points; of 255
	if s.band && len(lows) > 1 {
		fill := color.NRGBAModel.Convert(s.colour).(color.NRGBA)
		fill.A = opacity
		slices.Reverse(highs)
		c.FillPolygon(fill, c.ClipPolygonXY(slices.Concat(lows, highs)))
		return
	}
	style := draw.LineStyle{Color: s.colour, Width: 0.7}
	for k, low := range lows {
		if low == highs[k] || !c.ContainsX(low.X) {
			continue
		}
		c.StrokeLines(style, c.ClipLinesY([]vg.Point{low, highs[k]})...)
		for _, end := range []vg.Point{low, highs[k]} {
			if c.ContainsY(end.Y) {
				c.StrokeLine2(style, end.X-halfCap, end.Y, end.X+halfCap, end.Y)
			}
		}
	}
}

func (s spreads) Thumbnail(c *draw.Canvas) {
	xs := []vg.Length{c.Center().X}
	if s.band {
		xs = []vg.Length{c.Min.X, c.Max.X}
	}
	var lows, highs []vg.Point
	for _, x := range xs {
		lows, highs = append(lows, vg.Point{X: x, Y: c.Min.Y}), append(highs, vg.Point{X: x, Y: c.Max.Y})
	}
	s.draw(*c, lows, highs)
}
