package figure_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// textsOf returns the lines of text that a figure shows.
func textsOf(p *plot.Plot) (lines []string) {
	texts, _ := proofOf(p)
	for _, w := range texts {
		lines = append(lines, w.text)
	}
	return lines
}

func count(lines []string, text string) int {
	return len(slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line != text }))
}

func TestPanelsAreLetteredAndShareALegend(t *testing.T) {
	s := figure.TrendSettings{X: "mixing", Y: "AMI", By: "method"}
	reversed := runs(3)
	slices.Reverse(reversed.Rows) // so that its lines start out in other colours
	own := figure.New()
	own.Y.Min, own.Y.Max = -2, 2
	panels := testkit.Must(figure.Panels(2,
		testkit.Must(figure.Trend(runs(3), s)), testkit.Must(figure.Trend(reversed, s)), own))
	lines := textsOf(panels)
	for _, text := range []string{"(a)", "(b)", "(c)", "paper", "best", "−2.0"} {
		if count(lines, text) != 1 {
			t.Errorf("%q should be there once: %q", text, lines)
		}
	}
}

func TestTrendShowsTheSpreadThatItNames(t *testing.T) {
	values := []float64{1, 2, 3, 4, 10}
	table := study.NewTable("x", "y")
	for _, y := range values {
		table.Add(study.Number(1), study.Number(y))
	}
	low, high := study.Interval(values)
	for _, c := range []struct {
		spread    figure.Spread
		name      string
		low, high float64
	}{
		{figure.Interval, "mean, 95% interval", low, high},
		{figure.Deviation, "mean ± standard deviation", 4 - math.Sqrt(12.5), 4 + math.Sqrt(12.5)},
		{figure.Quartiles, "median, quartiles", 2, 4},
	} {
		p := testkit.Must(figure.Trend(table, figure.TrendSettings{X: "x", Y: "y", Spread: c.spread}))
		room := 0.03 * (c.high - c.low) // that the axis leaves beyond the bar
		if math.Abs(p.Y.Min+room-c.low)+math.Abs(p.Y.Max-room-c.high) > 1e-9 || count(textsOf(p), c.name) != 1 {
			t.Errorf("%s: the axis runs from %v to %v, beside %q", c.spread, p.Y.Min, p.Y.Max, textsOf(p))
		}
	}
}

func TestOneStyleServesEveryFigure(t *testing.T) {
	testkit.Slow(t)
	style := figure.Style{
		Names:    map[string]string{"0": "Zed", "paper": "Zed", "D": "Zed", "recursion": "Zed"},
		Colours:  map[string]string{"0": "#123456", "paper": "#123456", "D": "#123456", "recursion": "#123456"},
		TypeSize: 11,
	}
	all := everyFigure(t)
	for _, name := range []string{
		"paper1", "network-karate", "communities-lesmis", "matrix-lesmis", "correlations-12", "roles-karate",
		"firmness-karate", "plane-senate", "layers-coleman", "alluvial-coleman", "sizes", "variants",
		"trend-bars", "panels",
	} {
		p := all[name]
		figure.Resize(p, figure.TwoColumns, 0)
		before, _ := proofOf(p)
		testkit.Must(0, figure.Restyle(p, style))
		svg := string(testkit.Must(figure.Render(p, "svg")))
		after, _ := proofOf(p)
		sized := after[0].size > 1.2*before[0].size // from 9 points at most
		if !strings.Contains(svg, "Zed") || !strings.Contains(svg, "#123456") || !sized {
			t.Errorf("%s lacks the name, the colour or the size of type", name)
		}
	}
}

func TestASmallNetworkHasAllItsNames(t *testing.T) {
	const nodes = 25
	net := testkit.Must(testkit.Must(netfile.Read("data:lesmis")).Subnetwork(blocks(nodes, 1)))
	var fullNames []string
	for i := range nodes {
		fullNames = append(fullNames, fmt.Sprint("Forename Smith ", i))
	}
	for _, net := range []*network.Network{net, testkit.Must(net.WithAttribute("label", fullNames))} {
		for _, p := range []network.Partition{blocks(nodes, 10), blocks(nodes, 13)} {
			drawn := testkit.Must(figure.Network(net, p, figure.NetworkSettings{}))
			view := testkit.Must(figure.NetworkView(net, p, figure.NetworkSettings{}, figure.ViewSettings{}))
			for _, width := range []vg.Length{figure.OneColumn, 120 * vg.Millimeter, figure.TwoColumns} {
				figure.Resize(drawn, width, 0)
				if all := faults(proofOf(drawn)); len(all) > 0 {
					t.Errorf("at %.0f mm: %q", width/vg.Millimeter, all)
				}
				lines := textsOf(drawn)
				for _, name := range net.Captions() {
					if count(lines, name) != 1 || !strings.Contains(view, `"name":"`+name+`"`) {
						t.Errorf("at %.0f mm, or in the view, %q is not named", width/vg.Millimeter, name)
					}
				}
			}
		}
	}
}

func TestRolesNamesThoseWhoStandOut(t *testing.T) {
	net := testkit.Must(netfile.Read("data:lesmis"))
	d := testkit.Must(describe.New(net, blocks(net.Nodes(), 16), describe.Settings{}))
	lines := textsOf(testkit.Must(figure.Roles(d)))
	for i, name := range net.Labels() {
		extreme := d.WithinZ[i] == slices.Max(d.WithinZ) || d.Participation[i] == slices.Max(d.Participation)
		ordinary := d.WithinZ[i] <= 0 && d.Participation[i] == 0
		if named := count(lines, name) == 1; extreme && !named || ordinary && named {
			t.Errorf("%s has z = %.2f and participation %.2f; named: %v", name, d.WithinZ[i], d.Participation[i], named)
		}
	}
}
