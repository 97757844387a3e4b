package matrix

import (
	"math"
	"slices"
)

// denseTerms stores every entry of a few terms.
type denseTerms struct {
	coef []float64
	u    []float64 // u_t[i] is u[i*len(coef)+t]
}

func newDenseTerms(terms []term, n int) *denseTerms {
	p := &denseTerms{coef: make([]float64, len(terms)), u: make([]float64, n*len(terms))}
	for t, term := range terms {
		p.coef[t] = term.coef
		for i, v := range term.vector {
			p.row(term.first + i)[t] = v
		}
	}
	return p
}

// row returns i's entry in each term.
func (p *denseTerms) row(i int) []float64 {
	rank := len(p.coef)
	return p.u[i*rank : i*rank+rank]
}

// between returns the sum of P between two sets of nodes, given their rows.
func (p *denseTerms) between(a, b []float64) float64 {
	sum := 0.0
	for t, c := range p.coef {
		sum += c * a[t] * b[t]
	}
	return sum
}

func (p *denseTerms) expected(i, j int) float64 { return p.between(p.row(i), p.row(j)) }

func (p *denseTerms) idle(i int) bool {
	return !slices.ContainsFunc(p.row(i), func(u float64) bool { return u != 0 })
}

func (p *denseTerms) size() float64 {
	size := 0.0
	for t, c := range p.coef {
		sum := 0.0
		for k := t; k < len(p.u); k += len(p.coef) {
			sum += math.Abs(p.u[k])
		}
		size += math.Abs(c) * sum * sum
	}
	return size
}

func (p *denseTerms) addNorm(norm float64, weights []float64) float64 {
	for t, c := range p.coef {
		length := 0.0 // of the term's vector, squared
		for i, weight := range weights {
			u := p.row(i)[t]
			length += u * u / weight
		}
		norm += math.Abs(c) * length
	}
	return norm
}

func (p *denseTerms) subtractProduct(y, x []float64) {
	u, rank := p.u, len(p.coef)
	for t, c := range p.coef {
		dot, at := 0.0, t
		for _, v := range x {
			dot += u[at] * v
			at += rank
		}
		dot *= c
		at = t
		for i := range y {
			y[i] -= dot * u[at]
			at += rank
		}
	}
}

func (p *denseTerms) clone() terms { return &denseTerms{coef: p.coef, u: slices.Clone(p.u)} }

func (p *denseTerms) on(nodes []int32) terms {
	sub := &denseTerms{coef: p.coef, u: make([]float64, 0, len(nodes)*len(p.coef))}
	for _, i := range nodes {
		sub.u = append(sub.u, p.row(int(i))...)
	}
	return sub
}

// denseTotals is Totals for dense terms: it has a row for each group.
type denseTotals struct {
	nodes, groups denseTerms
}

func (t *denseTotals) reset(nodes *denseTerms, n int, group []int32, k int) {
	rank := len(nodes.coef)
	sums := slices.Grow(t.groups.u[:0], k*rank)[:k*rank]
	clear(sums)
	t.nodes, t.groups = *nodes, denseTerms{coef: nodes.coef, u: sums}
	if rank == 1 && group != nil { // the usual null model, at every level of every cycle
		for i, u := range nodes.u[:n] {
			sums[group[i]] += u
		}
		return
	}
	for term := range rank {
		for i := range n {
			at := term
			if group != nil {
				at += int(group[i]) * rank
			}
			sums[at] += nodes.u[i*rank+term]
		}
	}
}

// nodeWith is Totals.Nodes. Directed, signed and bipartite models have two terms, and take a shorter way.
func (t *denseTotals) nodeWith(sums []float64, i int32, groups []int32) {
	node, coef, totals := t.nodes.row(int(i)), t.nodes.coef, t.groups.u
	sums = sums[:len(groups)]
	if len(node) != 2 {
		for k, g := range groups {
			sums[k] = t.nodes.between(node, t.groups.row(int(g)))
		}
		return
	}
	first, second := coef[0]*node[0], coef[1]*node[1]
	for k, g := range groups {
		sums[k] = first*totals[2*int(g)] + second*totals[2*int(g)+1]
	}
}

func (t *denseTotals) move(i, from, to int32) {
	rank := len(t.nodes.coef)
	for term, u := range t.nodes.row(int(i)) {
		t.groups.u[int(from)*rank+term] -= u
		t.groups.u[int(to)*rank+term] += u
	}
}

func (t *denseTotals) grow() {
	t.groups.u = append(t.groups.u, make([]float64, len(t.groups.coef))...)
}

// contract returns the rows of the first k groups, in old's memory if it has any.
func (t *denseTotals) contract(old terms, k int) terms {
	out, ok := old.(*denseTerms)
	if !ok {
		out = new(denseTerms)
	}
	out.coef = t.groups.coef
	out.u = append(out.u[:0], t.groups.u[:k*len(out.coef)]...)
	return out
}
