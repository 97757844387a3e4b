package matrix_test

import (
	"strconv"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

func TestGeneralisedIsEquationFour(t *testing.T) {
	zoo.CheckAll(t, 12, func(t *rapid.T, s zoo.Specimen) {
		q := s.Function()
		b := testkit.Must(q.Dense())
		nodes := matrix.Narrow(s.Partition(2).Groups()[0])
		g := matrix.Of(q).B.Sub(nodes, make([]int32, s.Nodes)).Generalised(nil)
		x, y := make([]float64, len(nodes)), make([]float64, len(nodes))
		for p := range x {
			x[p] = s.Rand.NormFloat64()
		}
		g.Apply(y, x)
		for p, i := range nodes {
			want := 0.0
			for r, j := range nodes {
				want += b.At(int(i), int(j)) * (x[r] - x[p])
			}
			zoo.Close(t, "product", y[p], want)
		}
	})
}

func TestAggregateKeepsGains(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		m, fine := matrix.Of(s.Function()).B, s.Partition(8)
		top, whole := make([]int32, fine.Count()), make([]int32, s.Nodes)
		for g, members := range sparse.Members(matrix.Narrow(fine), len(top)) {
			top[g] = s.Rand.Int32N(3)
			for _, i := range members {
				whole[i] = top[g]
			}
		}
		zoo.Close(t, "gain", m.Aggregate(matrix.Narrow(fine), len(top)).Gain(top, 3), m.Gain(whole, 3))
	})
}

// sumOfP adds up Expected over two sets of nodes.
func sumOfP(m *matrix.Matrix, in, other func(i int) bool) float64 {
	sum := 0.0
	for i := range m.Len() {
		for j := range m.Len() {
			if in(i) && other(j) {
				sum += m.Expected(i, j)
			}
		}
	}
	return sum
}

// The nodes are clusters, so that with layers their rows have several entries.
func TestTotalsFollowMoves(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		clusters := s.Partition(12)
		m := matrix.Of(s.Function()).B.Aggregate(matrix.Narrow(clusters), clusters.Count())
		group, groups := make([]int32, m.Len()), []int32{0, 1, 2, 3}
		totals, sums := m.Totals(nil, len(groups)-1), make([]float64, len(groups))
		totals.Grow()
		in := func(g int32) func(int) bool { return func(i int) bool { return group[i] == g } }
		for range 20 {
			i, to := s.Rand.IntN(m.Len()), s.Rand.Int32N(4)
			totals.Move(int32(i), group[i], to)
			group[i] = to
			totals.Nodes(sums, int32(i), groups)
			for _, g := range groups {
				want := sumOfP(m, func(j int) bool { return j == i }, in(g))
				zoo.Close(t, "Node", totals.Node(int32(i), g), want)
				zoo.Close(t, "Nodes", sums[g], want)
				zoo.Close(t, "Between", totals.Between(to, g), sumOfP(m, in(to), in(g)))
			}
		}
	})
}

func TestNormBoundsTheSpectrum(t *testing.T) {
	zoo.CheckAll(t, 20, func(t *rapid.T, s zoo.Specimen) {
		if s.Kind != "matrix" {
			s.Resolution *= 50 // so that the null model counts most
		}
		g := matrix.Of(s.Function()).B.Generalised(nil)
		dense, unit := mat.NewDense(g.Len(), g.Len(), nil), make([]float64, g.Len())
		for i := range unit {
			unit[i] = 1
			g.Apply(dense.RawRowView(i), unit)
			unit[i] = 0
		}
		var svd mat.SVD
		svd.Factorize(dense, mat.SVDNone)
		if largest := svd.Values(nil)[0]; largest > g.Norm()*(1+1e-12) {
			t.Fatalf("an eigenvalue of size %v, and a norm of %v", largest, g.Norm())
		}
	})
}

// Lanczos's tolerance is a share of the norm, which must not grow with the layers.
func TestNormIsThatOfOneLayer(t *testing.T) {
	var layers []network.Layer
	for l := range 50 {
		layers = append(layers, network.Layer{Name: strconv.Itoa(l), Network: network.Ring(6)})
	}
	norm := func(net *network.Network) float64 {
		return matrix.Of(quality.Model{Resolution: 1}.On(net)).B.Generalised(nil).Norm()
	}
	zoo.Close(t, "the norm", norm(testkit.Must(network.Stack(layers, network.Ordinal))), norm(network.Ring(6)))
}
