// Package matrix holds the one representation of every quality function: a
// sparse symmetric matrix S minus a null model P of a few rank-one terms, or of a
// few for each layer.
//
// B = S − P is dense and is never formed. The form survives taking a submatrix
// and summing over groups, so a search works alike on a network, on a part of
// it and on its contraction, and never asks which quality function it has.
//
// Only this package knows how the terms are stored. Searches ask for sums of P:
// between two nodes (Expected), between nodes and groups (Totals), or between
// runs of nodes (Prefixes).
package matrix

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

// tie is the share of a matrix's Size below which a difference is rounding.
const tie = 1e-12

// Matrix is B = S − P.
type Matrix struct {
	sparse.Rows // S
	null        terms

	// Repels says that no entry of P is negative, so that joining two groups
	// with no edge between them never gains.
	Repels bool
	// Attraction bounds the sum of the sizes of P's negative entries.
	Attraction float64

	// Layer gives each node's layer, where nodes are the copies of a network with
	// layers. Else it is nil. Between layers P is zero, and S holds the
	// couplings, which are positive.
	Layer []int32
}

// New returns S − P.
func New(s sparse.Rows, p Null) *Matrix {
	return &Matrix{Rows: s, null: p.store(s.Len()), Repels: !p.attracts, Attraction: p.attraction, Layer: p.Layer}
}

// Expected returns the entry P_ij.
func (m *Matrix) Expected(i, j int) float64 { return m.null.expected(i, j) }

// Inside returns the sum of B over pairs of nodes in the same one of k groups.
func (m *Matrix) Inside(group []int32, k int) float64 {
	sum := 0.0
	for i, g := range group {
		cols, vals := m.Row(i)
		row := m.Diag[i]
		for x, j := range cols {
			// A sum with zero is cheaper than a branch that the processor cannot foresee.
			bits := math.Float64bits(vals[x])
			if group[j] != g {
				bits = 0
			}
			row += math.Float64frombits(bits)
		}
		sum += row
	}
	totals := m.Totals(group, k)
	for g := range int32(k) {
		sum -= totals.Between(g, g)
	}
	return sum
}

// Gain returns Inside less its value for a single group.
func (m *Matrix) Gain(group []int32, k int) float64 {
	return m.Inside(group, k) - m.Inside(make([]int32, len(group)), 1)
}

// Size bounds the sum of |B| off the diagonal. Tolerances are fractions of it,
// so that they follow the scale of the weights.
func (m *Matrix) Size() float64 {
	size := 0.0
	for _, v := range m.Val {
		size += math.Abs(v)
	}
	return size + m.null.size()
}

// Strengths returns the sum of |S| in each row.
func (m *Matrix) Strengths() []float64 {
	strengths := make([]float64, m.Len())
	for i := range strengths {
		_, vals := m.Row(i)
		strengths[i] = math.Abs(m.Diag[i]) + floats.Norm(vals, 1)
	}
	return strengths
}

// Tolerance returns the difference in Inside below which two partitions tie.
func (m *Matrix) Tolerance() float64 { return tie * m.Size() }

// Idle reports whether node i's row of B is zero off the diagonal, so that it
// makes no difference where the node goes.
func (m *Matrix) Idle(i int) bool { return m.Start[i] == m.Start[i+1] && m.null.idle(i) }

// Clone returns a copy that shares no memory that could change.
func (m *Matrix) Clone() *Matrix {
	out := *m
	out.Rows = sparse.Rows{
		Start: slices.Clone(m.Start),
		Col:   slices.Clone(m.Col),
		Val:   slices.Clone(m.Val),
		Diag:  slices.Clone(m.Diag),
	}
	out.null = m.null.clone()
	return &out
}

// Sub returns the submatrix on the given nodes. See sparse.Rows.Induced for scratch.
func (m *Matrix) Sub(nodes, scratch []int32) *Matrix {
	out := *m
	out.Rows = *m.Induced(nodes, scratch)
	out.null = m.null.on(nodes)
	out.Layer = sparse.Pick(m.Layer, nodes)
	return &out
}
