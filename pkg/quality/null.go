package quality

import (
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"gonum.org/v1/gonum/floats"
)

// matrix returns B and the total weight, or nil if that weight is not positive.
// A layer may be without edges, but self-loops must not cancel its weight.
func (m Model) matrix(g graph) (*matrix.Matrix, float64) {
	s := *g.a
	if g.directed {
		s = *sparse.Sum(g.a, g.a.Transpose()).Map(func(w float64) float64 { return w / 2 })
	}
	if g.couplings != nil {
		s = *sparse.Sum(&s, g.couplings)
	}
	plus, minus := strengthsOf(g, 1), strengthsOf(g, -1)
	if r := m.SelfLoops; r != 0 {
		s.Diag = slices.Clone(s.Diag)
		floats.AddConst(r, s.Diag)
		if m.Null == Signed && r < 0 {
			minus.add(-r)
		} else {
			plus.add(r)
		}
	}

	p := matrix.Null{Layer: g.layer}
	total := g.coupled()
	for _, layer := range g.spans() {
		weight := m.addTerms(&p, g, layer, plus.within(layer), minus.within(layer))
		if m.SelfLoops != 0 && weight <= cancelled*math.Abs(m.SelfLoops)*float64(layer.end-layer.first) {
			return nil, 0
		}
		total += weight
	}
	if total <= 0 {
		return nil, 0
	}
	return matrix.New(s, p), total
}

// cancelled is the share of the self-loops' weight below which a total is rounding.
const cancelled = 1e-12

// addTerms adds the null model of one layer, given its strengths, and returns its total weight.
func (m Model) addTerms(p *matrix.Null, g graph, layer span, plus, minus strengths) float64 {
	positive, negative := floats.Sum(plus.out), floats.Sum(minus.out)
	switch m.Null {
	case Uniform:
		n := len(plus.out)
		density := m.Density
		if density == 0 {
			density = (positive - negative) / float64(n) / float64(n)
		}
		ones := slices.Repeat([]float64{1}, n)
		p.Add(m.Resolution*density, layer.first, ones, ones)
	case Bipartite:
		for i, first := range g.side[layer.first:layer.end] {
			if first {
				plus.in[i] = 0
			} else {
				plus.out[i] = 0
			}
		}
		if positive > 0 {
			p.Add(4*m.Resolution/positive, layer.first, plus.out, plus.in)
		}
	case NewmanGirvan, Directed, Signed:
		if positive > 0 {
			p.Add(m.Resolution/positive, layer.first, plus.out, plus.in)
		}
		if negative > 0 {
			p.Add(-m.Resolution/negative, layer.first, minus.out, minus.in)
		}
	}
	return positive + negative
}

// strengths holds the sums, by row and by column, of the size of the weights of one sign.
type strengths struct{ out, in []float64 }

func (k strengths) add(r float64) {
	floats.AddConst(r, k.out)
	floats.AddConst(r, k.in)
}

func (k strengths) within(layer span) strengths {
	return strengths{k.out[layer.first:layer.end], k.in[layer.first:layer.end]}
}

func strengthsOf(g graph, sign float64) strengths {
	a, directed := g.a, g.directed
	out, in := make([]float64, a.Len()), make([]float64, a.Len())
	for i := range out {
		sum := max(0, sign*a.Diag[i])
		in[i] += sum
		cols, vals := a.Row(i)
		for k, j := range cols {
			if w := sign * vals[k]; w > 0 {
				sum += w
				if directed {
					in[j] += w
				}
			}
		}
		out[i] = sum
	}
	if !directed {
		copy(in, out)
	}
	return strengths{out, in}
}
