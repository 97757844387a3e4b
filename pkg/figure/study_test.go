package figure_test

import (
	"math"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

// wantLettering renders a plot, and looks for each text in it.
func wantLettering(t *testing.T, p *plot.Plot, texts ...string) {
	t.Helper()
	svg := string(testkit.Must(figure.Render(p, "svg")))
	for _, text := range texts {
		if !strings.Contains(svg, text) {
			t.Errorf("the figure does not say %q", text)
		}
	}
	if strings.Contains(svg, "NaN") || strings.Contains(svg, "<b>") {
		t.Error("the figure holds a NaN, or a name as markup")
	}
}

func TestTrendAveragesAndFits(t *testing.T) {
	table := study.NewTable("n", "cost", "search")
	for _, n := range []float64{10, 100, 1000} {
		table.Add(study.Number(n), study.Number(0.5*n*n), study.Text("<b>square"))
		table.Add(study.Number(n), study.Number(1.5*n*n), study.Text("<b>square"))
		table.Add(study.Number(n), study.Number(1/n), study.Text("falling"))
		table.Add(study.Number(n), study.Number(0), study.Text("not on a log axis"))
		table.Add(study.Number(n), study.Number(math.NaN()), study.Text("falling"))
	}
	p := testkit.Must(figure.Trend(table, figure.TrendSettings{
		X: "n", Y: "cost", By: "search", LogX: true, LogY: true, Fit: true,
	}))
	wantLettering(t, p, "square, slope 2.00", "falling, slope −1.00")
	p = testkit.Must(figure.Trend(table, figure.TrendSettings{X: "n", Y: "cost", By: "search"}))
	if p.Y.Max < 1e6 || p.Y.Max > 1.1e6 {
		t.Errorf("the axis ends at %v, and the highest mean is 1e6", p.Y.Max)
	}
	marked := testkit.Must(figure.Trend(table, figure.TrendSettings{X: "n", Y: "cost", Mark: "the limit", MarkX: 2000}))
	wantLettering(t, marked, "the limit")
	if marked.X.Max != 2000 {
		t.Errorf("the axis ends at %v, short of the mark", marked.X.Max)
	}
	table.Rows = table.Rows[:1]
	wantLettering(t, testkit.Must(figure.Trend(table,
		figure.TrendSettings{X: "n", Y: "cost", LogX: true, LogY: true, Fit: true})), "cost")
	for _, s := range []figure.TrendSettings{{X: "n", Y: "price"}, {X: "n", Y: "search"}} {
		if _, err := figure.Trend(table, s); err == nil || !strings.Contains(err.Error(), s.Y) {
			t.Errorf("%+v: %v", s, err)
		}
	}
}

func TestFiguresOfTheStudy(t *testing.T) {
	e := study.Enumeration{
		Cases: []study.Case{study.NewCase("path", network.Path(20))}, Variants: []study.Variant{study.TwoWay},
		FirstSplitOnly: true,
	}
	trials := testkit.Must(e.Run(t.Context()))
	wantLettering(t, testkit.Must(figure.Gaps(trials, study.TwoWay)), "first split + KL", "0 won, 0 tied, 1 lost")
	wantLettering(t, testkit.Must(figure.Variants(trials, study.FirstSplit)), "two-way splits only")
	if _, err := figure.Gaps(trials, study.Literal); err == nil {
		t.Error("a variant that was not run was drawn")
	}
	if _, err := figure.Variants(trials, study.Recursion); err == nil {
		t.Error("a stage that was not run was drawn")
	}
}

func TestFiguresOfASweep(t *testing.T) {
	path := study.NewCase("path", network.Path(40)).Function
	for _, s := range []study.Sweep{
		{Over: study.Resolution, From: 0.001, To: 100, Steps: 9, Log: true},
		{Over: study.SelfLoops, From: 0, To: 1e-6, Steps: 2},
	} {
		s.Methods = testkit.Must(study.Methods("quick"))
		profile := testkit.Must(s.Run(t.Context(), path))
		wantLettering(t, testkit.Must(figure.Sweep(profile)), string(s.Over), "plateau")
		wantLettering(t, testkit.Must(figure.SweepSizes(profile)), string(s.Over), "Community 0")
		view := testkit.Must(figure.SweepView(profile, figure.ViewSettings{Script: "echarts.js"}))
		if strings.Count(view, `\nQ: `) != s.Steps || strings.Count(view, `"name":"plateau"`) != len(profile.Plateaus()) {
			t.Errorf("the view lacks a value or a plateau:\n%s", view)
		}
	}
	if _, err := figure.Sweep(nil); err == nil {
		t.Error("no sweep was drawn")
	}
	if _, err := figure.SweepView(&study.Profile{}, figure.ViewSettings{}); err == nil {
		t.Error("an empty sweep was drawn")
	}
}

func TestFigureOfAnEnvelope(t *testing.T) {
	karate := study.NewCase("karate", testkit.Must(netfile.Read("data:karate"))).Function
	for _, s := range []study.Sweep{{From: 0.1, To: 1.2}, {From: 0.01, To: 100, Log: true}} {
		s.Methods = testkit.Must(study.Methods("newman"))
		p := testkit.Must(figure.Envelope(testkit.Must(s.Envelope(t.Context(), karate))))
		wantLettering(t, p, "resolution γ", "its estimate", "stable")
		if p.X.Min != s.From || p.X.Max != s.To {
			t.Errorf("the axis is from %v to %v, for a sweep from %v to %v", p.X.Min, p.X.Max, s.From, s.To)
		}
	}
}
