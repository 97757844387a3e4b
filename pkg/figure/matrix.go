package figure

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"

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

// cells is an adjacency matrix in order of community.
type cells struct {
	side    int
	row     []int   // of each node, which is also its column
	sizes   [][]int // of the communities on each level, in the order of their rows
	title   string  // of the colour scale
	weight  []float64
	lo, hi  float64 // the ends of the colour scale: lo is 0 or −hi
	step    float64 // between its labels
	sparse  bool    // the network has few edges, so the faintest cells must stand out
	pooled  bool    // each cell stands for a block
	capped  bool    // the scale ends below the heaviest
	uniform bool    // all that are not empty are equal
}

// emptyCells has the rows in order, and no weight yet. Each level must divide the one before.
func emptyCells(net *network.Network, levels ...network.Partition) *cells {
	m := &cells{side: net.Nodes(), pooled: net.Nodes() > maxCells}
	if m.pooled {
		m.side = pooledCells
	}
	m.order(net, levels)
	m.weight = make([]float64, m.side*m.side)
	return m
}

func newCells(net *network.Network, levels ...network.Partition) *cells {
	m := emptyCells(net, levels...)
	for e := range net.AllEdges() {
		m.weight[m.row[e.From]*m.side+m.row[e.To]] += e.Weight
		if !net.Directed() {
			m.weight[m.row[e.To]*m.side+m.row[e.From]] += e.Weight
		}
	}
	m.chooseScale()
	return m
}

// order gives each node its row, and finds the sizes of the communities.
func (m *cells) order(net *network.Network, levels []network.Partition) {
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

func (m *cells) chooseScale() {
	const (
		pooledPercentile = 95 // a few pooled cells hold far more than the rest
		mostSteps        = 5
	)
	var sizes []float64
	m.uniform = true
	for _, w := range m.weight {
		if w != 0 {
			m.uniform = m.uniform && w > 0 && (sizes == nil || w == m.hi)
			m.lo = min(m.lo, w)
			m.hi = max(m.hi, math.Abs(w))
			sizes = append(sizes, math.Abs(w))
		}
	}
	m.title = "Weight"
	if m.pooled && sizes != nil {
		m.title, m.capped = "Weight\nin cell", true
		slices.Sort(sizes)
		m.hi = sizes[len(sizes)*pooledPercentile/100]
	}
	m.step = roundStep(cmp.Or(m.hi, 1) / mostSteps)
	m.hi = m.step * max(1, math.Ceil(m.hi/m.step-1e-9))
	if m.lo < 0 {
		m.lo = -m.hi
	}
	m.sparse = !m.pooled && 4*len(sizes) < len(m.weight)
}

// shade runs from white through blue to nearly black, and through red for negative weights.
func (m *cells) shade(w float64) color.NRGBA {
	if w == 0 {
		return tint(ink, 0)
	}
	const fullHue = 0.7 // of the scale; beyond it the hue darkens
	t := min(1, math.Abs(w)/m.hi)
	hue := colour(0)
	if w < 0 {
		hue = colour(1)
	}
	if m.sparse {
		t = 0.25 + 0.75*t
	}
	if t < fullHue {
		return tint(hue, t/fullHue)
	}
	darkest := 0.72
	if m.lo < 0 { // near black, the two ends would look alike
		darkest = 0.45
	}
	return mix(hue, color.NRGBA{A: 255}, darkest*(t-fullHue)/(1-fullHue))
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
	return newCells(net, levels...).plot("Nodes, by community"), nil
}

// divides reports whether each community of the fine partition lies within one of the coarse.
func divides(fine, coarse network.Partition) bool {
	return !slices.ContainsFunc(fine.Groups(), func(members []int) bool {
		return slices.ContainsFunc(members, func(i int) bool { return coarse[i] != coarse[members[0]] })
	})
}

func (m *cells) plot(axisLabel string) *plot.Plot {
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
	m.legend(p)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { m.draw(c, p, named) }))
	editSheet(p, func(s *sheet) {
		s.width, s.square, s.colourBar = width, true, true
		s.dataHeight = func(_ *plot.Plot, width vg.Length) vg.Length { return width }
	})
	return p
}

// legend adds a colour bar, made of one piece for each entry.
func (m *cells) legend(p *plot.Plot) {
	const strips = 8
	p.Legend.Padding, p.Legend.ThumbnailWidth = 0, 10
	if m.uniform && !m.pooled {
		p.Legend.Add("Edge", thumbnail(func(c *draw.Canvas) {
			c.SetColor(m.shade(m.hi))
			c.Fill(square(c.Center(), 3).Path())
		}))
		return
	}
	for line := range strings.SplitSeq(m.title+"\n ", "\n") {
		p.Legend.Add(line)
	}
	step := m.step / 2
	entries := 1 + int(math.Round((m.hi-m.lo)/step))
	for k := range entries {
		w := (math.Round(m.hi/step) - float64(k)) * step
		label := " "
		if k%2 == 0 {
			label = strings.Replace(fmt.Sprintf("%.6g", w), "-", "−", 1)
		}
		if k == 0 && m.capped {
			label = "≥ " + label
		}
		if w == 0 && m.sparse && m.lo == 0 {
			label = "> 0"
		}
		p.Legend.Add(label, thumbnail(func(c *draw.Canvas) {
			for s := range strips {
				strip, height := c.Rectangle, c.Size().Y/strips
				strip.Max.Y -= vg.Length(s) * height
				strip.Min.Y = strip.Max.Y - 2*height // overlapping, so that no seams show
				c.SetColor(m.shade(max(m.lo, w+step*(0.5-float64(s)/strips))))
				c.Fill(strip.Path())
			}
		}))
	}
}

func (m *cells) draw(c draw.Canvas, p *plot.Plot, named []*series) {
	to, n := locate(c, p), float64(len(m.row))
	zoom := (900 + m.side - 1) / m.side // viewers blur an image that they must enlarge
	img := image.NewNRGBA(image.Rect(0, 0, m.side*zoom, m.side*zoom))
	for k, w := range m.weight {
		shade := m.shade(w)
		for pixel := range zoom * zoom {
			img.SetNRGBA(k%m.side*zoom+pixel%zoom, k/m.side*zoom+pixel/zoom, shade)
		}
	}
	whole := vg.Rectangle{Min: to(0), Max: to(complex(n, n))}
	c.DrawImage(whole, img)
	c.SetLineStyle(draw.LineStyle{Color: ink, Width: 0.5})
	c.Stroke(whole.Path())
	for l := range slices.Backward(m.sizes) {
		start := 0.0
		for g, size := range m.sizes[l] {
			end, style := start+float64(size), m.outline(l)
			if l == 0 && g < len(named) {
				style.Color = cmp.Or(named[g].chosen, style.Color.(color.NRGBA))
			}
			if float64(size) >= n/200 {
				c.SetLineStyle(style)
				c.Stroke(vg.Rectangle{Min: to(complex(start, n-end)), Max: to(complex(end, n-start))}.Path())
			}
			start = end
		}
	}
}

// outline returns the line round the communities of a level.
func (m *cells) outline(level int) draw.LineStyle {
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
