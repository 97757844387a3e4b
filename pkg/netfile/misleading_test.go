package netfile

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Each of these files invites a wrong reading. Where it is asked about, the first
// suggestion must give the right one, and no other may give other nodes in silence.
func TestMisleadingFiles(t *testing.T) {
	const triangles = "6 nodes, 7 edges … Q = 0.357143"
	for _, c := range []struct{ file, asks, gives string }{
		{"03-survey.csv", "measurements … --correlate", "5 nodes"},
		{"04-twin-attributes.csv", "only describe", triangles},
		{"04b-start-end.csv", "look like times", triangles},
		{"04c-name-and-id.csv", "only name each other", "10 nodes, 12 edges"},
		{"04d-lodes.csv", "look like counts … --target h_geocode --weight S000", "6 nodes, 7 edges … --weight S000"},
		{"05-flows-unweighted.csv", "nearly every pair", "Q = 0.385755"},
		{"05b-r-column.csv", "nearly every pair", "Q = 0.577148"},
		{"06-routes.dat", "--source 3 --target 5", triangles},
		{"07-biogrid.txt", "--unweighted", "4 nodes, 4 edges"},
		{"10-r-dots.csv", "", `warning: names that look alike … "New Town" and "New.Town"`},
		{"12-infomap.net", "", "5 nodes, 4 edges … two-mode"},
		{"13-person-board.csv", "--two-mode", "8 nodes, 8 edges"},
		{"14-formulas.xlsx", "cell C2 holds a formula", ""},
		{"15-error-cell.xlsx", "cell B2 holds the error", ""},
		{"16-dates.xlsx", "", "unweighted … looks like times"},
		{"17-hidden-sheet.xlsx", "", "12 nodes, 27 edges … Q = 0.276059"},
		{"18-merged-cells.xlsx", "", "12 nodes, 27 edges"},
		{"P2-sorted-weights.txt", "times or weights", "6 nodes, 7 edges"},
		{"P3-first-edge-0-1-2.csv", "", "5 nodes, 5 edges … warning: the first row … Q = 0.214876"},
		{"P4-relations.net", "", `4 edges … warning: 2 relations ("likes", "helps")`},
		{"P5-user-item-count.csv", "", "52 nodes, 108 edges … warning: column 1 and column 2 were taken … Q = 0.403016"},
	} {
		checkMisleading(t, filepath.Join("testdata", "misleading", c.file), c.asks, c.gives)
	}
}

func TestLargeMisleadingFiles(t *testing.T) {
	checkMisleading(t, testkit.Shared(t, "data/misleading/P1-sorted-flows.csv"), "--source country_orig",
		"100 nodes, 2124 edges")
	checkMisleading(t, testkit.Shared(t, "data/misleading/20-layer-first.edges"), "--source 2 --target 3 … --layers 1",
		"2000 nodes, 14970 edges … weights from column 4")
}

func checkMisleading(t *testing.T, path, asks, gives string) {
	t.Helper()
	net, summary, err := Load(path, usual)
	var advice []Settings
	if asks != "" {
		fails(t, err, asks)
		if err == nil || gives == "" {
			return
		}
		advice = suggested(err, usual)
		net, summary, err = Load(path, advice[0])
	}
	if err != nil {
		t.Errorf("%s: %v", path, err)
		return
	}
	for _, s := range advice {
		other, said, err := Load(path, s)
		if err == nil && s.Layers == "" && len(said.Warnings) == 0 && other.Nodes() != net.Nodes() {
			t.Errorf("a suggestion gives %v", said)
		}
	}
	said := summary.String()
	if strings.Contains(gives, "Q = ") {
		said += fmt.Sprintf(" Q = %.6f",
			testkit.Must(community.Detect(t.Context(), quality.Modularity(net), community.Settings{})).Quality)
	}
	mentions(t, path, said, gives)
}
