package figure

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Alluvial draws a bar for each community in each layer, as high as its number of
// nodes, and ribbons that follow those nodes to the next layer. A ribbon has the
// colour of the community that it leaves. Nodes that are not in both layers have
// no ribbon, and a node is left out of a layer in which it has no edges. The 14
// largest communities have colours of their own, and the others share a grey bar.
func Alluvial(net *network.Network, partition network.Partition) (*plot.Plot, error) {
	s, err := newLayeredPartition(net, partition)
	if err != nil {
		return nil, err
	}
	return newAlluvialDiagram(s).plot(), nil
}

// bandEnd is an upright side of a band. Heights count nodes, and 0 is the middle.
type bandEnd struct{ x, top, bottom float64 }

// band is a shape between two ends: a bar, or a ribbon.
type band struct {
	left, right bandEnd
	layer       int   // of the left end
	from, to    int   // the categories at its ends
	copies      []int // at the left end
}

// alluvialDiagram is an alluvial diagram, laid out.
type alluvialDiagram struct {
	*layeredPartition
	bars    [][]band // for each layer and category; those without copies are not drawn
	ribbons []band
	height  float64
}

func newAlluvialDiagram(s *layeredPartition) *alluvialDiagram {
	a := &alluvialDiagram{layeredPartition: s, bars: make([][]band, len(s.layers))}
	for l := range a.bars {
		for b := range s.categories {
			a.bars[l] = append(a.bars[l], band{layer: l, from: b, to: b})
		}
	}
	sizes := make([]int, len(s.layers))
	for i, b := range s.categoryOf {
		if l := s.net.LayerOf(i); b != noEdges {
			a.bars[l][b].copies = append(a.bars[l][b].copies, i)
			sizes[l]++
		}
	}
	const gapShare = 0.03 // of the largest layer
	order := s.order()
	for l := range a.bars {
		a.stack(l, order, gapShare*float64(slices.Max(sizes)))
	}
	a.join(order)
	return a
}

// stack places a layer's bars, one below the other and centred.
func (a *alluvialDiagram) stack(l int, order []int, gap float64) {
	const thinnest, thickest, widthPerLayer = 0.12, 0.35, 0.02 // in layers: many must be thick to show
	half := min(max(widthPerLayer*float64(len(a.layers)), thinnest), thickest) / 2
	height := -gap
	for _, bar := range a.bars[l] {
		if len(bar.copies) > 0 {
			height += gap + float64(len(bar.copies))
		}
	}
	a.height = max(a.height, height)
	top := height / 2
	for _, b := range order {
		if bar := &a.bars[l][b]; len(bar.copies) > 0 {
			bottom := top - float64(len(bar.copies))
			bar.left, bar.right = bandEnd{float64(l) - half, top, bottom}, bandEnd{float64(l) + half, top, bottom}
			top = bottom - gap
		}
	}
}

// join makes the ribbons. They leave a bar in the order of their ends, and reach
// one in the order of their starts, so that few of them cross.
func (a *alluvialDiagram) join(order []int) {
	type route struct{ layer, from, to int }
	travellers := map[route][]int{}
	leaving, arriving := map[*band]float64{}, map[*band]float64{}
	a.steps(func(i, j int) {
		r := route{a.net.LayerOf(i), a.categoryOf[i], a.categoryOf[j]}
		travellers[r] = append(travellers[r], i)
		leaving[&a.bars[r.layer][r.from]]++
		arriving[&a.bars[r.layer+1][r.to]]++
	})
	rank := func(b int) int { return slices.Index(order, b) }
	routes := slices.SortedFunc(maps.Keys(travellers), func(x, y route) int {
		return cmp.Or(x.layer-y.layer, rank(x.from)-rank(y.from), rank(x.to)-rank(y.to))
	})
	// From here on the maps hold where the next ribbon meets each bar. Together
	// the ribbons take the middle of its side.
	for _, side := range []map[*band]float64{leaving, arriving} {
		for bar, nodes := range side {
			side[bar] = (bar.left.top + bar.left.bottom + nodes) / 2
		}
	}
	for _, r := range routes {
		start, end := &a.bars[r.layer][r.from], &a.bars[r.layer+1][r.to]
		nodes := float64(len(travellers[r]))
		a.ribbons = append(a.ribbons, band{
			left:  bandEnd{start.right.x, leaving[start], leaving[start] - nodes},
			right: bandEnd{end.left.x, arriving[end], arriving[end] - nodes},
			layer: r.layer, from: r.from, to: r.to, copies: travellers[r],
		})
		leaving[start] -= nodes
		arriving[end] -= nodes
	}
}

// opacity is how much of its category's colour a ribbon has. Those that stay in their
// category are paler, unless the layers are so many that this would only make stripes.
func (a *alluvialDiagram) opacity(ribbon band) float64 {
	const pale, strong, mostStriped = 0.45, 0.8, 40
	if ribbon.from == ribbon.to && len(a.layers) <= mostStriped {
		return pale
	}
	return strong
}

// shownBars returns the bars that have copies.
func (a *alluvialDiagram) shownBars() []band {
	return slices.DeleteFunc(slices.Concat(a.bars...), func(bar band) bool { return len(bar.copies) == 0 })
}

// extent returns the range of x that the diagram takes, with a little room.
func (a *alluvialDiagram) extent() (from, to float64) {
	bar := a.shownBars()[0]
	room := bar.right.x - bar.left.x
	return -room, float64(len(a.layers)-1) + room
}

func (a *alluvialDiagram) plot() *plot.Plot {
	p := a.newPlot("")
	keepAspect(p, 0.7)
	p.X.Min, p.X.Max = a.extent()
	p.Y.Min, p.Y.Max = -a.height/2, a.height/2
	a.scale(p)
	p.Add(painter(a.draw))
	return p
}

// scale replaces the vertical axis, on which only differences have a meaning, by a
// ruler of a round number of nodes.
func (a *alluvialDiagram) scale(p *plot.Plot) {
	const rulersHigh = 8 // at most, and at least 2.5 times fewer
	nodes := max(1, roundStep(a.height/rulersHigh))
	p.Y.Tick.Marker = plot.ConstantTicks{{Value: 0, Label: words.Plural(int(nodes), "node")}}
	p.Y.Padding = 8
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		_, y := p.Transforms(&c)
		x := c.Min.X - p.Y.Padding + 1
		top, bottom := y(nodes/2), y(-nodes/2)
		const serif = 3
		ruler := []vg.Point{{X: x + serif, Y: top}, {X: x, Y: top}, {X: x, Y: bottom}, {X: x + serif, Y: bottom}}
		c.StrokeLines(draw.LineStyle{Color: ink, Width: 0.6}, ruler)
	}))
}

func (a *alluvialDiagram) draw(c draw.Canvas, p *plot.Plot) {
	to := locate(c, p)
	for _, moving := range []bool{false, true} {
		for _, ribbon := range a.ribbons {
			if (ribbon.from != ribbon.to) == moving {
				fill := a.categories[ribbon.from].colour()
				fill.A = uint8(255 * a.opacity(ribbon))
				fillPath(c, fill, ribbon.path(to))
			}
		}
	}
	style := textStyle(p, nameScale)
	for _, bar := range a.shownBars() {
		category := a.categories[bar.from]
		box := vg.Rectangle{Min: to(complex(bar.left.x, bar.left.bottom)), Max: to(complex(bar.right.x, bar.right.top))}
		fillPath(c, category.colour(), box.Path())
		if size := box.Size(); size.X > style.Width(category.label())+2 && size.Y > style.Font.Size {
			style.Color = legibleOn(category.colour())
			centred(c, style, box.Min.Add(size.Scale(0.5)), category.label())
		}
	}
}

// path returns a ribbon's outline, whose curves are level at both ends.
func (b band) path(to locator) (path vg.Path) {
	middle := (b.left.x + b.right.x) / 2
	at := func(x, y float64) vg.Point { return to(complex(x, y)) }
	path.Move(at(b.left.x, b.left.top))
	path.CubeTo(at(middle, b.left.top), at(middle, b.right.top), at(b.right.x, b.right.top))
	path.Line(at(b.right.x, b.right.bottom))
	path.CubeTo(at(middle, b.right.bottom), at(middle, b.left.bottom), at(b.left.x, b.left.bottom))
	path.Close()
	return path
}
