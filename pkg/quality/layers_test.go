package quality_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"
)

// layeredTextbook puts each layer's textbook B on the diagonal, and ω between coupled copies.
func layeredTextbook(s zoo.Specimen) (b *mat.Dense, divisor float64) {
	b = mat.NewDense(s.Nodes, s.Nodes, nil)
	for first, end := 0, 1; first < s.Nodes; end++ {
		if end < s.Nodes && s.Copies[end].Layer == s.Copies[first].Layer {
			continue
		}
		block, weight := textbook(layerOf(s, first, end))
		b.Slice(first, end, first, end).(*mat.Dense).Copy(block)
		divisor += weight
		first = end
	}
	for i, x := range s.Copies {
		for j, y := range s.Copies {
			next := x.Layer == y.Layer+1 || y.Layer == x.Layer+1
			if i != j && x.Node == y.Node && (next || s.Coupling == network.Categorical) {
				b.Set(i, j, s.Omega)
				divisor += s.Omega
			}
		}
	}
	if s.Kind == "matrix" {
		divisor = 1 // the zoo gives it
	}
	return b, divisor
}

// layerOf returns the copies from first up to end as a specimen without layers.
func layerOf(s zoo.Specimen, first, end int) zoo.Specimen {
	layer := s
	layer.Nodes, layer.Edges, layer.Coupling, layer.Copies = end-first, nil, "", nil
	for _, e := range s.Edges {
		if first <= e.From && e.From < end {
			layer.Edges = append(layer.Edges, network.Edge{From: e.From - first, To: e.To - first, Weight: e.Weight})
		}
	}
	return layer
}

func stack(nets ...*network.Network) *network.Network {
	var layers []network.Layer
	for l, net := range nets {
		layers = append(layers, network.Layer{Name: fmt.Sprint(l), Network: net})
	}
	return testkit.Must(network.Stack(layers, network.Ordinal))
}

func TestOneLayerIsThePlainFunction(t *testing.T) {
	zoo.Check(t, 12, func(t *rapid.T, s zoo.Specimen) {
		q, p := s.Function(), s.Partition(3)
		layered := q.Model().On(stack(q.Network())).WithOmega(2)
		if got, want := testkit.Must(layered.Score(p)), testkit.Must(q.Score(p)); got != want {
			t.Fatalf("Q = %v, want %v", got, want)
		}
	})
}

func TestWithoutCouplingQIsTheWeightedMeanOfTheLayers(t *testing.T) {
	ring, path := network.Ring(6), network.Path(5)
	p := network.Partition{0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 2}
	first := testkit.Must(quality.Modularity(ring).Score(p[:6]))
	second := testkit.Must(quality.Modularity(path).Score(p[6:]))
	got := testkit.Must(quality.Modularity(stack(ring, path)).WithOmega(0).Score(p))
	zoo.Close(t, "Q", got, (6*first+4*second)/10)
}

func TestEachLayerOfAUsersMatrixHasDivisorOne(t *testing.T) {
	q := quality.New(stack(network.Path(2), network.Path(2)), quality.None).WithOmega(3)
	zoo.Close(t, "Q", testkit.Must(q.Score(network.Partition{0, 0, 0, 1})), (2+2*3)/(2+4*3.0))
}

func TestAfreshIsTheFunctionOfTheSubnetwork(t *testing.T) {
	zoo.CheckAll(t, 20, func(t *rapid.T, s zoo.Specimen) {
		q, nodes := s.Function(), s.Partition(2).Groups()[0]
		sub := q.Model().On(testkit.Must(q.Network().Subnetwork(nodes)))
		if sub.Err() != nil || len(sub.Network().Layers()) < len(q.Network().Layers()) {
			return // dropping a layer would couple those on either side
		}
		got, want := matrix.Of(q).Afresh(matrix.Narrow(nodes), make([]int32, s.Nodes)), matrix.Of(sub).B
		for i := range nodes {
			for j := range nodes {
				zoo.Close(t, "B_ij", got.At(i, j)-got.Expected(i, j), want.At(i, j)-want.Expected(i, j))
			}
		}
	})
}

func TestWrongOmegas(t *testing.T) {
	layered := quality.Modularity(stack(network.Path(3), network.Path(3)))
	for want, q := range map[string]*quality.Function{
		"omega is -1":          layered.WithOmega(-1),
		"omega is NaN":         layered.WithOmega(math.NaN()),
		"too large":            layered.WithOmega(1e300),
		"the network has none": quality.Modularity(network.Path(3)).WithOmega(2),
	} {
		if err := q.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func ExampleFunction_WithOmega() {
	years := []network.Layer{{Name: "2023", Network: network.Path(4)}, {Name: "2024", Network: network.Ring(4)}}
	net, err := network.Stack(years, network.Ordinal)
	if err != nil {
		panic(err)
	}
	q := quality.Modularity(net).WithOmega(0.5)
	score, err := q.Score(network.Partition{0, 0, 1, 1, 0, 0, 1, 1}) // the copies of 2023, then of 2024
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.4f %v\n", score, q)
	// Output: 0.2778 Newman–Girvan modularity, in layers with ordinal coupling, omega 0.5
}
