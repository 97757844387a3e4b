package correlate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

var nan = math.NaN()

func noise(rng *rand.Rand, rows, columns int) *mat.Dense {
	m := mat.NewDense(rows, columns, nil)
	m.Apply(func(_, _ int, _ float64) float64 { return rng.NormFloat64() }, m)
	return m
}

// awkward returns a small table that may have ties, gaps, outliers and constant columns.
func awkward(rng *rand.Rand) *mat.Dense {
	m := noise(rng, 3+rng.IntN(25), 2+rng.IntN(40))
	gaps := []float64{0, 0, 0.1, 0.6}[rng.IntN(4)]
	coarse := rng.IntN(2) == 0
	m.Apply(func(_, _ int, x float64) float64 {
		switch {
		case rng.Float64() < gaps:
			return nan
		case coarse:
			return math.Round(x)
		case rng.IntN(30) == 0:
			return 1e6 * x
		}
		return x
	}, m)
	return m
}

// obvious correlates two columns by the definition, and gives 0 where it fails.
func obvious(m *mat.Dense, i, j int, method Method) float64 {
	var x, y []float64
	for k := range m.RawMatrix().Rows {
		if !math.IsNaN(m.At(k, i) + m.At(k, j)) {
			x, y = append(x, m.At(k, i)), append(y, m.At(k, j))
		}
	}
	if len(x) < 3 || slices.Min(x) == slices.Max(x) || slices.Min(y) == slices.Max(y) {
		return 0
	}
	if method == Spearman {
		x, y = ranks(x), ranks(y)
	}
	return stat.Correlation(x, y, nil)
}

func ranks(values []float64) []float64 {
	r := make([]float64, len(values))
	for k, x := range values {
		for _, y := range values {
			if y < x {
				r[k]++
			} else if y == x {
				r[k] += 0.5
			}
		}
	}
	return r
}

func same(a, b *network.Network) bool {
	return slices.Equal(a.Labels(), b.Labels()) && sparse.Of(a).Equal(sparse.Of(b))
}

func TestColumnsMatchTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 120 {
		values := awkward(rng)
		method := []Method{Pearson, Spearman}[trial%2]
		source := testkit.Must(Columns(t.Context(), nil, values, Settings{Method: method}))
		got := testkit.Must(source.Matrix(t.Context()))
		for i := range got.SymmetricDim() {
			for j := range i {
				if want := obvious(values, i, j, method); !(math.Abs(got.At(i, j)-want) <= 1e-13) {
					t.Fatalf("trial %d, %s of columns %d and %d: got %v, want %v", trial, method, i, j, got.At(i, j), want)
				}
			}
		}
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	values := mat.NewDense(5, 2, []float64{1, 2, 2, 1, 4, 7, 8, 3, 5, nan})
	want := obvious(values, 0, 1, Pearson)
	for _, c := range []struct{ scale, offset float64 }{{1, 1e15}, {1e307, 0}, {1e-300, 0}} {
		var moved mat.Dense
		moved.Apply(func(_, _ int, x float64) float64 { return c.scale*x + c.offset }, values)
		got := testkit.Must(Columns(t.Context(), nil, &moved, Settings{})).Network().TotalWeight()
		if !(math.Abs(got-want) <= 1e-14) {
			t.Errorf("%v: got %v, want %v", c, got, want)
		}
	}
}

// The thresholder, which never holds the matrix, must agree with shaping it whole.
func TestEveryRouteShapesAlike(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		runtime.GOMAXPROCS(1 + trial%3)
		values := awkward(rng)
		s := Settings{Method: []Method{Pearson, Spearman}[rng.IntN(2)]}
		whole := testkit.Must(Columns(t.Context(), nil, values, s)).Network()
		s.Shaping = Shaping{
			Negative:   []Negative{"", Drop, Absolute}[rng.IntN(3)],
			MinWeight:  []float64{0, 0, 0.2, 0.5}[rng.IntN(4)],
			Strongest:  []float64{0, 0.01, 0.1, 0.6, 1}[rng.IntN(5)],
			Unweighted: rng.IntN(4) == 0,
		}
		want := testkit.Must(Shape(whole, s.Shaping)).Network()
		source := testkit.Must(Columns(t.Context(), nil, values, s))
		rows := make([]int, source.Observations())
		for k := range rows {
			rows[k] = k
		}
		for route, got := range map[string]*network.Network{
			"Columns":   source.Network(),
			"NetworkOf": testkit.Must(source.NetworkOf(testkit.Must(source.Matrix(t.Context())))),
			"Resampled": testkit.Must(source.Resampled(t.Context(), rows)),
		} {
			if !same(got, want) {
				t.Fatalf("trial %d, %+v: %s gives %d edges, and Shape %d", trial, s, route, got.Edges(), want.Edges())
			}
		}
	}
}

// The look in 32 bits must pass a pair that lies exactly on the threshold.
func TestThresholdKeepsItsOwnPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 50 {
		values := noise(rng, 100, 2)
		s := Settings{Shaping: Shaping{MinWeight: math.Abs(obvious(values, 0, 1, Pearson))}}
		if testkit.Must(Columns(t.Context(), nil, values, s)).Network().Edges() != 1 {
			t.Fatalf("a correlation of size %v was lost", s.MinWeight)
		}
	}
}

func TestThresholderHoldsLittle(t *testing.T) {
	const nodes, quota = 400, 798
	rng := rand.New(rand.NewPCG(4, 4))
	strong := newThresholder(Shaping{Strongest: 0.01}, nodes)
	for i := range int32(nodes) {
		for j := range i {
			if err := strong.add([]pair{{j, i, rng.NormFloat64()}}); err != nil || len(strong.held) > 2*quota {
				t.Fatalf("the thresholder holds %d pairs to keep %d (error %v)", len(strong.held), quota, err)
			}
		}
	}
}

func TestResampledRepeatsRows(t *testing.T) {
	values := noise(rand.New(rand.NewPCG(5, 5)), 6, 4)
	rows := []int{5, 0, 0, 3, 5}
	picked := mat.NewDense(len(rows), 4, nil)
	for k, i := range rows {
		picked.SetRow(k, values.RawRowView(i))
	}
	s := Settings{Method: Spearman}
	source := testkit.Must(Columns(t.Context(), nil, values, s))
	values.Zero() // the source has its own copy
	if !same(testkit.Must(source.Resampled(t.Context(), rows)),
		testkit.Must(Columns(t.Context(), nil, picked, s)).Network()) {
		t.Error("the resampled network is not that of the picked rows")
	}
}

func TestWarnings(t *testing.T) {
	values := mat.NewDense(6, 5, []float64{
		1, 0.1, nan, 1, nan,
		2, 0.1, nan, 3, nan,
		4, 0.1, nan, 2, 5,
		3, 0.1, 1, 7, 1,
		6, 0.1, 2, nan, 2,
		5, 0.1, math.Inf(1), nan, 9,
	})
	source := testkit.Must(Columns(t.Context(), []string{"a", "flat", "rare", "early", "late"}, values, Settings{}))
	warnings := source.Warnings()
	for k, name := range []string{`"flat"`, `"rare"`, `"early" with "late"`} {
		if len(warnings) != 3 || !strings.HasSuffix(warnings[k], name) {
			t.Fatalf("warning %d of %q should name %s", k, warnings, name)
		}
	}
	if net := source.Network(); net.Nodes() != 5 || net.Edges() != 2 {
		t.Errorf("got %d nodes and %d edges, want 5 and 2", net.Nodes(), net.Edges())
	}
}

// claimed is a table that has only a size, so nothing may be read from it.
type claimed struct {
	mat.Matrix
	rows, columns int
}

func (c claimed) Dims() (int, int) { return c.rows, c.columns }

func TestRefusals(t *testing.T) {
	small := noise(rand.New(rand.NewPCG(6, 6)), 4, 2)
	for _, c := range []struct {
		names    []string
		values   mat.Matrix
		settings Settings
		want     string
	}{
		{nil, nil, Settings{}, "no table"},
		{nil, claimed{nil, 9, 1}, Settings{}, "2 columns"},
		{nil, claimed{nil, 2, 9}, Settings{}, "3 rows"},
		{nil, claimed{nil, 9, 10_001}, Settings{}, "--strongest 0.001"},
		{nil, claimed{nil, 9, 20_000}, Settings{Shaping: Shaping{Strongest: 0.5}}, "--strongest 0.001"},
		{nil, claimed{nil, 9, 100_001}, Settings{Shaping: Shaping{Strongest: 1e-6}}, "--columns"},
		{[]string{"a"}, small, Settings{}, "1 names for 2"},
		{[]string{"a", "a"}, small, Settings{}, `named "a"`},
		{nil, small, Settings{Method: "kendall"}, "pearson or spearman"},
		{nil, small, Settings{Shaping: Shaping{Negative: "flip"}}, "--negative"},
		{nil, small, Settings{Shaping: Shaping{MinWeight: nan}}, "--min-weight"},
		{nil, small, Settings{Shaping: Shaping{Strongest: 10}}, "--strongest"},
	} {
		if _, err := Columns(t.Context(), c.names, c.values, c.settings); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
	var none *Source
	source := testkit.Must(Columns(t.Context(), nil, small, Settings{}))
	_, noMatrix := none.Matrix(t.Context())
	_, noTable := none.Resampled(t.Context(), nil)
	_, noRow := source.Resampled(t.Context(), []int{0, 4})
	_, misfit := source.NetworkOf(mat.NewSymDense(3, nil))
	_, notFinite := source.NetworkOf(mat.NewSymDense(2, []float64{1, nan, nan, 1}))
	if errs := []error{noMatrix, noTable, noRow, misfit, notFinite}; slices.Contains(errs, nil) {
		t.Errorf("each should be an error: %v", errs)
	}
}

func TestProgressAndStopping(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	last, all := 0, 0
	_, err := Columns(ctx, nil, noise(rand.New(rand.NewPCG(7, 7)), 5, 4000), Settings{Progress: func(done, total int) {
		last, all = done, total
		stop()
	}})
	if !errors.Is(err, context.Canceled) || last == 0 || last == all {
		t.Errorf("got %v after %d of %d steps", err, last, all)
	}
}
