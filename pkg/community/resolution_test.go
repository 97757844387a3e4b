package community_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func choose(q *quality.Function, s community.Settings) *community.Result {
	return testkit.Must(community.ChooseResolution(context.Background(), q, s))
}

// blockModel has groups of one size. For each pair i > j, weight gives the edge from i to j, or 0.
func blockModel(groups, size int, directed bool, weight func(i, j int, same bool) float64) (*network.Network,
	network.Partition) {
	b := network.Builder{Directed: directed}
	var truth network.Partition
	for i := range groups * size {
		b.Node(fmt.Sprint(i))
		truth = append(truth, i/size)
		for j := range i {
			if w := weight(i, j, i/size == j/size); w != 0 {
				b.Edge(i, j, w)
			}
		}
	}
	return testkit.Must(b.Build()), truth
}

func pick(same bool, within, between float64) float64 {
	if same {
		return within
	}
	return between
}

func coin(rng *rand.Rand, chance float64) float64 { return pick(rng.Float64() < chance, 1, 0) }

func TestChoiceFindsGroupsThatResolutionOneMerges(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	sparse := func(_, _ int, same bool) float64 { return coin(rng, pick(same, 0.9, 0.015)) }
	for _, c := range []struct {
		name         string
		null         quality.Null
		groups, size int
		weight       func(i, j int, same bool) float64
	}{
		{"plain", quality.NewmanGirvan, 40, 8, sparse},
		{"directed", quality.Directed, 40, 8, sparse},
		{"noisy weights", quality.NewmanGirvan, 40, 8, func(i, j int, same bool) float64 {
			return sparse(i, j, same) * (1 + rng.Float64())
		}},
		{"two-mode", quality.Bipartite, 40, 14, func(i, j int, same bool) float64 {
			return sparse(i, j, same) * float64((i+j)%2)
		}},
		{"dense weights", quality.NewmanGirvan, 12, 8, func(_, _ int, same bool) float64 {
			return pick(same, 1.3, 1) + 0.1*rng.NormFloat64()
		}},
		{"ring of cliques", quality.NewmanGirvan, 60, 5, func(i, j int, same bool) float64 {
			return pick(same || i == j+1 || i == j+299, 1, 0)
		}},
	} {
		net, truth := blockModel(c.groups, c.size, c.null == quality.Directed, c.weight)
		q, s := quality.New(net, c.null), community.Settings{Effort: 2}
		r, usual := choose(q, s), detect(q, s)
		if ami := testkit.Must(study.AMI(truth, r.Partition)); ami < 0.98 || usual.Partition.Count() >= c.groups {
			t.Errorf("%s: AMI %v with %v, where resolution 1 gives %v", c.name, ami, r, usual)
		}
	}
}

func TestChoiceOnShippedNetworks(t *testing.T) {
	for name, want := range map[string]int{"karate": 2, "football": 12, "adjnoun": 1, "senate109": 2} {
		if r := choose(shipped(name), community.Settings{Effort: 8}); r.Partition.Count() != want {
			t.Errorf("%s has %v at resolution %v, want %d", name, r, r.Function.Resolution(), want)
		}
	}
}

func TestNoiseGetsOneCommunityAndNoNote(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	logNormal := func(spread float64) float64 { return math.Exp(spread * rng.NormFloat64()) }
	hub := func(i int) float64 { return 8 / math.Sqrt(float64(1+i)) }
	for _, c := range []struct {
		name   string
		null   quality.Null
		weight func(i, j int) float64
	}{
		{"in pieces", quality.NewmanGirvan, func(_, _ int) float64 { return coin(rng, 0.02) }},
		{"dense", quality.NewmanGirvan, func(_, _ int) float64 { return coin(rng, 0.4) }},
		{"hubs", quality.NewmanGirvan, func(i, j int) float64 { return coin(rng, 0.1*hub(i)*hub(j)) }},
		{"heavy weights", quality.NewmanGirvan, func(_, _ int) float64 { return coin(rng, 0.2) * logNormal(2) }},
		{"heavy counts", quality.NewmanGirvan, func(_, _ int) float64 {
			return coin(rng, 0.15) * math.Floor(1/(1-rng.Float64()))
		}},
		{"flows", quality.NewmanGirvan, func(i, j int) float64 { return hub(i) * hub(j) * logNormal(0.7) }},
		{"exact products", quality.NewmanGirvan, func(i, j int) float64 { return hub(i) * hub(j) }},
		{"directed", quality.Directed, func(_, _ int) float64 { return coin(rng, 0.1) }},
		{"two-mode", quality.Bipartite, func(i, j int) float64 { return coin(rng, 0.15) * float64((i+j)%2) }},
	} {
		net, _ := blockModel(1, 100, c.null == quality.Directed, func(i, j int, _ bool) float64 { return c.weight(i, j) })
		q, s := quality.New(net, c.null), community.Settings{Method: community.Quick}
		r := choose(q, s)
		r.Settings.Effort = 1
		if r.Partition.Count() != 1 || r.Function.Resolution() != 0 ||
			detect(r.Function, r.Settings).Partition.Count() != 1 {
			t.Errorf("%s: %v at resolution %v", c.name, r, r.Function.Resolution())
		}
		if detect(q, s).MayMergeGroups(t.Context()) {
			t.Errorf("%s may merge groups", c.name)
		}
	}
}

func TestFaintGroupsAreNotCalledOneCommunity(t *testing.T) {
	testkit.Slow(t)
	net, truth, _ := network.Planted{Nodes: 3000, Groups: 2, Degree: 10, Mixing: 0.275}.Generate()
	r := choose(quality.Modularity(net), community.Settings{})
	beatsOne := slices.ContainsFunc(r.Ladder, func(rung community.Rung) bool { return rung.Length < 0 })
	if ami := testkit.Must(study.AMI(truth, r.Partition)); ami < 0.1 || beatsOne {
		t.Errorf("AMI %v, with %v from the ladder %v", ami, r, r.Ladder)
	}
}

// On these a full run at resolution 1 or less merges most groups, and leaves triangles unexplained.
// Some are faint. In others a short search pays at a step at which a full run does not.
func TestSmallWeakGroupsGetAFinerResolution(t *testing.T) {
	testkit.Slow(t)
	for name, lfr := range map[string]network.LFR{
		"faint":       {Nodes: 1000, Degree: 6, Mixing: 0.5, MinSize: 10, MaxSize: 100},
		"barely paid": {Nodes: 1000, Degree: 20, Mixing: 0.7, MinSize: 20, MaxSize: 100},
	} {
		var gain float64
		const networks = 4
		for lfr.Seed = range uint64(networks) {
			net, truth, _ := lfr.Generate(t.Context())
			q, s := quality.Modularity(net), community.Settings{Effort: 8}
			r := choose(q, s)
			wantWarning(t, name, r.Warnings, "")
			gain += testkit.Must(study.AMI(truth, r.Partition)) - testkit.Must(study.AMI(truth, detect(q, s).Partition))
		}
		if gain/networks < 0.05 {
			t.Errorf("%s: the AMI is only %.2f above that at resolution 1", name, gain/networks)
		}
	}
}

func TestGroupsThatOnlyTheSpectrumShowsAreNotCalledOneCommunity(t *testing.T) {
	testkit.Slow(t)
	// Only the smallest of these groups stand out, and they hold few of the hidden edges.
	net, _, _ := network.LFR{Nodes: 2000, Degree: 20, Mixing: 0.7, MinSize: 20, MaxSize: 600}.Generate(t.Context())
	if r := choose(quality.Modularity(net), community.Settings{}); r.Function.Resolution() != 1 {
		t.Errorf("got %v at resolution %v", r, r.Function.Resolution())
	}
}

func TestChoiceNearOneIsNoWorseThanTheDefault(t *testing.T) {
	testkit.Slow(t)
	// A search at low effort misses these groups at resolution 1, and favours 0.707.
	net, truth, _ := network.LFR{
		Nodes: 2000, Degree: 20, Mixing: 0.5, MinSize: 20, MaxSize: 600, Seed: 1,
	}.Generate(t.Context())
	q := quality.Modularity(net)
	usual := testkit.Must(study.AMI(truth, detect(q, community.Settings{}).Partition))
	if got := testkit.Must(study.AMI(truth, choose(q, community.Settings{}).Partition)); got < usual-0.02 {
		t.Errorf("the AMI is %v, and %v at resolution 1", got, usual)
	}
}

func TestScrapsDoNotHideGroups(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	net, _ := blockModel(8, 40, false, func(i, j int, same bool) float64 {
		if i >= 80 { // 60 pairs, and then 120 isolated nodes
			return pick(i < 200 && i%2 == 1 && j == i-1, 1, 0)
		}
		return coin(rng, pick(same, 0.25, 0.03))
	})
	r := choose(quality.Modularity(net), community.Settings{Effort: 4})
	rung := r.Ladder[slices.IndexFunc(r.Ladder, func(x community.Rung) bool {
		return x.Resolution == r.Function.Resolution()
	})]
	if sizes := r.Partition.Sizes(); rung.Length >= 0 || len(sizes) != 2+60+120 {
		t.Errorf("the sizes are %v at %v", sizes, rung)
	}
}

func TestLadderExtendsPastBothEnds(t *testing.T) {
	net, _, _ := network.Planted{Nodes: 6000, Groups: 1000, Degree: 8, Mixing: 0.4}.Generate()
	fine := choose(quality.Modularity(net), community.Settings{Method: community.Quick})
	coarse := choose(shipped("dolphins"), community.Settings{Effort: 4})
	if fine.Function.Resolution() <= 32 || coarse.Function.Resolution() >= 0.5 {
		t.Errorf("%v from %v, and %v from %v", fine, fine.Ladder, coarse, coarse.Ladder)
	}
}

func TestChoiceRepeatsInAnyUnitOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first *community.Result
	for k, unit := range []float64{1, 1e-3, 7e120} {
		runtime.GOMAXPROCS(1 + k)
		rng := rand.New(rand.NewPCG(4, 0))
		net, _ := blockModel(12, 8, false, func(_, _ int, same bool) float64 {
			return unit * coin(rng, pick(same, 0.6, 0.1)) * pick(same, 2, 1) * (0.5 + rng.Float64())
		})
		r := choose(quality.Modularity(net), community.Settings{Effort: 4, Seed: 3})
		if k == 0 {
			first = r
		}
		same := func(a, b community.Rung) bool {
			return a.Resolution == b.Resolution && math.Abs(a.Length-b.Length) < 1e-6
		}
		if !r.Partition.Equal(first.Partition) || !slices.EqualFunc(r.Ladder, first.Ladder, same) {
			t.Errorf("in units of %v the ladder is\n%v, not\n%v", unit, r.Ladder, first.Ladder)
		}
	}
}

func TestChosenValueRepeatsTheRunOrIsRefused(t *testing.T) {
	type chooser func(context.Context, *quality.Function, community.Settings) (*community.Result, error)
	kinds := slices.Concat(zoo.Kinds, zoo.LayeredKinds)
	ways := []community.Settings{{Effort: 1}, {Method: community.Quick}, {Method: community.Quick, Seed: 1}}
	for seed := range 6 * len(kinds) {
		q := zoo.New(kinds[seed%len(kinds)], 2+seed%17, uint64(seed)).Function()
		for _, choice := range []chooser{community.ChooseResolution, community.ChooseOmega} {
			r, err := choice(t.Context(), q, ways[seed%len(ways)])
			if errors.Is(err, community.ErrNoChoice) {
				continue
			}
			again := detect(testkit.Must(r, err).Basis.Of(r.Function), r.Settings)
			if !slices.Equal(again.Partition, r.Partition) || r.Basis == "" && again.Quality != r.Quality {
				t.Errorf("seed %d: %v, and at the chosen value %v", seed, r, again)
			}
			for k, rung := range r.Ladder {
				if math.IsNaN(rung.Length) || math.IsInf(rung.Length, 0) ||
					k > 0 && rung.Resolution <= r.Ladder[k-1].Resolution {
					t.Errorf("seed %d: the ladder is %v", seed, r.Ladder)
				}
			}
		}
	}
}

func TestChoiceReportsProgressAndStops(t *testing.T) {
	q := shipped("football")
	for _, after := range []int{0, 1, 5, 15} {
		ctx, stop := context.WithCancel(t.Context())
		last := 0
		s := community.Settings{Effort: 8, Progress: func(p community.Progress) {
			if last = p.Done; p.Stage == "resolution" && p.Done >= after {
				stop()
			}
		}}
		if after == 0 {
			stop()
		}
		r := testkit.Must(community.ChooseResolution(ctx, q, s))
		stop()
		if !r.Stopped || r.Quality != testkit.Must(r.Function.Score(r.Partition)) || last < after || last > after+4 {
			t.Errorf("stopped after %d searches: %v, after %d", after, r, last)
		}
	}
}

func TestChoiceSaysWhyItDoesNotApply(t *testing.T) {
	path := network.Path(8)
	signed, _ := blockModel(2, 3, false, func(_, _ int, same bool) float64 { return pick(same, 1, -1) })
	layers, _, _ := network.Drifting{Nodes: 10, Layers: 2, Groups: 2, Degree: 2, Mixing: 0.5}.Generate()
	for want, q := range map[string]*quality.Function{
		"negative":      quality.Modularity(signed),
		"no null model": quality.New(path, quality.None),
		"self-loops":    quality.Modularity(path).WithSelfLoops(1),
		"density":       quality.New(path, quality.Uniform).WithDensity(0.1),
		"layers":        quality.Modularity(layers),
		"already given": quality.Modularity(path),
	} {
		_, err := community.ChooseResolution(t.Context(), q,
			community.Settings{Communities: int(pick(want == "already given", 2, 0))})
		if !errors.Is(err, community.ErrNoChoice) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := community.ChooseResolution(t.Context(), nil, community.Settings{}); err == nil {
		t.Error("no function gave no error")
	}
}
