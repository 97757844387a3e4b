package matrix

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Centred is D^(−1/2) B D^(−1/2) without the diagonal of S, on the vectors that
// are orthogonal to D^(1/2) 1. Only one goroutine may use it.
//
// Like Generalised, it takes the vector of no split out of the spectrum. But
// Generalised does so through the diagonal, which then holds each node's chance
// excess of edges into the group, and that noise can drown a weak split. No gain
// depends on the diagonal, so here the vector is projected out instead.
type Centred struct {
	rest *Operator
	flat []float64 // D^(1/2) 1, of unit length
	x    []float64 // room for a projected vector
}

// Centred returns that matrix, where weights is the diagonal of D.
func (m *Matrix) Centred(weights []float64) *Centred {
	n := m.Len()
	c := &Centred{flat: make([]float64, n), x: make([]float64, n)}
	c.rest = m.operator(make([]float64, n), weights)
	total := floats.Sum(weights)
	for i, weight := range weights {
		c.flat[i] = math.Sqrt(weight / total)
	}
	return c
}

// Len returns the number of rows.
func (c *Centred) Len() int { return len(c.flat) }

// Norm bounds the size of every eigenvalue.
func (c *Centred) Norm() float64 { return c.rest.norm }

// Apply sets y to the matrix times x.
func (c *Centred) Apply(y, x []float64) {
	floats.AddScaledTo(c.x, x, -floats.Dot(c.flat, x), c.flat)
	c.rest.Apply(y, c.x)
	floats.AddScaled(y, -floats.Dot(c.flat, y), c.flat)
}
