package figure

import (
	"math"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// newPlot returns a plot with layer l at x = l, and the categories in its legend.
func (s *layeredPartition) newPlot(yLabel string) *plot.Plot {
	const beside, column, allColumns = 185, 90, 330 // in points: the axis and legend; the most that layers take
	p := newPlot("Layer", yLabel)
	for _, category := range s.categories {
		category.addEntry(p, "", swatch(category))
	}
	p.X.Min, p.X.Max = -0.5, float64(len(s.layers))-0.5
	p.X.Padding, p.Y.Padding = 3, 0
	p.Y.Width, p.Y.Tick.Width, p.Y.Tick.Length = 0, 0, 0
	room := vg.Length(min(column*max(len(s.layers), 2), allColumns))
	p.X.Tick.Marker = layerTicks{names: s.layers}
	editRendering(p, func(page *rendering) { page.width, page.adapt = room+beside, s.nameLayers })
	return p
}

// layerTicks names every so many layers.
type layerTicks struct {
	names       []string
	first, skip int
	space       string // after an upright name, which gonum sets against its tick
}

func (t layerTicks) Ticks(_, _ float64) (ticks []plot.Tick) {
	for l := t.first; l < len(t.names); l += 1 + t.skip {
		ticks = append(ticks, plot.Tick{Value: float64(l), Label: short(t.names[l]) + t.space})
	}
	return ticks
}

// nameLayers fits the layers' names to their axis. Times may be thinned out, but
// kinds of relation cannot be guessed from their neighbours, so those are rather
// turned upright.
func (s *layeredPartition) nameLayers(p *plot.Plot, size vg.Point) {
	const leastLevel = 4 // fewer names than this are too few
	if _, ours := p.X.Tick.Marker.(layerTicks); !ours {
		return
	}
	style := &p.X.Tick.Label
	var widest vg.Length
	for _, name := range s.layers {
		widest = max(widest, style.Width(short(name)))
	}
	n := len(s.layers)
	room := size.X * vg.Length(float64(n)/(p.X.Max-p.X.Min))
	fitting := int(room / (widest + style.Font.Size/2))
	ticks := layerTicks{names: s.layers}
	if n > fitting && (s.net.Coupling() == network.Categorical || fitting < leastLevel) {
		style.Rotation, style.XAlign, style.YAlign = math.Pi/2, draw.XRight, draw.YCenter
		style.Font.Size = textStyle(p, 0.9).Font.Size
		fitting, ticks.space = max(1, int(room/style.Font.Size)), " "
	}
	stride := (n + fitting - 1) / fitting
	if s.layers[0] == "1" { // layers that are counted get round numbers
		stride = int(roundStep(float64(stride)))
		ticks.first = stride - 1
	}
	ticks.skip = stride - 1
	p.X.Tick.Marker = ticks
}
