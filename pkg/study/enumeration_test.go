package study_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/stat"
)

func TestEnumerationGivesThePapersNumbers(t *testing.T) {
	trials := testkit.Must(study.Enumeration{Cases: []study.Case{shipped("netscience")}}.Run(t.Context()))
	for v, want := range map[study.Variant]string{
		study.Grid:      "0.5928 0.6354 0.8032 0.8427",
		study.AllWedges: "0.6175 0.6349 0.8281 0.8424",
	} {
		q := trials[0].Outcomes[v].Quality
		if got := fmt.Sprintf("%.4f %.4f %.4f %.4f", q[study.FirstSplit], q[study.FirstSplitRefined],
			q[study.Recursion], q[study.RecursionRefined]); got != want {
			t.Errorf("%s: %s, want %s", v, got, want)
		}
	}
	for _, c := range []struct {
		variant study.Variant
		stage   study.Stage
		want    float64
	}{
		{study.Literal, study.FirstSplit, 0.5937},
		{study.FineGrid, study.FirstSplit, 0.6168},
		{study.TwoWay, study.RecursionRefined, 0.8409},
	} {
		if got := trials[0].Outcomes[c.variant].Quality[c.stage]; math.Abs(got-c.want) > 5e-5 {
			t.Errorf("%s, %s: %v, want %v", c.variant, c.stage, got, c.want)
		}
	}
}

func TestEnumerationAgreesWithTheMethods(t *testing.T) {
	cases := testkit.Must(study.Synthetic(1, 1))[:6]
	for _, trial := range testkit.Must(study.Enumeration{Cases: cases, Seed: 4}.Run(t.Context())) {
		q, first := trial.Case.Function, func(v study.Variant) float64 {
			return trial.Outcomes[v].Quality[study.FirstSplit]
		}
		for v, s := range map[study.Variant]community.Settings{
			study.Grid:        {Method: community.Paper, Seed: 4},
			study.OtherTies:   {Method: community.Paper, Seed: 5},
			study.AllWedges:   {Method: community.Exhaustive, Seed: 4},
			study.Approximate: {Method: community.Paper, Seed: 4, Search: spectral.Settings{Approximate: true}},
		} {
			want := testkit.Must(community.Detect(t.Context(), q, s)).Quality
			if got := trial.Outcomes[v].Quality[study.RecursionRefined]; got != want {
				t.Errorf("%s, %s: %v, want %v", trial.Case.Name, v, got, want)
			}
		}
		enumerated := testkit.Must(testkit.Must(spectral.NewPlane(t.Context(), q)).Split(t.Context(),
			spectral.Exhaustive, spectral.Settings{}))
		if first(study.AllWedges) != enumerated.Quality {
			t.Errorf("%s: all wedges give %v, and enumeration %v", trial.Case.Name, first(study.AllWedges),
				enumerated.Quality)
		}
		for _, v := range trial.Variants() {
			if first(v) > enumerated.Quality+1e-12 {
				t.Errorf("%s: %s beats enumeration", trial.Case.Name, v)
			}
		}
	}
}

func TestGap(t *testing.T) {
	var trials study.Trials
	for k := range 400 {
		trials = append(trials, study.Trial{Outcomes: map[study.Variant]study.Outcome{
			study.Grid: {Quality: map[study.Stage]float64{study.FirstSplit: 0.5}},
			study.AllWedges: {Quality: map[study.Stage]float64{
				study.FirstSplit: 0.5 + []float64{0.02, 0.01, 1e-15, -0.01}[k%4],
			}},
		}})
	}
	g := trials.Gap(study.AllWedges, study.FirstSplit)
	if g.Wins != 200 || g.Ties != 100 || g.Losses != 100 || math.Abs(g.Mean-0.005) > 1e-12 {
		t.Errorf("%d wins, %d ties, %d losses, mean %v", g.Wins, g.Ties, g.Losses, g.Mean)
	}
	normal := 1.96 * stat.StdDev(g.Values, nil) / 20
	if math.Abs((g.High-g.Mean)/normal-1) > 0.06 || math.Abs((g.Mean-g.Low)/normal-1) > 0.06 {
		t.Errorf("the interval is %v to %v, want %v ± %v", g.Low, g.High, g.Mean, normal)
	}
	if g := trials.Gap(study.AllWedges, study.Recursion); len(g.Values) != 0 || !math.IsNaN(g.Low) {
		t.Errorf("a stage that was not run: %v", g)
	}
}

func TestEnumerationErrors(t *testing.T) {
	e := study.Enumeration{Cases: []study.Case{shipped("karate"), shipped("football")}}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if trials, err := e.Run(ctx); trials != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("under an ended context: %v", err)
	}
	e.Variants = []study.Variant{"spiral"}
	_, err := e.Run(t.Context())
	wantError(t, err, "spiral")
}

func TestScaling(t *testing.T) {
	costs := testkit.Must(study.Scaling{Cases: testkit.Must(study.Growing(400, 0)), MaxExhaustive: 200}.Run(t.Context()))
	if len(costs) != 11 {
		t.Fatalf("the costs are:\n%s", costs.Table())
	}
	for k, c := range costs {
		if n := int64(c.Nodes); c.Search == spectral.Exhaustive &&
			(c.Configurations != n*(n-1)*(n-2)/6 || c.Quality != costs[k+1].Quality) {
			t.Errorf("enumeration: %+v; pruned: %+v", c, costs[k+1])
		}
	}
	costs = nil
	for _, n := range []int{10, 100, 1000} {
		costs = append(costs, study.Cost{Nodes: n, Search: spectral.Pruned, Configurations: int64(7 * n),
			Time: time.Duration(n * n)})
	}
	if got := costs.Slopes().CSV(); got != "search,slope of configurations,slope of seconds\npruned,1.00,2.00\n" {
		t.Error(got)
	}
}
