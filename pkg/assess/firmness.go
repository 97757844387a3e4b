package assess

import (
	"cmp"
	"context"
	"math/rand/v2"
	"sync"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
)

// Unsure is the firmness below which a node is called unsure.
const Unsure = 0.8

const (
	defaultResamples = 100
	largeResamples   = 40 // enough to rank the nodes

	// One edge in dropOneIn is left out of a resample.
	dropOneIn = 5
)

// Firmness says how often nodes stay in their communities when the data are resampled.
type Firmness struct {
	Resampling string // how, such as "a random fifth of the edges left out"
	Samples    int

	Nodes       []float64 // from 0 to 1: the share of the samples in which each node stayed
	Communities []float64 // the mean of each one's nodes, numbered from 0 by falling size
	Mean        float64   // of all nodes

	// Isolated counts the nodes without edges. No resample changes
	// their edges, so the means leave them out.
	Isolated int
}

// Resample disturbs the data and detects again. It draws roll calls, or the rows
// of a table, anew with replacement, if the settings have them. Otherwise it leaves
// out a random fifth of the edges. Layers and their couplings stay.
//
// Each new community stands for the old one of which it holds the most nodes. But one
// that lies mostly within it, and makes at least a tenth of it, comes first. A node has
// stayed if its new community stands for its old one. So a community that merges with a
// larger one is not firm, while one that only divides, or takes in part of another, is.
//
// A sample in which a node has no edge or coupling to another says nothing about
// it, and is left out of its firmness. A node that no sample speaks of has firmness 1.
//
// If the short search of the samples cannot find the partition even in the whole
// network, the error wraps ErrNotApplicable. If the context ends, it returns the
// samples so far, or with none the context's error.
func Resample(ctx context.Context, r *community.Result, s Settings) (*Firmness, error) {
	if err := cmp.Or(checkInput(r, s), ctx.Err()); err != nil {
		return nil, err
	}
	q := r.Function
	m, share, err := resamplingFor(q, s)
	if err != nil {
		return nil, err
	}
	samples := cmp.Or(s.Resamples, defaultResamples)
	if q.Network().Edges() > largeEdges {
		samples = cmp.Or(s.Resamples, largeResamples)
	}
	report := s.reporter("firmness")
	report(0, samples)
	search, t := searchLike(r, s), newTally(r.Partition)
	searched := r.Basis.Of(q)
	again, err := detect(ctx, searched, search, stream(r.Settings.Seed, forRealSearch, 0))
	if err != nil {
		return nil, err
	}
	if err := checkFinds(searched, r.Partition, search, again.Quality); err != nil {
		return nil, err
	}
	find := detect
	if r.Outcome == community.Clear && !isUndivided(r) {
		find = detectDivided
	}
	finished, err := eachSample(ctx, samples, report, func(k int) error {
		rng := stream(r.Settings.Seed, forFirmness, k)
		net, err := m.draw(ctx, rng)
		if err != nil || net.Edges() == 0 { // a sample without edges speaks of no node
			return err
		}
		f := r.Basis.Of(functionLike(q, net, share))
		if f.Err() != nil {
			return unsuited("a resampled network has no Q: " + f.Err().Error())
		}
		found, err := find(ctx, f, search, rng)
		if err == nil {
			t.add(found.Partition, attached(f), rng)
		}
		return err
	})
	if err != nil || len(finished) == 0 {
		return nil, cmp.Or(err, ctx.Err())
	}
	f := t.firmness(nodesWithEdges(q.Network()))
	f.Resampling, f.Samples = m.name, len(finished)
	return f, nil
}

// resamplingFor chooses the resampling. It also returns the share of the weight
// that a sample is expected to keep.
func resamplingFor(q *quality.Function, s Settings) (whole resampling, share float64, err error) {
	parts, err := subjectsOf(q, s)
	if err != nil {
		return whole, 0, err
	}
	var names []string
	var draws []drawing
	for _, part := range parts {
		r, err := part.origin.resampling(part)
		if err != nil {
			return whole, 0, err
		}
		if r.draw != nil {
			names = appendNew(names, r.name)
		}
		draws = append(draws, r.draw)
		whole.edges += r.edges
	}
	switch {
	case names == nil:
		return whole, 0, unsuited("there are too few edges to leave out a fifth")
	case parts[0].stack == nil:
		whole.name, whole.draw = names[0], draws[0]
	default:
		whole.name, whole.draw = words.And(names)+", in each layer", stacked(parts, draws, make([]bool, len(parts)))
	}
	return whole, float64(whole.edges) / float64(q.Network().Edges()), nil
}

// nodesWithEdges lists the nodes that are not isolated.
func nodesWithEdges(net *network.Network) (nodes []int) {
	for i, isolated := range net.Isolated() {
		if !isolated {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// attached marks the nodes that an edge to another, or a coupling, draws to a community.
func attached(q *quality.Function) []bool {
	marked := make([]bool, q.Network().Nodes())
	for i, strength := range strengthsOf(q.Network()) {
		marked[i] = strength > 0
	}
	if q.Omega() > 0 {
		for i, j := range q.Network().Couplings() {
			marked[i], marked[j] = true, true
		}
	}
	return marked
}

// tally counts how the nodes fare. Whole numbers add up alike in any order, so
// samples may be added as they finish.
type tally struct {
	old   network.Partition
	sizes []int // of its communities

	mu             sync.Mutex
	judged, stayed []int
}

func newTally(p network.Partition) *tally {
	old := p.Canonical()
	return &tally{old: old, sizes: old.Sizes(), judged: make([]int, len(p)), stayed: make([]int, len(p))}
}

// add counts one sample's partition, for the nodes that are connected in it.
func (t *tally) add(p network.Partition, connected []bool, rng *rand.Rand) {
	groups := p.Groups()
	overlap := make([]int, len(p))
	// The overlap alone would give a small, tight group away to the noise that it takes in.
	claim := func(g, newSize int) int {
		const leastPart = 10 // one in so many; a smaller group has been swallowed
		if 2*overlap[g] > t.sizes[g] && leastPart*overlap[g] >= newSize {
			return len(p) + overlap[g]
		}
		return overlap[g]
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, members := range groups {
		// The first to reach the strongest claim wins. In a random order, that
		// breaks ties fairly.
		rng.Shuffle(len(members), func(a, b int) { members[a], members[b] = members[b], members[a] })
		standsFor := t.old[members[0]]
		for _, i := range members {
			if !connected[i] {
				continue
			}
			g := t.old[i]
			overlap[g]++
			if claim(g, len(members)) > claim(standsFor, len(members)) {
				standsFor = g
			}
		}
		for _, i := range members {
			overlap[t.old[i]] = 0
			if connected[i] {
				t.judged[i]++
			}
			if connected[i] && t.old[i] == standsFor {
				t.stayed[i]++
			}
		}
	}
}

// firmness gives that of every node, and the means over those that have edges.
func (t *tally) firmness(withEdges []int) *Firmness {
	f := &Firmness{Nodes: make([]float64, len(t.old)), Isolated: len(t.old) - len(withEdges)}
	for i := range f.Nodes {
		f.Nodes[i] = meanOr1(float64(t.stayed[i]), t.judged[i])
	}
	sums, sizes := make([]float64, t.old.Count()), make([]int, t.old.Count())
	for _, i := range withEdges {
		sums[t.old[i]] += f.Nodes[i]
		sizes[t.old[i]]++
	}
	for g, sum := range sums {
		f.Communities = append(f.Communities, meanOr1(sum, sizes[g]))
	}
	f.Mean = meanOr1(floats.Sum(sums), len(withEdges))
	return f
}

// meanOr1 is a mean of firmness: what nothing speaks against is firm.
func meanOr1(sum float64, count int) float64 {
	if count == 0 {
		return 1
	}
	return sum / float64(count)
}
