package matrix

import (
	"math"
	"slices"
)

// sparseTerms stores the entries that are not zero. A copy of a node has entries
// in the terms of its own layer only, and a set of copies in those of its members.
// So the entries never outnumber the copies' own, however many layers there are.
type sparseTerms struct {
	coef    []float64
	start   []int32 // row i is entries[start[i]:start[i+1]]
	entries []entry // by rising term within a row
}

// entry is one term's value in a row.
type entry struct {
	term  int32
	count int32 // in a group's row: how many members have the term
	u     float64
}

func newSparseTerms(terms []term, n int) *sparseTerms {
	p := &sparseTerms{coef: make([]float64, len(terms)), start: make([]int32, n+1)}
	for _, term := range terms {
		for i, u := range term.vector {
			if u != 0 {
				p.start[term.first+i+1]++
			}
		}
	}
	for i := range n {
		p.start[i+1] += p.start[i]
	}
	p.entries = make([]entry, p.start[n])
	next := slices.Clone(p.start)
	for t, term := range terms {
		p.coef[t] = term.coef
		for i, u := range term.vector {
			if u != 0 {
				p.entries[next[term.first+i]] = entry{term: int32(t), u: u}
				next[term.first+i]++
			}
		}
	}
	return p
}

func (p *sparseTerms) row(i int) []entry { return p.entries[p.start[i]:p.start[i+1]] }

// seek returns the place of the first entry whose term is at least the one given.
//
// Terms rise by one or more from entry to entry, so that place is no further from
// the start than the term is from the first one. It is exactly that far if the row
// skips no layer, as is usual.
func seek(row []entry, term int32) int {
	if len(row) == 0 || term <= row[0].term {
		return 0
	}
	lo, hi := 0, min(int(term-row[0].term), len(row))
	if row[hi-1].term < term {
		return hi
	}
	for lo < hi {
		if middle := (lo + hi) >> 1; row[middle].term < term {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

// between returns the sum of P between two sets of nodes, given their rows.
func (p *sparseTerms) between(a, b []entry) float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	sum := 0.0
	for _, x := range a {
		b = b[seek(b, x.term):]
		if len(b) == 0 {
			break
		}
		if b[0].term == x.term {
			sum += p.coef[x.term] * x.u * b[0].u
			b = b[1:]
		}
	}
	return sum
}

func (p *sparseTerms) expected(i, j int) float64 { return p.between(p.row(i), p.row(j)) }

func (p *sparseTerms) idle(i int) bool { return p.start[i] == p.start[i+1] }

func (p *sparseTerms) size() float64 {
	sums := make([]float64, len(p.coef))
	for _, e := range p.entries {
		sums[e.term] += math.Abs(e.u)
	}
	size := 0.0
	for t, sum := range sums {
		size += math.Abs(p.coef[t]) * sum * sum
	}
	return size
}

// addNorm adds up the terms' norms only where they share a row: by Cauchy and
// Schwarz, (u·x)² is at most |u|² times the sum of x_i² over the rows that u has.
func (p *sparseTerms) addNorm(norm float64, weights []float64) float64 {
	norms := make([]float64, len(p.coef))
	for i, weight := range weights {
		for _, e := range p.row(i) {
			norms[e.term] += math.Abs(p.coef[e.term]) * e.u * e.u / weight
		}
	}
	most := 0.0
	for i := range weights {
		sum := 0.0
		for _, e := range p.row(i) {
			sum += norms[e.term]
		}
		most = max(most, sum)
	}
	return norm + most
}

func (p *sparseTerms) subtractProduct(y, x []float64) {
	dots := make([]float64, len(p.coef))
	for i, v := range x {
		for _, e := range p.row(i) {
			dots[e.term] += e.u * v
		}
	}
	for i := range y {
		for _, e := range p.row(i) {
			y[i] -= p.coef[e.term] * dots[e.term] * e.u
		}
	}
}

func (p *sparseTerms) clone() terms {
	return &sparseTerms{coef: p.coef, start: slices.Clone(p.start), entries: slices.Clone(p.entries)}
}

// on also drops the terms that the nodes do not have, so that the cost of a small
// part does not depend on the layers of the whole.
func (p *sparseTerms) on(nodes []int32) terms {
	sub := &sparseTerms{start: make([]int32, len(nodes)+1)}
	var kept []int32
	for at, i := range nodes {
		for _, e := range p.row(int(i)) {
			sub.entries = append(sub.entries, e)
			if len(kept) == 0 || kept[len(kept)-1] != e.term {
				kept = append(kept, e.term)
			}
		}
		sub.start[at+1] = int32(len(sub.entries))
	}
	slices.Sort(kept)
	kept = slices.Compact(kept)
	for _, t := range kept {
		sub.coef = append(sub.coef, p.coef[t])
	}
	for k, e := range sub.entries {
		t, _ := slices.BinarySearch(kept, e.term)
		sub.entries[k].term = int32(t)
	}
	return sub
}

// factors is Matrix.Factors: it holds if no layer has two terms.
func (p *sparseTerms) factors(layer []int32) (scale, node []float64, ok bool) {
	scale, node = make([]float64, len(layer)), make([]float64, len(layer))
	termOf := map[int32]int32{}
	for i, l := range layer {
		for _, e := range p.row(i) {
			if term, seen := termOf[l]; seen && term != e.term {
				return nil, nil, false
			}
			termOf[l] = e.term
			scale[i], node[i] = p.coef[e.term], e.u
		}
	}
	return scale, node, true
}
