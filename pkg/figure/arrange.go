package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The room round a figure, and between its axes and its legend, in points.
const margin, gutter = 5, 8

// surroundings is what the figure that holds a plot asks of it.
type surroundings struct {
	smallest     vg.Length    // type
	letter       string       // of a panel
	sharedLegend bool         // so the plot has none of its own
	inset        vg.Rectangle // further room on each side of the axes
}

// arrangement is a plot fitted to a canvas. gonum draws its axes and data. The
// title, the axes' labels and the legend are set here, as gonum neither wraps them
// nor keeps them clear of the data.
type arrangement struct {
	surroundings
	plot              *plot.Plot // a copy, with the ranges and ticks that fit
	whole, axes, data draw.Canvas
	room              vg.Point // what the data could take

	title, xLabel, yLabel paragraph
	legend                legend
}

func arrange(c draw.Canvas, p *plot.Plot, within surroundings) *arrangement {
	q := *p
	editRendering(&q, func(s *rendering) { s.smallest = within.smallest })
	for _, style := range []*text.Style{
		&q.X.Tick.Label, &q.Y.Tick.Label, &q.X.Label.TextStyle, &q.Y.Label.TextStyle, &q.Legend.TextStyle,
	} {
		size := style.Font.Size // what was legible stays so on a canvas that shrinks it
		style.Font.Size = max(size, min(size/leastType, 1)*within.smallest)
	}
	a := &arrangement{surroundings: within, plot: &q, whole: c, axes: draw.Crop(c, margin, -margin, margin, -margin)}

	letter := a.letterParagraph()
	a.title = wrap(q.Title.TextStyle, q.Title.Text, a.axes.Size().X-letter.width())
	a.axes.Max.Y -= max(a.title.height(q.Title.Padding), letter.height(q.Title.Padding))
	a.placeLegend()
	a.xLabel = wrap(q.X.Label.TextStyle, q.X.Label.Text, a.axes.Size().X)
	a.axes.Min.Y += a.xLabel.height(q.X.Label.Padding)
	a.yLabel = wrap(q.Y.Label.TextStyle, q.Y.Label.Text, a.axes.Size().Y)
	a.axes.Min.X += a.yLabel.height(q.Y.Label.Padding)
	q.Title.Text, q.X.Label.Text, q.Y.Label.Text = "", "", ""
	a.axes = draw.Crop(a.axes, a.inset.Min.X, -a.inset.Max.X, a.inset.Min.Y, -a.inset.Max.Y)
	a.fitAxes()
	return a
}

// letterParagraph is a panel's letter, with the space after it.
func (a *arrangement) letterParagraph() paragraph {
	style := a.plot.Title.TextStyle
	style.Font.Weight = bold
	if a.letter == "" {
		return paragraph{style: style}
	}
	return paragraph{style: style, lines: []string{a.letter + "  "}, flush: true}
}

// fitAxes chooses the ranges and the ticks. Ticks take room from the data, which
// may then need others, so it goes round a few times.
func (a *arrangement) fitAxes() {
	const rounds = 4
	q, s := a.plot, renderingOf(a.plot)
	a.data = q.DataCanvas(a.axes) // this also gives empty ranges a width
	x, y, space := q.X, q.Y, a.axes.Size()
	for round := range rounds {
		size := a.data.Size()
		size.X, size.Y = max(size.X, 1), max(size.Y, 1)
		q.X, q.Y = x, y
		if s.adapt != nil {
			s.adapt(q, size)
		}
		if s.equal {
			equalise(&q.X, &q.Y, size)
		}
		fitTicks(&q.X, size.X, space.Y, true)
		fitTicks(&q.Y, size.Y, space.X, false)
		a.data = q.DataCanvas(a.axes)
		a.axes.Min.X += a.overhang()
		a.data = q.DataCanvas(a.axes)
		if !s.heatMap {
			a.room = a.data.Size()
		} else if round == 1 { // by now the ticks' room is known
			a.room = a.data.Size()
			a.trim(s.dataHeight(q, a.room.X))
		}
	}
}

// overhang returns how far the first label of the horizontal axis reaches into the
// margin. gonum looks only to the last.
func (a *arrangement) overhang() (most vg.Length) {
	x := a.plot.X
	for _, tick := range x.Tick.Marker.Ticks(x.Min, x.Max) {
		if x.Min <= tick.Value && tick.Value <= x.Max {
			left := a.data.X(x.Norm(tick.Value)) + x.Tick.Label.Rectangle(tick.Label).Min.X
			most = max(most, a.whole.Min.X+margin-left)
		}
	}
	return most
}

// trim makes the data no higher than given, and no wider than high.
func (a *arrangement) trim(height vg.Length) {
	spareX, spareY := max(a.room.X-a.room.Y, 0), max(a.room.Y-height, 0)
	a.axes = draw.Crop(a.axes, spareX/2, -spareX/2, spareY, 0)
	a.data = a.plot.DataCanvas(a.axes)
}

// suitedHeight returns the height that a plot of the given width asks for.
func suitedHeight(p *plot.Plot, width vg.Length, within surroundings) vg.Length {
	const (
		chartAspect               = 0.6
		lowestChart, tallestChart = 140, 230 // in points
	)
	a := arrange(draw.NewCanvas(nil, width, maxSide), p, within)
	data := min(max(chartAspect*a.room.X, lowestChart), tallestChart)
	if dataHeight := renderingOf(p).dataHeight; dataHeight != nil {
		data = dataHeight(a.plot, a.room.X)
	}
	data = max(data, a.data.Min.Y-a.axes.Min.Y) // or upright names would be cut short
	height := maxSide - a.room.Y + data
	if a.legend.beside {
		height = max(height, maxSide-a.axes.Max.Y+a.legend.size.Y+margin+1)
	}
	return height
}

func (a *arrangement) draw() {
	q, c := *a.plot, a.whole
	if q.BackgroundColor != nil {
		fillPath(c, q.BackgroundColor, c.Rectangle.Path())
	}
	q.BackgroundColor = nil
	q.Draw(a.axes)

	inner, middle := draw.Crop(c, margin, -margin, margin, -margin), a.data.Center()
	letter := a.letterParagraph()
	letter.draw(c, vg.Point{X: inner.Min.X, Y: inner.Max.Y}, 0)
	x := a.title.centre(middle.X, inner.Min.X+letter.width(), inner.Max.X)
	a.title.draw(c, vg.Point{X: x, Y: inner.Max.Y}, 0)

	x = a.xLabel.centre(a.data.X((1+q.X.Label.Position)/2), inner.Min.X, a.axes.Max.X)
	a.xLabel.draw(c, vg.Point{X: x, Y: a.axes.Min.Y - q.X.Label.Padding}, 0)
	y := a.yLabel.centre(a.data.Y((1+q.Y.Label.Position)/2), a.axes.Min.Y-a.inset.Min.Y, a.axes.Max.Y+a.inset.Max.Y)
	a.yLabel.draw(c, vg.Point{X: a.axes.Min.X - a.yLabel.height(q.Y.Label.Padding), Y: y}, math.Pi/2)

	corner := vg.Point{X: a.axes.Max.X + gutter, Y: a.axes.Max.Y}
	if !a.legend.beside {
		corner.X = max(inner.Min.X, min(middle.X-a.legend.size.X/2, inner.Max.X-a.legend.size.X))
		corner.Y = a.axes.Min.Y - a.xLabel.height(q.X.Label.Padding) - gutter/2
	}
	a.legend.draw(c, corner)
}
