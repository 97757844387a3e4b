package figure

import (
	"math"
	"strings"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// nameScale is the usual size of a name among the data, beside that of the legend.
const nameScale = 0.85

// textStyle is the style of text inside a plot. It follows the legend's, so that
// users can restyle it, and is never too small to read.
func textStyle(p *plot.Plot, scale vg.Length) text.Style {
	style := p.Legend.TextStyle
	size := style.Font.Size
	style.Font.Size = max(scale*size, min(size, renderingOf(p).smallest))
	style.Color = ink
	style.XAlign, style.YAlign = draw.XCenter, draw.YCenter
	return style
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

// minus gives a number that is written out its true minus signs.
func minus(number string) string { return strings.ReplaceAll(number, "-", "−") }

// centred writes one line with the middle of its capitals at the height of at.
func centred(c draw.Canvas, style text.Style, at vg.Point, s string) {
	style.YAlign = draw.YBottom
	baseline := style.Font.Size - style.FontExtents().Ascent
	c.FillText(style, vg.Point{X: at.X, Y: at.Y - baseline - 0.35*style.Font.Size}, s)
}

// paragraph is text that is broken into lines.
type paragraph struct {
	style text.Style
	lines []string
	flush bool // to the left, and not centred
}

// lineSpacing is the distance between lines of text, as a multiple of their size.
const lineSpacing = 1.15

// wrap breaks text at its spaces, to fit a width. A longer word is cut short.
func wrap(style text.Style, s string, width vg.Length) paragraph {
	p := paragraph{style: style}
	for given := range strings.Lines(s) {
		given = strings.TrimSuffix(given, "\n")
		words := []string{given} // whole if it fits, as half a formula in LaTeX cannot be measured
		if style.Width(given) > width {
			words = strings.Split(given, " ")
		}
		for len(words) > 0 {
			n := 1
			for n < len(words) && style.Width(strings.Join(words[:n+1], " ")) <= width {
				n++
			}
			p.lines = append(p.lines, elide(style, strings.Join(words[:n], " "), width))
			words = words[n:]
		}
	}
	return p
}

// elide cuts the middle out of text that is wider than given. Names often differ
// only at their ends.
func elide(style text.Style, s string, width vg.Length) string {
	runes := []rune(s)
	for kept := len(runes) - 1; kept > 0 && style.Width(s) > width; kept-- {
		s = string(runes[:kept-kept/3]) + "…" + string(runes[len(runes)-kept/3:])
	}
	return s
}

func (p paragraph) width() vg.Length { return p.style.Width(strings.Join(p.lines, "\n")) }

// height includes the padding, unless there is no text.
func (p paragraph) height(padding vg.Length) vg.Length {
	if len(p.lines) == 0 {
		return 0
	}
	return vg.Length(len(p.lines))*lineSpacing*p.style.Font.Size + padding
}

// centre returns the place nearest to the wanted one at which the text is within bounds.
func (p paragraph) centre(wanted, from, to vg.Length) vg.Length {
	return max(from+p.width()/2, min(wanted, to-p.width()/2))
}

// draw sets the lines below a point, and turns them about it.
func (p paragraph) draw(c draw.Canvas, top vg.Point, angle float64) {
	style, step := p.style, lineSpacing*p.style.Font.Size
	style.XAlign, style.YAlign, style.Rotation = draw.XCenter, draw.YTop, angle
	if p.flush {
		style.XAlign = draw.XLeft
	}
	sin, cos := math.Sincos(angle)
	down := vg.Point{X: vg.Length(sin), Y: -vg.Length(cos)}
	for k, line := range p.lines {
		c.FillText(style, top.Add(down.Scale(vg.Length(k)*step)), line)
	}
}
