package correlate

import (
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"github.com/tripart-go/tripart/pkg/network"
)

// Negative says what becomes of negative weights.
type Negative string

// The choices. The empty Negative is Keep.
const (
	Keep     Negative = "keep"     // they push their nodes apart
	Drop     Negative = "drop"     // they are no edges
	Absolute Negative = "absolute" // they lose their sign, as reverse-keyed questions need
)

// Shaping chooses and changes the edges of a weighted network, in the order of
// its fields. An edge's size is its weight without the sign. The zero value
// changes nothing. Errors name a field by the command's flag.
type Shaping struct {
	Negative Negative
	// MinWeight keeps the edges of at least this size.
	MinWeight float64
	// Strongest keeps the largest edges, as many as this share of all pairs of
	// nodes, and every edge that ties with the last. Zero keeps all. Pairs are
	// ordered in a directed network, and join the two sides in a two-mode one.
	Strongest float64
	// Unweighted gives weight 1 to the edges that are left.
	Unweighted bool
}

// tie is the share by which rounding may part two sizes that are equal.
const tie = 1e-12

// Check reports a shaping that is wrong whatever the network.
func (s Shaping) Check() error {
	switch {
	case !slices.Contains([]Negative{"", Keep, Drop, Absolute}, s.Negative):
		return fmt.Errorf("--negative is %q: use keep, drop or absolute", s.Negative)
	case !(s.MinWeight >= 0) || math.IsInf(s.MinWeight, 0):
		return fmt.Errorf("--min-weight is %v; it is a size, so it must be finite and not negative "+
			"(--negative drop leaves out negative weights)", s.MinWeight)
	case !(s.Strongest >= 0 && s.Strongest <= 1):
		return fmt.Errorf("--strongest is %v; it must be a share from 0 to 1, such as 0.1 for a tenth of all pairs",
			s.Strongest)
	}
	return nil
}

// weight returns what becomes of a weight when sizes below least are no edges.
func (s Shaping) weight(w, least float64) float64 {
	switch {
	case math.Abs(w) < least*(1-tie), w < 0 && s.Negative == Drop:
		return 0
	case s.Negative == Absolute:
		return math.Abs(w)
	}
	return w
}

// quota returns how many of some pairs Strongest keeps, apart from ties.
func (s Shaping) quota(pairs float64) float64 {
	if s.Strongest == 0 {
		return pairs
	}
	return max(1, math.Round(s.Strongest*pairs))
}

// least returns the smallest size to keep, given the sizes that Negative leaves.
// It reorders them.
func (s Shaping) least(sizes []float64, pairs float64) float64 {
	quota := s.quota(pairs)
	if float64(len(sizes)) <= quota {
		return s.MinWeight
	}
	slices.Sort(sizes)
	return max(s.MinWeight, sizes[len(sizes)-int(quota)])
}

// apply returns the shaped network, and any warning.
func (s Shaping) apply(net *network.Network) (_ *network.Network, warnings []string, err error) {
	selects := s.Negative == Drop || s.Negative == Absolute || s.MinWeight > 0 || s.Strongest > 0
	if selects && net.Nodes() > 0 {
		if net, err = s.selected(net); err != nil {
			return nil, nil, err
		}
	}
	if !s.Unweighted {
		return net, nil, nil
	}
	if net.Nodes() > 0 && sparse.Of(net).HasNegative() {
		warnings = []string{words.LostSigns}
	}
	return net.Unweighted(), warnings, nil
}

// selected applies all but Unweighted. Loops are no pairs, but must be as large
// as the other edges to stay.
func (s Shaping) selected(net *network.Network) (*network.Network, error) {
	var sizes []float64
	if s.Strongest > 0 {
		for e := range net.AllEdges() {
			if e.From != e.To && s.weight(e.Weight, 0) != 0 {
				sizes = append(sizes, math.Abs(e.Weight))
			}
		}
	}
	least := s.least(sizes, pairsOf(net))
	all := make([]int, net.Nodes())
	for i := range all {
		all[i] = i
	}
	shaped, err := net.Subnetwork(all) // not shared, so it may be changed
	if err != nil {
		return nil, err
	}
	a := sparse.Of(shaped)
	kept := sparse.Rows{Start: make([]int, 1, a.Len()+1), Diag: make([]float64, a.Len())}
	loopEnds := 2.0 // what a loop of weight 1 adds to the diagonal
	if net.Directed() {
		loopEnds = 1
	}
	for i := range a.Len() {
		cols, vals := a.Row(i)
		for k, w := range vals {
			if w = s.weight(w, least); w != 0 {
				kept.Col = append(kept.Col, cols[k])
				kept.Val = append(kept.Val, w)
			}
		}
		kept.Start = append(kept.Start, len(kept.Col))
		kept.Diag[i] = s.weight(a.Diag[i], loopEnds*least)
	}
	*a = kept
	return shaped, nil
}

// pairsOf returns the number of pairs that an edge could join.
func pairsOf(net *network.Network) float64 {
	n := float64(net.Nodes())
	pairs := n * (n - 1) / 2
	if side := twomode.Declared(net); side != nil {
		first := 0.0
		for _, isFirst := range side {
			if isFirst {
				first++
			}
		}
		pairs = first * (n - first)
	}
	if net.Directed() {
		return 2 * pairs
	}
	return pairs
}
