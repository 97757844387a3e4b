package describe

import (
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"pgregory.net/rapid"
)

// stacked makes a layer of each text, in which "a-b" is an edge and "x" a node without any.
func stacked(coupling network.Coupling, texts ...string) *network.Network {
	var layers []network.Layer
	for l, text := range texts {
		var b network.Builder
		for _, item := range strings.Fields(text) {
			from, to, isEdge := strings.Cut(item, "-")
			if i := b.Node(from); isEdge {
				b.Edge(i, b.Node(to), 1)
			}
		}
		layers = append(layers, network.Layer{Name: fmt.Sprint(l + 1), Network: testkit.Must(b.Build())})
	}
	return testkit.Must(network.Stack(layers, coupling))
}

func fourYears(coupling network.Coupling) (*network.Network, network.Partition) {
	net := stacked(coupling, "a-b", "a-b c-d", "a-b b-c x y", "a-b c-d")
	return net, network.Partition{7, 7, 7, 7, 5, 5, 7, 7, 7, 9, 9, 1, 1, 5, 5}
}

func TestSpansCountNodesThatHaveEdges(t *testing.T) {
	for coupling, want := range map[network.Coupling]string{
		network.Ordinal:     "0 7 [6 7 8] 1 to 3; 1 4 [13 14] 2 to 4, with gaps; 3 2 [11 12] 4; ",
		network.Categorical: "0 7 [6 7 8] 1, 2, 3; 1 4 [13 14] 2, 4; 3 2 [11 12] 4; ",
	} {
		net, p := fourYears(coupling)
		got := ""
		for _, s := range Spans(net, p) {
			got += fmt.Sprintf("%d %d %v %s; ", s.Community, s.Copies, s.Members, s.Where(net.Layers()))
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", coupling, got, want)
		}
	}
}

func TestThoseWhoChangeMostComeFirst(t *testing.T) {
	movers, coupled := Movers(fourYears(network.Ordinal))
	want := []Mover{
		{13, 2, 2, []int{4, 8, 13}, []int{1, 0, 1}},
		{11, 1, 3, []int{0, 2, 6, 11}, []int{0, 0, 0, 3}},
		{12, 1, 3, []int{1, 3, 7, 12}, []int{0, 0, 0, 3}},
	}
	if coupled != 3 || !reflect.DeepEqual(movers, want) {
		t.Fatalf("%d coupled, of which these move: %v", coupled, movers)
	}
	firmness := []float64{0: 1, 2: 1, 6: 0.7, 11: 0.2, 14: 0}
	if got := movers[1].Firmness(firmness); math.Abs(got-0.2) > 1e-12 {
		t.Errorf("a doubtful visit has the firmness %v", got)
	}
}

func TestMoversHaveTheNetworksFlexibility(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		layers := rapid.SliceOfN(rapid.StringMatching(`([a-h](-[a-h])? ){1,8}`), 1, 4).Draw(t, "layers")
		coupling := rapid.SampledFrom([]network.Coupling{network.Ordinal, network.Categorical}).Draw(t, "coupling")
		net := stacked(coupling, layers...)
		p := rapid.SliceOfN(rapid.IntRange(0, 3), net.Nodes(), net.Nodes()).Draw(t, "partition")
		want := testkit.Must(net.Flexibility(p))
		got := map[string]float64{}
		movers, coupled := Movers(net, p)
		for _, m := range movers {
			got[net.Label(m.Node)] = m.Flexibility()
		}
		for label, share := range want {
			if got[label] != share || coupled != len(want) {
				t.Fatalf("%d coupled, with %v; want %v", coupled, got, want)
			}
		}
	})
}
