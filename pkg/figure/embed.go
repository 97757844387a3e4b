package figure

import (
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"html"
	"strconv"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// DefaultScript is the address from which a browser loads ECharts, unless another is given.
const DefaultScript = "https://cdn.jsdelivr.net/npm/echarts@5.6.0/dist/echarts.min.js"

// ViewSettings say how an interactive view is embedded. The zero value works.
type ViewSettings struct {
	// Script is the address of ECharts 5: a URL, or a path relative to the page.
	// Empty means DefaultScript.
	Script string
	// Height is in pixels. Zero lets the view choose.
	Height int
}

//go:embed embed.js
var embedJS string

// view is a go-echarts chart, ready to embed.
//
// go-echarts's own renderer is not used: it gives random ids, fails under
// RequireJS, and writes names into the script unescaped.
type view struct {
	chart  *charts.BaseConfiguration // after the chart's Validate
	height int

	// tips[s][k] is the plain text shown over item k of series s, its first line
	// in bold. If tips is nil, the chart's own tooltip is used.
	tips [][]string

	// fallback is HTML that stands until the script has loaded. Empty means a notice.
	fallback string
}

// html returns a fragment that may stand any number of times on a page.
func (v view) html(s ViewSettings) (string, error) {
	if s.Height < 0 {
		return "", fmt.Errorf("the height is %d pixels; it must be positive", s.Height)
	}
	script := cmp.Or(s.Script, DefaultScript)
	option := v.chart.JSON()
	option["backgroundColor"] = "#fff"
	option["animation"] = false
	// Marshal escapes <, > and &, so that no name can end the script.
	arguments, err := json.Marshal([]any{script, option, v.tips})
	if err != nil {
		return "", fmt.Errorf("encoding the view: %w", err)
	}
	id := fmt.Sprintf("%.8x", sha256.Sum256(arguments))
	notice := "<p><em>This interactive view needs a page that runs scripts, and ECharts from " +
		html.EscapeString(script) + "</em></p>"
	const form = `<div data-tripart="%s" style="max-width:900px"><div>%s</div>` +
		`<div style="display:none;height:%dpx"></div></div>` + "\n" +
		`<script>(%s)("%[1]s", ...%[5]s);</script>` + "\n"
	return fmt.Sprintf(form, id, cmp.Or(v.fallback, notice), cmp.Or(s.Height, v.height), embedJS, arguments), nil
}

// iconSize is that of a marker in a view's legend, in pixels.
const iconSize = 11

// addBareLine adds a line without markers. A nil point breaks it.
func addBareLine(chart *charts.Scatter, points [][]float64, style opts.LineStyle) {
	line := charts.SingleSeries{Type: "line", Symbol: "none", Data: points, LineStyle: &style}
	chart.MultiSeries = append(chart.MultiSeries, line)
}

// symbol returns the ECharts marker with the shape of series k.
func symbol(k int) string {
	corners := shapes[max(k, 0)%len(shapes)]
	if corners == nil {
		return "circle"
	}
	var points []string
	for _, c := range corners {
		points = append(points, fmt.Sprintf("%.0f %.0f", 50+20*c.X, 50-20*c.Y))
	}
	return "path://M" + strings.Join(points, "L") + "Z"
}

// rounded keeps five significant digits, which is all that a screen can show.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 5, 64), 64)
	return x
}
