// Package sparse holds square matrices in compressed rows.
//
// gonum has no sparse matrix, and its graphs keep a map for each node, which
// costs several times the 24 bytes an edge spent here.
package sparse

import "slices"

// Rows is a square matrix whose diagonal is kept apart from its other entries.
type Rows struct {
	Start []int // row i is Col[Start[i]:Start[i+1]]
	Col   []int32
	Val   []float64
	Diag  []float64
}

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.Start) - 1 }

// Row returns the columns and values of row i, without the diagonal.
func (r *Rows) Row(i int) ([]int32, []float64) {
	lo, hi := r.Start[i], r.Start[i+1]
	return r.Col[lo:hi], r.Val[lo:hi]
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

// Equal reports whether two matrices with sorted rows are the same.
func (r *Rows) Equal(s *Rows) bool {
	return slices.Equal(r.Start, s.Start) && slices.Equal(r.Col, s.Col) &&
		slices.Equal(r.Val, s.Val) && slices.Equal(r.Diag, s.Diag)
}

// HasNegative reports whether any entry is negative, on the diagonal or off it.
func (r *Rows) HasNegative() bool {
	isNegative := func(x float64) bool { return x < 0 }
	return slices.ContainsFunc(r.Val, isNegative) || slices.ContainsFunc(r.Diag, isNegative)
}

// Map returns the matrix with f applied to each stored value and to the diagonal.
func (r *Rows) Map(f func(float64) float64) *Rows {
	out := &Rows{Start: r.Start, Col: r.Col, Val: slices.Clone(r.Val), Diag: slices.Clone(r.Diag)}
	for _, vals := range [][]float64{out.Val, out.Diag} {
		for k, v := range vals {
			vals[k] = f(v)
		}
	}
	return out
}

// Transpose returns the transpose, with sorted rows.
func (r *Rows) Transpose() *Rows {
	n := r.Len()
	t := &Rows{Start: make([]int, n+1), Col: make([]int32, len(r.Col)), Val: make([]float64, len(r.Col)), Diag: r.Diag}
	for _, j := range r.Col {
		t.Start[j+1]++
	}
	next := t.accumulate()
	for i := range n {
		cols, vals := r.Row(i)
		for k, j := range cols {
			t.Col[next[j]], t.Val[next[j]] = int32(i), vals[k]
			next[j]++
		}
	}
	return t
}

// accumulate turns the row lengths in Start[1:] into offsets, and returns a copy.
func (r *Rows) accumulate() []int {
	for i := range r.Len() {
		r.Start[i+1] += r.Start[i]
	}
	return slices.Clone(r.Start)
}

// push adds an entry to the row being built.
func (r *Rows) push(col int32, val float64) {
	r.Col = append(r.Col, col)
	r.Val = append(r.Val, val)
}

// Sum returns a + b. Both must have sorted rows. Entries that cancel are dropped.
func Sum(a, b *Rows) *Rows {
	n, most := a.Len(), len(a.Col)+len(b.Col)
	s := &Rows{
		Start: make([]int, n+1), Col: make([]int32, 0, most), Val: make([]float64, 0, most), Diag: make([]float64, n),
	}
	for i := range n {
		ac, av := a.Row(i)
		bc, bv := b.Row(i)
		for x, y := 0, 0; x < len(ac) || y < len(bc); {
			switch {
			case y == len(bc) || x < len(ac) && ac[x] < bc[y]:
				s.push(ac[x], av[x])
				x++
			case x == len(ac) || bc[y] < ac[x]:
				s.push(bc[y], bv[y])
				y++
			default:
				if v := av[x] + bv[y]; v != 0 {
					s.push(ac[x], v)
				}
				x, y = x+1, y+1
			}
		}
		s.Start[i+1] = len(s.Col)
		s.Diag[i] = a.Diag[i] + b.Diag[i]
	}
	return s
}

// Holder lets a public type carry its Rows to the other packages of this
// module without exporting them: embed it under an unexported alias.
type Holder struct{ rows *Rows }

// Hold wraps r.
func Hold(r *Rows) Holder { return Holder{r} }

func (h Holder) held() *Rows { return h.rows }

// Of returns the Rows of a value that embeds a Holder. They must not be changed.
func Of(h interface{ held() *Rows }) *Rows { return h.held() }
