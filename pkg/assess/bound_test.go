package assess_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

func toBound(name string) *quality.Function {
	return quality.Modularity(testkit.Must(netfile.Read("data:" + name)))
}

func proved(q *quality.Function, p network.Partition) *assess.Proof {
	return testkit.Must(assess.Bound(context.Background(), q, p, assess.BoundSettings{}))
}

// endsAfter is a context that ends once it has been asked so many times.
type endsAfter struct {
	context.Context
	left atomic.Int64
}

func (c *endsAfter) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// checkProof compares a proof with the true optimum. The bound gets no tolerance.
func checkProof(t rapid.TB, q *quality.Function, p *assess.Proof, optimum float64) {
	t.Helper()
	switch {
	case !(p.Bound >= optimum) || math.IsInf(p.Bound, 0):
		t.Fatalf("the bound is %v and the optimum %v", p.Bound, optimum)
	case p.Quality != testkit.Must(q.Score(p.Partition)) || p.BestQuality != testkit.Must(q.Score(p.Best)):
		t.Fatalf("the partitions do not have the Q of %+v", p)
	case p.Gap != p.Bound-p.Quality || p.BestQuality < p.Quality || p.Optimal && p.Gap > 1e-6:
		t.Fatalf("inconsistent: %+v", p)
	}
}

func TestBoundMeetsTheOptimum(t *testing.T) {
	testkit.Slow(t)
	scales := []float64{1, 1, 1e-300, 1e-45, 1e-9, 1e9, 1e45, 1e300}
	zoo.CheckAll(t, 9, func(t *rapid.T, s zoo.Specimen) {
		if s.Rand.IntN(3) == 0 { // weights of very different sizes
			for k := range s.Edges {
				s.Edges[k].Weight *= math.Pow(10, -12*s.Rand.Float64())
			}
			s.SelfLoops = max(s.SelfLoops, 0)
		}
		q := s.Scaled(scales[s.Rand.IntN(len(scales))])
		optimum := testkit.Must(community.Optimum(context.Background(), q, 0)).Quality

		stopping := &endsAfter{Context: context.Background()}
		stopping.left.Store(int64(math.Exp2(14 * s.Rand.Float64())))
		given := s.Partition(3)
		early := testkit.Must(assess.Bound(stopping, q, given, assess.BoundSettings{}))
		checkProof(t, q, early, optimum)
		if !early.Partition.Equal(given) || early.Stopped == early.Closed {
			t.Fatalf("from %v: %+v", given, early)
		}
		if s.Rand.IntN(8) == 0 { // most of the time goes on the method best
			whole := proved(q, nil)
			checkProof(t, q, whole, optimum)
			if !whole.Optimal || !whole.Closed || whole.Stopped {
				t.Fatalf("left to finish: %+v", whole)
			}
		}
	})
}

func TestBoundProvesTheShippedNetworks(t *testing.T) {
	testkit.Slow(t)
	for _, c := range []struct {
		name                string
		resolution, optimum float64
		branches            bool
	}{
		{"karate", 1, 0.419790, false},
		{"dolphins", 1, 0.528519, false},
		{"lesmis", 1, 0.566688, false},
		{"senate109", 1, 0.150556, false},
		{"polbooks", 1, 0.527237, false},
		{"football", 1, 0.604570, false},
		{"netscience", 1, 0.850573, false},
		{"karate", 2, 0.164530, true},
		{"dolphins", 1.359, 0.450299, true},
	} {
		q := toBound(c.name).WithResolution(c.resolution)
		p := testkit.Must(assess.Bound(t.Context(), q, nil, assess.BoundSettings{Effort: 4}))
		if !p.Optimal || math.Abs(p.Quality-c.optimum) > 5e-7 || c.branches && p.Branches == 0 {
			t.Errorf("%s at resolution %v: %v, with %d branches", c.name, c.resolution, p, p.Branches)
		}
	}
}

func TestBoundOnLongPaths(t *testing.T) {
	for _, n := range []int{20, 47, 90} {
		optimum := testkit.Must(community.PathOptimum(n))
		p := proved(optimum.Function, nil)
		checkProof(t, optimum.Function, p, optimum.Quality)
		if !p.Optimal {
			t.Errorf("a path of %d: %v", n, p)
		}
	}
}

// A divisor changes no partition's rank, so it must not make a poor one optimal.
func TestBoundUnderExtremeDivisors(t *testing.T) {
	karate := toBound("karate")
	poor := testkit.Must(community.Detect(t.Context(), karate,
		community.Settings{Method: community.Newman, NoRefine: true})).Partition
	best := proved(karate, nil).Partition
	for _, divisor := range []float64{1e-300, 1e-12, 1, 1e12, 1e300} {
		q := karate.WithDivisor(divisor)
		p := proved(q, poor)
		checkProof(t, q, p, testkit.Must(q.Score(best)))
		if p.Optimal || !p.Closed || !p.Best.Equal(best) || p.Bound > p.BestQuality*(1+1e-5) {
			t.Errorf("divisor %v: %+v", divisor, p)
		}
		// Where Q is huge, rounding alone is more than 10⁻⁶.
		if p := proved(q, best); p.Optimal != (divisor >= 1) {
			t.Errorf("divisor %v: %+v", divisor, p)
		}
	}

	var b network.Builder
	for e := range karate.Network().AllEdges() {
		b.Edge(b.Node(strconv.Itoa(e.From)), b.Node(strconv.Itoa(e.To)), 1e-300)
	}
	vanishing := quality.Modularity(testkit.Must(b.Build())).WithDivisor(1e300)
	if p := proved(vanishing, make(network.Partition, len(best))); p.Optimal {
		t.Errorf("where every Q underflows to 0, one community passes for the optimum: %+v", p)
	}
}

func TestBoundUnderExtremeResolutions(t *testing.T) {
	for _, resolution := range []float64{0, 1e-300, 1e-13, 1e9, 1e100} {
		q := quality.Modularity(network.Lattice(3, 3)).WithResolution(resolution)
		p := proved(q, nil)
		checkProof(t, q, p, testkit.Must(community.Optimum(t.Context(), q, 0)).Quality)
		if !p.Closed {
			t.Errorf("resolution %v: %+v", resolution, p)
		}
	}
}

func TestBoundIsTheSameOnAnyCores(t *testing.T) {
	testkit.Slow(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var proofs []*assess.Proof
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		var reports []assess.BoundProgress
		s := assess.BoundSettings{Seed: 3, Effort: 1, Progress: func(p assess.BoundProgress) {
			reports = append(reports, p)
		}}
		p := testkit.Must(assess.Bound(t.Context(), toBound("adjnoun"), nil, s))
		proofs = append(proofs, p)
		last := math.Inf(1)
		for _, r := range reports {
			if r.Bound > last || r.Bound < p.Bound || r.Total != 1 {
				t.Fatalf("%+v follows a bound of %v, and the last is %v", r, last, p.Bound)
			}
			last = r.Bound
		}
		if p.Optimal || p.Closed || p.Stopped || !(last < reports[0].Bound) {
			t.Errorf("effort 1 gives %+v, and reports from %v to %v", p, reports[0].Bound, last)
		}
	}
	if !reflect.DeepEqual(proofs[0], proofs[1]) {
		t.Errorf("%+v on one core, %+v on five", proofs[0], proofs[1])
	}
}

func TestBoundStops(t *testing.T) {
	testkit.Slow(t)
	q := toBound("adjnoun")
	const known = 0.313367
	timed := testkit.Must(assess.Bound(t.Context(), q, nil, assess.BoundSettings{Time: time.Millisecond}))
	if timed.Stopped || timed.Optimal || timed.Bound < known {
		t.Errorf("at the time limit: %+v", timed)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stopped := testkit.Must(assess.Bound(ctx, q, nil, assess.BoundSettings{Progress: func(p assess.BoundProgress) {
		if p.Bound < 0.5 {
			cancel()
		}
	}}))
	if !stopped.Stopped || stopped.Optimal || stopped.Bound < known || stopped.Bound >= 0.5 {
		t.Errorf("stopped: %+v", stopped)
	}
}

// Left to finish, the set-up refuses this function, as every pair gains.
func TestBoundStopsDuringItsSetUp(t *testing.T) {
	q := quality.New(network.Path(2500), quality.Signed).WithSelfLoops(-5)
	whole := testkit.Must(q.Score(make(network.Partition, 2500)))
	timed, err := assess.Bound(t.Context(), q, nil, assess.BoundSettings{Time: time.Nanosecond})
	if err != nil || timed.Stopped || timed.Closed || timed.Bound <= whole {
		t.Errorf("at the time limit: %v, %v", timed, err)
	}
	stopping := &endsAfter{Context: context.Background()}
	stopping.left.Store(10)
	if stopped, err := assess.Bound(stopping, q, nil, assess.BoundSettings{}); err != nil || !stopped.Stopped {
		t.Errorf("stopped: %v, %v", stopped, err)
	}
}

func TestBoundProvesLayers(t *testing.T) {
	testkit.Slow(t)
	net, _, err := netfile.Load(testkit.Shared(t, "data/outside/layers/aucs.mpx"), netfile.Settings{AllNodes: true})
	if err != nil {
		t.Fatal(err)
	}
	if p := proved(quality.Modularity(net).WithOmega(0.1), nil); !p.Optimal || math.Abs(p.Quality-0.551570) > 5e-7 {
		t.Errorf("Aarhus: %v", p)
	}
}

func TestBoundRefuses(t *testing.T) {
	karate := toBound("karate")
	for name, c := range map[string]struct {
		q *quality.Function
		p network.Partition
		s assess.BoundSettings
	}{
		"no function":        {},
		"a zero function":    {q: new(quality.Function)},
		"an empty partition": {q: karate, p: network.Partition{}},
		"a negative effort":  {q: karate, s: assess.BoundSettings{Effort: -1}},
		"a negative time":    {q: karate, s: assess.BoundSettings{Time: -1}},
	} {
		if p, err := assess.Bound(t.Context(), c.q, c.p, c.s); err == nil || p.String() != "no proof" {
			t.Errorf("%s gives %v", name, p)
		}
	}
	for _, q := range []*quality.Function{
		quality.Modularity(network.Path(10_001)),
		quality.New(network.Path(2500), quality.Signed).WithSelfLoops(-5), // every pair gains
	} {
		if _, err := assess.Bound(t.Context(), q, nil, assess.BoundSettings{}); !errors.Is(err, assess.ErrTooLarge) {
			t.Errorf("%v: %v", q, err)
		}
	}
}
