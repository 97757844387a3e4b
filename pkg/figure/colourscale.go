package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// colourScale gives the weights in a heat map their colours.
type colourScale struct {
	title   string
	lo, hi  float64 // its ends: lo is 0 or −hi
	step    float64 // between its labels
	sparse  bool    // the network has few edges, so the faintest cells must stand out
	capped  bool    // it ends below the heaviest cell
	uniform bool    // each cell is one edge or none, and all edges are equal
}

// scaleFor returns a scale with round ends that suits the cells.
func scaleFor(cells []float64, pooled bool) (s colourScale) {
	const (
		pooledPercentile = 95 // a few pooled cells hold far more than the rest
		mostSteps        = 5
	)
	var sizes []float64
	s.uniform = !pooled
	for _, w := range cells {
		if w != 0 {
			s.uniform = s.uniform && w > 0 && (sizes == nil || w == s.hi)
			s.lo = min(s.lo, w)
			s.hi = max(s.hi, math.Abs(w))
			sizes = append(sizes, math.Abs(w))
		}
	}
	s.title = "Weight"
	if pooled && sizes != nil {
		s.title, s.capped = "Weight\nin cell", true
		slices.Sort(sizes)
		s.hi = sizes[len(sizes)*pooledPercentile/100]
	}
	s.step = roundStep(cmp.Or(s.hi, 1) / mostSteps)
	s.hi = s.step * max(1, math.Ceil(s.hi/s.step-1e-9))
	if s.lo < 0 {
		s.lo = -s.hi
	}
	s.sparse = !pooled && 4*len(sizes) < len(cells)
	return s
}

// shade runs from white through blue to nearly black, and through red for negative weights.
func (s colourScale) shade(w float64) color.NRGBA {
	if w == 0 {
		return white
	}
	const fullHue = 0.7 // of the scale; beyond it the hue darkens
	t := min(1, math.Abs(w)/s.hi)
	hue := colour(0)
	if w < 0 {
		hue = colour(1)
	}
	if s.sparse {
		t = 0.25 + 0.75*t
	}
	if t < fullHue {
		return tint(hue, t/fullHue)
	}
	darkest := 0.72
	if s.lo < 0 { // near black, the two ends would look alike
		darkest = 0.45
	}
	return mix(hue, color.NRGBA{A: 255}, darkest*(t-fullHue)/(1-fullHue))
}

// addColourBar makes the legend a bar, of one piece for each entry.
func (s colourScale) addColourBar(p *plot.Plot) {
	const strips = 8
	p.Legend.Padding, p.Legend.ThumbnailWidth = 0, 10
	if s.uniform {
		p.Legend.Add("Edge", thumbnail(func(c *draw.Canvas) {
			fillPath(*c, s.shade(s.hi), square(c.Center(), 3).Path())
		}))
		return
	}
	for line := range strings.SplitSeq(s.title+"\n ", "\n") {
		p.Legend.Add(line)
	}
	step := s.step / 2
	entries := 1 + int(math.Round((s.hi-s.lo)/step))
	for k := range entries {
		w := (math.Round(s.hi/step) - float64(k)) * step
		label := " "
		if k%2 == 0 {
			label = minus(fmt.Sprintf("%.6g", w))
		}
		if k == 0 && s.capped {
			label = "≥ " + label
		}
		if w == 0 && s.sparse && s.lo == 0 {
			label = "> 0"
		}
		p.Legend.Add(label, thumbnail(func(c *draw.Canvas) {
			for n := range strips {
				strip, height := c.Rectangle, c.Size().Y/strips
				strip.Max.Y -= vg.Length(n) * height
				strip.Min.Y = strip.Max.Y - 2*height // overlapping, so that no seams show
				fillPath(*c, s.shade(max(s.lo, w+step*(0.5-float64(n)/strips))), strip.Path())
			}
		}))
	}
}
