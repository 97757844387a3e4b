package kl

import (
	"math"
	"slices"
)

// apply makes a move, and raises the bounds that it may break.
func (p *pass) apply(mv move) {
	p.moves++
	from := p.home[mv.node]
	to := p.transfer(mv.node, mv.to)
	cols, vals := p.m.Row(int(mv.node))
	for e, j := range cols {
		if p.slot[j] >= 0 {
			p.shift(j, from.group, to.group, vals[e])
		}
	}
	p.invalidate(from)
	p.invalidate(to)
	p.bounds.raiseAfter(from, to)
}

// transfer takes node i to a group, which may be new, and returns its block there.
func (p *pass) transfer(i, g int32) *block {
	if int(g) == len(p.groups) {
		p.addGroup(p.home[i].layer)
	}
	from := p.home[i]
	last := from.waiting[len(from.waiting)-1]
	from.waiting[p.slot[i]] = last
	from.waiting = from.waiting[:len(from.waiting)-1]
	p.slot[last.node] = p.slot[i]
	p.slot[i] = -1

	to := p.block(g, from.layer)
	p.home[i] = to
	p.bounds.transfer(i, from, to)
	p.groups[g].size++
	if p.newGroups && p.groups[g].size == 2 { // its first member may now leave
		for _, b := range p.groups[g].blocks {
			p.invalidate(b)
		}
	}
	p.groups[from.group].size--
	if p.groups[from.group].size == 0 {
		p.removeGroup(from.group)
	}
	return to
}

// addGroup adds a group for a node of the given layer. In another layer, where
// every group so far has had a block, its pull of 0 may be more than any bound allows.
func (p *pass) addGroup(home *layer) {
	for _, l := range p.layers.all {
		if l == home || p.absent(l) > 0 {
			continue
		}
		for _, b := range l.blocks {
			p.invalidate(b)
			for k := range b.waiting {
				b.waiting[k].pull = math.Inf(1)
			}
		}
	}
	p.alive = append(p.alive, int32(len(p.groups)))
	p.groups = append(p.groups, groupState{})
	p.weight = append(p.weight, 0)
}

func (p *pass) removeGroup(g int32) {
	p.alive = slices.DeleteFunc(p.alive, func(h int32) bool { return h == g })
	for _, b := range p.groups[g].blocks {
		b.dead = true
		b.layer.blocks = slices.DeleteFunc(b.layer.blocks, func(c *block) bool { return c == b })
	}
}

// shift takes weight w of a waiting node's edges from one group to another.
func (p *pass) shift(i, from, to int32, w float64) {
	home := p.home[i]
	if home.group == from {
		p.member(i).own -= w
		home.bound = math.Inf(1)
	} else {
		p.link(i, from).weight -= w
	}
	if home.group == to {
		p.member(i).own += w
	} else {
		link := p.link(i, to)
		link.weight += w
		p.raise(i, link.weight-p.bounds.null(p.member(i), link.into))
	}
	p.layers.invalidate(home.layer)
}

// invalidate gives up a block's bound, and its layer's best move.
func (p *pass) invalidate(b *block) {
	b.bound = math.Inf(1)
	p.layers.invalidate(b.layer)
}

// raise makes the bounds cover a move of a waiting node to a group with this pull.
func (p *pass) raise(i int32, pull float64) {
	if x, home := p.member(i), p.home[i]; pull > x.pull {
		x.pull = pull
		home.bound = larger(home.bound, pull-x.own+p.bounds.null(x, home))
	}
}

// waitingLinks returns the links into a block, and forgets those of nodes that have moved.
func (p *pass) waitingLinks(b *block) []int32 {
	kept := b.links[:0]
	for _, l := range b.links {
		if p.slot[p.links[l].node] >= 0 {
			kept = append(kept, l)
		}
	}
	b.links = kept
	return kept
}
