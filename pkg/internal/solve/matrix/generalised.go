package matrix

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Generalised is B^(G) of the paper's equation 4: B with its diagonal changed
// so that every row sums to zero. Summed inside the parts of a split, it gives
// the split's gain.
type Generalised struct {
	m    *Matrix
	diag []float64 // the diagonal that takes the place of S's
	norm float64

	scale, scaled []float64 // if normalised: D^(−1/2), and room for its product with a vector
}

// Generalised returns B^(G) for the group of all of m's nodes. If weights
// is not nil, it is the diagonal of a matrix D, and the result is
// D^(−1/2) B^(G) D^(−1/2), which only one goroutine may use.
func (m *Matrix) Generalised(weights []float64) *Generalised {
	all, diag := m.Totals(nil, 1), make([]float64, m.Len())
	for i := range diag {
		_, vals := m.Row(i)
		diag[i] = all.Node(int32(i), 0)
		for _, v := range vals {
			diag[i] -= v
		}
	}
	g := new(Generalised)
	g.set(m, diag, weights)
	return g
}

// set works out the scale, and the norm by Gershgorin's bound.
func (g *Generalised) set(m *Matrix, diag, weights []float64) {
	g.m, g.diag = m, diag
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
}

// Len returns the number of rows.
func (g *Generalised) Len() int { return len(g.diag) }

// Norm bounds the size of every eigenvalue.
func (g *Generalised) Norm() float64 { return g.norm }

// Apply sets y to the matrix times x.
func (g *Generalised) Apply(y, x []float64) {
	if g.scale == nil {
		g.multiply(y, x)
		return
	}
	g.multiply(y, floats.MulTo(g.scaled, g.scale, x))
	floats.Mul(y, g.scale)
}

// multiply sets y to B^(G) x.
func (g *Generalised) multiply(y, x []float64) {
	m := g.m
	for i, d := range g.diag {
		cols, vals := m.Row(i)
		sum := d * x[i]
		for k, j := range cols {
			sum += vals[k] * x[j]
		}
		y[i] = sum
	}
	m.null.subtractProduct(y, x)
}
