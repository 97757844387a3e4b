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

// family is what recombination needs of some partitions.
type family struct {
	best     []int32 // a tie goes to the earlier
	sum      float64 // its Inside
	cluster  []int32 // the sets of nodes that all keep together; nil if the context has ended
	clusters int
}

func (s *search) family(m *matrix.Matrix, partitions ...[]int32) (f family) {
	for k, group := range partitions {
		if sum := m.Inside(group, m.Len()); k == 0 || sum > f.sum+s.tolerance {
			f.best, f.sum = group, sum
		}
	}
	if s.ctx.Err() == nil {
		f.cluster, f.clusters = agreed(m, partitions)
	}
	return f
}

// agreeOn reports whether the clusters gain, over single nodes, at least a share
// of what the best partition does.
func (f family) agreeOn(m *matrix.Matrix, share, tolerance float64) bool {
	apart := 0.0
	for i, own := range m.Diag {
		apart += own - m.Expected(i, i)
	}
	return m.Inside(f.cluster, f.clusters)-apart >= share*(f.sum-apart)-tolerance
}

// recombine returns a partition at least as good as a family's best. It contracts
// what they agree on into a core, makes new runs there, and recombines those
// with that best in turn, until the core stops shrinking. This is the scheme of
// Ovelgönne and Geyer-Schulz (2013).
func (s *search) recombine(m *matrix.Matrix, f family, rng generator) []int32 {
	group := slices.Clone(f.best)
	if core := s.core(m, f); core != nil {
		inherited := make([]int32, f.clusters)
		for i, c := range f.cluster {
			inherited[c] = group[i]
		}
		sparse.Renumber(inherited, len(group))
		s.with(rng.fork(0), func(w *worker) { w.cycle(core, inherited) })
		parents := append([][]int32{inherited}, s.runs(core, coreRuns, rng.fork(1), func() {})...)
		copy(group, f.cluster)
		follow(group, s.recombine(core, s.family(core, parents...), rng.fork(2)))
	}
	s.with(rng.fork(3), func(w *worker) { w.cycle(m, group) })
	return group
}

// core contracts m by a family's clusters, or returns nil if that does not pay.
func (s *search) core(m *matrix.Matrix, f family) (core *matrix.Matrix) {
	if f.cluster == nil || float64(f.clusters) > coreNodes*float64(m.Len()) {
		return nil
	}
	s.with(0, func(w *worker) {
		c := w.level(0)
		if w.contract(c, m, f.cluster, f.clusters) && float64(len(c.Col)) <= coreEntries*float64(len(m.Col)) {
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
		force(found[0], m.Len(), cmp.Or(s.communities, m.Len()))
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
