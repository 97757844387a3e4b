package figure

import (
	"fmt"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// colours is Okabe and Ito's palette for colour-blind readers, with grey for black.
var colours = []color.NRGBA{
	{0x00, 0x72, 0xB2, 255}, {0xD5, 0x5E, 0x00, 255}, {0x00, 0x9E, 0x73, 255}, {0xE6, 0x9F, 0x00, 255},
	{0xCC, 0x79, 0xA7, 255}, {0x56, 0xB4, 0xE9, 255}, {0x55, 0x55, 0x55, 255}, {0xDD, 0xCC, 0x22, 255},
}

var (
	white = color.NRGBA{0xFF, 0xFF, 0xFF, 255}
	ink   = color.NRGBA{0x22, 0x22, 0x22, 255}
	grey  = color.NRGBA{0x99, 0x99, 0x99, 255}
	faint = color.NRGBA{0xD8, 0xD8, 0xD8, 255}
)

// colour returns the colour of series k.
func colour(k int) color.NRGBA { return colours[k%len(colours)] }

// tint mixes a colour with white; strength 1 leaves it as it is.
func tint(c color.NRGBA, strength float64) color.NRGBA { return mix(white, c, strength) }

// mix goes a share t of the way from a to b.
func mix(a, b color.NRGBA, t float64) color.NRGBA {
	between := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + t*(float64(y)-float64(x)))) }
	return color.NRGBA{between(a.R, b.R), between(a.G, b.G), between(a.B, b.B), 255}
}

// hex writes a colour for HTML.
func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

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
		axis.Tick.Marker = numberTicks(roundTicks)
	}
	p.Legend.TextStyle.Font = sans(9)
	p.Legend.Top = true
	p.Legend.Padding = 3
	p.Legend.ThumbnailWidth = 14
	return p
}

// newPlotWithoutAxes returns an empty plot without axes, with a caption below it.
func newPlotWithoutAxes(caption string) *plot.Plot {
	p := newPlot(caption, "")
	p.HideAxes()
	p.X.Label.TextStyle.Font.Size = 8
	return p
}

// legibleOn returns the colour for text on a background.
func legibleOn(background color.NRGBA) color.NRGBA {
	const darkest = 140 // that dark text can stand on
	if color.GrayModel.Convert(background).(color.Gray).Y < darkest {
		return white
	}
	return ink
}

const chartWidth = 6.5 * vg.Inch
