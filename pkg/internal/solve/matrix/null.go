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

	terms      []term
	attracts   bool    // some entry may be negative
	attraction float64 // bounds the sum of those entries' sizes
}

// term is coef u uᵀ, where u holds the vector from node first on, and else zeros.
type term struct {
	coef   float64
	first  int
	vector []float64
}

// Add adds the symmetric part of c x yᵀ, which is c/4 ((x+y)(x+y)ᵀ − (x−y)(x−y)ᵀ).
// The vectors begin at node first, and are zero before that and after their end.
func (p *Null) Add(c float64, first int, x, y []float64) {
	if c < 0 || floats.Min(x) < 0 || floats.Min(y) < 0 {
		p.attracts = true
		p.attraction += math.Abs(c) * floats.Norm(x, 1) * floats.Norm(y, 1)
	}
	if slices.Equal(x, y) {
		p.terms = append(p.terms, term{c, first, x})
		return
	}
	sum := floats.AddTo(slices.Clone(x), x, y)
	difference := floats.SubTo(slices.Clone(x), x, y)
	p.terms = append(p.terms, term{c / 4, first, sum}, term{-c / 4, first, difference})
}

// terms stores P = Σ_t coef[t] u_t u_tᵀ, as a row of entries u_t[i] for each i. A
// row may stand for a node, or for a set of nodes, whose entries are then the sums
// of its members'.
//
// Without layers there are at most four terms, and denseTerms stores every entry.
// With layers each has terms of its own, and sparseTerms leaves out the zeros.
type terms interface {
	expected(i, j int) float64
	idle(i int) bool // row i is all zeros
	size() float64   // bounds the sum of |P|

	// addNorm returns norm plus a bound on the eigenvalues of D^(−1/2) P D^(−1/2),
	// where D holds the weights.
	addNorm(norm float64, weights []float64) float64
	subtractProduct(y, x []float64) // takes P x from y

	clone() terms
	on(nodes []int32) terms // the terms on the given nodes alone
	prefixes(n int) Prefixes
}

// store lays out a model's terms for n nodes.
func (p *Null) store(n int) terms {
	if p.Layer == nil {
		return newDenseTerms(p.terms, n)
	}
	return newSparseTerms(p.terms, n)
}
