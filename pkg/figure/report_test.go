package figure

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func reported(t *testing.T, r *community.Result, s ReportSettings) string {
	path := filepath.Join(t.TempDir(), "report.html")
	testkit.Must(0, WriteReport(t.Context(), path, r, s))
	return string(testkit.Must(os.ReadFile(path)))
}

func TestViewsKeepNamesAsText(t *testing.T) {
	net, s := awkward(), ViewSettings{Script: `my"</script>.js`}
	r := detected(t, net)
	for name, draw := range map[string]func() (string, error){
		"plane": func() (string, error) { return PlaneView(planeOf(t, net), PlaneSettings{Partition: r.Partition}, s) },
		"network": func() (string, error) {
			return NetworkView(net, r.Partition, NetworkSettings{Attribute: "<i>side"}, s)
		},
		"tree": func() (string, error) { return TreeView(r, s) },
	} {
		html := testkit.Must(draw())
		if html != testkit.Must(draw()) {
			t.Errorf("the %s view differs between runs", name)
		}
		if strings.Count(html, "</script") != 1 || strings.Contains(html, "<!--") || strings.Contains(html, "<i>") {
			t.Errorf("the %s view has a user's text as markup", name)
		}
		var script string
		var option struct{ Series []json.RawMessage }
		var tips [][]string
		arguments := html[strings.Index(html, `", ...[`)+6 : strings.LastIndex(html, ");")]
		testkit.Must(0, json.Unmarshal([]byte(arguments), &[]any{&script, &option, &tips}))
		hover := ""
		for _, series := range tips {
			hover += strings.Join(series, "\n")
		}
		for _, label := range awkwardNames {
			if !strings.Contains(hover, label) || name != "tree" && !strings.Contains(hover, label+"\nCommunity ") {
				t.Errorf("the %s view does not show %q on hover: %q", name, label, hover)
			}
		}
		if script != s.Script || len(option.Series) < len(tips) {
			t.Errorf("the %s view loads %q, and has %d series for %d lists of tips", name, script, len(option.Series),
				len(tips))
		}
	}
}

func TestReport(t *testing.T) {
	r, s := detected(t, awkward()), ReportSettings{Title: "</title><b>", Notes: "<u>read", Script: "echarts.js"}
	page := reported(t, r, s)
	for text, want := range map[string]int{
		"<script>": 3, "</script>": 3, "<img alt=": 5, // three views, each with an image; the matrix; the roles
		"<b>": 0, "<u>": 0, "<i>": 0, "<!--": 0, "https:": 0, "stopped early": 0,
		`<span class="member">&lt;/script&gt;&lt;b&gt;</span>`: 1, "&lt;u&gt;read": 1, "signed modularity": 1,
		`<td class="number">3</td><td class="number">15</td><td class="number">-1</td>`: 1,
	} {
		if got := strings.Count(page, text); got != want {
			t.Errorf("the page has %q %d times, want %d", text, got, want)
		}
	}
	if !strings.Contains(page, r.String()) || page != reported(t, r, s) {
		t.Error("the page lacks the result, or differs between runs")
	}
}

func TestTheReportGoesFromTheCommunitiesToTheVectors(t *testing.T) {
	r := detected(t, testkit.Must(netfile.Read("data:polbooks")))
	d := testkit.Must(describe.New(r.Function.Network(), r.Partition, describe.Settings{}))
	page := reported(t, r, ReportSettings{})
	headings := regexp.MustCompile(`<h2>(.*)</h2>`).FindAllStringSubmatch(page, -1)
	if headings[0][1] != "The communities" || headings[len(headings)-1][1] != "The node vectors" ||
		strings.Contains(page, "Stage") {
		t.Errorf("the page has rows on stages, or the headings %q", headings)
	}
	if !strings.Contains(page, d.Enrichment[0].String()) {
		t.Errorf("the page lacks %v", d.Enrichment[0])
	}
	d.Nested = []network.Partition{network.PartitionBy(d.Network.Labels())}
	nested := string(dataURL("image/png",
		testkit.Must(PNG(testkit.Must(NestedMatrix(d.Network, d.Partition, d.Nested[0]))))))
	if !strings.Contains(reported(t, r, ReportSettings{Description: d}), nested) || strings.Contains(page, nested) {
		t.Error("the matrix should outline a lower level where there is one, and only there")
	}
}

func TestReportHoldsItsFiguresForPrint(t *testing.T) {
	net, p := seasons()
	page := html.UnescapeString(reported(t, &community.Result{Function: quality.Modularity(net), Partition: p},
		ReportSettings{}))
	for format, media := range map[string]string{"pdf": "application/pdf", "svg": "image/svg+xml"} {
		content := base64.StdEncoding.EncodeToString(testkit.Must(Render(testkit.Must(Layers(net, p)), format)))
		if !strings.Contains(page, `download="nodes-against-layers.`+format+`" href="data:`+media+";base64,"+content+`"`) {
			t.Errorf("the page has no link to the figure as %s", format)
		}
	}
}

func TestWarningsStandApartFromNotes(t *testing.T) {
	page := reported(t, detected(t, awkward()), ReportSettings{Notes: "a note", Warnings: "check <this>\nand that\n"})
	const want = `<p class="note">a note</p>
<p class="warning"><strong>Warning:</strong> check &lt;this&gt;</p>
<p class="warning"><strong>Warning:</strong> and that</p>
<h2>The communities</h2>`
	if !strings.Contains(page, want) {
		t.Errorf("the page lacks:\n%s", want)
	}
}

func TestReportOfALargeNetwork(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws 30,000 nodes")
	}
	net, groups, _ := network.Planted{Nodes: 30_000, Groups: 300, Degree: 6, Mixing: 0.3}.Generate()
	page := reported(t, &community.Result{Function: quality.Modularity(net), Partition: groups, Stopped: true},
		ReportSettings{})
	for _, want := range []string{
		"The 60 largest of 300 communities", "200 more communities of up to 100 nodes", "and 50 not listed",
		"stopped early",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page does not say %q", want)
		}
	}
	if len(page) > 1_500_000 || strings.Contains(page, "tree of splits") {
		t.Errorf("the page has %d bytes, or a tree that the result lacks", len(page))
	}
}

func TestStoppedReportWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	err := WriteReport(ctx, filepath.Join(dir, "report.html"), detected(t, awkward()), ReportSettings{})
	if left := testkit.Must(os.ReadDir(dir)); !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("error %v, files %v", err, left)
	}
}

func TestNodesAreNamedByTheirCaptions(t *testing.T) {
	var b network.Builder
	for i := range 6 {
		b.SetAttribute(b.Node(fmt.Sprint("key-", i)), "label", fmt.Sprint("name-", i))
	}
	for i := range 6 {
		b.Edge(i, i/3*3+(i+1)%3, 1)
	}
	r := detected(t, testkit.Must(b.Build()))
	shown := map[string]string{"report": reported(t, r, ReportSettings{})}
	figures := gallery(t, r)
	for _, name := range []string{"plane", "network", "tree"} {
		shown[name] = strings.Join(testkit.Must(svgTexts(figures[name])), " ")
	}
	for name, text := range shown {
		if !strings.Contains(text, "name-3") || strings.Contains(text, "key-") || strings.Contains(text, "label: ") {
			t.Errorf("the %s does not name the nodes by their captions alone", name)
		}
	}
}
