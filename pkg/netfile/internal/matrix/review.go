package matrix

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// NoteDirection says why a matrix came out directed.
func NoteDirection(net *network.Network, notes *reading.Notes) {
	var above, below bool
	for e := range net.AllEdges() {
		above = above || e.From < e.To
		below = below || e.From > e.To
	}
	if above && below {
		notes.Add("the matrix is not symmetric, so edges run from row to column")
	} else {
		notes.Warn("the matrix is triangular, and edges were taken to run from row to column (--undirected mirrors it)")
	}
}

// Likeness returns the entry on a diagonal that only says that each node is like
// itself, or else 0. The matrix is then symmetric and has weights, and its
// diagonal entries are equal and none is smaller than any other entry. A node
// whose row is all zeros, as for a region outside a scan, does not count.
func Likeness(net *network.Network) float64 {
	const rounding = 1e-6 // numpy.corrcoef's ones are not all 1, least of all in 32 bits
	a := sparse.Of(net)
	if len(a.Val) == 0 {
		return 0
	}
	entries := 2.0 // a diagonal entry of 1 adds this to A
	if net.Directed() {
		entries = 1
	}
	self := floats.Max(a.Diag) / entries
	if self <= 0 {
		return 0
	}
	for i, w := range a.Diag {
		if cols, _ := a.Row(i); w/entries < self*(1-rounding) && (w != 0 || len(cols) > 0) {
			return 0
		}
	}
	least, most := floats.Min(a.Val), floats.Max(a.Val)
	weighted := self != 1 || least != 1 || most != 1
	if !weighted || most > self*(1+rounding) || net.Directed() && reading.Asymmetry(net) != nil {
		return 0
	}
	return self
}

// LikeDistances reports whether a network looks like a matrix of distances, or of
// their squares. It goes by up to 60 evenly spaced nodes, and asks three things:
//
//   - The diagonal is 0, no entry is negative, and nearly all others are positive.
//   - The entries' square roots obey the triangle inequality, nearly always.
//   - Nodes whose rows differ more have larger entries. Similarities in a narrow
//     range pass the second test, but here they do the opposite.
func LikeDistances(net *network.Network) bool {
	const (
		fewest, most = 4, 60 // nodes
		complete     = 0.9   // the least share of pairs with an entry
		detours      = 0.01  // the greatest share of triangles that break the inequality
		agreement    = 0.4   // the least correlation of entries with differences of rows
	)
	d := sampled(net, most)
	n := len(d)
	if n < fewest || net.Directed() {
		return false
	}
	var entries, differences []float64
	var positive, broken, triangles float64
	for i := range n {
		if d[i][i] != 0 || floats.Min(d[i]) < 0 {
			return false
		}
		for j := range i {
			difference := 0.0
			for k := range n {
				if k == i || k == j {
					continue
				}
				difference += math.Abs(d[i][k] - d[j][k])
				triangles++
				if math.Sqrt(d[i][j]) > math.Sqrt(d[i][k])+math.Sqrt(d[j][k]) {
					broken++
				}
			}
			if d[i][j] > 0 {
				positive++
			}
			entries = append(entries, d[i][j])
			differences = append(differences, difference)
		}
	}
	return positive >= complete*float64(len(entries)) && broken <= detours*triangles &&
		stat.Correlation(entries, differences, nil) > agreement
}

// sampled returns the matrix of at most so many nodes, evenly spaced among those
// that have an edge.
func sampled(net *network.Network, most int) [][]float64 {
	a := sparse.Of(net)
	var joined []int
	for i := range a.Len() {
		if cols, _ := a.Row(i); len(cols) > 0 {
			joined = append(joined, i)
		}
	}
	d := make([][]float64, min(len(joined), most))
	node := func(p int) int { return joined[reading.Product(p, len(joined))/len(d)] }
	for p := range d {
		for q := range d {
			d[p] = append(d[p], a.At(node(p), node(q)))
		}
	}
	return d
}
