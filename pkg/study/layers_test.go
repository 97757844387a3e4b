package study_test

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

func TestEstimateDoesNotCountCouplingsAsEdges(t *testing.T) {
	layer, groups, _ := network.Planted{Nodes: 40, Groups: 2, Degree: 6, Mixing: 0.2}.Generate()
	stack := testkit.Must(network.Stack([]network.Layer{{Name: "a", Network: layer}, {Name: "b", Network: layer}},
		network.Ordinal))
	truth := study.Method{Name: "truth", Find: func(
		_ context.Context, q *quality.Function, _ uint64,
	) (network.Partition, error) {
		return append(groups, groups...)[:q.Network().Nodes()], nil
	}}
	estimate := func(q *quality.Function) float64 {
		return testkit.Must(study.Sweep{To: 2, Methods: []study.Method{truth}}.Envelope(t.Context(), q)).Ranges[0].Estimate
	}
	want := estimate(quality.Modularity(layer))
	for _, omega := range []float64{0, 1, 50} {
		if got := estimate(quality.Modularity(stack).WithOmega(omega)); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("at omega %v the estimate is %v, and that of one layer %v", omega, got, want)
		}
	}
}

func TestSweepOverOmega(t *testing.T) {
	net, _, _ := network.Drifting{Nodes: 30, Layers: 4, Groups: 2, Degree: 8, Mixing: 0.1, Keep: 0.6}.Generate()
	q := quality.Modularity(net)
	s := study.Sweep{Over: study.Omega, To: 40, Steps: 3,
		Methods: []study.Method{study.Detect("best", community.Settings{Effort: 1})}}
	profile := testkit.Must(s.Run(t.Context(), q))
	for _, point := range profile.Points {
		if point.Quality != testkit.Must(q.WithOmega(point.Value).Score(point.Partition)) ||
			(point.Persistence == 1) != (point.Value > 0) {
			t.Errorf("at omega %v:\n%s", point.Value, profile.Table())
		}
	}
	rows := testkit.Must(profile.Memberships(net)).CSV()
	if !strings.HasPrefix(rows, "node,layer,omega 0,omega 20,omega 40\n1,1,") || !strings.Contains(rows, "\n30,4,") {
		t.Errorf("the copies are not named:\n%s", rows)
	}
	_, err := s.Run(t.Context(), quality.Modularity(network.Path(5)))
	wantError(t, err, "layers")
}

func TestWhatDoesNotApplyToLayersSaysSo(t *testing.T) {
	net, _, _ := network.Drifting{Nodes: 10, Layers: 2, Groups: 1, Degree: 2}.Generate()
	q := quality.Modularity(net)
	if _, err := study.Louvain().Find(t.Context(), q, 0); !errors.Is(err, study.ErrNotApplicable) {
		t.Errorf("louvain gives %v", err)
	}
	_, err := study.Sweep{Over: study.Omega, To: 1}.Envelope(t.Context(), q)
	wantError(t, err, "take steps")
	wantError(t, study.WriteEdges(filepath.Join(t.TempDir(), "edges.txt"), net), "layers need")
}
