package correlate_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
)

func TestCorrelationMatricesAreRecognised(t *testing.T) {
	const n = 80
	rng := rand.New(rand.NewPCG(1, 1))
	matrix := func(s synthetic.Series, gaps float64, change func(float64) float64) *network.Network {
		s.Variables = n
		table := s.Table(rng, true)
		table.Apply(func(_, j int, x float64) float64 {
			if j == 0 || rng.Float64() < gaps { // the first has no values at all
				return math.NaN()
			}
			return x
		}, table)
		c := sparse.Of(testkit.Must(correlate.Columns(t.Context(), nil, table, correlate.Settings{})).Network())
		return synthetic.Weighted(n, false, func(i, j int) float64 { return change(c.At(i, j)) })
	}
	same := func(r float64) float64 { return r }
	rounded := func(steps float64) func(float64) float64 {
		return func(r float64) float64 { return math.Round(r*steps) / steps }
	}
	above := func(least float64) func(float64) float64 {
		return func(r float64) float64 {
			if r < least {
				return 0
			}
			return rounded(100)(r)
		}
	}
	short, long := synthetic.Series{Observations: 40}, synthetic.Series{Observations: 1000}
	flows := sparse.Of(synthetic.Flows{Nodes: n, Hubs: 1, Noise: 0.5, Scale: 1e-4}.Make(rng, false).Network)
	for name, c := range map[string]struct {
		net  *network.Network
		want bool
	}{
		"fewer observations than variables": {matrix(short, 0, same), true},
		"a seventh of the values missing":   {matrix(short, 0.15, same), true},
		"two decimals":                      {matrix(long, 0, rounded(100)), true},
		"one decimal":                       {matrix(short, 0, rounded(10)), true},
		"all positive":                      {matrix(synthetic.Series{Observations: 500, Common: 1}, 0, same), true},
		"thresholded":                       {matrix(long, 0, above(0.05)), false},
		"without the negative ones":         {matrix(short, 0, above(0)), false},
		"covariances":                       {matrix(short, 0, func(r float64) float64 { return 9 * r }), false},
		"far from definite": {
			synthetic.Weighted(n, false, func(_, _ int) float64 { return 2*rng.Float64() - 1 }), false,
		},
		"directed": {
			synthetic.Weighted(n, true, func(_, _ int) float64 { return rng.Float64() / n }), false,
		},
		"small flows": {synthetic.Weighted(n, false, flows.At), false},
		"a clique":    {network.Clique(n), false},
		"no network":  {nil, false},
	} {
		source := testkit.Must(correlate.Shape(c.net, correlate.Shaping{Strongest: 0.1}))
		if got := source.IsCorrelation(); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}
