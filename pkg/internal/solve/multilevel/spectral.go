package multilevel

import (
	"math/bits"

	"github.com/tripart-go/tripart/pkg/internal/solve/eigen"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/solve/plane"
	"github.com/tripart-go/tripart/pkg/internal/solve/recursion"
)

// The splits are polished afterwards, so a rough plane and a coarse grid do.
const (
	roughSteps     = 40
	roughTolerance = 1e-4
	roughDense     = 8
	roughRays      = 16
	maxDepth       = 12 // splits that a node goes through, which bounds the time if they are lopsided
)

// spectral makes a partition from the top down, by the paper's recursion in the
// centred plane, with moves of single nodes after each split.
//
// A run from single nodes sees only a node's neighbours. If a group's edges
// barely outnumber chance, they tell it nothing, and it builds its communities
// from noise. An eigenvector adds up that faint evidence over the whole network.
func (s *search) spectral(m *matrix.Matrix, rng generator) []int32 {
	settings := recursion.Settings{
		Searches: []string{"grid"},
		Options:  plane.Options{MaxRays: roughRays, Threshold: -1},
		Eigen:    eigen.Request{Tolerance: roughTolerance, Steps: roughSteps, Dense: roughDense, Seed: rng.next()},
		Plane:    recursion.Centred,
		Depth:    maxDepth,
		Polish: func(t *recursion.Tree, part *matrix.Matrix, group []int32, parts int) {
			s.with(rng.fork(t.Members[0]).fork(len(t.Members)), func(w *worker) {
				w.fixed = parts
				w.move(part, group)
			})
		},
	}
	if s.communities > 0 { // go no deeper than halving needs to make that many
		settings.Depth = max(1, bits.Len(uint(s.communities-1)))
	}
	if s.communities == 2 {
		settings.Searches = []string{"line"}
	}
	root := recursion.NewTree(m.Len())
	if m.Repels {
		root.Divide(m.Components(nil))
	}
	recursion.Grow(s.ctx, m, root, settings)
	group := root.Partition()
	s.with(rng.fork(-1), func(w *worker) {
		w.fit(m, group, s.communities)
		w.anneal(m, group)
		w.cycles(m, group, 2)
	})
	return group
}
