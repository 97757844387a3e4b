package network

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
)

// Drifting describes random layers whose known groups change over time. In the
// first layer each node draws one of the groups. In each later one it keeps its
// group or draws again.
type Drifting struct {
	Nodes, Layers, Groups int
	Degree                float64 // the mean degree in a layer

	// Mixing is the chance that an edge ignores the groups, so at 1 they leave no
	// trace. Such an edge may still fall inside one, unlike Planted's.
	Mixing float64

	// Keep is the chance that a node keeps its group from one layer to the next
	// without a draw. A draw may give it the same one again.
	Keep float64

	Seed uint64
}

// Generate draws the layers, named from "1" and with ordinal coupling. Each has
// every node, and Nodes × Degree / 2 distinct edges without loops. The groups of
// the copies are returned, and kept as the attribute "group".
func (d Drifting) Generate() (*Network, Partition, error) {
	if err := d.check(); err != nil {
		return nil, nil, err
	}
	rng := rand.New(rand.NewPCG(d.Seed, 0))
	layers := make([]Layer, d.Layers)
	group := make([]int, d.Nodes)
	var truth Partition
	for l := range layers {
		for i := range group {
			if l == 0 || rng.Float64() >= d.Keep {
				group[i] = rng.IntN(d.Groups)
			}
		}
		net, err := d.layer(rng, group)
		if err != nil {
			return nil, nil, err
		}
		layers[l] = Layer{Name: strconv.Itoa(l + 1), Network: net}
		truth = append(truth, group...)
	}
	net, err := Stack(layers, Ordinal)
	return net, truth.Canonical(), err
}

// layer draws the edges of one layer, in which the nodes have the given groups.
func (d Drifting) layer(rng *rand.Rand, group []int) (*Network, error) {
	b := numbered(d.Nodes)
	members := make([][]int, d.Groups)
	for i, g := range group {
		members[g] = append(members[g], i)
		b.SetAttribute(i, "group", strconv.Itoa(g))
	}
	const triesPerEdge, spareTries = 100, 1000
	edges := int(math.Round(float64(d.Nodes) * d.Degree / 2))
	triesLeft := triesPerEdge*int64(edges) + spareTries
	seen := make(map[pair]bool, edges)
	for len(seen) < edges {
		anywhere := rng.Float64() < d.Mixing
		for placed := false; !placed; triesLeft-- {
			if triesLeft < 0 {
				return nil, Planted{Nodes: d.Nodes, Groups: d.Groups, Degree: d.Degree, Mixing: d.Mixing}.errCrowded()
			}
			i, j := rng.IntN(d.Nodes), rng.IntN(d.Nodes)
			if fellows := members[group[i]]; !anywhere {
				j = fellows[rng.IntN(len(fellows))]
			}
			edge := pairOf(int32(i), int32(j))
			placed = i != j && !seen[edge]
			if placed {
				seen[edge] = true
				b.Edge(i, j, 1)
			}
		}
	}
	return b.Build()
}

func (d Drifting) check() error {
	const most = 1_000_000_000 // copies or edges, as for one layer
	if err := checkRandom(d.Nodes, d.Degree, d.Mixing); err != nil {
		return err
	}
	switch {
	case d.Groups < 1 || d.Groups > d.Nodes:
		return fmt.Errorf("cannot plant %d groups in %d nodes", d.Groups, d.Nodes)
	case d.Layers < 1:
		return fmt.Errorf("there are %d layers; there must be at least 1", d.Layers)
	case float64(d.Layers)*float64(d.Nodes)*max(1, d.Degree/2) > most:
		return fmt.Errorf("%d layers of %d nodes have more than %d copies or edges", d.Layers, d.Nodes, most)
	case !(d.Keep >= 0 && d.Keep <= 1):
		return fmt.Errorf("the chance to keep a group is %v; it must be from 0 to 1", d.Keep)
	}
	return nil
}
