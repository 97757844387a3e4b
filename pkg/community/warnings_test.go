package community_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

var brief = community.Settings{Effort: 2}

// wantWarning fails unless the warnings have the words, or are none if the words are empty.
func wantWarning(t *testing.T, name string, warnings []string, words string) {
	t.Helper()
	if got := strings.Join(warnings, " "); !strings.Contains(got, words) || words == "" && got != "" {
		t.Errorf("%s: the warnings are %q, want %q", name, got, words)
	}
}

func TestRegionsWithoutGroupsGetAWarningAndNoAdvice(t *testing.T) {
	positive := correlate.Shaping{Negative: correlate.Drop}
	for name, c := range map[string]struct {
		kind  synthetic.Kind
		words string
	}{
		"neighbours":   {synthetic.Cloud{Points: 600, Dimensions: 3, Neighbours: 8}, "nearest neighbours"},
		"projection":   {synthetic.Memberships{People: 200, Clubs: 100, Each: 3, Projected: true}, "shared memberships"},
		"similarities": {synthetic.Cloud{Points: 80, Dimensions: 3}, "similarities"},
		"correlations": {synthetic.Series{Variables: 150, Observations: 20, Shaping: positive}, "correlations"},
	} {
		q := quality.Modularity(drawn(c.kind, 1, false))
		wantWarning(t, name, choose(q, brief).Warnings, c.words)
		if detect(q, brief).MayMergeGroups(t.Context()) {
			t.Errorf("%s: a finer resolution is advised", name)
		}
	}
}

// In many dimensions no partition pays, and the triangles might be those of small, faint groups.
func TestAFaintCloudIsNotTakenForSmallGroups(t *testing.T) {
	q := quality.Modularity(drawn(synthetic.Cloud{Points: 600, Dimensions: 50, Neighbours: 4}, 1, false))
	r := choose(q, community.Settings{Effort: 4})
	if r.Outcome != community.Faint || r.Function.Resolution() > 1 {
		t.Errorf("the outcome is %q, at resolution %v", r.Outcome, r.Function.Resolution())
	}
	wantWarning(t, "the cloud", r.Warnings, "nearest neighbours")
}

func TestRealGroupsGetNoWarning(t *testing.T) {
	lfr, _, _ := network.LFR{Nodes: 1000, Degree: 15, Mixing: 0.4, MinSize: 10, MaxSize: 50}.Generate(t.Context())
	q := quality.Modularity(lfr)
	wantWarning(t, "LFR", choose(q, brief).Warnings, "")
	wantWarning(t, "football", choose(shipped("football"), brief).Warnings, "")
	if !detect(q, brief).MayMergeGroups(t.Context()) {
		t.Error("no finer resolution is advised")
	}
}

func TestACloseChoiceNamesTheOthers(t *testing.T) {
	wantWarning(t, "karate", choose(shipped("karate"), brief).Warnings, "by 3 communities at resolution 0.707.")
}

func TestOutcomesOfSmallData(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	triangles, _ := blockModel(100, 3, false, func(_, _ int, same bool) float64 { return pick(same, 1, 0) })
	few, _ := blockModel(5, 5, false, func(_, _ int, same bool) float64 { return coin(rng, pick(same, 0.7, 0.2)) })
	many, _ := blockModel(1, 100, false, func(_, _ int, _ bool) float64 { return coin(rng, 0.1) })
	for want, net := range map[community.Outcome]*network.Network{
		community.Separate:      triangles,
		community.TooLittleData: few,
		community.OneCommunity:  many,
		community.Clear:         shipped("football").Network(),
	} {
		if r := choose(quality.Modularity(net), brief); r.Outcome != want {
			t.Errorf("%v is called %q, not %q", r, r.Outcome, want)
		}
	}
}
