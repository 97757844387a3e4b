package community_test

import (
	"context"
	"fmt"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"pgregory.net/rapid"
)

var everyWay = []community.Settings{
	{Effort: 3},
	{Method: community.Quick},
	{Method: community.Newman},
	{Method: community.Bisect, Restricted: true},
	{Method: community.Paper},
	{Method: community.Paper, NewGroups: true, Search: spectral.Settings{Approximate: true, Literal: true}},
	{Method: community.Exhaustive},
	{Method: community.Paper, Normalise: true},
}

func detect(q *quality.Function, s community.Settings) *community.Result {
	return testkit.Must(community.Detect(context.Background(), q, s))
}

func shipped(name string) *quality.Function {
	return quality.Modularity(testkit.Must(netfile.Read("data:" + name)))
}

func planted(n int) *quality.Function {
	net, _, _ := network.Planted{Nodes: n, Groups: 8, Degree: 7, Mixing: 0.4, Exponent: 2.5}.Generate()
	return quality.Modularity(net)
}

// checkResult checks what holds of every result.
func checkResult(t rapid.TB, r *community.Result) {
	t.Helper()
	q := r.Function
	if !slices.Equal(r.Partition, r.Partition.Canonical()) || r.Quality != testkit.Must(q.Score(r.Partition)) {
		t.Fatalf("Q = %v for %v", r.Quality, r.Partition)
	}
	whole := testkit.Must(q.Score(make(network.Partition, len(r.Partition))))
	before := whole
	for k, stage := range r.Stages {
		zoo.Close(t, stage.Name, stage.Quality, testkit.Must(q.Score(stage.Partition)))
		mayLose := stage.Name == "restricted" || stage.Name == "start" || k == 0 && r.Tree == nil
		if stage.Quality < before-1e-9 && !mayLose {
			t.Fatalf("%s %s went from %v to %v", r.Settings.Method, stage.Name, before, stage.Quality)
		}
		before = stage.Quality
	}
	for _, stage := range r.Stages {
		if r.Stopped {
			before = max(before, stage.Quality)
		}
	}
	zoo.Close(t, "the result", r.Quality, before)
	if r.Tree == nil {
		return
	}
	predicted, leaves := whole, slices.Repeat(network.Partition{-1}, len(r.Partition))
	for _, group := range r.Tree.All() {
		predicted += group.Gain
		for _, i := range group.Members {
			if group.Children == nil {
				leaves[i] = group.Members[0]
			}
		}
	}
	split := r.Stages[len(r.Stages)-1]
	if split.Name == "refined" {
		split = r.Stages[len(r.Stages)-2]
	}
	zoo.Close(t, "the sum of the gains", predicted, split.Quality)
	if !leaves.Equal(split.Partition) {
		t.Fatalf("the leaves are %v and the partition is %v", leaves, split.Partition)
	}
}

func TestNothingBeatsTheOptimum(t *testing.T) {
	zoo.CheckAll(t, 9, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		optimum := testkit.Must(community.Optimum(t.Context(), q, 0))
		for _, settings := range everyWay {
			r := detect(q, settings)
			if checkResult(t, r); r.Quality > optimum.Quality+1e-9 {
				t.Fatalf("%+v found %v, above the optimum %v", settings, r, optimum)
			}
		}
		zoo.Close(t, "best", detect(q, community.Settings{Effort: 30}).Quality, optimum.Quality)
	})
}

func TestScalingTheWeightsChangesNothing(t *testing.T) {
	zoo.CheckAll(t, 45, func(t *rapid.T, s zoo.Specimen) {
		settings := everyWay[s.Rand.IntN(len(everyWay))]
		factor := []float64{1e-200, 1e-9, 0.1, 3.7, 1e12, 1e200}[s.Rand.IntN(6)]
		want, got := detect(s.Function(), settings), detect(s.Scaled(factor), settings)
		if checkResult(t, got); !got.Partition.Equal(want.Partition) {
			t.Fatalf("%+v: %v, but %v with weights × %v", settings, want, got, factor)
		}
	})
}

func TestStartIsNeverLost(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		for _, settings := range []community.Settings{{Effort: 1}, {Method: community.Quick}, {Method: community.Paper}} {
			settings.Start = s.Partition(4)
			r := detect(s.Function(), settings)
			if checkResult(t, r); !r.Stages[0].Partition.Equal(settings.Start) {
				t.Fatalf("began from %v", r.Stages[0].Partition)
			}
		}
	})
}

func TestAwkwardNetworks(t *testing.T) {
	var twins, lonely network.Builder
	for e := range network.Ring(9).AllEdges() {
		for _, name := range []string{"a", "b"} {
			twins.Edge(twins.Node(fmt.Sprint(name, e.From)), twins.Node(fmt.Sprint(name, e.To)), 1)
		}
		lonely.Node(fmt.Sprint("alone", e.From, e.To))
		lonely.Edge(lonely.Node(fmt.Sprint(e.From)), lonely.Node(fmt.Sprint(e.To)), 1)
	}
	var loop network.Builder
	loop.Edge(loop.Node("a"), loop.Node("a"), 1)
	for name, c := range map[string]struct {
		net   *network.Network
		least float64
	}{
		"ring": {network.Ring(100), 0.79}, "star": {network.Star(200), 0}, "clique": {network.Clique(60), 0},
		"lattice": {network.Lattice(12, 12), 0.6}, "edge": {network.Path(2), 0}, "path": {network.Path(2000), 0.95},
		"twins": {testkit.Must(twins.Build()), 0.4}, "lonely": {testkit.Must(lonely.Build()), 0.25},
		"loop": {testkit.Must(loop.Build()), 0},
	} {
		t.Run(name, func(t *testing.T) {
			if c.net.Nodes() > 1000 {
				testkit.Slow(t)
			}
			for _, settings := range everyWay {
				r := detect(quality.Modularity(c.net), settings)
				if checkResult(t, r); r.Quality < c.least || c.least == 0 && r.Partition.Count() != 1 {
					t.Errorf("%+v: %v", settings, r)
				}
				for i, g := range r.Partition {
					if strings.HasPrefix(c.net.Label(i), "alone") && r.Partition.Sizes()[g] != 1 {
						t.Errorf("%+v: an isolated node has company", settings)
					}
				}
			}
		})
	}
}

func TestSameResultOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	q := planted(700)
	for _, settings := range everyWay {
		settings.Seed = 7
		runtime.GOMAXPROCS(1)
		want := detect(q, settings)
		runtime.GOMAXPROCS(7)
		if got := detect(q, settings); !reflect.DeepEqual(got.Stages, want.Stages) ||
			!reflect.DeepEqual(got.Tree, want.Tree) {
			t.Errorf("%+v: %v on one core, %v on seven", settings, want, got)
		}
	}
}

func TestCancellingGivesTheBestSoFar(t *testing.T) {
	q := planted(500)
	for _, settings := range everyWay {
		for _, after := range []int{0, 1, 7, 1000} {
			if after == 1000 && !settings.Restricted || after == 7 && settings.Method == community.Quick {
				continue
			}
			ctx, cancel := context.WithCancel(t.Context())
			calls := 0
			settings.Progress = func(p community.Progress) {
				if p.Quality > 0.1 || p.Stage == "multilevel" {
					calls++
				}
				if calls >= after || p.Stage == "restricted" {
					cancel()
				}
			}
			if after == 0 {
				cancel()
			}
			r := testkit.Must(community.Detect(ctx, q, settings))
			if checkResult(t, r); !r.Stopped || after > 0 && r.Quality < 0.1 {
				t.Errorf("%s after %d reports: %v, stopped = %v", r.Settings.Method, after, r, r.Stopped)
			}
			cancel()
		}
	}
}

func TestWrongSettingsAreRefused(t *testing.T) {
	for want, s := range map[string]community.Settings{
		"unknown method":          {Method: "leiden"},
		"effort is -1":            {Effort: -1},
		"effort is for":           {Method: community.Paper, Effort: 2},
		"recursive method":        {Method: community.Best, Restricted: true},
		"has 2 nodes":             {Start: network.Partition{0, 1}},
		"is -2":                   {Communities: -2},
		"34 nodes cannot form 35": {Communities: 35},
		"best and quick":          {Method: community.Paper, Communities: 2},
		"not quick":               {Method: community.Quick, Time: 2},
		"to start from":           {Method: community.KernighanLin},
		"makes no splits":         {Method: community.KernighanLin, Normalise: true},
		"cap is 3":                {Search: spectral.Settings{MaxRays: 3}},
	} {
		if _, err := community.Detect(t.Context(), shipped("karate"), s); err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := community.Detect(t.Context(), quality.Modularity(network.Path(1)),
		community.Settings{}); err != quality.ErrNoEdges {
		t.Errorf("without edges: %v", err)
	}
}

// The four recursive methods are promised never to change their results.
func TestRecursiveMethodsAreStable(t *testing.T) {
	testkit.Slow(t)
	var got strings.Builder
	for _, name := range []string{"karate", "dolphins", "lesmis", "polbooks", "adjnoun", "football", "netscience",
		"senate109"} {
		for _, method := range []community.Method{community.Newman, community.Bisect, community.Paper,
			community.Exhaustive} {
			fmt.Fprint(&got, name, " ", method)
			for _, stage := range detect(shipped(name), community.Settings{Method: method}).Stages {
				fmt.Fprintf(&got, " %.9f %d", stage.Quality, stage.Partition.Count())
			}
			got.WriteString("\n")
		}
	}
	if want := string(testkit.Must(os.ReadFile("testdata/recursive.txt"))); got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}
