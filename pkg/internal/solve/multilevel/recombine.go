package multilevel

import (
	"cmp"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// A core is searched only if it keeps at most these shares of the nodes and the
// entries. So the time and memory of all the cores are bounded by the network's.
const (
	coreNodes   = 0.9
	coreEntries = 0.75
)

// ensemble is what recombination needs of some partitions.
type ensemble struct {
	best     []int32 // a tie goes to the earlier
	sum      float64 // its Inside
	cluster  []int32 // the sets of nodes that all keep together; nil if the context has ended
	clusters int
}

func (s *search) ensemble(m *matrix.Matrix, partitions ...[]int32) (e ensemble) {
	for k, group := range partitions {
		if sum := m.Inside(group, m.Len()); k == 0 || sum > e.sum+s.tolerance {
			e.best, e.sum = group, sum
		}
	}
	if s.ctx.Err() == nil {
		e.cluster, e.clusters = agreed(m, partitions)
	}
	return e
}

// agreeOn reports whether the clusters gain, over single nodes, at least a share
// of what the best partition does.
func (e ensemble) agreeOn(m *matrix.Matrix, share, tolerance float64) bool {
	apart := 0.0
	for i, own := range m.Diag {
		apart += own - m.Expected(i, i)
	}
	return m.Inside(e.cluster, e.clusters)-apart >= share*(e.sum-apart)-tolerance
}

// recombine returns a partition at least as good as an ensemble's best. It contracts
// what they agree on into a core, makes new runs there, and recombines those
// with that best in turn, until the core stops shrinking. This is the scheme of
// Ovelgönne and Geyer-Schulz (2013).
func (s *search) recombine(m *matrix.Matrix, e ensemble, rng generator) []int32 {
	group := slices.Clone(e.best)
	if core := s.core(m, e); core != nil {
		inherited := make([]int32, e.clusters)
		for i, c := range e.cluster {
			inherited[c] = group[i]
		}
		sparse.Renumber(inherited, len(group))
		s.with(rng.fork(0), func(w *worker) { w.cycle(core, inherited) })
		parents := append([][]int32{inherited}, s.runs(core, coreRuns, rng.fork(1), func() {})...)
		copy(group, e.cluster)
		follow(group, s.recombine(core, s.ensemble(core, parents...), rng.fork(2)))
	}
	s.with(rng.fork(3), func(w *worker) { w.cycle(m, group) })
	return group
}

// core contracts m by an ensemble's clusters, or returns nil if that does not pay.
func (s *search) core(m *matrix.Matrix, e ensemble) (core *matrix.Matrix) {
	if e.cluster == nil || float64(e.clusters) > coreNodes*float64(m.Len()) {
		return nil
	}
	s.with(0, func(w *worker) {
		c := w.level(0)
		if w.contract(c, m, e.cluster, e.clusters) && float64(len(c.Col)) <= coreEntries*float64(len(m.Col)) {
			core = c.Clone()
		}
	})
	return core
}

// runs makes independent short runs, and calls step after each.
// Runs from single nodes can end all alike, above all with negative weights, so
// the first starts from a random partition instead.
func (s *search) runs(m *matrix.Matrix, count int, rng generator, step func()) [][]int32 {
	found := make([][]int32, count)
	parallel.Each(s.ctx, count, func(k int) {
		s.with(rng.fork(k), func(w *worker) {
			switch {
			case k == 0:
				found[k] = w.scattered(m.Len())
				w.fit(m, found[k], s.communities)
				w.cycle(m, found[k])
			case k == 1 && m.Layer != nil:
				found[k] = w.together(m, s.layering)
				w.run(m, found[k], func() {})
			default:
				found[k] = singletons(m.Len())
				w.run(m, found[k], func() {})
			}
			w.cycles(m, found[k], runCycles)
		})
		step()
	})
	if found[0] == nil { // the context had ended, but there must be a partition
		found[0] = singletons(m.Len())
		setCount(found[0], m.Len(), cmp.Or(s.communities, m.Len()))
	}
	return slices.DeleteFunc(found, func(group []int32) bool { return group == nil })
}

// scattered deals n nodes at random into a few groups, or about the fixed
// number. Fitting that from above and from below leads to different ends.
func (w *worker) scattered(n int) []int32 {
	const fewest, most = 2, 5
	k := fewest + w.rng.below(most-fewest+1)
	if w.fixed > 0 {
		k = 1 + w.rng.below(min(n, 2*w.fixed))
	}
	group := make([]int32, n)
	w.rng.permute(group) // the nodes that draw 0 to k−1 keep their numbers, so no group is empty
	for i, g := range group {
		if int(g) >= k {
			group[i] = int32(w.rng.below(k))
		}
	}
	return group
}

// agreed returns the sets of nodes that every partition keeps together, and
// their number. Unless the null model can attract, each set is connected.
func agreed(m *matrix.Matrix, partitions [][]int32) ([]int32, int) {
	n := m.Len()
	meet := slices.Clone(partitions[0])
	for _, other := range partitions[1:] {
		latest := make([]int32, n) // one more than the latest number given to part of each of other's groups
		classes := sparse.Members(meet, sparse.Renumber(meet, n))
		k := int32(0)
		for _, class := range classes {
			first := k
			for _, i := range class {
				if latest[other[i]] <= first {
					k++
					latest[other[i]] = k
				}
				meet[i] = latest[other[i]] - 1
			}
		}
	}
	if !m.Repels {
		return meet, sparse.Renumber(meet, n)
	}
	return m.Components(meet)
}
