package network

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
)

// LFR describes a benchmark network of Lancichinetti, Fortunato and Radicchi
// (2008): both the degrees and the sizes of the groups follow power laws, and
// every node has the same share of its edges outside its group. It is undirected
// and unweighted, and its groups do not overlap.
//
// Nodes and Degree must be set. With 1,000 and 20 the defaults give degrees up
// to 50, and groups of 20 to 100 nodes.
type LFR struct {
	Nodes  int
	Mixing float64 // the share of each node's edges that leave its group

	Degree    float64 // the mean degree, which decides the lowest
	MaxDegree int     // zero means 2.5 × Degree, or Nodes − 1 if that is less
	Exponent  float64 // of the degrees, τ₁; zero means 2

	MinSize      int     // of a group; zero means Degree, or MaxSize if that is less
	MaxSize      int     // zero means twice MaxDegree or MinSize, or Nodes if that is less
	SizeExponent float64 // of the sizes, τ₂; zero means 1

	Seed uint64
}

const (
	maxExponent = 10 // far above any in use, and far below overflow

	// A network is returned only if it is this near to what was asked for.
	mixingTolerance = 0.01
	degreeTolerance = 0.02 // a share of the mean degree

	// Some draws of the sizes have no room for the nodes, and some groups cannot
	// be wired. These bound the attempts, so that a hopeless case ends soon.
	maxDraws      = 200
	maxWiredEdges = 1_000_000
)

// Generate draws the network, without loops or repeated edges. The groups are
// returned, and kept as the attribute "group". They are scattered over the node
// numbers, so that the order gives nothing away.
//
// The share of edges between groups is within 0.01 of Mixing, and the mean degree
// within 2% of Degree, each give or take one edge. Parameters for which that is
// not reached get an error. Hubs that have no room in their group have more than
// their share outside it. The time is proportional to the edges.
func (l LFR) Generate(ctx context.Context) (*Network, Partition, error) {
	l = l.WithDefaults()
	if err := l.check(); err != nil {
		return nil, nil, err
	}
	rng := rand.New(rand.NewPCG(l.Seed, 0))
	nodes, err := l.drawNodes(rng)
	if err != nil {
		return nil, nil, err
	}
	wired := 0.0
	for range maxDraws {
		if ctx.Err() != nil || wired > maxWiredEdges {
			break
		}
		var groups [][]lfrNode
		groups, err = l.place(nodes, rng)
		if err != nil {
			continue
		}
		inside, between := l.wire(ctx, groups, rng)
		if ctx.Err() != nil {
			break
		}
		wired += l.edges()
		err = l.checkWiring(len(inside), len(between))
		if err == nil {
			return l.build(ctx, groups, slices.Concat(inside, between))
		}
	}
	return nil, nil, cmp.Or(ctx.Err(), err)
}

// WithDefaults returns the parameters that Generate uses, with none left at zero
// for a default.
func (l LFR) WithDefaults() LFR {
	const spread = 2.5 // of the highest degree over the mean
	atMost := func(x float64, most int) int { return int(math.Ceil(min(x, float64(most)))) }
	l.Exponent = cmp.Or(l.Exponent, 2)
	l.SizeExponent = cmp.Or(l.SizeExponent, 1)
	l.MaxDegree = cmp.Or(l.MaxDegree, atMost(spread*l.Degree, l.Nodes-1))
	l.MaxSize = cmp.Or(l.MaxSize, atMost(2*float64(max(l.MaxDegree, l.MinSize)), l.Nodes))
	l.MinSize = cmp.Or(l.MinSize, atMost(l.Degree, l.MaxSize))
	return l
}

func (l LFR) edges() float64 { return float64(l.Nodes) * l.Degree / 2 }

func (l LFR) check() error {
	if err := checkRandom(l.Nodes, l.Degree, l.Mixing); err != nil {
		return err
	}
	usable := func(exponent float64) bool { return exponent > 0 && exponent <= maxExponent }
	hubInside := int(math.Round((1 - l.Mixing) * float64(l.MaxDegree)))
	switch {
	case float64(l.MaxDegree) < l.Degree || l.MaxDegree >= l.Nodes:
		return fmt.Errorf("the highest degree is %d; it must be from the mean, %v, to %d",
			l.MaxDegree, l.Degree, l.Nodes-1)
	case !usable(l.Exponent) || !usable(l.SizeExponent):
		return fmt.Errorf("the exponents are %v and %v; each must be above 0 and at most %d",
			l.Exponent, l.SizeExponent, maxExponent)
	case l.MinSize < 1 || l.MinSize > l.MaxSize || l.MaxSize > l.Nodes:
		return fmt.Errorf("the groups have from %d to %d nodes; these must be in order, between 1 and %d",
			l.MinSize, l.MaxSize, l.Nodes)
	case float64(l.Nodes/l.MinSize)*float64(l.MaxSize) < float64(l.Nodes):
		return fmt.Errorf("no groups of %d to %d nodes add up to %d", l.MinSize, l.MaxSize, l.Nodes)
	case l.Mixing > 0 && l.Nodes/l.MinSize < 2:
		return fmt.Errorf("a mixing of %v needs two groups, and %d nodes make only one of at least %d",
			l.Mixing, l.Nodes, l.MinSize)
	case hubInside >= l.MaxSize:
		return fmt.Errorf("a node of degree %d has %d neighbours in its group, which has at most %d nodes: "+
			"allow larger groups, or lower the highest degree", l.MaxDegree, hubInside, l.MaxSize)
	}
	return nil
}

// lfrNode is a node with the numbers of edges that it is to have.
type lfrNode struct {
	number          int32
	inside, outside int
}

// drawNodes returns the nodes by falling number of edges inside their group.
// Each takes its degree from its own slice of the distribution, and rounding is
// carried from node to node, so that the totals are those asked for.
func (l LFR) drawNodes(rng *rand.Rand) ([]lfrNode, error) {
	degrees, err := powerLawWithMean(l.Degree, l.MaxDegree, l.Exponent)
	if err != nil {
		return nil, err
	}
	nodes := make([]lfrNode, l.Nodes)
	carried := rng.Float64()
	for k, number := range rng.Perm(l.Nodes) {
		degree := degrees.quantile((float64(k) + rng.Float64()) / float64(l.Nodes))
		carried += l.Mixing * float64(degree)
		outside := min(int(carried), degree)
		outside = max(outside, degree-(l.MaxSize-1)) // rounding must not overfill the largest group
		carried -= float64(outside)
		carried = max(carried, 0)
		nodes[k] = lfrNode{number: int32(number), inside: degree - outside, outside: outside}
	}
	slices.SortStableFunc(nodes, func(a, b lfrNode) int { return b.inside - a.inside })
	return nodes, nil
}

// drawSizes returns sizes that add up to the nodes, largest first. What the last
// draw has too many or too few is spread over all the groups.
func (l LFR) drawSizes(rng *rand.Rand) []int {
	law := newPowerLaw(l.MinSize, l.MaxSize, l.SizeExponent)
	var sizes []int
	missing := l.Nodes
	for missing > 0 && len(sizes) < l.Nodes/l.MinSize {
		size := law.quantile(rng.Float64())
		sizes = append(sizes, size)
		missing -= size
	}
	for missing != 0 {
		g := rng.IntN(len(sizes))
		step := cmp.Compare(missing, 0)
		if size := sizes[g] + step; l.MinSize <= size && size <= l.MaxSize {
			sizes[g] = size
			missing -= step
		}
	}
	slices.SortFunc(sizes, func(a, b int) int { return b - a })
	return sizes
}

// place draws the groups, and gives each node a random free seat in one that is
// large enough for it. The nodes that need most choose first, so this fails only
// if no seating exists.
func (l LFR) place(nodes []lfrNode, rng *rand.Rand) ([][]lfrNode, error) {
	sizes := l.drawSizes(rng)
	// The edges that leave a group of over half the nodes find too few ends outside it.
	surplus := l.Mixing * float64(2*sizes[0]-l.Nodes) / float64(l.Nodes)
	if surplus > degreeTolerance || surplus*(1-l.Mixing) > mixingTolerance {
		return nil, errors.New("one group has over half of the nodes, and the others cannot take the edges that " +
			"leave it: allow smaller groups")
	}
	seated := 0
	for _, size := range sizes {
		if nodes[seated].inside >= size {
			return nil, errors.New("the groups are too small for the nodes' edges inside them: allow larger groups, " +
				"lower the degrees or raise the mixing")
		}
		seated += size
	}
	groups := make([][]lfrNode, len(sizes))
	var seats []int // the group of each free seat
	opened := 0
	for _, node := range nodes {
		for ; opened < len(sizes) && sizes[opened] > node.inside; opened++ {
			seats = append(seats, slices.Repeat([]int{opened}, sizes[opened])...)
		}
		k := rng.IntN(len(seats))
		groups[seats[k]] = append(groups[seats[k]], node)
		seats = removeAt(seats, k)
	}
	return groups, nil
}

// wire returns the edges within the groups, and those between them.
//
// A group may be unable to hold all of its edges: their ends may be odd in
// number, or its hubs too many. Those ends go outside, and the next groups take
// as many in, one to a node, which keeps both the degrees and the mixing.
func (l LFR) wire(ctx context.Context, groups [][]lfrNode, rng *rand.Rand) (inside, between []pair) {
	var outer []int32
	groupOf := make([]int, l.Nodes)
	owed := 0
	for g, members := range groups {
		if ctx.Err() != nil {
			return nil, nil
		}
		var inner []int32
		rng.Shuffle(len(members), func(a, b int) { members[a], members[b] = members[b], members[a] })
		for _, node := range members {
			if owed > 0 && node.outside > 0 && node.inside < len(members)-1 {
				node.inside++
				node.outside--
				owed--
			}
			groupOf[node.number] = g
			inner = append(inner, slices.Repeat([]int32{node.number}, node.inside)...)
			outer = append(outer, slices.Repeat([]int32{node.number}, node.outside)...)
		}
		edges, loose := match(ctx, inner, rng, func(i, j int32) bool { return i != j })
		inside = append(inside, edges...)
		if l.Mixing > 0 {
			outer = append(outer, loose...)
			owed += len(loose)
		}
	}
	between, _ = match(ctx, outer, rng, func(i, j int32) bool { return groupOf[i] != groupOf[j] })
	return inside, between
}

func (l LFR) checkWiring(inside, between int) error {
	edges := float64(inside + between)
	if math.Abs(edges-l.edges()) <= degreeTolerance*l.edges()+1 &&
		math.Abs(float64(between)-l.Mixing*edges) <= mixingTolerance*edges+1 {
		return nil
	}
	return fmt.Errorf("the groups cannot hold these edges, which came to a mean degree of %.3g and a mixing of %.3g: "+
		"the groups must be large beside the degrees, and small beside the network",
		2*edges/float64(l.Nodes), float64(between)/max(edges, 1))
}

func (l LFR) build(ctx context.Context, groups [][]lfrNode, edges []pair) (*Network, Partition, error) {
	b := numbered(l.Nodes)
	for k, e := range edges {
		if k%checkEvery == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		b.Edge(int(e[0]), int(e[1]), 1)
	}
	truth := make(Partition, l.Nodes)
	for g, members := range groups {
		for _, node := range members {
			truth[node.number] = g
		}
	}
	truth = truth.Canonical()
	for i, g := range truth {
		b.SetAttribute(i, "group", strconv.Itoa(g))
	}
	net, err := b.Build()
	return net, truth, err
}
