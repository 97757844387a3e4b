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

// NetworkView is Network as interactive HTML. Hovering shows a node's name,
// community and attributes, and Ctrl and the wheel zoom. Up to 50 nodes are all
// labelled, unless the settings ask for the strongest. With more than 1,000 nodes it
// shows the communities, and their strongest members on hover.
func NetworkView(
	net *network.Network, partition network.Partition, s NetworkSettings, embedding ViewSettings,
) (string, error) {
	pic, err := pictureOf(net, partition, s)
	if err != nil {
		return "", err
	}
	return pic.view().html(embedding)
}

// graphNode and graphCategory have fields that go-echarts's lack, and keep a
// coordinate of zero, which it leaves out.
type graphNode struct {
	ID       string  `json:"id,omitempty"` // of a named node, as names may repeat
	Name     string  `json:"name,omitempty"`
	X        float64 `json:"x"`
	Y        float64 `json:"y"`
	Size     float64 `json:"symbolSize"`
	Category int     `json:"category"`

	Style *opts.ItemStyle `json:"itemStyle,omitempty"` // if not that of its category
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
	labelsAt   string // ECharts's position of a name; empty for inside its node
}

// The size of the view in pixels. Its width varies; this is the usual one.
const (
	graphHeight = 680
	graphWidth  = 760
)

// unitInPixels returns about how long a unit is drawn.
func unitInPixels(at []complex128) float64 {
	const (
		filled = 0.8  // the share of the view into which ECharts fits the nodes' centres
		margin = 0.01 // keeps the box from being flat
	)
	lo, hi := bounds(at, margin)
	return filled * min(graphHeight/imag(hi-lo), graphWidth/real(hi-lo))
}

// add places a node, whose size is a diameter in pixels, and gives it a tip.
func (g *graph) add(node graphNode, at complex128, tip string) {
	const magnified = 100 // ECharts rounds level and upright edges to whole units
	at *= magnified
	node.X = rounded(real(at))
	node.Y = rounded(-imag(at))
	node.Size = scalar.Round(node.Size, 1)
	g.nodes = append(g.nodes, node)
	g.tips = append(g.tips, tip)
}

func (g *graph) view(caption string, legend bool) view {
	chart := charts.NewGraph()
	chart.AddSeries("", nil, g.links, charts.WithSeriesOpts(func(s *charts.SingleSeries) {
		s.Data = g.nodes
		s.Categories = g.categories
		s.Layout = "none"
		s.Roam = opts.Bool(true)
		s.LineStyle = &opts.LineStyle{Color: hex(grey), Width: 0.7, Opacity: opts.Float(0.75)}
		s.Label = &opts.Label{Show: opts.Bool(true), Color: hex(ink), Position: g.labelsAt, Formatter: "{b}"}
	}))
	chart.Legend = opts.Legend{
		Show: opts.Bool(legend), Type: "scroll", Icon: "circle", ItemWidth: iconSize, ItemHeight: iconSize,
	}
	const lineHeight = 15 // in pixels; left to ECharts, the lines of a caption can run into each other
	chart.Title = opts.Title{
		Subtitle: caption, SubtitleStyle: &opts.TextStyle{LineHeight: lineHeight}, Left: "center", Bottom: "0",
	}
	chart.Validate()
	return view{chart: &chart.BaseConfiguration, height: graphHeight, tips: [][]string{g.tips}}
}

func (d *networkLayout) view() view {
	const (
		largestUnit   = 24  // in pixels; a roomier drawing gets no larger markers
		leastDiameter = 4   // in pixels
		widthOfRadius = 2.3 // over 2, as ECharts fits a marker's corners into its size
	)
	g := graph{labelsAt: "right"}
	category := make([]int, d.net.Nodes())
	for k, class := range d.classes {
		style := opts.ItemStyle{Color: hex(class.colour())}
		g.categories = append(g.categories, graphCategory{Name: class.String(), Symbol: symbol(class.index), Style: style})
		for _, i := range class.members {
			category[i] = k
		}
	}
	describe := nodeTips(d.net, d.group)
	unit := min(unitInPixels(d.at), largestUnit)
	for i, at := range d.at {
		node := graphNode{Size: max(leastDiameter, widthOfRadius*d.size(i)*unit), Category: category[i]}
		tip := describe(i)
		if d.Firmness != nil {
			node.Style = &opts.ItemStyle{Color: hex(tint(d.classes[category[i]].colour(), d.opacity(i)))}
			tip += fmt.Sprintf("\nFirmness %.2f", d.Firmness.Nodes[i])
		}
		g.add(node, at, tip)
	}
	labelled, captions := d.Strongest, d.net.Captions()
	if d.namesAll() {
		labelled = len(captions)
	}
	for _, i := range largest(d.strength, labelled) {
		g.nodes[i].ID, g.nodes[i].Name = fmt.Sprint("node ", i), short(captions[i])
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

func (b *communityDiscs) view() view {
	const (
		largestUnit    = graphHeight / 10 // in pixels
		leastDiameter  = 6                // in pixels
		pixelsPerPoint = 1.5
	)
	var g graph
	names := namer{b.net.Captions(), strengths(b.net)}
	unit := min(unitInPixels(b.centre), largestUnit)
	for k, c := range b.shown {
		name, members := c.name, c.members
		lines := []string{name}
		if b.firmness != nil {
			lines = append(lines, fmt.Sprintf("Firmness %.2f", b.firmness.Communities[k]))
		}
		lines = append(lines, words.Plural(len(members), "node")+", the strongest:")
		lines = append(lines, names.strongest(members, namedOnHover)...)
		fill, rim := b.colours(k)
		style := opts.ItemStyle{Color: hex(fill), BorderColor: hex(rim), BorderWidth: 1}
		g.categories = append(g.categories, graphCategory{Name: name, Symbol: "circle", Style: style})
		node := graphNode{Name: c.key, Size: max(leastDiameter, 2*b.radius[k]*unit), Category: k}
		g.add(node, b.centre[k], strings.Join(lines, "\n"))
	}
	for _, l := range b.links {
		style := &opts.LineStyle{Width: float32(rounded(pixelsPerPoint * b.width(l)))}
		g.links = append(g.links, opts.GraphLink{Source: l.From, Target: l.To, LineStyle: style})
	}
	return g.view(strings.Replace(b.caption, "\n", " ", 1), false)
}
