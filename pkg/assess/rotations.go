package assess

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// mostRotated limits the variables, as a copy costs the cube of their number.
const mostRotated = 2000

// rotations is the model Rotations. With k = C1, the correlation matrix C is
//
//	C = F + R,  where F = k kᵀ / 1ᵀk
//
// is what the variables share with their mean, and R1 = 0. A copy turns R by a
// random rotation that leaves 1 in place, which keeps its eigenvalues and gives it
// random eigenvectors. It then scales rows and columns to R's diagonal, and adds F.
// The eigenvalues carry the noise, so no number of observations is needed, and
// series may be autocorrelated.
//
// A copy has factors as strong as the real ones, on which the variables load in
// a single hump. So the test is of whether the loadings fall into clumps, which
// takes more than a few variables to see.
func (s subject) rotations(ctx context.Context, source *correlate.Source) (model, error) {
	n := source.Network().Nodes()
	switch {
	case source == nil:
		return model{}, unsuited("the weights are not a whole matrix of correlations")
	case n > mostRotated:
		return model{}, unsuited(fmt.Sprintf("correlations are tested against rotations, which take too long beyond %d variables, and here there are %d. "+
			"Pure noise passes the other tests, so assess a random part of the variables instead (--columns)", mostRotated, n))
	}
	if err := s.checkMadeFrom("correlations", source.Network()); err != nil {
		return model{}, err
	}
	c, err := source.Matrix(ctx)
	if err != nil {
		return model{}, err
	}
	parts, cut := splitCorrelations(c), s.cutLike(source.Network())
	if len(parts.variables) < 4 {
		return model{}, unsuited("fewer than four variables are too few to rotate")
	}
	draw := func(ctx context.Context, rng *rand.Rand) (*network.Network, error) {
		rotated, err := parts.rotated(ctx, rng)
		if err != nil {
			return nil, err
		}
		net, err := source.NetworkOf(rotated)
		if err != nil {
			return nil, err
		}
		return cut(net)
	}
	return model{name: "rotations", null: "noise and shared factors that put the variables in no groups", draw: draw, derived: true, inStep: true}, nil
}

// correlationParts is C = f fᵀ + R, on the variables that have any correlation.
type correlationParts struct {
	size      int // of C, with the other variables
	variables []int
	f         []float64
	rest      triangle
}

// triangle is the lower half of a symmetric matrix: row i has i + 1 entries.
type triangle [][]float64

func splitCorrelations(c *mat.SymDense) *correlationParts {
	p := &correlationParts{size: c.SymmetricDim()}
	var k []float64
	for i := range p.size {
		if row := mat.Row(nil, i, c); floats.Norm(row, 1) > row[i] {
			p.variables = append(p.variables, i)
			k = append(k, floats.Sum(row))
		}
	}
	// 1ᵀk is at least every k_i², unless C is indefinite. F must stay within ±1 even then.
	largest := floats.Norm(k, math.Inf(1))
	total := max(floats.Sum(k), largest*largest)
	for a, i := range p.variables {
		p.f = append(p.f, ratio(k[a], math.Sqrt(total)))
		row := make([]float64, a+1)
		for b := range row {
			row[b] = c.At(i, p.variables[b]) - p.f[a]*p.f[b]
		}
		p.rest = append(p.rest, row)
	}
	return p
}

// rotated draws a copy of C, but for its diagonal.
func (p *correlationParts) rotated(ctx context.Context, rng *rand.Rand) (*mat.SymDense, error) {
	r := make(triangle, len(p.rest))
	for a, row := range p.rest {
		r[a] = slices.Clone(row)
	}
	if err := r.rotate(ctx, rng); err != nil {
		return nil, err
	}
	scale := make([]float64, len(r))
	c := mat.NewSymDense(p.size, nil)
	for a, row := range r {
		scale[a] = math.Sqrt(max(ratio(p.rest[a][a], row[a]), 0))
		for b := range a {
			value := p.f[a]*p.f[b] + scale[a]*row[b]*scale[b]
			c.SetSym(p.variables[a], p.variables[b], min(max(value, -1), 1))
		}
	}
	return c, nil
}

// rotate replaces R by U R Uᵀ, with U uniform among the orthogonal matrices for
// which U1 = 1. It moves 1 to the first axis, turns each further axis to a random
// direction among those that are left (Stewart, 1980), and moves 1 back. Unlike
// gonum's QR and eigenvectors, that can be stopped at any step.
func (r triangle) rotate(ctx context.Context, rng *rand.Rand) error {
	n := len(r)
	ones := slices.Repeat([]float64{1}, n)
	r.reflect(0, ones)
	for axis := n - 1; axis > 0; axis-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		direction := make([]float64, n)
		for i := axis; i < n; i++ {
			direction[i] = rng.NormFloat64()
		}
		r.reflect(axis, direction)
	}
	r.reflect(0, ones)
	return nil
}

// reflect replaces R by H R H, where H = I − 2 v vᵀ exchanges an axis with a
// direction, which is zero before that axis. That is R − v wᵀ − w vᵀ, with
// w = 2 (Rv − (vᵀRv) v).
func (r triangle) reflect(axis int, direction []float64) {
	v := slices.Clone(direction)
	v[axis] -= floats.Norm(direction, 2)
	floats.Scale(ratio(1, floats.Norm(v, 2)), v)

	w := make([]float64, len(r))
	for i := axis; i < len(r); i++ {
		floats.AddScaled(w[:i], v[i], r[i][:i])
		w[i] += floats.Dot(r[i][axis:], v[axis:i+1])
	}
	floats.AddScaled(w, -floats.Dot(v, w), v)
	floats.Scale(2, w)
	for i := axis; i < len(r); i++ {
		floats.AddScaled(r[i], -v[i], w[:i+1])
		floats.AddScaled(r[i][axis:], -w[i], v[axis:i+1])
	}
}
