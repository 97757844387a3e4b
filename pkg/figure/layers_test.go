package figure

import (
	"fmt"
	"html"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
	"pgregory.net/rapid"
)

// seasons has two layers. Cy changes sides, Di leaves, and Idle never has an edge.
func seasons() (*network.Network, network.Partition) {
	layer := func(name string, edges ...string) network.Layer {
		var b network.Builder
		for _, edge := range edges {
			from, to, _ := strings.Cut(edge, " ")
			b.Edge(b.Node(from), b.Node(to), 1)
		}
		b.Node("Idle")
		b.SetAttribute(b.Node("c"), "label", "<Cy>")
		return network.Layer{Name: name, Network: testkit.Must(b.Build())}
	}
	layers := []network.Layer{
		layer("</script>", "Al Bo", "Bo c", "Di Ed", "Ed Fay"), layer("spring", "Al Bo", "c Ed", "Ed Fay"),
	}
	return testkit.Must(network.Stack(layers, network.Ordinal)), network.Partition{1, 1, 1, 0, 0, 0, 2, 1, 1, 0, 0, 0, 2}
}

// relay has a pair of nodes that start in each layer, and stay for three.
func relay(layers, pairs int) (*network.Network, network.Partition) {
	var stack []network.Layer
	var p network.Partition
	for l := range layers {
		var b network.Builder
		for k := pairs * l; k < pairs*(l+3); k++ {
			b.Edge(b.Node(fmt.Sprint("a", k)), b.Node(fmt.Sprint("b", k)), 1)
			p = append(p, k%2, (k+l)%2)
		}
		stack = append(stack, network.Layer{Name: fmt.Sprint(l + 1), Network: testkit.Must(b.Build())})
	}
	return testkit.Must(network.Stack(stack, network.Ordinal)), p
}

func TestNodesStandWithTheirCommunity(t *testing.T) {
	texts := testkit.Must(svgTexts(testkit.Must(Layers(seasons()))))
	names := []string{"Di", "Ed", "Fay", "<Cy>", "Al", "Bo", "Idle"}
	shown := slices.DeleteFunc(slices.Clone(texts), func(s string) bool { return !slices.Contains(names, s) })
	if !slices.Equal(shown, names) {
		t.Errorf("the rows are %q, want %q", shown, names)
	}
	if !slices.Contains(texts, "Community 1") || !slices.Contains(texts, "No edges") ||
		slices.Contains(texts, "Community 2") {
		t.Errorf("copies without edges should be no community in the legend: %q", texts)
	}
}

func TestSharedRowsHoldOneNodeAtATime(t *testing.T) {
	s := testkit.Must(newLayeredPartition(relay(110, 3)))
	tracks, ok := s.shareRows(s.tracks())
	if !ok || len(tracks) != len(s.copies) {
		t.Fatalf("%d of %d nodes are placed; rows are shared: %v", len(tracks), len(s.copies), ok)
	}
	taken, home := map[[2]int]bool{}, map[int]int{}
	for _, track := range tracks {
		if other, used := home[track.row]; used && other != track.home {
			t.Fatalf("row %d holds two communities", track.row)
		}
		home[track.row] = track.home
		for l := s.net.LayerOf(track.copies[0]); l <= s.net.LayerOf(track.copies[len(track.copies)-1])+1; l++ {
			if taken[[2]int{track.row, l}] {
				t.Fatalf("two nodes touch in row %d at layer %d", track.row, l)
			}
			taken[[2]int{track.row, l}] = true
		}
	}
	lasting := testkit.Must(newLayeredPartition(relay(2, 100)))
	if _, ok := lasting.shareRows(lasting.tracks()); ok {
		t.Error("nodes that are there at the same time share rows")
	}
}

func randomStack(t *rapid.T) (*network.Network, network.Partition) {
	var layers []network.Layer
	name := rapid.SampledFrom(strings.Split("abcdefghijkl", ""))
	for l := range rapid.IntRange(1, 4).Draw(t, "layers") {
		var b network.Builder
		for range rapid.IntRange(1, 12).Draw(t, "edges") {
			b.Edge(b.Node(name.Draw(t, "from")), b.Node(name.Draw(t, "to")), 1)
		}
		b.Node(name.Draw(t, "perhaps idle"))
		layers = append(layers, network.Layer{Name: fmt.Sprint(l), Network: testkit.Must(b.Build())})
	}
	net := testkit.Must(network.Stack(layers,
		rapid.SampledFrom([]network.Coupling{network.Ordinal, network.Categorical}).Draw(t, "coupling")))
	return net, rapid.SliceOfN(rapid.IntRange(0, 30), net.Nodes(), net.Nodes()).Draw(t, "partition")
}

func TestRibbonsCarryTheirNodesAndFitTheirBars(t *testing.T) {
	const slack = 1e-9
	testkit.Check(t, func(t *rapid.T) {
		net, p := randomStack(t)
		a := newAlluvialDiagram(testkit.Must(newLayeredPartition(net, p)))
		want := map[[3]int]float64{}
		for i, from := range a.categoryOf {
			for j, to := range a.categoryOf {
				if net.Label(i) == net.Label(j) && net.LayerOf(j) == net.LayerOf(i)+1 && from != noEdges && to != noEdges {
					want[[3]int{net.LayerOf(i), from, to}]++
				}
			}
		}
		if len(a.ribbons) != len(want) {
			t.Fatalf("%d ribbons, want %d", len(a.ribbons), len(want))
		}
		within := func(e, bar bandEnd) bool {
			return e.x == bar.x && e.top <= bar.top+slack && e.bottom >= bar.bottom-slack
		}
		meet := func(e, f bandEnd) bool { return e.x == f.x && min(e.top, f.top) > max(e.bottom, f.bottom)+slack }
		for k, r := range a.ribbons {
			nodes := want[[3]int{r.layer, r.from, r.to}]
			if math.Abs(r.left.top-r.left.bottom-nodes)+math.Abs(r.right.top-r.right.bottom-nodes) > slack {
				t.Fatalf("%+v should be %v high", r, nodes)
			}
			if !within(r.left, a.bars[r.layer][r.from].right) || !within(r.right, a.bars[r.layer+1][r.to].left) {
				t.Fatalf("%+v misses its bars", r)
			}
			if slices.ContainsFunc(a.ribbons[:k], func(o band) bool {
				return meet(o.left, r.left) || meet(o.right, r.right)
			}) {
				t.Fatalf("%+v covers the end of another", r)
			}
		}
		testkit.Must(svgTexts(a.plot()))
		testkit.Must(svgTexts(a.layersPlot()))
		testkit.Must(a.view().html(ViewSettings{}))
	})
}

func TestStripsShowEachCopyInItsLayer(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		net, p := randomStack(t)
		for _, row := range testkit.Must(newLayeredPartition(net, p)).moves(nil).Rows {
			shown, want := map[int]string{}, map[int]string{}
			for _, s := range row.Strip {
				for k := range s.Count {
					shown[s.First-1+k] = s.Text
				}
			}
			for i, g := range p.Canonical() {
				if net.Label(i) == row.Name {
					want[net.LayerOf(i)] = fmt.Sprint(g)
				}
			}
			if !maps.Equal(shown, want) || row.Flexibility() != testkit.Must(net.Flexibility(p))[row.Name] {
				t.Fatalf("%+v: want the communities %v, and the network's flexibility", row, want)
			}
		}
	})
}

func TestTheReportPutsFirstWhoMovesMost(t *testing.T) {
	var layers []network.Layer
	for _, name := range []string{"spring", "summer", "autumn"} {
		layers = append(layers, network.Layer{Name: name, Network: network.Path(4)})
	}
	net := testkit.Must(network.Stack(layers, network.Ordinal))
	p := network.Partition{0, 0, 1, 1 /**/, 0, 0, 0, 1 /**/, 0, 1, 1, 1} // the second moves once, and the third twice
	r := &community.Result{Function: quality.Modularity(net), Partition: p}
	firm := &assess.Firmness{Nodes: slices.Repeat([]float64{1}, len(p)), Communities: []float64{1, 1}}
	firm.Nodes[6] = 0.25
	page := reported(t, r, ReportSettings{Assessment: &assess.Assessment{Result: r, Firmness: firm}})
	_, list, _ := strings.Cut(page, "Who moves most")
	shown := strings.Join(strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(list, " ")), " ")
	const want = "spring summer autumn 3 2 of 2 1.00 0.25 1 0 1 2 1 of 2 0.50 1.00 0 1 "
	if !strings.Contains(shown, want) || !strings.Contains(shown, "Noise moves nodes too") {
		t.Errorf("the list is %q", shown)
	}
}

func TestReportOfLayers(t *testing.T) {
	net, p := seasons()
	page := reported(t, &community.Result{Function: quality.Modularity(net), Partition: p}, ReportSettings{})
	if strings.Count(page, "</script") != 1 || strings.Contains(page, "<Cy>") {
		t.Error("the page has a user's text as markup, or lacks the alluvial view")
	}
	for _, want := range []string{
		"7 nodes, 7 edges", "13; a copy", "2: </script>, spring", "0.833 of the couplings",
		"1 of the 6 nodes with couplings", "2 communities, Q = 0.000000, not counting 1 ",
		`alt="Nodes against layers"`, `alt="The communities from layer to layer"`, "would mix up the layers",
		`<Cy></td><td class="number">1 of 1</td><td class="number">1.00</td>`,
		`<td class="number">4</td><td class="number">all</td>`, // community 0's nodes and layers
		`→ Community 0 in spring\n1 node:\n\u003cCy\u003e`,
	} {
		if !strings.Contains(html.UnescapeString(page), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestSweepOverOmegaIsLabelled(t *testing.T) {
	net, _ := seasons()
	profile := testkit.Must(study.Sweep{Over: study.Omega, From: 0, To: 2, Steps: 2}.Run(t.Context(),
		quality.Modularity(net)))
	if p := testkit.Must(SweepSizes(profile)); p.X.Label.Text != "coupling ω" || p.Y.Label.Text != "copies of nodes" {
		t.Errorf("the axes are %q and %q", p.X.Label.Text, p.Y.Label.Text)
	}
}

func TestFiguresSayWhenLayersDoNotSuit(t *testing.T) {
	net, p := seasons()
	second := func(_ *plot.Plot, err error) error { return err }
	_, inView := NetworkView(net, p, NetworkSettings{}, ViewSettings{})
	for k, err := range []error{
		second(Network(net, p, NetworkSettings{})), second(Communities(net, p)), second(Matrix(net, p)), inView,
	} {
		if err == nil || !strings.Contains(err.Error(), "use Layers or Alluvial") {
			t.Errorf("figure %d: %v", k, err)
		}
	}
	if err := second(Alluvial(network.Path(2), network.Partition{0, 0})); err == nil ||
		!strings.Contains(err.Error(), "no layers") {
		t.Errorf("without layers: %v", err)
	}
	texts := testkit.Must(svgTexts(testkit.Must(Plane(planeOf(t, net), PlaneSettings{Longest: net.Nodes()}))))
	if !slices.Contains(texts, "<Cy> in spring") {
		t.Errorf("the plane does not name a copy's layer: %q", texts)
	}
}
