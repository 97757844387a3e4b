package spectral_test

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"strconv"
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

// checkLeading compares Leading and MulVec with gonum's dense solver and product.
func checkLeading(t rapid.TB, q *quality.Function, weight float64, k int) {
	values, vectors, err := spectral.Leading(context.Background(), q, k)
	if err != nil {
		t.Fatal(err)
	}
	b := testkit.Must(q.Dense())
	var dense mat.EigenSym
	if !dense.Factorize(b, false) {
		t.Fatal("gonum fails")
	}
	want := dense.Values(nil)
	slices.Reverse(want)
	tolerance := 1e-9 * max(floats.Norm(want, math.Inf(1)), weight)
	if floats.Distance(values, want[:k], math.Inf(1)) > tolerance {
		t.Fatalf("the eigenvalues are %v, want %v", values, want[:k])
	}
	for j, value := range values {
		u := mat.Col(nil, j, vectors)
		var product mat.VecDense
		product.MulVec(b, vectors.ColView(j))
		if got := testkit.Must(q.MulVec(u)); floats.Distance(got, product.RawVector().Data, 2) > tolerance {
			t.Fatalf("B u is %v, want %v", got, product.RawVector().Data)
		}
		product.AddScaledVec(&product, -value, vectors.ColView(j))
		if residual := product.Norm(2); !(residual <= tolerance) {
			t.Fatalf("pair %d has the residual %g", j, residual)
		}
	}
	var gram mat.Dense
	gram.Mul(vectors.T(), vectors)
	if !mat.EqualApprox(&gram, mat.NewDiagDense(k, slices.Repeat([]float64{1}, k)), 1e-9) {
		t.Fatal("the vectors are not orthonormal")
	}
}

func TestLeadingIsGonumsForEveryNullModel(t *testing.T) {
	zoo.CheckAll(t, 40, func(t *rapid.T, s zoo.Specimen) {
		factor := rapid.SampledFrom([]float64{1, 1e80}).Draw(t, "factor")
		checkLeading(t, s.Scaled(factor), factor, 1+s.Rand.IntN(s.Nodes))
	})
}

// joining returns the modularity of n nodes, of which the pairs that pass are joined.
func joining(n int, joined func(i, j int) bool) *quality.Function {
	var b network.Builder
	for j := range n {
		b.Node(strconv.Itoa(j))
		for i := range j {
			if joined(i, j) {
				b.Edge(i, j, 1)
			}
		}
	}
	return quality.Modularity(testkit.Must(b.Build()))
}

func ring(n int) *quality.Function {
	var b network.Builder
	for i := range n {
		b.Edge(b.Node(strconv.Itoa(i)), b.Node(strconv.Itoa((i+1)%n)), 1)
	}
	return quality.Modularity(testkit.Must(b.Build()))
}

func TestLeadingFindsRepeatedEigenvalues(t *testing.T) {
	for name, q := range map[string]*quality.Function{
		"ring":      ring(200),
		"cliques":   joining(120, func(i, j int) bool { return i/10 == j/10 }),
		"complete":  joining(50, func(i, j int) bool { return true }),
		"star":      joining(50, func(i, j int) bool { return i == 0 }),
		"hypercube": joining(128, func(i, j int) bool { return bits.OnesCount(uint(i^j)) == 1 }),
		"zero":      joining(20, func(i, j int) bool { return j == 1 }).WithResolution(0),
	} {
		t.Run(name, func(t *testing.T) { checkLeading(t, q, 1, 20) })
	}
}

func TestLeadingGivesErrorsAndNoWrongPairs(t *testing.T) {
	q := ring(10)
	for _, k := range []int{-1, 0, 11} {
		if _, _, err := spectral.Leading(t.Context(), q, k); err == nil {
			t.Errorf("%d pairs pass", k)
		}
	}
	if _, err := q.MulVec(make([]float64, 9)); err == nil {
		t.Error("a short vector passes")
	}
	ended, end := context.WithCancel(t.Context())
	end()
	if _, _, err := spectral.Leading(ended, q, 2); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if values, _, err := spectral.Leading(t.Context(), ring(12_000), 1); err == nil {
		t.Errorf("crowded eigenvalues give %v", values)
	}
}
