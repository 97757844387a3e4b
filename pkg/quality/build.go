package quality

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"gonum.org/v1/gonum/floats"
)

// The searches square sums of weights, which must stay within float64's range.
const (
	maxSize       = 1e140 // of B, once it is scaled
	extremeWeight = 1e50  // a largest weight above this, or below its inverse, is scaled to 1
)

// assemble resolves Auto and builds the matrix.
func (f *Function) assemble() error {
	a, directed := sparse.Of(f.net), f.net.Directed()
	negative := a.HasNegative()
	if f.model.Null == Auto || f.model.Null == "" {
		switch {
		case negative:
			f.model.Null = Signed
		case directed:
			f.model.Null = Directed
		default:
			f.model.Null = NewmanGirvan
		}
	}
	m := f.model
	if err := m.Check(); err != nil {
		return err
	}
	if negative && (m.Null == NewmanGirvan || m.Null == Directed || m.Null == Bipartite) {
		return fmt.Errorf("%s is not defined for negative weights: use the signed null model", descriptions[m.Null])
	}
	unit := unitOf(a)
	if math.IsInf(unit, 0) {
		return errors.New("repeated edges add up to an infinite weight")
	}
	if unit != 1 {
		a = a.Map(func(w float64) float64 { return w / unit })
		m.SelfLoops, m.Density, m.Omega = m.SelfLoops/unit, m.Density/unit, m.Omega/unit
	}
	if directed && (m.Null == NewmanGirvan || m.Null == Bipartite) {
		a, directed = sparse.Sum(a, a.Transpose()), false
	}
	whole := graph{a: a, directed: directed}
	if m.Null == Bipartite {
		var err error
		if whole.side, err = twomode.Sides(f.net); err != nil {
			return err
		}
	}
	whole.layer, whole.couplings = layersOf(f.net, m.Omega)
	b, total := m.matrix(whole)
	if b == nil {
		return fmt.Errorf("self-loops of %g leave the network, or a layer of it, with no positive total weight",
			f.model.SelfLoops)
	}
	size := b.Size()
	if !(size < maxSize) {
		return errors.New("the resolution, self-loops, density or omega are too large beside the weights")
	}
	switch {
	case m.Divisor != 0:
		total = m.Divisor / unit
	case m.Null == None:
		total = float64(len(whole.spans()))/unit + whole.coupled()
	}
	if math.IsInf((size+floats.Norm(b.Diag, 1))/total, 0) || total == 0 {
		return errors.New("the divisor is too small beside the weights: Q could be infinite")
	}
	afresh := func(nodes, scratch []int32) *matrix.Matrix {
		sub, _ := m.matrix(whole.on(nodes, scratch))
		return sub
	}
	f.problem = matrix.Hold(&matrix.Problem{B: b, Divisor: total, Unit: unit, Afresh: afresh})
	return nil
}

// unitOf returns 1, or a power of two near the largest weight if that is extreme.
func unitOf(a *sparse.Rows) float64 {
	largest := 0.0
	for _, weights := range [][]float64{a.Val, a.Diag} {
		for _, w := range weights {
			if size := math.Abs(w); size > largest {
				largest = size
			}
		}
	}
	if 1/extremeWeight < largest && largest < extremeWeight {
		return 1
	}
	return math.Exp2(math.Logb(largest))
}
