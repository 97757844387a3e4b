package figure

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/image/colornames"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style is what Restyle changes. What it leaves out stays as it is.
//
// The keys of Names and Colours are the number of a community ("0"), the value of
// an attribute ("D"), or the name of a line or a stage ("paper"). A key that a
// figure does not have is ignored, so one Style can serve all of a paper's figures.
type Style struct {
	Names   map[string]string
	Colours map[string]string // such as "#0072b2", or a name from SVG, such as "firebrick"

	// TypeSize is that of the ticks and the legend, in points. Other text and the
	// markers keep in proportion. Unless it is set, it is from 7 to 9, by the width.
	TypeSize float64
}

// Restyle gives the communities or series of a figure their names and colours, and
// sets its size of type.
func Restyle(p *plot.Plot, style Style) error {
	const smallest, largest = 1, 100 // in points
	if !drawable(p) {
		return errors.New("no plot was given")
	}
	if size := style.TypeSize; size != 0 && !(smallest <= size && size <= largest) {
		return fmt.Errorf("the size of type is %v points; it must be from %d to %d", size, smallest, largest)
	}
	chosen := map[string]color.NRGBA{}
	for _, key := range slices.Sorted(maps.Keys(style.Colours)) {
		c, ok := parseColour(style.Colours[key])
		if !ok {
			return fmt.Errorf(`the colour of %q is %q: give one such as "#0072b2" or "firebrick"`, key, style.Colours[key])
		}
		chosen[key] = c
	}
	for _, s := range renderingOf(p).series {
		s.given = cmp.Or(oneLine(style.Names[s.key]), s.given)
		s.chosen = cmp.Or(chosen[s.key], s.chosen)
	}
	editRendering(p, func(s *rendering) { s.typeSize = cmp.Or(vg.Length(style.TypeSize), s.typeSize) })
	return nil
}

func parseColour(s string) (c color.NRGBA, ok bool) {
	if named, ok := colornames.Map[strings.ToLower(s)]; ok {
		return color.NRGBA(named), true
	}
	digits, isHex := strings.CutPrefix(s, "#")
	rgb, err := strconv.ParseUint(digits, 16, 24)
	return color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}, isHex && len(digits) == 6 && err == nil
}

// series is what has one name, colour and marker in a figure: a community, the
// nodes with one value of an attribute, or a line. It serves as a colour and as a
// marker's shape, so that whatever is drawn with it follows Restyle.
type series struct {
	key   string // in a Style
	name  string
	index int    // of its colour and shape; negative for the grey rest
	line  bool   // of a Trend, whose index means nothing
	entry string // its text in the legend, which holds its name

	given  string      // a name from Restyle
	chosen color.NRGBA // a colour in place of that of its index
}

func communitySeries(g int) *series {
	return &series{key: strconv.Itoa(g), name: fmt.Sprint("Community ", g), index: g}
}

// register lets Restyle find the series of a plot.
func register(p *plot.Plot, all ...*series) {
	editRendering(p, func(s *rendering) { s.series = append(s.series, all...) })
}

// addEntry registers a series, and adds it to the legend with a remark after its name.
func (s *series) addEntry(p *plot.Plot, remark string, icons ...plot.Thumbnailer) {
	register(p, s)
	s.entry = s.name + remark
	p.Legend.Add(s.entry, icons...)
}

// label is a community's number, or the name that it was given.
func (s *series) label() string { return cmp.Or(s.given, s.key) }

func (s *series) colour() color.NRGBA {
	if s.index < 0 {
		return cmp.Or(s.chosen, grey)
	}
	return cmp.Or(s.chosen, colour(s.index))
}

func (s *series) RGBA() (r, g, b, a uint32) { return s.colour().RGBA() }

func (s *series) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	shapes[max(s.index, 0)%len(shapes)].DrawGlyph(c, style, at)
}

func (s *series) glyph(radius vg.Length) draw.GlyphStyle {
	if s.index < 0 {
		radius *= 0.8
	}
	return draw.GlyphStyle{Color: s, Shape: s, Radius: radius}
}
