package describe

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/stat/combin"
)

// addEvidence asks of each community whether it pays for naming its members.
//
// Weights, direction and loops are ignored. With m edges, n nodes that have edges,
// and a community of n_r of those with a share s of the degrees, chance expects
// m s² edges inside it, 2m s(1 − s) across its border, and m(1 − s)² outside. Then
//
//	evidence = Σ over those three of count × ln(count / expected) − ln C(n, n_r):
//
// the log-likelihood ratio, less the cost of having chosen the members to fit.
// Layers are summed, and in each the members are paid for again, so that one random
// network given many times gains nothing.
func (d *Description) addEvidence() {
	if sparse.Of(d.Network).HasNegative() {
		d.withholdEvidence("No evidence is given: it ignores weights, and some of these are negative.")
		return
	}
	layers := []*network.Network{d.Network}
	if d.layered() {
		layers = nil
		for l := range d.Network.Layers() {
			layers = append(layers, d.Network.Layer(l))
		}
	}
	var edges, pairs float64
	surplus := make([]float64, len(d.Profiles)) // of edges inside, over those expected
	rest := d.Partition
	for _, layer := range layers {
		all, communities := countEdges(layer.Undirected(), rest[:layer.Nodes()])
		rest = rest[layer.Nodes():]
		for g, c := range communities {
			d.Profiles[g].Evidence += c.evidence(all)
			surplus[g] += c.inside - c.expected(all)[0]
		}
		edges += all.inside
		pairs += possiblePairs(layer)
	}
	if edges > pairs/2 {
		d.withholdEvidence("No evidence is given: it ignores weights, and most pairs of nodes are joined.")
	}
	for g := range d.Profiles {
		if surplus[g] < 0 && d.Profiles[g].Evidence > 0 {
			d.Profiles[g].Evidence = math.NaN()
			d.note("No evidence is given for a group that stands out by having fewer edges inside than chance would.")
		}
	}
	if slices.ContainsFunc(d.Profiles, func(c Profile) bool { return c.Evidence > 0 }) {
		d.note("Evidence above 0 rules out edges that fall at random. It does not show that a border is real: " +
			"nearest neighbours, correlations and shared memberships give it without any groups.")
	}
}

func (d *Description) withholdEvidence(why string) {
	for g := range d.Profiles {
		d.Profiles[g].Evidence = math.NaN()
	}
	d.note(why)
}

// edgeCounts are those of a set of nodes that have edges.
type edgeCounts struct{ nodes, inside, across float64 }

// countEdges gives the counts of an undirected network as a whole, and of the
// communities that have nodes with edges in it.
func countEdges(net *network.Network, p network.Partition) (all edgeCounts, communities map[int]*edgeCounts) {
	communities = map[int]*edgeCounts{}
	of := make([]*edgeCounts, len(p))
	for i, isolated := range net.Isolated() {
		if isolated {
			continue
		}
		if communities[p[i]] == nil {
			communities[p[i]] = new(edgeCounts)
		}
		of[i] = communities[p[i]]
		of[i].nodes++
		all.nodes++
	}
	for e := range net.AllEdges() {
		if e.From == e.To {
			continue
		}
		all.inside++
		if p[e.From] == p[e.To] {
			of[e.From].inside++
		} else {
			of[e.From].across++
			of[e.To].across++
		}
	}
	return all, communities
}

// expected returns the edges that chance puts inside a set, across its border and outside it.
func (c edgeCounts) expected(all edgeCounts) [3]float64 {
	m := all.inside
	s := (c.inside + c.across/2) / max(m, 1)
	return [3]float64{m * s * s, 2 * m * s * (1 - s), m * (1 - s) * (1 - s)}
}

func (c edgeCounts) evidence(all edgeCounts) float64 {
	expected := c.expected(all)
	logRatio := 0.0
	for k, count := range [3]float64{c.inside, c.across, all.inside - c.inside - c.across} {
		if count > 0 {
			logRatio += count * math.Log(count/expected[k])
		}
	}
	return logRatio - combin.LogGeneralizedBinomial(all.nodes, c.nodes)
}

// possiblePairs counts the pairs of nodes with edges that could be joined.
func possiblePairs(net *network.Network) float64 {
	side := twomode.Declared(net)
	var nodes, onOneSide float64
	for i, isolated := range net.Isolated() {
		if !isolated {
			nodes++
			if side != nil && side[i] {
				onOneSide++
			}
		}
	}
	if side != nil {
		return onOneSide * (nodes - onOneSide)
	}
	return nodes * (nodes - 1) / 2
}
