package community

import (
	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/network"
)

// dispersion returns the weight that is as much evidence as one edge without weights.
//
// Where pairs vary independently, its two measures agree. Correlations do not: the
// noise in one series shifts its weights to a whole community at once. Each weight
// is then precise, while their sum, which decides where the node goes, is not.
func (e *omegaEstimator) dispersion(p network.Partition, in, out float64) float64 {
	if e.even {
		return e.meanWeight
	}
	pairs := e.pairDispersion(p, in, out)
	if !hasWeights(e.apart.Network()) { // the pairs differ only in whether an edge is returned
		return max(pairs, 0)
	}
	return max(pairs, e.nodeDispersion(p), 0)
}

// pairDispersion is Pearson's (w − μ)²/μ, averaged over all pairs, where μ is the
// weight expected at the two rates.
func (e *omegaEstimator) pairDispersion(p network.Partition, in, out float64) float64 {
	b := matrix.Of(e.apart).B
	sum := 0.0
	for i := range p {
		cols, vals := b.Row(i)
		for k, j := range cols {
			rate := out
			if p[j] == p[i] {
				rate = in
			}
			if mean := rate * b.Expected(i, int(j)); mean > 0 {
				sum += vals[k] * (vals[k]/mean - 1) / 2
			}
		}
	}
	return sum / e.pairs
}

// nodeDispersion is Pearson's χ² for each degree of freedom. Each community has a table in
// each layer, with a row for each member and a column for its weight to each community.
func (e *omegaEstimator) nodeDispersion(p network.Partition) float64 {
	b := matrix.Of(e.apart).B
	column, cell := make([]float64, len(p)), make([]float64, len(p))
	chiSquare, freedom := 0.0, 0
	for _, members := range withinLayers(e.apart.Network(), p).Groups() {
		rows, total := 0, 0.0
		var columns []int
		for _, i := range members {
			cols, vals := b.Row(i)
			for k, j := range cols {
				if column[p[j]] == 0 {
					columns = append(columns, p[j])
				}
				column[p[j]] += vals[k]
				total += vals[k]
			}
			rows += min(len(cols), 1)
		}
		for _, i := range members {
			cols, vals := b.Row(i)
			strength := 0.0
			for k, j := range cols {
				cell[p[j]] += vals[k]
				strength += vals[k]
			}
			// Σ (w − μ)²/μ = Σ w (w/μ − 1), which needs no visit to the empty cells.
			for _, j := range cols {
				if w := cell[p[j]]; w > 0 {
					chiSquare += w * (w/strength*total/column[p[j]] - 1)
				}
				cell[p[j]] = 0
			}
		}
		for _, c := range columns {
			column[c] = 0
		}
		freedom += max(rows-1, 0) * max(len(columns)-1, 0)
	}
	return chiSquare / float64(max(freedom, 1))
}
