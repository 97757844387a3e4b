package analysis

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/mat"
)

var (
	briefly    = community.Settings{Effort: 1}
	fewSamples = assess.Settings{Samples: 20, Resamples: 2, Effort: 1}
)

func detect(t *testing.T, name string, s Settings) *Result {
	t.Helper()
	data, err := Open(t.Context(), name, s)
	if err != nil {
		t.Fatal(err)
	}
	return testkit.Must(data.Detect(t.Context(), briefly))
}

func noise(rows, columns int) *mat.Dense {
	rng := rand.New(rand.NewPCG(1, 2))
	values := mat.NewDense(rows, columns, nil)
	values.Apply(func(int, int, float64) float64 { return rng.NormFloat64() }, values)
	return values
}

func TestZeroIsAValue(t *testing.T) {
	for want, omega := range map[float64]Value{1: {}, 0: At(0)} {
		if got := detect(t, "data:coleman", Settings{Omega: omega}).Function.Omega(); got != want {
			t.Errorf("%#v gave omega %g", omega, got)
		}
	}
}

func TestATableGivesItsCorrelationsExactly(t *testing.T) {
	values := noise(30, 5)
	values.Set(3, 1, math.NaN())
	for _, names := range [][]string{nil, {"a", `b, "c"`, "7", "d;e", "f\tg"}, {"5", "4", "3", "2", "1"},
		{"# a", "b", "c", "d", "e"}} {
		data, err := FromTable(t.Context(), names, values, Settings{})
		if err != nil {
			t.Fatal(names, err)
		}
		want := testkit.Must(correlate.Columns(t.Context(), names, values, correlate.Settings{})).Network()
		if !slices.Equal(data.Network.Labels(), want.Labels()) ||
			!mat.Equal(testkit.Must(data.Network.Matrix()), testkit.Must(want.Matrix())) {
			t.Errorf("%q gave %v, with the nodes %q", names, data, data.Network.Labels())
		}
	}
}

// Without its origin, a thresholded network of noise is far above chance.
func TestNoiseIsTestedAgainstItsOrigin(t *testing.T) {
	values, strongest := noise(15, 40), Settings{Read: netfile.Settings{Strongest: 0.15}}
	whole := testkit.Must(FromTable(t.Context(), nil, values, Settings{})).Network
	for name, data := range map[string]*Data{
		"a table":  testkit.Must(FromTable(t.Context(), nil, values, strongest)),
		"a matrix": testkit.Must(FromNetwork(whole, strongest)),
	} {
		result := testkit.Must(data.Detect(t.Context(), briefly))
		chance := testkit.Must(result.Assess(t.Context(), fewSamples)).Assessment.Chance
		if chance.Model != string(assess.Rotations) || chance.Z > 3 {
			t.Errorf("%s: z = %.1f against %s", name, chance.Z, chance.Model)
		}
	}
}

func TestAutoNeverDividesCorrelatedNoiseWithoutAWarning(t *testing.T) {
	byOrigin := 0
	for _, rows := range []int{20, 30, 50, 100} {
		for _, share := range []float64{0.1, 0.3} {
			s := Settings{Read: netfile.Settings{Negative: "drop", Strongest: share}, Resolution: Auto()}
			data := testkit.Must(FromTable(t.Context(), nil, noise(rows, 60), s))
			r := testkit.Must(data.Detect(t.Context(), community.Settings{Effort: 4}))
			stored := r.Result.Warnings
			if divided := r.Partition.Count() > 1; divided != (len(r.Warnings) > 0) || divided != (len(stored) > 0) {
				t.Errorf("%d rows, share %g: %v", rows, share, r)
			}
			if strings.Contains(r.String(), "warning: Correlations get communities") {
				byOrigin++
			}
		}
	}
	if byOrigin == 0 {
		t.Error("the network alone gave every warning")
	}
	if warnings := detect(t, "data:football", Settings{Resolution: Auto()}).Warnings; len(warnings) > 0 {
		t.Errorf("football has the warnings %q", warnings)
	}
}

func TestAGraphIsANetwork(t *testing.T) {
	data := testkit.Must(FromGraph(network.Ring(9).Graph(), Settings{Resolution: At(2)}))
	if got := data.String(); got != "9 nodes, 9 edges, undirected; Newman–Girvan modularity, resolution 2" {
		t.Error(got)
	}
	if _, err := FromNetwork(data.Network, Settings{Read: netfile.Settings{Directed: true}}); err == nil {
		t.Error("a setting for files was passed over in silence")
	}
}

func TestMessagesNameFieldsOrFlags(t *testing.T) {
	for want, flags := range map[string]map[string]string{
		"Read.Directed and Read.Undirected contradict": {"directed": "true", "undirected": "true"},
		"Omega couples layers":                         {"omega": "2"},
		"Read.MinMinority does not apply":              {"min-minority": "0.1"},
		"Resolution: analysis.Auto() is for networks":  {"resolution": "auto", "omega": "auto"},
	} {
		fail := func(s Settings) error {
			name := "data:karate"
			if s.Omega.auto {
				name = "data:coleman"
			}
			data, err := Open(t.Context(), name, s)
			if err == nil {
				_, err = data.Detect(t.Context(), briefly)
			}
			return err
		}
		s := testkit.Must(FromFlags(flags))
		if err := fail(s); err == nil || !strings.Contains(err.Error(), "--") {
			t.Errorf("with flags: %v", err)
		}
		s.flags = nil
		if err := fail(s); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "--") {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if text := detect(t, "data:abilities",
		Settings{Read: netfile.Settings{Correlate: "pearson"}}).Data.String(); !strings.Contains(text, "Read.Negative") {
		t.Error(text)
	}
	if _, err := Open(t.Context(), "no --weight.csv", Settings{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the cause is lost: %v", err)
	}
}

func TestEverySettingSurvivesAsAFlag(t *testing.T) {
	examples := map[reflect.Kind]string{
		reflect.Bool: "true", reflect.Int: "3", reflect.Float64: "0.1", reflect.Struct: "0", reflect.String: "x",
	}
	flags := map[string]string{}
	for flag, f := range fields {
		flags[flag] = examples[f.Type.Kind()]
	}
	s := testkit.Must(FromFlags(flags))
	s.flags = nil
	if got := s.asFlags(); !maps.Equal(got, flags) || s.Read.MinWeight != 0.1 || s.Omega != At(0) {
		t.Errorf("got %v, want %v", got, flags)
	}
}

func TestAStoredResultLoadsWithItsSettings(t *testing.T) {
	for name, s := range map[string]Settings{
		"data:football":  {Resolution: Auto()},
		"data:coleman":   {Omega: At(0)},
		"data:lesmis":    {Read: netfile.Settings{Unweighted: true}, Null: "uniform", SelfLoops: 0.5},
		"data:abilities": {Read: netfile.Settings{Correlate: "spearman", Strongest: 0.5}},
	} {
		found := detect(t, name, s)
		if name == "data:abilities" {
			found = testkit.Must(found.Assess(t.Context(), fewSamples))
		}
		first, second := filepath.Join(t.TempDir(), "1.json"), filepath.Join(t.TempDir(), "2.json")
		if err := found.Save(first); err != nil {
			t.Fatal(err)
		}
		for _, loaded := range []*Result{testkit.Must(Load(t.Context(), name, first)),
			testkit.Must(found.Data.Load(first))} {
			again := testkit.Must(community.Detect(t.Context(), loaded.Function, loaded.Settings))
			if loaded.Quality != found.Quality || !again.Partition.Equal(found.Partition) ||
				len(loaded.Warnings) != len(found.Warnings) {
				t.Errorf("%s: stored %v, loaded %v", name, found, loaded)
			}
			if err := loaded.Save(second); err != nil {
				t.Fatal(err)
			}
			if a, b := testkit.Must(os.ReadFile(first)), testkit.Must(os.ReadFile(second)); string(a) != string(b) {
				t.Errorf("%s was stored as\n%.600s\nand then as\n%.600s", name, a, b)
			}
		}
	}
}

func TestOtherSettingsAreNoted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	unweighted := netfile.Settings{Unweighted: true}
	for _, c := range []struct {
		then, now Settings
		want      string
	}{
		{Settings{Resolution: At(2)}, Settings{}, "made with Resolution: analysis.At(2),"},
		{Settings{Read: unweighted}, Settings{Null: "uniform"}, "made with Read.Unweighted and without Null,"},
		{Settings{Read: netfile.Settings{Header: true}}, Settings{}, ""},
	} {
		if err := detect(t, "data:lesmis", c.then).Save(path); err != nil {
			t.Fatal(err)
		}
		data := testkit.Must(Open(t.Context(), "data:lesmis", c.now))
		r := testkit.Must(data.ReadPartition(path))
		if !strings.Contains(r.Advice, c.want) || (r.Advice == "") != (c.want == "") || r.Function != data.Function {
			t.Errorf("got %q, want %q", r.Advice, c.want)
		}
		loaded := testkit.Must(data.Load(path))
		if changed := c.then.Read == unweighted; changed != (len(loaded.Warnings) > 0) {
			t.Errorf("Load warned of %q", loaded.Warnings)
		}
	}
}

func TestNothingPanicsOnNothing(t *testing.T) {
	ctx := t.Context()
	for _, d := range []*Data{nil, {}} {
		_, detecting := d.Detect(ctx, briefly)
		_, scoring := d.Score(nil)
		_, loading := d.Load("x.json")
		_, bounding := d.Bound(ctx, nil, assess.BoundSettings{})
		if slices.Contains([]error{detecting, scoring, loading, bounding}, nil) || d.String() == "" {
			t.Errorf("%#v passed", d)
		}
	}
	for _, r := range []*Result{nil, {}} {
		_, assessing := r.Assess(ctx, fewSamples)
		_, drawing := r.Figure(ctx, "")
		if slices.Contains([]error{assessing, drawing, r.Save("x.csv"),
			r.Report(ctx, "x.html", figure.ReportSettings{})}, nil) || r.String() == "" {
			t.Errorf("%#v passed", r)
		}
	}
}

func TestAResultsDataJudgeByWhatAutoChose(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	for name, s := range map[string]Settings{"data:football": {Resolution: Auto()}, "data:coleman": {Omega: Auto()}} {
		data := testkit.Must(Open(t.Context(), name, s))
		found := testkit.Must(data.Detect(t.Context(), briefly))
		if _, err := data.Score(found.Partition); err == nil {
			t.Errorf("%s was scored before anything was chosen", name)
		}
		testkit.Must(0, found.Save(path))
		for _, r := range []*Result{found, testkit.Must(Load(t.Context(), name, path))} {
			read := testkit.Must(r.Data.ReadPartition(path))
			bounded := testkit.Must(r.Data.Bound(t.Context(), r.Partition, assess.BoundSettings{Time: 1}))
			again := testkit.Must(r.Data.Detect(t.Context(), briefly))
			for _, other := range []*Result{read, bounded, again} {
				if !sameQuality(other.Quality, found.Quality) {
					t.Errorf("%s: got %v, want %v", name, other, found)
				}
			}
			if r.Data.String() != data.String() || strings.Contains(read.Data.String(), "auto") {
				t.Errorf("%s: the result's data are\n%v\nand the given partition's\n%v", name, r.Data, read.Data)
			}
		}
	}
}

func TestADiagonalOfOnesGetsAWarning(t *testing.T) {
	for corner, want := range map[float64]int{1: 1, 0: 0} {
		a := mat.NewSymDense(3, []float64{1, 0.5, 0.2, 0.5, 1, 0.1, 0.2, 0.1, corner})
		data := testkit.Must(FromNetwork(testkit.Must(network.FromMatrix(a, nil)), Settings{}))
		if len(data.Warnings) != want {
			t.Errorf("with %g in the corner: %q", corner, data.Warnings)
		}
	}
}

func TestAnswersNameNoFlags(t *testing.T) {
	answers := testkit.Must(detect(t, "data:football", Settings{}).Assess(t.Context(), fewSamples)).Answers()
	if text := fmt.Sprint(answers); strings.Contains(text, "--") || !strings.Contains(answers[0].Caution, "Read.TwoMode") {
		t.Error(text)
	}
}
