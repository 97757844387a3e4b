package matrix

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Operator is B as an eigensolver takes it, perhaps with another diagonal and
// with its rows and columns scaled.
type Operator struct {
	m    *Matrix
	diag []float64 // the diagonal that takes the place of S's
	norm float64

	scale, scaled []float64 // if normalised: D^(−1/2), and room for its product with a vector
}

// Operator returns B itself.
func (m *Matrix) Operator() *Operator { return m.operator(m.Diag, nil) }

// Generalised returns B^(G) of the paper's equation 4, for the group of all of m's
// nodes: B with its diagonal changed so that every row sums to zero. Summed inside
// the parts of a split, it gives the split's gain.
//
// If weights is not nil, it is the diagonal of a matrix D, and the result is
// D^(−1/2) B^(G) D^(−1/2), which only one goroutine may use.
func (m *Matrix) Generalised(weights []float64) *Operator {
	all, diag := m.Totals(nil, 1), make([]float64, m.Len())
	for i := range diag {
		_, vals := m.Row(i)
		diag[i] = all.Node(int32(i), 0)
		for _, v := range vals {
			diag[i] -= v
		}
	}
	return m.operator(diag, weights)
}

// operator works out the scale, and the norm by Gershgorin's bound.
func (m *Matrix) operator(diag, weights []float64) *Operator {
	g := &Operator{m: m, diag: diag}
	for _, weight := range weights {
		g.scale = append(g.scale, 1/math.Sqrt(weight))
	}
	if weights == nil {
		weights = slices.Repeat([]float64{1}, len(diag))
	}
	for i, d := range diag {
		_, vals := m.Row(i)
		size := 0.0
		for _, v := range vals {
			size += math.Abs(v)
		}
		g.norm = max(g.norm, (size+math.Abs(d))/weights[i])
	}
	g.norm = m.null.addNorm(g.norm, weights)
	g.scaled = make([]float64, len(g.scale))
	return g
}

// Len returns the number of rows.
func (g *Operator) Len() int { return len(g.diag) }

// Norm bounds the size of every eigenvalue.
func (g *Operator) Norm() float64 { return g.norm }

// Apply sets y to the matrix times x.
func (g *Operator) Apply(y, x []float64) {
	if g.scale == nil {
		g.m.multiply(y, x, g.diag)
		return
	}
	g.m.multiply(y, floats.MulTo(g.scaled, g.scale, x), g.diag)
	floats.Mul(y, g.scale)
}

// Apply sets y to B x.
func (m *Matrix) Apply(y, x []float64) { m.multiply(y, x, m.Diag) }

// multiply is Apply with diag in place of the diagonal of S.
func (m *Matrix) multiply(y, x, diag []float64) {
	cols, vals, k := m.Col, m.Val[:len(m.Col)], m.Start[0]
	for i, d := range diag {
		sum := d * x[i]
		for end := m.Start[i+1]; k < end; k++ {
			sum += vals[k] * x[cols[k]]
		}
		y[i] = sum
	}
	m.null.subtractProduct(y, x)
}
