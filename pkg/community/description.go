package community

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
)

// description measures how briefly a partition describes a network. It costs nats
// to name the partition. That saves some in saying which pairs are joined, and
// some more in giving their weights.
//
// The pairs follow a degree-corrected planted partition: i and j are joined at a
// rate times x_i y_j + x_j y_i. Each community has its own rate, and one more
// holds between communities. A directed pair counts once, so that an edge which is
// returned is not taken for two pieces of evidence. Loops are left out.
type description struct {
	pairs   *sparse.Rows // symmetric
	nodes   []int        // those that are described
	x, y    []float64    // shares of the degree: out and in, or on the two sides
	whole   block        // all the nodes as one community
	weights *residuals   // nil if they say nothing
}

// newDescription takes a function without layers or negative weights, at a resolution above 0.
func newDescription(q *quality.Function) *description {
	d := &description{pairs: &matrix.Of(q).B.Rows}
	d.nodes = describedNodes(d.pairs)
	d.x, d.y = shares(q, d.nodes)
	for _, i := range d.nodes {
		d.whole.add(d.x[i], d.y[i])
		d.whole.edges += float64(d.pairs.Start[i+1]-d.pairs.Start[i]) / 2
	}
	return d
}

// addWeights makes the description cover the weights too, which takes more work.
func (d *description) addWeights() { d.weights = newResiduals(d.pairs, d.nodes) }

// describedNodes lists the nodes, less those that are isolated or in a small
// component with no more edges than nodes. Chance leaves such fragments beside any
// sparse network. Every resolution makes communities of them, and to name those
// would cost more than faint groups in the rest can save.
func describedNodes(pairs *sparse.Rows) (nodes []int) {
	const small = 10 // times smaller than the largest
	component, count := pairs.Components(nil)
	size, ends := make([]int, count), make([]int, count)
	for i, c := range component {
		size[c]++
		ends[c] += pairs.Start[i+1] - pairs.Start[i]
	}
	largest := slices.Max(size)
	for i, c := range component {
		fragment := ends[c] == 0 || ends[c] <= 2*size[c] && size[c] < largest/small
		if !fragment {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// shares returns x and y for the given nodes.
func shares(q *quality.Function, nodes []int) (x, y []float64) {
	arcs := sparse.Of(q.Network())
	x, y = make([]float64, arcs.Len()), make([]float64, arcs.Len())
	for _, i := range nodes {
		targets, _ := arcs.Row(i)
		for _, j := range targets {
			x[i]++
			y[j]++
		}
	}
	if q.Null() == quality.NewmanGirvan || q.Null() == quality.Bipartite { // they ignore direction
		floats.Add(x, y)
		copy(y, x)
	}
	if q.Null() == quality.Bipartite {
		b, hub := matrix.Of(q).B, floats.MaxIdx(x)
		for i := range x {
			if b.Expected(i, hub) > 0 { // i is across from the hub
				x[i] = 0
			} else {
				y[i] = 0
			}
		}
	}
	return x, y
}

// length returns the nats that it takes to describe the network by a canonical
// partition, less those that it takes as one community.
func (d *description) length(p network.Partition) float64 {
	within, between := d.blocks(p)
	if len(within) <= 1 {
		return 0
	}
	nodes, cuts := float64(len(d.nodes)), float64(len(within)-1)
	cost := logFactorial(nodes) + combin.LogGeneralizedBinomial(nodes-1, cuts) + cuts/2*math.Log(d.whole.edges)
	gain := between.likelihood() - d.whole.likelihood()
	for _, b := range within {
		cost -= logFactorial(b.size)
		gain += b.likelihood()
	}
	return cost - gain - d.weights.gain(append(within, between))
}

// blocks returns a block for each community that has described nodes, and the one between them.
func (d *description) blocks(p network.Partition) (within []block, between block) {
	within = make([]block, slices.Max(p)+1)
	for _, i := range d.nodes {
		home := &within[p[i]]
		home.add(d.x[i], d.y[i])
		for k := d.pairs.Start[i]; k < d.pairs.Start[i+1]; k++ {
			b := &between
			if p[d.pairs.Col[k]] == p[i] {
				b = home
			}
			b.edges += 0.5 // each is met from both ends
			if d.weights != nil {
				b.residual += d.weights.values[k] / 2
			}
		}
	}
	between.expected, between.squares = d.whole.expected, d.whole.squares
	for _, b := range within {
		between.expected -= b.expected
		between.squares -= b.squares
	}
	return slices.DeleteFunc(within, func(b block) bool { return b.size == 0 }), between
}

// subnetwork returns all the nodes of net, with the edges of the described pairs that
// keep accepts. It asks once for each pair, with i < j and the pair's entry in d.pairs.
func (d *description) subnetwork(net *network.Network, keep func(i, j, entry int) bool) *network.Network {
	b := network.Builder{Directed: net.Directed()}
	for _, label := range net.Labels() {
		b.Node(label)
	}
	arcs := sparse.Of(net)
	for _, i := range d.nodes {
		for entry := d.pairs.Start[i]; entry < d.pairs.Start[i+1]; entry++ {
			j := int(d.pairs.Col[entry])
			if j < i || !keep(i, j, entry) {
				continue
			}
			b.Edge(i, j, arcs.At(i, j))
			if net.Directed() {
				b.Edge(j, i, arcs.At(j, i))
			}
		}
	}
	kept, _ := b.Build() // its edges are those of a network
	return kept
}

// block is a set of pairs of nodes that share a rate.
type block struct {
	// These are sums over its pairs.
	edges, residual float64
	expected        float64 // Σ (x_i y_j + x_j y_i)
	squares         float64 // Σ (x_i y_j + x_j y_i)²

	// These are sums over its nodes, if it is a community.
	size, x, y, xx, xy, yy float64
}

// add brings a node into a community, and so its pairs with the earlier ones.
func (b *block) add(x, y float64) {
	b.expected += x*b.y + y*b.x
	b.squares += x*x*b.yy + 2*x*y*b.xy + y*y*b.xx
	b.size++
	b.x += x
	b.y += y
	b.xx += x * x
	b.xy += x * y
	b.yy += y * y
}

// likelihood returns a block's part of the log-likelihood of the edges. The first
// term is Poisson's. The second comes from knowing that a pair is joined at most
// once, which adds about μ²/2 where μ edges are expected. Without it small cliques
// would be paired up.
func (b block) likelihood() float64 {
	if b.edges == 0 || b.expected <= 0 {
		return 0
	}
	rate := b.edges / b.expected
	return b.edges*math.Log(rate) + min(rate*rate*b.squares, b.edges)/2
}

func logFactorial(n float64) float64 {
	value, _ := math.Lgamma(n + 1)
	return value
}
