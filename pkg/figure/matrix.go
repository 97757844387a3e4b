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

// matrixSide is the length of a matrix's side, as drawn.
const matrixSide = 4.4 * vg.Inch

// cells is an adjacency matrix in order of community.
type cells struct {
	side    int
	row     []int  // of each node, which is also its column
	sizes   []int  // of the communities
	title   string // of the colour scale
	weight  []float64
	lo, hi  float64 // the ends of the colour scale: lo is 0 or −hi
	step    float64 // between its labels
	sparse  bool    // the network has few edges, so the faintest cells must stand out
	pooled  bool    // each cell stands for a block
	capped  bool    // the scale ends below the heaviest
	uniform bool    // all that are not empty are equal
}

// emptyCells has the rows in order, and no weight yet.
func emptyCells(net *network.Network, partition network.Partition) *cells {
	m := &cells{side: net.Nodes(), sizes: partition.Sizes(), pooled: net.Nodes() > maxCells}
	if m.pooled {
		m.side = pooledCells
	}
	m.row = m.order(net, partition)
	m.weight = make([]float64, m.side*m.side)
	return m
}

func newCells(net *network.Network, partition network.Partition) *cells {
	m := emptyCells(net, partition)
	for e := range net.AllEdges() {
		m.weight[m.row[e.From]*m.side+m.row[e.To]] += e.Weight
		if !net.Directed() {
			m.weight[m.row[e.To]*m.side+m.row[e.From]] += e.Weight
		}
	}
	m.chooseScale()
	return m
}

// order returns each node's row.
func (m *cells) order(net *network.Network, partition network.Partition) []int {
	n := net.Nodes()
	inside := make([]float64, n)
	for e := range net.AllEdges() {
		if partition[e.From] == partition[e.To] {
			inside[e.From] += e.Weight
			inside[e.To] += e.Weight
		}
	}
	cell := make([]int, n)
	var placed int64
	for _, members := range partition.Groups() {
		if !m.pooled { // pooled, the hubs would swamp the scale
			members = strongest(members, inside, n)
		}
		for _, i := range members {
			cell[i] = int(placed * int64(m.side) / int64(n))
			placed++
		}
	}
	return cell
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
		m.title, m.capped = "Weight in cell", true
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
	if err := checkOneLayer(net, partition); err != nil {
		return nil, err
	}
	return newCells(net, partition).plot("Nodes, by community"), nil
}

func (m *cells) plot(axisLabel string) *plot.Plot {
	n := float64(len(m.row))
	p := newPlot(axisLabel, axisLabel)
	var across, down plot.ConstantTicks
	start := 0.0
	for g, size := range m.sizes {
		label := fmt.Sprint(g)
		middle := start + float64(size)/2
		// A community is numbered if it is as wide, and as high, as its label.
		digitWidth, gap, lineHeight := n/50, n/150, n/32
		if float64(size) >= digitWidth*float64(len(label))+gap {
			across = append(across, plot.Tick{Value: middle, Label: label})
			if float64(size) >= lineHeight {
				down = append(down, plot.Tick{Value: n - middle, Label: label})
			}
		}
		start += float64(size)
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = across, down
	p.X.Width, p.Y.Width, p.X.Padding, p.Y.Padding = 0, 0, 0, 0
	m.legend(p)
	p.Add(painter(m.draw))
	frame(p, 0, complex(n, n), matrixSide, vg.Point{X: 54, Y: 42})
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
	p.Legend.Add(m.title)
	p.Legend.Add(" ")
	step := m.step / 2
	entries := 1 + int(math.Round((m.hi-m.lo)/step))
	for k := range entries {
		w := (math.Round(m.hi/step) - float64(k)) * step
		label := " "
		if k%2 == 0 {
			label = strings.Replace(fmt.Sprintf("%.6g", w), "-", "−", 1)
		}
		if k == 0 && m.capped {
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

func (m *cells) draw(c draw.Canvas, p *plot.Plot) {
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
	outline := draw.LineStyle{Color: colour(1), Width: 0.7}
	if m.lo < 0 { // red stands for negative weights
		outline = draw.LineStyle{Color: ink, Width: 1}
	}
	c.SetLineStyle(outline)
	start := 0.0
	for _, size := range m.sizes {
		end := start + float64(size)
		if float64(size) >= n/200 {
			c.Stroke(vg.Rectangle{Min: to(complex(start, n-end)), Max: to(complex(end, n-start))}.Path())
		}
		start = end
	}
}
