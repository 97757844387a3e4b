package assess

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func (r triangle) dense() *mat.SymDense {
	m := mat.NewSymDense(len(r), nil)
	for i, row := range r {
		for j, x := range row {
			m.SetSym(i, j, x)
		}
	}
	return m
}

func eigenvalues(m mat.Symmetric) []float64 {
	var e mat.EigenSym
	e.Factorize(m, false)
	return e.Values(nil)
}

func TestARotationKeepsTheEigenvaluesAndTheRowSums(t *testing.T) {
	d := synthetic.Series{Variables: 12, Observations: 8, Common: 1}.Make(seeded(1), true)
	r := testkit.Must(splitCorrelations(t.Context(), testkit.Must(d.Correlations[0].Matrix(t.Context())))).rest
	before := r.dense()
	if err := r.rotate(t.Context(), seeded(2)); err != nil {
		t.Fatal(err)
	}
	after := r.dense()
	if !floats.EqualApprox(eigenvalues(before), eigenvalues(after), 1e-10) || mat.EqualApprox(before, after, 0.1) {
		t.Errorf("the eigenvalues %v became %v, or nothing turned", eigenvalues(before), eigenvalues(after))
	}
	for i := range r {
		if sum := floats.Sum(mat.Row(nil, i, after)); math.Abs(sum) > 1e-10 {
			t.Errorf("row %d adds up to %v", i, sum)
		}
	}
}

// A uniform direction u among those orthogonal to 1 has E[u uᵀ] = (I − 11ᵀ/n) / (n − 1).
func TestRotationsFavourNoDirection(t *testing.T) {
	const n, draws = 4, 4000
	rng, mean := seeded(1), mat.NewSymDense(n, nil)
	for range draws {
		r := triangle{{0.5}, {-0.5, 0.5}, {0, 0, 0}, {0, 0, 0, 0}}
		if err := r.rotate(t.Context(), rng); err != nil {
			t.Fatal(err)
		}
		mean.AddSym(mean, r.dense())
	}
	mean.ScaleSym(12.0/draws, mean)
	if want := (triangle{{3}, {-1, 3}, {-1, -1, 3}, {-1, -1, -1, 3}}).dense(); !mat.EqualApprox(mean, want, 0.1) {
		t.Errorf("twelve times the mean is\n%.2f", mat.Formatted(mean))
	}
}

// With so few observations, scaling alone would take about 5% off the first factor.
func TestRotationsHaveFactorsAsStrongAsTheRealOnes(t *testing.T) {
	const n, draws = 60, 20
	d := synthetic.Series{Variables: n, Observations: 30, Memory: 0.8}.Make(seeded(1), false)
	c := testkit.Must(d.Correlations[0].Matrix(t.Context()))
	parts, rng, mean := testkit.Must(splitCorrelations(t.Context(), c)), seeded(2), 0.0
	for range draws {
		// a copy lacks its diagonal
		mean += (1 + slices.Max(eigenvalues(testkit.Must(parts.rotated(t.Context(), rng))))) / draws
	}
	if share := mean / slices.Max(eigenvalues(c)); math.Abs(share-1) > 0.03 {
		t.Errorf("the copies' first eigenvalue is %.3f of the real one", share)
	}
}

func TestCorrelationsBeatChanceOnlyWithGroups(t *testing.T) {
	wantCalibrated(t, synthetic.Series{Variables: 36, Observations: 200, Common: 0.7}, true)
	wantCalibrated(t, synthetic.Series{Variables: 36, Observations: 300, Shaping: correlate.Shaping{Strongest: 0.2}}, true)
	wantCalibrated(t, synthetic.Series{Variables: 36, Observations: 30, Memory: 0.8, Common: 0.7}, false)
}

func TestRotationsAreShapedAsTheDataWere(t *testing.T) {
	kind := synthetic.Series{
		Variables: 30, Observations: 50, Shaping: correlate.Shaping{Negative: correlate.Drop, Strongest: 0.06},
	}
	d := kind.Make(seeded(1), false)
	draw := func(net *network.Network) *network.Network {
		m := testkit.Must(subject{net: net, origin: originOf(net, nil, d.Correlations[0])}.model(t.Context(), "", nil))
		return testkit.Must(m.draw(t.Context(), seeded(2)))
	}
	random := draw(d.Network)
	if random.Edges() != d.Network.Edges() || slices.Min(sparse.Of(random).Val) < 0 {
		t.Errorf("a copy has %d edges for %d, or a negative one", random.Edges(), d.Network.Edges())
	}
	if got, want := draw(d.Network.LargestComponent()).Labels(),
		random.LargestComponent().Labels(); !slices.Equal(got, want) || len(got) == 30 {
		t.Errorf("a copy of the largest component has the nodes %v, want %v", got, want)
	}
	other := subject{net: kind.Make(seeded(3), false).Network, origin: originOf(d.Network, nil, d.Correlations[0])}
	if _, err := other.model(t.Context(), "", nil); err == nil {
		t.Error("the correlations of another network are accepted")
	}
}

// The copies of these all-positive correlations have negative ones.
func TestABareMatrixIsRotated(t *testing.T) {
	net := fromWeights(12, false, func(i, j int) float64 { return 0.02 + 0.5*float64(1-min((j-i)%3, 1)) })
	r, s := prepared(t, synthetic.Data{Network: net})
	if c := testkit.Must(AgainstChance(t.Context(), r, s)); c.Model != "rotations" ||
		r.Function.Null() != quality.NewmanGirvan {
		t.Errorf("%s, for %s", c.Model, r.Function)
	}
}

func TestAThresholdMayLeaveARotationWithoutEdges(t *testing.T) {
	kind := synthetic.Series{Variables: 12, Observations: 40}
	strongest := slices.Max(sparse.Of(kind.Make(seeded(1), false).Network).Val)
	kind.MinWeight = strongest
	r, s := prepared(t, kind.Make(seeded(1), false))
	a := testkit.Must(Run(t.Context(), r, s))
	if a.Chance == nil || !slices.Contains(a.Chance.Random, 0) || a.Chance.strong() || a.Firmness == nil {
		t.Error(a)
	}
}

func TestFewVariablesAreOwnedUpTo(t *testing.T) {
	r, s := prepared(t, synthetic.Series{Variables: 9, Observations: 50}.Make(seeded(1), false))
	wantWords(t, (&Assessment{Result: r, Chance: testkit.Must(AgainstChance(t.Context(), r, s))}).String(),
		"only 9 variables")
}

func TestATableTooWideToRotateGetsNoVerdict(t *testing.T) {
	d := synthetic.Series{
		Variables: mostRotated + 1, Observations: 5, Shaping: correlate.Shaping{Strongest: 0.001},
	}.Make(seeded(1), false)
	_, err := AgainstChance(t.Context(), unsearched(quality.Modularity(d.Network), 0),
		Settings{Correlations: d.Correlations})
	if !errors.Is(err, ErrNotApplicable) {
		t.Fatal(err)
	}
	wantWords(t, err.Error(), "2001", "--columns")
}
