package figure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/mat"
)

// opposites has r = −1 between up and down, and r = ±0.8 between either and near.
// The network keeps only the first pair, without its sign.
func opposites(t *testing.T) (*correlate.Source, *community.Result) {
	table := mat.NewDense(4, 3, []float64{1, 1, 4, 2, 3, 3, 3, 2, 2, 4, 4, 1})
	shaping := correlate.Shaping{Negative: correlate.Absolute, MinWeight: 0.9}
	source := testkit.Must(correlate.Columns(t.Context(), []string{"up", "near", "down"}, table,
		correlate.Settings{Shaping: shaping}))
	return source, &community.Result{Function: quality.Modularity(source.Network()), Partition: network.Partition{0, 1, 0}}
}

func TestHeatMapShowsEveryCorrelationWithItsSign(t *testing.T) {
	source, r := opposites(t)
	shown := func() string {
		return strings.Join(strings.Fields(strings.Join(testkit.Must(svgTexts(testkit.Must(Correlations(t.Context(),
			source, r)))), " ")), " ")
	}
	if text := shown(); !strings.Contains(text, "1.00 −1.00 0.80 −1.00 1.00 −0.80 0.80 −0.80 1.00") ||
		!strings.Contains(text, "Correlation 1 0.75") {
		t.Errorf("the map shows %q", text)
	}
	r = &community.Result{
		Function: quality.Modularity(source.Network().LargestComponent()), Partition: network.Partition{0, 0},
	}
	if text := shown(); !strings.Contains(text, "up down 1.00 −1.00 −1.00 1.00") {
		t.Errorf("the map of two of the variables shows %q", text)
	}
	r.Function = quality.Modularity(network.Path(2))
	if _, err := Correlations(t.Context(), source, r); err == nil {
		t.Error("the result of another network is drawn")
	}
}

func TestLargeHeatMapShowsMeans(t *testing.T) {
	const n = maxCells + 1
	whole, variables := mat.NewSymDense(n, slices.Repeat([]float64{-0.25}, n*n)), make([]int, n)
	for v := range n {
		whole.SetSym(v, v, 1)
		variables[v] = v
	}
	m := emptyHeatMap(network.Path(n), make(network.Partition, n))
	m.average(whole, variables)
	if lo, hi := slices.Min(m.weight), slices.Max(m.weight); math.Abs(lo+0.25)+math.Abs(hi+0.25) > 1e-12 {
		t.Errorf("the cells run from %v to %v", lo, hi)
	}
	if low, high := m.shade(-1), m.shade(1); low.R < 2*low.B || high.B < 2*high.R || m.shade(0) != white {
		t.Errorf("the scale runs from %v through %v to %v", low, m.shade(0), high)
	}
}

func TestReportDrawsCorrelationsInPlaceOfTheMatrix(t *testing.T) {
	source, r := opposites(t)
	page := reported(t, r, ReportSettings{Correlations: source})
	if !strings.Contains(page, `alt="The correlations"`) || strings.Contains(page, "adjacency matrix") {
		t.Error("the page should have the heat map, and no adjacency matrix")
	}
}
