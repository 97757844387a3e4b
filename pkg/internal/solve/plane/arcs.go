package plane

import (
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// arcs gives W(x, y), the sum of B^(G) inside the arc of nodes x to y−1, for a
// matrix whose nodes are in angular order. As rows sum to zero, an arc and the
// rest of the circle have the same sum, so the cuts a < b < c gain
//
//	W(a,b) + W(b,c) + W(a,c).
//
// With a = b that is the gain of a split in two. W is minus the sum of B over
// the pairs that leave the arc, which comes apart into
//
//	W(x,y) = left[x] + right[y] + 2 P(x,y) + 2 over(x,y),
//
// where P(x,y) is the sum of P between the nodes before x and those before y,
// and over(x,y) is the weight of the edges from before x to y or after.
type arcs struct {
	m           *matrix.Matrix
	tol         float64
	progress    func(done, total int) // may be nil
	left, right []float64
	prefixes    matrix.Prefixes
}

func newArcs(m *matrix.Matrix, tol float64) *arcs {
	n := m.Len()
	w := &arcs{m: m, tol: tol, left: make([]float64, n), right: make([]float64, n)}
	w.prefixes = m.Prefixes()
	crossing := 0.0
	for x := range n {
		self, all := w.prefixes.Between(x, x), w.prefixes.Between(x, n)
		w.left[x] = -crossing - all - self
		w.right[x] = -crossing + all - self
		cols, vals := m.Row(x)
		for k, j := range cols {
			if int(j) > x {
				crossing += vals[k]
			} else {
				crossing -= vals[k]
			}
		}
	}
	return w
}

// span is the positions from lo up to hi.
type span struct{ lo, hi int }

// sweep calls visit for each x in xs, with row[y−ys.lo] = W(x,y) for the y ≥ x
// in ys. The corner is over(xs.lo, ys.hi). The row is valid only during the call.
func (w *arcs) sweep(xs, ys span, corner float64, visit func(x int, row []float64)) {
	row, into := make([]float64, ys.hi-ys.lo), make([]float64, ys.hi-ys.lo)
	for y := ys.lo; y < ys.hi; y++ {
		cols, vals := w.m.Row(y)
		for k, i := range cols {
			if int(i) < xs.lo {
				into[y-ys.lo] += vals[k]
			}
		}
	}
	right := w.right[ys.lo:ys.hi]
	for x := xs.lo; x < xs.hi; x++ {
		first := max(x-ys.lo, 0)
		sum := w.left[x] + 2*corner
		for k := len(row) - 1; k >= first; k-- {
			sum += 2 * into[k]
			row[k] = sum + right[k]
		}
		w.prefixes.AddTo(row[first:], 2, x, ys.lo+first)
		visit(x, row)
		cols, vals := w.m.Row(x)
		for k, j := range cols {
			if int(j) >= ys.hi {
				corner += vals[k]
			} else if int(j) >= ys.lo {
				into[int(j)-ys.lo] += vals[k]
			}
		}
	}
}

// over recovers over(x,y) from W(x,y).
func (w *arcs) over(x, y int, sum float64) float64 {
	return (sum-w.left[x]-w.right[y])/2 - w.prefixes.Between(x, y)
}

// cuts are three positions in angular order, each just before a node or sector.
type cuts [3]int

// wedge returns which of the three wedges holds a position.
func (c cuts) wedge(at int) int32 {
	switch {
	case at < c[0] || at >= c[2]:
		return 0
	case at < c[1]:
		return 1
	}
	return 2
}

func (c cuts) before(d cuts) bool { return slices.Compare(c[:], d[:]) < 0 }

// triples returns C(n,3).
func triples(n int) int64 { return int64(n) * int64(n-1) * int64(n-2) / 6 }
