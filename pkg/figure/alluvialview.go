package figure

import (
	"fmt"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats/scalar"
)

// AlluvialView is Alluvial as interactive HTML. Hovering over a bar or a ribbon
// shows its number of nodes and names the strongest. With many layers, a slider
// chooses which to show.
func AlluvialView(net *network.Network, partition network.Partition, embedding ViewSettings) (string, error) {
	s, err := newLayeredPartition(net, partition)
	if err != nil {
		return "", err
	}
	return newAlluvialDiagram(s).view().html(embedding)
}

// bandItem is a band as embed.js draws it.
type bandItem struct {
	Value [6]float64     `json:"value"` // x, top and bottom of the left edge, then of the right
	Style opts.ItemStyle `json:"itemStyle"`
}

// view has a series for each category. ECharts's own Sankey chart is not used, as it
// has no axis for the layers and cannot zoom.
func (a *alluvialDiagram) view() view {
	items, tips := make([][]bandItem, len(a.categories)), make([][]string, len(a.categories))
	names := namer{a.net.Captions(), strengths(a.net)}
	add := func(b band, opacity float64, heading string) {
		item := bandItem{Style: opts.ItemStyle{Opacity: opts.Float(float32(opacity))}}
		// The axis counts layers from 1, so that its round ticks fall on round names.
		for k, x := range []float64{b.left.x + 1, b.left.top, b.left.bottom, b.right.x + 1, b.right.top, b.right.bottom} {
			item.Value[k] = scalar.Round(x, 2)
		}
		items[b.from] = append(items[b.from], item)
		lines := []string{heading, words.Plural(len(b.copies), "node") + ":"}
		lines = append(lines, names.strongest(b.copies, namedOnHover)...)
		if more := len(b.copies) - namedOnHover; more > 0 {
			lines = append(lines, fmt.Sprint("and ", more, " more"))
		}
		tips[b.from] = append(tips[b.from], strings.Join(lines, "\n"))
	}
	place := func(b, l int) string { return a.categories[b].name + " in " + a.layers[l] }
	for _, ribbon := range a.ribbons {
		add(ribbon, a.opacity(ribbon), place(ribbon.from, ribbon.layer)+" → "+place(ribbon.to, ribbon.layer+1))
	}
	for _, bar := range a.shownBars() {
		add(bar, 1, place(bar.from, bar.layer))
	}
	chart := charts.NewScatter()
	for b, category := range a.categories {
		chart.MultiSeries = append(chart.MultiSeries, charts.SingleSeries{
			Type: "custom", Name: category.name, Data: items[b], ItemStyle: &opts.ItemStyle{Color: hex(category.colour())},
		})
	}
	a.viewAxes(chart)
	return view{chart: &chart.BaseConfiguration, height: 480, tips: tips}
}

func (a *alluvialDiagram) viewAxes(chart *charts.Scatter) {
	const (
		mostLevel = 6  // layers whose names all fit side by side
		mostNamed = 50 // kinds of relation that are all named
		mostPlain = 12 // layers that need no slider
	)
	from, to := a.extent()
	hidden := opts.Bool(false)
	x := opts.XAxis{
		Type: "value", Min: scalar.Round(from+1, 2), Max: scalar.Round(to+1, 2), MinInterval: 1,
		AxisLabel: &opts.AxisLabel{HideOverlap: opts.Bool(true)}, AxisLine: &opts.AxisLine{OnZero: hidden},
		SplitLine: &opts.SplitLine{Show: hidden},
	}
	n := len(a.layers)
	if n <= mostLevel {
		x.MaxInterval = 1
	} else if n <= mostNamed && a.net.Coupling() == network.Categorical {
		x.MaxInterval, x.AxisLabel.Rotate = 1, 90
	}
	grid := opts.Grid{Left: "40", Right: "40", Top: "40", Bottom: "10", ContainLabel: opts.Bool(true)}
	if n > mostPlain {
		grid.Bottom = "55"
		chart.SetGlobalOptions(charts.WithDataZoomOpts(opts.DataZoom{Type: "slider", FilterMode: "none"},
			opts.DataZoom{Type: "inside", FilterMode: "none"}))
	}
	chart.SetGlobalOptions(
		charts.WithGridOpts(grid),
		charts.WithXAxisOpts(x),
		charts.WithYAxisOpts(opts.YAxis{
			Type: "value", Show: hidden, AxisLabel: &opts.AxisLabel{Show: hidden}, Min: -a.height / 2,
			Max: a.height / 2,
		}),
		charts.WithLegendOpts(opts.Legend{Type: "scroll", ItemWidth: iconSize, ItemHeight: iconSize}),
	)
	var names []string
	for _, name := range a.layers {
		names = append(names, short(name))
	}
	chart.SetXAxis(names)
	chart.Validate()
}
