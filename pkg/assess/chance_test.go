package assess

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/stat/distuv"
)

// unsearched is a result with all nodes together: enough for AgainstChance.
func unsearched(q *quality.Function, seed uint64) *community.Result {
	return &community.Result{
		Function: q, Partition: make(network.Partition, q.Network().Nodes()), Settings: community.Settings{Seed: seed},
	}
}

// The networks are drawn without the code under test: each pair on its own, so
// that all networks with the same degrees or weights are equally likely. The
// resolution keeps Q off zero, where it would tie.
func TestPIsUniformUnderTheNull(t *testing.T) {
	slow(t)
	const trials, samples, nodes = 150, 4, 24
	rng := rand.New(rand.NewPCG(7, 7))
	uneven := func(i, j int) float64 { // the odds are a product, as in the configuration model
		odds := 4 / math.Sqrt(float64((i+2)*(j+2)))
		if rng.Float64() < odds/(1+odds) {
			return 1
		}
		return 0
	}
	for name, draw := range map[string]func() (*network.Network, Settings){
		"undirected": func() (*network.Network, Settings) { return fromWeights(nodes, false, uneven), Settings{} },
		"directed":   func() (*network.Network, Settings) { return fromWeights(nodes, true, uneven), Settings{} },
		"every edge both ways": func() (*network.Network, Settings) {
			b := nodesOf(fromWeights(nodes, true, uneven), nil)
			for e := range fromWeights(nodes, false, uneven).AllEdges() {
				b.Edge(e.From, e.To, 1)
				b.Edge(e.To, e.From, 1)
			}
			return testkit.Must(b.Build()), Settings{}
		},
		"signed and weighted": func() (*network.Network, Settings) {
			return fromWeights(nodes, false, func(i, j int) float64 { return uneven(i, j) * rng.NormFloat64() }), Settings{}
		},
		"two-mode": func() (*network.Network, Settings) {
			net := fromWeights(nodes, false, func(i, j int) float64 { return uneven(i, j) * float64((i+j)%2) })
			side := make([]string, nodes)
			for i := range side {
				side[i] = []string{"even", "odd"}[i%2]
			}
			return testkit.Must(net.WithAttribute("side", side)), Settings{}
		},
		"complete": func() (*network.Network, Settings) {
			return fromWeights(nodes/2, false, func(i, j int) float64 { return rng.ExpFloat64() }), Settings{Model: Weights}
		},
		"votes": func() (*network.Network, Settings) {
			votes := randomVotes(nodes/2, 20, rng)
			return votes.Network(), Settings{Votes: votes}
		},
	} {
		seed := uint64(len(name))
		rng = rand.New(rand.NewPCG(seed, 7)) // whatever the order of the map
		var count [samples + 1]float64
		for trial := range uint64(trials) {
			net, s := draw()
			s.Samples, s.Effort = samples, 1
			c := testkit.Must(AgainstChance(t.Context(), unsearched(quality.Modularity(net).WithResolution(1.2), trial), s))
			count[int(math.Round(c.P*(samples+1)))-1]++
		}
		chiSquared, expected := 0.0, float64(trials)/(samples+1)
		for _, observed := range count {
			chiSquared += (observed - expected) * (observed - expected) / expected
		}
		if (distuv.ChiSquared{K: samples}).Survival(chiSquared) < 0.001 {
			t.Errorf("%s: the counts of p = 1/5 to 1 are %v", name, count)
		}
	}
}

// The means and deviations are those of a separate implementation, at effort 10.
func TestChanceOfShippedNetworks(t *testing.T) {
	slow(t)
	for _, want := range []struct {
		name            string
		mean, deviation float64
		strong          bool
	}{
		{"karate", 0.312, 0.017, true},
		{"football", 0.288, 0.006, true},
		{"adjnoun", 0.304, 0.006, false},
	} {
		c := testkit.Must(AgainstChance(t.Context(), unsearched(shipped(want.name), 0), Settings{Samples: 30}))
		if math.Abs(c.Mean-want.mean) > want.deviation || math.Abs(math.Log2(c.Deviation/want.deviation)) > 1 ||
			c.strong() != want.strong {
			t.Errorf("%s: %.4f ± %.4f, z = %.1f; want %+v", want.name, c.Mean, c.Deviation, c.Z, want)
		}
	}
}

// The edges are random throughout. Only the weights tell the cases apart.
func TestWeightsCountButStrengthsDoNot(t *testing.T) {
	const nodes = 90
	rng := rand.New(rand.NewPCG(2, 2))
	z := func(weight func(i, j int) float64) float64 {
		net := fromWeights(nodes, false, func(i, j int) float64 { return float64(rng.IntN(7)/6) * weight(i, j) })
		return testkit.Must(AgainstChance(t.Context(), unsearched(quality.Modularity(net), 0),
			Settings{Samples: 20, Effort: 1})).Z
	}
	hubs := z(func(i, j int) float64 { return 1 / float64((i+1)*(j+1)) })
	groups := z(func(i, j int) float64 {
		if i%3 == j%3 {
			return 4 + rng.Float64()
		}
		return 1 + rng.Float64()
	})
	if math.Abs(hubs) > clearZ || groups < clearZ {
		t.Errorf("z = %.1f with heavy hubs, and %.1f with heavy groups", hubs, groups)
	}
}

func TestSummary(t *testing.T) {
	for _, c := range []struct {
		quality               float64
		random                []float64
		mean, deviation, z, p float64
	}{
		{5, []float64{1, 2, 3}, 2, 1, 3, 0.25},
		{2 + 1e-14, []float64{1, 2, 3}, 2, 1, 0, 0.75}, // a tie counts against the real network
		{5e300, []float64{1e300, 2e300, 3e300}, 2e300, 1e300, 3, 0.25},
		{1, []float64{0, 0, 0}, 0, 0, math.Inf(1), 0.25},
		{0, []float64{0, 0, 0}, 0, 0, 0, 1},
	} {
		got := Chance{Quality: c.quality, Random: c.random}
		got.summarise()
		for _, pair := range [][2]float64{{got.Mean, c.mean}, {got.Deviation, c.deviation}, {got.Z, c.z}, {got.P, c.p}} {
			if pair[0] != pair[1] && !(math.Abs(pair[0]/pair[1]-1) < 1e-12) {
				t.Errorf("got %+v, want %+v", got, c)
			}
		}
	}
}

// A long search or a good start must not count in the real network's favour.
func TestTheRealNetworkIsSearchedLikeTheSamples(t *testing.T) {
	q := shipped("adjnoun")
	thorough := testkit.Must(community.Detect(t.Context(), q, community.Settings{Effort: 30}))
	thorough.Settings.Start = thorough.Partition
	s := Settings{Samples: 2, Effort: 1}
	got := testkit.Must(AgainstChance(t.Context(), thorough, s))
	want := testkit.Must(AgainstChance(t.Context(), unsearched(q, 0), s))
	if got.Quality != want.Quality || got.Quality >= thorough.Quality || got.Search.Effort != 1 {
		t.Errorf("compared Q = %v at effort %d, want %v, under the result's %v", got.Quality, got.Search.Effort,
			want.Quality, thorough.Quality)
	}

	paper := testkit.Must(community.Detect(t.Context(), q, community.Settings{Method: community.Paper, NoRefine: true}))
	if got := testkit.Must(AgainstChance(t.Context(), paper, Settings{Samples: 2})); got.Quality != paper.Quality {
		t.Errorf("the paper's method found %v, and compared %v", paper.Quality, got.Quality)
	}
}

func TestLargeNetworksAreComparedByQuickUnlessAnEffortIsGiven(t *testing.T) {
	slow(t)
	r := unsearched(quality.Modularity(network.Lattice(72, 72)), 0)
	r.Settings.Communities = 3
	for effort, want := range []community.Method{community.Quick, community.Best} {
		c := testkit.Must(AgainstChance(t.Context(), r, Settings{Samples: 2, Effort: effort}))
		if c.Search.Method != want || c.Search.Communities != 3 || c.Quality > 2.0/3 {
			t.Errorf("effort %d: Q = %v by %+v", effort, c.Quality, c.Search)
		}
	}
}

// Quick finds only noise in these groups, which best recovers.
func TestAQuickSearchThatFallsShortIsRepeatedByBest(t *testing.T) {
	slow(t)
	net, truth, _ := network.Planted{Nodes: 4000, Groups: 3, Degree: 20, Mixing: 0.44, Seed: 1}.Generate()
	r := unsearched(quality.Modularity(net), 0)
	s := Settings{Samples: 8}
	if c := testkit.Must(AgainstChance(t.Context(), r, s)); c.Search.Method != community.Quick || c.strong() {
		t.Fatalf("with nothing to fall short of: z = %.1f by %s", c.Z, c.Search.Method)
	}
	r.Partition = truth
	if c := testkit.Must(AgainstChance(t.Context(), r, s)); c.Search.Method != community.Best || !c.strong() {
		t.Errorf("z = %.1f by %s", c.Z, c.Search.Method)
	}
}

func TestAPoorPartitionIsNotVouchedFor(t *testing.T) {
	r := detected(t, shipped("football"))
	const words = "not of this partition"
	if c := testkit.Must(AgainstChance(t.Context(), r, brief)); strings.Contains(c.Caution, words) {
		t.Error(c.Caution)
	}
	rng := seeded(1)
	for i := range r.Partition {
		r.Partition[i] = rng.IntN(2)
	}
	c := testkit.Must(AgainstChance(t.Context(), r, brief))
	wantWords(t, c.Caution, words)
	wantWords(t, (&Assessment{Result: r, Chance: c}).String(), "That rules out edges that fall at random", words)
}
