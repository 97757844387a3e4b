package multilevel

import (
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

func (w *worker) cycles(m *matrix.Matrix, group []int32, count int) {
	for range count {
		w.cycle(m, group)
	}
}

// cycle improves a partition in place by one pass up the levels. At each level
// it moves nodes, gathers each group into clusters, and contracts those into
// the nodes of the next level, as the Leiden algorithm does
// (Traag, Waltman and van Eck, 2019). So a piece of a group can move whole.
func (w *worker) cycle(m *matrix.Matrix, group []int32) {
	if w.ctx.Err() != nil {
		return
	}
	w.move(m, group)
	w.moveClusters(m, group)
}

// moveClusters is cycle without its first round of moves.
func (w *worker) moveClusters(m *matrix.Matrix, group []int32) {
	w.place = sparse.Sized(w.place, m.Len())
	for i := range w.place {
		w.place[i] = int32(i)
	}
	level, top := m, group
	for depth := 0; ; depth++ {
		n := level.Len()
		k := w.renumber(top, n)
		if k == n {
			break
		}
		w.clusters = sparse.Sized(w.clusters, n)
		count := w.cluster(level, top, w.clusters)
		if count == n {
			count = k
			copy(w.clusters, top)
		}
		turn := depth % 2 // each level is made from the one before, so two buffers serve
		if !w.contract(w.level(turn), level, w.clusters, count) {
			break
		}
		w.groups[turn] = sparse.Sized(w.groups[turn], count)
		for i, c := range w.clusters {
			w.groups[turn][c] = top[i]
		}
		follow(w.place, w.clusters)
		level, top = w.level(turn), w.groups[turn]
		w.move(level, top)
	}
	follow(w.place, top)
	copy(group, w.place)
}

// cluster divides the groups into small connected clusters, and counts them. In
// random order, each node that is still alone joins a cluster of its group.
func (w *worker) cluster(m *matrix.Matrix, group, cluster []int32) int {
	n := m.Len()
	for i := range cluster {
		cluster[i] = int32(i)
	}
	w.prepare(m, cluster)
	weight, size := w.Weight, w.size
	order := w.shuffled(n)
	for at, i := range order {
		if at%batch == 0 && !w.lookAhead(m, cluster, order[at:]) {
			break
		}
		if size[i] != 1 {
			continue
		}
		cols, vals := m.Row(int(i))
		touched, count, home := w.Touched[:len(cols)], 0, group[i]
		for k, j := range cols {
			if group[j] == home {
				c := cluster[j]
				old := weight[c]
				touched[count] = c
				count += sparse.OneIfZero(old)
				weight[c] = old + vals[k]
			}
		}
		if to := w.chooseCluster(i, touched[:count]); to != i {
			cluster[i] = to
			size[i] = 0
			size[to]++
			w.Totals.Move(i, i, to)
		}
	}
	return w.renumber(cluster, n)
}

// chooseCluster returns a cluster that pulls on node i, or else i. Each pull is scaled
// by a random factor, so that every cycle builds other clusters.
func (w *worker) chooseCluster(i int32, candidates []int32) int32 {
	const maxJitter = 0.2
	best, most := i, 0.0
	var expected []float64
	if !w.isProduct {
		expected = w.expect(i, candidates)
	}
	for k, c := range candidates {
		pull := w.Weight[c]
		w.Weight[c] = 0
		if w.isProduct {
			pull -= w.product.Scale * w.product.Node[i] * w.product.Group[c]
		} else {
			pull -= expected[k]
		}
		jittered := pull * (1 + maxJitter*w.rng.unit())
		if pull > w.tol && jittered > most {
			best, most = c, jittered
		}
	}
	return best
}
