package figure

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
)

// maxClasses is the most entries for nodes in a legend.
const maxClasses = 12

// class is the nodes that share a marker and an entry in the legend.
type class struct {
	*series
	members []int
}

func (c class) String() string { return c.name + c.size() }

func (c class) size() string { return fmt.Sprintf(" (%d)", len(c.members)) }

// check reports a partition that is not of the network.
func check(net *network.Network, p network.Partition) error {
	if net == nil || net.Nodes() == 0 {
		return errors.New("there is no network to draw")
	}
	if len(p) != net.Nodes() {
		return fmt.Errorf("the partition has %d nodes and the network has %d", len(p), net.Nodes())
	}
	return nil
}

// captionsOf returns the name to show for each node. That of a copy tells its layer too.
func captionsOf(net *network.Network) []string {
	captions := net.Captions()
	if layers := net.Layers(); layers != nil {
		for i := range captions {
			captions[i] += " in " + layers[net.LayerOf(i)]
		}
	}
	return captions
}

// countNodes gives "2 nodes", or "2 copies" in a network with layers.
func countNodes(net *network.Network, n int) string {
	if net.Coupling() != "" {
		return words.Plural(n, "copy")
	}
	return words.Plural(n, "node")
}

func byCommunity(p network.Partition) (classes []class) {
	for g, members := range p.Groups() {
		classes = append(classes, class{communitySeries(g), members})
	}
	return classes
}

// listed is a community that gets a row in a table or a figure.
type listed struct {
	number  int
	members []int
	colour  color.NRGBA
}

func listedCommunities(p network.Partition) (all []listed) {
	for g, members := range p.Groups() {
		all = append(all, listed{g, members, colour(g)})
	}
	return all
}

func byAttribute(net *network.Network, name string) (classes []class, err error) {
	values := net.Attribute(name)
	if values == nil {
		return nil, fmt.Errorf("the nodes have no attribute %q; they have %q", name, net.AttributeNames())
	}
	groups := network.PartitionBy(values).Groups()
	// The two largest go by name, so that parties keep their colours whichever leads.
	slices.SortFunc(groups[:min(2, len(groups))], func(a, b []int) int { return cmp.Compare(values[a[0]], values[b[0]]) })
	for k, members := range groups {
		value := values[members[0]]
		own := &series{key: value, name: short(name) + ": " + cmp.Or(short(value), "not given"), index: k}
		classes = append(classes, class{own, members})
	}
	return classes, nil
}

// few lumps the classes for which a legend has no room.
func few(classes []class) []class {
	if len(classes) <= maxClasses {
		return classes
	}
	rest := class{series: &series{key: "others", name: fmt.Sprint(len(classes)-maxClasses+1, " others"), index: -1}}
	for _, c := range classes[maxClasses-1:] {
		rest.members = append(rest.members, c.members...)
	}
	return append(classes[:maxClasses-1:maxClasses-1], rest)
}

// restFirst is the order of drawing: the grey rest goes beneath the others.
func restFirst(classes []class) []class {
	return slices.SortedStableFunc(slices.Values(classes), func(a, b class) int { return a.index - b.index })
}

func addLegend(p *plot.Plot, classes []class) {
	for _, c := range classes {
		c.addEntry(p, c.size(), glyphThumbnail(c.glyph(0)))
	}
}

// largest returns the k indices with the largest values, largest first.
func largest(values []float64, k int) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(values[j], values[i]), i-j) })
	return order[:max(0, min(k, len(order)))]
}

// strengths returns the sum of the absolute weights at each node.
func strengths(net *network.Network) []float64 {
	sum := make([]float64, net.Nodes())
	for e := range net.AllEdges() {
		sum[e.From] += max(e.Weight, -e.Weight)
		sum[e.To] += max(e.Weight, -e.Weight)
	}
	return sum
}

// strongest returns the k members with the largest strengths.
func strongest(members []int, strength []float64, k int) []int {
	values := make([]float64, len(members))
	for p, i := range members {
		values[p] = strength[i]
	}
	top := largest(values, k)
	for r, p := range top {
		top[r] = members[p]
	}
	return top
}
