package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A larger tree is cut back to this many rows and levels.
const (
	maxRows  = 48
	maxDepth = 9
)

// branch is a group in the tree of splits, as drawn.
type branch struct {
	tree     *community.Tree // nil for a row that stands for many small groups
	depth    int
	row      float64
	nodes    int
	name     string // of a row
	children []*branch
}

// The kinds of marker in a tree, in the order of the legend.
const (
	bySign = iota
	byLine
	byGrid
	byAllWedges
	startingGroups
	restricted
	finalGroup
	notShown
)

var kinds = []string{"Sign", "Line", "Grid", "Exhaustive", "Starting groups", "Restricted", "Final group", "Splits not shown"}

// kind returns the index in kinds of the way that the group was split.
func (b *branch) kind() int {
	switch t := b.tree; {
	case t != nil && t.Children == nil:
		return finalGroup
	case b.children == nil:
		return notShown
	case t.Restricted:
		return restricted
	}
	return map[spectral.Search]int{
		spectral.Sign: bySign, spectral.Line: byLine, spectral.Grid: byGrid,
		spectral.Exhaustive: byAllWedges, spectral.Pruned: byAllWedges, "": startingGroups,
	}[b.tree.Search]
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

// branches returns the groups to draw, parents first. The largest are opened first.
func branches(r *community.Result) (all []*branch, rows int, err error) {
	if r == nil || r.Tree == nil || r.Function.Err() != nil {
		return nil, 0, errors.New("the result has no tree of splits: use the method newman, bisect, paper or exhaustive")
	}
	net := r.Function.Network()
	strength := strengths(net)
	grow := func(t *community.Tree, depth int) *branch {
		name := "1 node: "
		if len(t.Members) != 1 {
			name = fmt.Sprint(len(t.Members), " nodes, with ")
		}
		for _, i := range strongest(t.Members, strength, 1) {
			name += short(net.Label(i))
		}
		return &branch{tree: t, depth: depth, nodes: len(t.Members), name: name}
	}
	root := grow(r.Tree, 0)
	for open, rows := []*branch{root}, 1; len(open) > 0 && rows+2 <= maxRows; {
		slices.SortStableFunc(open, func(a, b *branch) int { return b.nodes - a.nodes })
		b := open[0]
		if open = open[1:]; b.tree.Children == nil || b.depth == maxDepth {
			continue
		}
		const most = maxRows / 4 // a root may have thousands of components
		for k, t := range b.tree.Children {
			if rest := b.tree.Children[k:]; k == most && len(rest) > 1 {
				lump := &branch{depth: b.depth + 1}
				for _, t := range rest {
					lump.nodes += len(t.Members)
				}
				lump.name = fmt.Sprintf("%d nodes in %d more groups", lump.nodes, len(rest))
				b.children = append(b.children, lump)
				break
			}
			child := grow(t, b.depth+1)
			b.children, open = append(b.children, child), append(open, child)
		}
		rows += len(b.children) - 1
	}
	var place func(*branch)
	place = func(b *branch) {
		all = append(all, b)
		for _, child := range b.children {
			place(child)
		}
		if b.children == nil {
			b.row, rows = float64(rows), rows+1
		} else {
			b.row = (b.children[0].row + b.children[len(b.children)-1].row) / 2
		}
	}
	place(root)
	return all, rows, nil
}

// signed writes a gain to four decimals, unless that would show none of it.
func signed(gain float64) string {
	format := "%+.4f"
	if gain != 0 && math.Abs(gain) < 5e-5 {
		format = "%+.0e"
	}
	return strings.ReplaceAll(fmt.Sprintf(format, gain), "-", "−")
}

// Tree draws the splits of a recursive method, before Kernighan–Lin. Each split
// shows the search that won, the size of the group and the gain in Q; each final
// group, its size and its strongest node. A tree of more than 48 groups or nine
// levels is cut back to its largest.
func Tree(r *community.Result) (*plot.Plot, error) {
	all, rows, err := branches(r)
	if err != nil {
		return nil, err
	}
	p := newPlot("Depth (each split: nodes above, gain in Q below)", "")
	p.HideY()
	depth, used, names := 0, make([]bool, len(kinds)), vg.Length(0)
	var ticks plot.ConstantTicks
	for _, b := range all {
		depth, used[b.kind()] = max(depth, b.depth), true
		if b.children == nil {
			names = max(names, lettering(p, 0.85).Width(b.name))
		}
	}
	for d := range depth + 1 {
		ticks = append(ticks, plot.Tick{Value: float64(d), Label: fmt.Sprint(d)})
	}
	for kind, name := range kinds {
		if used[kind] {
			p.Legend.Add(name, thumbnail(func(c *draw.Canvas) { c.DrawGlyph(kindGlyph(kind), c.Center()) }))
		}
	}
	column := max(42, 200/vg.Length(depth+1))
	p.X.Tick.Marker = ticks
	p.X.Min, p.X.Max = -1, float64(depth)+float64((names+8)/column)
	p.Y.Min, p.Y.Max = 0.5-float64(rows), 0.5
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { drawBranches(c, p, all) }))
	legend := p.Legend.Rectangle(draw.Canvas{}).Size()
	Resize(p, column*vg.Length(depth+1)+names+legend.X+40, max(13*vg.Length(rows), 110)+50)
	return p, nil
}

func drawBranches(c draw.Canvas, p *plot.Plot, all []*branch) {
	to := locate(c, p)
	at := func(b *branch) vg.Point { return to(complex(float64(b.depth), -b.row)) }
	line := draw.LineStyle{Color: grey, Width: 0.6}
	name, detail := lettering(p, 0.85), lettering(p, 0.78)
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
		centred(c, detail, at(b).Add(vg.Point{X: -6, Y: -0.62 * detail.Font.Size}), signed(b.tree.Gain))
	}
}
