package figure

import (
	"fmt"
	"image/color"
	"math"
	"strings"

	xfont "golang.org/x/image/font"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// colours is Okabe and Ito's palette for colour-blind readers, with grey for black.
var colours = []color.NRGBA{
	{0x00, 0x72, 0xB2, 255}, {0xD5, 0x5E, 0x00, 255}, {0x00, 0x9E, 0x73, 255}, {0xE6, 0x9F, 0x00, 255},
	{0xCC, 0x79, 0xA7, 255}, {0x56, 0xB4, 0xE9, 255}, {0x55, 0x55, 0x55, 255}, {0xDD, 0xCC, 0x22, 255},
}

var (
	ink   = color.NRGBA{0x22, 0x22, 0x22, 255}
	grey  = color.NRGBA{0x99, 0x99, 0x99, 255}
	faint = color.NRGBA{0xD8, 0xD8, 0xD8, 255}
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

// colour returns the colour of series k.
func colour(k int) color.NRGBA { return colours[k%len(colours)] }

// glyph returns the marker of series k: a colour, and a shape as well.
func glyph(k int, radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colour(k), Shape: shapes[k%len(shapes)], Radius: radius}
}

// tint mixes a colour with white; strength 1 leaves it as it is.
func tint(c color.NRGBA, strength float64) color.NRGBA {
	return mix(color.NRGBA{255, 255, 255, 255}, c, strength)
}

func mix(a, b color.NRGBA, t float64) color.NRGBA {
	between := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + t*(float64(y)-float64(x)))) }
	return color.NRGBA{between(a.R, b.R), between(a.G, b.G), between(a.B, b.B), 255}
}

// hex writes a colour for HTML.
func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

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
	outline := circle(at, style.Radius)
	if s != nil {
		corners := make([]vg.Point, len(s))
		for k, corner := range s {
			corners[k] = at.Add(corner.Scale(style.Radius))
		}
		outline = polygon(corners)
	}
	c.SetColor(style.Color)
	c.Fill(outline)
	if style.Radius >= 2 {
		c.SetLineStyle(draw.LineStyle{Color: color.White, Width: 0.3})
		c.Stroke(outline)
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

func polygon(corners []vg.Point) (path vg.Path) {
	path.Move(corners[0])
	for _, corner := range corners[1:] {
		path.Line(corner)
	}
	path.Close()
	return path
}

var (
	solid  = draw.LineStyle{Color: ink, Width: 1.1}
	dotted = draw.LineStyle{Color: ink, Width: 1.1, Dashes: []vg.Length{1.5, 2.2}}
)

const bold = xfont.WeightBold

// New returns an empty plot in the style of this package's figures. It is 6 inches
// wide, and its legend stands outside the axes.
func New() *plot.Plot { return newPlot("", "") }

func newPlot(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	Resize(p, 6*vg.Inch, 0)
	sans := func(size vg.Length) font.Font { return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size} }
	p.Title.TextStyle.Font, p.Title.Padding = sans(11), 6
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.Padding = sans(10), 4
		axis.Tick.Label.Font, axis.Tick.Length = sans(9), 4
		axis.Tick.Marker = roundTicks{}
	}
	p.Legend.TextStyle.Font = sans(9)
	p.Legend.Top = true
	p.Legend.Padding = 3
	p.Legend.ThumbnailWidth = 14
	return p
}

// newDrawing returns an empty plot without axes, with a caption below it.
func newDrawing(caption string) *plot.Plot {
	p := newPlot(caption, "")
	p.HideAxes()
	p.X.Label.TextStyle.Font.Size = 8
	return p
}

// lettering is the style of text inside a plot. It follows the legend's, so that
// users can restyle it, and is never too small to read.
func lettering(p *plot.Plot, scale vg.Length) text.Style {
	style := p.Legend.TextStyle
	size := style.Font.Size
	style.Font.Size = max(scale*size, min(size, sheetOf(p).smallest))
	style.Color = ink
	style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
	return style
}

// painter draws a layer of a plot.
type painter func(draw.Canvas, *plot.Plot)

func (f painter) Plot(c draw.Canvas, p *plot.Plot) { f(c, p) }

// locate returns the function from data, as x + iy, to the canvas.
func locate(c draw.Canvas, p *plot.Plot) func(complex128) vg.Point {
	x, y := p.Transforms(&c)
	return func(z complex128) vg.Point { return vg.Point{X: x(real(z)), Y: y(imag(z))} }
}

// oneLine makes a user's text one line. Accents are composed, as the renderers do
// not place combining marks.
func oneLine(s string) string { return norm.NFC.String(strings.Join(strings.Fields(s), " ")) }

// short is oneLine for text that must not take much of a figure.
func short(s string) string {
	const most = 28
	runes := []rune(oneLine(s))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}
