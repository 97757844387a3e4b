package figure

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A matrix of more than maxCells nodes is summed into pooledCells rows and columns.
const (
	maxCells    = 600
	pooledCells = 250
)

// heatMap is a matrix of weights or correlations, in order of community.
type heatMap struct {
	side   int
	row    []int     // of each node, which is also its column
	sizes  [][]int   // of the communities on each level, in the order of their rows
	pooled bool      // each cell stands for a block
	weight []float64 // row by row
	colourScale
}

// emptyHeatMap has the rows in order, and no weight yet. Each level must divide the one before.
func emptyHeatMap(net *network.Network, levels ...network.Partition) *heatMap {
	m := &heatMap{side: net.Nodes(), pooled: net.Nodes() > maxCells}
	if m.pooled {
		m.side = pooledCells
	}
	m.order(net, levels)
	m.weight = make([]float64, m.side*m.side)
	return m
}

func adjacencyHeatMap(net *network.Network, levels ...network.Partition) *heatMap {
	m := emptyHeatMap(net, levels...)
	for e := range net.AllEdges() {
		m.weight[m.row[e.From]*m.side+m.row[e.To]] += e.Weight
		if !net.Directed() {
			m.weight[m.row[e.To]*m.side+m.row[e.From]] += e.Weight
		}
	}
	m.colourScale = scaleFor(m.weight, m.pooled)
	return m
}

// order gives each node its row, and finds the sizes of the communities.
func (m *heatMap) order(net *network.Network, levels []network.Partition) {
	n, finest := net.Nodes(), levels[len(levels)-1]
	inside := make([]float64, n)
	for e := range net.AllEdges() {
		if finest[e.From] == finest[e.To] && !m.pooled { // pooled, the hubs would swamp the scale
			inside[e.From] += e.Weight
			inside[e.To] += e.Weight
		}
	}
	nodes := largest(inside, n)
	for _, level := range slices.Backward(levels) {
		group := level.Canonical()
		slices.SortStableFunc(nodes, func(i, j int) int { return group[i] - group[j] })
	}
	m.row, m.sizes = make([]int, n), make([][]int, len(levels))
	for k, i := range nodes {
		m.row[i] = int(int64(k) * int64(m.side) / int64(n))
		for l, level := range levels {
			if k == 0 || level[i] != level[nodes[k-1]] {
				m.sizes[l] = append(m.sizes[l], 0)
			}
			m.sizes[l][len(m.sizes[l])-1]++
		}
	}
}

// Matrix draws the adjacency or similarity matrix with the nodes in order of
// community, and within one by their strength inside it. Rows are the sources
// of directed edges. Beyond 600 nodes, each cell sums a block of the matrix.
func Matrix(net *network.Network, partition network.Partition) (*plot.Plot, error) {
	return NestedMatrix(net, partition)
}

// NestedMatrix is Matrix for communities within communities. The levels go from the
// coarsest, whose communities are numbered, and the lower ones have thinner outlines.
func NestedMatrix(net *network.Network, levels ...network.Partition) (*plot.Plot, error) {
	if len(levels) == 0 {
		return nil, errors.New("no partition was given")
	}
	for l, level := range levels {
		if err := checkOneLayer(net, level); err != nil {
			return nil, err
		}
		if l > 0 && !divides(level, levels[l-1]) {
			return nil, fmt.Errorf("a community of level %d lies in several of level %d: give the coarsest first", l+1, l)
		}
	}
	return adjacencyHeatMap(net, levels...).plot("Nodes, by community"), nil
}

// divides reports whether each community of the fine partition lies within one of the coarse.
func divides(fine, coarse network.Partition) bool {
	return !slices.ContainsFunc(fine.Groups(), func(members []int) bool {
		return slices.ContainsFunc(members, func(i int) bool { return coarse[i] != coarse[members[0]] })
	})
}

func (m *heatMap) plot(axisLabel string) *plot.Plot {
	const (
		leastNamed = 0.015 // a community's share of the nodes
		width      = 6.1 * vg.Inch
	)
	n := float64(len(m.row))
	p := newPlot(axisLabel, axisLabel)
	var named []*series
	for g, size := range m.sizes[0] {
		if float64(size) >= leastNamed*n {
			named = append(named, communitySeries(g))
		}
	}
	register(p, named...)
	ticks := func(from, direction float64) plot.TickerFunc {
		return func(_, _ float64) (ticks []plot.Tick) {
			at := from
			for g, own := range named {
				step := direction * float64(m.sizes[0][g])
				ticks = append(ticks, plot.Tick{Value: at + step/2, Label: own.label()})
				at += step
			}
			return ticks
		}
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = ticks(0, 1), ticks(n, -1)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, n, 0, n
	p.X.Width, p.Y.Width, p.X.Padding, p.Y.Padding = 0, 0, 0, 0
	m.addColourBar(p)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { m.draw(c, p, named) }))
	editRendering(p, func(s *rendering) {
		s.width, s.heatMap = width, true
		s.dataHeight = func(_ *plot.Plot, width vg.Length) vg.Length { return width }
	})
	return p
}

func (m *heatMap) draw(c draw.Canvas, p *plot.Plot, named []*series) {
	const (
		leastPixels   = 900 // on a side, as viewers blur an image that they must enlarge
		leastOutlined = 200 // a community with under one in so many nodes has no outline
	)
	to, n := locate(c, p), float64(len(m.row))
	zoom := (leastPixels + m.side - 1) / m.side
	img := image.NewNRGBA(image.Rect(0, 0, m.side*zoom, m.side*zoom))
	for k, w := range m.weight {
		shade := m.shade(w)
		for pixel := range zoom * zoom {
			img.SetNRGBA(k%m.side*zoom+pixel%zoom, k/m.side*zoom+pixel/zoom, shade)
		}
	}
	whole := vg.Rectangle{Min: to(0), Max: to(complex(n, n))}
	c.DrawImage(whole, img)
	strokePath(c, draw.LineStyle{Color: ink, Width: 0.5}, whole.Path())
	for l := range slices.Backward(m.sizes) {
		start := 0.0
		for g, size := range m.sizes[l] {
			end, style := start+float64(size), m.outline(l)
			if l == 0 && g < len(named) {
				style.Color = cmp.Or(named[g].chosen, style.Color.(color.NRGBA))
			}
			if float64(size) >= n/leastOutlined {
				strokePath(c, style, vg.Rectangle{Min: to(complex(start, n-end)), Max: to(complex(end, n-start))}.Path())
			}
			start = end
		}
	}
}

// outline returns the line round the communities of a level.
func (m *heatMap) outline(level int) draw.LineStyle {
	style := draw.LineStyle{Color: colour(1), Width: 0.7}
	if m.lo < 0 { // red stands for negative weights
		style = draw.LineStyle{Color: ink, Width: 1}
	}
	if level > 0 {
		return draw.LineStyle{Color: ink, Width: 0.6 / vg.Length(level)}
	}
	if len(m.sizes) > 1 {
		style.Width *= 2
	}
	return style
}
