// Package zoo draws small random networks under every quality function, for tests.
package zoo

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"pgregory.net/rapid"
)

// Kinds names the quality functions.
var Kinds = []string{
	"modularity", "resolution", "uniform", "self-loops", "directed", "signed", "directed signed", "bipartite", "matrix",
}

// LayeredKinds names those on networks with layers. Between them, and over many
// seeds, they have every null model.
var LayeredKinds = []string{"ordinal layers", "categorical layers"}

// Specimen is a random network and a quality function on it. It may have loops,
// isolated nodes and several components.
type Specimen struct {
	Kind       string
	Nodes      int
	Edges      []network.Edge // distinct
	Directed   bool
	Resolution float64
	SelfLoops  float64
	Rand       *rand.Rand // for whatever else the test needs

	// With layers, the nodes are copies, and Kind is that of each layer.
	Coupling network.Coupling
	Omega    float64
	Copies   []Copy
}

// Copy is one node in one layer.
type Copy struct{ Node, Layer int }

// Check runs a property on specimens of every kind without layers, of at most the given size.
func Check(t *testing.T, mostNodes int, property func(*rapid.T, Specimen)) {
	check(t, Kinds, mostNodes, property)
}

// CheckAll is Check on the kinds with layers too.
func CheckAll(t *testing.T, mostNodes int, property func(*rapid.T, Specimen)) {
	check(t, slices.Concat(Kinds, LayeredKinds), mostNodes, property)
}

func check(t *testing.T, kinds []string, mostNodes int, property func(*rapid.T, Specimen)) {
	for _, kind := range kinds {
		t.Run(kind, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				nodes := rapid.IntRange(2, mostNodes).Draw(t, "nodes")
				property(t, New(kind, nodes, rapid.Uint64().Draw(t, "seed")))
			})
		})
	}
}

// New draws a specimen. Half have whole weights, which make for ties.
func New(kind string, n int, seed uint64) Specimen {
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	s := Specimen{Nodes: n, Resolution: 1, Rand: rng}
	if coupling, layered := strings.CutSuffix(kind, " layers"); layered {
		kind = Kinds[max(0, rng.IntN(len(Kinds)+3)-3)] // plain modularity most often
		s.drawLayers(network.Coupling(coupling))
	}
	s.Kind = kind
	s.Directed = kind == "directed" || kind == "directed signed" || kind == "matrix"
	signed := kind == "signed" || kind == "directed signed" || kind == "matrix"
	density, whole := (1+5*rng.Float64())/float64(n), rng.IntN(2) == 0
	density *= float64(1 + s.copy(n-1).Layer)
	for i := range n {
		for j := range n {
			if s.copy(i).Layer != s.copy(j).Layer {
				continue
			}
			allowed := (s.Directed || i <= j) && (kind != "bipartite" || i%2 != j%2) && (i != j || rng.IntN(3) == 0)
			if !allowed || rng.Float64() > density && (i != 0 || j != 1) {
				continue
			}
			w := 1.0
			if !whole {
				w = 0.1 + rng.ExpFloat64()
			}
			if signed && rng.IntN(3) == 0 {
				w = -w
			}
			s.Edges = append(s.Edges, network.Edge{From: i, To: j, Weight: w})
		}
	}
	switch kind {
	case "self-loops":
		s.SelfLoops = []float64{-0.1 / float64(n), 0.5, 2}[rng.IntN(3)]
		if s.Coupling != "" { // a layer may have no weight to take from
			s.SelfLoops = max(s.SelfLoops, -s.SelfLoops)
		}
	case "modularity", "matrix":
	default:
		s.Resolution = []float64{0.5, 1, 1.7}[rng.IntN(3)]
	}
	return s
}

// drawLayers deals the copies into layers of uneven size, from which some nodes are missing.
func (s *Specimen) drawLayers(coupling network.Coupling) {
	s.Coupling, s.Omega = coupling, []float64{0, 0.1, 0.5, 1, 1, 3}[s.Rand.IntN(6)]
	width := 2 + s.Nodes/(2+s.Rand.IntN(6))
	s.Copies = []Copy{{Node: 0}, {Node: 1}} // these two always have an edge
	for at := 2; len(s.Copies) < s.Nodes; at++ {
		if at%width == 0 || s.Rand.IntN(5) > 0 {
			s.Copies = append(s.Copies, Copy{Node: at % width, Layer: at / width})
		}
	}
}

func (s Specimen) copy(i int) Copy {
	if s.Copies == nil {
		return Copy{Node: i}
	}
	return s.Copies[i]
}

// Function returns the quality function.
func (s Specimen) Function() *quality.Function { return s.Scaled(1) }

// Scaled returns the quality function with every weight multiplied by a factor.
func (s Specimen) Scaled(factor float64) *quality.Function {
	m := quality.Model{Resolution: s.Resolution, SelfLoops: factor * s.SelfLoops, Omega: factor * s.Omega}
	switch s.Kind {
	case "matrix":
		m.Null, m.Divisor = quality.None, factor
	case "uniform", "bipartite":
		m.Null = quality.Null(s.Kind)
	}
	return m.On(s.network(factor))
}

func (s Specimen) network(factor float64) *network.Network {
	builders := make([]network.Builder, 1+s.copy(s.Nodes-1).Layer)
	place := make([]int, s.Nodes) // of each copy in its layer
	for i := range place {
		b := &builders[s.copy(i).Layer]
		place[i] = b.Node(strconv.Itoa(s.copy(i).Node))
		b.SetAttribute(place[i], "side", strconv.Itoa(i%2))
	}
	for _, e := range s.Edges {
		builders[s.copy(e.From).Layer].Edge(place[e.From], place[e.To], factor*e.Weight)
	}
	layers := make([]network.Layer, len(builders))
	for l := range builders {
		builders[l].Directed = s.Directed
		layers[l] = network.Layer{Name: strconv.Itoa(l + 1), Network: testkit.Must(builders[l].Build())}
	}
	if s.Coupling == "" {
		return layers[0].Network
	}
	return testkit.Must(network.Stack(layers, s.Coupling))
}

// Partition draws a canonical partition into at most k communities.
func (s Specimen) Partition(k int) network.Partition {
	p := make(network.Partition, s.Nodes)
	for i := range p {
		p[i] = s.Rand.IntN(k)
	}
	return p.Canonical()
}

// Close fails the test unless two values agree but for rounding.
func Close(t rapid.TB, what string, got, want float64) {
	t.Helper()
	if d := got - want; !(d*d <= 1e-18*(1+want*want)) {
		t.Fatalf("%s = %.15g, want %.15g", what, got, want)
	}
}
