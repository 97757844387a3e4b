package netfile

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"encoding/json"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func TestFirmnessIsWrittenAndThePartitionReadsBack(t *testing.T) {
	net := testkit.Must(network.Path(3).WithAttribute("firmness", []string{"a", "b", "c"}))
	p, dir := network.Partition{0, 0, 1}, t.TempDir()
	record := testkit.Must(NewRecord(&community.Result{Function: quality.Modularity(net), Partition: p}))
	record.Firmness, record.Chance = []float64{1, 0.5, 0}, &RecordChance{Model: "swaps"}
	for _, name := range []string{"p.csv", "p.tsv", "p.graphml", "p.json", "p.xlsx", "p.clu"} {
		path := filepath.Join(dir, name)
		if err := record.Save(path); err != nil {
			t.Fatal(err)
		}
		if got, err := ReadPartition(path, net); err != nil || !slices.Equal(got, p) {
			t.Errorf("%s: %v, %v", name, got, err)
		}
	}
	if got := string(testkit.Must(os.ReadFile(filepath.Join(dir,
		"p.csv")))); got != "node,community,firmness\n1,0,1\n2,0,0.5\n3,1,0\n" {
		t.Errorf("the CSV is %q", got)
	}
	back := testkit.Must(Read(filepath.Join(dir, "p.graphml")))
	if !slices.Equal(back.Attribute("firmness"), []string{"1", "0.5", "0"}) ||
		back.Attribute("previous_firmness")[0] != "a" {
		t.Errorf("the GraphML has the firmness %q", back.Attribute("firmness"))
	}
	record.Firmness = []float64{1}
	fails(t, record.Save(filepath.Join(dir, "p.csv")), "1 values for 3 nodes")
}

func TestARecordHasTheNumberOfCommunitiesAskedFor(t *testing.T) {
	found := testkit.Must(community.Detect(t.Context(), quality.Modularity(network.Path(9)),
		community.Settings{Communities: 2}))
	encoded := testkit.Must(json.Marshal(testkit.Must(NewRecord(found)).Settings))
	mentions(t, "the settings", string(encoded), `"communities":2`)
	_, err := NewRecord(new(community.Result))
	fails(t, err, "")
}
