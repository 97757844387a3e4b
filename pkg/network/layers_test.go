package network

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"pgregory.net/rapid"
)

// layerOf builds a layer from edges such as "ab bc".
func layerOf(name, edges string) Layer {
	var b Builder
	for _, e := range strings.Fields(edges) {
		b.Edge(b.Node(e[:1]), b.Node(e[1:]), 1)
	}
	net, _ := b.Build()
	return Layer{name, net}
}

// drawLayers draws small weighted layers with loops, an attribute, and nodes that come and go.
func drawLayers(t *rapid.T) []Layer {
	directed := rapid.Bool().Draw(t, "directed")
	name := rapid.SampledFrom(strings.Fields("a b c d e f"))
	layers := make([]Layer, rapid.IntRange(1, 5).Draw(t, "layers"))
	for l := range layers {
		b := Builder{Directed: directed}
		for range rapid.IntRange(1, 6).Draw(t, "edges") {
			from, to := b.Node(name.Draw(t, "from")), b.Node(name.Draw(t, "to"))
			b.Edge(from, to, float64(rapid.IntRange(1, 9).Draw(t, "weight")))
			b.SetAttribute(from, "seen", fmt.Sprint(l))
		}
		net, _ := b.Build()
		layers[l] = Layer{fmt.Sprint("layer ", l), net}
	}
	return layers
}

func drawStack(t *rapid.T, layers []Layer) *Network {
	net, err := Stack(layers, rapid.SampledFrom([]Coupling{Ordinal, Categorical}).Draw(t, "coupling"))
	if err != nil {
		t.Fatal(err)
	}
	return net
}

// edgesByName gives each edge's weight by the labels of its ends.
func edgesByName(n *Network) map[string]float64 {
	edges := map[string]float64{}
	for i := range n.Nodes() {
		for j, w := range n.Neighbors(i) {
			edges[n.Label(i)+n.Label(j)] = w
		}
	}
	return edges
}

// wantCouplings compares Couplings with a look at every pair.
func wantCouplings(t *rapid.T, n *Network) {
	var got, want [][2]int
	for i, j := range n.Couplings() {
		got = append(got, [2]int{i, j})
	}
	for i := range n.Nodes() {
		for j := i + 1; j < n.Nodes(); j++ {
			if n.Label(i) == n.Label(j) && (n.Coupling() == Categorical || n.LayerOf(j) == n.LayerOf(i)+1) {
				want = append(want, [2]int{i, j})
			}
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("couplings %v, want %v", got, want)
	}
}

func TestAStackGivesItsLayersBack(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		layers := drawLayers(t)
		net := drawStack(t, layers)
		wantCouplings(t, net)
		first := 0
		for l, layer := range layers {
			got, want := net.Layer(l), layer.Network
			if !slices.Equal(got.Labels(), want.Labels()) || !maps.Equal(edgesByName(got), edgesByName(want)) ||
				!slices.Equal(got.Attribute("seen"), want.Attribute("seen")) || net.Layers()[l] != layer.Name {
				t.Fatalf("layer %d differs", l)
			}
			if net.LayerOf(first) != l || net.LayerOf(first+want.Nodes()-1) != l {
				t.Fatalf("the copies of layer %d are misplaced", l)
			}
			first += want.Nodes()
		}
	})
}

func TestAllNodesAddsCopiesAndNoEdges(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		layers := drawLayers(t)
		net := drawStack(t, layers)
		full := net.WithAllNodes()
		wantCouplings(t, full)
		nodes := PartitionBy(net.Labels()).Count()
		for i, isolated := range full.Isolated() {
			if was := slices.Contains(layers[full.LayerOf(i)].Network.Labels(), full.Label(i)); isolated == was {
				t.Fatalf("copy %d: isolated %v, and in the layer before %v", i, isolated, was)
			}
		}
		for l, layer := range layers {
			got := full.Layer(l)
			if got.Nodes() != nodes || !slices.Equal(got.Labels(), full.Layer(0).Labels()) ||
				!maps.Equal(edgesByName(got), edgesByName(layer.Network)) {
				t.Fatalf("layer %d has the nodes %v and the edges %v", l, got.Labels(), edgesByName(got))
			}
			for i, value := range layer.Network.Attribute("seen") {
				if got.Attribute("seen")[slices.Index(got.Labels(), layer.Network.Label(i))] != value {
					t.Fatalf("a copy in layer %d lost its attribute", l)
				}
			}
		}
	})
}

func TestAPartOfAStackKeepsItsLayers(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net := drawStack(t, drawLayers(t))
		kept := rapid.SliceOfNDistinct(rapid.IntRange(0, net.Nodes()-1), 1, net.Nodes(), rapid.ID).Draw(t, "kept")
		slices.Sort(kept)
		part, err := net.Subnetwork(kept)
		if err != nil {
			t.Fatal(err)
		}
		wantCouplings(t, part)
		for k, i := range kept {
			if got, want := part.Layers()[part.LayerOf(k)], net.Layers()[net.LayerOf(i)]; got != want {
				t.Fatalf("copy %d is in %s, and was in %s", i, got, want)
			}
		}
	})
}

func TestComponentsJoinTheCopiesOfANode(t *testing.T) {
	net, _ := Stack([]Layer{layerOf("1", "ab cd"), layerOf("2", "xy"), layerOf("3", "bc")}, Ordinal)
	if got, want := net.Components(), (Partition{0, 0, 0, 0, 1, 1, 0, 0}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStackRefusesWhatIsNoStack(t *testing.T) {
	one := layerOf("1", "ab")
	stacked, _ := Stack([]Layer{one}, Ordinal)
	arcs := Builder{Directed: true}
	arcs.Node("a")
	directed, _ := arcs.Build()
	for want, layers := range map[string][]Layer{
		"no layers":         nil,
		"has no name":       {layerOf("", "ab")},
		"two layers":        {one, one},
		"has no nodes":      {one, {"2", nil}},
		"layers of its own": {{"2", stacked}},
		"only one":          {one, {"2", directed}},
	} {
		if _, err := Stack(layers, Ordinal); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	if _, err := Stack([]Layer{one}, "sideways"); err == nil {
		t.Error("an unknown coupling was accepted")
	}
}

func TestMeasuresOfChange(t *testing.T) {
	net, _ := Stack([]Layer{layerOf("1", "ab cd"), layerOf("2", "ab bc"), layerOf("3", "ac ce")}, Ordinal)
	p := Partition{0, 0, 1, 1, 0, 0, 0, 0, 0, 1}
	if got, err := net.Persistence(p); err != nil || got != 0.8 {
		t.Errorf("persistence %v, %v; want 0.8", got, err)
	}
	if got, err := net.Flexibility(p); err != nil || !maps.Equal(got, map[string]float64{"a": 0, "b": 0, "c": 0.5}) {
		t.Errorf("flexibility %v, %v", got, err)
	}
	labels, share, err := net.Allegiance(p)
	if err != nil || !slices.Equal(labels, strings.Fields("a b c d e")) {
		t.Fatal(labels, err)
	}
	if share.At(0, 1) != 1 || share.At(0, 2) != 2.0/3 || share.At(1, 2) != 0.5 || share.At(0, 3) != 0 ||
		!math.IsNaN(share.At(3, 4)) {
		t.Errorf("allegiance %v", share)
	}
	apart, _ := Stack([]Layer{layerOf("1", "ab"), layerOf("2", "cd")}, Ordinal)
	for name, n := range map[string]*Network{"uncoupled": apart, "flat": layerOf("1", "ab cd").Network,
		"larger": net, "nil": nil} {
		if _, err := n.Persistence(Partition{0, 0, 0, 0}); err == nil {
			t.Errorf("the %s network has a persistence", name)
		}
	}
}

func TestCaptionsPreferTheAttributeLabel(t *testing.T) {
	net, _ := layerOf("1", "ab").Network.WithAttribute("Label", []string{"Ann", ""})
	if got := net.Captions(); !slices.Equal(got, []string{"Ann", "b"}) || net.Label(0) != "a" {
		t.Errorf("got %v", got)
	}
}
