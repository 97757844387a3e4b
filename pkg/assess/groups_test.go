package assess

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// denseCount follows the definition.
func denseCount(net *network.Network) (negative int) {
	n := net.Nodes()
	h, degree := mat.NewSymDense(n, nil), make([]float64, n)
	for e := range net.AllEdges() {
		if e.From != e.To && h.At(e.From, e.To) == 0 {
			h.SetSym(e.From, e.To, 1)
			degree[e.From]++
			degree[e.To]++
		}
	}
	r := math.Sqrt(floats.Dot(degree, degree)/floats.Sum(degree) - 1)
	h.ScaleSym(-r, h)
	for i, k := range degree {
		h.SetSym(i, i, r*r-1+k)
	}
	var e mat.EigenSym
	e.Factorize(h, false)
	return floats.Count(func(value float64) bool { return value < -1e-9 }, e.Values(nil))
}

func countOf(t testing.TB, net *network.Network) int {
	t.Helper()
	g := testkit.Must(CountGroups(t.Context(), net, Settings{}))
	if g.AtLeast {
		t.Errorf("counting stopped at %d", g.Count)
	}
	return g.Count
}

func TestCountIsThatOfADenseSolver(t *testing.T) {
	counted := 0
	zoo.Check(t, 40, func(t *rapid.T, s zoo.Specimen) {
		net := s.Function().Network()
		g, err := CountGroups(t.Context(), net, Settings{})
		if errors.Is(err, ErrNotApplicable) {
			return
		}
		counted++
		if want := denseCount(net); *testkit.Must(g, err) != (Groups{Count: want}) {
			t.Fatalf("got %+v, want %d", g, want)
		}
	})
	if counted < 40 { // -short draws a fifth of the networks
		t.Errorf("only %d networks were counted", counted)
	}
}

func TestCountsOfShippedNetworks(t *testing.T) {
	for name, want := range map[string]int{"karate": 2, "dolphins": 2, "football": 10, "adjnoun": 1,
		"netscience": denseCount(shipped("netscience").Network())} {
		if got := countOf(t, shipped(name).Network()); got != want {
			t.Errorf("%s has %d groups, want %d", name, got, want)
		}
	}
}

// The counts are LAPACK's, from dsytrf on the dense matrix.
func TestCountsOfLargeNetworks(t *testing.T) {
	slow(t)
	for name, want := range map[string]int{"power": 71, "astro-ph": 332} {
		net := testkit.Must(netfile.Read(testkit.Shared(t, "data/bench/"+name+".txt.gz")))
		if got := countOf(t, net); got != want {
			t.Errorf("%s has %d groups, want %d", name, got, want)
		}
	}
}

// Equal cliques repeat one eigenvalue, whether they are apart or hang on one hub.
func TestEqualCliquesEachCount(t *testing.T) {
	const cliques, size = 60, 20
	for _, hung := range []bool{false, true} {
		net := fromWeights(cliques*size+1, false, func(i, j int) float64 {
			if i/size == j/size || hung && j == cliques*size && i%size == 0 {
				return 1
			}
			return 0
		})
		if got := countOf(t, net); got != cliques {
			t.Errorf("hung on a hub: %v; %d groups", hung, got)
		}
	}
}

func TestCountFindsWeakPlantedGroups(t *testing.T) {
	slow(t)
	for _, p := range []network.Planted{
		{Nodes: 5000, Groups: 1, Degree: 10},
		{Nodes: 5000, Groups: 2, Degree: 10, Mixing: 0.27},
		{Nodes: 5000, Groups: 5, Degree: 24, Mixing: 0.56},
	} {
		net, _, _ := p.Generate()
		if got := countOf(t, net); got != p.Groups {
			t.Errorf("%+v: %d groups", p, got)
		}
	}
}

func TestWhereTheCountDoesNotApply(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	signed := fromWeights(30, false, func(i, j int) float64 { return float64(rng.IntN(11)/5-1) * float64(rng.IntN(2)) })
	for name, net := range map[string]*network.Network{"signed": signed, "dense": network.Clique(9),
		"ring": network.Ring(30), "no edges": network.Path(1)} {
		if g, err := CountGroups(t.Context(), net, Settings{}); !errors.Is(err, ErrNotApplicable) {
			t.Errorf("%s: %+v, %v", name, g, err)
		}
	}
}
