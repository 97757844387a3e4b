package network_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// random returns a network with repeats and loops, and A formed the obvious way.
func random(t *rapid.T, weights ...float64) (*network.Network, *mat.Dense) {
	n := rapid.IntRange(1, 8).Draw(t, "nodes")
	b, a := network.Builder{Directed: rapid.Bool().Draw(t, "directed")}, mat.NewDense(n, n, nil)
	for i := range n {
		b.SetAttribute(b.Node(strconv.Itoa(i)), "square", strconv.Itoa(i*i))
	}
	node := rapid.IntRange(0, n-1)
	for range rapid.IntRange(0, 150).Draw(t, "edges") {
		i, j, w := node.Draw(t, "from"), node.Draw(t, "to"), rapid.SampledFrom(weights).Draw(t, "weight")
		b.Edge(i, j, w)
		if a.Set(i, j, a.At(i, j)+w); !b.Directed {
			a.Set(j, i, a.At(j, i)+w)
		}
	}
	return testkit.Must(b.Build()), a
}

func edges(net *network.Network) []network.Edge { return slices.Collect(net.AllEdges()) }

func TestBuildAgreesWithADenseMatrix(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net, want := random(t, 1, 1, -1, 0, 0.5, 3)
		if got := testkit.Must(net.Matrix()); !mat.Equal(got, want) {
			t.Fatalf("got\n%v\nwant\n%v", mat.Formatted(got), mat.Formatted(want))
		}
		all := edges(net)
		sorted := slices.IsSortedFunc(slices.DeleteFunc(slices.Clone(all), func(e network.Edge) bool {
			return e.From == e.To
		}),
			func(e, f network.Edge) int { return (e.From-f.From)*100 + e.To - f.To })
		if !sorted || len(all) != net.Edges() ||
			slices.ContainsFunc(all, func(e network.Edge) bool { return e.Weight == 0 }) {
			t.Fatalf("%d edges: %v", net.Edges(), all)
		}
		if got := net.Unweighted(); got.TotalWeight() != float64(len(all)) {
			t.Fatalf("unweighted: %v", edges(got))
		}
	})
}

// A large build is shared among the cores.
func TestLargeBuildAgreesWithAMapOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const n = 3000
	rng, want := rand.New(rand.NewPCG(1, 1)), map[[2]int]float64{}
	var b network.Builder
	for i := range n {
		b.Node(strconv.Itoa(i))
	}
	for k := range 400_000 {
		i, j, w := rng.IntN(n-5), rng.IntN(1+rng.IntN(n-5)), float64(rng.IntN(4)-1)
		if k < 100_000 {
			w = 1
		}
		b.Edge(i, j, w)
		pair := [2]int{min(i, j), max(i, j)}
		if want[pair] += w; want[pair] == 0 {
			delete(want, pair)
		}
	}
	for _, cores := range []int{1, 2, 4} {
		runtime.GOMAXPROCS(cores)
		net := testkit.Must(b.Build())
		if net.Edges() != len(want) {
			t.Fatalf("%d cores: %d edges, want %d", cores, net.Edges(), len(want))
		}
		for i := range n {
			for j, w := range net.Neighbors(i) {
				if expected := want[[2]int{min(i, j), max(i, j)}]; w != expected {
					t.Fatalf("%d cores: %d-%d has weight %v, want %v", cores, i, j, w, expected)
				}
			}
		}
	}
}

func TestUndirected(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net, a := random(t, 1, 2)
		var want mat.Dense
		if want.Add(a, a.T()); mat.Equal(a, a.T()) {
			want.Copy(a)
			for i := 0; i < net.Nodes() && net.Directed(); i++ {
				want.Set(i, i, 2*a.At(i, i))
			}
		}
		if got := net.Undirected(); got.Directed() || !mat.Equal(testkit.Must(got.Matrix()), &want) {
			t.Fatalf("%v became %v", edges(net), edges(got))
		}
	})
}

func TestSubnetwork(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net, a := random(t, 1, 2)
		nodes := rapid.SliceOfN(rapid.IntRange(0, net.Nodes()-1), 1, 9).Draw(t, "nodes")
		sub := testkit.Must(net.Subnetwork(nodes))
		b := testkit.Must(sub.Matrix())
		nodes = slices.Compact(slices.Sorted(slices.Values(nodes)))
		for p, i := range nodes {
			for q, j := range nodes {
				if b.At(p, q) != a.At(i, j) || sub.Label(p) != net.Label(i) ||
					sub.Attribute("square")[p] != strconv.Itoa(i*i) {
					t.Fatalf("nodes %v of %v gave %v", nodes, edges(net), edges(sub))
				}
			}
		}
	})
}

func TestComponentsAgreeWithGonum(t *testing.T) {
	net, _, err := network.Planted{Nodes: 300, Groups: 3, Degree: 1.2, Mixing: 0.1}.Generate()
	if err != nil {
		t.Fatal(err)
	}
	want := make(network.Partition, net.Nodes())
	for c, nodes := range topo.ConnectedComponents(net.Graph().(graph.Undirected)) {
		for _, u := range nodes {
			want[u.ID()] = c
		}
	}
	if got := net.Components(); !got.Equal(want) || net.LargestComponent().Nodes() != want.Sizes()[0] {
		t.Errorf("sizes %v, want %v", got.Sizes(), want.Sizes())
	}
}

func TestConversionsKeepTheMatrixAndQ(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net, a := random(t, 1, 0.5, 3)
		g := net.Graph()
		back := testkit.Must(network.FromGraph(g))
		if back.Directed() != net.Directed() || !slices.Equal(edges(back), edges(net)) {
			t.Fatalf("%v came back from a graph as %v", edges(net), edges(back))
		}
		back = testkit.Must(network.FromMatrix(a, net.Labels()))
		if back.Directed() == mat.Equal(a, a.T()) || !mat.Equal(testkit.Must(back.Matrix()), a) ||
			!slices.Equal(back.Labels(), net.Labels()) {
			t.Fatalf("%v came back from a matrix as %v", edges(net), edges(back))
		}
		for i := range net.Nodes() {
			a.Set(i, i, 0)
		}
		if net = testkit.Must(network.FromMatrix(a, nil)); net.Edges() == 0 {
			return
		}
		g = net.Graph()
		p, groups := make(network.Partition, net.Nodes()), make([][]graph.Node, 3)
		for i := range p {
			p[i] = rapid.IntRange(0, 2).Draw(t, "community")
			groups[p[i]] = append(groups[p[i]], g.Node(int64(i)))
		}
		if got, want := testkit.Must(quality.Modularity(net).Score(p)),
			community.Q(g, groups, 1); math.Abs(got-want) > 1e-12 {
			t.Fatalf("Q is %v, and gonum's %v", got, want)
		}
	})
}

type named struct {
	simple.Node
	name string
}

func (n named) DOTID() string { return n.name }

func TestFromGraph(t *testing.T) {
	g := multi.NewUndirectedGraph()
	for range 2 {
		g.SetLine(g.NewLine(simple.Node(70), named{-3, "ann"}))
	}
	net := testkit.Must(network.FromGraph(g))
	if !slices.Equal(net.Labels(), []string{"ann", "70"}) ||
		!slices.Equal(edges(net), []network.Edge{{From: 0, To: 1, Weight: 2}}) {
		t.Errorf("got %v with %v", net.Labels(), edges(net))
	}
}

func TestMistakesAreErrors(t *testing.T) {
	build := func(to int, weight float64) error {
		var b network.Builder
		b.Edge(b.Node("a"), to, weight)
		_, err := b.Build()
		return err
	}
	second := func(_ *network.Network, err error) error { return err }
	plant := func(p network.Planted) error { _, _, err := p.Generate(); return err }
	_, tooLarge := network.Path(10_001).Matrix()
	for want, err := range map[string]error{
		"no node 1":       build(1, 1),
		`"a" has weight`:  build(0, math.NaN()),
		"no node 3":       second(network.Path(3).Subnetwork([]int{3})),
		"1 values for 3":  second(network.Path(3).WithAttribute("x", []string{""})),
		"must be square":  second(network.FromMatrix(mat.NewDense(1, 2, nil), nil)),
		"1 labels for 2":  second(network.FromMatrix(mat.NewDense(2, 2, nil), []string{"a"})),
		"two nodes":       second(network.FromMatrix(mat.NewDense(2, 2, nil), []string{"a", "a"})),
		"has weight +Inf": second(network.FromMatrix(mat.NewDense(1, 1, []float64{math.Inf(1)}), nil)),
		"no graph":        second(network.FromGraph(nil)),
		"10001 nodes":     tooLarge,
		"cannot plant":    plant(network.Planted{Nodes: 2, Groups: 3, Degree: 1}),
		"cannot hold":     plant(network.Planted{Nodes: 20, Groups: 10, Degree: 5}),
		"the mixing":      plant(network.Planted{Nodes: 20, Groups: 2, Degree: 2, Mixing: 2}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestGenerators(t *testing.T) {
	for name, c := range map[string]struct {
		net     *network.Network
		degrees []int
	}{
		"path":      {network.Path(4), []int{1, 2, 2, 1}},
		"ring":      {network.Ring(4), []int{2, 2, 2, 2}},
		"ring of 2": {network.Ring(2), []int{1, 1}},
		"star":      {network.Star(4), []int{1, 1, 1, 3}},
		"clique":    {network.Clique(4), []int{3, 3, 3, 3}},
		"lattice":   {network.Lattice(2, 3), []int{2, 3, 2, 2, 3, 2}},
		"nothing":   {network.Path(-1), nil},
	} {
		degrees := make([]int, c.net.Nodes())
		for e := range c.net.AllEdges() {
			degrees[e.From]++
			degrees[e.To]++
		}
		if !slices.Equal(degrees, c.degrees) {
			t.Errorf("%s has degrees %v, want %v", name, degrees, c.degrees)
		}
	}
}

func TestPlanted(t *testing.T) {
	for _, exponent := range []float64{0, 2.5} {
		p := network.Planted{Nodes: 2000, Groups: 4, Degree: 10, Mixing: 0.2, Exponent: exponent, Seed: 3}
		net, truth, err := p.Generate()
		if err != nil {
			t.Fatal(err)
		}
		between := 0.0
		for e := range net.AllEdges() {
			if truth[e.From] != truth[e.To] {
				between++
			}
		}
		if net.Edges() != 10_000 || net.TotalWeight() != 10_000 || math.Abs(between/10_000-p.Mixing) > 0.02 {
			t.Errorf("%d edges, %v of them between groups", net.Edges(), between)
		}
		if !slices.Equal(truth.Sizes(), []int{500, 500, 500, 500}) ||
			!truth.Equal(network.PartitionBy(net.Attribute("group"))) {
			t.Errorf("the groups have sizes %v, or differ from the attribute", truth.Sizes())
		}
		if again, _, _ := p.Generate(); !slices.Equal(edges(again), edges(net)) {
			t.Error("the same seed gave another network")
		}
	}
}

func TestCanonicalPartitions(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p := network.Partition(rapid.SliceOf(rapid.IntRange(-3, 3)).Draw(t, "partition"))
		c := p.Canonical()
		for i := range p {
			for j := range p {
				if (p[i] == p[j]) != (c[i] == c[j]) {
					t.Fatalf("%v became %v", p, c)
				}
			}
		}
		for g, nodes := range p.Groups() {
			if len(nodes) != p.Sizes()[g] || c[nodes[0]] != g || !p.Equal(c) {
				t.Fatalf("%v has groups %v", p, p.Groups())
			}
		}
	})
}
