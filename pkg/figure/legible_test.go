package figure_test

import (
	"flag"
	"fmt"
	"image"
	"image/color"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/paper"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var galleryDir = flag.String("gallery", "", "a folder in which TestEveryFigureIsLegible saves its figures, to be looked at")

// written is a line of text, where it landed on the page.
type written struct {
	text string
	size vg.Length
	box  vg.Rectangle
}

// proof is a canvas that keeps only text. It follows turns and shifts as z → turn·z + shift.
type proof struct {
	turn, shift complex128
	saved       [][2]complex128
	texts       []written
}

func point(p vg.Point) complex128 { return complex(p.X.Points(), p.Y.Points()) }

func (c *proof) Rotate(angle float64)                { c.turn *= cmplx.Rect(1, angle) }
func (c *proof) Translate(by vg.Point)               { c.shift += c.turn * point(by) }
func (c *proof) Scale(_, _ float64)                  { panic("the size of type would be hidden") }
func (c *proof) Push()                               { c.saved = append(c.saved, [2]complex128{c.turn, c.shift}) }
func (c *proof) SetLineWidth(vg.Length)              {}
func (c *proof) SetLineDash([]vg.Length, vg.Length)  {}
func (c *proof) SetColor(color.Color)                {}
func (c *proof) Stroke(vg.Path)                      {}
func (c *proof) Fill(vg.Path)                        {}
func (c *proof) DrawImage(vg.Rectangle, image.Image) {}

func (c *proof) Pop() {
	last := len(c.saved) - 1
	c.turn, c.shift, c.saved = c.saved[last][0], c.saved[last][1], c.saved[:last]
}

func (c *proof) FillString(face font.Face, at vg.Point, s string) {
	const descender, ascender = 0.21, 0.73 // of Liberation Sans
	if s = strings.TrimRight(s, " "); s == "" {
		return
	}
	size := face.Font.Size
	a := c.shift + c.turn*point(at.Add(vg.Point{Y: -descender * size}))
	b := c.shift + c.turn*point(at.Add(vg.Point{X: face.Width(s), Y: ascender * size}))
	c.texts = append(c.texts, written{s, size, vg.Rectangle{
		Min: vg.Point{X: vg.Length(min(real(a), real(b))), Y: vg.Length(min(imag(a), imag(b)))},
		Max: vg.Point{X: vg.Length(max(real(a), real(b))), Y: vg.Length(max(imag(a), imag(b)))},
	}})
}

// proofOf returns the text of a figure, and its size.
func proofOf(p *plot.Plot) ([]written, vg.Point) {
	width, height := figure.SizeOf(p)
	c := &proof{turn: 1}
	figure.Draw(draw.NewCanvas(c, width, height), p)
	return c.texts, vg.Point{X: width, Y: height}
}

// faults lists the text that is under 7 points, off the page, or over other text.
func faults(texts []written, page vg.Point) (all []string) {
	for k, w := range texts {
		if w.size < 6.999 {
			all = append(all, fmt.Sprintf("%q has %.1f points", w.text, w.size))
		}
		if !(min(w.box.Min.X, w.box.Min.Y) >= 0 && w.box.Max.X <= page.X && w.box.Max.Y <= page.Y) {
			all = append(all, fmt.Sprintf("%q is clipped", w.text))
		}
		for _, other := range texts[:k] {
			a, b := w.box, other.box
			if a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
				all = append(all, fmt.Sprintf("%q overlaps %q", w.text, other.text))
			}
		}
	}
	return all
}

func TestEveryFigureIsLegible(t *testing.T) {
	const title = "A title that is much too long for one column of a journal, and so has to be broken into lines"
	for name, p := range everyFigure(t) {
		for _, c := range []struct {
			name          string
			width, height vg.Length
			title         string
		}{
			{name: "own"},
			{name: "86", width: figure.OneColumn},
			{name: "178", width: figure.TwoColumns},
			{name: "86x65", width: figure.OneColumn, height: 65 * vg.Millimeter},
			{name: "86-title", width: figure.OneColumn, title: title},
		} {
			if c.width > 0 {
				figure.Resize(p, c.width, c.height)
			}
			p.Title.Text = c.title
			texts, page := proofOf(p)
			if all := faults(texts, page); len(all) > 0 || len(texts) == 0 {
				t.Errorf("%s at %s: of %d texts, %s", name, c.name, len(texts), strings.Join(all[:min(len(all), 4)], "; "))
			}
			if *galleryDir != "" {
				testkit.Must(0, figure.Save(filepath.Join(*galleryDir, c.name+"_"+name+".pdf"), p))
			}
		}
	}
}

// everyFigure returns each kind of figure, on easy input and on crowded.
func everyFigure(t *testing.T) map[string]*plot.Plot {
	ctx, all := t.Context(), map[string]*plot.Plot{}
	add := func(name string) func(*plot.Plot, error) {
		return func(p *plot.Plot, err error) { all[name] = testkit.Must(p, err) }
	}
	add("paper1")(paper.Figure1(ctx))
	add("paper2")(paper.Figure2(ctx))
	add("paper3")(paper.Figure3(ctx))
	add("paper4")(paper.Figure4(ctx))

	for _, name := range []string{"karate", "lesmis", "netscience"} {
		net := testkit.Must(netfile.Read("data:" + name))
		r := testkit.Must(community.Detect(ctx, quality.Modularity(net), community.Settings{Method: community.Paper}))
		plane := testkit.Must(spectral.NewPlane(ctx, r.Function))
		add("network-" + name)(figure.Network(net, r.Partition, figure.NetworkSettings{}))
		add("roles-" + name)(figure.Roles(testkit.Must(describe.New(net, r.Partition, describe.Settings{}))))
		add("tree-" + name)(figure.Tree(r))
		add("firmness-" + name)(figure.Firmness(someFirmness(r.Partition), r.Partition))
		if name != "karate" {
			add("communities-" + name)(figure.Communities(net, r.Partition))
			add("plane-" + name)(figure.Plane(plane, figure.PlaneSettings{
				Partition: r.Partition, Longest: 8, Rescale: true,
			}))
			add("matrix-" + name)(figure.Matrix(net, r.Partition))
		}
	}
	senate := testkit.Must(netfile.Read("data:senate109"))
	parties := testkit.Must(community.Detect(ctx, quality.Modularity(senate), community.Settings{Method: community.Paper}))
	add("plane-senate")(figure.Plane(testkit.Must(spectral.NewPlane(ctx, parties.Function)),
		figure.PlaneSettings{Partition: parties.Partition, Attribute: "party"}))
	add("nested")(figure.NestedMatrix(network.Ring(48), blocks(48, 16), blocks(48, 4)))
	for _, variables := range []int{5, 12, 50} {
		add(fmt.Sprint("correlations-", variables))(correlated(t, variables))
	}

	coleman := testkit.Must(netfile.Read("data:coleman"))
	friends := testkit.Must(community.Detect(ctx, quality.Modularity(coleman), community.Settings{Method: community.Quick}))
	add("roles-coleman")(figure.Roles(testkit.Must(describe.New(coleman, friends.Partition, describe.Settings{}))))
	add("layers-coleman")(figure.Layers(coleman, friends.Partition))
	add("alluvial-coleman")(figure.Alluvial(coleman, friends.Partition))
	for name, net := range map[string]*network.Network{
		"times": stacked(110, 90, "", network.Ordinal),
		"dates": stacked(37, 8, "the week of January ", network.Ordinal),
		"kinds": stacked(5, 16, "a relation with a name, ", network.Categorical),
	} {
		p := make(network.Partition, net.Nodes())
		for i := range p {
			p[i] = i % (net.Nodes() / len(net.Layers())) / 5
		}
		add("layers-" + name)(figure.Layers(net, p))
		add("alluvial-" + name)(figure.Alluvial(net, p))
	}

	add("chance")(figure.Chance(&assess.Chance{
		Quality: 0.4198, Random: []float64{0.28, 0.3, 0.31, 0.31, 0.33}, Mean: 0.306, Deviation: 0.018, Z: 6.3, P: 0.02,
		Caution: "!",
	}))
	karate := quality.Modularity(testkit.Must(netfile.Read("data:karate")))
	add("length")(figure.DescriptionLength(testkit.Must(community.ChooseResolution(ctx, karate,
		community.Settings{Effort: 1}))))
	sweep := study.Sweep{
		Over: study.Resolution, From: 0.02, To: 10, Steps: 12, Log: true, Methods: testkit.Must(study.Methods("quick")),
	}
	profile := testkit.Must(sweep.Run(ctx, karate))
	add("sweep")(figure.Sweep(profile))
	add("sizes")(figure.SweepSizes(profile))
	sweep.Steps = 0
	add("envelope")(figure.Envelope(testkit.Must(sweep.Envelope(ctx, karate))))
	trials := testkit.Must(study.Enumeration{
		Cases: []study.Case{
			study.NewCase("a", network.Path(20)), study.NewCase("b", karate.Network()),
			study.NewCase("c", network.Lattice(5, 6)),
		},
	}.Run(ctx))
	add("gaps")(figure.Gaps(trials, study.AllWedges))
	add("variants")(figure.Variants(trials, study.Recursion, study.RecursionRefined))

	bars := figure.TrendSettings{X: "mixing", Y: "AMI", By: "method", Spread: figure.Interval}
	power := figure.TrendSettings{
		X: "nodes", Y: "seconds", By: "method", LogX: true, LogY: true, Fit: true, Spread: figure.Quartiles, Band: true,
	}
	times := figure.TrendSettings{X: "mixing", Y: "seconds", By: "method", LogY: true, Spread: figure.Interval}
	trend := func(methods int, s figure.TrendSettings) *plot.Plot {
		return testkit.Must(figure.Trend(runs(methods), s))
	}
	all["trend-bars"], all["trend-power"] = trend(3, bars), trend(3, power)
	all["trend-many"] = trend(12, figure.TrendSettings{X: "mixing", Y: "AMI", By: "method", Mark: "the limit", MarkX: 0.5})
	add("panels")(figure.Panels(2, trend(3, bars), trend(3, times)))
	add("panels-mixed")(figure.Panels(2, trend(2, bars), testkit.Must(paper.Figure1(ctx))))
	own := figure.New()
	own.X.Label.Text, own.X.Min, own.X.Max, own.Y.Min, own.Y.Max = "a plot of one's own", -250000, 250000, -1e-5, 1e-5
	all["new"] = own
	return all
}

func blocks(n, size int) network.Partition {
	p := make(network.Partition, n)
	for i := range p {
		p[i] = i / size
	}
	return p
}

func someFirmness(p network.Partition) *assess.Firmness {
	f := &assess.Firmness{Nodes: make([]float64, len(p)), Communities: make([]float64, p.Count())}
	for g, members := range p.Groups() {
		for _, i := range members {
			f.Nodes[i] = 1 - math.Pow(float64(i%10)/10, 3)
			f.Communities[g] += f.Nodes[i] / float64(len(members))
		}
	}
	return f
}

func stacked(layers, nodes int, prefix string, coupling network.Coupling) *network.Network {
	var all []network.Layer
	for l := range layers {
		all = append(all, network.Layer{Name: fmt.Sprint(prefix, l+1), Network: network.Path(nodes)})
	}
	return testkit.Must(network.Stack(all, coupling))
}

func correlated(t *testing.T, variables int) (*plot.Plot, error) {
	const rows, perGroup = 40, 4
	random, table := rand.New(rand.NewPCG(1, 1)), mat.NewDense(rows, variables, nil)
	var names []string
	for v := range variables {
		names = append(names, fmt.Sprint("question ", v))
		for row := range rows {
			table.Set(row, v, random.NormFloat64()+2*math.Sin(float64(row*(1+v/perGroup))))
		}
	}
	source := testkit.Must(correlate.Columns(t.Context(), names, table, correlate.Settings{}))
	r := &community.Result{Function: quality.Modularity(source.Network()), Partition: blocks(variables, perGroup)}
	return figure.Correlations(t.Context(), source, r)
}

// runs is a study of some methods, with five seeds at each mixing.
func runs(methods int) *study.Table {
	random, table := rand.New(rand.NewPCG(1, 1)), study.NewTable("method", "mixing", "nodes", "AMI", "seconds")
	for m := range methods {
		name := []string{"paper", "best", "four eigenvectors"}[m%3] + strings.Repeat("′", m/3)
		for step := range 6 {
			mixing, nodes := 0.1*float64(1+step), 100*math.Pow(4, float64(step))
			for range 5 {
				ami := 1/(1+math.Exp(14*(mixing-0.4-0.06*float64(m)))) - 0.2*mixing*random.Float64()
				seconds := 1e-5 * math.Pow(nodes, 1+0.1*float64(m)) * math.Exp(random.NormFloat64()/2)
				table.Add(study.Text(name), study.Number(mixing), study.Number(nodes), study.Number(ami),
					study.Number(seconds))
			}
		}
	}
	return table
}
