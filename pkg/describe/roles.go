package describe

import (
	"math"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// addRoles fills in Strength, Participation and WithinZ, and returns each node's
// weight to its own community.
func (d *Description) addRoles() (within []float64) {
	a := sparse.Of(d.Network).Map(func(w float64) float64 { return max(w, 0) })
	if d.Network.Directed() {
		a = sparse.Sum(a, a.Transpose())
	}
	p := d.Partition
	within = make([]float64, len(p))
	d.Strength, d.Participation = make([]float64, len(p)), make([]float64, len(p))
	toward := make([]float64, len(d.Profiles)) // from one node, to each community
	for i := range p {
		neighbours, weights := a.Row(i)
		toward[p[i]], d.Strength[i] = a.Diag[i], a.Diag[i]
		for k, j := range neighbours {
			toward[p[j]] += weights[k]
			d.Strength[i] += weights[k]
		}
		if d.Strength[i] == 0 {
			continue
		}
		within[i] = toward[p[i]]
		squares := 0.0
		take := func(g int) { // a community counts once, as its weight is then cleared
			share := toward[g] / d.Strength[i]
			squares += share * share
			toward[g] = 0
		}
		take(p[i])
		for _, j := range neighbours {
			take(p[j])
		}
		d.Participation[i] = max(0, 1-squares)
	}

	d.WithinZ = make([]float64, len(p))
	for _, members := range d.membersByLayer() {
		standardise(d.WithinZ, within, members)
	}
	return within
}

// membersByLayer returns the members of each community in each layer. With layers,
// copies without edges are no members.
func (d *Description) membersByLayer() (groups [][]int) {
	if !d.layered() {
		return d.Partition.Groups()
	}
	isolated := d.Network.Isolated()
	for _, copies := range d.Partition.Groups() {
		latest := -1 // layer
		for _, i := range copies {
			if isolated[i] {
				continue
			}
			if l := d.Network.LayerOf(i); l != latest {
				groups, latest = append(groups, nil), l
			}
			groups[len(groups)-1] = append(groups[len(groups)-1], i)
		}
	}
	return groups
}

// standardise sets the members' z-scores of x, by the population's deviation.
func standardise(z, x []float64, members []int) {
	const rounding = 1e-12 // a smaller deviation, beside the mean, is that of equal sums in different orders
	n, mean, variance := float64(len(members)), 0.0, 0.0
	for _, i := range members {
		mean += x[i] / n
	}
	if mean == 0 {
		return
	}
	for _, i := range members {
		relative := x[i]/mean - 1 // so that the unit of weight cannot overflow a square
		variance += relative * relative / n
	}
	if deviation := math.Sqrt(variance); deviation > rounding*math.Sqrt(n) {
		for _, i := range members {
			z[i] = (x[i]/mean - 1) / deviation
		}
	}
}
