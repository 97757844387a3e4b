package synthetic

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Ties are sparse edges with weights. Without groups, both are random throughout.
type Ties struct {
	Nodes, Groups int
	Degree        float64
	Mixing        float64 // the share of the edges that ignore the groups

	// A weight is log-normal, with the deviation Noise, or if that is zero it is
	// 1 + Poisson(2). Within a group the median, or Poisson's mean, is Boost times as high.
	Noise, Boost float64
}

// Make draws one.
func (t Ties) Make(rng *rand.Rand, groups bool) Data {
	const meanCount = 2
	return Data{Network: Weighted(t.Nodes, false, func(i, j int) float64 {
		chance, boost := t.Degree/float64(t.Nodes), 1.0
		if groups && i%t.Groups == j%t.Groups {
			chance *= t.Mixing + (1-t.Mixing)*float64(t.Groups)
			boost = t.Boost
		} else if groups {
			chance *= t.Mixing
		}
		switch {
		case rng.Float64() >= chance:
			return 0
		case t.Noise == 0:
			return 1 + distuv.Poisson{Lambda: meanCount * boost, Src: rng}.Rand()
		}
		return boost * math.Exp(t.Noise*rng.NormFloat64())
	})}
}

// Nested has four large groups, in which node i is in group i mod 4. With groups,
// each of those holds four small ones, and node i is in i mod 16.
type Nested struct {
	Size                  int     // of a small group
	Own, Siblings, Beyond float64 // a node's mean edges in its small group, in the rest of its large one, and outside
}

// Make draws one.
func (n Nested) Make(rng *rand.Rand, groups bool) Data {
	const large, small = 4, 16
	size := float64(n.Size)
	return Data{Network: Weighted(small*n.Size, false, func(i, j int) float64 {
		chance := n.Siblings / (3 * size)
		switch {
		case i%large != j%large:
			chance = n.Beyond / (12 * size)
		case !groups:
			chance = (n.Own + n.Siblings) / (4*size - 1)
		case i%small == j%small:
			chance = n.Own / (size - 1)
		}
		return oneIf(rng.Float64() < chance)
	})}
}
