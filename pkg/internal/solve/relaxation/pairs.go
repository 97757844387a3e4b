package relaxation

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// The limits on a problem. Any matrix of 2,000 nodes is within both.
const (
	MaxNodes = 10_000
	MaxGains = 2_000_000 // pairs with c > 0
)

// ErrTooLarge is the cause of the error for a matrix past the limits.
var ErrTooLarge = errors.New("the network is too large for a bound")

// Problem is a matrix, taken apart into components.
//
// A pair gains if c > 0. Cutting a group between nodes that no chain of such
// pairs connects cannot lose, so the best partition is the best of each
// connected component side by side. That holds for every null model, though
// one that attracts seldom leaves more than one component.
type Problem struct {
	nodes      int
	trace      float64
	margin     float64      // see roundingMargin
	components []*component // of two nodes or more
}

// component is a part of a Problem, with its nodes numbered from 0.
type component struct {
	nodes []int32 // their numbers in the whole
	pairs *pairs
	gains float64 // the sum of the positive c, rounded up: the bound without stars
}

// New prepares a matrix with sorted rows for one Search. If the null model can
// attract, that takes a look at every pair. If the context ends first, New returns
// its error, and Ceiling is all that is known.
func New(ctx context.Context, m *matrix.Matrix) (*Problem, error) {
	n := m.Len()
	if n > MaxNodes {
		return nil, fmt.Errorf("%w: it has %d nodes, and the limit is %d", ErrTooLarge, n, MaxNodes)
	}
	gaining := sparse.Rows{Start: make([]int, n+1)} // above the diagonal
	for i := range int32(n) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := range partners(m, i) {
			gaining.Col = append(gaining.Col, j)
		}
		gaining.Start[i+1] = len(gaining.Col)
		if len(gaining.Col) > MaxGains {
			return nil, fmt.Errorf("%w: more than %d pairs of its nodes gain by being together", ErrTooLarge, MaxGains)
		}
	}
	gaining.Val = make([]float64, len(gaining.Col))

	p := &Problem{nodes: n, trace: trace(m), margin: roundingMargin(m)}
	scratch := make([]int32, n)
	for _, nodes := range sparse.Members(gaining.Components(nil)) {
		if len(nodes) == 1 {
			continue
		}
		c, err := newComponent(ctx, m.Sub(nodes, scratch), nodes)
		if err != nil {
			return nil, err
		}
		p.components = append(p.components, c)
	}
	return p, nil
}

func newComponent(ctx context.Context, m *matrix.Matrix, nodes []int32) (*component, error) {
	expected := min(len(m.Col)/2, MaxGains) // most edges gain; growing would take longer than filling
	table := &pairs{
		m:     m,
		index: make(map[pair]int32, expected),
		ends:  make([]pair, 0, expected),
		c:     make([]float64, 0, expected),
	}
	for i := range int32(m.Len()) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := range partners(m, i) {
			table.id(i, j)
		}
	}
	c := &component{nodes: nodes, pairs: table}
	for _, gain := range table.c {
		c.gains = addUp(c.gains, gain)
	}
	return c, nil
}

// Ceiling returns a bound on Inside, in time proportional to the edges. It counts
// every edge that gains, and all that the null model can attract.
func Ceiling(m *matrix.Matrix) float64 {
	bound := addUp(trace(m), m.Attraction)
	for i := range m.Len() {
		cols, vals := m.Row(i)
		for k, j := range cols {
			if gain := vals[k] - m.Expected(i, int(j)); gain > 0 {
				bound = addUp(bound, gain)
			}
		}
	}
	return bound + roundingMargin(m)
}

// partners yields the nodes j > i with c_ij > 0. If the null model repels, only neighbours can be.
func partners(m *matrix.Matrix, i int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if m.Repels {
			neighbours, _ := m.Row(int(i))
			for _, j := range neighbours {
				if j > i && coefficient(m, i, j) > 0 && !yield(j) {
					return
				}
			}
			return
		}
		for j := i + 1; int(j) < m.Len(); j++ {
			if coefficient(m, i, j) > 0 && !yield(j) {
				return
			}
		}
	}
}

func trace(m *matrix.Matrix) float64 {
	sum := 0.0
	for i, s := range m.Diag {
		sum += s - m.Expected(i, i)
	}
	return sum
}

// coefficient returns c_ij, for i < j.
func coefficient(m *matrix.Matrix, i, j int32) float64 {
	return 2 * (m.At(int(i), int(j)) - m.Expected(int(i), int(j)))
}

// pair is two nodes, i < j.
type pair struct{ i, j int32 }

func pairOf(i, j int32) pair { return pair{min(i, j), max(i, j)} }

// pairs numbers the pairs in use: all that gain, and all that a star has ever
// held. Any other has r = c ≤ 0, and adds nothing to the bound.
type pairs struct {
	m     *matrix.Matrix
	index map[pair]int32
	ends  []pair
	c     []float64
}

// id returns the number of a pair of different nodes, and gives it one if it has none.
func (p *pairs) id(i, j int32) int32 {
	key := pairOf(i, j)
	id, known := p.index[key]
	if !known {
		id = int32(len(p.ends))
		p.index[key] = id
		p.ends = append(p.ends, key)
		p.c = append(p.c, coefficient(p.m, key.i, key.j))
	}
	return id
}

// hasAll reports whether every pair of the nodes has a number.
func (p *pairs) hasAll(nodes []int32) bool {
	for k, i := range nodes {
		for _, j := range nodes[:k] {
			if _, known := p.index[pairOf(i, j)]; !known {
				return false
			}
		}
	}
	return true
}
