package figure

import (
	"errors"
	"math"

	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Envelope draws each partition as a bar over its range of the resolution, as
// high as its number of communities. A dotted line leads to Newman's estimate for
// it, and off the figure if that lies outside. A stable partition has its
// estimate on its own bar, and a colour of its own.
func Envelope(e *study.Envelope) (*plot.Plot, error) {
	if e == nil || len(e.Ranges) == 0 {
		return nil, errors.New("an envelope of at least one range is needed")
	}
	const starShape = 5
	var (
		bar        = draw.LineStyle{Color: colour(0), Width: 3}
		stableBar  = draw.LineStyle{Color: colour(1), Width: 3}
		leader     = draw.LineStyle{Color: grey, Width: 0.6, Dashes: dotted.Dashes}
		mark       = draw.GlyphStyle{Color: grey, Shape: shapes[0], Radius: 2.2}
		stableMark = draw.GlyphStyle{Color: ink, Shape: shapes[starShape], Radius: 3.6}
	)
	from, to := e.Ranges[0].From, e.Ranges[len(e.Ranges)-1].To
	var leaders, bars []plot.Plotter
	marks, stableMarks := &plotter.Scatter{GlyphStyle: mark}, &plotter.Scatter{GlyphStyle: stableMark}
	for _, r := range e.Ranges {
		count := float64(r.Partition.Count())
		estimate := plotter.XY{X: r.Estimate, Y: count}
		if r.Stable {
			bars = append(bars, segment(stableBar, r.From, count, r.To, count))
			stableMarks.XYs = append(stableMarks.XYs, estimate)
			continue
		}
		bars = append(bars, segment(bar, r.From, count, r.To, count))
		if math.IsNaN(r.Estimate) {
			continue
		}
		end := min(max(r.Estimate, from), to)
		leaders = append(leaders, segment(leader, r.From, count, end, count))
		if end == r.Estimate {
			marks.XYs = append(marks.XYs, estimate)
		}
	}

	p := newPlot("resolution γ", "communities")
	p.Add(leaders...)
	p.Add(bars...)
	p.Add(crossings(e.Ranges), marks, stableMarks)
	p.Legend.Add("the best found", lineThumbnail(bar))
	if len(leaders) > 0 {
		p.Legend.Add("its estimate of γ", lineThumbnail(leader), glyphThumbnail(mark))
	}
	if len(stableMarks.XYs) > 0 {
		p.Legend.Add("stable", lineThumbnail(stableBar), glyphThumbnail(stableMark))
	}
	if e.Log {
		logAxis(&p.X)
	}
	countAxis(&p.Y)
	Resize(p, chartWidth, 0)
	return p, nil
}

// crossings joins each bar to the next, and so parts two of the same height.
func crossings(ranges []study.Range) painter {
	const overshoot vg.Length = 3
	counts := make([]float64, len(ranges))
	for k, r := range ranges {
		counts[k] = float64(r.Partition.Count())
	}
	return func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		for k := 1; k < len(ranges); k++ {
			at, left, right := x(ranges[k].From), y(counts[k-1]), y(counts[k])
			if c.ContainsX(at) {
				bottom, top := min(left, right)-overshoot, max(left, right)+overshoot
				c.StrokeLine2(draw.LineStyle{Color: ink, Width: 0.5}, at, bottom, at, top)
			}
		}
	}
}
