package kl

import (
	"math"
	"slices"
)

// product is the bounds for a null model that is one non-negative product in each
// layer, where no edge is negative. Then the lightest group is the best of those
// that a node has no link to, and a node need only bound the pulls of the others.
type product struct {
	*pass
	node []float64 // what each node adds to its block's total
}

// load is what product keeps for a block.
type load struct {
	total   float64
	floor   float64 // the total of the lightest other group when the bound was set
	largest float64 // the largest u of a member
	dead    bool    // its group has no members left
}

// newProduct reports whether the matrix of a pass has that form.
func newProduct(p *pass) (*product, bool) {
	if !p.m.Repels || slices.ContainsFunc(p.m.Val, func(w float64) bool { return w < 0 }) {
		return nil, false
	}
	scale, node, ok := p.m.Factors()
	if !ok {
		return nil, false
	}
	for i, b := range p.home {
		if b != nil {
			x := p.member(int32(i))
			x.u = scale[i] * node[i]
			b.total += node[i]
			b.largest = max(b.largest, x.u)
		}
	}
	return &product{p, node}, true
}

func (p *product) null(x *member, b *block) float64 { return x.u * b.total }

func (p *product) bestPull(x *member) float64 {
	best := math.Inf(-1)
	for l := p.first[x.node]; l >= 0; l = p.links[l].next {
		if link := &p.links[l]; !link.into.dead {
			best = larger(best, link.weight-x.u*link.into.total)
		}
	}
	return best
}

// refresh raises each block's bound by as much as its floor has fallen.
func (p *product) refresh(l *layer) {
	lightest, least, next := p.lightest(l)
	for _, b := range l.blocks {
		floor := least
		if b == lightest {
			floor = next
		}
		if floor < b.floor {
			b.bound += b.largest * (b.floor - floor)
		}
		b.floor = floor
	}
}

// lightest returns the lightest block of a layer, and the two smallest totals. They
// are zero if a group is absent, or if the only way out is to a new group.
func (p *product) lightest(l *layer) (lightest *block, least, next float64) {
	if p.absent(l) > 0 || len(p.alive) == 1 {
		return nil, 0, 0
	}
	least, next = math.Inf(1), math.Inf(1)
	for _, b := range l.blocks {
		if b.total < least {
			lightest, least, next = b, b.total, least
		} else if b.total < next {
			next = b.total
		}
	}
	return lightest, least, next
}

func (p *product) scan(b *block, mayLeave bool, best *candidate) float64 {
	bound, total, floor, ahead := math.Inf(-1), b.total, b.floor, int64(0)
	if mayLeave { // a new group is the lightest
		floor, ahead = 0, newGroupFirst
	}
	for k := range b.waiting {
		x := &b.waiting[k]
		stay, sure, order := x.own-x.u*total, -x.u*floor, int64(x.order)+ahead
		half := larger(x.pull, sure) - stay
		if best.losesTo(half, order, p.tol) {
			half = p.try(x, stay, sure, order, best)
		}
		bound = larger(bound, half)
	}
	return bound
}

func (p *product) transfer(i int32, from, to *block) {
	from.total -= p.node[i]
	to.total += p.node[i]
}

// raiseAfter need not look at the group that grew, as it now pulls less.
func (p *product) raiseAfter(from, _ *block) {
	for _, l := range p.waitingLinks(from) {
		link := &p.links[l]
		x := p.member(link.node)
		if pull := link.weight - x.u*from.total; pull > x.pull {
			p.raise(link.node, pull)
		}
	}
}
