package figure

import (
	"errors"
	"slices"

	"github.com/tripart-go/tripart/pkg/describe"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Roles draws each node's within-community z against its participation. Hubs of their
// own community stand high, and nodes whose edges are spread over many stand to the
// right. Up to 12 that stand out in either way, or in both, are named, as room allows.
// Nodes without edges are left out. With layers there is a marker for each copy.
func Roles(d *describe.Description) (*plot.Plot, error) {
	if d == nil || len(d.Strength) != len(d.Partition) {
		return nil, errors.New("no description was given")
	}
	if err := checkPartition(d.Network, d.Partition); err != nil {
		return nil, err
	}
	var classes []class
	var drawn []int
	for _, c := range byCommunity(d.Partition) {
		c.members = slices.DeleteFunc(c.members, func(i int) bool { return d.Strength[i] == 0 })
		if d.Network.Layers() != nil {
			c.chosen = categoryColour(len(classes)) // as in the other figures of layers
		}
		if len(c.members) > 0 {
			classes = append(classes, c)
			drawn = append(drawn, c.members...)
		}
	}
	if drawn == nil {
		return nil, errors.New("no node has an edge of positive weight, so none has a role")
	}
	classes = lumpSmallest(classes)
	at := make([]complex128, len(d.Partition))
	for i := range at {
		at[i] = complex(d.Participation[i], d.WithinZ[i])
	}
	named := outstanding(d, drawn)
	names := shortNames(d.Network, named)

	p := newPlot("Participation", "Within-community z")
	for _, c := range classes {
		c.addEntry(p, "", glyphThumbnail(c.glyph(0)))
	}
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) {
		const mostCovered = 0.08
		to, radius := locate(c, p), markerRadius(len(drawn))
		labels := labeller{c: c, style: textStyle(p, nameScale)}
		c.StrokeLine2(gridLine, c.Min.X, to(0).Y, c.Max.X, to(0).Y)
		labels.scatter(classes, at, to, radius)
		for k := range labels.fitting(names, mostCovered) {
			labels.label(names[k], to(at[named[k]]), radius)
		}
	}))

	// The axes show at least this much, so that small differences do not look large.
	const leastParticipation, leastZ, aspect = 0.5, 1, 0.68
	p.X.Min, p.X.Max = 0, max(slices.Max(d.Participation), leastParticipation)
	p.Y.Min, p.Y.Max = min(slices.Min(d.WithinZ), -leastZ), max(slices.Max(d.WithinZ), leastZ)
	const roomForNames = 0.07 // as a share of each range
	p.X.Max += roomForNames * p.X.Max
	p.Y.Max += roomForNames * (p.Y.Max - p.Y.Min)
	widen(&p.X)
	widen(&p.Y)
	Resize(p, 6.5*vg.Inch, 0)
	keepAspect(p, aspect)
	return p, nil
}

// outstanding picks the nodes to name. It takes in turn the next highest in z, in
// participation and in their product, each only while it is a deviation above the mean.
// A tie goes to the stronger node, and of a node with layers one copy is named.
func outstanding(d *describe.Description, nodes []int) (named []int) {
	const most = 12
	nodes = strongest(nodes, d.Strength, len(nodes))
	var rankings [][]int
	for _, measure := range []func(i int) float64{
		func(i int) float64 { return d.WithinZ[i] },
		func(i int) float64 { return d.Participation[i] },
		func(i int) float64 { return d.Participation[i] * max(d.WithinZ[i], 0) },
	} {
		values := make([]float64, len(nodes))
		for k, i := range nodes {
			values[k] = measure(i)
		}
		const rounding = 1e-9
		mean, deviation := stat.PopMeanStdDev(values, nil)
		ordinary := func(k int) bool { return values[k] <= mean+deviation+rounding }
		rankings = append(rankings, slices.DeleteFunc(largest(values, len(values)), ordinary))
	}
	taken := map[string]bool{}
	for rank := 0; rank < len(nodes) && len(named) < most; rank++ {
		for _, ranking := range rankings {
			if rank < len(ranking) && !taken[d.Network.Label(nodes[ranking[rank]])] {
				i := nodes[ranking[rank]]
				taken[d.Network.Label(i)] = true
				named = append(named, i)
			}
		}
	}
	return named[:min(len(named), most)]
}
