package figure

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// maxTrends is the most lines that a legend holds.
const maxTrends = 16

// TrendSettings choose the columns that Trend draws.
type TrendSettings struct {
	X, Y string
	By   string // a line for each value of this column; empty for one line

	LogX, LogY bool

	// Fit draws the least-squares line of each series, on the axes as they are,
	// and gives its slope. On two logarithmic axes that is a power law's exponent.
	Fit bool

	// Mark, if not empty, names a vertical line at MarkX, such as a threshold.
	Mark  string
	MarkX float64

	// Spread, if given, is drawn at each point as a bar, or with Band as a shaded
	// band. The legend says which it is. Each row counts as one independent run.
	Spread Spread
	Band   bool
}

// Trend draws the mean of one column of a study's table against another, such as
// NMI against mixing for each method. It leaves out rows without both numbers,
// and those that a logarithmic axis cannot show.
func Trend(t *study.Table, s TrendSettings) (*plot.Plot, error) {
	lines, err := trends(t, s)
	if err != nil {
		return nil, err
	}
	if s.Spread != "" && spreadNames[s.Spread] == "" {
		return nil, fmt.Errorf("unknown spread %q: use %s, %s or %s", s.Spread, Interval, Deviation, Quartiles)
	}
	p := newPlot(s.X, s.Y)
	if s.By != "" {
		p.Legend.Add(short(s.By) + ":")
	}
	var front []plot.Plotter // no spread hides a line
	repeated := false
	for k, line := range lines {
		own := &series{key: line.name, name: short(line.name), index: k, line: true}
		estimates := line.estimates(s.Spread)
		p.Add(spreads{estimates, own, s.Band, s.LogY})
		front = append(front, s.addLine(p, own, estimates)...)
		repeated = repeated || line.rows > len(estimates)
	}
	p.Add(front...)
	if s.Spread != "" && repeated {
		p.Legend.Add(spreadNames[s.Spread], spreads{colour: ink, band: s.Band})
	} else if s.Spread != "" {
		p.Legend.Add("no spread: one row for each point")
	}
	if s.Mark != "" {
		if math.IsNaN(s.MarkX) || math.IsInf(s.MarkX, 0) || s.LogX && s.MarkX <= 0 {
			return nil, fmt.Errorf("the axis has no place for a mark at %v", s.MarkX)
		}
		p.Add(verticalLine(dotted, s.MarkX))
		p.Legend.Add(short(s.Mark), lineThumbnail(dotted))
		p.X.Min, p.X.Max = min(p.X.Min, s.MarkX), max(p.X.Max, s.MarkX)
	}
	if s.LogX {
		logAxis(&p.X)
		if xs := slices.Sorted(maps.Keys(lines[0].values)); powersOfTwo(xs) {
			p.X.Tick.Marker = numberTicks(doublingTicks)
		}
	}
	if s.LogY {
		logAxis(&p.Y)
	}
	widen(&p.Y)
	Resize(p, chartWidth, 0)
	return p, nil
}

// addLine enters a line in the legend, and returns what draws it and its markers.
func (s TrendSettings) addLine(p *plot.Plot, own *series, estimates []estimate) []plot.Plotter {
	marks := &plotter.Scatter{GlyphStyle: own.glyph(2.6)}
	for _, e := range estimates {
		marks.XYs = append(marks.XYs, plotter.XY{X: e.x, Y: e.y})
	}
	line := &plotter.Line{XYs: marks.XYs, LineStyle: draw.LineStyle{Color: own, Width: 1}}
	remark := ""
	if s.Fit && len(estimates) > 1 {
		var slope float64
		line.XYs, slope = s.fit(marks.XYs)
		remark = "slope " + minus(study.Fixed(slope, 2).String())
		if own.name != "" {
			remark = ", " + remark
		}
	}
	if own.name+remark == "" {
		register(p, own)
	} else {
		own.addEntry(p, remark, lineThumbnail(line.LineStyle), glyphThumbnail(marks.GlyphStyle))
	}
	return []plot.Plotter{line, marks}
}

// trend is one line: the values of y at each x.
type trend struct {
	name   string
	values map[float64][]float64
	rows   int
}

func trends(t *study.Table, s TrendSettings) (lines []trend, err error) {
	if t == nil {
		return nil, errors.New("no table was given")
	}
	columns := []string{s.X, s.Y}
	if s.By != "" {
		columns = append(columns, s.By)
	}
	if t, err = t.Select(columns...); err != nil {
		return nil, err
	}
	for _, row := range t.Rows {
		x, hasX := row[0].Float()
		y, hasY := row[1].Float()
		if !hasX || !hasY || s.LogX && x <= 0 || s.LogY && y <= 0 {
			continue
		}
		name := ""
		if s.By != "" {
			name = row[2].String()
		}
		k := slices.IndexFunc(lines, func(l trend) bool { return l.name == name })
		if k < 0 {
			k = len(lines)
			lines = append(lines, trend{name: name, values: map[float64][]float64{}})
		}
		if k == maxTrends {
			return nil, fmt.Errorf("the column %q has more than %d values, each of which would be a line", s.By, maxTrends)
		}
		lines[k].values[x] = append(lines[k].values[x], y)
		lines[k].rows++
	}
	if len(lines) == 0 {
		return nil, fmt.Errorf("no row has numbers to draw under both %q and %q", s.X, s.Y)
	}
	return lines, nil
}

func (l trend) estimates(s Spread) (points []estimate) {
	for _, x := range slices.Sorted(maps.Keys(l.values)) {
		points = append(points, s.estimate(x, l.values[x]))
	}
	return points
}

// fit returns the ends and the slope of the least-squares line.
func (s TrendSettings) fit(points plotter.XYs) (ends plotter.XYs, slope float64) {
	along := func(log bool, v float64) float64 {
		if log {
			return math.Log(v)
		}
		return v
	}
	var xs, ys []float64
	for _, point := range points {
		xs = append(xs, along(s.LogX, point.X))
		ys = append(ys, along(s.LogY, point.Y))
	}
	intercept, slope := stat.LinearRegression(xs, ys, nil, false)
	for _, k := range []int{0, len(xs) - 1} {
		y := intercept + slope*xs[k]
		if s.LogY {
			y = math.Exp(y)
		}
		ends = append(ends, plotter.XY{X: points[k].X, Y: y})
	}
	return ends, slope
}
