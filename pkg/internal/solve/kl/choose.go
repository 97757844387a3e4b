package kl

import "math"

// candidate is the best move seen so far in a choice.
type candidate struct {
	node  int32
	order int64   // the lower wins ties; negative for a move to a new group
	half  float64 // half the gain
}

func (c *candidate) losesTo(half float64, order int64, tol float64) bool {
	return half > c.half+tol || half >= c.half-tol && order < c.order
}

// newGroupFirst shifts the order of a move to a new group ahead of all others.
const newGroupFirst = -1 << 32

// choose returns the best move left, if there is one and the context has not ended.
//
// A layer's best move may have lost since it was found, but it has not gained. So
// the layer at the head of the queue is scanned anew, until one stays there.
func (p *pass) choose() (move, bool) {
	if p.ctx.Err() != nil || len(p.alive) == 0 || len(p.alive) == 1 && !p.newGroups {
		return move{}, false
	}
	for l := p.layers.head(); l.scanned != p.moves; l = p.layers.head() {
		l.scanned = p.moves
		p.layers.update(l, p.bestIn(l))
	}
	best := p.layers.head().best
	if best.node < 0 || p.ctx.Err() != nil {
		return move{}, false
	}
	to := int32(len(p.groups))
	if best.order >= 0 {
		to = p.destination(p.member(best.node))
	}
	return move{node: best.node, to: to, gain: 2 * best.half}, true
}

// bestIn returns the best move in a layer. It begins with the most promising
// block, whose best move then rules out most others.
func (p *pass) bestIn(l *layer) candidate {
	best := candidate{node: -1, half: -math.MaxFloat64}
	if len(l.blocks) == 0 {
		return best
	}
	p.bounds.refresh(l)
	top := l.blocks[0]
	for _, b := range l.blocks {
		if b.bound > top.bound {
			top = b
		}
	}
	p.scan(top, &best)
	for _, b := range l.blocks {
		if b != top && b.bound >= best.half-p.tol {
			p.scan(b, &best)
		}
	}
	return best
}

// scan tries a block's waiting members against the best so far, and tightens its bound.
func (p *pass) scan(b *block, best *candidate) {
	mayLeave := p.newGroups && p.groups[b.group].size > 1
	b.bound = math.Inf(-1)
	if len(p.alive) > 1 || mayLeave {
		b.bound = p.bounds.scan(b, mayLeave, best)
	}
}

// try works out a member's best move, which its bounds could not rule out, and
// returns half the gain. Stay is the pull of its own group, sure is one that it can
// have without a link, and order is that of a move to there.
func (p *pass) try(x *member, stay, sure float64, order int64, best *candidate) float64 {
	if x.pull > sure && p.ctx.Err() == nil { // bestPull may visit every group
		x.pull = p.bounds.bestPull(x)
	}
	half := larger(x.pull, sure) - stay
	if x.pull > p.tol {
		order = int64(x.order)
	}
	if best.losesTo(half, order, p.tol) {
		*best = candidate{node: x.node, order: order, half: half}
	}
	return half
}

// destination draws one of the groups that pull hardest on x.
func (p *pass) destination(x *member) (to int32) {
	best, ties := math.Inf(-1), 0
	wins := func(pull float64, groups int) bool {
		if pull > best+p.tol {
			best, ties = pull, groups
			return true
		}
		if pull < best-p.tol {
			return false
		}
		ties += groups
		return p.rng.IntN(ties) < groups
	}
	p.eachPull(x, func(b *block, weight float64) {
		if wins(weight-p.bounds.null(x, b), 1) {
			to = b.group
		}
	})
	if l := p.home[x.node].layer; p.absent(l) > 0 && wins(0, p.absent(l)) {
		for present := true; present; {
			to = p.alive[p.rng.IntN(len(p.alive))]
			_, present = p.groups[to].find(l)
		}
	}
	return to
}

// eachPull visits every block of x's layer but its own, with x's weight into that group.
func (p *pass) eachPull(x *member, visit func(b *block, weight float64)) {
	for l := p.first[x.node]; l >= 0; l = p.links[l].next {
		p.weight[p.links[l].into.group] = p.links[l].weight
	}
	home := p.home[x.node]
	for _, b := range home.layer.blocks {
		if b != home {
			visit(b, p.weight[b.group])
		}
	}
	for l := p.first[x.node]; l >= 0; l = p.links[l].next {
		p.weight[p.links[l].into.group] = 0
	}
}

// larger is max without its care for NaN, which doubles the cost.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}
