package assess

import (
	"context"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// traces measures two things that lift Q above that of the randomised networks without any
// groups. Both are of N = D^−½ A D^−½, where A is the network without direction
// or loops, and D holds its strengths. Both are sums over the layers, and about 1
// for each layer of a random network.
//
// Package triangles cannot serve here. It ignores weights, so it sees nothing in the dense
// similarities and covariances that pass without groups. Nor can this measure serve there:
// it allows for two groups only, so it doubts any network of many, such as LFR's.
type traces struct {
	triangles float64 // tr N³
	repeats   float64 // tr N N′, with N′ that of the later layer that is most alike
}

const (
	// measuredSamples is how many of the randomised networks are measured.
	measuredSamples = 20

	// Groups raise both measures too. An excess over the randomised networks counts if it is
	// beyond groupMargin times what the communities give, and a few deviations more.
	groupMargin        = 1.5
	triangleDeviations = 3
	repeatDeviations   = 5
)

const (
	triangleCaution = "Data without groups can pass this test too when, as here, " +
		"they have far more triangles than the randomised networks. " +
		"Nearest neighbours, distances, covariances and shared memberships all make triangles. " +
		"If the edges stand for shared memberships, test the two-mode data instead (--two-mode --null bipartite)."
	covarianceCaution = "If these weights are covariances, Fisher's z or rescaled correlations, " +
		"then pure noise passes this test too. " +
		"Give the correlations themselves, from −1 to 1 (for Fisher's z, its tanh), or the table with --correlate: " +
		"those get a test of their own."
	repeatCaution = "The layers repeat each other's edges far more than randomised layers do, " +
		"and lasting edges pass this test even without groups. " +
		"Assess single layers too."
)

// confounders gathers the traces of a network and of the first randomised ones.
type confounders struct {
	model              model
	net                *network.Network
	actual, fromGroups traces
	random             [measuredSamples]traces
}

func newConfounders(ctx context.Context, net *network.Network, p network.Partition, m model) *confounders {
	w := &confounders{model: m, net: net, actual: tracesOf(ctx, net, m)}
	if w.actual != (traces{}) {
		w.fromGroups = tracesOfGroups(ctx, net, p)
	}
	return w
}

// measure takes in sample k. Goroutines may call it for different samples.
func (w *confounders) measure(ctx context.Context, k int, net *network.Network) {
	if k < measuredSamples && w.actual != (traces{}) {
		w.random[k] = tracesOf(ctx, net, w.model)
	}
}

// cautions compares the network with the randomised networks that were finished.
func (w *confounders) cautions(finished []int) (text string) {
	var triangles, repeats []float64
	for _, k := range finished {
		if k < measuredSamples {
			triangles = append(triangles, w.random[k].triangles)
			repeats = append(repeats, w.random[k].repeats)
		}
	}
	if exceeds(w.actual.triangles, triangles, w.fromGroups.triangles*w.closedShare(triangles), triangleDeviations) {
		text = w.model.ifTriangles
	}
	if exceeds(w.actual.repeats, repeats, w.fromGroups.repeats, repeatDeviations) {
		text = sentences(text, repeatCaution)
	}
	return text
}

// closedShare returns the share of the triangles of a dense network that a network with
// these degrees has. A triangle takes two different edges at each corner, so with
// degree k the share is about (1 − 1/k)³, for groups as for the randomised networks. Those
// show it, unless negative weights cancel their triangles.
func (w *confounders) closedShare(triangles []float64) float64 {
	if hasNegative(w.net) {
		return 1
	}
	layers := max(len(w.net.Layers()), 1)
	return min(stat.Mean(triangles, nil)/float64(layers), 1)
}

func exceeds(actual float64, random []float64, fromGroups, deviations float64) bool {
	mean, deviation := stat.MeanStdDev(random, nil)
	return actual-mean > groupMargin*max(fromGroups, 0)+deviations*deviation+tie
}

// tracesOf measures a network, as far as the randomised ones could differ from it.
func tracesOf(ctx context.Context, net *network.Network, m model) (t traces) {
	if m.ifTriangles == "" && net.Layers() == nil {
		return t
	}
	a := normalised(net)
	if m.ifTriangles != "" {
		t.triangles = traceOfCube(ctx, a)
	}
	if net.Layers() != nil {
		t.repeats = repeatsOf(ctx, net, a)
	}
	return t
}

// repeatsOf adds up, for each layer, the largest tr N N′ with a later layer. That
// need not be the next: layers may alternate as day and night do, or have no order.
func repeatsOf(ctx context.Context, net *network.Network, a *sparse.Rows) (sum float64) {
	node := network.PartitionBy(net.Labels()) // of which each is a copy
	later := make([][]int, net.Nodes())       // each node's copies that have edges, and are yet to come
	var withEdges []int
	for i := range net.Nodes() {
		if cols, _ := a.Row(i); len(cols) > 0 {
			later[node[i]] = append(later[node[i]], i)
			withEdges = append(withEdges, i)
		}
	}
	row := make([]float64, net.Nodes())           // of N, by node
	product := make([]float64, len(net.Layers())) // tr N N′ so far, for each later layer
	for k, i := range withEdges {
		if ctx.Err() != nil {
			return 0
		}
		cols, vals := a.Row(i)
		for x, j := range cols {
			row[node[j]] = vals[x]
		}
		later[node[i]] = later[node[i]][1:]
		for _, other := range later[node[i]] {
			layer := net.LayerOf(other)
			cols, vals := a.Row(other)
			for x, j := range cols {
				product[layer] += vals[x] * row[node[j]]
			}
		}
		for _, j := range cols {
			row[node[j]] = 0
		}
		if k+1 == len(withEdges) || net.LayerOf(withEdges[k+1]) != net.LayerOf(i) {
			sum += floats.Max(product)
			clear(product)
		}
	}
	return sum
}

// tracesOfGroups returns what the communities would add if edges were random
// but for them. That comes from the eigenvalues λ of N with each community as one
// node, less the one that any network has: Σ λ³ for triangles, and at most Σ λ²
// for repeats. For triangles it allows no more than two groups can give, which is
// 1, because patches of a smooth cloud of points would explain them too.
func tracesOfGroups(ctx context.Context, net *network.Network, p network.Partition) (t traces) {
	first := 0
	layers := max(len(net.Layers()), 1)
	for l := range layers {
		layer := net
		if net.Layers() != nil {
			layer = net.Layer(l)
		}
		groups := p[first : first+layer.Nodes()].Canonical()
		first += layer.Nodes()
		apart := contracted(layer, groups)
		together := contracted(layer, make(network.Partition, len(groups)))
		t.triangles += min(traceOfCube(ctx, apart)-traceOfCube(ctx, together), 1)
		t.repeats += traceOfSquare(apart) - traceOfSquare(together)
	}
	t.repeats *= float64(layers-1) / float64(layers) // the last layer has none to repeat it
	return t
}

// contracted returns N for the network in which each group is one node.
// It adds the loops that the nodes would have at random: without those, a group
// seems the looser the heavier its hubs are.
func contracted(net *network.Network, p network.Partition) *sparse.Rows {
	var entries sparse.Entries
	strength := make([]float64, p.Count())
	own := strengthsOf(net)
	total := floats.Sum(own)
	for e := range net.AllEdges() {
		if e.From != e.To {
			entries.Add(p[e.From], p[e.To], e.Weight)
		}
	}
	for i, k := range own {
		loop := k * ratio(k, total)
		entries.Add(p[i], p[i], loop/2) // the transpose adds the other half
		strength[p[i]] += k + loop
	}
	return normalise(&entries, strength)
}

// normalised returns N.
func normalised(net *network.Network) *sparse.Rows {
	var entries sparse.Entries
	for e := range net.AllEdges() {
		if e.From != e.To {
			entries.Add(e.From, e.To, e.Weight)
		}
	}
	return normalise(&entries, strengthsOf(net))
}

// strengthsOf adds up each node's weights, without their signs or loops.
func strengthsOf(net *network.Network) []float64 {
	strength := make([]float64, net.Nodes())
	for e := range net.AllEdges() {
		if e.From != e.To {
			strength[e.From] += math.Abs(e.Weight)
			strength[e.To] += math.Abs(e.Weight)
		}
	}
	return strength
}

// normalise returns D^−½ (E + Eᵀ) D^−½.
func normalise(entries *sparse.Entries, strength []float64) *sparse.Rows {
	a, _ := entries.PlusTranspose(len(strength))
	for i, k := range strength {
		a.Diag[i] = ratio(a.Diag[i], k)
		cols, vals := a.Row(i)
		for x, j := range cols {
			vals[x] /= math.Sqrt(k) * math.Sqrt(strength[j])
		}
	}
	return a
}

func traceOfSquare(a *sparse.Rows) (sum float64) {
	for _, values := range [][]float64{a.Val, a.Diag} {
		for _, x := range values {
			sum += x * x
		}
	}
	return sum
}

// traceOfCube returns tr A³ of a symmetric matrix. It meets each triangle once,
// from its node of least degree, so that hubs cost little.
func traceOfCube(ctx context.Context, a *sparse.Rows) (sum float64) {
	const walksRound = 6 // a triangle: from each corner, both ways
	degree := func(i int) int { return a.Start[i+1] - a.Start[i] }
	var entries sparse.Entries
	for i, loop := range a.Diag {
		sum += loop * loop * loop
		cols, vals := a.Row(i)
		for k, j := range cols {
			sum += 3 * loop * vals[k] * vals[k]
			if excess := degree(int(j)) - degree(i); excess > 0 || excess == 0 && int(j) > i {
				entries.Add(i, int(j), vals[k])
			}
		}
	}
	upward := entries.Rows(a.Len())
	fromFirst := make([]float64, a.Len())
	for i := 0; i < a.Len() && ctx.Err() == nil; i++ {
		seconds, toSecond := upward.Row(i)
		for k, j := range seconds {
			fromFirst[j] = toSecond[k]
		}
		for k, j := range seconds {
			thirds, toThird := upward.Row(int(j))
			closed := 0.0
			for x, third := range thirds {
				closed += toThird[x] * fromFirst[third]
			}
			sum += walksRound * toSecond[k] * closed
		}
		for _, j := range seconds {
			fromFirst[j] = 0
		}
	}
	return sum
}
