package community_test

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

// The best values that igraph's Leiden, gonum's Louvain or VieClus has reached.
var bestKnown = map[string]float64{
	"karate": 0.419790, "dolphins": 0.528519, "lesmis": 0.566688, "polbooks": 0.527237,
	"adjnoun": 0.313367, "football": 0.604570, "netscience": 0.850573,
}

func TestDefaultReachesTheBestKnown(t *testing.T) {
	testkit.Slow(t)
	for name, want := range bestKnown {
		q, missed := shipped(name), 0
		for seed := range uint64(20) {
			if detect(q, community.Settings{Seed: seed}).Quality < want-5e-7 {
				missed++
			}
		}
		if missed > 1 {
			t.Errorf("%s: %d of 20 seeds missed %v", name, missed, want)
		}
	}
}

func TestKarateAtOtherResolutions(t *testing.T) {
	for gamma, want := range map[float64]float64{0: 1, 0.5: 0.621795, 2: 0.164530} {
		if r := detect(shipped("karate").WithResolution(gamma), community.Settings{}); math.Abs(r.Quality-want) > 5e-7 {
			t.Errorf("γ = %v: %v, want %v", gamma, r, want)
		}
	}
}

func TestBestOnRollCalls(t *testing.T) {
	q := shipped("senate109")
	for _, q := range []*quality.Function{q, q.WithResolution(1.1), quality.New(q.Network(), quality.Uniform)} {
		if best, paper := detect(q, community.Settings{}),
			detect(q, community.Settings{Method: community.Paper}); best.Quality < paper.Quality-1e-12 {
			t.Errorf("%v: best has %v, paper %v", q, best, paper)
		}
	}
}

func TestBestCommunitiesAreConnected(t *testing.T) {
	zoo.CheckAll(t, 80, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		if q.Null() == quality.Signed || q.Null() == quality.None || q.SelfLoops() < 0 {
			q = quality.Modularity(q.Network().Unweighted())
		}
		settings := []community.Settings{
			{Effort: 1}, {Effort: 2}, {Method: community.Quick}, {Method: community.Quick, Effort: 3},
		}[s.Rand.IntN(4)]
		settings.Start = s.Partition(3)
		for _, nodes := range detect(q, settings).Partition.Groups() {
			if testkit.Must(q.Network().Subnetwork(nodes)).Components().Count() != 1 {
				t.Fatalf("%v is not connected", nodes)
			}
		}
	})
}

func TestTimeReportsAnEffortThatRepeatsTheRun(t *testing.T) {
	q := planted(1500)
	for _, limit := range []time.Duration{1, 150 * time.Millisecond} {
		timed := detect(q, community.Settings{Time: limit, Seed: 3})
		if again := detect(q, timed.Settings); timed.Stopped || timed.Settings.Effort < 1 ||
			!again.Partition.Equal(timed.Partition) {
			t.Errorf("%v gave %v, and effort %d gave %v", limit, timed, timed.Settings.Effort, again)
		}
	}
}

func TestMoreEffortNeverLoses(t *testing.T) {
	testkit.Slow(t)
	var seen []float64
	r := detect(planted(1500), community.Settings{Effort: 12, Progress: func(p community.Progress) {
		if p.Stage != "search" {
			return
		}
		if len(seen) > 0 && p.Quality < seen[len(seen)-1]-1e-12 {
			t.Errorf("effort %d has %v after %v", p.Done, p.Quality, seen)
		}
		seen = append(seen, p.Quality)
	}})
	if len(seen) != 12 || r.Quality <= seen[0] {
		t.Errorf("%v after %v", r, seen)
	}
}

func TestQuickGainsByEffort(t *testing.T) {
	q := planted(1500)
	for _, communities := range []int{0, 7} {
		at := func(effort int) *community.Result {
			return detect(q, community.Settings{Method: community.Quick, Effort: effort, Communities: communities})
		}
		plain, two, three := at(0), at(2), at(3)
		if !at(1).Partition.Equal(plain.Partition) || two.Quality <= plain.Quality || three.Quality <= two.Quality {
			t.Errorf("efforts 0 to 3 give %v, %v, %v and %v", plain, at(1), two, three)
		}
		if communities > 0 && three.Partition.Count() != communities ||
			!detect(q, three.Settings).Partition.Equal(three.Partition) {
			t.Errorf("%v with %+v", three, three.Settings)
		}
	}
}

func TestQuickStopsAndThenClaimsNoEffort(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	s := community.Settings{Method: community.Quick, Effort: math.MaxInt, Progress: func(p community.Progress) {
		if p.Done == 50 {
			stop()
		}
	}}
	if r := testkit.Must(community.Detect(ctx, shipped("karate"), s)); !r.Stopped || r.Settings.Effort != 0 ||
		r.Quality < 0.4 {
		t.Errorf("%v at effort %d", r, r.Settings.Effort)
	}
}

func TestAGoodStartIsKept(t *testing.T) {
	testkit.Slow(t)
	q := planted(1500)
	good := detect(q, community.Settings{Effort: 10, Seed: 1})
	for _, settings := range []community.Settings{{Effort: 1}, {Method: community.Quick}} {
		for _, settings.Communities = range []int{0, good.Partition.Count()} {
			settings.Start = nil
			if alone := detect(q, settings); alone.Quality >= good.Quality {
				t.Fatalf("%v without the start, which has %v, so this shows nothing", alone, good)
			}
			settings.Start = good.Partition
			if got := detect(q, settings); got.Quality < good.Quality {
				t.Errorf("%s: %v from a start of %v", got.Settings.Method, got, good)
			}
		}
	}
}

// Moves from below, as Quick makes them, see only noise in these networks.
func TestBestFindsWeakGroups(t *testing.T) {
	testkit.Slow(t)
	net, truth, _ := network.Planted{Nodes: 6000, Groups: 4, Degree: 24, Mixing: 0.52}.Generate()
	directed := network.Builder{Directed: true}
	for _, label := range net.Labels() {
		directed.Node(label)
	}
	for e := range net.AllEdges() {
		if (e.From+e.To)%2 == 0 {
			e.From, e.To = e.To, e.From
		}
		directed.Edge(e.From, e.To, 1)
	}
	for _, q := range []*quality.Function{
		quality.Modularity(net),
		quality.New(net, quality.Uniform),
		quality.Modularity(testkit.Must(directed.Build())),
	} {
		want := testkit.Must(q.Score(truth))
		quick, best := detect(q, community.Settings{Method: community.Quick}), detect(q, community.Settings{Effort: 1})
		if quick.Quality > want-0.02 || best.Quality < want {
			t.Errorf("%v: the planted groups have %v, quick %v and best %v", q, want, quick, best)
		}
	}
}

// foes gives every edge of a planted network the weight −1.
func foes(p network.Planted) (*quality.Function, network.Partition) {
	net, truth, _ := p.Generate()
	var b network.Builder
	for _, label := range net.Labels() {
		b.Node(label)
	}
	for e := range net.AllEdges() {
		b.Edge(e.From, e.To, -1)
	}
	return quality.Modularity(testkit.Must(b.Build())), truth
}

func TestBestIsNotBelowPaperAmongNoisyFoes(t *testing.T) {
	testkit.Slow(t)
	for seed := uint64(70); seed < 80; seed++ {
		q, _ := foes(network.Planted{Nodes: 300, Groups: 3, Degree: 12, Mixing: 0.8, Seed: seed})
		best, paper := detect(q, community.Settings{}), detect(q, community.Settings{Method: community.Paper})
		if best.Quality < paper.Quality-1e-12 {
			t.Errorf("network %d: best has %v and paper %v", seed, best, paper)
		}
	}
}

func TestBestFindsGroupsOfFoes(t *testing.T) {
	testkit.Slow(t)
	q, truth := foes(network.Planted{Nodes: 2000, Groups: 3, Degree: 10, Mixing: 1})
	if got, want := detect(q, community.Settings{}), testkit.Must(q.Score(truth)); got.Quality < want {
		t.Errorf("%v, and the planted groups have %v", got, want)
	}
}

// On these, every run from single nodes ends below the optimum.
func TestBestOnFrustratedNetworks(t *testing.T) {
	for _, s := range []zoo.Specimen{zoo.New("signed", 9, 0x3126d7), zoo.New("directed signed", 9, 0x20573),
		zoo.New("matrix", 8, 0xc04efdefff)} {
		q := s.Function()
		zoo.Close(t, s.Kind, detect(q, community.Settings{}).Quality,
			testkit.Must(community.Optimum(t.Context(), q, 0)).Quality)
	}
}
