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

// branches returns the groups to draw, parents first, and the number of rows.
func branches(r *community.Result) (all []*branch, rows int, err error) {
	if r == nil || r.Tree == nil || r.Function.Err() != nil {
		return nil, 0, errors.New("the result has no tree of splits: use the method newman, bisect, paper or exhaustive")
	}
	net := r.Function.Network()
	if !isTreeOf(net, r.Tree) {
		return nil, 0, errors.New("the tree of splits is not of the result's network")
	}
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
	place(openLargest(net, r.Tree))
	return all, rows, nil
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
		name := countNodes(net, len(t.Members))
		if len(t.Members) == 1 {
			name += ": "
		} else {
			name += ", with "
		}
		for _, i := range strongest(t.Members, strength, 1) {
			name += short(captions[i])
		}
		return &branch{tree: t, depth: depth, nodes: len(t.Members), name: name}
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
// levels is cut back to its largest.
func Tree(r *community.Result) (*plot.Plot, error) {
	all, rows, err := branches(r)
	if err != nil {
		return nil, err
	}
	p := newPlot("Depth (each split: size above, gain in Q below)", "")
	p.HideY()
	depth := 0
	used := make([]bool, len(kinds))
	var names vg.Length // the width of the longest
	var ticks plot.ConstantTicks
	for _, b := range all {
		depth = max(depth, b.depth)
		used[b.kind()] = true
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
	const leastColumn, leastWidth, rowHeight, leastHeight = 42, 200, 13, 110 // in points
	column := max(leastColumn, leastWidth/vg.Length(depth+1))
	p.X.Tick.Marker = ticks
	p.X.Min, p.X.Max = -1, float64(depth)+float64((names+8)/column)
	p.Y.Min, p.Y.Max = 0.5-float64(rows), 0.5
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { drawBranches(c, p, all) }))
	legend := p.Legend.Rectangle(draw.Canvas{}).Size()
	Resize(p, column*vg.Length(depth+1)+names+legend.X+40, max(rowHeight*vg.Length(rows), leastHeight)+50)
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
