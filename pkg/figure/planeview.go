package figure

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// maxHovered is the most node vectors in an interactive plane.
const maxHovered = 5000

// PlaneView is Plane as interactive HTML. Hovering shows a node's name and
// attributes, in place of labels and outlines, and Ctrl and the wheel zoom. Beyond 5,000
// nodes, it shows the longest vectors.
func PlaneView(plane *spectral.Plane, s PlaneSettings, embedding ViewSettings) (string, error) {
	v, err := newVectors(plane, s)
	if err != nil {
		return "", err
	}
	return v.view(embedding.Height).html(embedding)
}

// view takes a height in pixels, or zero for the usual one.
func (v *vectors) view(height int) view {
	const usualHeight, axes, leastSide = 520, 80, 40
	chart := charts.NewScatter()
	out := view{chart: &chart.BaseConfiguration, height: cmp.Or(height, usualHeight)}
	reach := v.axes(chart, max(out.height-axes, leastSide))
	shown := make([]bool, len(v.at))
	for _, i := range largest(v.lengths, maxHovered) {
		shown[i] = true
	}
	describe := nodeTips(v.net, v.settings.Partition)
	var legend []string
	for _, class := range v.classes {
		legend = append(legend, class.String())
	}
	for _, class := range restFirst(v.classes) {
		var points []opts.ScatterData
		var tips []string
		for _, i := range class.members {
			if shown[i] {
				points = append(points, opts.ScatterData{Value: pair(v.at[i])})
				tips = append(tips, describe(i))
			}
		}
		chart.AddSeries(class.String(), points, charts.WithSeriesOpts(func(s *charts.SingleSeries) {
			s.Symbol, s.SymbolSize, s.ItemStyle = symbol(class.index), 9, &opts.ItemStyle{Color: hex(class.colour())}
		}))
		out.tips = append(out.tips, tips)
	}
	rays := func(directions []complex128, style opts.LineStyle) {
		for _, direction := range directions {
			end := direction * complex(reach, 0)
			addBareLine(chart, [][]float64{{0, 0}, pair(end)}, style)
		}
	}
	rays(v.grid, opts.LineStyle{Color: hex(faint), Width: 1})
	rays(v.rays, opts.LineStyle{Color: hex(ink), Width: 1.5, Type: "dashed"})
	chart.SetGlobalOptions(charts.WithLegendOpts(opts.Legend{
		Data: legend, Orient: "vertical", Left: fmt.Sprint(out.height), Top: "20",
		ItemWidth: iconSize, ItemHeight: iconSize,
	}))
	if len(v.at) > maxHovered {
		chart.Title = opts.Title{
			Subtitle: fmt.Sprintf("The %d longest of %d vectors", maxHovered, len(v.at)), Left: "64",
		}
	}
	chart.Validate()
	return out
}

// axes gives the chart a square of the given side, with equal ranges. It returns
// a length that reaches out of them.
func (v *vectors) axes(chart *charts.Scatter, side int) (reach float64) {
	span := max(real(v.hi-v.lo), imag(v.hi-v.lo))
	half := complex(span/2, span/2)
	lo, hi := (v.lo+v.hi)/2-half, (v.lo+v.hi)/2+half
	labels := &opts.AxisLabel{ShowMinLabel: opts.Bool(false), ShowMaxLabel: opts.Bool(false)}
	line, none := &opts.AxisLine{OnZero: opts.Bool(false)}, &opts.SplitLine{Show: opts.Bool(false)}
	chart.SetGlobalOptions(
		charts.WithGridOpts(opts.Grid{Left: "64", Top: "24", Width: fmt.Sprint(side), Height: fmt.Sprint(side)}),
		charts.WithXAxisOpts(opts.XAxis{Type: "value", Name: v.xLabel, NameLocation: "middle", NameGap: 30,
			Min: rounded(real(lo)), Max: rounded(real(hi)), AxisLabel: labels, AxisLine: line, SplitLine: none}),
		charts.WithYAxisOpts(opts.YAxis{Type: "value", Name: v.yLabel, NameLocation: "middle", NameGap: 44,
			Min: rounded(imag(lo)), Max: rounded(imag(hi)), AxisLabel: labels, AxisLine: line, SplitLine: none}),
		charts.WithDataZoomOpts(
			opts.DataZoom{Type: "inside", XAxisIndex: 0, FilterMode: "none"},
			opts.DataZoom{Type: "inside", YAxisIndex: 0, FilterMode: "none"}),
	)
	return math.Sqrt2 * max(cmplx.Abs(lo), cmplx.Abs(hi))
}

// pair is a point as ECharts takes it.
func pair(z complex128) []float64 { return []float64{rounded(real(z)), rounded(imag(z))} }
