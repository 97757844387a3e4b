package network

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sort"
	"strconv"
)

// Planted describes a random network with known groups of equal size: a
// degree-corrected planted partition.
type Planted struct {
	Nodes, Groups int
	Degree        float64 // the mean degree
	Mixing        float64 // the chance that an edge runs between groups

	// Exponent, if not zero, gives the expected degrees a power-law tail, cut
	// off at half the size of a group. It must exceed 2. Zero gives even degrees.
	Exponent float64

	Seed uint64
}

// Generate draws the network, with Nodes × Degree / 2 distinct edges and no
// loops. The groups are returned, and kept as the attribute "group". They are
// scattered over the node numbers, so that the order gives nothing away.
func (p Planted) Generate() (*Network, Partition, error) {
	if err := p.check(); err != nil {
		return nil, nil, err
	}
	rng := rand.New(rand.NewPCG(p.Seed, 0))
	node := rng.Perm(p.Nodes)
	b, truth := numbered(p.Nodes), make(Partition, p.Nodes)
	first := func(g int) int { return g * p.Nodes / p.Groups }
	for g := range p.Groups {
		name := strconv.Itoa(g)
		for _, i := range node[first(g):first(g+1)] {
			truth[i] = g
			b.SetAttribute(i, "group", name)
		}
	}
	mass := p.cumulativeMass(rng)
	draw := func(lo, hi int) int {
		x := mass[lo] + rng.Float64()*(mass[hi]-mass[lo])
		return node[min(lo+sort.SearchFloat64s(mass[lo+1:hi+1], x), hi-1)]
	}
	edges := int(math.Round(float64(p.Nodes) * p.Degree / 2))
	seen := make(map[[2]int32]struct{}, edges)
	for tries := 0; len(seen) < edges; {
		between := p.Groups > 1 && rng.Float64() < p.Mixing
		for placed := false; !placed; tries++ {
			if tries > 100*edges+1000 {
				return nil, nil, fmt.Errorf("groups of %d nodes cannot hold a mean degree of %v", p.Nodes/p.Groups, p.Degree)
			}
			i, lo, hi := draw(0, p.Nodes), 0, p.Nodes
			if !between {
				lo, hi = first(truth[i]), first(truth[i]+1)
			}
			j := draw(lo, hi)
			pair := [2]int32{int32(min(i, j)), int32(max(i, j))}
			if _, repeat := seen[pair]; !repeat && i != j && between == (truth[i] != truth[j]) {
				seen[pair], placed = struct{}{}, true
				b.Edge(i, j, 1)
			}
		}
	}
	net, err := b.Build()
	return net, truth.Canonical(), err
}

func (p Planted) check() error {
	switch {
	case p.Groups < 1 || p.Nodes < p.Groups || p.Nodes > math.MaxInt32:
		return fmt.Errorf("cannot plant %d groups in %d nodes", p.Groups, p.Nodes)
	case !(p.Degree > 0 && p.Degree <= float64(p.Nodes-1)):
		return fmt.Errorf("the mean degree is %v; it must be above 0 and at most %d", p.Degree, p.Nodes-1)
	case !(p.Mixing >= 0 && p.Mixing <= 1):
		return fmt.Errorf("the mixing is %v; it must be from 0 to 1", p.Mixing)
	case p.Exponent != 0 && !(p.Exponent > 2):
		return fmt.Errorf("the exponent is %v; it must exceed 2, or be 0 for even degrees", p.Exponent)
	}
	return nil
}

// cumulativeMass returns the running sum of the nodes' expected degrees, in
// units of the mean.
func (p Planted) cumulativeMass(rng *rand.Rand) []float64 {
	mass := make([]float64, p.Nodes+1)
	most := max(1, float64(p.Nodes/p.Groups)/2/p.Degree)
	for i := range p.Nodes {
		w := 1.0
		if p.Exponent != 0 {
			least := (p.Exponent - 2) / (p.Exponent - 1)
			w = min(most, least*math.Pow(1-rng.Float64(), -1/(p.Exponent-1)))
		}
		mass[i+1] = mass[i] + w
	}
	return mass
}
