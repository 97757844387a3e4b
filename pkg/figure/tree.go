package figure

import (
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/community"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Tree draws the splits of a recursive method, before Kernighan–Lin. Each split
// shows the search that won, the size of the group and the gain in Q; each final
// group, its size and its strongest node. A tree of more than 48 groups or nine
// levels is cut back to its largest, and a small figure shows the levels that fit.
func Tree(r *community.Result) (*plot.Plot, error) {
	root, err := newTree(r)
	if err != nil {
		return nil, err
	}
	return treePlot(root), nil
}

func treePlot(root *branch) *plot.Plot {
	const leastWidth, axes, lowest = 200, 40, 110 // in points
	p := newPlot("Depth (each split: size above, gain in Q below)", "")
	p.HideY()
	whole := cutBack(p, root, maxDepth, false)
	for kind, name := range kinds {
		if slices.ContainsFunc(whole.branches, func(b *branch) bool { return b.kind() == kind }) {
			p.Legend.Add(name, thumbnail(func(c *draw.Canvas) { c.DrawGlyph(kindGlyph(kind), c.Center()) }))
		}
	}
	width := max(whole.width(), leastWidth+whole.names)
	whole.setAxes(p, width)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { drawBranches(c, p, fitTree(p, root, c.Size()).branches) }))
	editRendering(p, func(s *rendering) {
		s.width = width + p.Legend.Rectangle(draw.Canvas{}).Size().X + axes
		s.adapt = func(p *plot.Plot, size vg.Point) { fitTree(p, root, size).setAxes(p, size.X) }
		s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
			return max(fitTree(p, root, vg.Point{X: width, Y: maxSide}).height(roomyRow), lowest)
		}
	})
	return p
}

// The room that a tree takes, in lines of its type.
const (
	tightRow, roomyRow = 1.2, 1.7
	levelWidth         = 5.2 // enough for a gain
)

// treeLayout is the part of a tree that is drawn.
type treeLayout struct {
	branches    []*branch
	depth, rows int
	names       vg.Length // the width of the longest, with the space before it
	line        vg.Length // the size of their type
}

func (t treeLayout) width() vg.Length { return levelWidth*t.line*vg.Length(t.depth+1) + t.names }

func (t treeLayout) height(linesPerRow vg.Length) vg.Length {
	return linesPerRow * t.line * vg.Length(t.rows)
}

// fitTree returns as many levels as fit a size. It leaves out the strongest nodes
// before it leaves out a level.
func fitTree(p *plot.Plot, root *branch, size vg.Point) (t treeLayout) {
	for depth := maxDepth; depth > 0; depth-- {
		for _, brief := range []bool{false, true} {
			if t = cutBack(p, root, depth, brief); t.width() <= size.X && t.height(tightRow) <= size.Y {
				return t
			}
		}
	}
	return t
}

// cutBack returns a copy of a tree, down to a depth. Brief names give only the size.
func cutBack(p *plot.Plot, root *branch, depth int, brief bool) treeLayout {
	const space = 8 // in points
	style := textStyle(p, nameScale)
	t := treeLayout{line: style.Font.Size}
	var clone func(b branch) *branch
	clone = func(b branch) *branch {
		children := b.children
		b.children = nil
		if brief {
			b.name = b.brief
		}
		if b.depth == depth && children != nil {
			b.name, children = b.brief+", split again", nil
		}
		for _, child := range children {
			b.children = append(b.children, clone(*child))
		}
		if children == nil {
			t.names = max(t.names, style.Width(b.name)+space)
			t.depth = max(t.depth, b.depth)
		}
		return &b
	}
	t.branches, t.rows = placeRows(clone(*root))
	return t
}

func (t treeLayout) setAxes(p *plot.Plot, width vg.Length) {
	var ticks plot.ConstantTicks
	for d := range t.depth + 1 {
		ticks = append(ticks, plot.Tick{Value: float64(d), Label: fmt.Sprint(d)})
	}
	column := max(width-t.names, 1) / vg.Length(t.depth+1)
	p.X.Tick.Marker = ticks
	p.X.Min, p.X.Max = -1, float64(t.depth)+float64(t.names/column)
	p.Y.Min, p.Y.Max = 0.5-float64(t.rows), 0.5
}

func drawBranches(c draw.Canvas, p *plot.Plot, all []*branch) {
	to := locate(c, p)
	at := func(b *branch) vg.Point { return to(complex(float64(b.depth), -b.row)) }
	line := draw.LineStyle{Color: grey, Width: 0.6}
	name, detail := textStyle(p, nameScale), textStyle(p, 0.78)
	name.XAlign, detail.XAlign = draw.XLeft, draw.XRight
	for _, b := range all {
		for _, child := range b.children {
			c.StrokeLines(line, []vg.Point{at(b), {X: at(b).X, Y: at(child).Y}, at(child)})
		}
		c.DrawGlyphNoClip(kindGlyph(b.kind()), at(b))
		if b.children == nil {
			centred(c, name, at(b).Add(vg.Point{X: 6}), b.name)
			continue
		}
		centred(c, detail, at(b).Add(vg.Point{X: -6, Y: 0.62 * detail.Font.Size}), fmt.Sprint(b.nodes))
		centred(c, detail, at(b).Add(vg.Point{X: -6, Y: -0.62 * detail.Font.Size}), formatGain(b.tree.Gain))
	}
}

func kindGlyph(kind int) draw.GlyphStyle {
	switch kind {
	case finalGroup:
		return draw.GlyphStyle{Color: ink, Shape: shapes[0], Radius: 1.8}
	case notShown:
		return draw.GlyphStyle{Color: grey, Shape: shapes[cross], Radius: 2.6}
	}
	return glyph(kind, 3.4)
}

// formatGain writes a gain to four decimals, unless that would show none of it.
func formatGain(gain float64) string {
	format := "%+.4f"
	if gain != 0 && math.Abs(gain) < 5e-5 {
		format = "%+.0e"
	}
	return minus(fmt.Sprintf(format, gain))
}
