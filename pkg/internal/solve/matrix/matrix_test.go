package matrix_test

import (
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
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

func TestAggregateKeepsQuality(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		m, fine := matrix.Of(s.Function()).B, s.Partition(8)
		top, whole := make([]int32, fine.Count()), make([]int32, s.Nodes)
		for g, members := range sparse.Members(matrix.Narrow(fine), len(top)) {
			top[g] = s.Rand.Int32N(3)
			for _, i := range members {
				whole[i] = top[g]
			}
		}
		zoo.Close(t, "sum", m.Aggregate(matrix.Narrow(fine), len(top)).Inside(top, 3), m.Inside(whole, 3))
	})
}
