package relaxation

import (
	"context"
	"math/rand/v2"

	"github.com/tripart-go/tripart/pkg/internal/solve/multilevel"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// prover works on one component, a round at a time. Its values are c·x.
type prover struct {
	*component
	cases
	gap       float64 // a case is closed when its bound is this near to value
	savedRoom int     // bytes for the points of open cases

	best  []int32
	value float64

	dual      *dual
	separator *separator
	rounds    int
	certified int       // the round of the last certify
	lowest    []float64 // the lowest estimate up to each round of the current case

	budget   *budget
	work     int64 // steps spent on this component
	polished int64 // the work at the last polish
}

const (
	roundsPerSeparation = 2
	roundsPerProof      = 4
	firstStarRound      = 10 // the round from which larger stars join the triangles

	// A case is split when this many rounds close less than this share of its gap.
	stallRounds = 20
	stallShare  = 0.05

	// Polishing waits until the other work has cost this many times as much.
	workPerPolish = 10
)

// newProver prepares the proof for a component that has the given share of the memory.
func newProver(c *component, s Settings, gap, share float64, b *budget) *prover {
	p := &prover{component: c, cases: newCases(c.gains), gap: gap, value: -infinity, budget: b}
	p.savedRoom = int(share * maxSavedBytes)

	start := make([]int32, len(c.nodes))
	for k, i := range c.nodes {
		start[k] = s.Start[i]
	}
	sparse.Renumber(start, len(s.Start))
	p.consider(start)

	p.dual = newDual(c, start)
	p.separator = &separator{
		rng:    rand.New(rand.NewPCG(s.Seed, uint64(c.nodes[0]))),
		budget: b,
		room:   room{pairs: len(c.pairs.c) + int(share*maxOtherPairs), terms: int(share * maxTerms)},
	}
	return p
}

// step does a round on the current case, and closes or splits it if it is time.
func (p *prover) step() {
	began := p.budget.spent
	p.budget.pairs = len(p.pairs.c)
	p.budget.spend(costStep, 1)
	if p.current == nil {
		p.next()
		if p.current.from != nil {
			p.dual.point = *p.current.from
			p.current.from = nil
		}
		p.lowest = p.lowest[:0]
	}
	if !p.closes(p.current.bound) {
		p.round()
	}
	if p.closes(p.current.bound) {
		p.close()
	} else if p.stalled() && !p.budget.over() {
		if pair, found := p.dual.doubtful(); found {
			p.certify(p.budget.ctx)
			p.split(pair, &p.dual.point, p.savedRoom)
		}
	}
	p.work += p.budget.spent - began
}

// closes reports whether a bound is near enough to the best partition: within the
// gap, or so near that certify's rounding would hide any more progress.
func (p *prover) closes(bound float64) bool {
	rounding := 2 * epsilon * p.gains * float64(len(p.dual.list)+len(p.pairs.c))
	return bound <= p.value+max(p.gap, rounding)
}

func (p *prover) round() {
	decisions := p.current.decisions
	if p.rounds%roundsPerSeparation == 0 {
		// Slight violations mostly pass by themselves, so they count only later on.
		least := 1 / float32(100+p.rounds)
		p.separator.look(p.dual, decisions)
		p.separator.addTriangles(least)
		if p.rounds >= firstStarRound {
			p.separator.addStars(least)
		}
		p.polish(p.separator.rounded())
	}
	p.rounds++
	estimate := p.dual.round(decisions, p.budget)

	lowest := estimate
	if len(p.lowest) > 0 {
		lowest = min(lowest, p.lowest[len(p.lowest)-1])
	}
	p.lowest = append(p.lowest, lowest)
	due := p.rounds >= p.certified+roundsPerProof && estimate < p.current.bound
	if due || p.closes(estimate) {
		p.certify(p.budget.ctx)
	}
}

// certify lowers the current case's bound to what the multipliers prove.
// Nothing else lowers a bound. If the context ends, the remaining stars are left out.
func (p *prover) certify(ctx context.Context) {
	if p.current == nil || ctx.Err() != nil {
		return
	}
	proved := certify(p.pairs, p.dual.all(ctx), p.current.decisions)
	p.current.bound = min(p.current.bound, proved)
	p.budget.spend(costLookUp, len(p.dual.terms))
	p.certified = p.rounds
}

func (p *prover) stalled() bool {
	last := len(p.lowest) - 1
	if last < stallRounds {
		return false
	}
	now, earlier := p.lowest[last], p.lowest[last-stallRounds]
	return earlier-now < stallShare*(now-p.value)
}

// polish considers a partition, and now and then what the multilevel search makes of it.
func (p *prover) polish(group []int32) {
	p.consider(group)
	m := p.pairs.m
	entries := m.Len() + len(m.Col)
	if p.work-p.polished < workPerPolish*costPolish*int64(entries) || p.budget.over() {
		return
	}
	settings := multilevel.Settings{Seed: p.separator.rng.Uint64(), Effort: 1, Start: group}
	group, _ = multilevel.Search(p.budget.ctx, m, settings)
	p.consider(group)
	p.budget.spend(costPolish, entries)
	p.polished = p.work
}

// consider keeps a partition if it is the best so far. It need not obey any decisions.
func (p *prover) consider(group []int32) {
	m := p.pairs.m
	if value := m.Inside(group, len(group)) - trace(m); value > p.value {
		p.best, p.value = group, value
	}
	p.budget.spend(costScore, m.Len()+len(m.Col))
}
