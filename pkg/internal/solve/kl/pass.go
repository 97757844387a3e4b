package kl

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// pass is the state of one pass.
//
// The pull of a group on a node is the sum of B between them, and a move gains
// twice the new pull less the old. A move changes the pulls of two groups only, and
// but for the node's couplings, only on the nodes of its layer. So the pass works
// with blocks: a block is a group's part in one layer, or all of it without layers.
//
// Each node keeps an upper bound on its best pull, each block one on its members'
// best move, and each layer its best move. apply raises the bounds that a move may
// break, and choose works out exactly only what the bounds cannot rule out.
type pass struct {
	ctx       context.Context
	m         *matrix.Matrix
	newGroups bool
	rng       *rand.Rand
	tol       float64
	bounds    bounds
	moves     int // made so far

	home   []*block // of each node; nil if it is idle
	slot   []int32  // a node's place among its block's waiting members, or −1
	first  []int32  // a node's first link, or −1
	links  []link
	groups []groupState
	alive  []int32 // the groups that have members
	layers layerQueue
	weight []float64 // scratch, by group; all zeros between uses
}

// bounds is the part of a pass that depends on the null model. The type general
// serves every model, and product is a short cut for the usual one.
type bounds interface {
	// null returns the sum of P between a node and a block of its layer.
	null(x *member, b *block) float64
	// bestPull works out what x.pull bounds.
	bestPull(x *member) float64
	// refresh comes before the blocks of a layer are scanned.
	refresh(l *layer)
	// scan tries a block's waiting members against the best so far, and returns its new bound.
	scan(b *block, mayLeave bool, best *candidate) float64
	// transfer updates the sums of P when node i moves.
	transfer(i int32, from, to *block)
	// raiseAfter raises the bounds in the layer of a move, apart from those of the node's neighbours.
	raiseAfter(from, to *block)
}

type groupState struct {
	size   int
	blocks []*block // by rising layer
}

// block is a group's part in one layer. It exists once the group has had a member
// there, or a link from there.
type block struct {
	group   int32
	layer   *layer
	waiting []member // those that have not moved
	links   []int32  // the links into it
	bound   float64  // on half the gain of a member's move
	load             // for the type product
}

type member struct {
	node, order int32   // the lower order wins ties
	u           float64 // for the type product: its null with a block, for each unit of the total
	own         float64 // the weight of its edges into its group, plus P_ii
	pull        float64 // bounds the pull of other groups; for the type product, of linked ones
}

// link is the weight from a node into a group other than its own.
type link struct {
	node, next int32
	into       *block // the group's block in the node's layer
	weight     float64
}

// newPass sets a pass up. If the context ends meanwhile, the pass has no moves.
func newPass(ctx context.Context, m *matrix.Matrix, group []int32, k int, newGroups bool, rng *rand.Rand) *pass {
	n := m.Len()
	p := &pass{
		ctx:       ctx,
		m:         m,
		newGroups: newGroups,
		rng:       rng,
		tol:       m.Tolerance() / 100, // of one move, so well under that of a whole partition
		home:      make([]*block, n),
		slot:      slices.Repeat([]int32{-1}, n),
		first:     slices.Repeat([]int32{-1}, n),
		groups:    make([]groupState, k),
		weight:    make([]float64, k),
	}
	p.layers.tol = p.tol
	layerOf := p.layers.fill(m)
	for i, order := range rng.Perm(n) {
		if !m.Idle(i) { // else it would wander for free, and end up anywhere
			p.addMember(int32(i), int32(order), p.block(group[i], layerOf[i]))
		}
	}
	latest := slices.Repeat([]int32{-1}, k)
	for i := range int32(n) {
		if ctx.Err() == nil {
			p.sumLinks(i, latest)
		}
	}
	if short, ok := newProduct(p); ok {
		p.bounds = short
	} else {
		p.bounds = &general{p, m.Totals(group, k)}
	}
	return p
}

// block returns a group's block in a layer, and makes it if there is none.
func (p *pass) block(g int32, l *layer) *block {
	at, found := p.groups[g].find(l)
	if !found {
		b := &block{group: g, layer: l, bound: math.Inf(-1)}
		p.groups[g].blocks = slices.Insert(p.groups[g].blocks, at, b)
		l.blocks = append(l.blocks, b)
	}
	return p.groups[g].blocks[at]
}

func (g *groupState) find(l *layer) (at int, found bool) {
	return slices.BinarySearchFunc(g.blocks, l.number, func(b *block, number int) int { return b.layer.number - number })
}

// absent counts the living groups without a block in a layer. Their pull there is 0.
func (p *pass) absent(l *layer) int { return len(p.alive) - len(l.blocks) }

// addMember makes node i a waiting member of a block.
func (p *pass) addMember(i, order int32, b *block) {
	if p.groups[b.group].size == 0 {
		p.alive = append(p.alive, b.group)
	}
	p.groups[b.group].size++
	p.home[i] = b
	p.slot[i] = int32(len(b.waiting))
	b.waiting = append(b.waiting, member{node: i, order: order, own: p.m.Expected(int(i), int(i)), pull: math.Inf(1)})
	b.bound = math.Inf(1)
}

// sumLinks sums node i's edges by group. Latest holds the newest link into each
// group, or −1, which spares a hub the search through its own links.
func (p *pass) sumLinks(i int32, latest []int32) {
	cols, vals := p.m.Row(int(i))
	for e, j := range cols {
		switch g := p.home[j].group; {
		case g == p.home[i].group:
			p.member(i).own += vals[e]
		case latest[g] >= 0 && p.links[latest[g]].node == i:
			p.links[latest[g]].weight += vals[e]
		default:
			p.addLink(i, g).weight = vals[e]
			latest[g] = p.first[i]
		}
	}
}

func (p *pass) member(i int32) *member { return &p.home[i].waiting[p.slot[i]] }

// addLink gives node i a link of no weight into a group.
func (p *pass) addLink(i, g int32) *link {
	into := p.block(g, p.home[i].layer)
	p.links = append(p.links, link{node: i, next: p.first[i], into: into})
	p.first[i] = int32(len(p.links) - 1)
	into.links = append(into.links, p.first[i])
	return &p.links[p.first[i]]
}

// link returns node i's link into a group, and makes it if there is none.
func (p *pass) link(i, g int32) *link {
	for l := p.first[i]; l >= 0; l = p.links[l].next {
		if p.links[l].into.group == g {
			return &p.links[l]
		}
	}
	return p.addLink(i, g)
}
