package netfile

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

const (
	signedEdges = "source,target,r\na,b,0.9\na,c,-0.6\nb,c,0.2\n"
	threeByFour = "a,b,c\n1,2,4\n2,4,3\n3,6,2\n4,8,1\n"
	similar     = ",a,b,c\na,1,0.5,0.2\nb,0.5,1,0.1\nc,0.2,0.1,1\n"
)

var shapings = []example{
	{"drop", signedEdges, "a-b:0.9 b-c:0.2 // were dropped", Settings{Weight: "r", Negative: "DROP"}},
	{"absolute", signedEdges, "a-b:0.9 a-c:0.6 b-c:0.2 // made positive", Settings{Weight: "r", Negative: "absolute"}},
	{"a least size", signedEdges, "a-b:0.9 a-c:-0.6 // size 0.6 or more", Settings{Weight: "r", MinWeight: 0.6}},
	{"a threshold, then no weights", signedEdges, "a-b c // strongest 30% … unweighted",
		Settings{Weight: "r", Strongest: 0.3, Unweighted: true}},
	{"repeats add up first", "a b\nb c\na b\n", "a-b:2 c", Settings{MinWeight: 2}},
	{"the largest component comes last", signedEdges, "a-b:0.9",
		Settings{Weight: "r", MinWeight: 0.7, LargestComponent: true}},
	{"no weights to go by", "a b\nb c\n", "a-b b-c // warning: every edge has weight 1", Settings{Strongest: 0.1}},
	{"a share that is too large", "a b 2\nb c 3\nc d 4\n",
		"a-b:2 b-c:3 c-d:4 // warning: --strongest 0.5 left out no edge", Settings{Strongest: 0.5}},
	{"nothing left", signedEdges, "a b c // warning: no edge is left", Settings{Weight: "r", MinWeight: 2}},

	{"a diagonal of ones", similar, "a-b:0.5 a-c:0.2 b-c:0.1 // like itself … --diagonal", usual},
	{"kept twice", similar, "a-a a-b:0.5 a-c:0.2 b-b b-c:0.1 c-c", Settings{Diagonal: "twice"}},
	{"kept once, after a threshold", similar, "a-a:0.5 b-b:0.5 c-c:0.5", Settings{Diagonal: "once", MinWeight: 0.7}},
	{"loops in a list stay", "a a 1\na b 0.5\nb b 1\n", "a-a a-b:0.5 b-b // warning: every node has a loop", usual},
	{"distances", "0 1 3 7 8\n1 0 2 6 7\n3 2 0 4 5\n7 6 4 0 1\n8 7 5 1 0\n",
		"1-5:8 2 3 4 // warning: the matrix looks like distances", Settings{MinWeight: 8}},

	{"a table", threeByFour, "a-b a-c b-c // table of observations",
		Settings{Correlate: "Pearson", Unweighted: true, Negative: "absolute"}},
	{"an array", npyFile("3, 2", 1, 5, 2, 7, 3, 8), "1-2 // table of observations",
		Settings{Correlate: "spearman", Unweighted: true}},
	{"columns without --correlate", similar, "error: give --correlate", Settings{Columns: "a:b"}},
	{"a setting of edge lists", threeByFour, "error: --weight does not apply", Settings{Correlate: "pearson", Weight: "c"}},
}

func TestShapingAndDiagonal(t *testing.T) { checkAll(t, "file.csv", shapings) }

func TestSummaryKeepsTheWholeMatrix(t *testing.T) {
	net, summary, err := Decode(strings.NewReader(similar), "m.csv", Settings{Strongest: 0.3, Diagonal: "once"})
	if err != nil || len(summary.Correlations) != 1 {
		t.Fatalf("got %v, %v", summary.Correlations, err)
	}
	source := summary.Correlations[0]
	whole := testkit.Must(source.Matrix(t.Context()))
	if again := testkit.Must(source.NetworkOf(whole)); whole.At(1, 2) != 0.1 || draw(again) != draw(net) {
		t.Errorf("the weakest entry is %v, and the matrix gives %s in place of %s", whole.At(1, 2), draw(again), draw(net))
	}
}

func TestEachLayerIsShapedByItself(t *testing.T) {
	stack := npyFile("2, 3, 3", 1, .9, .8, .9, 1, .7, .8, .7, 1, 1, .1, .2, .1, 1, -.3, .2, -.3, 1)
	net, summary, err := Decode(strings.NewReader(stack), "m.npy", Settings{Strongest: 0.3, Negative: "absolute"})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := draw(net), "1-2:0.9 2-3:0.3 3 1"; got != want || len(summary.Correlations) != 2 ||
		net.Coupling() != network.Ordinal {
		t.Errorf("got %s, want %s\n%s", got, want, summary)
	}
}

func best(t *testing.T, net *network.Network) *community.Result {
	t.Helper()
	return testkit.Must(community.Detect(t.Context(), quality.New(net, quality.Auto), community.Settings{Effort: 4}))
}

func TestAbilitiesGiveTheirGroups(t *testing.T) {
	net := testkit.Must(Read("data:abilities"))
	if got, want := best(t, net).Partition, network.PartitionBy(net.Attribute("group")); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRealTablesAndMatrices(t *testing.T) {
	for _, c := range []struct {
		file     string
		settings Settings
		want     string
	}{
		{"outside/tables/bfi.csv", Settings{Correlate: "pearson", Columns: "A1:O5", Negative: "absolute"}, "0.179602 in 4"},
		{"outside/tables/brain100.npy", usual, "0.122049 in 2"},
		{"misleading/02-unit-diagonal.csv", usual, "0.318182 in 2"},
		{"misleading/11-upper.npy", Settings{Undirected: true}, "0.357143 in 2"},
		{"misleading/19-tight-header.npy", usual, "0.246003 in 2"},
	} {
		net, _, err := Load(testkit.Shared(t, "data/"+c.file), c.settings)
		if err != nil {
			t.Fatal(err)
		}
		r := best(t, net)
		if got := fmt.Sprintf("%.6f in %d", r.Quality, r.Partition.Count()); got != c.want {
			t.Errorf("%s: got %s, want %s", c.file, got, c.want)
		}
	}
}

// The table has ties, gaps, a large offset, a constant column and a rare one.
const pandasScript = `
import numpy, pandas
rng = numpy.random.default_rng(1)
x = rng.normal(size=(120, 30)) + rng.normal(size=(120, 1))
x[:, :15] = x[:, :15].round()
x[:, 10:25][rng.random((120, 15)) < 0.3] = numpy.nan
x[:, 26] += 1000
x[:, 27] = 4
x[4:, 28] = numpy.nan
table = pandas.DataFrame(x).add_prefix("v")
table.to_csv("table.csv")
table.to_excel("table.xlsx")
table.T.to_csv("turned.csv")
numpy.save("table.npy", numpy.asfortranarray(x))
for method in "pearson", "spearman":
    numpy.save(method + ".npy", table.corr(method, min_periods=3).fillna(0))
`

func TestCorrelationsMatchPandas(t *testing.T) {
	if testing.Short() {
		t.Skip("pandas is slow to start")
	}
	dir := t.TempDir()
	python(t, dir, "-c", pandasScript)
	for _, method := range []string{"pearson", "spearman"} {
		_, reference, err := Load(filepath.Join(dir, method+".npy"), usual)
		if err != nil {
			t.Fatal(err)
		}
		want := testkit.Must(reference.Correlations[0].Matrix(t.Context()))
		for _, file := range []string{"table.csv", "table.xlsx", "table.npy", "turned.csv"} {
			net, summary, err := Load(filepath.Join(dir, file),
				Settings{Correlate: method, Transpose: file == "turned.csv"})
			if err != nil || net.Nodes() != want.SymmetricDim() {
				t.Fatalf("%s: %v %v", file, summary, err)
			}
			got := testkit.Must(summary.Correlations[0].Matrix(t.Context()))
			worst := 0.0
			for i := range net.Nodes() {
				for j := range i {
					worst = max(worst, math.Abs(got.At(i, j)-want.At(i, j)))
				}
			}
			t.Logf("%s of %s differs by at most %.1e", method, file, worst)
			if !(worst <= 1e-12) {
				t.Fail()
			}
		}
	}
}
