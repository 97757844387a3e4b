package network_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

// checkLFR holds a network to all that Generate promises. It returns each
// node's edges, and those of them that leave its group.
func checkLFR(t rapid.TB, l network.LFR, net *network.Network, truth network.Partition) (degrees, outside []float64) {
	t.Helper()
	l = l.WithDefaults()
	degrees, outside = make([]float64, l.Nodes), make([]float64, l.Nodes)
	for i := range l.Nodes {
		for j, w := range net.Neighbors(i) {
			if i == j || w != 1 {
				t.Fatalf("%+v: a loop or a repeated edge at node %d", l, i)
			}
			degrees[i]++
			if truth[i] != truth[j] {
				outside[i]++
			}
		}
	}
	ends, want := floats.Sum(degrees), l.Degree*float64(l.Nodes)
	if math.Abs(ends-want) > 0.02*want+2.001 || slices.Max(degrees) > float64(l.MaxDegree) {
		t.Fatalf("%+v: the mean degree is %v and the highest %v", l, stat.Mean(degrees, nil), slices.Max(degrees))
	}
	if math.Abs(floats.Sum(outside)-l.Mixing*ends) > 0.01*ends+2.001 {
		t.Fatalf("%+v: the mixing is %v", l, floats.Sum(outside)/ends)
	}
	if sizes := truth.Sizes(); slices.Min(sizes) < l.MinSize || slices.Max(sizes) > l.MaxSize {
		t.Fatalf("%+v: the sizes are %v", l, sizes)
	}
	if !slices.Equal(network.PartitionBy(net.Attribute("group")), truth) {
		t.Fatalf("%+v: the attribute is not the groups", l)
	}
	return degrees, outside
}

// likeliestExponent fits a power law to the values from lowest to highest.
func likeliestExponent(values []float64, lowest, highest float64) (best float64) {
	var logs []float64
	for _, v := range values {
		if v >= lowest {
			logs = append(logs, math.Log(v))
		}
	}
	meanLog := stat.Mean(logs, nil)
	most := math.Inf(-1)
	for exponent := 0.0; exponent < 5; exponent += 0.01 {
		total := 0.0
		for k := lowest; k <= highest; k++ {
			total += math.Pow(k, -exponent)
		}
		if likelihood := -exponent*meanLog - math.Log(total); likelihood > most {
			best, most = exponent, likelihood
		}
	}
	return best
}

func TestLFRFollowsItsPowerLaws(t *testing.T) {
	for _, l := range []network.LFR{
		{Nodes: 30_000, Degree: 8, MaxDegree: 40, Exponent: 2, MinSize: 8, MaxSize: 80, SizeExponent: 1, Mixing: 0.3},
		{Nodes: 30_000, Degree: 6.5, MaxDegree: 60, Exponent: 3, MinSize: 10, MaxSize: 100, SizeExponent: 2, Mixing: 0.6},
	} {
		net, truth, err := l.Generate(t.Context())
		degrees, _ := checkLFR(t, l, testkit.Must(net, err), truth)
		// The lowest degree has only part of its weight.
		if got := likeliestExponent(degrees, slices.Min(degrees)+2, float64(l.MaxDegree)); math.Abs(got-l.Exponent) > 0.03 {
			t.Errorf("%+v: the degrees have exponent %.2f", l, got)
		}
		var sizes []float64
		for _, size := range truth.Sizes() {
			sizes = append(sizes, float64(size))
		}
		if got := likeliestExponent(sizes, float64(l.MinSize), float64(l.MaxSize)); math.Abs(got-l.SizeExponent) > 0.15 {
			t.Errorf("%+v: the sizes have exponent %.2f", l, got)
		}
		order := floats.Span(make([]float64, l.Nodes), 0, 1)
		groups := make([]float64, l.Nodes)
		for i, g := range truth {
			groups[i] = float64(g)
		}
		if math.Abs(stat.Correlation(order, degrees, nil)) > 0.03 || math.Abs(stat.Correlation(order, groups, nil)) > 0.03 {
			t.Errorf("%+v: the order of the nodes gives away their degrees or groups", l)
		}
	}
}

// The settings that comparisons of methods commonly use. In the small groups, hubs know nearly everyone.
func TestLFRMakesTheUsualBenchmarks(t *testing.T) {
	for _, smallest := range []int{10, 20} {
		for _, mixing := range []float64{0.1, 0.3, 0.5, 0.8, 1} {
			l := network.LFR{
				Nodes: 1000, Degree: 20, MaxDegree: 50, MinSize: smallest, MaxSize: 5 * smallest, Mixing: mixing,
			}
			net, truth, err := l.Generate(t.Context())
			degrees, outside := checkLFR(t, l, testkit.Must(net, err), truth)
			astray := 0
			for i, k := range degrees {
				if math.Abs(outside[i]-mixing*k) > 2 {
					astray++
				}
			}
			if mean := stat.Mean(degrees, nil); astray > l.Nodes/50 || math.Abs(mean-20) > 0.02 ||
				math.Abs(stat.Mean(outside, nil)/mean-mixing) > 0.0005 {
				t.Errorf("%+v: mean degree %v, of it %v outside, and %d nodes are over two edges off the mixing", l,
					mean, stat.Mean(outside, nil), astray)
			}
		}
	}
}

func TestLFRKeepsItsPromisesOrRefuses(t *testing.T) {
	tried, made := 0, 0
	testkit.Check(t, func(t *rapid.T) {
		tried++
		l := network.LFR{
			Nodes:     rapid.IntRange(0, 120).Draw(t, "nodes"),
			Degree:    float64(rapid.IntRange(2, 16).Draw(t, "twice the degree")) / 2,
			MaxDegree: rapid.SampledFrom([]int{0, 0, 8, 20}).Draw(t, "highest"),
			MinSize:   rapid.SampledFrom([]int{0, 1, 5, 20}).Draw(t, "smallest"),
			MaxSize:   rapid.SampledFrom([]int{0, 0, 20, 60}).Draw(t, "largest"),
			Mixing:    float64(rapid.IntRange(0, 10).Draw(t, "tenths")) / 10,
			Seed:      rapid.Uint64().Draw(t, "seed"),
		}
		if net, truth, err := l.Generate(t.Context()); err == nil {
			checkLFR(t, l, net, truth)
			made++
		}
	})
	if made < tried/5 {
		t.Errorf("only %d networks were made", made)
	}
}

func TestLFRRepeatsAndStops(t *testing.T) {
	draw := func(seed uint64) []network.Edge {
		net, _, err := network.LFR{Nodes: 300, Degree: 8, Mixing: 0.2, Seed: seed}.Generate(t.Context())
		return edges(testkit.Must(net, err))
	}
	if first := draw(1); !slices.Equal(first, draw(1)) || slices.Equal(first, draw(2)) {
		t.Error("the seed does not decide the network")
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, _, err := (network.LFR{Nodes: 300, Degree: 8}).Generate(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("under an ended context: %v", err)
	}
}

func TestImpossibleLFR(t *testing.T) {
	for want, l := range map[string]network.LFR{
		"0 nodes":                 {},
		"mean degree is NaN":      {Nodes: 100, Degree: math.NaN()},
		"more than 1000000000":    {Nodes: 1e8, Degree: 1e3},
		"mixing is 1.5":           {Nodes: 100, Degree: 5, Mixing: 1.5},
		"highest degree is 4":     {Nodes: 100, Degree: 5, MaxDegree: 4},
		"exponents are -2":        {Nodes: 100, Degree: 5, Exponent: -2},
		"from 30 to 20":           {Nodes: 100, Degree: 5, MinSize: 30, MaxSize: 20},
		"add up to 100":           {Nodes: 100, Degree: 5, MinSize: 40, MaxSize: 45},
		"needs two groups":        {Nodes: 100, Degree: 5, MinSize: 60, Mixing: 0.1},
		"45 neighbours":           {Nodes: 1000, Degree: 20, MaxSize: 40, Mixing: 0.1},
		"have a mean of":          {Nodes: 1000, Degree: 2, MaxDegree: 200},
		"groups are too small":    {Nodes: 10_000, Degree: 40, MinSize: 5, SizeExponent: 3},
		"over half of the nodes":  {Nodes: 11, Degree: 2, MinSize: 5, MaxSize: 6, Mixing: 1},
		"cannot hold these edges": {Nodes: 100, Degree: 70, MaxDegree: 70, MinSize: 50, MaxSize: 50, Mixing: 0.9},
	} {
		if _, _, err := l.Generate(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", l, err, want)
		}
	}
}

// Drawing would take minutes to give up on this one.
func TestCrowdedPlantedIsRefusedBeforeDrawing(t *testing.T) {
	if _, _, err := (network.Planted{Nodes: 1e6, Groups: 1e5, Degree: 40, Mixing: 0.1}).Generate(); err == nil {
		t.Error("groups of 10 hold 36 neighbours")
	}
}

func BenchmarkLFRMillionEdges(b *testing.B) {
	for b.Loop() {
		net, _, err := network.LFR{Nodes: 100_000, Degree: 20, Mixing: 0.3}.Generate(b.Context())
		testkit.Must(net, err)
	}
}
