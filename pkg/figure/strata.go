package figure

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// blocColours go on from the usual ones with six of Paul Tol's, as a figure of
// layers has no shapes to tell equal colours apart.
var blocColours = slices.Concat(colours, []color.NRGBA{
	{0x33, 0x22, 0x88, 255}, {0x88, 0x22, 0x55, 255}, {0x99, 0x99, 0x33, 255},
	{0x99, 0xDD, 0xCC, 255}, {0x11, 0x55, 0x22, 255}, {0xFF, 0xAA, 0xBB, 255},
})

func blocColour(b int) color.NRGBA {
	if b < len(blocColours) {
		return blocColours[b]
	}
	return grey
}

// idle is the bloc of a copy without edges. Only its couplings place it, so it
// is no evidence of a community.
const idle = -1

// bloc is the copies that share a colour: a community, or all the small ones.
type bloc struct {
	name   string
	number string // of its community, or empty
	colour color.NRGBA
}

// strata is a partition of a network with layers, ready to draw.
type strata struct {
	net    *network.Network
	layers []string
	group  network.Partition
	copies [][]int // of each node, in order of layer

	active []listed // the communities that have a copy with edges, largest first
	blocs  []bloc   // the first of those, and then one for the rest
	blocOf []int    // for each copy
}

func newStrata(net *network.Network, p network.Partition) (*strata, error) {
	if err := check(net, p); err != nil {
		return nil, err
	}
	if net.Coupling() == "" {
		return nil, errors.New("the network has no layers: draw it with Network or Matrix")
	}
	s := &strata{net: net, layers: net.Layers(), group: p.Canonical(), copies: network.PartitionBy(net.Labels()).Groups()}
	s.blocOf = slices.Repeat([]int{idle}, net.Nodes())
	isolated, groups := net.Isolated(), p.Groups()
	for k, span := range describe.Spans(net, p) {
		b := min(k, len(blocColours))
		s.active = append(s.active, listed{span.Community, groups[span.Community], blocColour(b)})
		for _, i := range groups[span.Community] {
			if !isolated[i] {
				s.blocOf[i] = b
			}
		}
	}
	if len(s.active) == 0 {
		return nil, errors.New("no layer has an edge")
	}
	for k, g := range s.active {
		if k == len(blocColours) {
			s.blocs = append(s.blocs, bloc{name: counted(len(s.active)-k, "other", "others"), colour: g.colour})
			break
		}
		s.blocs = append(s.blocs, bloc{name: fmt.Sprint("Community ", g.number), number: fmt.Sprint(g.number), colour: g.colour})
	}
	return s, nil
}

// checkOneLayer is check for a figure that would mix up the layers.
func checkOneLayer(net *network.Network, p network.Partition) error {
	if net.Coupling() != "" {
		return errors.New("this figure does not suit a network with layers: use Layers or Alluvial, or draw one Layer of the network")
	}
	return check(net, p)
}

// steps calls f with each two copies of a node in neighbouring layers, if both have edges.
func (s *strata) steps(f func(from, to int)) {
	for _, copies := range s.copies {
		for k, to := range copies[1:] {
			from := copies[k]
			if s.net.LayerOf(to) == s.net.LayerOf(from)+1 && s.blocOf[from] != idle && s.blocOf[to] != idle {
				f(from, to)
			}
		}
	}
}

// order returns the blocs from top to bottom. Largest first, each is put where
// the nodes that change blocs have the shortest way to go.
func (s *strata) order() (order []int) {
	moves := make([][]int, len(s.blocs))
	for b := range moves {
		moves[b] = make([]int, len(s.blocs))
	}
	s.steps(func(from, to int) { moves[s.blocOf[from]][s.blocOf[to]]++ })
	travel := func(order []int) (sum int) {
		for upper, a := range order {
			for apart, b := range order[upper:] {
				sum += apart * (moves[a][b] + moves[b][a])
			}
		}
		return sum
	}
	for b := range s.blocs {
		var trials [][]int
		for at := len(order); at >= 0; at-- { // on a tie, the smaller goes below
			trials = append(trials, slices.Insert(slices.Clone(order), at, b))
		}
		order = slices.MinFunc(trials, func(x, y []int) int { return travel(x) - travel(y) })
	}
	return order
}

// newPlot returns a plot with the blocs in its legend, and with layer l at x = l.
// It is as high as asked, and higher if the layers' names must stand upright.
func (s *strata) newPlot(yLabel string, height vg.Length) *plot.Plot {
	p := newPlot("Layer", yLabel)
	for _, b := range s.blocs {
		p.Legend.Add(b.name, swatch(b.colour))
	}
	p.X.Min, p.X.Max = -0.5, float64(len(s.layers))-0.5
	p.X.Padding, p.Y.Padding = 3, 0
	p.Y.Width, p.Y.Tick.Width, p.Y.Tick.Length = 0, 0, 0
	const ( // in points
		below, beside      = 45, 175 // what the axes and the legend take
		column, allColumns = 90, 330 // the most that the layers take
	)
	room := vg.Length(min(column*len(s.layers), allColumns))
	height = max(height, p.Legend.Rectangle(draw.Canvas{}).Size().Y+below)
	Resize(p, room+beside, height+s.nameLayers(&p.X, room))
	return p
}

// nameLayers labels an axis of the given length, and returns the further height
// that the names take. Times may be thinned out, but kinds of relation cannot be
// guessed from their neighbours, so those are rather turned upright.
func (s *strata) nameLayers(axis *plot.Axis, room vg.Length) (height vg.Length) {
	const (
		gap        = 6 // between names, in points
		leastLevel = 4 // fewer names than this are too few
	)
	style := &axis.Tick.Label
	var widest vg.Length
	for _, name := range s.layers {
		widest = max(widest, style.Width(short(name)))
	}
	n, fitting := len(s.layers), int(room/(widest+gap))
	if n > fitting && (s.net.Coupling() == network.Categorical || fitting < leastLevel) {
		style.Rotation, style.XAlign, style.YAlign = math.Pi/2, draw.XRight, draw.YCenter
		style.Font.Size = 8
		height, fitting = widest, int(room/style.Font.Size)
	}
	first, stride := 0, (n+fitting-1)/fitting
	if s.layers[0] == "1" { // layers that are counted get round numbers
		stride = int(roundStep(float64(stride)))
		first = stride - 1
	}
	var ticks plot.ConstantTicks
	for l := first; l < n; l += stride {
		ticks = append(ticks, plot.Tick{Value: float64(l), Label: short(s.layers[l])})
	}
	axis.Tick.Marker = ticks
	return height
}
