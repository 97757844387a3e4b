package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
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
	brief    string // the same, without its strongest node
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

var kinds = []string{
	"Sign", "Line", "Grid", "Exhaustive", "Starting groups", "Restricted", "Final group", "Splits not shown",
}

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

// branches returns the groups to draw, parents first, and the number of rows.
func branches(r *community.Result) (all []*branch, rows int, err error) {
	if r == nil || r.Tree == nil || r.Function.Err() != nil {
		return nil, 0, errors.New("the result has no tree of splits: use the method newman, bisect, paper or exhaustive")
	}
	net := r.Function.Network()
	if !isTreeOf(net, r.Tree) {
		return nil, 0, errors.New("the tree of splits is not of the result's network")
	}
	all, rows = placeRows(openLargest(net, r.Tree))
	return all, rows, nil
}

// placeRows gives each branch its row, and returns them all, parents first.
func placeRows(root *branch) (all []*branch, rows int) {
	var place func(*branch)
	place = func(b *branch) {
		all = append(all, b)
		for _, child := range b.children {
			place(child)
		}
		if b.children == nil {
			b.row = float64(rows)
			rows++
		} else {
			b.row = (b.children[0].row + b.children[len(b.children)-1].row) / 2
		}
	}
	place(root)
	return all, rows
}

func isTreeOf(net *network.Network, t *community.Tree) bool {
	stranger := func(i int) bool { return i < 0 || i >= net.Nodes() }
	if t == nil || slices.ContainsFunc(t.Members, stranger) {
		return false
	}
	return !slices.ContainsFunc(t.Children, func(child *community.Tree) bool { return !isTreeOf(net, child) })
}

// openLargest returns the root, with the largest groups opened until the rows run out.
func openLargest(net *network.Network, tree *community.Tree) *branch {
	const mostChildren = maxRows / 4 // a root may have thousands of components
	captions, strength := captionsOf(net), strengths(net)
	grow := func(t *community.Tree, depth int) *branch {
		brief := countNodes(net, len(t.Members))
		name := brief
		if len(t.Members) == 1 {
			name += ": "
		} else {
			name += ", with "
		}
		for _, i := range strongest(t.Members, strength, 1) {
			name += short(captions[i])
		}
		return &branch{tree: t, depth: depth, nodes: len(t.Members), name: name, brief: brief}
	}
	root := grow(tree, 0)
	closed := []*branch{root}
	for rows := 1; len(closed) > 0 && rows+2 <= maxRows; {
		slices.SortStableFunc(closed, func(a, b *branch) int { return b.nodes - a.nodes })
		b := closed[0]
		closed = closed[1:]
		if b.tree.Children == nil || b.depth == maxDepth {
			continue
		}
		for k, t := range b.tree.Children {
			if rest := b.tree.Children[k:]; k == mostChildren && len(rest) > 1 {
				b.children = append(b.children, lumped(net, rest, b.depth+1))
				break
			}
			child := grow(t, b.depth+1)
			b.children = append(b.children, child)
			closed = append(closed, child)
		}
		rows += len(b.children) - 1
	}
	return root
}

// lumped returns one row that stands for many small groups.
func lumped(net *network.Network, groups []*community.Tree, depth int) *branch {
	b := &branch{depth: depth}
	for _, t := range groups {
		b.nodes += len(t.Members)
	}
	b.name = fmt.Sprintf("%s in %d more groups", countNodes(net, b.nodes), len(groups))
	b.brief = b.name
	return b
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
// levels is cut back to its largest, and a small figure shows the levels that fit.
func Tree(r *community.Result) (*plot.Plot, error) {
	all, _, err := branches(r)
	if err != nil {
		return nil, err
	}
	p := newPlot("Depth (each split: size above, gain in Q below)", "")
	p.HideY()
	for kind, name := range kinds {
		if slices.ContainsFunc(all, func(b *branch) bool { return b.kind() == kind }) {
			p.Legend.Add(name, thumbnail(func(c *draw.Canvas) { c.DrawGlyph(kindGlyph(kind), c.Center()) }))
		}
	}
	const leastWidth, axes, lowest = 200, 40, 110 // in points
	whole := cutBack(p, all[0], maxDepth, false)
	whole.setAxes(p, max(whole.width(), leastWidth+whole.names))
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { drawBranches(c, p, fitTree(p, all[0], c.Size()).branches) }))
	editSheet(p, func(s *sheet) {
		s.width = max(whole.width(), leastWidth+whole.names) + p.Legend.Rectangle(draw.Canvas{}).Size().X + axes
		s.adapt = func(p *plot.Plot, size vg.Point) { fitTree(p, all[0], size).setAxes(p, size.X) }
		s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
			return max(fitTree(p, all[0], vg.Point{X: width, Y: maxSide}).height(1.7), lowest)
		}
	})
	return p, nil
}

// treeLayout is the part of a tree that is drawn.
type treeLayout struct {
	branches    []*branch
	depth, rows int
	names       vg.Length // the width of the longest, with the space before it
	line        vg.Length // the size of their type
}

// width is the least that leaves each level room for a gain.
func (t treeLayout) width() vg.Length { return 5.2*t.line*vg.Length(t.depth+1) + t.names }

func (t treeLayout) height(linesPerRow vg.Length) vg.Length {
	return linesPerRow * t.line * vg.Length(t.rows)
}

// fitTree returns as many levels as fit a size. It leaves out the strongest nodes
// before it leaves out a level.
func fitTree(p *plot.Plot, root *branch, size vg.Point) (t treeLayout) {
	for depth := maxDepth; depth > 0; depth-- {
		for _, brief := range []bool{false, true} {
			if t = cutBack(p, root, depth, brief); t.width() <= size.X && t.height(1.2) <= size.Y {
				return t
			}
		}
	}
	return t
}

// cutBack returns a copy of a tree, down to a depth. Brief names give only the size.
func cutBack(p *plot.Plot, root *branch, depth int, brief bool) treeLayout {
	const space = 8 // in points
	style := lettering(p, 0.85)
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
