package analysis

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// questionnaire returns answers to so many questions on each of some traits. The first
// few on each trait are reverse-keyed. With a loading of 0 they are noise.
func questionnaire(rng *rand.Rand, people, traits, questions, reversed int, loading float64) *mat.Dense {
	answers := mat.NewDense(people, traits*questions, nil)
	for i := range people {
		for trait := range traits {
			level := rng.NormFloat64()
			for k := range questions {
				x := loading*level + math.Sqrt(1-loading*loading)*rng.NormFloat64()
				if k < reversed {
					x = -x
				}
				answers.Set(i, trait*questions+k, x)
			}
		}
	}
	return answers
}

func warnsOf(d *Data, words string) bool {
	return strings.Contains(fmt.Sprint(d.Warnings), words)
}

func TestReverseKeyingGetsAWarning(t *testing.T) {
	const tables = 20
	rng := rand.New(rand.NewPCG(1, 2))
	for _, c := range []struct {
		name                                string
		people, traits, questions, reversed int
		loading                             float64
		warns                               bool
	}{
		{"half are reversed", 300, 5, 6, 3, 0.6, true},
		{"a quarter are", 200, 3, 8, 2, 0.6, true},
		{"none is", 300, 5, 6, 0, 0.6, false},
		{"two opposed blocs", 300, 1, 24, 12, 0.6, false},
		{"a small opposition", 60, 1, 24, 5, 0.7, false},
		{"noise", 200, 1, 25, 0, 0, false},
		{"short noise", 12, 1, 20, 0, 0, false},
		{"narrow noise", 30, 1, 6, 0, 0, false},
	} {
		wrong := map[string]int{}
		for range tables {
			answers := questionnaire(rng, c.people, c.traits, c.questions, c.reversed, c.loading)
			table, err := FromTable(t.Context(), nil, answers, Settings{})
			if err != nil {
				t.Fatal(err)
			}
			var correlations mat.SymDense
			stat.CorrelationMatrix(&correlations, answers, nil)
			file := strings.NewReplacer("[", "", "]", "", ";",
				"\n").Replace(fmt.Sprint(mat.Formatted(&correlations, mat.FormatMATLAB())))
			matrix, err := Decode(t.Context(), strings.NewReader(file), "matrix.txt", Settings{})
			if err != nil {
				t.Fatal(err)
			}
			for form, d := range map[string]*Data{"table": table, "matrix": matrix} {
				if warnsOf(d, "reverse-keyed") != c.warns {
					wrong[form]++
				}
			}
		}
		if max(wrong["table"], wrong["matrix"]) > tables/20 {
			t.Errorf("%s: of %d, wrong are %v", c.name, tables, wrong)
		}
	}
	for _, negative := range []string{"keep", "absolute", "drop"} {
		d, err := FromTable(t.Context(), nil, questionnaire(rng, 300, 5, 6, 3, 0.6),
			Settings{Read: netfile.Settings{Negative: negative}})
		if err != nil || warnsOf(d, "reverse-keyed") {
			t.Errorf("%s: %v, %v", negative, d, err)
		}
	}
}

func TestTheWarningOfKeyingReplacesTheNote(t *testing.T) {
	answers := mat.Formatted(questionnaire(rand.New(rand.NewPCG(3, 4)), 300, 5, 6, 3, 0.6), mat.FormatMATLAB())
	file := strings.NewReplacer("[", "", "]", "", ";", "\n").Replace(fmt.Sprint(answers))
	for _, minWeight := range []float64{0, 0.1} {
		read := netfile.Settings{Correlate: "pearson", MinWeight: minWeight}
		d, err := Decode(t.Context(), strings.NewReader(file), "answers.txt", Settings{Read: read})
		if err != nil {
			t.Fatal(err)
		}
		noted := strings.Contains(fmt.Sprint(d.Notes), "reverse-keyed")
		if thresholded := minWeight > 0; noted != thresholded || warnsOf(d, "reverse-keyed") == thresholded {
			t.Errorf("a threshold of %v gives %q and %q", minWeight, d.Notes, d.Warnings)
		}
	}
}

func TestWarningsOnRealTables(t *testing.T) {
	shared := os.Getenv("TRIPART_SHARED")
	if shared == "" {
		t.Skip("TRIPART_SHARED names no folder of data")
	}
	pearson := netfile.Settings{Correlate: "pearson"}
	for _, c := range []struct {
		file           string
		read           netfile.Settings
		keying, drifts bool
	}{
		{"outside/tables/bfi.csv", pearson, true, false},
		{"outside/tables/bfi.csv", netfile.Settings{Correlate: "spearman", Columns: "A1:O5"}, true, false},
		{"outside/tables/brain100.npy", netfile.Settings{}, false, false},
		{"everyday/prices.csv", pearson, false, true},
		{"everyday/prices.csv", netfile.Settings{Correlate: "pearson", Window: "50"}, false, true},
		{"everyday/noise-lognormal.csv", pearson, false, false},
		{"everyday/noise-yesno.csv", pearson, false, false},
	} {
		d, err := Open(t.Context(), filepath.Join(shared, "data", c.file), Settings{Read: c.read})
		if err != nil || warnsOf(d, "reverse-keyed") != c.keying || warnsOf(d, "drift") != c.drifts {
			t.Errorf("%v, %v", d, err)
		}
	}
}
