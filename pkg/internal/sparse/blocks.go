package sparse

import (
	"cmp"
	"slices"
)

// Blocks returns the matrix that has the given ones along its diagonal.
func Blocks(blocks []*Rows) *Rows {
	n, entries := 0, 0
	for _, b := range blocks {
		n += b.Len()
		entries += len(b.Col)
	}
	out := &Rows{Start: make([]int, 1, n+1), Col: make([]int32, 0, entries), Val: make([]float64, 0, entries),
		Diag: make([]float64, 0, n)}
	for _, b := range blocks {
		first := int32(out.Len())
		for _, end := range b.Start[1:] {
			out.Start = append(out.Start, len(out.Col)+end)
		}
		for _, j := range b.Col {
			out.Col = append(out.Col, first+j)
		}
		out.Val = append(out.Val, b.Val...)
		out.Diag = append(out.Diag, b.Diag...)
	}
	return out
}

// Block undoes Blocks for the rows from first up to end. It shares r's values.
func (r *Rows) Block(first, end int) *Rows {
	lo, hi := r.Start[first], r.Start[end]
	out := &Rows{Start: slices.Clone(r.Start[first : end+1]), Col: slices.Clone(r.Col[lo:hi]), Val: r.Val[lo:hi:hi],
		Diag: r.Diag[first:end:end]}
	for i := range out.Start {
		out.Start[i] -= lo
	}
	for k := range out.Col {
		out.Col[k] -= int32(first)
	}
	return out
}

// Renumbered returns an n × n matrix with sorted rows, in which r's row and
// column i have the number to[i]. Those numbers must be distinct.
func (r *Rows) Renumbered(to []int, n int) *Rows {
	type entry struct {
		col int32
		val float64
	}
	from := slices.Repeat([]int{-1}, n)
	for i, v := range to {
		from[v] = i
	}
	out := &Rows{Start: make([]int, n+1), Diag: make([]float64, n)}
	var row []entry
	for v, i := range from {
		row = row[:0]
		if i >= 0 {
			out.Diag[v] = r.Diag[i]
			cols, vals := r.Row(i)
			for k, j := range cols {
				row = append(row, entry{int32(to[j]), vals[k]})
			}
		}
		slices.SortFunc(row, func(a, b entry) int { return cmp.Compare(a.col, b.col) })
		for _, e := range row {
			out.push(e.col, e.val)
		}
		out.Start[v+1] = len(out.Col)
	}
	return out
}
