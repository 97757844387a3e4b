package assess

import (
	"math"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// noise returns a matrix of the correlations of 40 variables without groups, each changed.
func noise(seed uint64, s synthetic.Series, change func(r float64) float64) synthetic.Data {
	s.Variables = 40
	c := sparse.Of(s.Make(seeded(seed), false).Network)
	return synthetic.Data{
		Network: synthetic.Weighted(s.Variables, false, func(i, j int) float64 { return change(c.At(i, j)) }),
	}
}

func TestSmallNetworksGetTheCautionOfTriangles(t *testing.T) {
	for _, c := range []struct{ nodes, reach, samples int }{{30, 3, 5}, {30, 2, 5}, {24, 2, 20}} {
		ring := synthetic.Weighted(c.nodes, false, func(i, j int) float64 {
			if apart := max(i-j, j-i); min(apart, c.nodes-apart) <= c.reach {
				return 1
			}
			return 0
		})
		r, s := prepared(t, synthetic.Data{Network: ring})
		s.Samples = c.samples
		got, err := AgainstChance(t.Context(), r, s)
		if err != nil || got.Caution != triangleCaution {
			t.Errorf("%+v: %+v, %v", c, got, err)
		}
	}
	cloud := synthetic.Cloud{Points: 30, Dimensions: 2, Neighbours: 5}
	wantWords(t, chanceOf(t, cloud.Make(seeded(1), false)).Caution, triangleCaution)
}

func TestLayersThatRepeatGetACautionInAnyOrder(t *testing.T) {
	random := synthetic.Sparse{Nodes: 60, Degree: 6}
	twice, other := random.Make(seeded(1), false).Network, random.Make(seeded(2), false).Network
	for _, order := range [][]*network.Network{{twice, twice, other}, {twice, other, twice}} {
		layers := []network.Layer{
			{Name: "work", Network: order[0]}, {Name: "sport", Network: order[1]}, {Name: "kin", Network: order[2]},
		}
		net := testkit.Must(network.Stack(layers, network.Categorical))
		wantWords(t, chanceOf(t, synthetic.Data{Network: net}).Caution, repeatCaution)
	}
}

func TestRoundedNoiseIsAtChance(t *testing.T) {
	const trials = 4
	mean := 0.0
	for seed := range uint64(trials) {
		c := chanceOf(t,
			noise(seed, synthetic.Series{Observations: 300}, func(r float64) float64 { return math.Round(10*r) / 10 }))
		wantWords(t, c.Model, "rotations")
		mean += c.Z / trials
	}
	if math.Abs(mean) > 2 {
		t.Errorf("z is %.1f on average", mean)
	}
}

func TestCovariancesAreToldWhatToGiveInstead(t *testing.T) {
	percent := func(r float64) float64 { return 100 * r }
	for _, s := range []synthetic.Series{{Observations: 20}, {Observations: 30, Common: 1.5}} {
		c := chanceOf(t, noise(1, s, percent))
		if strings.Count(c.Caution, covarianceCaution) != 1 {
			t.Errorf("%+v: z = %.1f, with the caution %q", s, c.Z, c.Caution)
		}
	}
}

func TestFewSamplesRuleOutNothingUnlessZIsLarge(t *testing.T) {
	for quality, want := range map[float64]string{0.35: "3 randomised networks are too few", 0.6: "That rules out"} {
		c := Chance{Quality: quality, Random: []float64{0.29, 0.3, 0.31}, scope: scope{null: "noise"}}
		c.summarise()
		wantWords(t, c.meaning(), want)
	}
}

func TestLayersThatAlternateGetACaution(t *testing.T) {
	for _, period := range []int{2, 3} {
		kind := synthetic.Layers{Of: synthetic.Sparse{Nodes: 30, Degree: 4}, Count: 3 * period, Lasting: 1, Period: period}
		d := kind.Make(seeded(1), false)
		r := testkit.Must(community.Detect(t.Context(), quality.Modularity(d.Network).WithOmega(3),
			community.Settings{Effort: 1}))
		wantWords(t, testkit.Must(AgainstChance(t.Context(), r, brief)).Caution, repeatCaution)
	}
}

func TestLayersKeepTheCautionOfTheirModel(t *testing.T) {
	kind := synthetic.Layers{Of: synthetic.Tree{Nodes: 60, Extra: 3}, Count: 2}
	q := quality.Modularity(kind.Make(seeded(1), false).Network)
	wantWords(t, testkit.Must(defaultModel(t.Context(), q, seeded(1))).caution, forestCaution)
}
