package community_test

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func TestOptimumFollowsTheScaleOfTheWeights(t *testing.T) {
	zoo.CheckAll(t, 7, func(t *rapid.T, s zoo.Specimen) {
		k := s.Rand.IntN(s.Nodes + 1)
		factor := []float64{1e-307, 1e-100, 1e100, 5e306}[s.Rand.IntN(4)]
		want := testkit.Must(community.Optimum(t.Context(), s.Function(), k))
		got := testkit.Must(community.Optimum(t.Context(), s.Scaled(factor), k))
		zoo.Close(t, "the optimum", got.Quality, want.Quality)
	})
}

func TestOptimumAtTheLargestWeights(t *testing.T) {
	huge := func(net *network.Network) *quality.Function {
		var b network.Builder
		for e := range net.AllEdges() {
			b.Edge(b.Node(net.Label(e.From)), b.Node(net.Label(e.To)), 1e308)
		}
		return quality.Modularity(testkit.Must(b.Build()))
	}
	zoo.Close(t, "path", testkit.Must(community.Optimum(t.Context(), huge(network.Path(8)), 0)).Quality, 37.0/98)
	zoo.Close(t, "clique",
		testkit.Must(community.Optimum(t.Context(), huge(network.Clique(6)).WithResolution(5), 1)).Quality, -4)
}

func TestSettingsRepeatTheRun(t *testing.T) {
	q := planted(300)
	draw := func() network.Partition {
		p := make(network.Partition, 300)
		for i := range p {
			p[i] = i % 5
		}
		return p
	}
	check := func(r *community.Result, start network.Partition) {
		t.Helper()
		clear(start) // the caller's to reuse
		if !slices.Equal(r.Settings.Start, draw()) {
			t.Errorf("%s: the result shares the caller's Start", r.Settings.Method)
		}
		if again := detect(q, r.Settings); !slices.Equal(again.Partition, r.Partition) {
			t.Errorf("%s: %v, and then %v", r.Settings.Method, r, again)
		}
	}
	for _, settings := range everyWay {
		settings.Start = draw()
		check(detect(q, settings), settings.Start)
	}
	start := draw()
	check(testkit.Must(community.Refine(t.Context(), q, start, community.Settings{Seed: 4, NewGroups: true})), start)
}

// fuse is a context that ends once it has been asked a given number of times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func newFuse(asks int) *fuse {
	f := &fuse{Context: context.Background()}
	f.left.Store(int64(asks))
	return f
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// From single nodes, KL's set-up and its first choice of a move must each heed
// the context. Under a null model of several terms, that choice takes n² steps.
func TestRefineHeedsTheContextAtAHub(t *testing.T) {
	const n = 2000
	singles := make(network.Partition, n)
	for i := range singles {
		singles[i] = i
	}
	q := quality.New(network.Star(n), quality.Bipartite)
	for _, asks := range []int{n / 2, n + n/2} {
		r := testkit.Must(community.Refine(newFuse(asks), q, singles, community.Settings{}))
		if !r.Stopped || r.Partition.Count() != n {
			t.Errorf("ended at ask %d, but went on to %v", asks, r)
		}
	}
}

func TestNilAndZeroValues(t *testing.T) {
	for _, q := range []*quality.Function{nil, {}} {
		_, detecting := community.Detect(t.Context(), q, community.Settings{})
		_, refining := community.Refine(t.Context(), q, nil, community.Settings{})
		_, enumerating := community.Optimum(t.Context(), q, 0)
		if detecting == nil || refining == nil || enumerating == nil {
			t.Errorf("%v, %v, %v", detecting, refining, enumerating)
		}
	}
	if _, err := community.Refine(t.Context(), shipped("karate"), nil, community.Settings{}); err == nil {
		t.Error("no partition was refined")
	}
	for _, n := range []int{-1, 0, 1} {
		if _, err := community.PathOptimum(n); err == nil {
			t.Errorf("a path of %d nodes has an optimum", n)
		}
	}
	testkit.CallWithZeros(t, (*community.Result)(nil), new(community.Result), (*community.Tree)(nil),
		new(community.Tree), community.Settings{})
}
