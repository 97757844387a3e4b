package sparse

import "slices"

// Entries collects matrix entries in any order. It grows by chunks, so that a
// large list is never copied.
type Entries struct{ chunks [][]entry }

type entry struct {
	row, col int32
	val      float64
}

// Add adds v to the entry (i, j).
func (e *Entries) Add(i, j int, v float64) {
	last := len(e.chunks) - 1
	if last < 0 || len(e.chunks[last]) == cap(e.chunks[last]) {
		last++
		e.chunks = append(e.chunks, make([]entry, 0, 64<<min(last, 10)))
	}
	e.chunks[last] = append(e.chunks[last], entry{int32(i), int32(j), v})
}

// Rows returns the n × n matrix, with sorted rows. Repeated entries add up in
// the order given, and zeros are dropped.
func (e *Entries) Rows(n int) *Rows {
	r := &Rows{Start: make([]int, n+1), Diag: make([]float64, n)}
	for _, chunk := range e.chunks {
		for _, x := range chunk {
			if x.row != x.col {
				r.Start[x.row+1]++
			}
		}
	}
	next := r.accumulate()
	r.Col, r.Val = make([]int32, r.Start[n]), make([]float64, r.Start[n])
	for _, chunk := range e.chunks {
		for _, x := range chunk {
			if x.row == x.col {
				r.Diag[x.row] += x.val
				continue
			}
			r.Col[next[x.row]], r.Val[next[x.row]] = x.col, x.val
			next[x.row]++
		}
	}
	r.tidy()
	return r
}

// tidy sorts each row, adds up its repeats and drops its zeros, in place.
func (r *Rows) tidy() {
	var keys []uint64 // the column, then the position in the row
	var vals []float64
	lo, out := 0, 0
	for i := range r.Len() {
		hi := r.Start[i+1]
		keys, vals = keys[:0], append(vals[:0], r.Val[lo:hi]...)
		for k, j := range r.Col[lo:hi] {
			keys = append(keys, uint64(j)<<32|uint64(k))
		}
		slices.Sort(keys)
		for k := 0; k < len(keys); {
			col, sum := keys[k]>>32, 0.0
			for ; k < len(keys) && keys[k]>>32 == col; k++ {
				sum += vals[uint32(keys[k])]
			}
			if sum != 0 {
				r.Col[out], r.Val[out] = int32(col), sum
				out++
			}
		}
		lo, r.Start[i+1] = hi, out
	}
	r.Col, r.Val = r.Col[:out], r.Val[:out]
}
