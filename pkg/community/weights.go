package community

import (
	"context"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// simplerLadders explores a network with weights in two more ways. Q adds weights up,
// so it follows a few heavy edges where weights are noisy, and is swamped by the many
// light ones where only the weights show the groups. The description does neither,
// but can only judge the partitions that it is offered.
func (l *ladder) simplerLadders(ctx context.Context) (ladders []*ladder) {
	const mostProbes, effortPerProbe = 2, 4
	if !hasWeights(l.q.Network()) {
		return nil
	}
	var bases []Basis
	if l.description.density(l.q) < 1 {
		bases = append(bases, AllEdges)
	}
	if l.description.weights != nil {
		bases = append(bases, HeavyEdges)
	}
	for _, basis := range bases {
		q := basis.of(l.q, l.description)
		if q.Err() != nil || ctx.Err() != nil {
			continue
		}
		simpler := &ladder{q: q, basis: basis, description: l.description, settings: l.settings, count: l.count}
		simpler.effort, simpler.stride = l.effort, longStride
		if s := &simpler.settings; s.method() == Best && s.Time == 0 {
			s.Effort = l.effort // its own default could be higher, as it has fewer edges
		}
		simpler.explore(ctx, min(l.effort/effortPerProbe, mostProbes))
		ladders = append(ladders, simpler)
	}
	return ladders
}

// Of returns q on the simpler network that b names. That is q itself if b is empty,
// or if ChooseResolution does not apply to q.
func (b Basis) Of(q *quality.Function) *quality.Function {
	if b == "" || q.Err() != nil || checkResolution(q, Settings{}) != nil {
		return q
	}
	var d *description
	if b == HeavyEdges {
		d = newDescription(q.WithResolution(1))
		d.addWeights()
	}
	return b.of(q, d)
}

// of is Of with the description of q's network, which only HeavyEdges needs.
func (b Basis) of(q *quality.Function, d *description) *quality.Function {
	if b == HeavyEdges && d.weights != nil {
		return q.Model().On(d.heavyEdges(q.Network()))
	}
	return q.Model().On(q.Network().Unweighted())
}

// heavyEdges returns the edges whose residual is well above the mean, and each
// node's heaviest, so that no node is left alone.
func (d *description) heavyEdges(net *network.Network) *network.Network {
	const heavy = 0.5 // standard deviations
	residual := d.weights.values
	threshold := make([]float64, d.pairs.Len())
	for _, i := range d.nodes {
		heaviest := slices.Max(residual[d.pairs.Start[i]:d.pairs.Start[i+1]])
		threshold[i] = min(heavy*d.weights.deviation, heaviest) - leastNoise
	}
	return d.subnetwork(net, func(i, j, entry int) bool { return residual[entry] >= min(threshold[i], threshold[j]) })
}

// hasWeights reports whether the edges, loops aside, differ in weight.
func hasWeights(net *network.Network) bool {
	weights := sparse.Of(net).Val
	return slices.ContainsFunc(weights, func(w float64) bool { return w != weights[0] })
}

// hasDenseWeights reports whether so many pairs have a weight that triangles tell nothing.
func hasDenseWeights(q *quality.Function, d *description) bool {
	const dense = 0.4 // below a half, which is what noise keeps when negative correlations are dropped
	return hasWeights(q.Network()) && d.density(q) >= dense
}

// density returns the share that are joined of the pairs that could be.
func (d *description) density(q *quality.Function) float64 {
	n := float64(len(d.nodes))
	if q.Null() != quality.Bipartite {
		return d.whole.edges / (n * (n - 1) / 2)
	}
	side := 0.0
	for _, i := range d.nodes {
		if d.x[i] > 0 {
			side++
		}
	}
	return d.whole.edges / (side * (n - side))
}
