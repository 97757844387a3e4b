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

const (
	fewestRotated = 4
	fewForPower   = 20   // under this many variables, real groups are often missed
	mostRotated   = 2000 // variables, as a rotation costs the cube of their number
)

const similarityCaution = "No weight is negative. If the signs were removed elsewhere, " +
	"give the signed correlations with --negative absolute. " +
	"If these are similarities from distances or votes, then one smooth cloud of points can pass this test too."

const skewUnchecked = "Skewed variables, such as counts or rare yes/no answers, can pass without groups: " +
	"to check for that, give the table with --correlate."

// rotations is the model Rotations. With k = C1, the correlation matrix C is
//
//	C = F + R,  where F = k kᵀ / 1ᵀk
//
// is what the variables share with their mean, and R1 = 0. The model turns R by a
// random rotation that leaves 1 in place, which keeps its eigenvalues and gives it
// random eigenvectors. It then scales rows and columns to R's diagonal, and adds F.
// The eigenvalues carry the noise, so no number of observations is needed, and
// series may be autocorrelated.
//
// That scaling weakens each factor, by about twice its share of the trace t. With
// few independent observations the shares are large, and noise would beat its
// rotations. So what is turned is R + 2t R² / (t² − tr R²), whose factors are stronger
// by about as much. Last, the entries off the diagonal get R's sum of squares.
//
// Rounding turns weak correlations to zero, which raises Q. So if C was rounded,
// the rotated matrices are too, after their sum of squares has made room for what rounding
// adds to it: a twelfth of the step's square for each entry (Sheppard's correction).
//
// A rotated matrix has factors as strong as the real ones, on which the variables load in
// a single hump. So the test is of whether the loadings fall into clumps, which
// takes more than a few variables to see.
func (s subject) rotations(ctx context.Context, source *correlate.Source) (model, error) {
	n := source.Network().Nodes()
	if n > mostRotated {
		return model{}, unsuited(fmt.Sprintf("correlations are tested against rotations, "+
			"which take too long beyond %d variables, and here there are %d. "+
			"Pure noise passes the other tests, so assess a random part of the variables instead (--columns)",
			mostRotated, n))
	}
	if err := s.checkMadeFrom("correlations", source.Network()); err != nil {
		return model{}, err
	}
	c, err := source.Matrix(ctx)
	if err != nil {
		return model{}, err
	}
	parts, err := splitCorrelations(ctx, c)
	if err != nil {
		return model{}, err
	}
	cut := s.cutLike(source.Network())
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
	m := model{
		kind:  Rotations,
		name:  "rotations",
		scope: scope{null: "noise and shared factors that put the variables in no groups", dependence: notIndependent},
		draw:  draw,
	}
	if few := len(parts.variables); few < fewForPower {
		m.blindSpot = fmt.Sprintf("With only %d variables, this test often misses real groups.", few)
	}
	if source.Observations() == 0 {
		m.null, m.unchecked = "normally distributed "+m.null, skewUnchecked
		if mat.Min(c) >= 0 {
			m.caution = similarityCaution
		}
	}
	return m, nil
}

// correlationParts is C = f fᵀ + R, on the variables that have any correlation.
type correlationParts struct {
	size      int // of C, with the other variables
	variables []int
	f         []float64
	diagonal  []float64 // of R
	squares   float64   // the sum of those of R below its diagonal
	step      float64   // to which C was rounded, or 0
	rest      triangle  // R, with its factors strengthened
}

// triangle is the lower half of a symmetric matrix: row i has i + 1 entries.
type triangle [][]float64

func splitCorrelations(ctx context.Context, c *mat.SymDense) (*correlationParts, error) {
	p := &correlationParts{size: c.SymmetricDim()}
	var k []float64
	for i := range p.size {
		if row := mat.Row(nil, i, c); floats.Norm(row, 1) > row[i] {
			p.variables = append(p.variables, i)
			k = append(k, floats.Sum(row))
		}
	}
	if len(k) < fewestRotated {
		return nil, unsuited(fmt.Sprintf("it takes at least %d variables to rotate correlations", fewestRotated))
	}
	// 1ᵀk is at least every k_i², unless C is indefinite. F must stay within ±1 even then.
	largest := floats.Norm(k, math.Inf(1))
	total := max(floats.Sum(k), largest*largest)
	for _, sum := range k {
		p.f = append(p.f, ratio(sum, math.Sqrt(total)))
	}
	r := mat.NewDense(len(k), len(k), nil)
	r.Apply(func(a, b int, _ float64) float64 { return c.At(p.variables[a], p.variables[b]) - p.f[a]*p.f[b] }, r)
	for a := range k {
		row := r.RawRowView(a)
		p.diagonal = append(p.diagonal, row[a])
		p.squares += floats.Dot(row[:a], row[:a])
	}
	p.step = roundingStep(c)
	pairs := float64(len(k)) * float64(len(k)-1) / 2
	p.squares -= min(pairs*p.step*p.step/12, p.squares/2) // the correction fails where nearly all round alike
	var err error
	p.rest, err = strengthened(ctx, r)
	return p, err
}

// roundingStep returns the step to which correlations were rounded, or 0 if it is
// too fine to matter.
func roundingStep(c *mat.SymDense) float64 {
	const singlePrecision = 1e-6
	for _, step := range []float64{0.1, 0.05, 0.01} {
		between := func(r float64) bool { return math.Abs(math.Remainder(r, step)) > singlePrecision }
		if !slices.ContainsFunc(c.RawSymmetric().Data, between) {
			return step
		}
	}
	return 0
}

// strengthened returns R + 2t R² / (t² − tr R²), where t is the trace.
func strengthened(ctx context.Context, r *mat.Dense) (triangle, error) {
	trace, norm := r.Trace(), r.Norm(2)
	boost := max(ratio(2*trace, trace*trace-norm*norm), 0)
	n, _ := r.Dims()
	out := make(triangle, n)
	for a := 0; a < n && ctx.Err() == nil; a++ {
		out[a] = make([]float64, a+1)
		for b := range out[a] {
			out[a][b] = r.At(a, b) + boost*floats.Dot(r.RawRowView(a), r.RawRowView(b))
		}
	}
	return out, ctx.Err()
}

// rotated draws a rotation of C, but for its diagonal.
func (p *correlationParts) rotated(ctx context.Context, rng *rand.Rand) (*mat.SymDense, error) {
	r := make(triangle, len(p.rest))
	for a, row := range p.rest {
		r[a] = slices.Clone(row)
	}
	if err := r.rotate(ctx, rng); err != nil {
		return nil, err
	}
	scale, squares := make([]float64, len(r)), 0.0
	for a, row := range r {
		scale[a] = math.Sqrt(max(ratio(p.diagonal[a], row[a]), 0))
		for b := range a {
			row[b] *= scale[a] * scale[b]
			squares += row[b] * row[b]
		}
	}
	size := math.Sqrt(ratio(p.squares, squares))
	c := mat.NewSymDense(p.size, nil)
	for a, row := range r {
		for b := range a {
			value := p.f[a]*p.f[b] + size*row[b]
			if p.step > 0 {
				value = math.Round(value/p.step) * p.step
			}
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
