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
	b := numbered(p.Nodes)
	truth := make(Partition, p.Nodes)
	for g := range p.Groups {
		name := strconv.Itoa(g)
		for _, i := range node[p.first(g):p.first(g+1)] {
			truth[i] = g
			b.SetAttribute(i, "group", name)
		}
	}
	mass := p.cumulativeMass(rng)
	draw := func(lo, hi int) int {
		x := mass[lo] + rng.Float64()*(mass[hi]-mass[lo])
		return node[min(lo+sort.SearchFloat64s(mass[lo+1:hi+1], x), hi-1)]
	}
	const triesPerEdge, spareTries = 100, 1000
	edges := p.edges()
	triesLeft := triesPerEdge*int64(edges) + spareTries
	seen := make(map[pair]bool, edges)
	for len(seen) < edges {
		between := p.Groups > 1 && rng.Float64() < p.Mixing
		for placed := false; !placed; triesLeft-- {
			if triesLeft < 0 {
				return nil, nil, p.errCrowded()
			}
			i := draw(0, p.Nodes)
			lo, hi := 0, p.Nodes
			if !between {
				lo, hi = p.first(truth[i]), p.first(truth[i]+1)
			}
			j := draw(lo, hi)
			edge := pairOf(int32(i), int32(j))
			placed = !seen[edge] && i != j && between == (truth[i] != truth[j])
			if placed {
				seen[edge] = true
				b.Edge(i, j, 1)
			}
		}
	}
	net, err := b.Build()
	return net, truth.Canonical(), err
}

// first returns how many nodes the groups before g hold.
func (p Planted) first(g int) int { return int(int64(g) * int64(p.Nodes) / int64(p.Groups)) }

func (p Planted) edges() int { return int(math.Round(float64(p.Nodes) * p.Degree / 2)) }

func (p Planted) check() error {
	if p.Groups < 1 || p.Nodes < p.Groups {
		return fmt.Errorf("cannot plant %d groups in %d nodes", p.Groups, p.Nodes)
	}
	if err := checkRandom(p.Nodes, p.Degree, p.Mixing); err != nil {
		return err
	}
	if p.Exponent != 0 && !(p.Exponent > 2) {
		return fmt.Errorf("the exponent is %v; it must exceed 2, or be 0 for even degrees", p.Exponent)
	}
	if p.hopeless() {
		return p.errCrowded()
	}
	return nil
}

// hopeless reports whether the edges within the groups, or those between them,
// outnumber their pairs of nodes by more than luck could make up for.
func (p Planted) hopeless() bool {
	const luck = 6 // standard deviations
	pairsAmong := func(n int) float64 { return float64(n) * float64(n-1) / 2 }
	size, larger := p.Nodes/p.Groups, p.Nodes%p.Groups
	within := float64(larger)*pairsAmong(size+1) + float64(p.Groups-larger)*pairsAmong(size)
	between := pairsAmong(p.Nodes) - within
	edges := float64(p.edges())
	slack := luck * math.Sqrt(edges*p.Mixing*(1-p.Mixing))
	return p.Groups > 1 && ((1-p.Mixing)*edges > within+slack || p.Mixing*edges > between+slack)
}

func (p Planted) errCrowded() error {
	return fmt.Errorf("groups of %d nodes cannot hold a mean degree of %v at a mixing of %v",
		p.Nodes/p.Groups, p.Degree, p.Mixing)
}

// checkRandom checks what all the random networks have in common.
func checkRandom(nodes int, degree, mixing float64) error {
	const most = 1_000_000_000 // nodes or edges: the ends of the edges are counted in 32 bits
	switch {
	case nodes < 2 || nodes > most:
		return fmt.Errorf("there are %d nodes; there must be from 2 to %d", nodes, most)
	case !(degree > 0 && degree <= float64(nodes-1)):
		return fmt.Errorf("the mean degree is %v; it must be above 0 and at most %d", degree, nodes-1)
	case float64(nodes)*degree/2 > most:
		return fmt.Errorf("%d nodes of mean degree %v have more than %d edges", nodes, degree, most)
	case !(mixing >= 0 && mixing <= 1):
		return fmt.Errorf("the mixing is %v; it must be from 0 to 1", mixing)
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
