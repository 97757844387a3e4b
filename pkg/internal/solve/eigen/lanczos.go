package eigen

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// basisBudget is how many numbers of the Lanczos basis are kept. Vectors past
// it are computed a second time, so that memory stays proportional to n.
const basisBudget = 8 << 20

// A check for convergence costs as much as some steps, so checks are spaced out:
// ever more widely, unless the basis is about to run out.
const (
	firstCheck    = 10
	leastGap      = 6
	gapShare      = 12 // the gap grows to one in this many of the steps so far
	nearlySpanned = 1e-6

	inexactFactor = 1e4 // a residual within this factor of the goal is not reported as inexact

	precision         = 1e-15 // of the tridiagonal's eigenvalue, as a share of the norm
	inverseIterations = 3
)

// lanczos is one run of the Lanczos recurrence, for the largest eigenpair.
//
// It does not reorthogonalise. Orthogonality is lost only towards eigenvectors
// that have converged, which makes copies of their eigenvalues and does no harm
// at the ends of the spectrum (Paige, 1980). It does not restart either, so
// crowded eigenvalues cost more steps but do not stall it.
type lanczos struct {
	a            Operator
	req          Request
	avoid        [][]float64 // orthonormal vectors to stay orthogonal to
	wantSmallest bool

	t     tridiagonal
	basis [][]float64

	value, smallest float64
	vector          []float64
	inexact         bool
}

func (l *lanczos) run(ctx context.Context, start []float64) error {
	remove(start, l.avoid...)
	normalise(start)
	weights, err := l.iterate(ctx, start)
	if err != nil {
		return err
	}
	l.vector = make([]float64, len(start))
	var previous, v, spare []float64
	for k, w := range weights {
		if k < len(l.basis) {
			previous, v = v, l.basis[k]
		} else {
			if err := ctx.Err(); err != nil {
				return err
			}
			if spare == nil {
				spare = make([]float64, len(v))
			}
			l.step(spare, v, previous, l.t.off[k-2])
			previous, v, spare = v, spare, previous
		}
		floats.AddScaled(l.vector, w, v)
	}
	remove(l.vector, l.avoid...)
	normalise(l.vector)
	l.basis = nil
	return nil
}

// iterate extends the basis until the ends of the spectrum converge, and
// returns the leading eigenvector in terms of that basis.
func (l *lanczos) iterate(ctx context.Context, v []float64) (weights []float64, err error) {
	n, norm := len(v), l.a.Norm()
	keep, steps := max(2, basisBudget/n), min(l.req.Steps, 10*n+50)
	goal, least := l.req.Tolerance*norm, math.Inf(1)
	needSmallest := l.wantSmallest
	var previous, spare []float64
	beta := 0.0
	for k, check := 1, firstCheck; ; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if k <= keep {
			l.basis = append(l.basis, v)
		}
		if k <= keep+2 {
			spare = make([]float64, n)
		}
		var alpha float64
		alpha, beta = l.step(spare, v, previous, beta)
		previous, v, spare = v, spare, previous
		l.t.diag = append(l.t.diag, alpha)
		l.t.off = append(l.t.off, beta)

		// A tiny β means that the basis spans all that the start vector reaches.
		spanned := beta <= sameValue*norm
		if k < check && k < steps && beta > nearlySpanned*norm {
			continue
		}
		check = k + max(leastGap, k/gapShare)
		if least > goal {
			value, s := l.t.largest(norm)
			if residual := beta * math.Abs(s[k-1]); residual < least || value > l.value+least {
				l.value, weights, least = value, s, residual
			}
		}
		if needSmallest {
			// An eigenvalue's error is about the square of the residual.
			value, s := l.t.negated().largest(norm)
			l.smallest = -value
			needSmallest = beta*math.Abs(s[k-1]) > math.Sqrt(l.req.Tolerance)*norm/10
		}
		if least <= goal && !needSmallest || spanned || k >= steps {
			l.inexact = !spanned && least > inexactFactor*goal
			return weights, nil
		}
	}
}

// step sets next to the basis vector after previous and v.
func (l *lanczos) step(next, v, previous []float64, beta float64) (alpha, nextBeta float64) {
	l.a.Apply(next, v)
	if previous != nil {
		floats.AddScaled(next, -beta, previous)
	}
	alpha = floats.Dot(next, v)
	floats.AddScaled(next, -alpha, v)
	remove(next, l.avoid...)
	nextBeta = math.Sqrt(floats.Dot(next, next))
	if nextBeta > 0 {
		floats.Scale(1/nextBeta, next)
	}
	return alpha, nextBeta
}

// tridiagonal is a symmetric tridiagonal matrix; off[k] joins rows k and k+1.
// gonum's routines for it find every eigenpair, at k² to k³; one pair costs k.
type tridiagonal struct{ diag, off []float64 }

// negated returns a matrix with the opposite eigenvalues, whose eigenvectors
// differ only in the signs of their entries.
func (t tridiagonal) negated() tridiagonal {
	return tridiagonal{floats.ScaleTo(slices.Clone(t.diag), -1, t.diag), t.off}
}

// largest returns the largest eigenvalue by bisection, and its vector by
// inverse iteration.
func (t tridiagonal) largest(norm float64) (float64, []float64) {
	k := len(t.diag)
	s, pivots := make([]float64, k), make([]float64, k)
	s[0] = 1
	if norm == 0 {
		return 0, s
	}
	lo, hi := slices.Max(t.diag), 2*norm
	for hi-lo > precision*norm {
		if mid := (lo + hi) / 2; t.factor(mid, pivots) {
			hi = mid
		} else {
			lo = mid
		}
	}
	t.factor(hi+precision*norm, pivots)
	for range inverseIterations {
		for i := 1; i < k; i++ {
			s[i] += t.off[i-1] / pivots[i-1] * s[i-1]
		}
		s[k-1] /= pivots[k-1]
		for i := k - 2; i >= 0; i-- {
			s[i] = (s[i] + t.off[i]*s[i+1]) / pivots[i]
		}
		normalise(s)
	}
	return lo, s
}

// factor finds the pivots of σI − T, and reports whether all are positive: that
// is, whether σ is above every eigenvalue.
func (t tridiagonal) factor(sigma float64, pivots []float64) bool {
	carry := 0.0
	for i, d := range t.diag {
		p := sigma - d - carry
		if p <= 0 {
			return false
		}
		pivots[i] = p
		carry = t.off[i] * t.off[i] / p
	}
	return true
}
