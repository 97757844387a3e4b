package multilevel

import (
	"context"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// Quick makes one run and Effort − 1 cycles, on one core. It does not use Time and
// After. It returns a partition whose group numbers are below m.Len().
func Quick(ctx context.Context, m *matrix.Matrix, settings Settings) []int32 {
	s := newSearch(ctx, m, settings)
	group := singletons(m.Len())
	copy(group, settings.Start)
	s.with(s.seed, func(w *worker) {
		step := parallel.Counter(0, settings.During)
		if settings.Start != nil && s.communities > 0 {
			w.fit(m, group, s.communities) // a free run would lose a good start
		} else {
			w.run(m, group, step)
		}
		if s.communities > 0 {
			w.cycle(m, group)
		}
		w.coarseOrder = true
		for effort := 1; effort < settings.Effort && ctx.Err() == nil; effort++ {
			if effort == 1 && s.communities == 0 {
				w.moveClusters(m, group) // the run has just moved the single nodes
			} else {
				w.cycle(m, group)
			}
			step()
		}
	})
	return s.finish(m, group)
}

// run climbs with the number of groups free, and then fits them to the fixed number.
func (w *worker) run(m *matrix.Matrix, group []int32, step func()) {
	want := w.fixed
	w.fixed = 0
	w.climb(m, group, 0, step)
	w.fit(m, group, want)
}

// climb improves a partition in place. It moves nodes, contracts each group into
// one node and climbs on from there, as the Louvain method does. On the way back
// down it moves the nodes of each level again, since the groups that they chose
// among have since merged. Step is called after each round of moves.
func (w *worker) climb(m *matrix.Matrix, group []int32, depth int, step func()) {
	w.move(m, group)
	step()
	w.ascend(m, group, depth, step)
}

// ascend is climb without its first round of moves.
func (w *worker) ascend(m *matrix.Matrix, group []int32, depth int, step func()) {
	k := w.renumber(group, m.Len())
	coarse := w.level(depth)
	if k == m.Len() || !w.contract(coarse, m, group, k) {
		return
	}
	top := singletons(k)
	w.climb(coarse, top, depth+1, step)
	follow(group, top)
	w.move(m, group)
	step()
}
