package community_test

import (
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func TestOptimumIsTheBestOfAllLabellings(t *testing.T) {
	zoo.CheckAll(t, 4, func(t *rapid.T, s zoo.Specimen) {
		q, n, k := s.Function(), s.Nodes, s.Rand.IntN(3)
		best, p := math.Inf(-1), make(network.Partition, n)
		for code := range 1 << (2 * n) {
			for i := range p {
				p[i] = code >> (2 * i) & 3
			}
			if k == 0 || p.Count() == k {
				best = max(best, testkit.Must(q.Score(p)))
			}
		}
		zoo.Close(t, "the optimum", testkit.Must(community.Optimum(t.Context(), q, k)).Quality, best)
	})
	if _, err := community.Optimum(t.Context(), quality.Modularity(network.Path(15)), 0); err == nil {
		t.Error("15 nodes were enumerated")
	}
}

func TestPathOptimum(t *testing.T) {
	for n := 2; n <= 200; n++ {
		got := testkit.Must(community.PathOptimum(n))
		// best[j] is the most that segments of the first j nodes can add to Q.
		best, twoM := make([]float64, n+1), float64(2*n-2)
		before := func(j int) float64 { return min(max(float64(2*j-1), 0), twoM) }
		for j := 1; j <= n; j++ {
			best[j] = math.Inf(-1)
			for i := range j {
				best[j] = max(best[j], best[i]+float64(2*(j-i-1))/twoM-math.Pow((before(j)-before(i))/twoM, 2))
			}
		}
		zoo.Close(t, "against segments", got.Quality, best[n])
		if n <= 12 {
			want := testkit.Must(community.Optimum(t.Context(), got.Function, 0))
			if zoo.Close(t, "against enumeration", got.Quality,
				want.Quality); got.Partition.Count() != want.Partition.Count() {
				t.Errorf("%d nodes: %v, want %v", n, got, want)
			}
		}
	}
}
