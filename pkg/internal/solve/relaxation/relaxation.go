// Package relaxation bounds the quality of every partition from above.
//
// Let x_ij be 1 if i and j are together and 0 if not, and let c_ij = 2 B_ij.
// The sum of B inside groups is then tr B + Σ_{i<j} c_ij x_ij. Take a node k,
// the centre, and a set T of other nodes, the leaves. If s leaves are with the
// centre, they are also with each other, and s − s(s−1)/2 ≤ 1. So every
// partition obeys the star inequality
//
//	a·x = Σ_{t∈T} x_kt − Σ_{t<u∈T} x_tu ≤ 1,
//
// which for two leaves is the triangle inequality. Give any stars any
// multipliers y ≥ 0, and let r = c − Σ y a. Then
//
//	c·x = Σ y a·x + r·x ≤ Σ y + Σ_{i<j} max(0, r_ij).
//
// That holds whatever y is. So the search for good stars (separate.go) and good
// multipliers (dual.go) may be rough, and may stop at any time: a fault in it
// can only make the bound weak. What must be right is certify.go, which works
// the bound out afresh; pairs.go, which gives it c; and the bookkeeping of
// branch.go, which splits the partitions into those that join a pair and those
// that part it when stars alone get no further.
package relaxation

import (
	"container/heap"
	"context"
	"slices"
	"time"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

// Settings direct a search. Values are sums of B inside groups.
type Settings struct {
	Seed  uint64
	Start []int32 // a good partition, with group numbers below the number of nodes
	Gap   float64 // stop when the bound is this close to the best partition
	Work  int64   // or after this many steps, of about a nanosecond each

	// Progress, if not nil, sees the best partition's value and the bound.
	Progress func(value, bound float64, work int64)
}

// Result is the state in which a search ended.
type Result struct {
	Group    []int32 // at least as good as Start; numbers are below the number of nodes
	Bound    float64 // Inside gives no more for any partition
	Branches int     // how many times a case was split in two
	Closed   bool    // more work would not lower the bound
}

// Magnitude bounds the sum of |B|, and so every sum of its entries.
func Magnitude(m *matrix.Matrix) float64 { return m.Size() + floats.Norm(m.Diag, 1) }

// FirstBound returns the bound with which a Search begins.
func (p *Problem) FirstBound() float64 {
	bound := p.trace
	for _, c := range p.components {
		bound = addUp(bound, c.gains)
	}
	return bound + p.margin
}

// Search lowers the bound until the gap is closed, the work is spent or the
// context ends. The result is the same on any number of cores.
func (p *Problem) Search(ctx context.Context, s Settings) Result {
	const reportEvery = 1 << 22 // steps
	budget := &budget{ctx: ctx, limit: s.Work}
	provers := p.provers(s, budget)

	// The component that has had the least work goes next, so that a hard one starves no other.
	lessWork := func(a, b *prover) bool { return a.work < b.work }
	waiting := &queue[*prover]{items: slices.Clone(provers), before: lessWork}
	nextReport := int64(0)
	for waiting.Len() > 0 && !budget.over() {
		next := waiting.items[0]
		next.step()
		if next.finished() {
			heap.Pop(waiting)
		} else {
			heap.Fix(waiting, 0)
		}
		if s.Progress != nil && budget.spent >= nextReport {
			nextReport = budget.spent + reportEvery
			value, bound := p.sum(provers)
			s.Progress(value, bound, budget.spent)
		}
	}

	// The last few rounds count too: after a stop, as far as a moment allows.
	const timeAfterStop = 250 * time.Millisecond
	last := ctx
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		last, cancel = context.WithTimeout(context.Background(), timeAfterStop)
		defer cancel()
	}
	for _, unfinished := range waiting.items {
		unfinished.certify(last)
	}

	result := Result{Group: p.join(provers), Closed: waiting.Len() == 0}
	_, result.Bound = p.sum(provers)
	for _, part := range provers {
		result.Branches += part.splits
	}
	return result
}

// provers shares out the gap and the memory among the components, by their nodes.
func (p *Problem) provers(s Settings, b *budget) []*prover {
	nodes, gains := 0, 0.0
	for _, c := range p.components {
		nodes += len(c.nodes)
		gains += c.gains
	}
	// The margin is added to the bound, and the value may be out by as much again.
	gap := s.Gap - 2*p.margin
	if gap <= 0 {
		const relativeGap = 1e-9 // of the gains, if rounding puts Gap out of reach
		gap = max(p.margin, relativeGap*gains)
	}
	provers := make([]*prover, len(p.components))
	for k, c := range p.components {
		share := float64(len(c.nodes)) / float64(nodes)
		provers[k] = newProver(c, s, share*gap, share, b)
	}
	return provers
}

// sum adds up the components' values and bounds.
func (p *Problem) sum(provers []*prover) (value, bound float64) {
	value = p.trace
	bound = p.trace
	for _, part := range provers {
		value += part.value
		bound = addUp(bound, part.bound())
	}
	return value, bound + p.margin
}

// join puts the components' best partitions side by side. A node in none is alone.
func (p *Problem) join(provers []*prover) []int32 {
	group := make([]int32, p.nodes)
	for i := range group {
		group[i] = int32(i)
	}
	for _, part := range provers {
		for _, members := range sparse.Members(part.best, len(part.best)) {
			for _, i := range members {
				group[part.nodes[i]] = part.nodes[members[0]]
			}
		}
	}
	return group
}
