package assess

import (
	"math"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func TestRandomisedFlowsKeepEveryStrength(t *testing.T) {
	rng := seeded(1)
	amount := func(i, j int) float64 { return float64((i+1)*(j+1)) * rng.ExpFloat64() }
	across := func(i, j int) float64 { return amount(i, j) * float64((i+j)%2) }
	for name, q := range map[string]*quality.Function{
		"counts":   quality.Modularity(synthetic.Flows{Nodes: 40, Hubs: 1, Scale: 3}.Make(rng, true).Network),
		"directed": quality.Modularity(fromWeights(30, true, amount)),
		"two-mode": quality.New(fromWeights(30, false, across), quality.Bipartite),
		"an isolated node": quality.Modularity(fromWeights(30, false, func(i, j int) float64 {
			return float64(i) * amount(i, j)
		})),
		"huge": quality.Modularity(fromWeights(30, false, func(i, j int) float64 {
			return 1e304 * amount(i, j)
		})),
	} {
		m := testkit.Must(defaultModel(t.Context(), q, rng))
		net, random := q.Network(), testkit.Must(m.draw(t.Context(), rng))
		if sparse.Of(net).Equal(sparse.Of(random)) || functionLike(q, random, 1).Err() != nil {
			t.Errorf("%s: the copy is the network, or has no Q", name)
		}
		before, after := outAndIn(net), outAndIn(random)
		for k := range before {
			if !(math.Abs(before[k]-after[k]) <= 1e-3*before[k]) {
				t.Fatalf("%s: %s take a strength from %v to %v", name, m.name, before[k], after[k])
			}
		}
	}
}

func outAndIn(net *network.Network) []float64 {
	sums := make([]float64, 2*net.Nodes())
	for i := range net.Nodes() {
		for j, w := range net.Neighbors(i) {
			sums[2*i] += w / 1024 // so that huge ones add up
			sums[2*j+1] += w / 1024
		}
	}
	return sums
}

func TestFlowsBeatChanceOnlyWithGroups(t *testing.T) {
	wantCalibrated(t, synthetic.Flows{Nodes: 40, Hubs: 1.5, Scale: 1}, true)
	wantCalibrated(t, synthetic.Flows{Nodes: 40, Hubs: 1, Scale: 1, Noise: 0.5}, true)
}

// Here z leans high, by under 1. After a free shuffle it leans by over 2.
func TestWildAmountsWithoutGroupsStayFarFromAVerdict(t *testing.T) {
	mean := meanZ(t, synthetic.Flows{Nodes: 60, Hubs: 1, Scale: 1, Noise: 1.5, Directed: true})
	if !(math.Abs(mean) < clearZ/2.0) {
		t.Errorf("z is %.2f on average", mean)
	}
}

// Each weight inside such a group is half of a strength, and must move all the same.
func TestSmallGroupsOfHeavyFlowsBeatChance(t *testing.T) {
	rng := seeded(1)
	net := fromWeights(15, false, func(i, j int) float64 {
		if i/3 == j/3 {
			return 50 + 10*rng.Float64()
		}
		return 1 + rng.Float64()
	})
	if c := chanceOf(t, synthetic.Data{Network: net}); !c.strong() {
		t.Errorf("z = %.1f by %s", c.Z, c.Model)
	}
}

func TestBelowChanceIsExplained(t *testing.T) {
	r, s := prepared(t, synthetic.Flows{Nodes: 30, Hubs: 1, Scale: 20}.Make(seeded(1), true))
	s.Model = Weights
	a := Assessment{Result: r, Chance: testkit.Must(AgainstChance(t.Context(), r, s))}
	wantWords(t, a.String(), "Q is below chance", "Below chance means")
}

// Scaling to the strengths smooths the ratios, and a smoother network has a lower Q.
func TestRandomisedFlowsAreAsRoughAsTheRealOnes(t *testing.T) {
	const networks, draws = 5, 10
	roughness := func(net *network.Network) float64 { return traceOfSquare(normalised(net)) - 1 }
	share := 0.0
	for seed := range uint64(networks) {
		net := synthetic.Flows{Nodes: 12, Scale: 1, Noise: 0.3}.Make(seeded(seed), false).Network
		m, rng := testkit.Must(defaultModel(t.Context(), quality.Modularity(net), nil)), seeded(seed)
		for range draws {
			share += roughness(testkit.Must(m.draw(t.Context(), rng))) / roughness(net) / (networks * draws)
		}
	}
	if math.Abs(share-1) > 0.02 {
		t.Errorf("the randomised flows are %.3f times as rough", share)
	}
}
