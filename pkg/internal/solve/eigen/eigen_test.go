package eigen

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"
)

func operator(q *quality.Function) Operator { return matrix.Of(q).B.Generalised(nil) }

func residual(a Operator, value float64, v []float64) float64 {
	y := make([]float64, len(v))
	a.Apply(y, v)
	floats.AddScaled(y, -value, v)
	return floats.Norm(y, 2) + math.Abs(floats.Norm(v, 2)-1)
}

func agree(t rapid.TB, a Operator) {
	sparse, dense := Precise, Precise
	sparse.Dense, dense.Dense = 0, a.Len()
	got, want := testkit.Must(Solve(context.Background(), a, sparse)), testkit.Must(Solve(context.Background(), a, dense))
	if got.Inexact {
		t.Fatal("inexact")
	}
	zoo.Close(t, "α", got.Smallest, want.Smallest)
	for j, v := range got.Vectors {
		zoo.Close(t, "β", got.Values[j], want.Values[j])
		zoo.Close(t, "residual", residual(a, got.Values[j], v), 0)
		zoo.Close(t, "overlap", floats.Dot(v, want.Vectors[j]), 1)
	}
}

func TestSparseAgreesWithDense(t *testing.T) {
	zoo.CheckAll(t, 70, func(t *rapid.T, s zoo.Specimen) { agree(t, operator(s.Function())) })
}

func TestRepeatedAndCrowdedEigenvalues(t *testing.T) {
	for name, net := range map[string]*network.Network{
		"ring": network.Ring(200), "star": network.Star(90), "clique": network.Clique(50),
		"lattice": network.Lattice(14, 14), "path": network.Path(300), "edge": network.Path(2),
	} {
		t.Run(name, func(t *testing.T) { agree(t, operator(quality.Modularity(net))) })
	}
}

// A ring's eigenvalues are 2 cos(2πk/n), and the largest one left in B is double.
func TestLongRing(t *testing.T) {
	const n = 3000
	s := testkit.Must(Solve(t.Context(), operator(quality.Modularity(network.Ring(n))), Precise))
	zoo.Close(t, "β₁", s.Values[0], 2*math.Cos(2*math.Pi/n))
	zoo.Close(t, "β₂", s.Values[1], 2*math.Cos(2*math.Pi/n))
	zoo.Close(t, "α", s.Smallest, -2)
	zoo.Close(t, "overlap", floats.Dot(s.Vectors[0], s.Vectors[1]), 0)
}

func TestBasisPastItsBudget(t *testing.T) {
	testkit.Slow(t)
	a := operator(quality.Modularity(network.Lattice(200, 150)))
	l := lanczos{a: a, req: Precise}
	start := make([]float64, a.Len())
	for i := range start {
		start[i] = float64(i % 977)
	}
	if err := l.run(t.Context(), start); err != nil || len(l.t.diag) < basisBudget/a.Len()+10 {
		t.Fatalf("%v after only %d steps", err, len(l.t.diag))
	}
	zoo.Close(t, "residual", residual(a, l.value, l.vector), 0)
}

func TestSaysWhenInexactOrCancelled(t *testing.T) {
	a, few := operator(quality.Modularity(network.Path(500))), Precise
	few.Steps = 30
	if s := testkit.Must(Solve(t.Context(), a, few)); !s.Inexact || s.Values[0] < 1.9 {
		t.Errorf("β₁ = %v, inexact = %v", s.Values[0], s.Inexact)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, a, Precise); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
