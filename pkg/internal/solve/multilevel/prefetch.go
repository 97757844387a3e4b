package multilevel

import "github.com/tripart-go/tripart/pkg/internal/solve/matrix"

const (
	cachedNodes    = 1 << 15      // a level up to this size stays in the processor's cache
	nearNodes      = 1 << 10      // and so do nodes this close to those just visited
	entriesPerLine = 8            // of the cache
	batch          = matrix.Batch // visits between two calls of lookAhead
)

// lookAhead comes before each batch of visits. It reports whether to go on.
func (w *worker) lookAhead(m *matrix.Matrix, group, nodes []int32) bool {
	if len(group) > cachedNodes {
		w.prefetch(m, group, nodes[:min(len(nodes), batch)])
	}
	return w.ctx.Err() == nil
}

// isFar reports whether two nodes' data are unlikely to be in the cache together.
// If a node's middle neighbour is near, as in a web crawl, so are most others.
func isFar(i, j int32) bool { return max(i-j, j-i) > nearNodes }

// prefetch reads what the visits to the first few of the nodes are about to need.
// A visit waits for one cache miss after another, whereas these loops have
// dozens in flight. Go has no prefetch instruction.
func (w *worker) prefetch(m *matrix.Matrix, group, nodes []int32) {
	whole, sum := 0, 0.0
	for _, i := range nodes {
		whole += m.Start[i] + int(group[i])
	}
	for _, i := range nodes {
		for k := m.Start[i]; k < m.Start[i+1]; k += entriesPerLine {
			whole += int(m.Col[k])
			sum += m.Val[k]
		}
	}
	w.prefetched = w.prefetched[:0]
	for _, i := range nodes {
		cols, _ := m.Row(int(i))
		if len(cols) > 0 && isFar(i, cols[len(cols)/2]) {
			w.prefetched = append(append(w.prefetched, i), cols...)
		}
	}
	for k, j := range w.prefetched {
		w.prefetched[k] = group[j]
	}
	for _, g := range w.prefetched {
		sum += w.Weight[g]
	}
	if w.isProduct {
		for _, g := range w.prefetched {
			sum += w.product.Group[g]
		}
	}
	w.sink = sum + float64(whole)
}
