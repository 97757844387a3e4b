package matrix

import (
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// sparseTotals is Totals for sparse terms. A group's row gains and loses entries
// as nodes move. Each entry counts its members, since a sum that has been added to
// and taken from does not return to exactly zero.
type sparseTotals struct {
	nodes   sparseTerms
	rows    []room  // of each group
	entries []entry // a row that outgrows its room moves to the end

	sums  []entry // scratch, by term; all zeros between uses
	terms []int32 // scratch
}

// room is where a row lies among the entries.
type room struct{ start, used, size int32 }

func (t *sparseTotals) row(g int32) []entry {
	r := t.rows[g]
	return t.entries[r.start : r.start+r.used]
}

// reset gives each group room for its members' entries, files them there, and
// then adds up those of one term.
func (t *sparseTotals) reset(nodes *sparseTerms, n int, group []int32, k int) {
	if group == nil {
		group = make([]int32, n)
	}
	t.nodes = *nodes
	t.rows = sparse.Zeroed(t.rows, k)
	t.entries = sparse.Sized(t.entries, len(nodes.entries))
	t.sums = sparse.Sized(t.sums, len(nodes.coef))
	for i, g := range group {
		t.rows[g].size += int32(len(nodes.row(i)))
	}
	for g := 1; g < k; g++ {
		t.rows[g].start = t.rows[g-1].start + t.rows[g-1].size
	}
	for i, g := range group {
		r := &t.rows[g]
		for _, e := range nodes.row(i) {
			t.entries[r.start+r.used] = entry{term: e.term, count: 1, u: e.u}
			r.used++
		}
	}
	for g := range int32(k) {
		if t.rows[g].used > 1 {
			t.rows[g].used = t.combine(t.row(g))
		}
	}
}

// combine leaves one entry for each term at the start of a row, in order, and counts them.
func (t *sparseTotals) combine(row []entry) int32 {
	t.terms = t.terms[:0]
	for _, e := range row {
		sum := &t.sums[e.term]
		if sum.count == 0 {
			t.terms = append(t.terms, e.term)
		}
		sum.term = e.term
		sum.count++
		sum.u += e.u
	}
	slices.Sort(t.terms)
	for k, term := range t.terms {
		row[k], t.sums[term] = t.sums[term], entry{}
	}
	return int32(len(t.terms))
}

// nodeWith is Totals.Nodes. Most nodes have a single entry, and take a shorter way.
func (t *sparseTotals) nodeWith(sums []float64, i int32, groups []int32) {
	node := t.nodes.row(int(i))
	if len(node) != 1 {
		for k, g := range groups {
			sums[k] = t.nodes.between(node, t.row(g))
		}
		return
	}
	term := node[0].term
	scale := t.nodes.coef[term] * node[0].u
	for k, g := range groups {
		sums[k] = 0
		row := t.row(g)
		if at := seek(row, term); at < len(row) && row[at].term == term {
			sums[k] = scale * row[at].u
		}
	}
}

func (t *sparseTotals) move(i, from, to int32) {
	node := t.nodes.row(int(i))
	t.subtract(from, node)
	t.add(to, node)
}

// subtract takes a member's entries from a group's row.
func (t *sparseTotals) subtract(g int32, node []entry) {
	row := t.row(g)
	at, firstEmpty := 0, len(row)
	for _, e := range node {
		at += seek(row[at:], e.term)
		row[at].u -= e.u
		row[at].count--
		if row[at].count == 0 {
			firstEmpty = min(firstEmpty, at)
		}
		at++
	}
	kept := firstEmpty
	for _, e := range row[firstEmpty:] {
		if e.count > 0 {
			row[kept] = e
			kept++
		}
	}
	t.rows[g].used = int32(kept)
}

// add adds a node's entries to a group's row.
func (t *sparseTotals) add(g int32, node []entry) {
	row := t.row(g)
	at := 0
	t.terms = t.terms[:0] // the places in node of the terms that the row lacks
	for k, e := range node {
		at += seek(row[at:], e.term)
		if at == len(row) || row[at].term != e.term {
			t.terms = append(t.terms, int32(k))
			continue
		}
		row[at].u += e.u
		row[at].count++
		at++
	}

	// Merge the new terms in from the back, so that each old entry shifts once.
	end := len(row)
	row = t.lengthen(g, int32(len(t.terms)))
	for before, k := range slices.Backward(t.terms) {
		e := node[k]
		at := seek(row[:end], e.term)
		copy(row[at+before+1:], row[at:end])
		row[at+before] = entry{term: e.term, count: 1, u: e.u}
		end = at
	}
}

// lengthen returns a group's row with more entries, of arbitrary contents, at its end.
func (t *sparseTotals) lengthen(g, more int32) []entry {
	r := &t.rows[g]
	if r.used+more > r.size {
		old, end := t.row(g), len(t.entries)
		r.start, r.size = int32(end), 2*(r.used+more)
		t.entries = slices.Grow(t.entries, int(r.size))[:end+int(r.size)]
		copy(t.entries[end:], old)
	}
	r.used += more
	return t.row(g)
}

// contract returns the rows of the first k groups, in old's memory if it has any.
func (t *sparseTotals) contract(old terms, k int) terms {
	out, ok := old.(*sparseTerms)
	if !ok {
		out = new(sparseTerms)
	}
	out.coef = t.nodes.coef
	out.start = append(slices.Grow(out.start[:0], k+1), 0)
	for _, r := range t.rows[:k] {
		out.start = append(out.start, out.start[len(out.start)-1]+r.used)
	}
	out.entries = slices.Grow(out.entries[:0], int(out.start[k]))
	for g := range int32(k) {
		out.entries = append(out.entries, t.row(g)...)
	}
	return out
}
