package quality_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// textbook forms B and its divisor straight from the formulas.
func textbook(s zoo.Specimen) (b *mat.Dense, divisor float64) {
	if s.Coupling != "" {
		return layeredTextbook(s)
	}
	n := s.Nodes
	a := mat.NewDense(n, n, nil)
	for _, e := range s.Edges {
		a.Set(e.From, e.To, a.At(e.From, e.To)+e.Weight)
		if !s.Directed {
			a.Set(e.To, e.From, a.At(e.To, e.From)+e.Weight)
		}
	}
	var plus, minus mat.Dense
	plus.Apply(func(_, _ int, w float64) float64 { return max(w, 0) }, a)
	minus.Apply(func(_, _ int, w float64) float64 { return max(-w, 0) }, a)
	for i := range n {
		a.Set(i, i, a.At(i, i)+s.SelfLoops)
		plus.Set(i, i, plus.At(i, i)+s.SelfLoops)
	}
	expected := func(a *mat.Dense, i, j int) float64 {
		if mat.Sum(a) == 0 {
			return 0
		}
		return mat.Sum(a.RowView(i)) * mat.Sum(a.ColView(j)) / mat.Sum(a)
	}
	b, divisor = new(mat.Dense), mat.Sum(&plus)+mat.Sum(&minus)
	b.Apply(func(i, j int, w float64) float64 {
		p := expected(&plus, i, j) - expected(&minus, i, j)
		switch s.Kind {
		case "uniform":
			p = divisor / float64(n*n)
		case "bipartite":
			p *= 2 * float64((i+j)%2)
		case "matrix":
			p = 0
		}
		return w - s.Resolution*p
	}, a)
	if s.Kind == "matrix" {
		divisor = 1
	}
	return b, divisor
}

func TestEveryFunctionFollowsItsFormula(t *testing.T) {
	zoo.CheckAll(t, 14, func(t *rapid.T, s zoo.Specimen) {
		b, divisor := textbook(s)
		q, p := s.Function(), s.Partition(3)
		dense, sum := testkit.Must(q.Dense()), 0.0
		for i := range p {
			for j := range p {
				zoo.Close(t, "B_ij", dense.At(i, j), (b.At(i, j)+b.At(j, i))/2)
				if p[i] == p[j] {
					sum += b.At(i, j)
				}
			}
		}
		zoo.Close(t, "Q", testkit.Must(q.Score(p)), sum/divisor)
		if mat.Norm(dense, 1) > 1e-9 {
			zoo.Close(t, "Q from B", testkit.Must(quality.FromMatrix(b).WithDivisor(divisor).Score(p)), sum/divisor)
		}
		for _, factor := range []float64{1e-300, 0.37, 1e300} {
			zoo.Close(t, "scaled Q", testkit.Must(s.Scaled(factor).Score(p)), sum/divisor)
		}
	})
}

func TestOneCommunityScoresZero(t *testing.T) {
	zoo.Check(t, 20, func(t *rapid.T, s zoo.Specimen) {
		got := testkit.Must(s.Function().WithResolution(1).Score(make(network.Partition, s.Nodes)))
		if got != 0 && s.Kind != "matrix" {
			t.Fatalf("Q = %v", got)
		}
	})
}

func TestAgreesWithGonum(t *testing.T) {
	for seed := range uint64(200) {
		s := zoo.New([]string{"resolution", "directed"}[seed%2], 15, seed)
		var g interface {
			graph.Weighted
			graph.WeightedBuilder
		} = simple.NewWeightedUndirectedGraph(0, 0)
		if s.Directed {
			g = simple.NewWeightedDirectedGraph(0, 0)
		}
		p := s.Partition(4)
		groups := make([][]graph.Node, p.Count())
		for i, c := range p {
			g.AddNode(simple.Node(i))
			groups[c] = append(groups[c], simple.Node(i))
		}
		var edges []network.Edge // gonum's simple graphs have no loops
		for _, e := range s.Edges {
			if e.From != e.To {
				edges = append(edges, e)
				g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(e.From), simple.Node(e.To), e.Weight))
			}
		}
		s.Edges = edges
		zoo.Close(t, "Q", testkit.Must(s.Function().Score(p)), community.Q(g, groups, s.Resolution))
	}
}

func TestBipartiteColoursWithoutAnAttribute(t *testing.T) {
	// Each half holds one of m = 3 edges, and expects 1 × 2 / 3.
	got := testkit.Must(quality.New(network.Path(4), quality.Bipartite).Score(network.Partition{0, 0, 1, 1}))
	zoo.Close(t, "Q", got, 2*(1-2.0/3)/3)
}

func TestErrorsNameTheCause(t *testing.T) {
	path := quality.Modularity(network.Path(4))
	signed := zoo.New("signed", 20, 1).Function().Network()
	var huge network.Builder
	for range 2 {
		huge.Edge(huge.Node("a"), huge.Node("b"), math.MaxFloat64)
	}
	for want, q := range map[string]*quality.Function{
		"no edges":            quality.Modularity(network.Path(1)),
		"no network":          quality.Modularity(nil),
		"no quality":          nil,
		"unknown null":        quality.New(network.Path(4), "other"),
		"resolution is -1":    path.WithResolution(-1),
		"resolution is NaN":   path.WithResolution(math.NaN()),
		"too large":           path.WithResolution(1e300),
		"no positive total":   path.WithSelfLoops(-1.5),
		"only the uniform":    path.WithDensity(0.1),
		"not bipartite":       quality.New(network.Ring(5), quality.Bipartite),
		"negative weights":    quality.New(signed, quality.NewmanGirvan),
		"must be square":      quality.FromMatrix(mat.NewDense(2, 3, nil)),
		"infinite weight":     quality.Modularity(testkit.Must(huge.Build())),
		"the partition has 3": path,
	} {
		if _, err := q.Score(network.Partition{0, 0, 1}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := quality.Modularity(new(network.Network)).Err(); !errors.Is(err, quality.ErrNoEdges) {
		t.Errorf("the zero network gave %v", err)
	}
}

func ExampleModularity() {
	q := quality.Modularity(network.Path(8))
	halves := network.Partition{0, 0, 0, 0, 1, 1, 1, 1}
	for _, f := range []*quality.Function{q, q.WithResolution(0.5), q.WithSelfLoops(1)} {
		score, err := f.Score(halves)
		if err != nil {
			panic(err)
		}
		fmt.Printf("%.4f %v\n", score, f)
	}
	// Output:
	// 0.3571 Newman–Girvan modularity
	// 0.6071 Newman–Girvan modularity, resolution 0.5
	// 0.4091 Newman–Girvan modularity, self-loops 1
}
