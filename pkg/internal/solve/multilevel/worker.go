package multilevel

import (
	"context"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// worker holds the buffers of one core, so that the inner loops allocate
// nothing. No contents carry over from one job to the next.
type worker struct {
	ctx context.Context
	rng generator
	tol float64 // the least gain that counts

	// fixed, if not zero, is the number of groups, which no move may change.
	// They are then numbered from 0.
	fixed int

	// coarseOrder lets shuffled keep longer blocks, which are read faster. A search from
	// nothing needs a fine order, but one that only mends a good partition does not.
	coarseOrder bool

	// Its Totals are those of the partition in hand, as prepare sets them, and its
	// Weight runs from the node in hand into each group.
	matrix.Scratch
	product   matrix.Product // a view of the totals, if isProduct
	isProduct bool
	size      []int32 // of each group
	unused    []int32 // group numbers

	expected []float64 // see expect
	waiting  []uint8   // 1 for each node that is due a visit
	spread   []float64 // see anneal
	spare    []int32   // borrowed under a local name, until the borrower returns

	levels   []*matrix.Matrix // contractions, finest first
	place    []int32          // the node of the current level that holds each node of the first
	clusters []int32
	groups   [2][]int32

	prefetched []int32
	sink       float64 // keeps the compiler from dropping prefetch's reads
}

// leastGain is the gain below which a single move ties. It is well under the
// matrix's tolerance, which is for sums over whole partitions.
func leastGain(tolerance float64) float64 { return tolerance / 100 }

// prepare sizes the buffers for m, and sums its groups, whose numbers are below m.Len().
func (w *worker) prepare(m *matrix.Matrix, group []int32) {
	n := m.Len()
	w.Weight = sparse.Sized(w.Weight, n)
	w.Touched = sparse.Sized(w.Touched, 2*n+sampledNonadjacent)
	w.size = sparse.Zeroed(w.size, n)
	for _, g := range group {
		w.size[g]++
	}
	w.Totals.Reset(m, group, n)
	w.product, w.isProduct = w.Totals.Product()
}

// level returns the memory for the contraction at a depth.
func (w *worker) level(depth int) *matrix.Matrix {
	for len(w.levels) <= depth {
		w.levels = append(w.levels, new(matrix.Matrix))
	}
	return w.levels[depth]
}

// contract is matrix.Contract. It returns false, and leaves out unusable, if the context ends.
func (w *worker) contract(out, m *matrix.Matrix, cluster []int32, k int) bool {
	w.isProduct = false // the totals are about to change under the view
	goOn := func(next []int32) bool { return w.lookAhead(m, cluster, next) }
	return w.ctx.Err() == nil && m.Contract(out, cluster, k, &w.Scratch, goOn)
}

// borrow returns the spare memory, with arbitrary contents.
func (w *worker) borrow(n int) []int32 {
	w.spare = sparse.Sized(w.spare, n)
	return w.spare
}

// renumber is sparse.Renumber without its allocation.
func (w *worker) renumber(group []int32, bound int) int {
	numbers := w.borrow(bound)
	clear(numbers)
	return sparse.RenumberWith(group, numbers)
}

// shuffled returns the nodes in random order. It shuffles blocks of
// neighbouring numbers, so that a large network's rows are read from nearby memory.
func (w *worker) shuffled(n int) []int32 {
	const longestBlock = 256
	leastBlocks := 4096
	if w.coarseOrder {
		leastBlocks = 64
	}
	block := min(longestBlock, 1+n/leastBlocks)
	w.Nodes = sparse.Sized(w.Nodes, n+1)[:0] // move writes one past the end
	if block == 1 {
		w.rng.permute(w.Nodes[:n])
		return w.Nodes[:n]
	}
	blocks := w.borrow((n + block - 1) / block)
	w.rng.permute(blocks)
	for _, b := range blocks {
		first := int(b) * block
		for i := first; i < min(first+block, n); i++ {
			w.Nodes = append(w.Nodes, int32(i))
		}
	}
	return w.Nodes
}

// oneIfDifferent compiles to no branch, like sparse.OneIfZero.
func oneIfDifferent(a, b int32) uint8 {
	if a != b {
		return 1
	}
	return 0
}

func singletons(n int) []int32 {
	group := make([]int32, n)
	for i := range group {
		group[i] = int32(i)
	}
	return group
}

// follow replaces each number in place by its entry in to.
func follow(place, to []int32) {
	for i, at := range place {
		place[i] = to[at]
	}
}
