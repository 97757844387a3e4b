package figure

import (
	"fmt"
	"math"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// TreeView is Tree as interactive HTML. Hovering shows a group's eigenvalues,
// what each search found, and its strongest members.
func TreeView(r *community.Result, embedding ViewSettings) (string, error) {
	root, err := newTree(r)
	if err != nil {
		return "", err
	}
	return treeView(r.Function.Network(), root).html(embedding)
}

func treeView(net *network.Network, root *branch) view {
	all, rows := placeRows(root)
	names := namer{captionsOf(net), strengths(net)}
	// ECharts's own tree lays branches under the labels of others, so this is a
	// scatter chart with the places of the static figure.
	points, tips := make([][]opts.ScatterData, len(kinds)), make([][]string, len(kinds))
	var elbows [][]float64
	depth := 1
	for _, b := range all {
		x, y := float64(b.depth), -b.row
		kind := b.kind()
		name := b.name
		tip := b.facts(net)
		if b.tree != nil {
			tip = append(tip, "The strongest:")
			tip = append(tip, names.strongest(b.tree.Members, namedOnHover)...)
		}
		for _, child := range b.children {
			elbows = append(elbows, []float64{x, y}, []float64{x, -child.row}, []float64{x + 1, -child.row}, nil)
			name = fmt.Sprint(b.nodes, "\n", formatGain(b.tree.Gain))
		}
		points[kind] = append(points[kind], opts.ScatterData{Name: name, Value: [2]float64{x, y}})
		tips[kind] = append(tips[kind], strings.Join(tip, "\n"))
		depth = max(depth, b.depth)
	}
	chart := charts.NewScatter()
	var legend []string
	for kind, name := range kinds {
		chart.AddSeries(name, points[kind], charts.WithSeriesOpts(func(s *charts.SingleSeries) {
			s.Symbol = symbol(kind)
			s.SymbolSize = 12
			s.ItemStyle = &opts.ItemStyle{Color: hex(colour(kind)), Opacity: opts.Float(1)}
			s.Label = &opts.Label{
				Show: opts.Bool(true), Formatter: "{b}", Position: "left", FontSize: 11, LineHeight: 14,
				Color: hex(ink),
			}
			if kind >= finalGroup {
				s.SymbolSize = 8
				s.Label.Position = "right"
				s.ItemStyle.Color = hex(ink)
				s.Symbol = map[int]string{finalGroup: "circle", notShown: symbol(cross)}[kind]
			}
		}))
		if points[kind] != nil {
			legend = append(legend, name)
		}
	}
	addBareLine(chart, elbows, opts.LineStyle{Color: hex(grey), Width: 1})
	chart.SetGlobalOptions(
		charts.WithLegendOpts(opts.Legend{Data: legend, ItemWidth: iconSize, ItemHeight: iconSize}),
		charts.WithGridOpts(opts.Grid{Left: "70", Right: "280", Top: "36", Bottom: "10"}),
		charts.WithXAxisOpts(opts.XAxis{Type: "value", Show: opts.Bool(false), Min: 0, Max: depth}),
		charts.WithYAxisOpts(opts.YAxis{Type: "value", Show: opts.Bool(false), Min: 0.5 - float64(rows), Max: 0.5}),
	)
	chart.Validate()
	return view{chart: &chart.BaseConfiguration, height: 20*rows + 80, tips: tips}
}

// facts lists what the recursion knew of the group.
func (b *branch) facts(net *network.Network) []string {
	t := b.tree
	if t == nil {
		return []string{b.name}
	}
	lines := []string{countNodes(net, b.nodes)}
	if t.Children != nil {
		lines[0] += fmt.Sprintf(", split %d ways: Q %s", len(t.Children), formatGain(t.Gain))
	}
	e := t.Eigenvalues
	clean := func(beta float64) float64 { // a zero comes with rounding noise
		if math.Abs(beta) < 1e-10*math.Abs(e.Smallest) {
			return 0
		}
		return beta
	}
	if e.Second != 0 || e.Smallest != 0 {
		const form = "β₁ = %.4g, β₂ = %.4g, α = %.4g"
		lines = append(lines, fmt.Sprintf(form, clean(e.First), clean(e.Second), e.Smallest))
	} else if e.First != 0 {
		lines = append(lines, fmt.Sprintf("β₁ = %.4g", e.First))
	}
	for _, a := range t.Tried {
		lines = append(lines, fmt.Sprintf("%s: %s, Q %s", a.Search, words.Plural(a.Parts, "part"), formatGain(a.Gain)))
	}
	return lines
}
