package figure

import (
	"fmt"
	"math"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/pkg/network"
)

// NetworkView is Network as interactive HTML. Hovering shows a node's name,
// community and attributes, in place of labels, and Ctrl and the wheel zoom. With more
// than 1,000 nodes it shows the communities, and their strongest members on hover.
func NetworkView(net *network.Network, partition network.Partition, s NetworkSettings, embedding ViewSettings) (string, error) {
	if err := check(net, partition); err != nil {
		return "", err
	}
	if net.Nodes() > maxDrawn {
		return newBubbles(net, partition).view(net).html(embedding)
	}
	d, err := layOut(net, partition, s)
	if err != nil {
		return "", err
	}
	return d.view(net).html(embedding)
}

// graphNode and graphCategory have fields that go-echarts's lack, and keep a
// coordinate of zero, which it leaves out.
type graphNode struct {
	Name     string  `json:"name,omitempty"`
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Size     float64 `json:"symbolSize"`
	Category int     `json:"category"`
}

type graphCategory struct {
	Name   string         `json:"name"`
	Symbol string         `json:"symbol"`
	Style  opts.ItemStyle `json:"itemStyle"`
}

// graph is a drawing with fixed places.
type graph struct {
	nodes      []graphNode
	links      []opts.GraphLink
	categories []graphCategory
	tips       []string
}

const graphHeight = 680

// pixels returns about how long a unit is drawn. ECharts fits the nodes' centres
// into four fifths of the view.
func pixels(at []complex128) float64 {
	lo, hi := bounds(at, 0.01)
	return 0.8 * min(graphHeight/imag(hi-lo), 760/real(hi-lo))
}

func (g *graph) add(name string, at complex128, diameter float64, category int, tip string) {
	at *= 100 // ECharts rounds level and upright edges to whole units
	g.nodes = append(g.nodes, graphNode{name, rounded(real(at)), rounded(-imag(at)), math.Round(diameter*10) / 10, category})
	g.tips = append(g.tips, tip)
}

func (g *graph) view(caption string, legend bool) view {
	chart := charts.NewGraph()
	chart.AddSeries("", nil, g.links, charts.WithSeriesOpts(func(s *charts.SingleSeries) {
		s.Data, s.Categories, s.Layout, s.Roam = g.nodes, g.categories, "none", opts.Bool(true)
		s.LineStyle = &opts.LineStyle{Color: hex(grey), Width: 0.7, Opacity: opts.Float(0.75)}
		s.Label = &opts.Label{Show: opts.Bool(true), Color: hex(ink)}
	}))
	chart.Legend = opts.Legend{Show: opts.Bool(legend), Type: "scroll", Icon: "circle", ItemWidth: 11, ItemHeight: 11}
	chart.Title = opts.Title{Subtitle: caption, Left: "center", Bottom: "0"}
	chart.Validate()
	return view{chart: &chart.BaseConfiguration, height: graphHeight, tips: [][]string{g.tips}}
}

func (d *drawing) view(net *network.Network) view {
	var g graph
	category := make([]int, net.Nodes())
	for k, class := range d.classes {
		g.categories = append(g.categories, graphCategory{class.String(), symbol(class.series), opts.ItemStyle{Color: hex(class.colour())}})
		for _, i := range class.members {
			category[i] = k
		}
	}
	describe, unit := describer(net, d.group), min(pixels(d.at), 24)
	for i, at := range d.at {
		g.add("", at, max(4, 2.3*d.size(i)*unit), category[i], describe(i))
	}
	for _, e := range d.edges {
		link := opts.GraphLink{Source: e.From, Target: e.To}
		if e.Weight < 0 {
			link.LineStyle = &opts.LineStyle{Type: "dashed"}
		}
		g.links = append(g.links, link)
	}
	return g.view(d.caption, true)
}

func (b *bubbles) view(net *network.Network) view {
	var g graph
	strength, unit := strengths(net), min(pixels(b.centre), 0.1*graphHeight)
	for k, members := range b.groups {
		lines := []string{fmt.Sprint("Community ", k), counted(len(members), "node", "nodes") + ", the strongest:"}
		for _, i := range strongest(members, strength, 5) {
			lines = append(lines, net.Label(i))
		}
		style := opts.ItemStyle{Color: hex(tint(colour(k), 0.35)), BorderColor: hex(colour(k)), BorderWidth: 1}
		g.categories = append(g.categories, graphCategory{lines[0], "circle", style})
		g.add(fmt.Sprint(k), b.centre[k], max(6, 2*b.radius[k]*unit), k, strings.Join(lines, "\n"))
	}
	for _, l := range b.links {
		g.links = append(g.links, opts.GraphLink{Source: l.From, Target: l.To, LineStyle: &opts.LineStyle{Width: float32(rounded(1.5 * b.width(l)))}})
	}
	return g.view(strings.ReplaceAll(b.caption, "\n", " "), false)
}
