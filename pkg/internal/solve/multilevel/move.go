package multilevel

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// The pull of a group on a node is the sum of B between them. A move gains
// twice the new pull less the old.

// alone is the destination of a node that starts a new group.
const alone = -1

// mostVisits bounds the work of one call of move, as a multiple of the nodes. A
// slow drift is left to the next level, where it is cheap.
const mostVisits = 20

// move moves single nodes to the group that pulls hardest, until none gains.
// After the first round it visits only the neighbours of nodes that moved.
func (w *worker) move(m *matrix.Matrix, group []int32) {
	n := m.Len()
	queue := w.shuffled(n)
	w.prepare(m, group)
	w.listUnused()
	w.waiting = sparse.Sized(w.waiting, n)
	for i := range w.waiting {
		w.waiting[i] = 1
	}
	next := w.borrow(n + 1) // the queue of the next round
	for budget := mostVisits * n; len(queue) > 0 && budget > 0; {
		count := 0
		for at, i := range queue {
			if at%batch == 0 && !w.lookAhead(m, group, queue[at:]) {
				return
			}
			w.waiting[i] = 0
			if to, gain := w.bestMove(m, group, i); gain > w.tol {
				w.transfer(group, i, to)
				count += w.wake(m, group, i, next[count:])
			}
		}
		const many = 64 // with one node in this many waiting, rows are read faster in order
		if count > n/many {
			count = 0
			for i, waiting := range w.waiting {
				next[count] = int32(i)
				count += int(waiting)
			}
		}
		budget -= len(queue)
		queue, next = next[:count], queue[:n+1]
	}
}

// wake lists the neighbours of node i that its move may have unsettled, and counts them.
func (w *worker) wake(m *matrix.Matrix, group []int32, i int32, list []int32) (count int) {
	cols, _ := m.Row(int(i))
	waiting, home := w.waiting, group[i]
	for _, j := range cols {
		woken := oneIfDifferent(group[j], home) &^ waiting[j]
		waiting[j] |= woken
		list[count] = j
		count += int(woken)
	}
	return count
}

// bestMove returns the other group that pulls hardest on node i, and half the
// gain of going there. The gain is −∞ if i has nowhere to go.
func (w *worker) bestMove(m *matrix.Matrix, group []int32, i int32) (to int32, gain float64) {
	from := group[i]
	to, pull := int32(alone), math.Inf(-1)
	if w.fixed > 0 && w.size[from] == 1 {
		return to, pull
	}

	// Sum the edges by group. A group is listed twice if its weights cancel.
	cols, vals := m.Row(int(i))
	vals = vals[:len(cols)]
	weight, touched, count := w.Weight, w.Touched, 0
	for k, j := range cols {
		g := group[j]
		old := weight[g]
		touched[count] = g
		count += sparse.OneIfZero(old)
		weight[g] = old + vals[k]
	}
	candidates := touched[:count]
	if !m.Repels || w.fixed > 0 {
		candidates = w.withNonadjacent(candidates, group)
	}

	stay, tol := weight[from], w.tol
	weight[from] = math.Inf(-1) // so that it is no candidate
	if w.isProduct {
		own, totals := w.product.Node[i], w.product.Group
		u := w.product.Scale * own
		stay -= u * (totals[from] - own)
		for _, g := range candidates {
			if p := weight[g] - u*totals[g]; p > pull+tol {
				to, pull = g, p
			}
		}
	} else {
		stay -= w.Totals.Node(i, from) - m.Expected(int(i), int(i))
		expected := w.expect(i, candidates)
		for k, g := range candidates {
			if p := weight[g] - expected[k]; p > pull+tol {
				to, pull = g, p
			}
		}
	}
	weight[from] = 0
	for _, g := range candidates {
		weight[g] = 0
	}

	if stay < -tol && pull < -tol && w.fixed == 0 && w.size[from] > 1 {
		to, pull = alone, 0
	}
	return to, pull - stay
}

// expect returns the sum of P between node i and each of some groups.
func (w *worker) expect(i int32, groups []int32) []float64 {
	w.expected = sparse.Sized(w.expected, len(groups))
	w.Totals.Nodes(w.expected, i, groups)
	return w.expected
}

// transfer takes node i to another group.
func (w *worker) transfer(group []int32, i, to int32) {
	if to == alone {
		last := len(w.unused) - 1
		to = w.unused[last]
		w.unused = w.unused[:last]
	}
	from := group[i]
	group[i] = to
	w.Totals.Move(i, from, to)
	w.size[to]++
	w.size[from]--
	if w.size[from] == 0 {
		w.unused = append(w.unused, from)
	}
}

func (w *worker) listUnused() {
	w.unused = sparse.Sized(w.unused, len(w.size))[:0]
	for g, size := range w.size {
		if size == 0 {
			w.unused = append(w.unused, int32(g))
		}
	}
}

const (
	smallLevel         = 256 // up to this many nodes, trying every group costs little
	sampledNonadjacent = 8
)

// withNonadjacent adds groups that the node in hand has no edge to. They matter if
// the null model can attract, or if the node may not start a group of its own.
// It adds them all where that is cheap, and else a sample.
func (w *worker) withNonadjacent(candidates, group []int32) []int32 {
	sizes := w.size
	if w.fixed > 0 {
		sizes = sizes[:w.fixed]
	}
	if len(group) <= smallLevel || len(sizes) <= sampledNonadjacent {
		for g, size := range sizes {
			if size > 0 && w.Weight[g] == 0 {
				candidates = append(candidates, int32(g))
			}
		}
		return candidates
	}
	for range sampledNonadjacent {
		drawn := int32(w.rng.below(len(sizes)))
		if w.fixed == 0 { // not every number is in use
			drawn = group[drawn]
		}
		candidates = append(candidates, drawn)
	}
	return candidates
}
