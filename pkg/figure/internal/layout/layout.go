// Package layout places a network in the plane, each community in a disc of its
// own. The same input always gives the same places.
//
// gonum's graph/layout has no notion of communities or of nodes with a size, and
// its Isomap needs a connected network.
package layout

import (
	"math"
	"math/cmplx"
)

// clearance is the distance that Nodes keeps between two nodes, and between two discs.
const clearance = 1.1

// Link joins two nodes or two discs. Its weight is positive.
type Link struct {
	From, To int
	Weight   float64
}

// Discs returns the centres of discs of the given radii. They do not overlap,
// and heavily linked ones lie close together. It costs some hundreds of k² steps.
func Discs(radius []float64, links []Link, gap float64) []complex128 {
	const (
		stretch, mostWeakness = 0.4, 10 // a link is longer by the log of how much weaker it is than its ends' best
		rounds                = 100
		shrinkX, shrinkY      = 0.985, 0.98 // in each round; more from above and below, as pages are wide
		attraction            = 0.03
		swelling              = 0.0001 // in each round that still finds an overlap, times its number
	)
	heaviest := make([]float64, len(radius))
	for _, l := range links {
		heaviest[l.From] = max(heaviest[l.From], l.Weight)
		heaviest[l.To] = max(heaviest[l.To], l.Weight)
	}
	at := stress(distances(len(radius), links, func(l Link) float64 {
		weakness := math.Log(min(heaviest[l.From], heaviest[l.To])) - math.Log(l.Weight)
		return (radius[l.From] + radius[l.To] + gap) * (1 + stretch*min(weakness, mostWeakness))
	}))
	centreAndTurn(at)
	for range rounds {
		for i, z := range at {
			at[i] = complex(shrinkX*real(z), shrinkY*imag(z))
		}
		for _, l := range links {
			pull := (at[l.To] - at[l.From]) * complex(attraction*l.Weight/max(heaviest[l.From], heaviest[l.To]), 0)
			at[l.From], at[l.To] = at[l.From]+pull, at[l.To]-pull
		}
		separate(at, radius, gap)
	}
	for round := 1; separate(at, radius, gap); round++ {
		for i := range at {
			at[i] *= complex(1+swelling*float64(round), 0)
		}
	}
	return at
}

// Nodes places the nodes of the given groups, about one unit apart. It returns
// each group's disc too.
func Nodes(groups [][]int, links []Link) (at, centre []complex128, radius []float64) {
	n := 0
	for _, members := range groups {
		n += len(members)
	}
	group, place := make([]int, n), make([]int, n)
	for g, members := range groups {
		radius = append(radius, math.Sqrt(float64(len(members)))-0.4)
		for p, i := range members {
			group[i], place[i] = g, p
		}
	}
	inside, outside := make([][]Link, len(groups)), make([][]Link, len(groups))
	var between []Link
	index := map[[2]int]int{}
	for _, l := range links {
		g, h := group[l.From], group[l.To]
		if g == h {
			inside[g] = append(inside[g], Link{From: place[l.From], To: place[l.To], Weight: l.Weight})
			continue
		}
		outside[g] = append(outside[g], Link{From: place[l.From], To: l.To})
		outside[h] = append(outside[h], Link{From: place[l.To], To: l.From})
		pair := [2]int{min(g, h), max(g, h)}
		if _, ok := index[pair]; !ok {
			index[pair] = len(between)
			between = append(between, Link{From: g, To: h})
		}
		between[index[pair]].Weight++
	}
	centre = Discs(radius, between, clearance)
	at = make([]complex128, n)
	for g, members := range groups {
		local := spreadOverDisc(len(members), inside[g], radius[g]-0.5)
		// Turn the group, or its mirror image, to face its neighbours.
		var plain, mirrored complex128
		for _, l := range outside[g] {
			toward := centre[group[l.To]] - centre[g]
			toward /= complex(cmplx.Abs(toward), 0)
			plain += toward * cmplx.Conj(local[l.From])
			mirrored += toward * local[l.From]
		}
		for p, i := range members {
			if cmplx.Abs(mirrored) > cmplx.Abs(plain) {
				at[i] = centre[g] + cmplx.Conj(local[p])*cmplx.Rect(1, cmplx.Phase(mirrored))
			} else {
				at[i] = centre[g] + local[p]*cmplx.Rect(1, cmplx.Phase(plain))
			}
		}
	}
	return at, centre, radius
}

// spreadOverDisc spreads n linked nodes over a disc round the origin.
func spreadOverDisc(n int, links []Link, radius float64) []complex128 {
	at := stress(distances(n, links, func(Link) float64 { return 1 }))
	if n == 1 {
		return []complex128{0}
	}
	centreAndTurn(at)
	spread := 0.0
	for _, z := range at {
		spread += real(z*cmplx.Conj(z)) / float64(n)
	}
	for i := range at {
		at[i] *= complex(0.75*radius/math.Sqrt(spread), 0)
	}
	points := make([]float64, n)
	for range 40 {
		separate(at, points, clearance)
		for i, z := range at {
			if r := cmplx.Abs(z); r > radius {
				at[i] *= complex(radius/r, 0)
			}
		}
	}
	return at
}

// centreAndTurn centres the points on the origin, and turns their long axis horizontal.
func centreAndTurn(at []complex128) {
	var mean, axis complex128
	for _, z := range at {
		mean += z / complex(float64(len(at)), 0)
	}
	for _, z := range at {
		axis += (z - mean) * (z - mean)
	}
	for i, z := range at {
		at[i] = (z - mean) * cmplx.Rect(1, -cmplx.Phase(axis)/2)
	}
}

// separate pushes apart each pair of discs that is closer than gap. It reports
// whether any pair was closer than three quarters of it.
func separate(at []complex128, radius []float64, gap float64) (crowded bool) {
	for i := range at {
		for j := range i {
			d := at[i] - at[j]
			want := radius[i] + radius[j] + gap
			square := real(d)*real(d) + imag(d)*imag(d)
			if square >= want*want {
				continue
			}
			length := math.Sqrt(square)
			crowded = crowded || length < want-gap/4
			push := cmplx.Rect(want-length, cmplx.Phase(d))
			share := (radius[j] + gap/2) / want // the smaller gives way
			at[i] += push * complex(share, 0)
			at[j] -= push * complex(1-share, 0)
		}
	}
	return crowded
}
