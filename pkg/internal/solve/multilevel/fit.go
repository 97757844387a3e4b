package multilevel

import (
	"cmp"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// fit merges or divides groups, at as little loss as it can see, until there are
// exactly want. From then on the worker keeps that number. Zero leaves it free.
func (w *worker) fit(m *matrix.Matrix, group []int32, want int) {
	w.fixed = want
	if want == 0 {
		return
	}
	k := w.renumber(group, m.Len())
	if k > want {
		k = w.merge(m, group, k, want)
	}
	for k < want && w.ctx.Err() == nil {
		k += w.peel(m, group, k, (want-k+1)/2)
		w.fixed = k
		w.move(m, group)
	}
	w.fixed = want
	if k != want { // the context ended
		setCount(group, k, want)
	}
}

// setCount makes want groups of k, without a thought for quality.
func setCount(group []int32, k, want int) {
	seen := make([]bool, k)
	for i, g := range group {
		switch {
		case int(g) >= want:
			group[i] = g % int32(want)
		case seen[g] && k < want:
			group[i] = int32(k)
			k++
		}
		seen[g] = true
	}
}

// offer is a merger of two groups, or the departure of one node from its group.
type offer struct {
	a, b int32
	gain float64 // half the change in Inside
}

// rank sorts offers by falling gain. Those that tie but for rounding keep their order.
func (w *worker) rank(offers []offer) {
	step := cmp.Or(1e4*w.tol, 1)
	slices.SortStableFunc(offers, func(x, y offer) int {
		return cmp.Compare(math.Round(y.gain/step), math.Round(x.gain/step))
	})
}

// merge joins pairs of groups until want are left, and returns how many are.
// Each round makes the best few mergers, so that the rounds are few and the last
// ones, which matter most, make one each.
func (w *worker) merge(m *matrix.Matrix, group []int32, k, want int) int {
	const share = 4 // a round makes one in this many of the mergers still due
	level, cluster := m, group
	place := singletons(k)
	for turn := 0; k > want && w.contract(w.level(turn), level, cluster, k); turn = 1 - turn {
		level, cluster = w.level(turn), singletons(k)
		merged := make([]bool, k)
		due := (k - want + share - 1) / share
		for _, o := range w.mergers(level, m.Layer != nil) {
			if due > 0 && !merged[o.a] && !merged[o.b] {
				merged[o.a], merged[o.b] = true, true
				cluster[o.b] = o.a
				due--
			}
		}
		k = w.renumber(cluster, k)
		follow(place, cluster)
	}
	follow(group, place)
	return k
}

// mergers ranks pairs of m's nodes: those with an edge, and those next to each
// other in size, since two small nodes without an edge lose least by joining.
// With layers, two large ones lose nothing if they share no layer, so each node
// is also paired with a few others: with all, once there are few enough.
func (w *worker) mergers(m *matrix.Matrix, layered bool) []offer {
	const others = 32
	var offers, bySize []offer
	add := func(a, b int32, weight float64) {
		offers = append(offers, offer{a: a, b: b, gain: weight - m.Expected(int(a), int(b))})
	}
	for a := range m.Len() {
		bySize = append(bySize, offer{a: int32(a), gain: -m.Expected(a, a)})
		cols, vals := m.Row(a)
		for x, b := range cols {
			if int(b) > a {
				add(int32(a), b, vals[x])
			}
		}
	}
	w.rank(bySize)
	addNonadjacent := func(a, b int32) {
		if cols, _ := m.Row(int(a)); !slices.Contains(cols, b) {
			add(a, b, 0)
		}
	}
	for x := 1; x < len(bySize); x++ {
		addNonadjacent(bySize[x-1].a, bySize[x].a)
	}
	if layered {
		stride := 1 + m.Len()/others
		for a := range m.Len() {
			for b := a + stride; b < m.Len(); b += stride {
				addNonadjacent(int32(a), int32(b))
			}
		}
	}
	w.rank(offers)
	return offers
}

// peel makes count new groups beside the k that there are, and returns count. The
// pieces that leave at least loss may be single nodes, or halves of groups. So it
// gathers the groups into ever larger clusters, and takes the best level.
func (w *worker) peel(m *matrix.Matrix, group []int32, k, count int) int {
	level, top, place := m, slices.Clone(group), singletons(m.Len())
	most := math.Inf(-1)
	for turn := 0; level.Len() >= k+count; turn = 1 - turn {
		peeled, gain := w.peelNodes(level, top, k, count)
		if gain > most+w.tol {
			most = gain
			copy(group, place)
			follow(group, peeled)
		}
		cluster := make([]int32, level.Len())
		clusters := w.cluster(level, top, cluster)
		if clusters == level.Len() || !w.contract(w.level(turn), level, cluster, clusters) {
			break
		}
		next := make([]int32, clusters)
		for i, c := range cluster {
			next[c] = top[i]
		}
		follow(place, cluster)
		level, top = w.level(turn), next
	}
	return count
}

// peelNodes returns the partition in which the count nodes that their groups
// pull least are on their own, and about half of what that gains.
func (w *worker) peelNodes(m *matrix.Matrix, group []int32, k, count int) (peeled []int32, gain float64) {
	w.prepare(m, group)
	offers := make([]offer, m.Len())
	for x, i := range w.shuffled(m.Len()) {
		stay := m.Expected(int(i), int(i)) - w.Totals.Node(i, group[i])
		cols, vals := m.Row(int(i))
		for e, j := range cols {
			if group[j] == group[i] {
				stay += vals[e]
			}
		}
		offers[x] = offer{a: i, gain: -stay}
	}
	w.rank(offers)
	peeled = slices.Clone(group)
	for _, o := range offers {
		if count > 0 && w.size[group[o.a]] > 1 {
			w.size[group[o.a]]--
			count--
			peeled[o.a] = int32(k + count)
			gain += o.gain
		}
	}
	return peeled, gain
}
