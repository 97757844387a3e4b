package figure

import (
	"cmp"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// logAxis makes an axis logarithmic, once its range is set.
func logAxis(a *plot.Axis) {
	a.Scale, a.Tick.Marker = plot.LogScale{}, numberTicks(decadeTicks)
	if a.Min == a.Max {
		a.Min, a.Max = a.Min/2, a.Max*2
	}
}

// widen leaves a little room beyond the outermost points.
func widen(a *plot.Axis) {
	const share = 0.03
	if _, log := a.Scale.(plot.LogScale); log {
		room := math.Pow(a.Max/a.Min, share)
		a.Min, a.Max = a.Min/room, a.Max*room
		return
	}
	room := share * (a.Max - a.Min)
	a.Min, a.Max = a.Min-room, a.Max+room
}

// nameRows makes the vertical axis a list of names, from the top down: row k is at
// −k. Each row asks for the height of some lines of text.
func nameRows(p *plot.Plot, rows int, lines vg.Length, name func(row int) string) {
	const lowest = 50 // in points
	p.Y.Tick.Marker = plot.TickerFunc(func(_, _ float64) (ticks []plot.Tick) {
		for k := range rows {
			ticks = append(ticks, plot.Tick{Value: -float64(k), Label: name(k)})
		}
		return ticks
	})
	editRendering(p, func(s *rendering) {
		s.dataHeight = func(p *plot.Plot, _ vg.Length) vg.Length {
			return max(vg.Length(rows)*lines*p.Y.Tick.Label.Font.Size, lowest)
		}
	})
	p.Y.Width, p.Y.Tick.Width, p.Y.Tick.Length = 0, 0, 0
	p.Y.Min, p.Y.Max = 0.5-float64(rows), 0.5
}

// countAxis finishes an axis whose range is that of some numbers of communities.
func countAxis(a *plot.Axis) {
	if manyScales(a.Min, a.Max) {
		logAxis(a)
		return
	}
	a.Min = 0
	a.Max += 0.5
	a.Tick.Marker = numberTicks(countTicks)
}

// manyScales reports whether counts need a logarithmic axis.
func manyScales(fewest, most float64) bool {
	const widestLinear = 25
	return most > widestLinear*fewest
}

// keepAspect makes a plot's data so many times as high as they are wide, but no
// higher than most of a page.
func keepAspect(p *plot.Plot, aspect vg.Length) {
	const highest = 160 * vg.Millimeter
	editRendering(p, func(s *rendering) {
		s.dataHeight = func(_ *plot.Plot, width vg.Length) vg.Length { return min(aspect*width, highest) }
	})
}

// The bounds on a drawing's height, as a multiple of its width.
const flattest, tallest = 0.55, 1.25

// showBox shows a box with equal axes, in a figure of about its shape. The longer
// side of the box is drawn that long, and the axes take some more of the width.
func showBox(p *plot.Plot, lo, hi complex128, side, axes vg.Length) {
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = real(lo), real(hi), imag(lo), imag(hi)
	aspect := vg.Length(max(flattest, min(tallest, imag(hi-lo)/real(hi-lo))))
	legend := p.Legend.Rectangle(draw.Canvas{}).Size()
	Resize(p, side/max(1, aspect)+legend.X+axes, 0)
	keepAspect(p, aspect)
	editRendering(p, func(s *rendering) { s.equal = true })
}

// equalise widens one of two axes about its middle, until a unit is as long on both.
func equalise(x, y *plot.Axis, size vg.Point) {
	w, h := size.X.Points(), size.Y.Points()
	unit := max((x.Max-x.Min)/w, (y.Max-y.Min)/h)
	x.Min, x.Max = (x.Min+x.Max-unit*w)/2, (x.Min+x.Max+unit*w)/2
	y.Min, y.Max = (y.Min+y.Max-unit*h)/2, (y.Min+y.Max+unit*h)/2
}

// bounds returns the corners of a box round the points, with a margin that is a
// share of its longer side.
func bounds(points []complex128, share float64) (lo, hi complex128) {
	lo, hi = points[0], points[0]
	for _, z := range points {
		lo = complex(min(real(lo), real(z)), min(imag(lo), imag(z)))
		hi = complex(max(real(hi), real(z)), max(imag(hi), imag(z)))
	}
	margin := cmp.Or(share*max(real(hi-lo), imag(hi-lo)), 1)
	return lo - complex(margin, margin), hi + complex(margin, margin)
}
