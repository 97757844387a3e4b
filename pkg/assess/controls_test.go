package assess

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

func TestSkewedNoiseIsNotWellAboveChance(t *testing.T) {
	type series = synthetic.Series
	for name, kind := range map[string]series{
		"amounts":     {Skew: synthetic.LogNormal},
		"yes and no":  {Skew: synthetic.RareYes},
		"a threshold": {Skew: synthetic.LogNormal, Shaping: correlate.Shaping{MinWeight: 0.4}},
		"layers":      {Skew: synthetic.LogNormal, Windows: 2},
	} {
		kind.Variables, kind.Observations = 30, 80
		c := chanceOf(t, kind.Make(seeded(1), false))
		if c.strong() || !strings.Contains(c.Model, "skewed") || !strings.Contains(c.Caution, "spearman") {
			t.Errorf("%s: z = %.1f by %s, with the caution %q", name, c.Z, c.Model, c.Caution)
		}
	}
}

func TestSkewedNoiseSeldomPasses(t *testing.T) {
	slow(t)
	passed := 0
	for _, skew := range []func(float64, *rand.Rand) float64{synthetic.LogNormal, synthetic.RareYes, synthetic.Counts} {
		for seed := range uint64(7) {
			kind := synthetic.Series{Variables: 24, Observations: 60, Skew: skew}
			if chanceOf(t, kind.Make(seeded(seed), false)).strong() {
				passed++
			}
		}
	}
	if passed > 1 {
		t.Errorf("%d of 21 are well above chance", passed)
	}
}

func TestNormalColumnsAreNotCorrectedAndAMatrixSaysItsLimit(t *testing.T) {
	d := synthetic.Series{Variables: 24, Observations: 200, Signal: 0.7}.Make(seeded(1), true)
	table, matrix := chanceOf(t, d), chanceOf(t, synthetic.Data{Network: d.Network})
	if !table.strong() || table.Z != matrix.Z || strings.Contains(table.meaning(), "Skewed") {
		t.Errorf("z is %v for the table and %v for its matrix. %s", table.Z, matrix.Z, table.meaning())
	}
	wantWords(t, matrix.meaning(), "normally distributed", "--correlate")
}

func TestOnlyATableThatPassesPaysForControls(t *testing.T) {
	for _, groups := range []bool{false, true} {
		r, s := prepared(t, synthetic.Series{Variables: 15, Observations: 300, Signal: 1}.Make(seeded(1), groups))
		controlled := false
		s.Progress = func(_ string, _, total int) { controlled = controlled || total == controls }
		if c := testkit.Must(AgainstChance(t.Context(), r, s)); controlled != groups {
			t.Errorf("z = %.1f, and it is %v that controls were run", c.Z, controlled)
		}
	}
}
