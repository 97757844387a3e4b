package correlate

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/mat"
)

// build makes a network of edges such as "ab:0.5". A node's side is its case.
func build(edges string, directed bool) *network.Network {
	b := network.Builder{Directed: directed}
	node := func(label string) int {
		i := b.Node(label)
		b.SetAttribute(i, "side", fmt.Sprint(label == strings.ToUpper(label)))
		return i
	}
	for e := range strings.FieldsSeq(edges) {
		var w float64
		testkit.Must(fmt.Sscan(e[3:], &w))
		b.Edge(node(e[:1]), node(e[1:2]), w)
	}
	return testkit.Must(b.Build())
}

func draw(net *network.Network) string {
	var edges []string
	for e := range net.AllEdges() {
		edges = append(edges, fmt.Sprintf("%s%s:%v", net.Label(e.From), net.Label(e.To), e.Weight))
	}
	return strings.Join(edges, " ")
}

func TestShape(t *testing.T) {
	const six = "ab:5 ac:-4 ad:3 bc:3 bd:-2 cd:1"
	for _, c := range []struct {
		name, edges string
		directed    bool
		shaping     Shaping
		want        string
	}{
		{"nothing", six, false, Shaping{Negative: Keep}, six},
		{"drop", six, false, Shaping{Negative: Drop}, "ab:5 ad:3 bc:3 cd:1"},
		{"absolute", six, false, Shaping{Negative: Absolute}, "ab:5 ac:4 ad:3 bc:3 bd:2 cd:1"},
		{"a size has no sign", six, false, Shaping{MinWeight: 4}, "ab:5 ac:-4"},
		{"a third", six, false, Shaping{Strongest: 1.0 / 3}, "ab:5 ac:-4"},
		{"ties stay", six, false, Shaping{Strongest: 0.5}, "ab:5 ac:-4 ad:3 bc:3"},
		{"at least one", six, false, Shaping{Strongest: 1e-9}, "ab:5"},
		{"drop comes first", six, false, Shaping{Negative: Drop, Strongest: 1.0 / 3}, "ab:5 ad:3 bc:3"},
		{"both thresholds", six, false, Shaping{MinWeight: 4.5, Strongest: 0.5}, "ab:5"},
		{"unweighted comes last", six, false, Shaping{MinWeight: 4, Unweighted: true}, "ab:1 ac:1"},
		{"ties by rounding", "ab:0.30000000000000004 ac:0.3 bc:0.29", false, Shaping{Strongest: 0.3},
			"ab:0.30000000000000004 ac:0.3"},
		{"a share of pairs, not of edges", "ab:3 bc:2 cd:1", false, Shaping{Strongest: 1.0 / 3}, "ab:3 bc:2"},
		{"ordered pairs", six, true, Shaping{Strongest: 1.0 / 6}, "ab:5 ac:-4"},
		{"pairs across two sides", "aX:4 aY:3 bX:2 bY:1", false, Shaping{Strongest: 0.5}, "aX:4 aY:3"},
		{"sides that edges ignore", "aX:4 aY:3 ab:2 bY:1", false, Shaping{Strongest: 0.5}, "aX:4 aY:3 ab:2"},
		{"loops", "aa:9 ab:3 ac:2 bb:2 cc:-3", false, Shaping{Negative: Absolute, Strongest: 0.3}, "aa:9 ab:3 cc:3"},
		{"directed loops", "aa:3 ab:3 bb:2", true, Shaping{MinWeight: 3}, "aa:3 ab:3"},
	} {
		net := build(c.edges, c.directed)
		before := draw(net)
		shaped := testkit.Must(Shape(net, c.shaping)).Network()
		if got := draw(shaped); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
		if draw(net) != before || len(shaped.Attribute("side")) != net.Nodes() {
			t.Errorf("%s: the network was changed, or nodes or attributes were lost", c.name)
		}
	}
}

func TestCopiesKeepTheLoops(t *testing.T) {
	source := testkit.Must(Shape(build("aa:2 ab:0.5 ac:0.1", false), Shaping{MinWeight: 0.3}))
	copied := testkit.Must(source.NetworkOf(mat.NewSymDense(3, []float64{7, 0.2, 0.4, 0.2, 7, -0.9, 0.4, -0.9, 7})))
	if got, want := draw(copied), "aa:2 ac:0.4 bc:-0.9"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestShapeRefusesLayers(t *testing.T) {
	layer := build("ab:2 bc:1", false)
	stack := testkit.Must(network.Stack([]network.Layer{{Name: "1", Network: layer}, {Name: "2", Network: layer}},
		network.Ordinal))
	if _, err := Shape(stack, Shaping{Strongest: 0.5}); err == nil {
		t.Error("pairs across layers were counted")
	}
}
