package study_test

import (
	"context"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func TestSweepFollowsTheOptimum(t *testing.T) {
	q := quality.Modularity(network.Path(9))
	exact := study.Method{Name: "exact", Find: func(
		ctx context.Context, q *quality.Function, _ uint64,
	) (network.Partition, error) {
		return testkit.Must(community.Optimum(ctx, q, 0)).Partition, nil
	}}
	for over, at := range map[study.Parameter]func(float64) *quality.Function{study.Resolution: q.WithResolution,
		study.SelfLoops: q.WithSelfLoops} {
		profile := testkit.Must(study.Sweep{Over: over, From: 0, To: 6, Steps: 7,
			Methods: []study.Method{exact}}.Run(t.Context(), q))
		for k, point := range profile.Points {
			if want := testkit.Must(community.Optimum(t.Context(), at(float64(k)),
				0)).Quality; point.Value != float64(k) || math.Abs(point.Quality-want) > 1e-12 {
				t.Errorf("%s %v: Q = %v, want %v at %d", over, point.Value, point.Quality, want, k)
			}
		}
	}
}

func TestOnePoorRunDoesNotBreakAPlateau(t *testing.T) {
	flaky := study.Method{Name: "flaky", Find: func(
		_ context.Context, q *quality.Function, _ uint64,
	) (network.Partition, error) {
		if q.Resolution() == 1 {
			return make(network.Partition, 6), nil
		}
		return network.Partition{0, 0, 0, 1, 1, 1}, nil
	}}
	sweep := study.Sweep{Over: study.Resolution, From: 0.8, To: 1.2, Steps: 5, Methods: []study.Method{flaky}}
	q := quality.Modularity(triangles(false, 1))
	if got := testkit.Must(sweep.Run(t.Context(), q)).Plateaus(); !slices.Equal(got,
		[]study.Plateau{{From: 0.8, To: 1.2, Steps: 5, Communities: 2, Partitions: 1, NMI: 1}}) {
		t.Errorf("pooled: %v", got)
	}
	sweep.Independent = true
	if got := testkit.Must(sweep.Run(t.Context(), q)).Plateaus(); len(got) != 2 || got[0].To != 0.9 || got[1].From != 1.1 {
		t.Errorf("independent: %v", got)
	}
}

func TestPlateauShowsDrift(t *testing.T) {
	profile := study.Profile{Over: study.SelfLoops, Points: []study.Point{
		{Value: 0, Partition: network.Partition{0, 0, 0, 0}},
		{Value: 1, Partition: network.Partition{0, 0, 1, 1}},
		{Value: 2, Partition: network.Partition{0, 1, 0, 1}},
	}}
	if got := profile.PlateauTable().CSV(); got !=
		"from,to,steps,communities,distinct partitions,NMI of the ends\n1,2,2,2,2,0.0000\n" {
		t.Error(got)
	}
	if got := testkit.Must(profile.Memberships(network.Path(4))).CSV(); got !=
		"node,self-loops 0,self-loops 1,self-loops 2\n1,0,0,0\n2,0,0,1\n3,0,1,0\n4,0,1,1\n" {
		t.Error(got)
	}
}

func TestPrintedValuesAreTheOnesUsed(t *testing.T) {
	sweep := study.Sweep{Over: study.Resolution, From: 0.01, To: 100, Steps: 14, Log: true,
		Methods: testkit.Must(study.Methods("newman"))}
	profile := testkit.Must(sweep.Run(t.Context(), quality.Modularity(network.Path(5))))
	for k, row := range profile.Table().Rows {
		want := 0.01 * math.Pow(1e4, float64(k)/13)
		if got := testkit.Must(strconv.ParseFloat(row[0].String(), 64)); got != profile.Points[k].Value ||
			math.Abs(got/want-1) > 0.005 {
			t.Errorf("value %d is printed as %v and used as %v; want about %v", k, got, profile.Points[k].Value, want)
		}
	}
}

func TestSweepErrors(t *testing.T) {
	for want, s := range map[string]study.Sweep{
		"cannot sweep":      {From: 0, To: 1},
		"must rise":         {Over: study.Resolution, From: 1, To: 1},
		"finite":            {Over: study.Resolution, From: 1, To: math.Inf(1)},
		"1 steps":           {Over: study.Resolution, To: 1, Steps: 1},
		"above 0":           {Over: study.Resolution, To: 1, Log: true},
		"not be negative":   {Over: study.Resolution, From: -1, To: 1},
		"self-loops of -50": {Over: study.SelfLoops, From: -50, To: 1},
		"does not apply":    {Over: study.SelfLoops, To: 1, Methods: []study.Method{study.Louvain()}},
	} {
		_, err := s.Run(t.Context(), quality.Modularity(network.Path(5)))
		wantError(t, err, want)
	}
}
