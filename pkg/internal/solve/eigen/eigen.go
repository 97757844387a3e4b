// Package eigen finds the extreme eigenpairs of a symmetric matrix that is known
// only by its products. gonum has no such solver; its dense one serves for small
// matrices.
//
// Repeated products with a start vector stretch it towards the eigenvectors at
// both ends of the spectrum. Lanczos's recurrence keeps an orthogonal basis of
// those products, in which the matrix is tridiagonal and small. The extreme
// eigenpairs of that small matrix approach the true ones long before the rest.
package eigen

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// Operator is a symmetric matrix.
type Operator interface {
	Len() int
	Norm() float64 // bounds the size of every eigenvalue
	Apply(y, x []float64)
}

// Spectrum is the two ends of a matrix's spectrum.
//
// Vector j is the projection of a fixed random vector on its eigenspace. That
// settles its sign, and its direction too if the eigenvalue is repeated.
type Spectrum struct {
	Values   [2]float64 // the largest first
	Vectors  [2][]float64
	Smallest float64
	Inexact  bool // the solver ran out of steps
}

// Request says how much to find, and how hard to try.
type Request struct {
	FirstOnly bool    // find only the leading pair
	Tolerance float64 // the residual to reach, as a fraction of the norm
	Steps     int     // the most products for each eigenvector
	Dense     int     // up to this size, form the matrix
	Seed      uint64
}

// sameValue is the share of the norm below which two eigenvalues count as one,
// and a vector of the recurrence as nothing.
const sameValue = 1e-11

// Precise is the request under which results do not depend on rounding.
var Precise = Request{Tolerance: 1e-13, Steps: 4000, Dense: 32}

// Solve returns the spectrum of a matrix with two rows or more. Its only error
// is the context's.
func Solve(ctx context.Context, a Operator, req Request) (Spectrum, error) {
	rng := rand.New(rand.NewPCG(req.Seed, 0))
	starts := [2][]float64{randomVector(a.Len(), rng), randomVector(a.Len(), rng)}
	if a.Len() <= req.Dense {
		if s, ok := dense(a, starts); ok {
			return s, ctx.Err()
		}
	}
	first := lanczos{a: a, req: req, wantSmallest: !req.FirstOnly}
	if err := first.run(ctx, starts[0]); err != nil {
		return Spectrum{}, err
	}
	s := Spectrum{Smallest: first.smallest, Inexact: first.inexact}
	s.Values[0], s.Vectors[0] = first.value, first.vector
	if req.FirstOnly {
		return s, nil
	}
	// A second run from a new start finds a repeated eigenvalue, which one run cannot.
	second := lanczos{a: a, req: req, avoid: [][]float64{first.vector}}
	if err := second.run(ctx, starts[1]); err != nil {
		return Spectrum{}, err
	}
	s.Values[1], s.Vectors[1] = min(second.value, first.value), second.vector
	s.Smallest = min(s.Smallest, s.Values[1])
	s.Inexact = s.Inexact || second.inexact
	return s, nil
}

// Leading returns the k largest eigenvalues, falling, and their vectors. Each has a
// run of its own, orthogonal to those before it, so an eigenvalue is found as often
// as it is repeated. If a run is out of steps, it returns the pairs before that one.
// Its only error is the context's.
func Leading(ctx context.Context, a Operator, k int, req Request) (values []float64, vectors [][]float64, err error) {
	rng := rand.New(rand.NewPCG(req.Seed, 0))
	for j := range k {
		l := lanczos{a: a, req: req, avoid: vectors}
		if err := l.run(ctx, randomVector(a.Len(), rng)); err != nil || l.inexact {
			return values, vectors, err
		}
		if j > 0 {
			l.value = min(l.value, values[j-1]) // it may be above by rounding
		}
		values = append(values, l.value)
		vectors = append(vectors, l.vector)
	}
	return values, vectors, nil
}

func randomVector(n int, rng *rand.Rand) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = rng.Float64() - 0.5
	}
	return v
}

// remove takes from v its parts along some orthonormal vectors.
func remove(v []float64, along ...[]float64) {
	for _, u := range along {
		floats.AddScaled(v, -floats.Dot(u, v), u)
	}
}

func normalise(v []float64) {
	if length := floats.Norm(v, 2); length > 0 {
		floats.Scale(1/length, v)
	}
}
