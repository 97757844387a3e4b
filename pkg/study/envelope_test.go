package study_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
	"pgregory.net/rapid"
)

var optimum = study.Method{Name: "optimum", Find: func(
	ctx context.Context, q *quality.Function, _ uint64,
) (network.Partition, error) {
	return testkit.Must(community.Optimum(ctx, q, 0)).Partition, nil
}}

func stableRanges(e *study.Envelope) (stable []study.Range) {
	for _, r := range e.Ranges {
		if r.Stable {
			stable = append(stable, r)
		}
	}
	return stable
}

func TestEnvelopeOfKarateAndFootball(t *testing.T) {
	testkit.Slow(t)
	near := func(a, b float64) bool { return math.Abs(a-b) <= 0.5e-4 }
	for _, want := range []struct {
		name                string
		from, to, estimate  float64
		ranges, communities int
		crossings           []float64
	}{
		{name: "karate", from: 0.1, to: 2, ranges: 9, communities: 4, estimate: 1.0920,
			crossings: []float64{0.2564, 0.6290, 0.8254, 0.8595, 1.2683, 1.5407, 1.8909, 1.9810}},
		{name: "football", from: 0.5, to: 4, ranges: 11, communities: 12, estimate: 2.3614},
	} {
		q := quality.Modularity(testkit.Must(netfile.Read("data:" + want.name)))
		e := testkit.Must(study.Sweep{From: want.from, To: want.to}.Envelope(t.Context(), q))
		stable := stableRanges(e)
		if len(e.Ranges) != want.ranges || len(stable) != 1 || stable[0].Partition.Count() != want.communities ||
			!near(stable[0].Estimate, want.estimate) {
			t.Fatalf("%s:\n%s", want.name, e.Table())
		}
		if e.Runs > 2*want.ranges {
			t.Errorf("%s took %d runs for %d ranges", want.name, e.Runs, want.ranges)
		}
		for k, crossing := range want.crossings {
			if !near(e.Ranges[k].To, crossing) {
				t.Errorf("%s: crossing %d is at %v, want %v", want.name, k, e.Ranges[k].To, crossing)
			}
		}
	}
}

// wantTiling checks that the ranges cover the span, and that none is a mere point.
func wantTiling(t rapid.TB, e *study.Envelope, from, to float64) {
	for _, r := range e.Ranges {
		if r.From != from || !(r.To > r.From+1e-9) {
			t.Fatalf("the ranges do not follow on from %v:\n%s", from, e.Table())
		}
		from = r.To
	}
	if from != to {
		t.Fatalf("the ranges end at %v, not %v", from, to)
	}
}

func TestEnvelopeOfAnExactMethodIsTheOptimumEverywhere(t *testing.T) {
	zoo.CheckAll(t, 7, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		e, err := study.Sweep{To: 5, Methods: []study.Method{optimum}}.Envelope(t.Context(), q)
		if q.Null() == quality.None {
			if err == nil {
				t.Fatal("a matrix without a null model has an envelope")
			}
			return
		}
		wantTiling(t, testkit.Must(e, err), 0, 5)
		for _, r := range e.Ranges {
			gamma := r.From + s.Rand.Float64()*(r.To-r.From)
			at := q.WithResolution(gamma)
			want := testkit.Must(community.Optimum(t.Context(), at, 0)).Quality
			zoo.Close(t, "the partition's Q", testkit.Must(at.Score(r.Partition)), want)
			zoo.Close(t, "the line's Q", r.Observed-gamma*r.Expected, want)
		}
	})
}

func TestEnvelopeOfAPoorMethodIsTheBestOfAllItFound(t *testing.T) {
	for seed := range uint64(50) {
		s := zoo.New(zoo.Kinds[seed%8], 12, seed)
		q := s.Function()
		found := make(chan network.Partition, 1000)
		guess := study.Method{Name: "guess", Find: func(
			_ context.Context, q *quality.Function, _ uint64,
		) (network.Partition, error) {
			p := zoo.New(s.Kind, s.Nodes, math.Float64bits(q.Resolution())).Partition(1 + int(3*q.Resolution()))
			found <- p
			return p, nil
		}}
		e := testkit.Must(study.Sweep{To: 4, Methods: []study.Method{guess}}.Envelope(t.Context(), q))
		close(found)
		wantTiling(t, e, 0, 4)
		if e.Runs != len(found) {
			t.Fatalf("%d runs are counted of %d", e.Runs, len(found))
		}
		for p := range found {
			for _, r := range e.Ranges {
				for _, gamma := range []float64{r.From, r.To} {
					if testkit.Must(q.WithResolution(gamma).Score(p)) > r.Observed-gamma*r.Expected+1e-9 {
						t.Fatalf("seed %d: %v is above the envelope at %v", seed, p, gamma)
					}
				}
			}
		}
	}
}

func TestEstimateUnderEachQualityFunction(t *testing.T) {
	// Two triangles and a bridge: 6 edges of 7 lie within, where half are expected.
	in, out := (6.0/7)/0.5, (1.0/7)/0.5
	want := (in - out) / math.Log(in/out)
	const meanEntry = 14.0 / 36
	barbell := func(weight, foes float64) *network.Network {
		var b network.Builder
		for _, e := range []string{"ab", "bc", "ca", "cd", "de", "ef", "fd"} {
			b.Edge(b.Node(e[:1]), b.Node(e[1:]), weight)
		}
		b.Edge(b.Node("a"), b.Node("f"), -foes)
		return testkit.Must(b.Build())
	}
	plain := quality.Modularity(barbell(1, 0))
	uniform := quality.New(barbell(1, 0), quality.Uniform)
	for name, c := range map[string]struct {
		q    *quality.Function
		want float64
	}{
		"modularity":        {plain, want},
		"huge weights":      {quality.Modularity(barbell(1e200, 0)), want},
		"a divisor":         {plain.WithDivisor(3), want},
		"uniform":           {uniform, want},
		"a density":         {uniform.WithDensity(0.5), want * meanEntry / 0.5},
		"self-loops":        {plain.WithSelfLoops(0.1), math.NaN()},
		"a negative weight": {quality.Modularity(barbell(1, 0.1)), math.NaN()},
	} {
		e := testkit.Must(study.Sweep{To: 20, Methods: []study.Method{optimum}}.Envelope(t.Context(), c.q))
		halves := e.Ranges[1]
		if halves.Partition.Count() != 2 || study.Number(halves.Estimate) != study.Number(c.want) ||
			halves.Stable == math.IsNaN(c.want) {
			t.Errorf("%s: want the estimate %v for two communities:\n%s", name, c.want, e.Table())
		}
		if whole, singles := e.Ranges[0], e.Ranges[len(e.Ranges)-1]; !math.IsNaN(whole.Estimate) ||
			!math.IsNaN(singles.Estimate) {
			t.Errorf("%s: one community or single nodes have an estimate:\n%s", name, e.Table())
		}
	}
}

// Karate's best four communities suggest the resolution 1.0920. A span that is cut
// off a hair to either side of that decides whether they are stable.
func TestStableEndsExactlyAtTheEndsOfTheRange(t *testing.T) {
	q := quality.Modularity(testkit.Must(netfile.Read("data:karate")))
	methods := []study.Method{study.Detect("best", community.Settings{Effort: 8})}
	only := func(from, to float64) study.Range {
		e := testkit.Must(study.Sweep{From: from, To: to, Methods: methods}.Envelope(t.Context(), q))
		if len(e.Ranges) != 1 {
			t.Fatalf("from %v to %v:\n%s", from, to, e.Table())
		}
		return e.Ranges[0]
	}
	estimate := only(1, 1.2).Estimate
	below, above := estimate-1e-6, estimate+1e-6
	if only(1, below).Stable || !only(1, above).Stable || !only(below, 1.2).Stable || only(above, 1.2).Stable {
		t.Errorf("stability does not end at the estimate %v", estimate)
	}
}

func TestStoppedEnvelopeKeepsItsFinishedRuns(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	q := quality.Modularity(network.Path(30))
	s := study.Sweep{To: 30, Progress: func(done, total int) {
		if done == 3 && total == 3 { // both ends, and where their lines cross
			stop()
		}
	}}
	e, err := s.Envelope(ctx, q)
	if !errors.Is(err, context.Canceled) || e.Runs != 3 || len(e.Ranges) != 3 {
		t.Fatalf("%v, with\n%s", err, e.Table())
	}
	wantTiling(t, e, 0, 30)
	if e, err := s.Envelope(ctx, q); e != nil || err == nil {
		t.Errorf("with no run finished: %v, %v", e, err)
	}
}

func TestEnvelopeErrors(t *testing.T) {
	for want, s := range map[string]study.Sweep{
		"must rise":             {},
		"not a straight line":   {Over: study.SelfLoops, To: 1},
		"takes no steps":        {To: 1, Steps: 5},
		"cannot be independent": {To: 1, Independent: true},
	} {
		_, err := s.Envelope(t.Context(), quality.Modularity(network.Path(5)))
		wantError(t, err, want)
	}
}
