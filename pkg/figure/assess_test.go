package figure

import (
	"fmt"
	"html"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/internal/version"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
)

func svgOf(p *plot.Plot, err error) string {
	return strings.ToLower(string(testkit.Must(Render(testkit.Must(p, err), "svg"))))
}

func TestBinsHoldEveryValueAndCanBeSeen(t *testing.T) {
	for _, values := range [][]float64{{0.3, 0.31, 0.29, 0.305, 0.3}, {0, 0, 0}, {0.3, 0.3 + 1e-15}} {
		const span = 0.3
		for _, x := range values {
			inBins := 0.0
			for _, bin := range bins(values, span) {
				if bin.Max-bin.Min < span/200 {
					t.Errorf("%v: the bin %+v is too narrow", values, bin)
				}
				if bin.Min-1e-12 <= x && x <= bin.Max+1e-12 {
					inBins += bin.Weight
				}
			}
			if inBins == 0 {
				t.Errorf("%v: %v is in no bin", values, x)
			}
		}
	}
}

func TestChanceShowsItsNumbers(t *testing.T) {
	c := &assess.Chance{Quality: 0.5, Random: []float64{0.1, 0.2, 0.3}, Mean: 0.2, Deviation: 0.1, Z: 3, P: 0.25}
	svg := svgOf(Chance(c))
	for _, want := range []string{"0.5000", "0.2000 ± 0.1000", "z = 3.0", "p = 0.25"} {
		if !strings.Contains(svg, want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
	if svg := svgOf(Chance(&assess.Chance{Random: []float64{0, 0}, P: 1})); strings.Contains(svg, "z =") {
		t.Error("there is a z without a deviation")
	}
	for _, bad := range []*assess.Chance{nil, {}, {Random: []float64{0, 1}, Quality: math.NaN()}} {
		if _, err := Chance(bad); err == nil {
			t.Errorf("%+v is drawn", bad)
		}
	}
}

func TestOnlyUnsureNodesAreFaded(t *testing.T) {
	net, p := awkward(), network.Partition{0, 0, 0, 1, 1, 1}
	s := NetworkSettings{
		Firmness: &assess.Firmness{Nodes: []float64{1, assess.Unsure, 0.4, 1, 1, 1}, Communities: []float64{0.7, 1}},
	}
	faded := hex(tint(colour(0), opacityOf(0.4)))
	svg := svgOf(Network(net, p, s))
	if strings.Count(svg, "fill:"+faded) != 1 ||
		strings.Count(svg, "fill:"+hex(colour(0))) != 2+1 { // and one in the legend
		t.Error("the figure does not fade just one node")
	}
	view := testkit.Must(NetworkView(net, p, s, ViewSettings{}))
	if strings.Count(view, faded) != 1 || !strings.Contains(view, "Firmness 0.40") {
		t.Error("the view does not fade just one node, with its firmness on hover")
	}

	large := network.Path(maxDrawn + 2)
	halves := make(network.Partition, large.Nodes())
	for i := range halves {
		halves[i] = 2 * i / len(halves)
	}
	s.Firmness = &assess.Firmness{Nodes: make([]float64, len(halves)), Communities: []float64{0.4, 1}}
	if svg := svgOf(Network(large, halves, s)); !strings.Contains(svg, faded) || !strings.Contains(svg, hex(colour(1))) {
		t.Error("a large network's unsure community is not faded")
	}
	if svg := svgOf(Firmness(s.Firmness, halves)); !strings.Contains(svg, "1 (501)") {
		t.Error("the firmness figure does not name its rows")
	}

	_, inNetwork := Network(net, p, s)
	_, inFirmness := Firmness(s.Firmness, p)
	_, withNone := Firmness(nil, p)
	if inNetwork == nil || inFirmness == nil || withNone == nil {
		t.Errorf("a firmness that does not fit: %v; %v; %v", inNetwork, inFirmness, withNone)
	}
}

func TestReportCarriesTheCautionAndTheSuggestion(t *testing.T) {
	r := detected(t, testkit.Must(netfile.Read("data:karate")))
	a := testkit.Must(assess.Run(t.Context(), r, assess.Settings{Samples: 5, Resamples: 2, Effort: 1}))
	a.Chance.Caution = "Noise <too> passes this test."
	page := html.UnescapeString(reported(t, r, ReportSettings{Assessment: a}))
	if want := `<p class="warning">Caution: ` + a.Chance.Caution + "</p>"; strings.Count(page, want) != 1 {
		t.Errorf("%q should stand apart, once", want)
	}
	for _, answer := range a.Answers() {
		if !strings.Contains(page, answer.Answer) {
			t.Errorf("the page lacks %q", answer.Answer)
		}
	}
	if !strings.Contains(page, `alt="Description length against resolution"`) ||
		!strings.Contains(svgOf(Chance(a.Chance)), "caution") {
		t.Error("the page lacks the suggestion's ladder, or the histogram its caution")
	}
}

func TestReportOfAnAssessment(t *testing.T) {
	testkit.Slow(t)
	r := detected(t, awkward())
	a := testkit.Must(assess.Run(t.Context(), r, assess.Settings{Samples: 5, Resamples: 5, Effort: 1}))
	a.Firmness.Nodes[0], a.Firmness.Communities[0] = 0.25, 0.75
	page := reported(t, r, ReportSettings{Assessment: a})
	wanted := []string{
		`<img alt="Q against chance"`, `<img alt="Firmness"`, "Q is " + a.Chance.Verdict(), "are faded",
		`<td class="number">0.75</td>`, "&lt;/script&gt;&lt;b&gt;&nbsp;(0.25)",
	}
	for _, f := range a.Answers() {
		wanted = append(wanted, fmt.Sprintf(`<th scope="row">%s</th>`, f.Topic))
	}
	plain := reported(t, r, ReportSettings{})
	for _, want := range wanted {
		if !strings.Contains(page, want) || strings.Contains(plain, want) {
			t.Errorf("%q should be on the page with an assessment, and on that alone", want)
		}
	}
	if !strings.Contains(html.UnescapeString(plain), "Made by Tripart "+version.String()+",") {
		t.Error("the page does not name the version")
	}

	other := *r
	other.Partition = make(network.Partition, len(r.Partition))
	if WriteReport(t.Context(), filepath.Join(t.TempDir(), "report.html"), &other, ReportSettings{Assessment: a}) == nil {
		t.Error("the assessment of another partition is reported")
	}
}
