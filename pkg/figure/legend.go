package figure

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
)

// entry is a line of a legend.
type entry struct {
	text string
	icon []recorder.Action // drawn round the origin; none for a heading or a remark
}

// Thumbnail draws the icon in the middle of a canvas.
func (e entry) Thumbnail(c *draw.Canvas) {
	c.Push()
	c.Translate(c.Center())
	for _, action := range e.icon {
		action.ApplyTo(c)
	}
	c.Pop()
}

func (e entry) equal(other entry) bool {
	return e.text == other.text && slices.EqualFunc(e.icon, other.icon, func(a, b recorder.Action) bool {
		return a.Call() == b.Call()
	})
}

// entriesOf returns what a plot's legend says, with the names that Restyle gave.
// gonum keeps a legend's entries to itself, so they are read by having it draw them.
func entriesOf(p *plot.Plot) []entry {
	l := p.Legend
	reader := &legendReader{Handler: l.TextStyle.Handler, height: l.TextStyle.Font.Size}
	l.TextStyle.Handler, l.TextStyle.YAlign = reader, draw.YBottom
	l.Top, l.Left, l.XOffs, l.YOffs, l.Padding = true, true, 0, 0, -reader.height // all on one spot
	corner := vg.Point{X: l.ThumbnailWidth / 2, Y: reader.height / 2}
	l.Draw(draw.Canvas{Canvas: reader, Rectangle: vg.Rectangle{Min: corner.Scale(-1), Max: corner}})
	for k, e := range reader.entries {
		for _, s := range renderingOf(p).series {
			if s.given != "" && s.entry == e.text {
				reader.entries[k].text = strings.Replace(e.text, s.name, s.given, 1)
			}
		}
	}
	return reader.entries
}

// legendReader is both the canvas and the text handler of a legend that is being read.
type legendReader struct {
	recorder.Canvas
	text.Handler
	height  vg.Length // of every entry
	entries []entry
}

func (r *legendReader) SetColor(c color.Color) {
	if c != nil {
		c = color.NRGBAModel.Convert(c) // so that equal colours compare equal
	}
	r.Canvas.SetColor(c)
}

func (r *legendReader) Lines(s string) []string { return []string{s} }

func (r *legendReader) Extents(font.Font) font.Extents {
	return font.Extents{Ascent: r.height, Height: r.height}
}

func (r *legendReader) Box(string, font.Font) (width, height, depth vg.Length) { return 0, r.height, 0 }

// Draw ends an entry, as its text comes after its icon.
func (r *legendReader) Draw(_ vg.Canvas, s string, _ text.Style, _ vg.Point) {
	r.entries = append(r.entries, entry{strings.ReplaceAll(s, "\n", " "), r.Actions})
	r.Actions = nil
}

// legend is entries that are set outside the axes.
type legend struct {
	entries []entry
	style   text.Style
	icon    vg.Length // the width of each
	pitch   vg.Length // from one row to the next

	beside bool       // or else below
	at     []vg.Point // of each entry, from the top left corner
	size   vg.Point
}

// placeLegend takes the legend's room from the axes: beside them if that leaves
// them enough, and otherwise below. One that the user has moved stays inside.
func (a *arrangement) placeLegend() {
	const (
		leastBeside = 245  // points that the axes keep
		mostShare   = 0.38 // of the width
	)
	q, s, space := a.plot, renderingOf(a.plot), a.axes.Size()
	l := legend{style: q.Legend.TextStyle, icon: q.Legend.ThumbnailWidth}
	l.pitch = l.style.Font.Size + q.Legend.Padding
	if s.grid != nil {
		l.entries, _ = s.grid.sharedLegend()
	}
	if !a.sharedLegend {
		l.entries = append(l.entries, entriesOf(q)...)
	}
	q.Legend = emptied(q.Legend)
	if !q.Legend.Top || q.Legend.Left {
		for _, e := range l.entries {
			q.Legend.Add(e.text, e)
		}
		return
	}
	if len(l.entries) == 0 {
		return
	}
	l.flow(0, space.X)
	fits := l.size.X <= min(space.X-gutter-leastBeside, mostShare*space.X) && l.size.Y <= space.Y
	if l.beside = s.heatMap || fits && s.grid == nil; l.beside {
		a.axes.Max.X -= l.size.X + gutter
	} else {
		l.flow(space.X, space.X)
		a.axes.Min.Y += l.size.Y + gutter/2
	}
	a.legend = l
}

// emptied returns a legend with the same style, and no entries.
func emptied(l plot.Legend) plot.Legend {
	return plot.Legend{
		TextStyle: l.TextStyle, Padding: l.Padding, ThumbnailWidth: l.ThumbnailWidth,
		Top: l.Top, Left: l.Left, XOffs: l.XOffs, YOffs: l.YOffs, YPosition: l.YPosition,
	}
}

// indent returns where an entry's text starts.
func (l *legend) indent(e entry) vg.Length {
	if e.icon == nil {
		return 0
	}
	return l.icon + l.style.Width(" ")
}

// flow sets the entries in rows of the given length, with at least one in each, and
// none wider than most. They line up in columns, unless that takes more rows, or there
// is a heading that would then stand over one column alone.
func (l *legend) flow(length, most vg.Length) {
	widths := make([]vg.Length, len(l.entries))
	for k, e := range l.entries {
		l.entries[k].text = elide(l.style, e.text, most-l.indent(e))
		widths[k] = l.indent(e) + l.style.Width(l.entries[k].text)
	}
	l.at, l.size = l.rows(widths, length, 0)
	at, size := l.rows(widths, length, slices.Max(widths))
	if size.Y == l.size.Y && size.Y > l.pitch && l.entries[0].icon != nil {
		l.at, l.size = at, size
	}
}

// rows places entries of the given widths, each of which takes at least a column.
func (l *legend) rows(widths []vg.Length, length, column vg.Length) (at []vg.Point, size vg.Point) {
	var next vg.Point
	for _, width := range widths {
		if next.X > 0 && next.X+width > length {
			next = vg.Point{Y: next.Y + l.pitch}
		}
		at = append(at, next)
		size = vg.Point{X: max(size.X, next.X+width), Y: next.Y + l.pitch}
		next.X += max(width, column) + gutter
	}
	return at, size
}

func (l *legend) draw(c draw.Canvas, topLeft vg.Point) {
	style := l.style
	style.XAlign = draw.XLeft
	for k, e := range l.entries {
		left := topLeft.Add(vg.Point{X: l.at[k].X, Y: -l.at[k].Y - l.pitch/2})
		e.Thumbnail(&draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: left, Max: left.Add(vg.Point{X: l.icon})}})
		centred(c, style, left.Add(vg.Point{X: l.indent(e)}), e.text)
	}
}

// thumbnail draws the icon of an entry.
type thumbnail func(*draw.Canvas)

func (f thumbnail) Thumbnail(c *draw.Canvas) { f(c) }

func glyphThumbnail(style draw.GlyphStyle) thumbnail {
	style.Radius = 3
	return func(c *draw.Canvas) { c.DrawGlyph(style, c.Center()) }
}

func lineThumbnail(style draw.LineStyle) thumbnail {
	return func(c *draw.Canvas) { c.StrokeLine2(style, c.Min.X, c.Center().Y, c.Max.X, c.Center().Y) }
}

func swatch(fill color.Color) thumbnail { return lineThumbnail(draw.LineStyle{Color: fill, Width: 8}) }
