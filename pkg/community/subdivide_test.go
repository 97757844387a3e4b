package community_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

var fourByFour = synthetic.Nested{Size: 25, Own: 10, Siblings: 5, Beyond: 1}

func subdivide(first *community.Result, depth int) []community.Level {
	return testkit.Must(community.Subdivide(context.Background(), first, depth, brief))
}

func TestNestedGroupsAreFoundAtBothLevels(t *testing.T) {
	first := choose(quality.Modularity(drawn(fourByFour, 1, true)), brief)
	wantWarning(t, "the choice alone", first.Warnings, "--depth 2")
	wantWarning(t, "depth 1", subdivide(first, 1)[0].Warnings, "--depth 2")

	levels := subdivide(first, 3)
	if len(levels) != 2 {
		t.Fatalf("there are %d levels", len(levels))
	}
	for k, groups := range []int{4, 16} {
		if ami := agreement(levels[k].Partition, groups); ami < 0.95 {
			t.Errorf("the AMI with %d groups is %.2f", groups, ami)
		}
		wantWarning(t, "both levels", levels[k].Warnings, "")
	}

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !slices.Equal(subdivide(first, 2)[1].Partition, levels[1].Partition) {
		t.Error("one core gives another partition")
	}
}

func TestPlainGroupsAreNotDivided(t *testing.T) {
	lfr, _, _ := network.LFR{Nodes: 1000, Degree: 15, Mixing: 0.3, MinSize: 10, MaxSize: 200}.Generate(t.Context())
	for name, net := range map[string]*network.Network{
		"LFR":      lfr,
		"planted":  drawn(fourByFour, 1, false),
		"weighted": drawn(synthetic.Ties{Nodes: 400, Groups: 8, Degree: 14, Mixing: 0.3, Noise: 1, Boost: 2}, 1, true),
		"football": shipped("football").Network(),
		"noise":    drawn(synthetic.Sparse{Nodes: 200, Degree: 8}, 1, false),
	} {
		if levels := subdivide(choose(quality.Modularity(net), brief), 2); len(levels) != 1 {
			t.Errorf("%s: %d communities became %d", name, levels[0].Partition.Count(), levels[1].Partition.Count())
		}
	}
}

func TestEachLevelCarriesItsWarning(t *testing.T) {
	for words, kind := range map[string]synthetic.Cloud{
		"nearest neighbours": {Points: 600, Dimensions: 5, Neighbours: 10},
		"similarities":       {Points: 120, Dimensions: 2},
	} {
		levels := subdivide(choose(quality.Modularity(drawn(kind, 1, true)), brief), 2)
		if len(levels) != 2 {
			t.Errorf("%s: there are %d levels", words, len(levels))
		}
		for _, level := range levels {
			wantWarning(t, words, level.Warnings, words)
		}
	}
}

func TestLevelsLieWithinEachOther(t *testing.T) {
	for seed := range 2 * len(zoo.Kinds) {
		q := zoo.New(zoo.Kinds[seed%len(zoo.Kinds)], 2+3*seed, uint64(seed)).Function()
		if community.CheckSubdivide(q, brief) == nil {
			wantNested(t, subdivide(detect(q, brief), 3))
		}
	}
	wantNested(t, subdivide(detect(shipped("netscience").WithResolution(0.1), brief), 4))
}

func wantNested(t *testing.T, levels []community.Level) {
	t.Helper()
	for k, level := range levels[1:] {
		above := levels[k].Partition
		for _, members := range level.Partition.Groups() {
			if slices.ContainsFunc(members, func(i int) bool { return above[i] != above[members[0]] }) {
				t.Errorf("a community of level %d spans two of the level above", k+2)
			}
		}
		if level.Partition.Count() <= above.Count() {
			t.Errorf("level %d divides nothing", k+2)
		}
	}
}

func TestSubdivideSaysWhyItDoesNotApply(t *testing.T) {
	signed, _ := blockModel(2, 3, false, func(_, _ int, same bool) float64 { return pick(same, 1, -1) })
	layers, _, _ := network.Drifting{Nodes: 10, Layers: 2, Groups: 2, Degree: 2, Mixing: 0.5}.Generate()
	for want, net := range map[string]*network.Network{"negative": signed, "layers": layers} {
		_, err := community.Subdivide(t.Context(), detect(quality.Modularity(net), brief), 2, brief)
		if !errors.Is(err, community.ErrNoChoice) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	karate := detect(shipped("karate"), brief)
	for want, first := range map[string]*community.Result{
		"no result":   nil,
		"has 0 nodes": {Function: karate.Function},
	} {
		if _, err := community.Subdivide(t.Context(), first, 2, brief); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if levels, err := community.Subdivide(ctx, karate, 2, brief); !errors.Is(err, context.Canceled) || len(levels) != 1 {
		t.Errorf("with an ended context: %d levels, and %v", len(levels), err)
	}
}
