package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// dataKind is a row of the table in docs/assess.md.
type dataKind struct {
	name string
	synthetic.Kind
}

// byAuto is a kind whose resolution is chosen from the data.
type byAuto struct{ synthetic.Kind }

func skewed(skew func(float64, *rand.Rand) float64, s synthetic.Series) synthetic.Series {
	s.Variables, s.Observations, s.Signal, s.Skew = 36, 100, 0.7, skew
	return s
}

func dataKinds() []dataKind {
	type series = synthetic.Series
	strongest := correlate.Shaping{Strongest: 0.1}
	sparse := synthetic.Sparse{Nodes: 60, Degree: 6}
	return []dataKind{
		{"Sparse random network", synthetic.Sparse{Nodes: 150, Degree: 8}},
		{"A clique of 15 in 300, by auto", byAuto{synthetic.Clique{Nodes: 300, Size: 15, Degree: 10}}},
		{"Two-mode memberships", synthetic.Memberships{People: 120, Clubs: 60, Each: 3}},
		{"Their projection", synthetic.Memberships{People: 120, Clubs: 60, Each: 3, Projected: true}},
		{"Nearest neighbours", synthetic.Cloud{Points: 150, Dimensions: 5, Neighbours: 6}},
		{"Points within a distance", synthetic.Cloud{Points: 150, Dimensions: 2, Radius: 0.6}},
		{"Tree", synthetic.Tree{Nodes: 1000}},
		{"Tree with 2% more edges", synthetic.Tree{Nodes: 300, Extra: 6}},
		{"Roll calls on one axis", synthetic.Chamber{Members: 60, RollCalls: 200}},

		{"Flows: counts", synthetic.Flows{Nodes: 60, Hubs: 1, Scale: 20}},
		{"Flows: small counts, heavier hubs", synthetic.Flows{Nodes: 60, Hubs: 1.5, Scale: 0.5}},
		{"Flows: amounts", synthetic.Flows{Nodes: 60, Hubs: 1, Scale: 1, Noise: 0.5}},
		{"Flows: amounts, twice as noisy", synthetic.Flows{Nodes: 60, Hubs: 1, Scale: 1, Noise: 1}},
		{"Flows: amounts, three times as noisy, directed",
			synthetic.Flows{Nodes: 60, Hubs: 1, Scale: 1, Noise: 1.5, Directed: true}},
		{"Flows: the same, 150 nodes", synthetic.Flows{Nodes: 150, Hubs: 1, Scale: 1, Noise: 1.5, Directed: true}},

		{"Correlations: white noise", series{Variables: 60, Observations: 150}},
		{"Correlations: white, strongest tenth", series{Variables: 60, Observations: 150, Shaping: strongest}},
		{"Correlations: white, strongest tenth cut elsewhere",
			synthetic.Bare{Of: series{Variables: 60, Observations: 150, Shaping: strongest}}},
		{"Correlations: common factor", series{Variables: 60, Observations: 150, Common: 0.7}},
		{"Correlations: common factor, strongest tenth",
			series{Variables: 60, Observations: 150, Common: 0.7, Shaping: strongest}},
		{"Correlations: three more factors", series{Variables: 60, Observations: 150, Factors: 3}},
		{"Correlations: autocorrelated", series{Variables: 60, Observations: 150, Memory: 0.7}},
		{"Correlations: autocorrelated, strongest tenth",
			series{Variables: 60, Observations: 150, Memory: 0.7, Shaping: strongest}},
		{"Correlations: autocorrelated, common factor",
			series{Variables: 60, Observations: 150, Memory: 0.7, Common: 0.7}},
		{"Correlations: 30 observations", series{Variables: 60, Observations: 30}},
		{"Correlations: 30, autocorrelated, common factor",
			series{Variables: 60, Observations: 30, Memory: 0.7, Common: 0.7}},
		{"Correlations: the same, strongest tenth",
			series{Variables: 60, Observations: 30, Memory: 0.7, Common: 0.7, Shaping: strongest}},
		{"Correlations: 9 variables", series{Variables: 9, Observations: 150}},

		{"Skewed: log-normal", skewed(synthetic.LogNormal, series{})},
		{"Skewed: log-normal, common factor", skewed(synthetic.LogNormal, series{Common: 0.7})},
		{"Skewed: log-normal, by Spearman's", skewed(synthetic.LogNormal, series{Method: correlate.Spearman})},
		{"Skewed: counts", skewed(synthetic.Counts, series{})},
		{"Skewed: counts, common factor", skewed(synthetic.Counts, series{Common: 0.7})},
		{"Skewed: rare yes/no", skewed(synthetic.RareYes, series{})},
		{"Skewed: rare yes/no, common factor", skewed(synthetic.RareYes, series{Common: 0.7})},

		{"Layers: independent", synthetic.Layers{Of: sparse, Count: 4}},
		{"Layers: half of the edges last", synthetic.Layers{Of: sparse, Count: 4, Lasting: 0.5}},
		{"Layers: two networks alternate", synthetic.Layers{Of: sparse, Count: 6, Lasting: 0.9, Period: 2}},
		{"Layers: windows with lasting factors",
			series{Variables: 30, Observations: 150, Windows: 4, Factors: 3, Signal: 0.8}},
	}
}

func chanceCommand() *cobra.Command {
	var networks int
	var only string
	var settings assess.Settings
	cmd := &cobra.Command{
		Use:   "chance",
		Short: "Count how often data with and without groups are called well above chance",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if networks < 1 {
				return errors.New("--networks must be positive")
			}
			chosen, err := regexp.Compile(only)
			if err != nil {
				return fmt.Errorf("--only: %w", err)
			}
			t := study.NewTable("data", "no groups: well above", "with a caution", "below",
				"groups: well above", "with a caution")
			for _, kind := range dataKinds() {
				if !chosen.MatchString(kind.name) {
					continue
				}
				without, err := countVerdicts(cmd.Context(), kind, false, networks, settings)
				if err != nil {
					return err
				}
				with, err := countVerdicts(cmd.Context(), kind, true, networks, settings)
				if err != nil {
					return err
				}
				t.Add(study.Text(kind.name),
					without.cell(without.wellAbove), without.cell(without.cautioned), without.cell(without.below),
					with.cell(with.wellAbove), with.cell(with.cautioned))
			}
			fmt.Fprintf(cmd.OutOrStdout(), "\nOf %d networks of each kind\n\n%s", networks, t.Markdown())
			return nil
		},
	}
	f := cmd.Flags()
	f.IntVar(&networks, "networks", 20, "networks of each kind, with groups and again without")
	f.IntVar(&settings.Samples, "samples", 0, "randomised networks for each (default: as in assess)")
	f.IntVar(&settings.Effort, "sample-effort", 0, "the effort on each of those (default: as in assess)")
	f.StringVar(&only, "only", "", "only the kinds whose name matches this regular expression, such as Skewed|Layers")
	return cmd
}

// verdicts counts what was said. Cautioned are among those well above chance.
type verdicts struct{ given, wellAbove, cautioned, below int }

func (v verdicts) cell(count int) study.Cell {
	if v.given == 0 {
		return study.Text("no verdict")
	}
	return study.Fixed(float64(count), 0)
}

func countVerdicts(
	ctx context.Context, kind dataKind, groups bool, networks int, s assess.Settings,
) (v verdicts, err error) {
	detect := community.Detect
	if _, auto := kind.Kind.(byAuto); auto {
		detect = community.ChooseResolution
	}
	for seed := range uint64(networks) {
		d := kind.Make(rand.New(rand.NewPCG(seed, 0)), groups)
		s.Votes, s.Correlations = d.Votes, d.Correlations
		r, err := detect(ctx, quality.New(d.Network, d.Null), community.Settings{Effort: 8, Seed: seed})
		if err != nil {
			return v, fmt.Errorf("%s: %w", kind.name, err)
		}
		c, err := assess.AgainstChance(ctx, r, s)
		if errors.Is(err, assess.ErrNotApplicable) {
			continue
		}
		if err != nil {
			return v, fmt.Errorf("%s: %w", kind.name, err)
		}
		v.given++
		switch c.Verdict() {
		case "well above chance":
			v.wellAbove++
			if c.Caution != "" {
				v.cautioned++
			}
		case "below chance":
			v.below++
		}
	}
	return v, nil
}
