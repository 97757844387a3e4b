package inertia

import (
	"container/heap"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

// maxGrowth is the growth at which rounding, 2⁻⁵² of it, nears the margin.
const maxGrowth = margin / 4 * (1 << 52)

// elimination is H = L D Lᵀ under way. Rows are taken shortest first, which keeps
// the fill low, whatever the size of their pivots. A tiny pivot can then make
// rounding matter. So the growth, the diagonal of L |D| Lᵀ, is watched: it bounds
// the change in H for which the pivots are exact.
type elimination struct {
	rows     []map[int32]float64 // what is left, off the diagonal; nil once eliminated
	diag     []float64
	growth   []float64
	negative int // pivots so far
	progress func(found int)
}

// eliminate counts the negative pivots. The count is worthless unless it is exact.
func (l limits) eliminate(ctx context.Context, h *sparse.Rows, progress func(found int)) (Count, error) {
	n := h.Len()
	e := &elimination{
		rows:     make([]map[int32]float64, n),
		diag:     slices.Clone(h.Diag),
		growth:   make([]float64, n),
		progress: progress,
	}
	for i := range e.rows {
		if err := ctx.Err(); err != nil {
			return Count{}, err
		}
		cols, vals := h.Row(i)
		e.rows[i] = make(map[int32]float64, len(cols))
		for k, j := range cols {
			e.rows[i][j] = vals[k]
		}
	}
	core, err := e.shortRows(ctx, l.sparseRow, l.fill)
	if err != nil || len(core) > l.denseRows {
		return Count{}, err
	}
	if err := e.dense(ctx, core); err != nil {
		return Count{}, err
	}
	return Count{Negative: e.negative, Exact: slices.Max(e.growth) <= maxGrowth}, nil // false for NaN too
}

// shortRows eliminates the shortest row until it is too long, or the room for
// new entries is used up. It returns the rows that are left.
func (e *elimination) shortRows(ctx context.Context, longest, room int) (core []int32, err error) {
	queue := newRowQueue(e.rows)
	for queue.Len() > 0 && len(e.rows[queue.order[0]]) <= longest && room >= 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p := heap.Pop(queue).(int32)
		row, pivot := e.rows[p], e.diag[p]
		e.rows[p] = nil
		e.count(pivot)
		room += len(row)
		cols := slices.Sorted(maps.Keys(row))
		vals := make([]float64, len(cols))
		for k, j := range cols {
			vals[k] = row[j]
		}
		for k, i := range cols {
			other := e.rows[i]
			before := len(other)
			delete(other, p)
			for m, j := range cols {
				if m != k {
					other[j] -= vals[k] * vals[m] / pivot
				}
			}
			change := vals[k] * vals[k] / pivot
			e.diag[i] -= change
			e.growth[i] += math.Abs(change)
			room -= len(other) - before
			heap.Fix(queue, queue.place[i])
		}
	}
	return slices.Sorted(slices.Values(queue.order)), nil
}

func (e *elimination) count(pivot float64) {
	if pivot < 0 {
		e.negative++
		e.progress(e.negative)
	}
}

// dense eliminates the core, a panel of columns at a time. The panel's rows of
// L D stay in the cache while each later row of L is swept past them.
func (e *elimination) dense(ctx context.Context, core []int32) error {
	const panel = 16
	lower := e.lowerTriangle(core)
	pivots := make([]float64, len(core))
	var scaled [panel][]float64
	for k := range scaled {
		scaled[k] = make([]float64, len(core))
	}
	for first := 0; first < len(core); first += panel {
		end := min(first+panel, len(core))
		solve := func(i int) { // turns row i's entries in the panel into those of L
			row := lower[i]
			for j := first; j < min(i, end); j++ {
				row[j] = (row[j] - floats.Dot(row[:j], scaled[j-first][:j])) / pivots[j]
				e.growth[core[i]] += row[j] * row[j] * math.Abs(pivots[j])
			}
		}
		for i := first; i < end; i++ {
			solve(i)
			timesD := floats.MulTo(scaled[i-first][:i], lower[i], pivots[:i])
			pivots[i] = e.diag[core[i]] - floats.Dot(lower[i], timesD)
			e.count(pivots[i])
		}
		if err := parallel.Each(ctx, len(core)-end, func(k int) { solve(end + k) }); err != nil {
			return err
		}
	}
	return nil
}

// lowerTriangle moves the core, whose rows are in rising order, out of the maps.
func (e *elimination) lowerTriangle(core []int32) [][]float64 {
	place := make([]int, len(e.rows))
	lower := make([][]float64, len(core))
	for p, i := range core {
		place[i] = p
		lower[p] = make([]float64, p)
		for j, v := range e.rows[i] {
			if j < i {
				lower[p][place[j]] = v
			}
		}
		e.rows[i] = nil
	}
	return lower
}

// rowQueue is a heap of the rows that are left: the shortest on top, and of
// those the first.
type rowQueue struct {
	rows  []map[int32]float64
	order []int32
	place []int // of each row in order
}

func newRowQueue(rows []map[int32]float64) *rowQueue {
	q := &rowQueue{rows: rows, place: make([]int, len(rows))}
	for i := range rows {
		heap.Push(q, int32(i))
	}
	return q
}

func (q *rowQueue) Len() int { return len(q.order) }

func (q *rowQueue) Less(a, b int) bool {
	i, j := q.order[a], q.order[b]
	if len(q.rows[i]) != len(q.rows[j]) {
		return len(q.rows[i]) < len(q.rows[j])
	}
	return i < j
}

func (q *rowQueue) Swap(a, b int) {
	q.order[a], q.order[b] = q.order[b], q.order[a]
	q.place[q.order[a]] = a
	q.place[q.order[b]] = b
}

func (q *rowQueue) Push(row any) {
	q.place[row.(int32)] = len(q.order)
	q.order = append(q.order, row.(int32))
}

func (q *rowQueue) Pop() any {
	last := q.order[len(q.order)-1]
	q.order = q.order[:len(q.order)-1]
	return last
}
