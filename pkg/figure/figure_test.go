package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"
	"pgregory.net/rapid"
)

var awkwardNames = []string{"</script><b>", "Dvořák & Łukasz", `<!-- "x"`, "a\x01b", "北京 😀", "$& {b}"}

// awkward is two triangles, joined by a negative edge, with names that are markup.
func awkward() *network.Network {
	var b network.Builder
	for i, name := range awkwardNames {
		b.SetAttribute(b.Node(name), "<i>side", awkwardNames[i/3])
	}
	for i := range awkwardNames {
		b.Edge(i, i/3*3+(i+1)%3, float64(6-i))
	}
	b.Edge(0, 3, -1)
	return testkit.Must(b.Build())
}

func detected(t testing.TB, net *network.Network) *community.Result {
	return testkit.Must(community.Detect(t.Context(), quality.Modularity(net),
		community.Settings{Method: community.Paper, NoRefine: true}))
}

func planeOf(t testing.TB, net *network.Network) *spectral.Plane {
	return testkit.Must(spectral.NewPlane(t.Context(), quality.Modularity(net)))
}

// gallery returns every figure of a result.
func gallery(t testing.TB, r *community.Result) map[string]*plot.Plot {
	net := r.Function.Network()
	plane := planeOf(t, net)
	split := testkit.Must(plane.Split(t.Context(), spectral.Grid, spectral.Settings{}))
	return map[string]*plot.Plot{
		"plane": testkit.Must(Plane(plane, PlaneSettings{
			Rescale: true, Rays: split.Rays, Partition: r.Partition, Longest: 6,
		})),
		"network":     testkit.Must(Network(net, r.Partition, NetworkSettings{Strongest: 6})),
		"communities": testkit.Must(Communities(net, r.Partition)),
		"tree":        testkit.Must(Tree(r)),
		"matrix":      testkit.Must(Matrix(net, r.Partition)),
		"brigade":     testkit.Must(Brigades(Brigade{Ovals: r.Partition, Solid: split.Partition, Dotted: split.Partition})),
	}
}

// svgTexts parses a plot's SVG, which must be well formed and finite, and returns its text.
func svgTexts(p *plot.Plot) (texts []string, err error) {
	svg, err := Render(p, "svg")
	if err != nil {
		return nil, err
	}
	for d := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := d.Token()
		if err == io.EOF {
			return texts, nil
		} else if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			s := fmt.Sprint(token.Attr)
			if token.Name.Local != "image" && (strings.Contains(s, "NaN") || strings.Contains(s, "Inf")) {
				return nil, fmt.Errorf("not finite: %s", s)
			}
		}
	}
}

func TestAnyNetworkIsDrawn(t *testing.T) {
	check := func(net *network.Network, fail func(...any)) {
		r := detected(t, net)
		for name, p := range gallery(t, r) {
			if name == "matrix" && net.Nodes()%5 > 0 { // its image is slow to encode
				continue
			}
			if _, err := svgTexts(p); err != nil {
				fail(name, err)
			}
		}
		testkit.Must(PlaneView(planeOf(t, net), PlaneSettings{Rescale: true, Partition: r.Partition}, ViewSettings{}))
		testkit.Must(NetworkView(net, r.Partition, NetworkSettings{}, ViewSettings{}))
		testkit.Must(TreeView(r, ViewSettings{}))
	}
	for _, net := range []*network.Network{
		network.Path(2), network.Star(30), network.Clique(25), network.Ring(40), network.Lattice(5, 5),
	} {
		check(net, t.Error)
	}
	if testing.Short() {
		return
	}
	testkit.Check(t, func(t *rapid.T) {
		b, n := network.Builder{Directed: rapid.Bool().Draw(t, "directed")}, rapid.IntRange(1, 14).Draw(t, "nodes")
		for i := range n {
			b.Node(fmt.Sprint(i))
		}
		node, scale := rapid.IntRange(0, n-1), rapid.SampledFrom([]float64{1, 1e-200, 1e200}).Draw(t, "scale")
		for range rapid.IntRange(1, 20).Draw(t, "edges") {
			b.Edge(node.Draw(t, "from"), node.Draw(t, "to"),
				scale*rapid.SampledFrom([]float64{1, 2.5, -0.7}).Draw(t, "weight"))
		}
		if net := testkit.Must(b.Build()); quality.Modularity(net).Err() == nil {
			check(net, t.Fatal)
		}
	})
}

func TestFilesRepeat(t *testing.T) {
	if testing.Short() {
		t.Skip("images for print are slow to encode")
	}
	first, second := gallery(t, detected(t, awkward())), gallery(t, detected(t, awkward()))
	for name := range first {
		for format, magic := range map[string]string{"PNG": "\x89PNG", "svg": "<?xml", "pdf": "%PDF"} {
			path := filepath.Join(t.TempDir(), name+"."+format)
			testkit.Must(0, Save(path, first[name]))
			saved := testkit.Must(os.ReadFile(path))
			if !bytes.HasPrefix(saved, []byte(magic)) || !bytes.Equal(saved, testkit.Must(Render(second[name], format))) {
				t.Errorf("%s.%s is of another format, or differs between runs", name, format)
			}
		}
	}
}

func TestNamesStayTextInSVG(t *testing.T) {
	texts := testkit.Must(svgTexts(gallery(t, detected(t, awkward()))["network"]))
	for _, name := range awkwardNames {
		if !slices.Contains(texts, strings.ReplaceAll(name, "\x01", " ")) {
			t.Errorf("%q is not among %q", name, texts)
		}
	}
}

func TestResize(t *testing.T) {
	p := testkit.Must(Brigades(Brigade{Ovals: network.Partition{0, 0, 1}}))
	Resize(p, 3*vg.Inch, vg.Inch)
	size := testkit.Must(png.Decode(bytes.NewReader(testkit.Must(PNG(p))))).Bounds().Size()
	if size.X != 360 || size.Y != 120 {
		t.Errorf("the image is %v", size)
	}
}

func TestAxesAreEqualAtAnySize(t *testing.T) {
	p := gallery(t, detected(t, testkit.Must(netfile.Read("data:karate"))))["plane"]
	for _, size := range []vg.Point{{X: 400, Y: 300}, {X: 800, Y: 200}, {X: 300, Y: 700}} {
		a := arrange(draw.NewCanvas(&recorder.Canvas{}, size.X, size.Y), p, surroundings{})
		fitted, to := a.plot, locate(a.data, a.plot)
		if unit := to(1 + 1i).Sub(to(0)); math.Abs(float64(unit.X/unit.Y)-1) > 0.002 {
			t.Errorf("at %v a unit square is %v", size, unit)
		}
		if fitted.X.Min > p.X.Min+1e-9 || fitted.Y.Max < p.Y.Max-1e-9 {
			t.Errorf("at %v the view is cropped", size)
		}
	}
}

func TestRescaledRaysPartTheSameNodes(t *testing.T) {
	plane := planeOf(t, testkit.Must(netfile.Read("data:lesmis")))
	x, y := plane.Vector(3)
	v := testkit.Must(newVectors(plane, PlaneSettings{Rescale: true, Rays: []float64{math.Atan2(y, x)}}))
	if off := cmplx.Phase(v.at[3] / v.rays[0]); math.Abs(off) > 1e-9 {
		t.Errorf("a ray through a node misses it by %v after rescaling", off)
	}
}

func TestLabelsNeverOverlap(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		l := labeller{c: draw.NewCanvas(&recorder.Canvas{}, 200, 150), style: textStyle(newPlot("", ""), 1)}
		for range rapid.IntRange(1, 15).Draw(t, "labels") {
			at := vg.Point{
				X: vg.Length(rapid.IntRange(0, 200).Draw(t, "x")), Y: vg.Length(rapid.IntRange(0, 150).Draw(t, "y")),
			}
			l.label(strings.Repeat("m", rapid.IntRange(1, 8).Draw(t, "length")), at, 3)
		}
		if len(l.placed) == 0 {
			t.Fatal("no label was placed")
		}
		for k, box := range l.placed {
			if overlaps(box, l.placed[:k]) > 0 || !l.c.Contains(box.Min) || !l.c.Contains(box.Max) {
				t.Fatalf("label %d at %v overlaps another or the edge", k, box)
			}
		}
	})
}

func TestMatrixIsInOrderOfCommunity(t *testing.T) {
	// Nodes 0 and 2 form one community, and 1 and 3 the other.
	want := []float64{0, 0, 1, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0}
	if m := adjacencyHeatMap(network.Path(4), network.Partition{0, 1, 0, 1}); !slices.Equal(m.weight, want) {
		t.Errorf("the cells are %v", m.weight)
	}
	sum := 0.0
	for _, w := range adjacencyHeatMap(network.Ring(2000), make(network.Partition, 2000)).weight {
		sum += w
	}
	if sum != 4000 {
		t.Errorf("the pooled cells hold %v, want 2m = 4000", sum)
	}
}

func TestDenseNetworkIsThinned(t *testing.T) {
	net := testkit.Must(netfile.Read("data:senate109"))
	d := testkit.Must(newNetworkLayout(net, detected(t, net).Partition, NetworkSettings{Attribute: "party"}))
	touched := map[int]bool{}
	for _, e := range d.edges {
		touched[e.From], touched[e.To] = true, true
	}
	if len(d.edges) > 5*net.Nodes() || len(touched) != net.Nodes() || d.caption == "" {
		t.Errorf("%d edges touch %d nodes; the caption is %q", len(d.edges), len(touched), d.caption)
	}
}

func TestLargeTreeIsCutBackButCountsEveryNode(t *testing.T) {
	net, _, _ := network.Planted{Nodes: 3000, Groups: 10, Degree: 1.5, Mixing: 0.2}.Generate()
	all, rows := placeRows(testkit.Must(newTree(detected(t, net))))
	nodes := 0
	for _, b := range all {
		if b.children == nil {
			nodes += b.nodes
		}
	}
	if rows > maxRows || nodes != net.Nodes() {
		t.Errorf("%d rows hold %d nodes", rows, nodes)
	}
}

func TestMistakesAreErrors(t *testing.T) {
	net, path := awkward(), filepath.Join(t.TempDir(), "figure")
	plane, short := planeOf(t, net), network.Partition{0}
	second := func(_ *plot.Plot, err error) error { return err }
	logThroughZero, huge := testkit.Must(Plane(plane, PlaneSettings{})), newPlot("", "")
	logThroughZero.X.Scale = plot.LogScale{}
	Resize(huge, 1e6, 100)
	for says, err := range map[string]error{
		"no plane":          second(Plane(nil, PlaneSettings{})),
		"has 1 nodes":       second(Plane(plane, PlaneSettings{Partition: short})),
		`no attribute "x"`:  second(Plane(plane, PlaneSettings{Attribute: "x"})),
		"angle NaN":         second(Plane(plane, PlaneSettings{Rays: []float64{math.NaN()}})),
		"the network has 6": second(Network(net, short, NetworkSettings{})),
		"no network":        second(Matrix(nil, nil)),
		"no tree":           second(Tree(&community.Result{})),
		"no brigade":        second(Brigades()),
		"of 1 and of 2":     second(Brigades(Brigade{Ovals: short, Solid: network.Partition{0, 1}})),
		"png, svg or pdf":   Save(path+".gif", newPlot("", "")),
		"log scale":         Save(path+".svg", logThroughZero),
		"inches":            Save(path+".png", huge),
		"no result":         WriteReport(t.Context(), path+".html", nil, ReportSettings{}),
	} {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("want an error that says %q, got %v", says, err)
		}
	}
	if left := testkit.Must(os.ReadDir(filepath.Dir(path))); len(left) > 0 {
		t.Errorf("failures left %v", left)
	}
}
