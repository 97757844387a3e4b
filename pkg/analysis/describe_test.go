package analysis

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

func TestADescriptionIsSavedAndReadBack(t *testing.T) {
	for _, name := range []string{"data:senate109", "data:coleman"} {
		r := detect(t, name, Settings{})
		d := testkit.Must(r.Describe())
		if got := r.Communities().String(); got != d.Communities().String() || !strings.Contains(got, "conductance") {
			t.Errorf("%s: got\n%s", name, got)
		}
		for _, extension := range []string{".csv", ".tsv", ".xlsx", ".json", ".graphml"} {
			path := filepath.Join(t.TempDir(), "nodes"+extension)
			testkit.Must(0, d.Save(path))
			read := testkit.Must(r.Data.ReadPartition(path))
			if !slices.Equal(read.Partition, r.Partition) || read.Warnings != nil {
				t.Errorf("%s as %s came back changed, or with the warnings %q", name, extension, read.Warnings)
			}
			header, _, _ := strings.Cut(string(testkit.Must(os.ReadFile(path))), "\n")
			if want := strings.Join(d.Nodes().Columns, ","); extension == ".csv" && header != want {
				t.Errorf("%s: the file has %s, and Nodes has %s", name, header, want)
			}
		}
		testkit.Must(figure.PNG(testkit.Must(r.Figure(t.Context(), "roles"))))
	}
}

func TestALowerLevelIsAResult(t *testing.T) {
	data := testkit.Must(FromNetwork(network.Ring(8), Settings{}))
	r := testkit.Must(data.Score(network.Partition{0, 0, 0, 0, 1, 1, 1, 1}))
	r.Nested = []network.Partition{{0, 0, 1, 1, 2, 2, 3, 3}}
	lower := testkit.Must(r.Level(2))
	if len(lower.Communities().Rows) != 4 || len(lower.Nested) != 0 || math.Abs(lower.Quality-0.25) > 1e-12 {
		t.Errorf("got %v", lower)
	}
	if _, err := r.Level(3); err == nil {
		t.Error("a third level was given")
	}
}

func TestVotesAreNotCalledCorrelations(t *testing.T) {
	r := detect(t, "data:senate109", Settings{Read: netfile.Settings{MinWeight: 0.5}})
	path := filepath.Join(t.TempDir(), "report.html")
	testkit.Must(0, r.Report(t.Context(), path, figure.ReportSettings{}))
	page := string(testkit.Must(os.ReadFile(path)))
	if strings.Contains(page, "The correlations") || !strings.Contains(page, "The adjacency matrix") {
		t.Error("the report should show the adjacency matrix")
	}
}

// Cluster 0 of another tool is not our community 0, which is the largest.
func TestAnotherToolsCommunitiesKeepTheirNames(t *testing.T) {
	data := testkit.Must(FromNetwork(network.Ring(5), Settings{}))
	if got := testkit.Must(data.Score(network.Partition{0, 0, 7, 7, 7})).names; !slices.Equal(got, []string{"7", "0"}) {
		t.Errorf("Score gave the names %q", got)
	}
	path := filepath.Join(t.TempDir(), "clusters.txt")
	for content, want := range map[string][]string{"0 0 7 7 7": {"7", "0"}, "1 1 0 0 0": nil} {
		testkit.Must(0, os.WriteFile(path, []byte(strings.ReplaceAll(content, " ", "\n")), 0o666))
		r := testkit.Must(data.ReadPartition(path))
		d := testkit.Must(r.Describe())
		var got []string
		cells, _ := d.Communities().Column("name")
		for _, cell := range cells {
			got = append(got, cell.String())
		}
		if !slices.Equal(got, want) || want != nil && testkit.Must(d.Record()).Profiles[0].Name != want[0] {
			t.Errorf("%s gave\n%v", content, d)
		}
		svg := filepath.Join(t.TempDir(), "network.svg")
		testkit.Must(0, figure.Save(svg, testkit.Must(r.Figure(t.Context(), ""))))
		if strings.Contains(string(testkit.Must(os.ReadFile(svg))), "Community 0 (3)") != (want == nil) {
			t.Errorf("%s: the legend does not follow the file", content)
		}
	}
}

func TestLowFirmnessOfAGivenPartitionIsExplained(t *testing.T) {
	found := detect(t, "data:football", Settings{})
	finer := detect(t, "data:football", Settings{Resolution: At(8)})
	for want, p := range []network.Partition{found.Partition, finer.Partition} {
		assessed := testkit.Must(testkit.Must(found.Data.Score(p)).Assess(t.Context(), fewSamples))
		if len(assessed.Warnings) != want {
			t.Errorf("%v", assessed)
		}
	}
}
