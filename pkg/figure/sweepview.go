package figure

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/pkg/study"
)

// SweepView is Sweep as interactive HTML. Hovering shows a value's Q, the sizes
// of its communities and how far they moved, and Ctrl and the wheel zoom.
func SweepView(profile *study.Profile, embedding ViewSettings) (string, error) {
	if err := checkProfile(profile); err != nil {
		return "", err
	}
	table := profile.Table()
	var points []opts.LineData
	var tips []string
	var counts []float64
	for k, point := range profile.Points {
		counts = append(counts, float64(point.Partition.Count()))
		points = append(points, opts.LineData{Value: []float64{point.Value, counts[k]}})
		tip := table.Columns[0] + " " + table.Rows[k][0].String()
		for j, cell := range table.Rows[k][1:] {
			if cell.String() != "" {
				tip += "\n" + table.Columns[j+1] + ": " + cell.String()
			}
		}
		tips = append(tips, tip)
	}
	scale := map[bool]string{false: "value", true: "log"}
	chart := charts.NewLine()
	chart.SetGlobalOptions(
		charts.WithXAxisOpts(opts.XAxis{
			Type: scale[profile.Log], Name: sweepLabel(profile), NameLocation: "middle", NameGap: 28,
			Min: profile.Points[0].Value, Max: profile.Points[len(points)-1].Value,
			SplitLine: &opts.SplitLine{Show: opts.Bool(false)},
		}),
		charts.WithYAxisOpts(opts.YAxis{
			Type: scale[manyScales(slices.Min(counts), slices.Max(counts))], Name: "communities",
			NameLocation: "middle", NameGap: 40,
			MinInterval: 1, AxisLine: &opts.AxisLine{OnZero: opts.Bool(false)},
		}),
		charts.WithGridOpts(opts.Grid{Left: "65", Right: "30", Top: "20", Bottom: "50"}),
		charts.WithDataZoomOpts(opts.DataZoom{Type: "inside", FilterMode: "none"}),
		charts.WithLegendOpts(opts.Legend{Show: opts.Bool(false)}),
	)
	chart.AddSeries("communities", points,
		charts.WithLineChartOpts(opts.LineChart{Symbol: "circle", SymbolSize: 9, ShowSymbol: opts.Bool(true)}),
		charts.WithItemStyleOpts(opts.ItemStyle{Color: hex(colour(0))}),
		charts.WithLineStyleOpts(opts.LineStyle{Color: hex(ink), Width: 1}))
	for _, plateau := range profile.Plateaus() {
		count := float64(plateau.Communities)
		ends := []opts.LineData{{Value: []float64{plateau.From, count}}, {Value: []float64{plateau.To, count}}}
		chart.AddSeries("plateau", ends,
			charts.WithLineChartOpts(opts.LineChart{ShowSymbol: opts.Bool(false)}),
			charts.WithLineStyleOpts(opts.LineStyle{Color: hex(colour(0)), Width: 16, Opacity: opts.Float(0.2)}))
	}
	chart.Validate()
	return view{chart: &chart.BaseConfiguration, height: 340, tips: [][]string{tips}}.html(embedding)
}
