package sparse

import (
	"math"
	"math/bits"
	"runtime"
	"slices"
	"sync"
)

// Entries collects matrix entries in any order. It grows by chunks, so that a
// large list is never copied.
type Entries struct{ chunks []chunk }

type chunk struct {
	at   [][2]int32 // the row and the column
	vals []float64  // nil while all are 1
}

func (c *chunk) val(k int) float64 {
	if c.vals == nil {
		return 1
	}
	return c.vals[k]
}

// Add adds v to the entry (i, j).
func (e *Entries) Add(i, j int, v float64) {
	last := len(e.chunks) - 1
	if last < 0 || len(e.chunks[last].at) == cap(e.chunks[last].at) {
		last++
		e.chunks = append(e.chunks, chunk{at: make([][2]int32, 0, 64<<min(last, 10))})
	}
	c := &e.chunks[last]
	if v != 1 && c.vals == nil {
		c.vals = slices.Repeat([]float64{1}, cap(c.at))
	}
	if c.vals != nil {
		c.vals[len(c.at)] = v
	}
	c.at = append(c.at, [2]int32{int32(i), int32(j)})
}

// Rows returns the n × n matrix, with sorted rows. Repeated entries add up in
// the order given, and zeros are dropped.
func (e *Entries) Rows(n int) *Rows {
	r, _ := e.assemble(n, false)
	return r
}

// Symmetry describes a matrix A of which only A + Aᵀ was formed.
type Symmetry struct {
	NonZeros  int // of A, on the diagonal too
	Symmetric bool
}

// PlusTranspose returns A + Aᵀ, where A is what Rows returns, without forming A.
func (e *Entries) PlusTranspose(n int) (*Rows, Symmetry) { return e.assemble(n, true) }

// assemble files each entry under its row, and if mirror is set under its column
// too. Until tidy, Col holds twice the column, plus 1 for such a mirror image,
// and Val is filled only if some value is not 1.
func (e *Entries) assemble(n int, mirror bool) (*Rows, Symmetry) {
	r, weighted := &Rows{Start: make([]int, n+1), Diag: make([]float64, n)}, false
	for _, c := range e.chunks {
		weighted = weighted || c.vals != nil
		for k, at := range c.at {
			if at[0] == at[1] {
				r.Diag[at[0]] += c.val(k)
				continue
			}
			if r.Start[at[0]+1]++; mirror {
				r.Start[at[1]+1]++
			}
		}
	}
	next := r.accumulate()
	r.Col, r.Val = make([]int32, r.Start[n]), make([]float64, r.Start[n])
	// Each worker fills a range of rows, in the order given, so their number does not matter.
	workers := min(runtime.GOMAXPROCS(0), 4, 1+len(r.Col)>>18)
	bounds, found := make([]int, workers+1), make([]Symmetry, workers)
	for w := range workers {
		bounds[w], _ = slices.BinarySearch(r.Start[:n], len(r.Col)*w/workers)
	}
	bounds[workers] = n
	var wg sync.WaitGroup
	for w := range workers {
		wg.Go(func() {
			e.scatter(r, next, bounds[w], bounds[w+1], mirror, weighted)
			found[w] = r.tidy(next, bounds[w], bounds[w+1], mirror, weighted)
		})
	}
	wg.Wait()
	all, out := Symmetry{Symmetric: true}, 0
	for w, s := range found {
		all = Symmetry{all.NonZeros + s.NonZeros, all.Symmetric && s.Symmetric}
		out = r.closeGap(next, bounds[w], bounds[w+1], out)
	}
	r.Start[n], r.Col, r.Val = out, r.Col[:out], r.Val[:out]
	return r, all
}

// scatter fills the rows from lo up to hi. It picks out a chunk's entries first,
// so that no unpredictable branch stands between the writes, which miss the cache.
func (e *Entries) scatter(r *Rows, next []int, lo, hi int, mirror, weighted bool) {
	var picked []int32 // twice the place in the chunk, plus 1 for the mirror image
	for _, c := range e.chunks {
		picked = slices.Grow(picked[:0], 2*len(c.at)+1)[:2*len(c.at)+1]
		count := 0
		for k, at := range c.at {
			if at[0] != at[1] {
				picked[count] = int32(2 * k)
				if count += inRange(at[0], lo, hi); mirror {
					picked[count] = int32(2*k + 1)
					count += inRange(at[1], lo, hi)
				}
			}
		}
		for _, p := range picked[:count] {
			at, image := &c.at[p>>1], p&1
			place := next[at[image]]
			next[at[image]]++
			if r.Col[place] = at[image^1]<<1 | image; weighted {
				r.Val[place] = c.val(int(p >> 1))
			}
		}
	}
}

func inRange(i int32, lo, hi int) int {
	if uint(int(i)-lo) < uint(hi-lo) {
		return 1
	}
	return 0
}

// tidy sorts the rows from lo up to hi, adds up their repeats and drops their
// zeros. It packs them from the start of row lo, and notes where each ends.
func (r *Rows) tidy(end []int, lo, hi int, mirror, weighted bool) Symmetry {
	s, out := Symmetry{Symmetric: true}, r.Start[lo]
	var keys []uint64 // what Col holds, then the position in the row
	var given []float64
	for i := lo; i < hi; i++ {
		cols, vals := r.Row(i)
		keys = keys[:0]
		for k, j := range cols {
			keys = append(keys, uint64(uint32(j))<<32|uint64(k))
		}
		if sortKeys(keys); weighted {
			given = append(given[:0], vals...)
		}
		for k := 0; k < len(keys); {
			col := keys[k] >> 33
			var sum [2]float64 // of the entry, and of its mirror image
			for ; k < len(keys) && keys[k]>>33 == col; k++ {
				if weighted {
					sum[keys[k]>>32&1] += given[uint32(keys[k])]
				} else {
					sum[keys[k]>>32&1]++
				}
			}
			if math.Float64bits(sum[0]) != 0 { // no branch, unlike a comparison of floats
				s.NonZeros++
			}
			s.Symmetric = s.Symmetric && sum[0] == sum[1]
			if v := sum[0] + sum[1]; v != 0 {
				r.Col[out], r.Val[out] = int32(col), v
				out++
			}
		}
		if end[i] = out; r.Diag[i] != 0 {
			s.NonZeros++
		}
		if mirror {
			r.Diag[i] *= 2
		}
	}
	return s
}

// closeGap moves the tidied rows from lo up to hi down to out, and returns their new end.
func (r *Rows) closeGap(end []int, lo, hi, out int) int {
	if lo == hi {
		return out
	}
	from, to := r.Start[lo], end[hi-1]
	copy(r.Col[out:], r.Col[from:to])
	copy(r.Val[out:], r.Val[from:to])
	r.Start[lo] = out
	for i := lo + 1; i < hi; i++ {
		r.Start[i] = end[i-1] - from + out
	}
	return out + to - from
}

// sortKeys sorts distinct keys. For the short rows of most networks, counting
// the smaller keys is faster than a sort, as it has no branches to mispredict.
func sortKeys(keys []uint64) {
	var sorted [32]uint64
	if len(keys) > len(sorted) {
		slices.Sort(keys)
		return
	}
	for _, key := range keys {
		rank := uint64(0)
		for _, other := range keys {
			_, less := bits.Sub64(other, key, 0)
			rank += less
		}
		sorted[rank] = key
	}
	copy(keys, sorted[:])
}

// At returns the entry (i, j) of a matrix with sorted rows.
func (r *Rows) At(i, j int) float64 {
	if i == j {
		return r.Diag[i]
	}
	cols, vals := r.Row(i)
	if k, ok := slices.BinarySearch(cols, int32(j)); ok {
		return vals[k]
	}
	return 0
}
