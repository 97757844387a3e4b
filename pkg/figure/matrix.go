package figure

import (
	"cmp"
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
	weight  []float64
	lo, hi  float64 // the ends of the colour scale: lo is 0 or −hi
	step    float64 // between its labels
	sparse  bool    // the network has few edges, so the faintest cells must stand out
	pooled  bool    // each cell sums a block, and the scale ends below the heaviest
	uniform bool    // all that are not empty are equal
}

func newCells(net *network.Network, partition network.Partition) *cells {
	n, group := net.Nodes(), partition.Canonical()
	inside := make([]float64, n)
	for e := range net.AllEdges() {
		if group[e.From] == group[e.To] {
			inside[e.From] += e.Weight
			inside[e.To] += e.Weight
		}
	}
	m := &cells{side: n, uniform: true}
	if n > maxCells {
		m.side = pooledCells
	}
	cell, next := make([]int, n), 0
	for _, members := range partition.Groups() {
		if n <= maxCells { // pooled, the hubs would swamp the scale
			members = strongest(members, inside, n)
		}
		for _, i := range members {
			cell[i], next = next*m.side/n, next+1
		}
	}
	m.weight = make([]float64, m.side*m.side)
	for e := range net.AllEdges() {
		m.weight[cell[e.From]*m.side+cell[e.To]] += e.Weight
		if !net.Directed() {
			m.weight[cell[e.To]*m.side+cell[e.From]] += e.Weight
		}
	}
	filled := 0
	for _, w := range m.weight {
		if w != 0 {
			m.uniform = m.uniform && w > 0 && (filled == 0 || w == m.hi)
			m.lo, m.hi, filled = min(m.lo, w), max(m.hi, math.Abs(w)), filled+1
		}
	}
	if m.pooled = n > maxCells; m.pooled && filled > 0 { // a few cells hold far more than the rest
		var sizes []float64
		for _, w := range m.weight {
			if w != 0 {
				sizes = append(sizes, math.Abs(w))
			}
		}
		slices.Sort(sizes)
		m.hi = sizes[filled*95/100]
	}
	m.step = roundStep(cmp.Or(m.hi, 1) / 5)
	m.hi = m.step * max(1, math.Ceil(m.hi/m.step-1e-9))
	if m.lo < 0 {
		m.lo = -m.hi
	}
	m.sparse = !m.pooled && 4*filled < len(m.weight)
	return m
}

// shade runs from white through blue to nearly black, and through red for negative weights.
func (m *cells) shade(w float64) color.NRGBA {
	if w == 0 {
		return tint(ink, 0)
	}
	t, hue := min(1, math.Abs(w)/m.hi), colour(0)
	if w < 0 {
		hue = colour(1)
	}
	if m.sparse {
		t = 0.25 + 0.75*t
	}
	if t < 0.7 {
		return tint(hue, t/0.7)
	}
	return mix(hue, color.NRGBA{A: 255}, 2.4*(t-0.7))
}

// Matrix draws the adjacency or similarity matrix with the nodes in order of
// community, and within one by their strength inside it. Rows are the sources
// of directed edges. Beyond 600 nodes, each cell sums a block of the matrix.
func Matrix(net *network.Network, partition network.Partition) (*plot.Plot, error) {
	if err := check(net, partition); err != nil {
		return nil, err
	}
	m, n, sizes := newCells(net, partition), float64(net.Nodes()), partition.Sizes()
	p := newPlot("Nodes, by community", "Nodes, by community")
	var across, down plot.ConstantTicks
	start := 0.0
	for g, size := range sizes {
		if middle := start + float64(size)/2; float64(size) >= n/50*float64(len(fmt.Sprint(g)))+n/150 {
			across = append(across, plot.Tick{Value: middle, Label: fmt.Sprint(g)})
			if float64(size) >= n/32 {
				down = append(down, plot.Tick{Value: n - middle, Label: fmt.Sprint(g)})
			}
		}
		start += float64(size)
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = across, down
	p.X.Width, p.Y.Width, p.X.Padding, p.Y.Padding = 0, 0, 0, 0
	m.legend(p)
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { m.draw(c, p, n, sizes) }))
	frame(p, 0, complex(n, n), 4.4*vg.Inch, vg.Point{X: 54, Y: 42})
	return p, nil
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
	title := "Weight"
	if m.pooled {
		title = "Weight in cell"
	}
	p.Legend.Add(title)
	p.Legend.Add(" ")
	step := m.step / 2
	entries := 1 + int(math.Round((m.hi-m.lo)/step))
	for k := range entries {
		w, label := (math.Round(m.hi/step)-float64(k))*step, " "
		if k%2 == 0 {
			label = strings.Replace(fmt.Sprintf("%.6g", w), "-", "−", 1)
		}
		if k == 0 && m.pooled {
			label += " or more"
		}
		if w == 0 && m.sparse && m.lo == 0 {
			label = "above 0"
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

func (m *cells) draw(c draw.Canvas, p *plot.Plot, n float64, sizes []int) {
	to := locate(c, p)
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
	if m.lo == 0 { // else red stands for negative weights
		c.SetLineStyle(draw.LineStyle{Color: colour(1), Width: 0.7})
	}
	start := 0.0
	for _, size := range sizes {
		end := start + float64(size)
		if float64(size) >= n/200 {
			c.Stroke(vg.Rectangle{Min: to(complex(start, n-end)), Max: to(complex(end, n-start))}.Path())
		}
		start = end
	}
}
