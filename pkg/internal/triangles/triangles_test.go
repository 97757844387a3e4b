package triangles

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
)

// everyPath returns the closed paths over those expected, by a visit to each.
func everyPath(pairs *sparse.Rows, p []int) float64 {
	degree := func(i int) float64 { return float64(pairs.Start[i+1] - pairs.Start[i]) }
	edges, products := map[[2]int]float64{}, map[[2]int]float64{}
	for i := range p {
		for j := range p {
			if i != j {
				edges[[2]int{p[i], p[j]}] += pairs.At(i, j)
				products[[2]int{p[i], p[j]}] += degree(i) * degree(j)
			}
		}
	}
	var closed, expected float64
	for middle := range p {
		ends, _ := pairs.Row(middle)
		for k := range ends {
			for _, other := range ends[:k] {
				i, j := int(ends[k]), int(other)
				block := [2]int{p[i], p[j]}
				closed += pairs.At(i, j)
				expected += min(1, degree(i)*degree(j)*edges[block]/products[block])
			}
		}
	}
	return closed / expected
}

func TestSampleIsNearAVisitToEveryPath(t *testing.T) {
	for _, c := range []struct {
		kind        synthetic.Kind
		groups      int
		unexplained bool
	}{
		{synthetic.Sparse{Nodes: 150, Degree: 20}, 2, false},
		{synthetic.Sparse{Nodes: 150, Degree: 20}, 1, true},
		{synthetic.Cloud{Points: 150, Dimensions: 3, Neighbours: 8}, 3, true},
	} {
		pairs := sparse.Of(c.kind.Make(rand.New(rand.NewPCG(1, 0)), true).Network)
		p := make([]int, pairs.Len())
		for i := range p {
			p[i] = i % c.groups
		}
		got, want := Sample(pairs, p, nil), everyPath(pairs, p)
		if math.Abs(got.Closed/got.Expected/want-1) > 0.05 || got.Unexplained() != c.unexplained {
			t.Errorf("%+v in %d groups: %+v, and a ratio of %v over all paths", c.kind, c.groups, got, want)
		}
	}
}
