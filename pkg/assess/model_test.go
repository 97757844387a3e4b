package assess

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func wantWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, want := range words {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %q", want, text)
		}
	}
}

// prepared returns a result for the data, and brief settings that pass them on.
func prepared(t *testing.T, d synthetic.Data) (*community.Result, Settings) {
	r := testkit.Must(community.Detect(t.Context(), quality.New(d.Network, d.Null), community.Settings{Effort: 1}))
	return r, Settings{Samples: 20, Resamples: 10, Effort: 1, Votes: d.Votes, Correlations: d.Correlations}
}

func chanceOf(t *testing.T, d synthetic.Data) *Chance {
	r, s := prepared(t, d)
	return testkit.Must(AgainstChance(t.Context(), r, s))
}

const trials = 12

// meanZ is the mean z of so many networks without groups.
func meanZ(t *testing.T, kind synthetic.Kind) (mean float64) {
	slow(t)
	for seed := range uint64(trials) {
		mean += chanceOf(t, kind.Make(seeded(seed), false)).Z / trials
	}
	return mean
}

// wantCalibrated checks that z is about 0 on average without groups, as it is
// only if the copies are like the data, and that groups are well above chance.
func wantCalibrated(t *testing.T, kind synthetic.Kind, findsGroups bool) {
	t.Helper()
	const errors = 3 // standard errors of the mean
	if mean := meanZ(t, kind); !(math.Abs(mean) < errors/math.Sqrt(trials)) {
		t.Errorf("%+v: without groups, z is %.2f on average", kind, mean)
	}
	if c := chanceOf(t, kind.Make(seeded(trials), true)); findsGroups && (!c.strong() || c.Caution != "") {
		t.Errorf("%+v: with groups, z = %.1f; %s", kind, c.Z, c.Caution)
	}
}

func TestWhatPassesWithoutGroupsGetsACaution(t *testing.T) {
	series := synthetic.Series{Variables: 40, Observations: 40}
	strongest, positive := series, series
	strongest.Strongest, positive.Negative = 0.1, correlate.Drop
	for _, c := range []struct {
		kind synthetic.Kind
		want string
	}{
		{synthetic.Cloud{Points: 80, Dimensions: 5, Neighbours: 5}, triangleCaution},
		{synthetic.Cloud{Points: 60, Dimensions: 2, Radius: 0.8}, triangleCaution},
		{synthetic.Cloud{Points: 40, Dimensions: 2}, similarityCaution},
		{synthetic.Memberships{People: 80, Clubs: 50, Each: 2, Projected: true}, "--null bipartite"},
		{synthetic.Memberships{People: 50, Clubs: 30, Each: 9, Projected: true}, "--null bipartite"},
		{synthetic.Chamber{Members: 30, RollCalls: 100}, "left–right axis"},
		{synthetic.Tree{Nodes: 200, Extra: 4}, forestCaution},
		{synthetic.Bare{Of: strongest}, "full matrix"},
		{synthetic.Bare{Of: positive}, "full matrix"},
		{synthetic.Layers{Of: synthetic.Sparse{Nodes: 40, Degree: 5}, Count: 3, Lasting: 0.8}, repeatCaution},
	} {
		if got := chanceOf(t, c.kind.Make(seeded(1), false)); !strings.Contains(got.Caution, c.want) {
			t.Errorf("%+v: z = %.1f, with the caution %q", c.kind, got.Z, got.Caution)
		}
	}
}

func TestTwoPlantedGroupsGetNoCaution(t *testing.T) {
	slow(t)
	for seed, p := range []network.Planted{
		{Nodes: 200, Degree: 4, Mixing: 0.02},
		{Nodes: 200, Degree: 8, Mixing: 0.15},
		{Nodes: 300, Degree: 8, Mixing: 0.05, Exponent: 2.5},
		{Nodes: 100, Degree: 20, Mixing: 0},
	} {
		p.Groups, p.Seed = 2, uint64(seed)
		net, _, _ := p.Generate()
		if c := chanceOf(t, synthetic.Data{Network: net}); !c.strong() || c.Caution != "" {
			t.Errorf("%+v: z = %.1f; %s", p, c.Z, c.Caution)
		}
	}
}

func TestAForestGetsNoVerdict(t *testing.T) {
	r, s := prepared(t, synthetic.Tree{Nodes: 100}.Make(seeded(1), false))
	if _, err := AgainstChance(t.Context(), r, s); !errors.Is(err, ErrNotApplicable) ||
		!strings.Contains(err.Error(), "forest") {
		t.Error(err)
	}
}

func TestAChosenModelMustSuit(t *testing.T) {
	names := map[Model]string{
		Swaps: "swaps", Weights: "shuffled weights", Strengths: "strength", Rotations: "rotations", Votes: "votes",
	}
	for _, c := range []struct {
		kind   synthetic.Kind
		suited []Model
	}{
		{synthetic.Sparse{Nodes: 20, Degree: 4}, []Model{Swaps}},
		{synthetic.Tree{Nodes: 20}, nil},
		{synthetic.Flows{Nodes: 12, Hubs: 1, Noise: 1, Scale: 9}, []Model{Weights, Strengths}},
		{synthetic.Series{Variables: 12, Observations: 30}, []Model{Weights, Rotations}},
		{synthetic.Chamber{Members: 12, RollCalls: 90}, []Model{Weights, Strengths, Rotations, Votes}},
	} {
		r, s := prepared(t, c.kind.Make(seeded(1), false))
		s.Samples = 2
		for model, name := range names {
			s.Model = model
			got, err := AgainstChance(t.Context(), r, s)
			if slices.Contains(c.suited, model) {
				if err != nil || !strings.Contains(got.Model, name) {
					t.Errorf("%s on %T: %v", model, c.kind, err)
				}
			} else if _, err := Run(t.Context(), r, s); err == nil || !strings.Contains(err.Error(), "does not suit") {
				t.Errorf("%s on %T is not refused: %v", model, c.kind, err)
			}
		}
	}
}

func TestCorrelationsUnderAnotherModelGetACaution(t *testing.T) {
	r, s := prepared(t, synthetic.Series{Variables: 30, Observations: 20}.Make(seeded(1), false))
	s.Model = Weights
	wantWords(t, testkit.Must(AgainstChance(t.Context(), r, s)).Caution, "--chance rotations")
}
