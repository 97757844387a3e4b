package multilevel

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

const (
	sweeps         = 20
	firstThreshold = 0.5 // the largest loss at first, as a share of a node's spread
)

// anneal sweeps over the nodes, and makes each one's best move even at a loss, up
// to a random limit that falls to nothing. So the partition may come out worse.
//
// Where groups are weak, a node's pull to its own stands out little from the
// chance pulls of the others, and moves that only gain soon jam. The size of a
// chance pull is the root of the sum of the node's squared weights: its spread.
func (w *worker) anneal(m *matrix.Matrix, group []int32) {
	if w.ctx.Err() != nil {
		return
	}
	order := w.shuffled(m.Len())
	w.prepare(m, group)
	w.listUnused()
	w.spread = sparse.Sized(w.spread, m.Len())
	for i := range w.spread {
		_, vals := m.Row(i)
		w.spread[i] = math.Sqrt(floats.Dot(vals, vals))
	}
	for left := sweeps; left > 0; left-- {
		heat := firstThreshold * float64(left) / float64(sweeps)
		for at, i := range order {
			if at%batch == 0 && !w.lookAhead(m, group, order[at:]) {
				return
			}
			limit := heat * w.spread[i] * w.rng.unit()
			if to, gain := w.bestMove(m, group, i); gain+limit > w.tol {
				w.transfer(group, i, to)
			}
		}
	}
}
