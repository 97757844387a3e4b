package figure

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/figure/internal/layout"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
)

const (
	// maxDrawn is the most nodes that are drawn one by one.
	maxDrawn = 1000

	// mostLabelled is the most nodes of a small network, all of which should be named.
	mostLabelled = 50

	// maxEdgesPerNode is the density beyond which only the heaviest edges are drawn.
	maxEdgesPerNode = 10
)

// NetworkSettings choose what Network and NetworkView show.
type NetworkSettings struct {
	// Attribute, if given, colours and shapes the nodes in place of their community.
	Attribute string
	// Strongest is how many of the nodes of largest strength are named in Network. Zero
	// names all where there is room, and otherwise up to ten. Negative names none.
	Strongest int
	// Firmness, if given, is that of the partition. Unsure nodes are then faded.
	Firmness *assess.Firmness
}

// Network draws each community in a disc of its own, with larger
// markers for stronger nodes. Direction and loops are not shown. With more than
// ten edges to a node, only each node's heaviest are drawn. With more than 1,000
// nodes, it draws what Communities does, with unsure communities faded.
func Network(net *network.Network, partition network.Partition, s NetworkSettings) (*plot.Plot, error) {
	pic, err := pictureOf(net, partition, s)
	if err != nil {
		return nil, err
	}
	return pic.plot(), nil
}

// picture is a network that is laid out, node by node or community by community.
type picture interface {
	plot() *plot.Plot
	view() view
}

func pictureOf(net *network.Network, p network.Partition, s NetworkSettings) (picture, error) {
	if err := cmp.Or(checkOneLayer(net, p), checkFirmness(s.Firmness, p)); err != nil {
		return nil, err
	}
	if net.Nodes() > maxDrawn {
		return newCommunityDiscs(net, p, s.Firmness), nil
	}
	return newNetworkLayout(net, p, s)
}

// networkLayout is a network laid out by community.
type networkLayout struct {
	NetworkSettings
	net   *network.Network
	group network.Partition

	at     []complex128 // of each node
	centre []complex128 // of each community's disc
	radius []float64    // of the same

	edges        []network.Edge // those that are drawn
	communities  []class
	classes      []class // the same, unless an attribute is shown
	strength     []float64
	meanStrength float64 // or 1 without edges
	caption      string
}

func newNetworkLayout(net *network.Network, p network.Partition, s NetworkSettings) (*networkLayout, error) {
	d := &networkLayout{NetworkSettings: s, net: net, group: p.Canonical(), strength: strengths(net)}
	d.communities = byCommunity(p)
	d.classes = d.communities
	d.meanStrength = cmp.Or(stat.Mean(d.strength, nil), 1)
	if s.Attribute != "" {
		classes, err := byAttribute(net, s.Attribute)
		if err != nil {
			return nil, err
		}
		d.classes = lumpSmallest(classes)
	}
	for e := range net.AllEdges() {
		if e.From != e.To {
			d.edges = append(d.edges, e)
		}
	}
	if all := len(d.edges); all > maxEdgesPerNode*net.Nodes() {
		d.edges = backbone(net.Nodes(), d.edges)
		d.caption = fmt.Sprintf("Each node's heaviest edges are drawn: %d of %d.", len(d.edges), all)
	}
	var links []layout.Link
	for _, e := range d.edges {
		if e.Weight > 0 {
			links = append(links, layout.Link(e))
		} else if d.caption == "" {
			d.caption = "Negative edges are dashed."
		}
	}
	if s.Firmness != nil {
		d.caption = strings.TrimSpace(d.caption + "\n" + fadedCaption("Nodes"))
	}
	d.at, d.centre, d.radius = layout.Nodes(p.Groups(), links)
	return d, nil
}

// backbone thins a dense network. Heaviest first, it keeps an edge if one end
// has too few so far and neither has too many; a node left with none then keeps
// its heaviest. Ties are taken in a fixed random order.
func backbone(n int, edges []network.Edge) (kept []network.Edge) {
	const enough, tooMany = 4, 12
	rng := rand.New(rand.NewPCG(1, 1))
	rng.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	slices.SortStableFunc(edges, func(a, b network.Edge) int { return cmp.Compare(b.Weight, a.Weight) })
	degree := make([]int, n)
	keep := func(e network.Edge) {
		kept = append(kept, e)
		degree[e.From]++
		degree[e.To]++
	}
	for _, e := range edges {
		a, b := degree[e.From], degree[e.To]
		if min(a, b) < enough && max(a, b) < tooMany {
			keep(e)
		}
	}
	for _, e := range edges {
		if degree[e.From] == 0 || degree[e.To] == 0 {
			keep(e)
		}
	}
	return kept
}

// namesAll reports whether every node should have its name.
func (d *networkLayout) namesAll() bool { return d.Strongest == 0 && d.net.Nodes() <= mostLabelled }

// size returns the radius of node i's marker, where nodes are a unit apart.
func (d *networkLayout) size(i int) float64 {
	const (
		least  = 0.12 // a node without edges still shows
		growth = 0.17 // what the mean strength adds
		most   = 0.55 // a hub hides no neighbour
	)
	return min(most, least+growth*math.Sqrt(d.strength[i]/d.meanStrength))
}

// opacity returns how much of its colour node i keeps.
func (d *networkLayout) opacity(i int) float64 {
	if d.Firmness == nil {
		return 1
	}
	return opacityOf(d.Firmness.Nodes[i])
}
