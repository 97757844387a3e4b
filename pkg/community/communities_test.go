package community_test

import (
	"context"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func TestAGivenNumberMeetsTheOptimum(t *testing.T) {
	zoo.CheckAll(t, 10, func(t *rapid.T, s zoo.Specimen) {
		q, k := s.Function(), 1+s.Rand.IntN(s.Nodes)
		want := testkit.Must(community.Optimum(t.Context(), q, k)).Quality
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		got := testkit.Must(community.Detect(ctx, q,
			community.Settings{Communities: k, Progress: func(p community.Progress) {
				if p.Stage == "search" && p.Quality > want-1e-10 {
					cancel() // the rest of the default effort could add nothing
				}
			}}))
		if got.Partition.Count() != k {
			t.Fatalf("%v, want %d communities", got, k)
		}
		zoo.Close(t, "Q", got.Quality, want)
	})
}

func TestKarateInTwo(t *testing.T) {
	if r := detect(shipped("karate"), community.Settings{Communities: 2}); math.Abs(r.Quality-0.371795) > 5e-7 {
		t.Errorf("got %v", r)
	}
}

func TestTheNumberHoldsWheneverTheRunStops(t *testing.T) {
	zoo.CheckAll(t, 60, func(t *rapid.T, s zoo.Specimen) {
		settings := []community.Settings{{Effort: 2}, {Method: community.Quick}}[s.Rand.IntN(2)]
		settings.Communities = 1 + s.Rand.IntN(s.Nodes)
		if s.Rand.IntN(2) == 0 {
			settings.Start = s.Partition(5)
		}
		ctx := newFuse(s.Rand.IntN(1 << s.Rand.IntN(12)))
		if r := testkit.Must(community.Detect(ctx, s.Function(), settings)); r.Partition.Count() != settings.Communities {
			t.Fatalf("%v, want %d communities", r, settings.Communities)
		}
	})
}

func TestAGivenNumberOnAnyNumberOfCores(t *testing.T) {
	testkit.Slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	q := planted(700)
	for _, k := range []int{3, 100} {
		settings := community.Settings{Communities: k, Effort: 3}
		runtime.GOMAXPROCS(1)
		want := detect(q, settings)
		runtime.GOMAXPROCS(7)
		if got := detect(q, settings); !slices.Equal(got.Partition, want.Partition) {
			t.Errorf("%v on one core, %v on seven", want, got)
		}
	}
}

// The highest Q of this network is noise, but the best two communities are the planted ones.
func TestTwoGroupsBeneathNoise(t *testing.T) {
	testkit.Slow(t)
	net, truth, _ := network.Planted{Nodes: 8000, Groups: 2, Degree: 10, Mixing: 0.27}.Generate()
	found := detect(quality.Modularity(net), community.Settings{Communities: 2, Effort: 1}).Partition
	same := 0.0
	for i := range truth {
		if found[i] == truth[i] {
			same += 1 / float64(len(truth))
		}
	}
	if right := max(same, 1-same); right < 0.84 {
		t.Errorf("%.2f of the nodes are placed right", right)
	}
}
