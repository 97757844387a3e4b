package inertia

import (
	"errors"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// BetheHessian returns H = (r² − 1) I − r A + D for the pattern A of a symmetric
// matrix, whose degrees k are in D (Saade, Krzakala and Zdeborová, 2014). It has a
// negative eigenvalue for each group whose signal is stronger than r. Noise reaches
// √(⟨k²⟩/⟨k⟩ − 1), and r is that times the given factor.
//
// The error says why the network is too dense or too sparse for this.
func BetheHessian(pairs *sparse.Rows, factor float64) (*sparse.Rows, error) {
	n := pairs.Len()
	degree := make([]float64, n)
	sum, squares := 0.0, 0.0
	for i := range degree {
		cols, _ := pairs.Row(i)
		degree[i] = float64(len(cols))
		sum += degree[i]
		squares += degree[i] * degree[i]
	}
	switch {
	case sum > float64(n)*float64(n-1)/2:
		return nil, errors.New("the Bethe Hessian is for sparse networks, and here more than half of all pairs are joined")
	case squares <= 2*sum: // r ≤ 1: a random network with these degrees falls to pieces
		return nil, errors.New("the Bethe Hessian needs more edges: here an edge leads on to at most one other, on average")
	}
	rSquared := factor * factor * (squares/sum - 1)
	h := &sparse.Rows{Start: pairs.Start, Col: pairs.Col, Diag: make([]float64, n)}
	h.Val = slices.Repeat([]float64{-math.Sqrt(rSquared)}, len(h.Col))
	for i, k := range degree {
		h.Diag[i] = rSquared - 1 + k
	}
	return h, nil
}
