package matrix

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Null is a null model under construction: a sum of terms c x yᵀ. Its zero
// value is the model that expects nothing.
type Null struct {
	// Layer, if not nil, gives each node's layer. No term may reach beyond one.
	Layer []int32

	coef     []float64
	first    []int // the node at which each vector begins; it is zero elsewhere
	vectors  [][]float64
	attracts bool // some entry may be negative
}

// Add adds the symmetric part of c x yᵀ, which is c/4 ((x+y)(x+y)ᵀ − (x−y)(x−y)ᵀ).
// The vectors begin at node first, and are zero before that and after their end.
func (p *Null) Add(c float64, first int, x, y []float64) {
	if c < 0 || floats.Min(x) < 0 || floats.Min(y) < 0 {
		p.attracts = true
	}
	if slices.Equal(x, y) {
		p.coef = append(p.coef, c)
		p.first = append(p.first, first)
		p.vectors = append(p.vectors, x)
		return
	}
	sum := floats.AddTo(slices.Clone(x), x, y)
	difference := floats.SubTo(slices.Clone(x), x, y)
	p.coef = append(p.coef, c/4, -c/4)
	p.first = append(p.first, first, first)
	p.vectors = append(p.vectors, sum, difference)
}

// terms stores P = Σ_t coef[t] u_t u_tᵀ. A row may stand for a node, or for a
// set of nodes, whose entries are then the sums of its members'.
type terms struct {
	coef []float64
	u    []float64 // u_t[i] is u[i*len(coef)+t]
}

// store lays out a model's terms for n nodes.
func (p *Null) store(n int) terms {
	stored := terms{coef: p.coef, u: make([]float64, n*len(p.coef))}
	for t, vector := range p.vectors {
		for i, v := range vector {
			stored.row(p.first[t] + i)[t] = v
		}
	}
	return stored
}

// row returns i's entry in each term.
func (p *terms) row(i int) []float64 {
	rank := len(p.coef)
	return p.u[i*rank : i*rank+rank]
}

// between returns the sum of P between two sets of nodes, given their rows.
func (p *terms) between(a, b []float64) float64 {
	sum := 0.0
	for t, c := range p.coef {
		sum += c * a[t] * b[t]
	}
	return sum
}

// size bounds the sum of |P|.
func (p *terms) size() float64 {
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

// on returns the terms on the given nodes alone.
func (p *terms) on(nodes []int32) terms {
	sub := terms{coef: p.coef, u: make([]float64, 0, len(nodes)*len(p.coef))}
	for _, i := range nodes {
		sub.u = append(sub.u, p.row(int(i))...)
	}
	return sub
}

// subtractProduct takes P x from y.
func (p *terms) subtractProduct(y, x []float64) {
	rank := len(p.coef)
	for t, c := range p.coef {
		dot := 0.0
		for i, v := range x {
			dot += p.u[i*rank+t] * v
		}
		dot *= c
		for i := range y {
			y[i] -= dot * p.u[i*rank+t]
		}
	}
}
