package spectral_test

import (
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// The coordinates must solve B u = λ D u, for the two largest λ that a dense solver finds.
func TestNormalisedPlaneSolvesItsEquation(t *testing.T) {
	const n = 80
	net, _, _ := network.Planted{Nodes: n, Groups: 3, Degree: 12, Mixing: 0.2, Exponent: 2.5}.Generate()
	q := quality.Modularity(net)
	b, d := testkit.Must(q.Dense()), make([]float64, n)
	for e := range net.AllEdges() {
		d[e.From]++
		d[e.To]++
	}
	floats.AddConst(0.03*floats.Sum(d)/n, d)
	scaled := mat.NewSymDense(n, nil)
	for i := range n {
		for j := range n {
			scaled.SetSym(i, j, b.At(i, j)/math.Sqrt(d[i]*d[j]))
		}
	}
	var dense mat.EigenSym
	dense.Factorize(scaled, false)
	plane := testkit.Must(spectral.NewNormalisedPlane(t.Context(), q))
	got := plane.Eigenvalues()
	zoo.Close(t, "λ₁", got.First, dense.Values(nil)[n-1])
	zoo.Close(t, "λ₂", got.Second, dense.Values(nil)[n-2])
	for i := range n {
		var bx, by float64
		for j := range n {
			x, y := plane.Vector(j)
			bx += b.At(i, j) * x
			by += b.At(i, j) * y
		}
		x, y := plane.Vector(i)
		zoo.Close(t, "B x", bx, got.First*d[i]*x)
		zoo.Close(t, "B y", by, got.Second*d[i]*y)
	}
}

func TestNormalisedSplitsReportTheirTrueQuality(t *testing.T) {
	zoo.CheckAll(t, 50, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		plane := testkit.Must(spectral.NewNormalisedPlane(t.Context(), q))
		whole := testkit.Must(q.Score(make(network.Partition, s.Nodes)))
		for _, search := range searches {
			split := testkit.Must(plane.Split(t.Context(), search, spectral.Settings{Approximate: s.Rand.IntN(2) == 0}))
			zoo.Close(t, "gain", split.Gain, testkit.Must(q.Score(split.Partition))-whole)
		}
	})
}

func TestNilAndZeroValues(t *testing.T) {
	testkit.CallWithZeros(t, (*spectral.Plane)(nil), new(spectral.Plane), spectral.Settings{})
	_, splitting := new(spectral.Plane).Split(t.Context(), spectral.Grid, spectral.Settings{})
	_, plain := spectral.NewPlane(t.Context(), nil)
	_, normalised := spectral.NewNormalisedPlane(t.Context(), nil)
	if splitting == nil || plain == nil || normalised == nil {
		t.Errorf("%v, %v, %v", splitting, plain, normalised)
	}
}
