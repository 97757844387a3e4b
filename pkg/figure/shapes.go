package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// shapes has a length coprime to that of colours, so 56 series all differ.
var shapes = []shape{
	nil, // a circle
	star{corners: 4, degrees: 45, outer: 1.25}.shape(),              // a square
	star{corners: 3, degrees: 90, outer: 1.4}.shape(),               // a triangle
	star{corners: 4, degrees: 0, outer: 1.3}.shape(),                // a diamond
	star{corners: 3, degrees: 270, outer: 1.4}.shape(),              // a triangle on its point
	star{corners: 5, degrees: 90, outer: 1.5, inner: 0.75}.shape(),  // a star
	star{corners: 4, degrees: 45, outer: 1.55, inner: 0.65}.shape(), // a cross
}

// cross is the series whose shape is ×, and whose colour is grey.
const cross = 6

// glyph returns the marker of series k: a colour, and a shape as well.
func glyph(k int, radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colour(k), Shape: shapes[k%len(shapes)], Radius: radius}
}

// shape is the corners of a marker of radius 1, or none for a circle.
type shape []vg.Point

// star is a regular polygon, with inner corners too unless inner is zero. The
// radii are chosen so that all the shapes look equally large.
type star struct {
	corners      int
	degrees      float64 // the direction of the first corner
	outer, inner float64
}

func (s star) shape() (corners shape) {
	for k := range 2 * s.corners {
		r := s.outer
		if k%2 == 1 {
			r = s.inner
		}
		if r > 0 {
			sin, cos := math.Sincos(s.degrees*math.Pi/180 + float64(k)*math.Pi/float64(s.corners))
			corners = append(corners, vg.Point{X: vg.Length(r * cos), Y: vg.Length(r * sin)})
		}
	}
	return corners
}

// DrawGlyph fills the shape, with a thin white edge to part it from its neighbours.
func (s shape) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var outline vg.Path
	if s == nil {
		outline = circle(at, style.Radius)
	} else {
		outline.Move(at.Add(s[0].Scale(style.Radius)))
		for _, corner := range s[1:] {
			outline.Line(at.Add(corner.Scale(style.Radius)))
		}
		outline.Close()
	}
	fillPath(*c, style.Color, outline)
	if style.Radius >= 2 {
		strokePath(*c, draw.LineStyle{Color: color.White, Width: 0.3}, outline)
	}
}

func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(vg.Point{X: centre.X + radius, Y: centre.Y})
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

// oval is a level line, thickened by a radius.
func oval(left, right vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(left.Add(vg.Point{Y: radius}))
	path.Arc(left, radius, math.Pi/2, math.Pi)
	path.Arc(right, radius, 3*math.Pi/2, math.Pi)
	path.Close()
	return path
}

// painter draws a layer of a plot.
type painter func(draw.Canvas, *plot.Plot)

func (f painter) Plot(c draw.Canvas, p *plot.Plot) { f(c, p) }

// locator takes a point of the data, as x + iy, to the canvas.
type locator func(complex128) vg.Point

func locate(c draw.Canvas, p *plot.Plot) locator {
	x, y := p.Transforms(&c)
	return func(z complex128) vg.Point { return vg.Point{X: x(real(z)), Y: y(imag(z))} }
}

func fillPath(c draw.Canvas, fill color.Color, path vg.Path) {
	c.SetColor(fill)
	c.Fill(path)
}

func strokePath(c draw.Canvas, style draw.LineStyle, path vg.Path) {
	c.SetLineStyle(style)
	c.Stroke(path)
}

// segment is a straight line among the data, which the axes make room for.
func segment(style draw.LineStyle, x0, y0, x1, y1 float64) *plotter.Line {
	return &plotter.Line{XYs: plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y1}}, LineStyle: style}
}

// verticalLine runs from the bottom of the axes to their top.
func verticalLine(style draw.LineStyle, at float64) painter {
	return func(c draw.Canvas, p *plot.Plot) {
		x, _ := p.Transforms(&c)
		c.StrokeLine2(style, x(at), c.Min.Y, x(at), c.Max.Y)
	}
}
