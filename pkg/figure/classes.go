package figure

import (
	"cmp"
	"errors"
	"fmt"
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

// checkPartition reports a partition that is not of the network.
func checkPartition(net *network.Network, p network.Partition) error {
	if net == nil || net.Nodes() == 0 {
		return errors.New("there is no network to draw")
	}
	if len(p) != net.Nodes() {
		return fmt.Errorf("the partition has %d nodes and the network has %d", len(p), net.Nodes())
	}
	return nil
}

// byCommunity returns a class for each community, whose index is the community's number.
func byCommunity(p network.Partition) (classes []class) {
	for g, members := range p.Groups() {
		classes = append(classes, class{communitySeries(g), members})
	}
	return classes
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

// lumpSmallest lumps the classes for which a legend has no room.
func lumpSmallest(classes []class) []class {
	if len(classes) <= maxClasses {
		return classes
	}
	rest := class{series: &series{key: "others", name: words.Plural(len(classes)-maxClasses+1, "other"), index: -1}}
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
