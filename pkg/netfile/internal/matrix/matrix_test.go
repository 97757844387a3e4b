package matrix

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

// open opens a table whose rows are set apart by " / ".
func open(rows string) *table.Table {
	return testkit.Must(table.Open(text.Of([]byte(strings.ReplaceAll(rows, " / ", "\n")+"\n")), func([]string) bool {
		return false
	}))
}

// describe gives the numbers of nodes and edges and any warnings, or the error.
func describe(r *reading.Result, err error) string {
	if err != nil {
		return err.Error()
	}
	_, warnings := r.Notes.Split()
	names := strings.TrimPrefix(strings.Join(warnings, ""),
		"a node whose row and column hold no values was left without edges: ")
	return fmt.Sprintf("%d nodes, %d edges, absent [%s]", r.Network.Nodes(), r.Network.Edges(), names)
}

func TestCellsWithoutValues(t *testing.T) {
	for _, c := range []struct{ name, rows, want string }{
		{"a region", ",a,b,c / a,0,n/a,2 / b,n/a,n/a,n/a / c,2,n/a,0", `3 nodes, 1 edges, absent ["b"]`},
		{"two regions", "nan nan nan nan / nan 0 2 nan / nan 2 0 nan / nan nan nan nan",
			`4 nodes, 1 edges, absent ["1", "4"]`},
		{"pandas' empty cells", ",a,b,c / a,0,2, / b,2,0, / c,,,", `3 nodes, 1 edges, absent ["c"]`},
		{"and no row names", "a,b,c,d / 0,,.2,.3 / ,,, / .2,,0,.4 / .3,,.4,0", `4 nodes, 3 edges, absent ["b"]`},
		{"columns in another order", ",c,a,b / a,2,0,NA / b,NA,NA,NA / c,0,2,NA", `3 nodes, 1 edges, absent ["b"]`},
		{"a region in a triangle", ",a,b,c,d / a,,NA,2,3 / b,NA,NA,NA,NA / c,NA,NA,,4 / d,NA,NA,NA,",
			`4 nodes, 3 edges, absent ["b"]`},
		{"empty cells that are zeros", ",a,b,c,d / a,,1,, / b,1,,1, / c,,1,, / d,,,,", "4 nodes, 2 edges, absent []"},
		{"a region and a stray", ",a,b,c,d / a,0,NA,NA,1 / b,NA,NA,NA,NA / c,NA,NA,0,1 / d,1,NA,1,0", "line 2: entry 3"},
		{"no value at all", ",a,b / a,NA,NA / b,NA,NA", "line 2: entry 2"},
	} {
		if got := describe(Read(open(c.rows), reading.Options{})); !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestMarketWithoutValues(t *testing.T) {
	for content, want := range map[string]string{
		"array real symmetric\n3 3\n0\nnan\n2\nnan\nnan\n0\n":     `3 nodes, 1 edges, absent ["2"]`,
		"coordinate real general\n3 3 3\n1 2 NaN\n1 3 2\n3 1 2\n": "the entry in row 1 and column 2 is NaN",
	} {
		if got := describe(ReadMarket(text.Of([]byte("%%MatrixMarket matrix "+content)),
			reading.Options{})); !strings.HasPrefix(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLikeness(t *testing.T) {
	for _, c := range []struct {
		name, rows string
		directed   bool
		want       float64
	}{
		{"correlations", "1 -.5 / -.5 1", false, 1},
		{"told directed", "1 .5 / .5 1", true, 1},
		{"percentages, with a twin", "100 100 3 / 100 100 3 / 3 3 100", false, 100},
		{"rounded ones", "1 .5 / .5 0.99999994", false, 1},
		{"a row of zeros", "1 .5 0 / .5 1 0 / 0 0 0", false, 1},
		{"unequal", "1 .5 / .5 .9", false, 0},
		{"a joined node without a loop", "1 .5 / .5 0", false, 0},
		{"a larger entry", "1 2 / 2 1", false, 0},
		{"no weights", "1 1 0 / 1 1 1 / 0 1 1", false, 0},
		{"not symmetric", "1 .5 / .4 1", false, 0},
		{"only loops", "2 0 / 0 2", false, 0},
		{"no diagonal", "0 -1 / -1 0", false, 0},
	} {
		net := testkit.Must(Read(open(c.rows), reading.Options{NoHeader: true, Directed: c.directed})).Network
		if got := Likeness(net); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestLikeDistances(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	apart := func(x, y []float64) float64 { return floats.Distance(x, y, 2) }
	for _, c := range []struct {
		name   string
		weight func(x, y []float64) float64
		want   bool
	}{
		{"distances", apart, true},
		{"their squares", func(x, y []float64) float64 { return math.Pow(apart(x, y), 2) }, true},
		{"rounded blocks", func(x, y []float64) float64 { return math.Round(10 * floats.Distance(x, y, 1)) }, true},
		{"the largest less each", func(x, y []float64) float64 { return 2 - apart(x, y) }, false},
		{"a kernel", func(x, y []float64) float64 { return math.Exp(-apart(x, y)) }, false},
		{"flows between large and small", func(x, y []float64) float64 { return math.Exp(5 * (x[0] + y[0])) }, false},
		{"noise in a narrow range", func(_, _ []float64) float64 { return 3 + rng.Float64() }, false},
		{"all equal", func(_, _ []float64) float64 { return 2 }, false},
	} {
		for _, n := range []int{12, 40, 150} {
			var b network.Builder
			var points [][]float64
			for i := range n {
				x := []float64{rng.Float64(), rng.Float64(), rng.Float64()}
				b.Node(fmt.Sprint(i))
				for j, y := range points {
					b.Edge(i, j, c.weight(x, y))
				}
				points = append(points, x)
			}
			if got := LikeDistances(testkit.Must(b.Build())); got != c.want {
				t.Errorf("%s among %d points: got %v", c.name, n, got)
			}
		}
	}
}

func TestIsIncidence(t *testing.T) {
	for rows, want := range map[string]bool{
		"1 0 1 / 0 1 1 / 1 1 0 / 0 0 1 / 1 0 0":         true,
		",x,y / a,3,0 / b,1,2":                          true,
		"0 1 / 1 1 / 0 0":                               false,
		"1 2 1 / 2 1 1 / 3 1 1 / 3 2 1 / 4 2 1":         false,
		",user,item / 0,3,7 / 1,3,8":                    false,
		",source,target / e1,3,7 / e2,3,8":              false,
		"ann 0 1 / bob 1 1 / ann 1 1 / cy 0 1 / di 1 1": false,
	} {
		if got := IsIncidence(open(rows), reading.Options{}); got != want {
			t.Errorf("%s: got %v", rows, got)
		}
	}
}
