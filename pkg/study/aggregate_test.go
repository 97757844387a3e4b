package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/study"
)

func repeats() *study.Table {
	t := study.NewTable("method", "mixing", "AMI")
	add := func(method string, mixing float64, values ...float64) {
		for _, x := range values {
			t.Add(study.Text(method), study.Fixed(mixing, 2), study.Fixed(x, 4))
		}
	}
	add("a_1", 0.1, 1, 1, 1)
	add("b", 0.1, 1, 1, math.NaN())
	add("a_1", 0.5, 0.97, 0.994, 1.003)
	add("b", 0.5, -0.5)
	add("c", 0.5, math.NaN())
	return t
}

func TestWhere(t *testing.T) {
	for _, c := range []struct {
		column string
		keep   func(study.Cell) bool
		rows   int
	}{
		{"method", study.Is("b", "c"), 5},
		{"mixing", study.Is("0.1"), 6},
		{"AMI", study.Between(-0.5, 0.97), 2},
		{"method", study.Between(-1, 1), 0},
	} {
		if got := testkit.Must(repeats().Where(c.column, c.keep)); len(got.Rows) != c.rows {
			t.Errorf("%s: want %d rows, got\n%s", c.column, c.rows, got)
		}
	}
	if study.Is("9007199254740992")(study.Int(uint64(9007199254740993))) {
		t.Error("two large seeds are taken for one")
	}
	if _, err := repeats().Where("Q", study.Is()); err == nil {
		t.Error("a missing column passes")
	}
}

// The means and deviations are those of pandas. The least and the greatest of three
// values are each the mean of one resample in 27, so they end the interval.
func TestAggregate(t *testing.T) {
	want := `method,mixing,mean,deviation,95% from,95% to,count,mean ± deviation
a_1,0.10,1.0000,0.0000,1.0000,1.0000,3,1.000 ± 0.000
b,0.10,1.0000,0.0000,1.0000,1.0000,2,1.000 ± 0.000
a_1,0.50,0.9890,0.0171,0.9700,1.0030,3,0.989 ± 0.017
b,0.50,-0.5000,,,,1,-0.500
c,0.50,,,,,0,
`
	if got := testkit.Must(repeats().Aggregate("AMI", "method", "mixing")).CSV(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := testkit.Must(repeats().Aggregate("AMI")); len(got.Rows) != 1 || got.Rows[0][4] != study.Int(9) {
		t.Errorf("without groups:\n%s", got)
	}
	if _, err := repeats().Aggregate("method", "mixing"); err == nil {
		t.Error("text has a mean")
	}
}

func TestJournalTable(t *testing.T) {
	long := testkit.Must(repeats().Aggregate("AMI", "method", "mixing"))
	wide := testkit.Must(long.Pivot("mixing", "method", "mean ± deviation"))
	for got, want := range map[string]string{
		wide.BoldHighest().Markdown(): `| mixing | a\_1 | b | |--:|--:|--:|
			| 0.10 | **1.000 ± 0.000** | **1.000 ± 0.000** | | 0.50 | **0.989 ± 0.017** | -0.500 |`,
		wide.BoldLowest().LaTeX(): `0.50 & 0.989 $\pm$ 0.017 & \textbf{\boldmath{}$-$0.500} \\`,
		wide.Markdown():           `| 0.50 | 0.989 ± 0.017 | -0.500 |`,
	} {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), strings.Join(strings.Fields(want), " ")) {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestBoldTextIsStillEscaped(t *testing.T) {
	table := study.NewTable("name")
	table.Add(study.Text(" <b>*} ").Bold())
	table.Add(study.Text(" ").Bold())
	if got := table.Markdown(); !strings.HasSuffix(got, `| **&lt;b&gt;\*}** |`+"\n|   |\n") {
		t.Error(got)
	}
	if got := table.LaTeX(); !strings.Contains(got, `\textbf{ \textless{}b\textgreater{}{*}\} }`) {
		t.Error(got)
	}
}

func TestSmallTimesKeepTheirDigits(t *testing.T) {
	table := study.NewTable("nodes", "method", "seconds")
	for _, x := range []float64{0.000021, 0.000025} {
		table.Add(study.Int(10), study.Text("fast"), study.Fixed(x, 6))
		table.Add(study.Int(10), study.Text("slow"), study.Fixed(1e6*x, 6))
	}
	if got := testkit.Must(table.Means("nodes", "method", "seconds")).CSV(); !strings.Contains(got, ",0.000023,23.0000") {
		t.Error(got)
	}
	if got := testkit.Must(table.Aggregate("seconds", "method")).CSV(); !strings.Contains(got, ",0.000023 ± 0.000003") {
		t.Error(got)
	}
}

func TestQuartilesAreNumPys(t *testing.T) {
	lower, median, upper := study.Quartiles([]float64{7, 1, 4, 2, 20, 11})
	if got := []float64{lower, median, upper}; !slices.Equal(got, []float64{2.5, 5.5, 10}) {
		t.Error(got)
	}
	if _, median, _ := study.Quartiles(nil); !math.IsNaN(median) {
		t.Error(median)
	}
}
