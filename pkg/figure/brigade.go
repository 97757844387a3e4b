package figure

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Brigade is a path, with up to three partitions of its nodes. Any may be nil.
type Brigade struct {
	Title string

	Ovals         network.Partition // shown by ovals, colours and shapes
	Solid, Dotted network.Partition // shown by a line across each edge that they cut
}

func (b Brigade) nodes() int { return max(len(b.Ovals), len(b.Solid), len(b.Dotted)) }

// Brigades draws paths one below another, as in the paper's figure 2.
func Brigades(rows ...Brigade) (*plot.Plot, error) {
	longest := 0
	for k, b := range rows {
		for _, p := range []network.Partition{b.Ovals, b.Solid, b.Dotted} {
			if p != nil && len(p) != b.nodes() {
				return nil, fmt.Errorf("brigade %d has partitions of %d and of %d nodes", k+1, len(p), b.nodes())
			}
		}
		longest = max(longest, b.nodes())
	}
	if longest == 0 {
		return nil, errors.New("there is no brigade to draw")
	}
	p := newPlotWithoutAxes("")
	p.X.Min, p.X.Max = -0.5, float64(longest)-0.5
	p.Y.Min, p.Y.Max = -float64(len(rows)), 0
	var communities []*series // in the order in which they first appear in a row
	for g := range longest {
		communities = append(communities, communitySeries(g))
	}
	register(p, communities...)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		bands, total := brigadeBands(p, rows, c.Size().X)
		top := c.Max.Y
		for k, b := range rows {
			title, height := b.title(p, c.Size().X), bands[k]*c.Size().Y/total
			title.draw(c, vg.Point{X: c.Min.X, Y: top}, 0)
			below := max(height-title.height(0), 0)
			top -= height
			b.draw(c, p, top+0.55*below, min(cutReach, 0.4*below), communities)
		}
	}))
	editRendering(p, func(s *rendering) {
		s.width = chartWidth
		s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
			_, total := brigadeBands(p, rows, width)
			return total
		}
	})
	return p, nil
}

// cutReach is how far a cut goes above and below its path, in points.
const cutReach = 17

func (b Brigade) title(p *plot.Plot, width vg.Length) paragraph {
	title := wrap(textStyle(p, 1), b.Title, width)
	title.flush = true
	return title
}

// brigadeBands returns the height that each row asks for.
func brigadeBands(p *plot.Plot, rows []Brigade, width vg.Length) (bands []vg.Length, total vg.Length) {
	for k, b := range rows {
		bands = append(bands, b.title(p, width).height(0)+3*cutReach)
		total += bands[k]
	}
	return bands, total
}

// draw paints the path at the height y, with cuts of the given reach.
func (b Brigade) draw(c draw.Canvas, p *plot.Plot, y, reach vg.Length, communities []*series) {
	x, _ := p.Transforms(&c)
	n := b.nodes()
	at := func(node float64) vg.Point { return vg.Point{X: x(node), Y: y} }
	unit := min(x(1)-x(0), 24)
	seriesOf := slices.Repeat(communities[:1], n)
	seen := map[int]*series{}
	for first, i := 0, 0; i < len(b.Ovals); i++ {
		if seen[b.Ovals[i]] == nil {
			seen[b.Ovals[i]] = communities[len(seen)]
		}
		seriesOf[i] = seen[b.Ovals[i]]
		if i+1 < n && b.Ovals[i+1] == b.Ovals[i] {
			continue
		}
		rim := oval(at(float64(first)), at(float64(i)), 0.4*unit)
		fillPath(c, tint(seriesOf[i].colour(), 0.15), rim)
		strokePath(c, draw.LineStyle{Color: seriesOf[i], Width: 0.7}, rim)
		first = i + 1
	}
	for i := range n - 1 {
		c.StrokeLines(draw.LineStyle{Color: ink, Width: 0.7}, []vg.Point{at(float64(i)), at(float64(i + 1))})
		isSolid := b.Solid != nil && b.Solid[i] != b.Solid[i+1]
		isDotted := b.Dotted != nil && b.Dotted[i] != b.Dotted[i+1]
		middle := at(float64(i) + 0.5)
		var apart vg.Length
		if isSolid && isDotted {
			apart = 1.2
		}
		if isSolid {
			c.StrokeLine2(solid, middle.X-apart, y-reach, middle.X-apart, y+reach)
		}
		if isDotted {
			c.StrokeLine2(dotted, middle.X+apart, y-reach, middle.X+apart, y+reach)
		}
	}
	for i := range n {
		style := seriesOf[i].glyph(max(0.18*unit, 1))
		if b.Ovals == nil {
			style.Color = ink
		}
		c.DrawGlyph(style, at(float64(i)))
	}
}
