// Package triangles asks whether a partition explains the triangles of a network.
//
// Models of communities take edges to be independent within and between them. Where
// edges come from distance or shared memberships they are not, and it pays to cut even
// a smooth cloud of points into pieces. Such pieces still have too many triangles.
package triangles

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// Count compares the paths of two edges that a third edge closes with the number
// that a partition leads one to expect.
type Count struct {
	Closed, Expected float64

	variance float64
}

// Unexplained reports an excess that is both large and beyond chance. The ratio is about 1
// for planted groups, and from 1.2 for nearest neighbours and projections. Where most
// pairs are joined it is near 1 whatever the data.
func (t Count) Unexplained() bool {
	const mostRatio, deviations = 1.15, 2.5
	return t.Closed > mostRatio*t.Expected && t.Closed-t.Expected > deviations*math.Sqrt(t.variance)
}

// Sample counts a fixed sample of the paths whose middle is one of the given nodes, or any
// node if those are nil. The pairs are a symmetric matrix with sorted rows, whose values
// and diagonal are ignored. The communities of p are numbered from 0.
func Sample(pairs *sparse.Rows, p, middles []int) (t Count) {
	const mostDraws, drawsPerPath = 20_000, 10
	if middles == nil {
		for i := range p {
			middles = append(middles, i)
		}
	}
	paths, pathsUpTo := 0, make([]int, len(middles))
	for k, i := range middles {
		ends, _ := pairs.Row(i)
		paths += len(ends) * (len(ends) - 1) / 2
		pathsUpTo[k] = paths
	}
	if paths == 0 {
		return t
	}
	chance := edgeChance(pairs, p)
	rng := rand.New(rand.NewPCG(0, 0))
	draws := min(mostDraws, drawsPerPath*paths)
	for range draws {
		k, _ := slices.BinarySearch(pathsUpTo, 1+rng.IntN(paths))
		ends, _ := pairs.Row(middles[k])
		a := rng.IntN(len(ends))
		b := (a + 1 + rng.IntN(len(ends)-1)) % len(ends)
		i, j := int(ends[a]), int(ends[b])
		if pairs.At(i, j) != 0 {
			t.Closed++
		}
		expected := chance(i, j)
		t.Expected += expected
		t.variance += expected * (1 - expected)
	}
	// To the variance of the draws add that of the network, where a triangle closes three paths.
	t.variance *= 1 + 3*float64(draws)/float64(paths)
	return t
}

// edgeChance returns the chance that two nodes are joined, min(1, k_i k_j ω_rs),
// with a fitted rate ω for each pair of communities.
func edgeChance(pairs *sparse.Rows, p []int) func(i, j int) float64 {
	type pair struct{ r, s int }
	degree := func(i int) float64 { return float64(pairs.Start[i+1] - pairs.Start[i]) }
	count := slices.Max(p) + 1
	degrees, squares, inside := make([]float64, count), make([]float64, count), make([]float64, count)
	between := map[pair]float64{}
	for i, r := range p {
		k := degree(i)
		degrees[r] += k
		squares[r] += k * k
		neighbours, _ := pairs.Row(i)
		for _, j := range neighbours {
			if s := p[j]; s == r {
				inside[r]++ // from both ends
			} else if r < s {
				between[pair{r, s}]++
			}
		}
	}
	return func(i, j int) float64 {
		r, s := min(p[i], p[j]), max(p[i], p[j])
		rate := between[pair{r, s}] / (degrees[r] * degrees[s])
		if r == s {
			rate = inside[r] / (degrees[r]*degrees[r] - squares[r])
		}
		return min(1, degree(i)*degree(j)*rate)
	}
}
