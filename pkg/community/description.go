package community

import (
	"errors"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
)

// planted is the model by which a resolution or a coupling is chosen: a
// degree-corrected planted partition. Nodes i and j are expected to share a
// weight in proportion to x_i y_j + x_j y_i, times a rate. Each community has
// its own rate, and one more holds between communities.
//
// A directed pair counts once, with both its weights, so that an edge which is
// returned is not taken for two pieces of evidence. Loops are left out.
type planted struct {
	weights *sparse.Rows // symmetric
	nodes   []int        // those that the model describes
	x, y    []float64    // shares of the strength: out and in, or on the two sides

	whole  block   // all the nodes as one community
	edges  int     // pairs that are joined
	common float64 // the weight that they all have, or 0 if they differ
}

// checkPlanted says why the model does not describe what q scores, if it does not.
func checkPlanted(q *quality.Function) error {
	isNegative := func(w float64) bool { return w < 0 }
	a := sparse.Of(q.Network())
	switch {
	case q.Null() == quality.None:
		return errors.New("a matrix taken as given has no null model")
	case slices.ContainsFunc(a.Val, isNegative) || slices.ContainsFunc(a.Diag, isNegative):
		return errors.New("the model behind the choice takes weights for amounts of contact, and some here are negative")
	case q.SelfLoops() != 0:
		return errors.New("the model behind the choice does not describe added self-loops")
	}
	return nil
}

// newPlanted returns the model of a network without layers. The resolution of q must not be 0.
func newPlanted(q *quality.Function) *planted {
	m := &planted{weights: &matrix.Of(q).B.Rows}
	m.nodes = withoutScraps(m.weights)
	m.x, m.y = shares(q, m.nodes)
	lightest, heaviest := math.Inf(1), 0.0
	for _, i := range m.nodes {
		m.whole.add(m.x[i], m.y[i])
		cols, vals := m.weights.Row(i)
		for k, w := range vals {
			if int(cols[k]) > i {
				m.edges++
				m.whole.weight += w
				lightest, heaviest = min(lightest, w), max(heaviest, w)
			}
		}
	}
	if lightest == heaviest {
		m.common = heaviest
	}
	return m
}

// withoutScraps lists the nodes, less those that are isolated or in a small
// component with no more edges than nodes. Chance leaves such scraps beside any
// sparse network. Every resolution makes communities of them, and to name those
// would cost more than faint groups in the rest can save.
func withoutScraps(weights *sparse.Rows) (nodes []int) {
	const small = 10 // times smaller than the largest
	component, count := weights.Components(nil)
	size, ends := make([]int, count), make([]int, count)
	for i, c := range component {
		size[c]++
		ends[c] += weights.Start[i+1] - weights.Start[i]
	}
	largest := slices.Max(size)
	for i, c := range component {
		scrap := ends[c] == 0 || ends[c] <= 2*size[c] && size[c] < largest/small
		if !scrap {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// shares returns x and y for the given nodes.
func shares(q *quality.Function, nodes []int) (x, y []float64) {
	problem, net := matrix.Of(q), q.Network()
	a := sparse.Of(net)
	x, y = make([]float64, a.Len()), make([]float64, a.Len())
	for _, i := range nodes {
		cols, vals := a.Row(i)
		for k, j := range cols {
			x[i] += vals[k] / problem.Unit
			y[j] += vals[k] / problem.Unit
		}
	}
	if q.Null() == quality.NewmanGirvan || q.Null() == quality.Bipartite { // they ignore direction
		floats.Add(x, y)
		copy(y, x)
	}
	if q.Null() == quality.Bipartite {
		hub := floats.MaxIdx(x)
		acrossFromHub := func(i int) bool { return problem.B.Expected(i, hub) > x[i]*x[hub]/problem.B.Size()*1e-9 }
		var across []bool
		for i := range x {
			across = append(across, acrossFromHub(i))
		}
		for i := range x {
			if across[i] {
				x[i] = 0
			} else {
				y[i] = 0
			}
		}
	}
	if len(nodes) > 0 {
		floats.Scale(1/floats.Sum(x), x)
		floats.Scale(1/floats.Sum(y), y)
	}
	return x, y
}

// block is a set of pairs of nodes that share a rate. Its sums are over those pairs.
type block struct {
	weight   float64
	expected float64 // Σ (x_i y_j + x_j y_i)
	squares  float64 // Σ (x_i y_j + x_j y_i)²
	pairs    float64 // those that can be joined

	// These are sums over the nodes of a community.
	size, onlyX, onlyY float64
	x, y, xx, xy, yy   float64
}

// add brings a node into a community, and so its pairs with the earlier ones.
func (b *block) add(x, y float64) {
	b.expected += x*b.y + y*b.x
	b.squares += x*x*b.yy + 2*x*y*b.xy + y*y*b.xx
	b.pairs += b.size
	switch {
	case y == 0:
		b.pairs -= b.onlyX
		b.onlyX++
	case x == 0:
		b.pairs -= b.onlyY
		b.onlyY++
	}
	b.size++
	b.x += x
	b.y += y
	b.xx += x * x
	b.xy += x * y
	b.yy += y * y
}

func (b block) rate() float64 {
	if b.weight <= 0 || b.expected <= 0 {
		return 0
	}
	return b.weight / b.expected
}

// blocks returns a block for each community of a canonical partition, and the one between them.
func (m *planted) blocks(p network.Partition) (within []block, between block) {
	within = make([]block, slices.Max(p)+1)
	for _, i := range m.nodes {
		b := &within[p[i]]
		b.add(m.x[i], m.y[i])
		cols, vals := m.weights.Row(i)
		for k, j := range cols {
			if p[j] == p[i] {
				b.weight += vals[k] / 2
			} else {
				between.weight += vals[k] / 2
			}
		}
	}
	between.expected, between.squares, between.pairs = m.whole.expected, m.whole.squares, m.whole.pairs
	for _, b := range within {
		between.expected -= b.expected
		between.squares -= b.squares
		between.pairs -= b.pairs
	}
	return within, between
}

// dispersion returns φ, the variance of a pair's weight over its mean, about
// what a partition expects. It is the weight that counts as one observation.
func (m *planted) dispersion(p network.Partition) float64 {
	if m.common != 0 {
		return m.common
	}
	within, between := m.blocks(p)
	residue := 0.0
	for _, b := range append(within, between) {
		residue += b.rate() * b.rate() * b.squares
	}
	for _, i := range m.nodes {
		cols, vals := m.weights.Row(i)
		for k, j := range cols {
			rate := between.rate()
			if p[j] == p[i] {
				rate = within[p[i]].rate()
			}
			w, mean := vals[k], rate*(m.x[i]*m.y[j]+m.x[j]*m.y[i])
			residue += w * (w - 2*mean) / 2
		}
	}
	const least = 1e-6 // of the mean weight, for a partition that fits exactly
	return max(residue/m.whole.weight, least*m.whole.weight/float64(m.edges))
}

// length returns the nats that it takes to describe the network by a canonical
// partition, less those that it takes as one community.
func (m *planted) length(p network.Partition, dispersion float64) float64 {
	within, between := m.blocks(p)
	within = slices.DeleteFunc(within, func(b block) bool { return b.size == 0 })
	if len(within) <= 1 {
		return 0
	}
	nodes, cuts := float64(len(m.nodes)), float64(len(within)-1)
	gain := m.likelihood(between, dispersion) - m.likelihood(m.whole, dispersion)
	cost := logFactorial(nodes) + combin.LogGeneralizedBinomial(nodes-1, cuts) + cuts/2*math.Log(float64(m.edges))
	for _, b := range within {
		gain += m.likelihood(b, dispersion)
		cost -= logFactorial(b.size)
	}
	return cost - gain
}

// likelihood returns a block's part of the log-likelihood, which is Poisson's.
// Without weights a pair is joined at most once, so the block also gets what
// Bernoulli's law gains over Poisson's at its density.
func (m *planted) likelihood(b block, dispersion float64) float64 {
	if b.rate() == 0 {
		return 0
	}
	count := b.weight / dispersion
	sum := count * math.Log(b.rate()/m.whole.rate())
	if m.common != 0 {
		sum += count
		if absent := b.pairs - count; absent > 0 {
			sum += absent * math.Log1p(-count/b.pairs)
		}
	}
	return sum
}

func logFactorial(n float64) float64 {
	value, _ := math.Lgamma(n + 1)
	return value
}
