package figure

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/tripart-go/tripart/pkg/figure/internal/canvas"
	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The usual widths of a figure in a journal, for Resize.
const (
	OneColumn  = 86 * vg.Millimeter
	TwoColumns = 178 * vg.Millimeter
)

const (
	screenDPI = 120
	printDPI  = 300

	minSide, maxSide = vg.Inch / 2, 50 * vg.Inch

	// Figures are designed for type of fullType points, and shrink as a whole
	// until it is leastType.
	fullType, leastType = 9, 7
)

// rendering says how to render a plot. A gonum plot has no field for that, so this
// travels as its TextHandler.
type rendering struct {
	text.Handler
	width, height vg.Length // a height of zero follows the width
	typeSize      vg.Length // zero follows the width
	series        []*series // what Restyle can name and colour
	grid          *grid     // of Panels

	equal   bool // a unit is as long on one axis as on the other
	heatMap bool // the data are never wider than high, and the legend is a colour bar beside them

	// dataHeight returns the height that suits data of the given width. Nil gives a chart's.
	dataHeight func(p *plot.Plot, width vg.Length) vg.Length
	// adapt, if not nil, fits the axes of a copy of the plot to the size of its data.
	adapt func(p *plot.Plot, size vg.Point)

	// smallest is the least size of type, in the units of the canvas being drawn on.
	smallest vg.Length
}

func renderingOf(p *plot.Plot) rendering {
	if s, ok := p.TextHandler.(rendering); ok {
		return s
	}
	return rendering{Handler: p.TextHandler, width: 6 * vg.Inch, height: 4 * vg.Inch, smallest: leastType}
}

func editRendering(p *plot.Plot, edit func(*rendering)) {
	s := renderingOf(p)
	edit(&s)
	p.TextHandler = s
}

// drawable is false for a plot that plot.New did not make.
func drawable(p *plot.Plot) bool { return p != nil && renderingOf(p).Handler != nil }

// Resize sets the size at which a plot is rendered. With a height of zero, it is as
// high as suits its width and content. Type, ticks, markers and the legend's place
// follow the size.
func Resize(p *plot.Plot, width, height vg.Length) {
	if p != nil {
		editRendering(p, func(s *rendering) { s.width, s.height = width, height })
	}
}

// PNG renders a plot for the screen, at 120 dots per inch and in 256 colours.
func PNG(p *plot.Plot) ([]byte, error) { return render(p, "png", screenDPI) }

// Render returns the file that Save would write, for "png", "svg" or "pdf".
func Render(p *plot.Plot, format string) ([]byte, error) { return render(p, format, printDPI) }

// Save writes a plot as PNG (300 dots per inch), SVG or PDF, by the extension of
// path. The file is written whole or not at all, and has the same bytes each time.
func Save(path string, p *plot.Plot) error {
	content, err := Render(p, strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.WriteFile(path, content)
}

func render(p *plot.Plot, format string, dpi int) (content []byte, err error) {
	if !drawable(p) {
		return nil, errors.New("no plot was given")
	}
	defer func() { // gonum panics on such things as a log axis through zero
		if cause := recover(); cause != nil {
			content, err = nil, fmt.Errorf("drawing the plot: %v", cause)
		}
	}()
	width, height := sizeOf(p)
	if !(min(width, height) >= minSide && max(width, height) <= maxSide) {
		return nil, fmt.Errorf("a figure of %.4g by %.4g mm: each side must be from 12.7 to 1270 mm (0.5 to 50 inches)",
			width/vg.Millimeter, height/vg.Millimeter)
	}
	paint := func(c draw.Canvas) { Draw(c, p) }
	switch strings.ToLower(format) {
	case "png":
		return canvas.PNG(width, height, dpi, dpi == screenDPI, paint)
	case "svg":
		return canvas.SVG(width, height, paint)
	case "pdf":
		return canvas.PDF(width, height, paint)
	}
	return nil, fmt.Errorf("unknown figure format %q: use png, svg or pdf", format)
}

// sizeOf returns the size at which a plot is rendered.
func sizeOf(p *plot.Plot) (width, height vg.Length) {
	s := renderingOf(p)
	if s.height != 0 || !(minSide <= s.width && s.width <= maxSide) {
		return s.width, s.height
	}
	scale, within := s.scale(s.width)
	return s.width, min(max(scale*suitedHeight(p, s.width/scale, within), minSide), maxSide)
}

// scale returns the factor by which a figure of the given width is drawn, and the
// surroundings that keep its type legible then.
func (s rendering) scale(width vg.Length) (vg.Length, surroundings) {
	const fullWidth = 130 * vg.Millimeter // the least that has room for full type
	if s.grid != nil {
		width /= vg.Length(s.grid.columns)
	}
	size := s.typeSize
	if size == 0 {
		size = min(max(fullType*width/fullWidth, leastType), fullType)
	}
	factor := size / fullType
	return factor, surroundings{smallest: min(size, leastType) / factor}
}

// Draw is p.Draw with this package's layout, for a canvas of your own. The plot is
// not changed. Without a plot or a canvas, nothing is drawn. For several plots in
// one figure use Panels, as gonum's PDF canvas garbles a minus sign.
func Draw(c draw.Canvas, p *plot.Plot) {
	if c.Canvas == nil || !drawable(p) {
		return
	}
	scale, within := renderingOf(p).scale(c.Size().X)
	arrange(canvas.Scaled(c, scale), p, within).draw()
}
