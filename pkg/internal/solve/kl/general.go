package kl

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// general is the bounds for any null model. Either group of a move may come to pull
// harder on any node of the layer, so each move visits all of them that wait.
type general struct {
	*pass
	totals *matrix.Totals
}

func (p *general) null(x *member, b *block) float64 { return p.totals.Node(x.node, b.group) }

func (p *general) bestPull(x *member) float64 {
	best := math.Inf(-1)
	if p.absent(p.home[x.node].layer) > 0 {
		best = 0
	}
	p.eachPull(x, func(b *block, weight float64) { best = larger(best, weight-p.null(x, b)) })
	return best
}

func (p *general) refresh(*layer) {}

func (p *general) scan(b *block, mayLeave bool, best *candidate) float64 {
	bound, sure, ahead := math.Inf(-1), math.Inf(-1), int64(0)
	if mayLeave {
		sure, ahead = 0, newGroupFirst
	}
	for k := range b.waiting {
		x := &b.waiting[k]
		stay, order := x.own-p.null(x, b), int64(x.order)+ahead
		half := larger(x.pull, sure) - stay
		if best.losesTo(half, order, p.tol) {
			half = p.try(x, stay, sure, order, best)
		}
		bound = larger(bound, half)
	}
	return bound
}

func (p *general) transfer(i int32, from, to *block) {
	if p.groups[to.group].size == 0 {
		p.totals.Grow()
	}
	p.totals.Move(i, from.group, to.group)
}

func (p *general) raiseAfter(from, to *block) {
	for _, changed := range []*block{from, to} {
		for _, l := range p.waitingLinks(changed) {
			link := &p.links[l]
			p.raise(link.node, link.weight-p.null(p.member(link.node), changed))
		}
		for _, b := range changed.layer.blocks {
			if b == changed {
				continue
			}
			for k := range b.waiting {
				x := &b.waiting[k]
				if pull := -p.null(x, changed); pull > x.pull {
					p.raise(x.node, pull)
				}
			}
		}
	}
}
